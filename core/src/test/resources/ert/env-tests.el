;;; env-tests.el --- Tests of env  -*- lexical-binding: t -*-

(require 'env)

(ert-deftest env-substitutes ()
  (should (equal (let ((process-environment '("A=x"))) (substitute-env-in-file-name "/$A/${A}")) "/x/x")))
