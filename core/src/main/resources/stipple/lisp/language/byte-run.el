;;; byte-run.el --- Hints to a compiler or a coverage tool, which change no result  -*- lexical-binding: t -*-

(defalias 'purecopy 'identity)

(defmacro 1value (form)
  "Evaluate FORM, which always gives the same value."
  form)

(defmacro noreturn (form)
  "Evaluate FORM, which never returns."
  `(prog1 ,form (error "Form marked with `noreturn' did return")))

(defvar byte-compile-current-file nil "The file being byte-compiled: always nil, as there is no byte code.")

(defun macroexp-warn-and-return (message form &optional _category compile-only &rest _position)
  "Show the warning MESSAGE, if it is not nil, and return FORM.  COMPILE-ONLY means it is only for a compiler."
  (when (and message (not compile-only)) (message "Warning: %s" message))
  form)
