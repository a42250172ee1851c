;;; completion-tests.el --- Tests of completion as packages use it  -*- lexical-binding: t -*-

(defun completion-tests--answer (keys question)
  "Return what the function QUESTION returns when KEYS are typed."
  (let (result minibuffer-history)
    (global-set-key [f5] (lambda () (interactive) (setq result (funcall question))))
    (execute-kbd-macro (kbd (concat "<f5> " keys)))
    result))

(defun completion-tests--read (keys &optional table)
  (completion-tests--answer keys (lambda () (completing-read "P: " (or table '("ab" "abc" "abd"))))))

(defun completion-tests--listing (metadata)
  "Return the words that are listed for a table with METADATA."
  (let ((completions-format 'one-column) (completion-show-help nil))
    (completion-tests--read "? RET" (lambda (text predicate action)
                                      (if (eq action 'metadata) (cons 'metadata metadata)
                                        (complete-with-action action '("a1" "b2" "c1") text predicate))))
    (with-current-buffer "*Completions*" (nthcdr 3 (split-string (buffer-string))))))

(ert-deftest completion-tables-that-translate ()
  (should (equal (mapcar (lambda (action)
                           (list (completion-table-with-terminator "/" '("ab" "cd") "a" nil action)
                                 (completion-table-with-context "x:" '("ab" "ac") "a" nil action)))
                         '(nil t lambda (boundaries . "q/r")))
                 '(("ab/" "x:a") (("ab") ("ab" "ac")) (nil nil) ((boundaries 0 . 1) (boundaries 2 . 3)))))
  (let ((table (completion-table-subvert '("foo-ab" "foo-abc") "b-" "foo-")))
    (should (equal (list (try-completion "b-a" table) (all-completions "b-a" table) (test-completion "b-ab" table))
                   '("b-ab" ("ab" "abc") t)))))

(ert-deftest completion-table-quotes ()
  (let ((table (completion-table-with-quoting
                '("a b" "a bc" "d e") (lambda (text) (string-replace "\\" "" text))
                (lambda (index text)
                  (let ((at 0))
                    (dotimes (_ index) (setq at (+ at (if (eq (aref text at) ?\\) 2 1))))
                    (cons at (lambda (rest) (string-replace " " "\\ " rest))))))))
    (should (equal (list (try-completion "a" table) (all-completions "a\\ " table) (test-completion "a\\ b" table)
                         (completion-try-completion "d" table nil 1))
                   '("a\\ b" ("a\\ b" "a\\ bc") t ("d\\ e" . 4))))))

(ert-deftest completion-table-caches ()
  (let* (asked (table (completion-table-with-cache (lambda (text) (push text asked) '("ab" "ac" "b")))))
    (should (equal (list (all-completions "a" table) (all-completions "ab" table) (all-completions "b" table) asked)
                   '(("ab" "ac") ("ab") ("b") ("b" "a"))))))

(ert-deftest completion-patterns ()
  (should (equal (completion-pcm--string->pattern "a-b*c d") '("a" any "-" any-delim "b" star "c" any " " any-delim "d")))
  (should (equal (completion-pcm--string->pattern "ab-c" 1) '("a" point "b" any "-" any-delim "c")))
  (should (equal (completion-pcm--pattern->regex '(prefix "a" point "b") '(point)) "\\`.*?a\\(.*?\\)b"))
  (should (equal (completion-flex--make-flex-pattern '(prefix "ab" point)) '(prefix "a" any "b" any point)))
  (should (equal (completion-basic--pattern "ab" "cd" '(0 . 2)) '("ab" point "cd")))
  (should (completion-pcm--pattern-trivial-p '("a" point)))
  (should (equal (completion-pcm--all-completions "" '("a" any "c") '("abc" "bc" "ab") nil) '("abc")))
  (should (equal (completion-pcm--merge-try '("a" any "-" any) '("ab-x" "ab-y") "" "") '("ab-" . 3)))
  (should (equal (completion-pcm--filename-try-filter '("a.o" "a.c")) '("a.c")))
  (should (equal (get-text-property 0 'completion-score (car (completion-pcm--hilit-commonality '("a" point) '("abcd")))) 0.25))
  (should (equal (completion-hilit-commonality '("abc" ("abd" "x")) 3 1) '("abc" ("abd" "x") . 1))))

(ert-deftest completion-flex-sorts-by-fit ()
  (let* ((completion-styles '(flex)) (metadata (list 'metadata))
         (all (completion-all-completions "ac" '("axxxc" "ac") nil 2 metadata)))
    (setcdr (last all) nil)
    (should (equal (funcall (completion-metadata-get metadata 'display-sort-function) all) '("ac" "axxxc")))))

(ert-deftest completion-cycles ()
  (let ((completion-cycle-threshold 3))
    (should (equal (mapcar #'completion-tests--read '("ab TAB TAB RET" "ab TAB TAB TAB RET" "ab TAB TAB TAB TAB RET"))
                   '("abc" "abd" "ab"))))
  (let ((completion-cycle-threshold 2))
    (should (equal (completion-tests--read "ab TAB TAB RET") "ab"))))

(ert-deftest completion-lists-affixes-and-groups ()
  (should (equal (completion-tests--listing
                  `((affixation-function . ,(lambda (names) (mapcar (lambda (name) (list name "<" ">")) names)))))
                 '("<a1>" "<b2>" "<c1>")))
  (let ((completions-group t))
    (should (equal (completion-tests--listing `((group-function . ,(lambda (name shown) (substring name (if shown 0 1) (and shown 1))))))
                   '("1" "a" "c" "2" "b")))))

(ert-deftest completion-choice-goes-through-its-function ()
  (let ((shout (lambda (arguments) (cons (upcase (car arguments)) (cdr arguments)))))
    (advice-add 'choose-completion-string :filter-args shout)
    (unwind-protect (should (equal (completion-tests--read "a M-v n RET") "ABC"))
      (advice-remove 'choose-completion-string shout)))
  (let ((completion-no-auto-exit t))
    (should (equal (completion-tests--read "a M-v RET ! RET") "ab!")))
  (with-temp-buffer
    (insert "x ab")
    (choose-completion-string "abc" (current-buffer) '(3 5))
    (should (equal (buffer-string) "x abc"))))

(ert-deftest completion-of-several ()
  (require 'crm)
  (let ((question (lambda () (completing-read-multiple "P: " '("apple" "lemon") nil t))))
    (should (equal (completion-tests--answer "a,l RET" question) '("apple" "lemon")))
    (let ((crm-separator ";"))
      (should (equal (completion-tests--answer "l TAB ;a TAB RET" question) '("lemon" "apple"))))))

(ert-deftest completion-offers-more-defaults ()
  (should (equal (completion-tests--read "M-n M-n RET" '("a" "b")) "b")))

(ert-deftest completion-readers-can-be-replaced ()
  (let ((read-file-name-function (lambda (prompt &rest _) prompt)) (read-buffer-function (lambda (prompt &rest _) prompt)))
    (should (equal (list (read-file-name "f") (read-buffer "b")) '("f" "b")))))

(ert-deftest completion-of-environment-variables ()
  (let ((process-environment '("ORCHARD=/")))
    (should (equal (try-completion "/$ORC" 'read-file-name-internal) "/$ORCHARD"))))

(ert-deftest completion-of-file-names-obeys-the-regexps ()
  (let ((completion-regexp-list '("\\`\\.\\./")))
    (should (equal (all-completions temporary-file-directory 'read-file-name-internal) '("../")))))
