;;; versions-tests.el --- Tests of versions  -*- lexical-binding: t -*-

(ert-deftest versions-first-part-that-counts ()
  (should (equal (list (version-list-not-zero '(0 0 3)) (version-list-not-zero '(0))) '(3 0))))
