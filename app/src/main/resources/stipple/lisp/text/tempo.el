;;; tempo.el --- Templates with places to fill in  -*- lexical-binding: t -*-

(defvar tempo-interactive nil
  "Non-nil asks for a template's (p PROMPT) parts, and nil leaves a mark at each.")

(defvar tempo-insert-region nil
  "Non-nil puts the region into a template unless there is a prefix argument.")

(defvar tempo-user-elements nil
  "Functions that turn an element of their own into a usual one, or return nil.")

(defvar tempo-tags nil
  "The tags of every buffer, as (TAG . TEMPLATE).")

(defvar-local tempo-local-tags nil
  "The variables that hold this buffer's other tags.")

(defvar-local tempo-match-finder "\\b\\([[:word:]]+\\)\\="
  "A regexp whose first group is the tag before point, or a function that returns (TAG . START).")

(defvar-local tempo-marks nil
  "The places that `tempo-forward-mark' visits.")

(defvar tempo--named nil
  "The answers for the template that is being inserted, as (NAME . TEXT).")

(defvar tempo--region nil
  "The markers around the text that goes into the template, or nil.")

(defun tempo-define-template (name elements &optional tag documentation tag-list)
  "Define the command tempo-template-NAME, which inserts ELEMENTS.
An element is a string; p for a mark; (p PROMPT KEY) or (P PROMPT KEY)
for an answer, which (s KEY) repeats; r or r> for the region; n or n>
for a newline; > to indent; & or % for a newline unless the line is
blank before or after point; (l ELEMENT...); or a form that gives one.
TAG completes to it, in the variable TAG-LIST or else everywhere.
DOCUMENTATION is its help."
  (let ((template (intern (concat "tempo-template-" name))))
    (set template elements)
    (defalias template
      (lambda (&optional other-way)
        (interactive "*P")
        (tempo-insert-template template (xor tempo-insert-region other-way)))
      (or documentation (format "Insert the template %s." name)))
    (when tag (tempo-add-tag tag template tag-list))
    template))

(defun tempo-insert-template (template on-region)
  "Insert the elements in the variable TEMPLATE; with ON-REGION, around the region."
  (let ((tempo--named nil)
        (tempo--region (when (or on-region (use-region-p))
                         (cons (copy-marker (region-beginning)) (copy-marker (region-end) t))))
        (earlier tempo-marks))
    (when tempo--region (goto-char (car tempo--region)))
    (mapc #'tempo--insert (symbol-value template))
    (tempo-insert-mark (point-marker))
    (goto-char (apply #'min (butlast tempo-marks (length earlier))))))

(defun tempo--ask (always prompt &optional name silent)
  "Insert the answer to PROMPT, kept under NAME, unless SILENT; ask only if ALWAYS or wanted."
  (let ((answer (or (and name (tempo-lookup-named name))
                    (and (or always tempo-interactive) (read-string prompt)))))
    (when (and answer name) (tempo-save-named name answer))
    (cond ((not answer) (tempo-insert-mark (point-marker)))
          ((not silent) (insert answer)))))

(defun tempo--pass-region (indent prompt)
  "Move over the region, and INDENT it; without one, act on the arguments PROMPT."
  (cond (tempo--region
         (let ((start (point)))
           (goto-char (cdr tempo--region))
           (when indent (indent-region start (point)))))
        (t (when indent (indent-according-to-mode))
           (if prompt (apply #'tempo--ask nil prompt) (tempo-insert-mark (point-marker))))))

(defun tempo--insert (element)
  "Insert one ELEMENT of a template."
  (pcase element
    ('nil)
    ((pred stringp) (insert element))
    ('p (tempo-insert-mark (point-marker)))
    (`(,(and kind (or 'p 'P)) . ,prompt) (apply #'tempo--ask (eq kind 'P) prompt))
    ((or 'r 'r>) (tempo--pass-region (eq element 'r>) nil))
    (`(,(and kind (or 'r 'r>)) . ,prompt) (tempo--pass-region (eq kind 'r>) prompt))
    (`(s ,name) (tempo--insert (or (tempo-lookup-named name) 'p)))
    (`(l . ,elements) (mapc #'tempo--insert elements))
    ('n (insert "\n"))
    ('n> (insert "\n") (indent-according-to-mode))
    ('> (indent-according-to-mode))
    ('& (unless (save-excursion (skip-chars-backward " \t") (bolp)) (insert "\n")))
    ('% (unless (looking-at-p "[ \t]*$") (insert "\n")))
    ('o (unless (or tempo--region (eolp)) (open-line 1)))
    (_ (tempo--insert (or (run-hook-with-args-until-success 'tempo-user-elements element)
                          (eval element t))))))

(defun tempo-save-named (name text)
  "Keep TEXT under NAME for the rest of this template, and return nil."
  (push (cons name text) tempo--named)
  nil)

(defun tempo-lookup-named (name)
  "Return the text that this template keeps under NAME, or nil."
  (cdr (assq name tempo--named)))

(defun tempo-insert-mark (marker)
  "Let `tempo-forward-mark' stop at MARKER."
  (push marker tempo-marks))

(defun tempo-forward-mark ()
  "Move to the next place that a template left to fill in."
  (interactive)
  (when-let ((later (seq-filter (lambda (mark) (> mark (point))) tempo-marks)))
    (goto-char (apply #'min later))))

(defun tempo-backward-mark ()
  "Move to the previous place that a template left to fill in."
  (interactive)
  (when-let ((earlier (seq-filter (lambda (mark) (< mark (point))) tempo-marks)))
    (goto-char (apply #'max earlier))))

(defun tempo-add-tag (tag template &optional tag-list)
  "Let TAG complete to TEMPLATE, in the variable TAG-LIST or else everywhere."
  (setf (alist-get tag (symbol-value (or tag-list 'tempo-tags)) nil nil #'equal) template))

(defun tempo-use-tag-list (tag-list)
  "Let the tags in the variable TAG-LIST complete in this buffer."
  (add-to-list 'tempo-local-tags tag-list))

(defun tempo--tags ()
  "Return the tags of this buffer."
  (append (mapcan (lambda (variable) (copy-sequence (symbol-value variable))) tempo-local-tags) tempo-tags))

(defun tempo--typed ()
  "Return the tag before point, as (TEXT . START), or nil."
  (if (not (stringp tempo-match-finder))
      (funcall tempo-match-finder)
    (save-excursion
      (when (re-search-backward tempo-match-finder (line-beginning-position) t)
        (cons (match-string 1) (match-beginning 1))))))

(defun tempo-expand-if-complete ()
  "If a whole tag is before point, put its template there and return t."
  (interactive "*")
  (when-let* ((typed (tempo--typed))
              (template (cdr (assoc (car typed) (tempo--tags)))))
    (delete-region (cdr typed) (point))
    (tempo-insert-template template nil)
    t))

(defun tempo-complete-tag (&optional silent)
  "Complete the tag before point, and expand it if it is whole.
Return non-nil if any tag fits.  Unless SILENT, say so if none or several do."
  (interactive "*")
  (let* ((typed (or (tempo--typed) (cons "" (point))))
         (longest (try-completion (car typed) (tempo--tags))))
    (when (stringp longest)
      (delete-region (cdr typed) (point))
      (insert longest))
    (unless (or (and longest (tempo-expand-if-complete)) silent)
      (message "%s" (if longest (string-join (all-completions longest (tempo--tags)) " ") "No tag fits")))
    (and longest t)))

(provide 'tempo)
