;;; library-names-tests.el --- Tests of the less used functions of Lisp's libraries  -*- lexical-binding: t -*-

(mapc #'require '(cl url-util url-parse json xml advice imenu))

(defmacro names-deftest (name &rest rows)
  "Define the test NAME of ROWS, each (FORM VALUE)."
  `(ert-deftest ,name ()
     ,@(mapcar (lambda (row) `(should (equal (with-temp-buffer ,(car row)) ',(cadr row)))) rows)))

(names-deftest names-of-data
  ((list (url-file-extension "/a/b.txt?x=1") (url-file-extension "/a/b.txt" t)) (".txt" "b"))
  ((list (url-file-directory "/a/b?c/d") (url-file-nondirectory "/a/b?c/d")) ("/a/" "b"))
  ((url-insert-entities-in-string "<a&\">") "&lt;a&amp;&quot;&gt;")
  ((url-hexify-string "/a b?" url-path-allowed-chars) "/a%20b%3F")
  ((url-normalize-url "http://h:80/a#b") "http://h/a")
  ((url-get-normalized-date 0) "Thu, 01 Jan 1970 00:00:00 GMT")
  ((progn (insert "see (http://h/a).") (url-get-url-at-point 9)) "http://h/a")
  ((let ((json-object-type 'plist)) (json-add-to-object (json-new-object) "a" 1)) (:a 1))
  ((xml-substitute-special "&lt;&#65;&#x42;") "<AB")
  ((progn (insert "a<!-- b -->c") (xml-remove-comments 1 (point-max)) (buffer-string)) "ac")
  ((progn (cl-float-limits) (list (> (+ 1 cl-float-epsilon) 1) (/ cl-least-positive-float 2))) (t 0.0)))

(defun names-head (list) (car list))
(defsetf names-head (list) (value) `(setcar ,list ,value))
(define-modify-macro names-appendf (&rest lists) append)
(defun names-one () 1)
(defadvice names-one (after names-more) (setq ad-return-value 2))
(easy-mmode-define-navigation names-star "^\\*" "star")

(names-deftest names-of-the-language
  ((let ((l (list 1))) (setf (names-head l) 2) (names-appendf l '(3) '(4)) l) (2 3 4))
  ((list (progn (ad-activate-regexp "^names-") (names-one))
         (progn (ad-disable-regexp "^names-") (ad-update-regexp "^names-") (names-one)))
   (2 1))
  ((with-timeout (0.001 'late) (let ((clocks (with-timeout-suspend))) (sleep-for 0.003) (length clocks))) 1)
  ((progn (insert "a\n* b\n* c") (goto-char 1) (names-star-next 2) (list (point) (progn (names-star-prev) (point)))) (7 3))
  ((progn (text-mode) (major-mode-suspend) (special-mode) (major-mode-restore) major-mode) text-mode)
  ((cl-loop for l in '(((a . 1)) nil) if (assq 'a l) collect (list (cdr it))) ((1)))
  ((funcall (lambda () (interactive-p))) nil))

(defun names-indented (text)
  (insert text)
  (let ((indent-tabs-mode nil)) (indent-region 1 (point-max)))
  (buffer-string))

(names-deftest names-of-lisp-mode
  ((progn (emacs-lisp-mode) (setq-local lisp-indent-function (lambda (&rest _) 7)) (names-indented "(a b\nc)"))
   "(a b\n       c)")
  ((progn (emacs-lisp-mode)
          (setq-local lisp-indent-function (lambda (line state) (lisp-indent-function line state)))
          (names-indented "(if a\nb\n(f x\ny)\n(defun g ()\n((1)\n2)))"))
   "(if a\n    b\n  (f x\n     y)\n  (defun g ()\n    ((1)\n     2)))")
  ((progn (emacs-lisp-mode)
          (setq-local lisp-indent-function (lambda (line state) (lisp-indent-specform 1 state line (current-column))))
          (names-indented "(f\na\nb)"))
   "(f\n    a\n  b)")
  ((progn (emacs-lisp-mode) (setq-local lisp-indent-function (lambda (line state) (lisp-indent-defform state line)))
          (names-indented "(foo a\nb)"))
   "(foo a\n  b)")
  ((progn (lisp-mode-variables t) (list comment-start indent-line-function)) (";" lisp-indent-line))
  ((progn (emacs-lisp-mode) (insert "(when a b)") (goto-char 1) (emacs-lisp-macroexpand) (read (buffer-string)))
   (if a (progn b))))

(defvar font-lock-beg)
(defvar font-lock-end)

(names-deftest names-of-font-lock
  ((progn (insert "a #b\nc")
          (modify-syntax-entry ?\n ">" (progn (set-syntax-table (make-syntax-table)) (syntax-table)))
          (setq font-lock-defaults '(nil nil nil nil (font-lock-syntactic-keywords ("\\(#\\)b" 1 "<"))))
          (font-lock-ensure)
          (list (get-text-property 4 'face) (get-text-property 6 'face)))
   (font-lock-comment-face nil))
  ((let ((font-lock-beg 5) (font-lock-end 5))
     (insert "ab\ncd\nef")
     (list (and (font-lock-extend-region-wholelines) t) font-lock-beg font-lock-end (font-lock-extend-region-wholelines)))
   (t 4 7 nil))
  ((imenu--in-alist "b" '(("T" ("b" . 3)))) ("b" . 3)))
