;;; cl-floats.el --- The limits of floating-point numbers  -*- lexical-binding: t -*-

(defconst cl-most-positive-float 1.7976931348623157e308 "The largest finite float.")
(defconst cl-most-negative-float -1.7976931348623157e308 "The smallest finite float.")
(defconst cl-least-positive-float 5e-324 "The smallest float above zero.")
(defconst cl-least-negative-float -5e-324 "The largest float below zero.")
(defconst cl-least-positive-normalized-float 2.2250738585072014e-308 "The smallest float above zero that has full precision.")
(defconst cl-least-negative-normalized-float -2.2250738585072014e-308 "The largest float below zero that has full precision.")
(defconst cl-float-epsilon 2.220446049250313e-16 "The distance from 1.0 to the next float above.")
(defconst cl-float-negative-epsilon 1.1102230246251565e-16 "The distance from 1.0 to the next float below.")

(defun cl-float-limits ()
  "Return nil.  Programs call this before they read `cl-most-positive-float' and the like, which always have their values."
  nil)
