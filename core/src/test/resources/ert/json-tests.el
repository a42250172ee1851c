;;; json-tests.el --- Tests of json  -*- lexical-binding: t -*-

(require 'json)

(ert-deftest json-round-trip ()
  (should (equal (json-encode '((a . [1 t :json-false]) (b . "é\n"))) "{\"a\":[1,true,false],\"b\":\"é\\n\"}"))
  (should (equal (json-read-from-string "{\"a\": [1, null]}") '((a . [1 nil]))))
  (should (equal (progn (insert "{\"b\":1,\"a\":2}") (json-pretty-print-buffer-ordered) (buffer-string))
                 "{\n  \"a\": 2,\n  \"b\": 1\n}")))
