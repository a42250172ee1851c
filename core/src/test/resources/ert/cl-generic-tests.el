;;; cl-generic-tests.el --- Tests of cl-generic  -*- lexical-binding: t -*-

(require 'cl-lib)

(cl-defgeneric meet (a b)
  "Say how A meets B."
  (declare (indent 1))
  (:argument-precedence-order b a)
  (:method ((_a integer) _b) 'left)
  (:method (_a (_b integer)) 'right)
  (list a b))

(ert-deftest cl-generic-options ()
  (should (equal (list (meet 1 1) (meet 1 'b) (meet 'a 'b)) '(right left (a b))))
  (should (equal (get 'meet 'lisp-indent-function) 1))
  (should-not (cl-method-qualifiers (cl-find-method 'meet nil '(integer t))))
  (should (eq (and (cl-find-method 'meet nil '(integer t)) (not (cl-find-method 'meet nil '(string t)))) t)))

(cl-defgeneric front (place))
(cl-defmethod (setf front) (value (place cons)) (setcar place value))
(cl-defmethod (setf front) (value (place vector)) (aset place 0 value))

(ert-deftest cl-generic-setf-methods ()
  (should (equal (let ((a (list 1)) (b (vector 1))) (setf (front a) 2 (front b) 3) (list a b)) '((2) [3]))))

(cl-defmethod keyed ((n integer) &key (by 2)) (* n by))
(cl-defmethod keyed ((_ (eql (+ 1 2))) &key _by) 'three)

(ert-deftest cl-generic-parameters ()
  (should (equal (list (keyed 1) (keyed 1 :by 5) (keyed 3)) '(2 5 three))))

(defun ordinary (x) x)

(ert-deftest cl-generic-bad-definitions ()
  (should-error (eval '(cl-defmethod ordinary ((x string)) x) t) :type 'error)
  (should-error (eval '(cl-defmethod vague ((x no-such-type)) x) t) :type 'error)
  (should-error (cl-call-next-method) :type 'error))

(ert-deftest cl-generic-advice-outlives-a-new-method ()
  (cl-defmethod advised (x) x)
  (advice-add 'advised :filter-return #'list)
  (cl-defmethod advised ((_ string)) 'string)
  (should (equal (list (advised 1) (advised "")) '((1) (string)))))
