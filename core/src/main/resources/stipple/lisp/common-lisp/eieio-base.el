;;; eieio-base.el --- Classes to inherit from  -*- lexical-binding: t -*-

(require 'eieio)

(defclass eieio-named () ((object-name :initarg :object-name :initform nil))
  "An object with a name of its own." :abstract t)

(cl-defmethod eieio-object-name-string ((object eieio-named))
  (or (oref object object-name) (cl-call-next-method)))

(defclass eieio-singleton () ()
  "A class that has only one instance." :abstract t)

(cl-defmethod make-instance ((class (subclass eieio-singleton)) &rest _)
  (or (get class 'eieio--singleton) (put class 'eieio--singleton (cl-call-next-method))))

(defclass eieio-instance-tracker () ((tracking-symbol :allocation :class))
  "A class whose instances are listed in the variable that its tracking-symbol names." :abstract t)

(cl-defmethod initialize-instance :after ((object eieio-instance-tracker) &rest _)
  (add-to-list (oref object tracking-symbol) object t #'eq))

(cl-defgeneric delete-instance (object)
  "Stop keeping track of OBJECT.")

(cl-defmethod delete-instance ((object eieio-instance-tracker))
  "Take OBJECT out of its class's list."
  (set (oref object tracking-symbol) (delq object (symbol-value (oref object tracking-symbol)))))

(defun eieio-instance-tracker-find (key slot variable)
  "Return the object in the list in VARIABLE whose SLOT is `equal' to KEY."
  (object-assoc key slot (symbol-value variable)))

(defclass eieio-instance-inheritor () ((parent-instance :initarg :parent-instance))
  "An object whose unbound slots have the values of the one that it was cloned from." :abstract t)

(cl-defmethod slot-unbound ((object eieio-instance-inheritor) _class slot _operation)
  (if (slot-boundp object 'parent-instance) (eieio-oref (oref object parent-instance) slot) (cl-call-next-method)))

(cl-defmethod clone ((object eieio-instance-inheritor) &rest initargs)
  (let ((copy (make-record (type-of object) (1- (length object)) eieio--unbound)))
    (oset copy parent-instance object)
    (shared-initialize copy initargs)
    copy))

(provide 'eieio-base)
