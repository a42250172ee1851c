;;; editing-extras.el --- Seldom used editing functions  -*- lexical-binding: t -*-

(defalias 'set-temporary-overlay-map #'set-transient-map)
(defalias 'clipboard-kill-region #'kill-region)
(defalias 'clipboard-kill-ring-save #'kill-ring-save)
(defalias 'clipboard-yank #'yank)

(defun kill-forward-chars (count)
  "Kill the COUNT characters after point."
  (kill-region (point) (+ (point) (prefix-numeric-value count))))

(defun kill-backward-chars (count)
  "Kill the COUNT characters before point."
  (kill-forward-chars (- (prefix-numeric-value count))))

(defun repunctuate-sentences (&optional no-query)
  "Put two spaces after each sentence from point on, asking about each unless NO-QUERY."
  (interactive)
  (let ((regexp "\\([.?!][]\"')]?\\) +"))
    (if no-query
        (while (re-search-forward regexp nil t) (replace-match "\\1  "))
      (query-replace-regexp regexp "\\1  "))))

(defun insert-buffer-substring-as-yank (buffer &optional start end)
  "Insert the text of BUFFER from START to END, without the properties that yanking leaves out."
  (let ((from (point)))
    (insert-buffer-substring buffer start end)
    (remove-yank-excluded-properties from (point))))

(defun remove-yank-excluded-properties (start end)
  "Remove the properties in `yank-excluded-properties' from START to END."
  (let ((inhibit-read-only t))
    (if (eq yank-excluded-properties t)
        (set-text-properties start end nil)
      (remove-list-of-text-properties start end yank-excluded-properties))))

(defun base64url-encode-region (start end &optional no-padding)
  "Encode the text from START to END in the URL form of base 64, and return its new length.
NO-PADDING leaves out the equals signs at its end."
  (interactive "r")
  (let ((encoded (base64url-encode-string (buffer-substring-no-properties start end) no-padding)))
    (replace-region-contents start end (lambda () encoded))
    (length encoded)))

(defun buffer-line-statistics (&optional buffer)
  "Return the number of lines in BUFFER, and the longest and the mean length in bytes."
  (with-current-buffer (or buffer (current-buffer))
    (save-excursion
      (save-restriction
        (widen)
        (goto-char (point-min))
        (cl-loop until (eobp)
                 for size = (- (position-bytes (line-end-position)) (position-bytes (point)))
                 count t into lines maximize size into longest sum size into total
                 do (forward-line)
                 finally return (list lines (or longest 0) (/ (float total) (max lines 1))))))))

(defun bufferpos-to-filepos (position &optional _quality coding)
  "Return how many bytes come before POSITION when this buffer is written in CODING, or in its own coding system."
  (save-restriction
    (widen)
    (length (encode-coding-region (point-min) position (or coding buffer-file-coding-system 'utf-8) t))))

(defun overlay-recenter (position)
  "Check that POSITION is one, and return nil.  Overlays are found equally fast everywhere."
  (cl-check-type position integer-or-marker)
  nil)

(defun region-modifiable-p (start end)
  "Return non-nil if none of the text from START to END is read-only."
  (not (text-property-not-all start end 'read-only nil)))

(defun set-buffer-major-mode (buffer)
  "Give BUFFER the major mode that new buffers get."
  (with-current-buffer buffer
    (funcall (if (equal (buffer-name) "*scratch*") initial-major-mode (or (default-value 'major-mode) #'fundamental-mode)))))

(define-minor-mode visible-mode
  "Show the text that is invisible, for as long as the mode is on."
  :lighter " Vis"
  (when (local-variable-p 'editing-extras--invisibility)
    (setq buffer-invisibility-spec editing-extras--invisibility)
    (kill-local-variable 'editing-extras--invisibility))
  (when visible-mode
    (setq-local editing-extras--invisibility buffer-invisibility-spec)
    (setq buffer-invisibility-spec nil)))

(define-globalized-minor-mode global-subword-mode subword-mode subword-mode)

(defvar editing-extras--wheel-off nil
  "Non-nil while `mouse-wheel-mode' is off.")

(define-minor-mode mouse-wheel-mode
  "Let the mouse wheel scroll.  It is on from the start."
  :global t :init-value t
  (setq editing-extras--wheel-off (not mouse-wheel-mode))
  (add-to-list 'minor-mode-map-alist '(editing-extras--wheel-off keymap (wheel-up . ignore) (wheel-down . ignore))))

(defun edit-and-eval-command (prompt form)
  "Let the user edit FORM after PROMPT, and evaluate the result."
  (eval (read-from-minibuffer prompt (prin1-to-string form) read-expression-map t) t))

;;;; Margins

(defun set-left-margin (start end width)
  "Give the lines from START to END a left margin of WIDTH columns, and indent them to it."
  (interactive "r\nNSet left margin to column: ")
  (save-excursion
    (let ((end (copy-marker (min (max start end) (point-max)) t)))
      (goto-char (min start end))
      (unless (bolp) (forward-line))
      (while (< (point) end)
        (let ((from (point))
              (extra (max 0 (- (current-indentation) (current-left-margin)))))
          (unless (eolp) (indent-line-to (+ width extra)))
          (forward-line)
          (put-text-property from (min (point) end) 'left-margin width))))))

(defun increase-left-margin (start end columns)
  "Widen the left margin of the lines from START to END by COLUMNS, or by `standard-indent'."
  (interactive "*r\nP")
  (set-left-margin start end (max 0 (+ (save-excursion (goto-char start) (current-left-margin))
                                       (if columns (prefix-numeric-value columns) standard-indent)))))

(defun decrease-left-margin (start end columns)
  "Narrow the left margin of the lines from START to END by COLUMNS, or by `standard-indent'."
  (interactive "*r\nP")
  (increase-left-margin start end (- (if columns (prefix-numeric-value columns) standard-indent))))

;;;; Comments

(defun comment-forward (&optional count)
  "Move over the next COUNT comments, as `forward-comment' does."
  (forward-comment (or count 1)))

(defun comment-search-backward (&optional limit noerror)
  "Move to the text of the comment that starts before point, not before LIMIT, and return where it starts.
If there is none, signal an error unless NOERROR."
  (comment-normalize-vars)
  (if (not (re-search-backward comment-start-skip limit 'move))
      (unless noerror (error "No comment"))
    (let ((end (match-end 0)))
      (beginning-of-line)
      (or (comment-search-forward end t) (comment-search-backward limit noerror)))))

;;;; Rectangles

(defun rectangle-position-as-coordinates (position)
  "Return (COLUMN . LINE) for POSITION."
  (save-excursion (goto-char position) (cons (current-column) (line-number-at-pos))))

(defun rectangle-dimensions (start end)
  "Return (WIDTH . HEIGHT) for the rectangle with corners at START and END."
  (let ((from (rectangle-position-as-coordinates start))
        (to (rectangle-position-as-coordinates end)))
    (cons (abs (- (car to) (car from))) (1+ (abs (- (cdr to) (cdr from)))))))

;;;; Abbrevs

(defun abbrev-table-name (table)
  "Return the symbol whose value is the abbrev table TABLE."
  (seq-find (lambda (name) (eq (symbol-value name) table)) abbrev-table-name-list))

(defun abbrev-table-empty-p (table &optional ignore-system)
  "Return t if TABLE has no abbrevs; with IGNORE-SYSTEM, none of the user's."
  (not (cl-loop for abbrev being the symbols of table
                thereis (and (boundp abbrev) (stringp (symbol-value abbrev))
                             (not (and ignore-system (abbrev-get abbrev :system)))))))

(defun copy-abbrev-table (table)
  "Return a new abbrev table with the abbrevs of TABLE."
  (let ((copy (make-abbrev-table)))
    (mapatoms (lambda (abbrev)
                (when (and (boundp abbrev) (stringp (symbol-value abbrev)))
                  (define-abbrev copy (symbol-name abbrev) (symbol-value abbrev) (symbol-function abbrev))))
              table)
    copy))

(provide 'editing-extras)
