;;; declare-tests.el --- Tests of declare  -*- lexical-binding: t -*-

(defun old-one (a &optional b)
  (declare (indent 1) (doc-string 2) (pure t) (side-effect-free error-free) (interactive-only new-one) (speed 2)
           (obsolete new-one "2.0") (modes text-mode) (completion ignore) (advertised-calling-convention (a) "2.0")
           (compiler-macro (lambda (whole) (if b whole a))))
  (or b a))
(defmacro wrapper (form) (declare (debug (form)) (no-font-lock-keyword t)) form)

(ert-deftest declare-kinds-become-properties ()
  (should (equal (mapcar (lambda (property) (get 'old-one property))
                  '(lisp-indent-function doc-string-elt pure side-effect-free interactive-only speed
                    byte-obsolete-info command-modes completion-predicate))
                 '(1 2 t error-free new-one 2 (new-one nil "2.0") (text-mode) ignore)))
  (should (equal (funcall (get 'old-one 'compiler-macro) '(old-one 1) 1) 1))
  (should (equal (list (get 'wrapper 'edebug-form-spec) (get 'wrapper 'no-font-lock-keyword)) '((form) t))))

(ert-deftest declare-a-package-adds-a-kind ()
  (should (equal (let ((defun-declarations-alist
                        `((colour ,(lambda (name parameters &rest values) `(put ',name 'colour '(,parameters ,values)))))))
                  (eval '(defun painted (x) (declare (colour red green)) x) t)
                  (get 'painted 'colour))
                 '((x) (red green)))))
