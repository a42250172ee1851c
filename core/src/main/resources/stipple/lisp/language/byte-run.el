;;; byte-run.el --- Hints to a compiler or a coverage tool, which change no result  -*- lexical-binding: t -*-

(defalias 'purecopy 'identity)

(defmacro 1value (form)
  "Evaluate FORM, which always gives the same value."
  form)

(defmacro noreturn (form)
  "Evaluate FORM, which never returns."
  `(prog1 ,form (error "Form marked with `noreturn' did return")))

(defmacro dont-compile (&rest body)
  "Evaluate BODY, which `byte-compile' does not look into."
  (declare (indent 0))
  `(eval ',(macroexp-progn body)))

(defvar byte-compile-current-file nil "The file that `byte-compile-file' is checking, or nil.")

(defvar macroexp--checker nil "While `byte-compile' expands macros, the function that takes their warnings.")

(defun macroexp-compiling-p ()
  "Return t if macros are being expanded for `byte-compile' or `byte-compile-file'."
  (and macroexp--checker t))

(defun macroexp-warn-and-return (message form &optional _category compile-only &rest _position)
  "Show the warning MESSAGE, if it is not nil, and return FORM.  COMPILE-ONLY means it is only for `byte-compile'."
  (cond ((null message))
        (macroexp--checker (funcall macroexp--checker "%s" message))
        ((not compile-only) (message "Warning: %s" message)))
  form)

(defun macroexp-macroexpand (form environment)
  "Expand FORM in ENVIRONMENT as `macroexpand' does, and warn if its macro is obsolete."
  (let ((expansion (macroexpand form environment)))
    (macroexp-warn-and-return (and (not (eq expansion form)) (symbolp (car-safe form)) (get (car-safe form) 'byte-obsolete-info)
                                   (format-message "`%s' is an obsolete macro" (car form)))
                              expansion)))
