;;; machine-tests.el --- Tests of machine  -*- lexical-binding: t -*-

(ert-deftest machine-uptime ()
  (should (equal (emacs-uptime "%y") "0")))
