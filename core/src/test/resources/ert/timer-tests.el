;;; timer-tests.el --- Tests of timer  -*- lexical-binding: t -*-

(require 'timer)

(ert-deftest timer-a-timeout-ends-a-wait ()
  (should (equal (with-timeout (0.01 'late) (while t (sleep-for 0.01))) 'late))
  (should (equal (with-timeout (600 'late) 'done) 'done)))
