;;; warnings-tests.el --- Tests of warnings  -*- lexical-binding: t -*-

(require 'cl-lib)
(require 'warnings)

(ert-deftest warnings-are-messages-in-batch ()
  (let (shown)
    (cl-letf (((symbol-function 'message) (lambda (&rest arguments) (push (apply #'format arguments) shown))))
      (lwarn 'sample :error "Take %s" "care")
      (display-warning 'sample "Unseen" :debug))
    (should (= (length shown) 1))
    (should (string-prefix-p "Error (sample): Take care" (car shown)))))
