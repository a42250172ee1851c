;;; regexps.el --- Questions about regexps  -*- lexical-binding: t -*-

(defun subregexp-context-p (regexp position &optional start)
  "Return t if a group could begin at POSITION of REGEXP, which is read from START: not in a set, count or escape."
  (condition-case failure (progn (string-match-p (substring regexp (or start 0) position) "") t)
    (invalid-regexp (not (member (cadr failure) '("Unmatched [ or [^" "Unmatched \\{" "Trailing backslash"))))))

(defmacro reb-target-binding (symbol)
  "Return the value of SYMBOL in the buffer whose matches `re-builder' shows."
  `(with-current-buffer reb-target-buffer ,symbol))
