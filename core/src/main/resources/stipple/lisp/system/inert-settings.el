;;; inert-settings.el --- Settings of Emacs's machinery that Stipple does without  -*- lexical-binding: t -*-

;; Packages mention these, and so they exist.  Each says that it has no effect.

(defvar desktop-minor-mode-handlers nil "How Emacs restores minor modes.  Stipple does not act on it.")
(defvar gc-cons-percentage 0.1 "When Emacs collects garbage.  Here the JVM decides that.")
(defvar process-adaptive-read-buffering t "Whether Emacs delays reading a slow program.  Here a thread reads it at once.")
(defvar read-process-output-max 4096 "How much of a program's output Emacs reads at once.  Here a thread reads ahead.")
(defvar-local server-buffer-clients nil "The emacsclient processes that wait for this buffer.  None can reach Stipple.")
(defvar uniquify-list-buffers-directory-modes nil "The modes whose buffers Emacs tells apart when they are renamed.  Stipple does not.")
(defvar inhibit-point-motion-hooks t "Non-nil turns off hooks that Stipple never runs.")

(defun overlay-recenter (position)
  "Check that POSITION is one, and return nil.  Overlays are found equally fast everywhere."
  (cl-check-type position integer-or-marker)
  nil)

