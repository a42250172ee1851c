;;; iso8601-tests.el --- Tests of iso8601  -*- lexical-binding: t -*-

(require 'iso8601)

(ert-deftest iso8601-parses ()
  (should (equal (iso8601-parse "2020-02-03T04:05:06+01:00") '(6 5 4 3 2 2020 nil nil 3600)))
  (should (equal (iso8601-parse-date "2020-W10-2") '(nil nil nil 3 3 2020 nil -1 nil)))
  (should (equal (iso8601-parse-duration "P1Y2DT3M") '(0 3 0 2 0 1 nil -1 nil)))
  (should-not (iso8601-valid-p "soon")))
