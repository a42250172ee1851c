;;; subword.el --- Subword motion in every buffer  -*- lexical-binding: t -*-

(define-globalized-minor-mode global-subword-mode subword-mode subword-mode)

(provide 'subword)
