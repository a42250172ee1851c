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

(ert-deftest warnings-take-a-prefix-and-other-level-names ()
  (let ((warning-prefix-function (lambda (_level entry) (insert "> ") entry)))
    (display-warning 'a "b" 'error (buffer-name))
    (should (string-prefix-p "> Error (a): b" (buffer-string)))))
