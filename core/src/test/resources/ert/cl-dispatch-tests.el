;;; cl-dispatch-tests.el --- Tests of cl-dispatch  -*- lexical-binding: t -*-

(require 'cl-lib)

(cl-defstruct base)
(cl-defstruct (derived (:include base)))
(cl-defmethod kinds (_) '(t))
(dolist (type '(integer number number-or-marker symbol null list cons sequence array string base derived
                cl-structure-object (eql 4) (eql :key) (head tag)))
  (eval `(cl-defmethod kinds ((_ ,type)) (cons ',type (cl-call-next-method))) t))

(ert-deftest cl-dispatch-most-specific-first ()
  (should (equal (mapcar #'kinds '(4 5))
                 '(((eql 4) integer number number-or-marker t) (integer number number-or-marker t))))
  (should (equal (mapcar #'kinds '(nil a :key)) '((null symbol list sequence t) (symbol t) ((eql :key) symbol t))))
  (should (equal (mapcar #'kinds '((tag 1) (other) "s" [1]))
                 '(((head tag) cons list sequence t) (cons list sequence t) (string array sequence t) (array sequence t))))
  (should (equal (mapcar #'kinds (list (make-base) (make-derived)))
                 '((base cl-structure-object t) (derived base cl-structure-object t)))))

(defvar trail nil)
(cl-defmethod steps ((_ number)) (push 'primary trail) 'value)
(cl-defmethod steps :before ((_ number)) (push 'before-number trail))
(cl-defmethod steps :before ((_ integer)) (push 'before-integer trail))
(cl-defmethod steps :after ((_ number)) (push 'after-number trail))
(cl-defmethod steps :after ((_ integer)) (push 'after-integer trail))
(cl-defmethod steps :around ((n integer)) (list (cl-next-method-p) (cl-call-next-method (1+ n))))
(cl-defmethod steps :extra "more" ((n number)) (push n trail) (cl-call-next-method))
(cl-defmethod steps :before ((_ string)) nil)
(cl-defmethod steps ((_ symbol)) (cl-next-method-p))
(cl-defmethod steps ((_ cons)) (cl-call-next-method))

(ert-deftest cl-dispatch-qualifiers ()
  (should (equal (let (trail) (list (steps 1) (reverse trail)))
                 '((t value) (before-integer before-number 2 primary after-number after-integer)))))

(ert-deftest cl-dispatch-missing-methods ()
  (should-not (steps 'a))
  (should-error (steps "a") :type 'cl-no-primary-method)
  (should-error (steps []) :type 'cl-no-applicable-method)
  (should-error (steps '(1)) :type 'cl-no-next-method))

(cl-defmethod forgiving ((_ string)) 'string)
(cl-defmethod cl-no-applicable-method :extra "forgiving" (generic &rest arguments)
  (if (eq (cl--generic-name generic) 'forgiving) arguments (cl-call-next-method)))

(ert-deftest cl-dispatch-a-missing-method-can-be-handled ()
  (should (equal (forgiving 1) '(1))))

(cl-generic-define-generalizer parity-generalizer 70
  (lambda (name &rest _) `(and (integerp ,name) (if (cl-oddp ,name) 'odd 'even)))
  (lambda (tag &rest _) (and (memq tag '(odd even)) `((parity ,tag)))))
(cl-defmethod cl-generic-generalizers ((_ (head parity))) (list parity-generalizer))
(cl-defmethod parity-of ((_ (parity odd))) (list 'odd (cl-call-next-method)))
(cl-defmethod parity-of ((_ integer)) 'integer)

(ert-deftest cl-dispatch-a-new-kind-of-specializer ()
  (should (equal (mapcar #'parity-of '(1 2 3)) '((odd integer) integer (odd integer)))))

(defvar weather nil)
(cl-defmethod outfit () 'plain)
(cl-defmethod outfit (&context (weather (eql rain))) 'coat)
(cl-defmethod manner () 'any)
(cl-defmethod manner (&context (major-mode text-mode)) 'prose)

(ert-deftest cl-dispatch-context ()
  (should (equal (list (outfit) (let ((weather 'rain)) (outfit)) (outfit)) '(plain coat plain)))
  (should (equal (list (manner) (progn (text-mode) (manner))) '(any prose))))

(ert-deftest cl-dispatch-a-new-method-empties-the-cache ()
  (cl-defmethod late (_) 'general)
  (should (equal (late 1) 'general))
  (cl-defmethod late ((_ integer)) 'first)
  (should (equal (late 1) 'first))
  (cl-defmethod late ((_ integer)) 'second)
  (should (equal (late 1) 'second)))
