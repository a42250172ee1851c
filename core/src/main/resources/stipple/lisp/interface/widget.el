;;; widget.el --- Defining types of widget  -*- lexical-binding: t -*-

(defun define-widget (name parent documentation &rest properties)
  "Define NAME as a type of widget that inherits from PARENT, with DOCUMENTATION and PROPERTIES."
  (declare (indent defun) (doc-string 3))
  (put name 'widget-type (cons parent properties))
  (put name 'widget-documentation documentation)
  name)

;;;###preloaded
(provide 'widget)
