;;; paragraphs.el --- The space between sentences  -*- lexical-binding: t -*-

(defun repunctuate-sentences (&optional no-query)
  "Put two spaces after each sentence from point on, asking about each unless NO-QUERY."
  (interactive)
  (let ((regexp "\\([.?!][]\"')]?\\) +"))
    (if no-query
        (while (re-search-forward regexp nil t) (replace-match "\\1  "))
      (query-replace-regexp regexp "\\1  "))))

(defvar use-hard-newlines-hook nil "Functions run when `use-hard-newlines' is turned on or off.")

(defun use-hard-newlines (&optional argument insert)
  "Toggle telling the newlines that RET inserts from those of filling.  A positive ARGUMENT turns it on, any other number off.
If the buffer has no hard newlines yet, INSERT says which to make hard: `never' none, `always' all, and `guess' those
round the ends of paragraphs.  With nil, ask whether to guess."
  (interactive (list (or current-prefix-arg 'toggle)))
  (let ((on (if (eq argument 'toggle) (not use-hard-newlines) (> (prefix-numeric-value argument) 0))))
    (when (and on (not (eq insert 'never)) (not (text-property-any (point-min) (point-max) 'hard t)))
      (save-excursion
        (goto-char (point-min))
        (when (and (search-forward "\n" nil t) (or insert (y-or-n-p "Make newlines between paragraphs hard? ")))
          (goto-char (point-min))
          (while (search-forward "\n" nil t)
            (when (or (eq insert 'always) (looking-at paragraph-start)
                      (save-excursion (forward-line -1) (looking-at paragraph-separate)))
              (set-hard-newline-properties (1- (point)) (point)))))))
    (setq use-hard-newlines on)
    (run-hooks 'use-hard-newlines-hook)
    on))

(defconst hard-newline (propertize "\n" 'hard t 'rear-nonsticky '(hard))
  "A newline that filling keeps while `use-hard-newlines' is on.")

(defun fill-single-word-nobreak-p ()
  "Return non-nil after the first word of a sentence or before its last; for `fill-nobreak-predicate'."
  (or (looking-at (concat "[ \t]*\\sw+\\(?:" (sentence-end) "\\)"))
      (save-excursion
        (skip-chars-backward " \t")
        (and (< (skip-syntax-backward "w") 0) (< (skip-chars-backward " \t") 0) (memq (char-before) '(?. ?? ?! ?:))))))

(defun fill-french-nobreak-p ()
  "Return non-nil before closing or double punctuation, or after an opening mark; for `fill-nobreak-predicate'."
  (or (looking-at "[ \t]*[])}»?!;:-]")
      (save-excursion (skip-chars-backward " \t") (memq (char-before) '(?\( ?\[ ?{ ?«)))))

(defun fill-single-char-nobreak-p ()
  "Return non-nil after a word of one letter; for `fill-nobreak-predicate'."
  (save-excursion
    (skip-chars-backward " \t")
    (looking-back "\\(?:^\\|[[:space:]]\\)[[:alpha:]]" (max (point-min) (- (point) 2)))))

(defun unjustify-current-line ()
  "Take from this line the spaces that `current-justification' has added."
  (save-excursion
    (beginning-of-line)
    (pcase (current-justification)
      ('full (beginning-of-line-text) (canonically-space-region (point) (line-end-position)))
      ((or 'center 'right) (indent-line-to (current-left-margin))))))

(defun unjustify-region (&optional start end)
  "Call `unjustify-current-line' on the lines from START to END, by default all."
  (save-excursion
    (let ((end (copy-marker (or end (point-max)))))
      (goto-char (or start (point-min)))
      (while (< (point) (min end (point-max)))
        (unjustify-current-line)
        (forward-line)))))

(define-minor-mode paragraph-indent-minor-mode
  "Take each indented line for the start of a paragraph."
  :lighter nil
  (let ((rest (string-remove-prefix "[ \t\n\f]\\|" paragraph-start)))
    (setq-local paragraph-start (if paragraph-indent-minor-mode (concat "[ \t\n\f]\\|" rest) rest)))
  (if paragraph-indent-minor-mode
      (add-function :override (local 'indent-line-function) #'indent-to-left-margin)
    (remove-function (local 'indent-line-function) #'indent-to-left-margin)))

(define-derived-mode paragraph-indent-text-mode text-mode "Parindent"
  "Edit text whose paragraphs start with an indented line."
  (paragraph-indent-minor-mode))

(defalias 'indented-text-mode #'text-mode)

(defun toggle-text-mode-auto-fill ()
  "Turn `auto-fill-mode' on or off in all buffers of text, and in those to come."
  (interactive)
  (let ((on (not (memq 'turn-on-auto-fill text-mode-hook))))
    (funcall (if on #'add-hook #'remove-hook) 'text-mode-hook #'turn-on-auto-fill)
    (dolist (buffer (buffer-list))
      (with-current-buffer buffer
        (when (derived-mode-p 'text-mode) (auto-fill-mode (if on 1 -1)))))
    (message "Auto Fill %s in Text modes" (if on "enabled" "disabled"))))
