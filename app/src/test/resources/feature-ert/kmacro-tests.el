;;; kmacro-tests.el --- Tests of keeping and editing keyboard macros  -*- lexical-binding: t -*-

(require 'kmacro)
(require 'edmacro)

(defun kmacro-tests--typed (keys)
  (switch-to-buffer (generate-new-buffer "typed"))
  (execute-kbd-macro (kbd keys))
  (buffer-string))

(ert-deftest kmacro-is-named ()
  (setq last-kbd-macro "x")
  (should (equal (kmacro-tests--typed "C-x C-k n ex RET C-u 2 M-x ex RET") "xx")))

(ert-deftest kmacro-is-edited ()
  (setq last-kbd-macro "abc")
  (should (equal (kmacro-tests--typed "C-x C-k C-e C-k bd C-c C-c <f4>") "bd")))

(ert-deftest kmacro-is-written-as-text ()
  (should (equal (split-string (format-kbd-macro (kbd "C-f C-b") t))
                 '("C-f" ";;" "forward-char" "C-b" ";;" "backward-char")))
  (with-temp-buffer
    (edmacro-insert-key (kbd "C-f"))
    (should (equal (split-string (buffer-string)) '("C-f" ";;" "forward-char")))))

(ert-deftest kmacro-becomes-a-command ()
  (global-set-key [f7] (kmacro-lambda-form (list "x" 0 "%d")))
  (should (equal (kmacro-tests--typed "<f7>") "x")))

(ert-deftest kmacro-ring-is-pushed-and-popped ()
  (let ((kmacro-ring nil) (last-kbd-macro "a") (kmacro-counter 3))
    (kmacro-push-ring)
    (setq last-kbd-macro "b" kmacro-counter 0)
    (should (equal (kmacro-pop-ring) '("a" 3 "%d")))
    (should (equal (list (kmacro-ring-head) kmacro-ring) '(("a" 3 "%d") nil)))))
