;;; generic.el --- Small major modes made of comments and keywords  -*- lexical-binding: t -*-

(defun generic--mark-pair (delimiter flags)
  "Add the two syntax FLAGS to the two characters of DELIMITER."
  (dotimes (index 2)
    (let ((old (aref (syntax-table) (aref delimiter index)))
          (flag (car (string-to-syntax (concat "  " (nth index flags))))))
      (aset (syntax-table) (aref delimiter index) (cons (logior (car old) flag) (cdr old))))))

(defun generic--set-comments (comments)
  "Make COMMENTS, each a start or (START . END), those of this buffer."
  (dolist (comment (reverse comments))
    (pcase-let* ((`(,start ,end) (mapcar (lambda (part) (if (characterp part) (string part) part))
                                           (list (car (ensure-list comment)) (or (cdr-safe comment) ""))))
                 (style (if (string-empty-p end) "" "b"))
                 (closer (if (string-empty-p end) "\n" end)))
      (if (length= start 1)
          (modify-syntax-entry (aref start 0) (concat "< " style))
        (generic--mark-pair start (list "1" (concat "2" style))))
      (if (length= closer 1)
          (modify-syntax-entry (aref closer 0) (concat "> " style))
        (generic--mark-pair closer (list (concat "3" style) "4")))
      (setq-local comment-start start comment-end end comment-start-skip (concat (regexp-quote start) "+\\s-*")))))

(defmacro define-generic-mode (mode comments keywords patterns files functions &optional documentation)
  "Define the major mode MODE, with DOCUMENTATION.
COMMENTS are each a start or (START . END).  KEYWORDS are words, and PATTERNS further `font-lock-keywords'.
FILES are regexps for `auto-mode-alist', and FUNCTIONS are called when the mode starts."
  (declare (indent 1) (doc-string 7))
  (let ((name (if (consp mode) (cadr mode) mode)))
    `(progn
       (dolist (regexp ,files) (add-to-list 'auto-mode-alist (cons regexp ',name)))
       (define-derived-mode ,name nil ,(capitalize (string-remove-suffix "-mode" (symbol-name name)))
         ,@(and documentation (list documentation))
         (generic--set-comments ,comments)
         (setq-local font-lock-defaults
                     (list (append ,patterns (when-let ((words ,keywords)) (list (regexp-opt words 'symbols))))))
         (mapc #'funcall ,functions)))))

(provide 'generic)
