;;; package-needs-tests.el --- Corners of the libraries that packages rely on  -*- lexical-binding: t -*-

(require 'cl-lib)
(require 'rx)

(ert-deftest sequence-functions-take-a-predicate-by-keyword ()
  (should (equal (cl-remove nil '(1 2 3) :if #'cl-oddp) '(2)))
  (should (equal (cl-remove nil '(1 2 3) :if-not #'cl-oddp) '(1 3))))

(cl-defstruct (needs-place (:constructor needs-place-of (pair &aux ((line . column) pair)))) line column)

(ert-deftest a-constructor-takes-an-auxiliary-value-apart ()
  (should (= (needs-place-column (needs-place-of '(1 . 2))) 2)))

(ert-deftest rx-constituents-may-be-functions ()
  (let ((rx-constituents `((twice ,(lambda (form) (concat (cadr form) (cadr form))) 1 1))))
    (should (string-match-p (rx-to-string '(seq bos (twice "a") "b" eos)) "aab"))
    (should-error (rx-to-string '(twice)))))

(ert-deftest keymaps-are-pushed-and-popped ()
  (let ((overriding-terminal-local-map nil)
        (one (list 'keymap '(?a . ignore)))
        (two (list 'keymap '(?a . undo))))
    (internal-push-keymap one 'overriding-terminal-local-map)
    (internal-push-keymap two 'overriding-terminal-local-map)
    (should (eq (key-binding "a") 'undo))
    (internal-pop-keymap two 'overriding-terminal-local-map)
    (should (eq (key-binding "a") 'ignore))
    (internal-pop-keymap one 'overriding-terminal-local-map)
    (should-not overriding-terminal-local-map)))

(ert-deftest replacements-are-expressions ()
  (let ((forms (list '\& (list 'list '\#1) '\#)))
    (replace-match-string-symbols forms)
    (should (equal forms '((match-string 0) (list (string-to-number (match-string 1))) replace-count))))
  (should (equal (replace-eval-replacement '(1+ replace-count) 2) "3")))
