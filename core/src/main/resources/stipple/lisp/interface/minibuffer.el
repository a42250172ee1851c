;;; minibuffer.el --- Completion tables made of others  -*- lexical-binding: t -*-

(defmacro lazy-completion-table (variable function)
  "Return a completion table that calls FUNCTION when it is first used, and keeps the result in VARIABLE."
  `(completion-table-dynamic (lambda (_) (when (functionp ,variable) (setq ,variable (funcall #',function))) ,variable)))

(defun completion-table-with-cache (function &optional ignore-case)
  "As `completion-table-dynamic', but call FUNCTION again only for text that does not start with the last it was given.
IGNORE-CASE applies to that comparison."
  (let (asked answer)
    (completion-table-dynamic
     (lambda (text)
       (unless (and asked (string-prefix-p asked text ignore-case))
         (setq answer (funcall function text) asked text))
       answer))))

(defun completion-table-with-predicate (table first strict string second action)
  "Complete STRING in TABLE for ACTION, among what satisfies the predicates FIRST and SECOND.
If nothing does and STRICT is nil, leave out FIRST."
  (or (complete-with-action action table string
                            (lambda (&rest entry) (and (apply first entry) (or (not second) (apply second entry)))))
      (and (not strict) (complete-with-action action table string second))))

(provide 'minibuffer)
