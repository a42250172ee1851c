;;; custom-tests.el --- Tests of custom  -*- lexical-binding: t -*-

(defgroup sample nil "Samples." :group 'emacs)
(defcustom sample-size 1 "A size." :type 'integer :set (lambda (symbol value) (set-default symbol (* 2 value))))

(ert-deftest custom-options-use-their-setter ()
  (should (equal (list sample-size (and (custom-variable-p 'sample-size) t) (get 'sample-size 'custom-type))
                 '(2 t integer)))
  (should (equal (progn (customize-set-variable 'sample-size 5) sample-size) 10))
  (should (equal (progn (custom-set-variables '(sample-later 3)) (eval '(defcustom sample-later 1 "Later." :type 'integer)) (symbol-value 'sample-later))
                 3)))
