;;; help.el --- Usage lines and key names in help texts  -*- lexical-binding: t -*-

(defun help-split-fundoc (documentation name &optional section)
  "Return (USAGE . TEXT) if DOCUMENTATION, of the function NAME, ends in a (fn ...) line; else nil.
SECTION is `usage' or `doc' for that part alone, or t for a pair even without such a line."
  (let* ((start (and documentation (string-match "\n\n(fn\\(\\(?: .*\\)?)\\)\\'" documentation)))
         (usage (and start (format "(%s%s" (if (symbolp name) name 'anonymous) (match-string 1 documentation))))
         (text (if start (and (> start 0) (substring documentation 0 start)) documentation)))
    (pcase-exhaustive section
      ('usage usage)
      ('doc text)
      ('t (cons usage text))
      ('nil (and usage (cons usage text))))))

(defun help-add-fundoc-usage (documentation parameters)
  "Return DOCUMENTATION ending in a (fn ...) line for PARAMETERS, unless it has one."
  (if (or (eq parameters t) (help-split-fundoc documentation nil))
      documentation
    (format "%s\n\n%s" (string-trim-right (or documentation "") "\n+")
            (cons 'fn (mapcar (lambda (name) (if (memq name '(&optional &rest)) name (upcase (format "%s" name))))
                              parameters)))))

(defun help-key-description (keys untranslated)
  "Return the description of KEYS, in the face that help shows keys in, and of the UNTRANSLATED keys if they differ."
  (let ((text (propertize (key-description keys) 'font-lock-face 'help-key-binding 'face 'help-key-binding)))
    (if (or (null untranslated) (equal text (key-description untranslated)))
        text
      (concat text " (translated from " (help-key-description untranslated nil) ")"))))

(provide 'help)
