;;; calc-ext.el --- The rest of Calc, which comes with its first part here  -*- lexical-binding: t -*-

(require 'calc)

(provide 'calc-ext)
