;;; former-libraries.el --- Features of earlier releases  -*- lexical-binding: t -*-

;; What these libraries defined is now in others, and loads when it is used.

(provide 'editing-extras)
(provide 'foreign-settings)
(provide 'subr-extras)
(provide 'system-extras)
