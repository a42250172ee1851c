;;; url-parse-tests.el --- Tests of url-parse  -*- lexical-binding: t -*-

(require 'url-parse)

(ert-deftest url-parse-takes-apart ()
  (should (equal (let ((url (url-generic-parse-url "https://u:p@host/a?b#c")))
                  (list (url-host url) (url-port url) (url-user url) (url-path-and-query url) (url-target url) (url-recreate-url url)))
                 '("host" 443 "u" ("/a" . "b") "c" "https://u:p@host/a?b#c"))))
