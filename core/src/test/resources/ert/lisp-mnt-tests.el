;;; lisp-mnt-tests.el  -*- lexical-binding: t -*-

(require 'lisp-mnt)

(ert-deftest lisp-mnt-reads-headers ()
  (with-temp-buffer
    (insert ";;; a.el --- Small thing  -*- lexical-binding: t -*-\n;; Author: Ann <a@example.org>\n;;   Bo <b@example.org>\n"
            ";; Version: 1.2\n;; Keywords: one, two\n;; URL: https://example.org\n\n;;; Commentary:\n\n;; Words.\n\n;;; Code:\n")
    (should (equal (list (lm-summary) (lm-version) (lm-keywords-list) (lm-homepage))
                   '("Small thing" "1.2" ("one" "two") "https://example.org")))
    (should (equal (lm-authors) '(("Ann" . "a@example.org") ("Bo" . "b@example.org"))))
    (should (string-search "Words." (lm-commentary)))))
