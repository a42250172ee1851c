;;; syntax.el --- writing a `syntax-propertize-function'  -*- lexical-binding: t -*-

(defun syntax-propertize--action (highlight)
  "Return the form that carries out HIGHLIGHT, a (GROUP SYNTAX) of `syntax-propertize-rules'."
  (let ((group (car highlight))
        (syntax (car (cdr highlight))))
    `(when (match-beginning ,group)
       (let* ((syntax-from (match-beginning ,group))
              (syntax-to (match-end ,group))
              (syntax-entry ,(if (stringp syntax) `',(string-to-syntax syntax) syntax)))
         (when syntax-entry
           (put-text-property syntax-from syntax-to 'syntax-table syntax-entry))))))

(defun syntax-propertize--apply (rules start end)
  "Apply RULES, each (REGEXP . FUNCTION), from START to END, always taking the earliest match."
  (let ((any (mapconcat (lambda (rule) (concat "\\(?:" (car rule) "\\)")) rules "\\|")))
    (goto-char start)
    (while (and (< (point) end) (re-search-forward any end t))
      (let ((from (match-beginning 0))
            (rest rules))
        (while (and rest (not (progn (goto-char from) (looking-at (car (car rest))))))
          (setq rest (cdr rest)))
        (when rest
          (goto-char (match-end 0))
          (funcall (cdr (car rest))))
        (goto-char (max (point) (1+ from)))))))

(defmacro syntax-propertize-rules (&rest rules)
  "Make a function for `syntax-propertize-function' out of RULES.
A rule is (REGEXP (GROUP SYNTAX)...), or a symbol whose value is a list of rules.
SYNTAX is a descriptor string, or a form that returns a syntax entry or nil; the
form may use the variables `start' and `end'."
  `(lambda (start end)
     (syntax-propertize--apply
      (list ,@(mapcar (lambda (rule)
                        `(cons ,(car rule) (lambda () ,@(mapcar #'syntax-propertize--action (cdr rule)))))
                      (apply #'append (mapcar (lambda (rule) (if (symbolp rule) (symbol-value rule) (list rule)))
                                              rules))))
      start end)))

(defmacro syntax-propertize-precompile-rules (&rest rules)
  "Return RULES as a value that `syntax-propertize-rules' can take by name."
  `',rules)

(provide 'syntax)
