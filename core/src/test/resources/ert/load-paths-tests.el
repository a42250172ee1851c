;;; load-paths-tests.el --- Tests of load-paths  -*- lexical-binding: t -*-

(ert-deftest load-paths-suffixes ()
  (should (eq (and (member ".el" (get-load-suffixes)) t) t)))
