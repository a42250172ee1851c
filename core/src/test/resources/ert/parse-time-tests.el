;;; parse-time-tests.el --- Tests of parse-time  -*- lexical-binding: t -*-

(require 'parse-time)

(ert-deftest parse-time-parses ()
  (should (equal (parse-time-string "Mon, 3 Feb 2020 04:05:06 +0100") '(6 5 4 3 2 2020 1 -1 3600)))
  (should (equal (float-time (parse-iso8601-time-string "1970-01-02T00:00:00Z")) 86400.0)))
