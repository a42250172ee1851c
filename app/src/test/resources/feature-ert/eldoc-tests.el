;;; eldoc-tests.el --- Tests of eldoc  -*- lexical-binding: t -*-

(require 'eldoc)

(ert-deftest eldoc-mode-toggles ()
  (emacs-lisp-mode)
  (should (equal (list (progn (eldoc-mode 1) eldoc-mode) (progn (eldoc-mode -1) eldoc-mode)) '(t nil))))

(defun eldoc-tests--shown (strategy)
  "Return what STRATEGY shows before and after the first of two sources gives its late answer."
  (with-temp-buffer
    (let* (late shown
           (eldoc-documentation-strategy strategy)
           (eldoc-documentation-functions (list (lambda (callback) (setq late callback) t) (lambda (_) "two")))
           (eldoc-display-functions (list (lambda (answers _) (setq shown answers)))))
      (eldoc t)
      (list shown (progn (funcall late "one" :thing "x") shown)))))

(ert-deftest eldoc-strategies-take-late-answers ()
  (should (equal (eldoc-tests--shown #'eldoc-documentation-default) '(nil (("one" :thing "x")))))
  (should (equal (cadr (eldoc-tests--shown #'eldoc-documentation-compose)) '(("one" :thing "x") ("two"))))
  (should (equal (eldoc-tests--shown #'eldoc-documentation-compose-eagerly) '((("two")) (("one" :thing "x") ("two"))))))

(ert-deftest eldoc-keeps-the-whole-text-in-a-buffer ()
  (eldoc-display-in-buffer '(("one" :thing "x") ("two")) nil)
  (should (equal (with-current-buffer eldoc--doc-buffer (buffer-string)) "x: one\ntwo")))
