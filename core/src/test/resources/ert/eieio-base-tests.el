;;; eieio-base-tests.el  -*- lexical-binding: t -*-

(require 'eieio-base)

(defvar eieio-tests-all nil)
(defclass eieio-tests-heir (eieio-instance-inheritor eieio-named) ((size :initarg :size)))
(defclass eieio-tests-only (eieio-singleton) ())
(defclass eieio-tests-listed (eieio-instance-tracker) ((tracking-symbol :initform 'eieio-tests-all)))

(ert-deftest eieio-base-classes ()
  (let* ((parent (eieio-tests-heir :size 1 :object-name "first"))
         (child (clone parent)))
    (oset parent size 2)
    (should (eq (oref child size) 2))
    (should (equal (eieio-object-name-string parent) "first"))
    (should (eq (pcase parent ((eieio size) size)) 2)))
  (should (eq (eieio-tests-only) (eieio-tests-only)))
  (let ((object (eieio-tests-listed)))
    (should (memq object eieio-tests-all))
    (delete-instance object)
    (should-not eieio-tests-all)))
