;;; cl-preloaded-tests.el --- Tests of cl-preloaded  -*- lexical-binding: t -*-

(require 'cl-lib)

(cl-defstruct shape "A figure." (sides 3 :type integer :read-only t) colour)
(cl-defstruct (square (:include shape (sides 4))) size)
(cl-defstruct (own-class (:include cl--class)) extra)

(ert-deftest cl-preloaded-describes-a-structure ()
  (should (equal (type-of (cl-find-class 'shape)) 'cl-structure-class))
  (should (equal (cl--class-docstring (cl-find-class 'shape)) "A figure."))
  (should (equal (mapcar #'cl--class-name (cl--class-parents (cl--find-class 'square))) '(shape)))
  (should (equal (mapcar #'cl--class-name (cl--class-parents (cl--find-class 'shape))) '(cl-structure-object)))
  (should (equal (mapcar #'cl--slot-descriptor-name (cl--class-slots (cl-find-class 'square))) '(sides colour size)))
  (should (equal (aref (cl--class-slots (cl-find-class 'shape)) 0)
                 #s(cl-slot-descriptor sides 3 integer ((:read-only . t)))))
  (should (equal (gethash 'size (cl--class-index-table (cl-find-class 'square))) 3))
  (should (equal (symbol-value (cl--struct-class-children-sym (cl-find-class 'shape))) '(square shape)))
  (should-not (cl-find-class 'no-such-class))
  (should-error (cl--class-name 3) :type 'wrong-type-argument))

(ert-deftest cl-preloaded-classes-are-structures ()
  (should (eq (cl-typep (cl-find-class 'shape) 'cl--class) t))
  (should (eq (cl-typep (cl-find-class 'shape) 'cl-structure-class) t))
  (should (eq (cl-struct-p (cl-find-class 'shape)) t))
  (should (equal (mapcar #'car (cl-struct-slot-info 'cl-structure-class))
                 '(cl-tag-slot name docstring parents slots index-table tag type named print children-sym))))

(ert-deftest cl-preloaded-another-kind-of-class-can-be-registered ()
  (setf (cl--find-class 'thing) (make-own-class :name 'thing :extra 1))
  (setf (cl--class-docstring (cl--find-class 'thing)) "Mine.")
  (should (equal (cl--class-docstring (cl-find-class 'thing)) "Mine."))
  (should-not (cl--struct-class-p (cl-find-class 'thing))))
