;;; time-date-tests.el --- Tests of time-date  -*- lexical-binding: t -*-

(require 'time-date)

(ert-deftest time-date-calendar ()
  (should (equal (list (date-leap-year-p 1900) (date-days-in-month 2020 2) (days-between "2020-03-01 00:00" "2020-02-01 00:00"))
                 '(nil 29 29)))
  (should (equal (decoded-time-add '(0 0 0 31 1 2021 nil nil 0) (make-decoded-time :month 1))
                 '(0 0 0 28 2 2021 nil nil 0)))
  (should (equal (list (format-seconds "%h:%.2m" 3720) (seconds-to-string 90)) '("1:02" "90.00s"))))
