;;; visible-mode.el --- Showing invisible text  -*- lexical-binding: t -*-

(define-minor-mode visible-mode
  "Show the text that is invisible, for as long as the mode is on."
  :lighter " Vis"
  (when (local-variable-p 'visible-mode--saved-spec)
    (setq buffer-invisibility-spec visible-mode--saved-spec)
    (kill-local-variable 'visible-mode--saved-spec))
  (when visible-mode
    (setq-local visible-mode--saved-spec buffer-invisibility-spec)
    (setq buffer-invisibility-spec nil)))
