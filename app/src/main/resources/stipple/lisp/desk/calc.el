;;; calc.el --- Makes the commands of Calc's keys from their tables  -*- lexical-binding: t -*-

(calc--install-keys)

(provide 'calc)
