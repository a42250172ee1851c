;;; help-minor-modes.el --- Help for a minor mode, by its name or by what the mode line shows  -*- lexical-binding: t -*-

(defun help--minor-mode-indicators ()
  "Return (INDICATOR . MODE) for each minor mode that has something to show in the mode line."
  (seq-remove (lambda (entry) (equal (car entry) ""))
              (mapcar (lambda (entry)
                        (cons (string-trim (if (stringp (cadr entry)) (cadr entry) (format-mode-line (cadr entry)))) (car entry)))
                      minor-mode-alist)))

(defun describe-minor-mode-completion-table-for-indicator ()
  "Return what minor modes show in the mode line, as a list of strings."
  (mapcar #'car (help--minor-mode-indicators)))

(defun describe-minor-mode-completion-table-for-symbol ()
  "Return the names of the minor modes, as a list of strings."
  (mapcar #'symbol-name (seq-filter #'fboundp (seq-union minor-mode-list (mapcar #'car minor-mode-alist)))))

(defun lookup-minor-mode-from-indicator (indicator)
  "Return the minor mode that shows INDICATOR in the mode line, or nil."
  (cdr (assoc (string-trim indicator) (help--minor-mode-indicators))))

(defun describe-minor-mode-from-symbol (mode)
  "Show the documentation of the minor MODE."
  (interactive (list (intern (completing-read "Minor mode: " (describe-minor-mode-completion-table-for-symbol) nil t))))
  (if (fboundp mode) (describe-function mode) (describe-variable mode)))

(defun describe-minor-mode-from-indicator (indicator)
  "Show the documentation of the minor mode that shows INDICATOR in the mode line."
  (interactive (list (completing-read "Minor mode indicator: " (describe-minor-mode-completion-table-for-indicator) nil t)))
  (describe-minor-mode-from-symbol
   (or (lookup-minor-mode-from-indicator indicator) (error "No minor mode shows %s" indicator))))

(defun describe-minor-mode (mode)
  "Show the documentation of the minor MODE, given as a symbol, its name, or what it shows in the mode line."
  (interactive (list (completing-read "Minor mode: " (append (describe-minor-mode-completion-table-for-symbol)
                                                             (describe-minor-mode-completion-table-for-indicator)))))
  (let ((name (format "%s" mode)))
    (if (member name (describe-minor-mode-completion-table-for-symbol))
        (describe-minor-mode-from-symbol (intern name))
      (describe-minor-mode-from-indicator name))))

(provide 'help)
