;;; warnings-tests.el --- Tests of warnings  -*- lexical-binding: t -*-

(require 'warnings)

(ert-deftest warnings-are-logged ()
  (should (equal (progn (display-warning 'sample "Careful") (with-current-buffer "*Warnings*" (buffer-substring-no-properties 1 26)))
                 "Warning (sample): Careful")))
