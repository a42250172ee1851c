;;; regexps.el --- Questions about regexps  -*- lexical-binding: t -*-

(defun subregexp-context-p (regexp position &optional start)
  "Return t if a group could begin at POSITION of REGEXP, which is read from START: not in a set, count or escape."
  (condition-case failure (progn (string-match-p (substring regexp (or start 0) position) "") t)
    (invalid-regexp (not (member (cadr failure) '("Unmatched [ or [^" "Unmatched \\{" "Trailing backslash"))))))

(defmacro reb-target-binding (symbol)
  "Return the value of SYMBOL in the buffer whose matches `re-builder' shows."
  `(with-current-buffer reb-target-buffer ,symbol))

(defun replace-match-string-symbols (forms)
  "In the list FORMS, at any depth, replace the symbols that stand for parts of a match by code.
\\& and \\N give the text of the match or its group N, \\#& and \\#N that as a number, and \\# `replace-count'."
  (while (consp forms)
    (let ((form (car forms)))
      (cond ((consp form) (replace-match-string-symbols form))
            ((not (symbolp form)))
            ((eq form '\#) (setcar forms 'replace-count))
            ((string-match-p "\\`\\(?:#?&\\|#?[0-9]+\\)\\'" (symbol-name form))
             (let* ((name (symbol-name form))
                    (text `(match-string ,(string-to-number (string-remove-prefix "#" name)))))
               (setcar forms (if (string-prefix-p "#" name) `(string-to-number ,text) text))))))
    (pop forms)))
