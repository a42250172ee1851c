;;; jka-compr.el --- Compressed files  -*- lexical-binding: t -*-

(defmacro with-auto-compression-mode (&rest body)
  "Evaluate BODY with `auto-compression-mode' on."
  (declare (indent 0))
  `(let ((auto-compression-mode t)) ,@body))

(provide 'jka-compr)
