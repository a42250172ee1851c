;;; mwheel.el --- Turning the mouse wheel off and on  -*- lexical-binding: t -*-

(defvar mwheel--off nil
  "Non-nil while `mouse-wheel-mode' is off.")

(define-minor-mode mouse-wheel-mode
  "Let the mouse wheel scroll.  It is on from the start."
  :global t :init-value t
  (setq mwheel--off (not mouse-wheel-mode))
  (add-to-list 'minor-mode-map-alist '(mwheel--off keymap (wheel-up . ignore) (wheel-down . ignore))))

;;;###preloaded
(provide 'mwheel)
