;;; executable-tests.el --- Tests of executable  -*- lexical-binding: t -*-

(require 'executable)

(ert-deftest executable-a-script-becomes-executable ()
  (should (eq (let ((buffer-file-name (make-temp-file "script")))
                  (unwind-protect (progn (insert "#!/bin/sh\n")
                                         (executable-make-buffer-file-executable-if-script-p)
                                         (file-executable-p buffer-file-name))
                    (delete-file buffer-file-name))) t)))
