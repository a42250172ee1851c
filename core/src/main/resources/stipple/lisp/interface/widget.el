;;; widget.el --- Kinds of options' values  -*- lexical-binding: t -*-

(defun define-widget (name parent documentation &rest properties)
  "Record NAME as a kind of option value like PARENT, with DOCUMENTATION and PROPERTIES."
  (declare (indent defun) (doc-string 3))
  (put name 'widget-type (cons parent properties))
  (put name 'widget-documentation documentation)
  name)

(defun widget-get (widget property)
  "Return PROPERTY of WIDGET, or else of its kind."
  (cond ((plist-member (cdr widget) property) (plist-get (cdr widget) property))
        ((car widget) (widget-get (get (car widget) 'widget-type) property))))

(defun widget-put (widget property value)
  "Give PROPERTY of WIDGET the value VALUE."
  (setcdr widget (plist-put (cdr widget) property value))
  value)

;;;###preloaded
(provide 'widget)
(provide 'wid-edit)
