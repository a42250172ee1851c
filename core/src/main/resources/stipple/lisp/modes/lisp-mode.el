;;; lisp-mode.el --- Small parts of the Lisp modes  -*- lexical-binding: t -*-

(defconst lisp-mode-symbol-regexp "\\(?:\\sw\\|\\s_\\|\\\\.\\)+"
  "Matches a symbol in a buffer of Lisp.")

(defalias 'common-lisp-mode 'lisp-mode)

(defun indent-pp-sexp (&optional pretty)
  "Indent the lines of the list after point.  With PRETTY, a prefix argument, break it into lines afresh."
  (interactive "P")
  (when pretty
    (save-excursion
      (save-restriction
        (narrow-to-region (point) (scan-sexps (point) 1))
        (pp-buffer)
        (goto-char (point-max))
        (when (bolp) (delete-char -1)))))
  (indent-sexp))

(defun emacs-lisp-macroexpand ()
  "Replace the macro call after point with its expansion."
  (interactive)
  (let* ((start (point))
         (form (save-excursion (read (current-buffer))))
         (expansion (macroexpand-1 form)))
    (if (eq expansion form)
        (message "Not a macro call, nothing to expand")
      (delete-region start (scan-sexps start 1))
      (save-excursion (insert (string-trim-right (pp-to-string expansion))))
      (indent-sexp))))

(defmacro let-when-compile (bindings &rest body)
  "Evaluate BODY, whose `eval-when-compile' forms see the variables of BINDINGS."
  (declare (indent 1))
  (if bindings
      (cl-progv (list (caar bindings)) (list (eval (cadar bindings) t))
        (macroexpand-all `(let-when-compile ,(cdr bindings) ,@body) macroexpand-all-environment))
    (macroexp-progn body)))
