;;; help-tests.el --- Tests of help as packages use it  -*- lexical-binding: t -*-

(require 'help-fns)
(require 'bookmark)

(defun help-tests--page ()
  (with-current-buffer "*Help*" (buffer-string)))

(ert-deftest help-is-made-by-its-public-functions ()
  (dolist (part '(describe-function-1 help-fns-function-description-header))
    (let ((other (lambda (_) (princ "something else"))))
      (advice-add part :override other)
      (unwind-protect (describe-function 'car) (advice-remove part other)))
    (should (string-prefix-p "car is something else" (help-tests--page)))))

(ert-deftest help-finds-names-at-point ()
  (with-temp-buffer
    (insert "(car fill-column")
    (should (equal (list (function-called-at-point) (variable-at-point)) '(car fill-column)))))

(ert-deftest help-finds-a-minor-mode-by-its-indicator ()
  (define-minor-mode help-tests-mode "Does nothing much." :lighter " Tsts")
  (should (equal (mapcar #'help--symbol-class '(car help-tests--page find-file)) '("f" "f" "c")))
  (describe-minor-mode 'help-tests-mode)
  (should (string-search "Does nothing much." (help-tests--page))))

(ert-deftest help-pages-have-bookmarks ()
  (describe-function 'car)
  (let ((record (with-current-buffer "*Help*" (bookmark-make-record))))
    (describe-function 'cdr)
    (save-current-buffer (help-bookmark-jump record))
    (should (string-prefix-p "car is" (help-tests--page)))))
