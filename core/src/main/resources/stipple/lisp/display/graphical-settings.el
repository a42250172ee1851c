;;; graphical-settings.el --- Settings that only a graphical display acts on  -*- lexical-binding: t -*-

;; Init files written for Emacs touch these without asking what the display is.  As in Emacs on a
;; terminal, each keeps its value and changes nothing on the screen.

(define-minor-mode tool-bar-mode "Record whether a tool bar is wanted.  A terminal has none." :global t)
(define-minor-mode scroll-bar-mode "Record whether scroll bars are wanted.  A terminal has none." :global t)
(define-minor-mode horizontal-scroll-bar-mode "Record whether sideways scroll bars are wanted.  A terminal has none."
  :global t)
(define-minor-mode tooltip-mode "Record whether tooltips are wanted.  A terminal has none." :global t)
(define-minor-mode blink-cursor-mode "Record whether the cursor should blink.  The terminal decides that." :global t)

(defvar fringe-mode nil "The wanted width of the fringes.  A terminal has none.")
(defvar cursor-type t "The wanted shape of the cursor.  The terminal decides that.")
(defvar line-spacing nil "The wanted space between lines.  The terminal decides that.")
(defvar initial-frame-alist nil "The wanted size and place of the first frame.  The terminal decides those.")
(defvar frame-title-format "%b" "The wanted title of a graphical frame.")
(defvar use-dialog-box t "Whether a graphical display should ask questions in dialog boxes.")
(defvar use-file-dialog t "Whether a graphical display should ask for files in a dialog box.")
(defvar initial-window-system nil "The window system of the first frame: nil, for a terminal.")

(defun set-fringe-mode (width)
  "Record WIDTH as that of the fringes.  A terminal has none."
  (setq fringe-mode width))

(defalias 'fringe-mode #'set-fringe-mode)

(defun set-frame-font (font &optional _keep-size _frames)
  "Record FONT as the frame's.  The terminal decides the font."
  (set-frame-parameter nil 'font font))

(defun set-cursor-color (color)
  "Record COLOR as the cursor's.  The terminal decides that."
  (set-frame-parameter nil 'cursor-color color))

(defun set-mouse-color (color)
  "Record COLOR as the mouse pointer's.  The terminal decides that."
  (set-frame-parameter nil 'mouse-color color))

(defun define-fringe-bitmap (name bits &rest _layout)
  "Record BITS as the fringe picture NAME, and return NAME.  A terminal has no fringes."
  (put name 'fringe bits)
  name)

(defun graphical-settings--toggle-size (size)
  "Record SIZE as the frame's, or no size if it has that one."
  (set-frame-parameter nil 'fullscreen (and (not (eq (frame-parameter nil 'fullscreen) size)) size)))

(defun toggle-frame-maximized (&optional _frame)
  "Record whether the frame should be as large as can be.  The terminal decides its size."
  (graphical-settings--toggle-size 'maximized))

(defun toggle-frame-fullscreen (&optional _frame)
  "Record whether the frame should fill the screen.  The terminal decides its size."
  (graphical-settings--toggle-size 'fullboth))

(provide 'graphical-settings)

(defvar cursor-in-non-selected-windows t "The wanted cursor of the other windows.  A terminal has only one cursor.")
(defvar window-resize-pixelwise nil "Whether windows may have any size in pixels.  On a terminal a pixel is a cell.")
(defvar frame-resize-pixelwise nil "Whether frames may have any size in pixels.  On a terminal a pixel is a cell.")
(defvar make-cursor-line-fully-visible t "Whether to scroll a partly shown line into view.  A terminal has none.")
(defvar-local left-fringe-width nil "The wanted width of this buffer's left fringe.  A terminal has none.")
(defvar-local right-fringe-width nil "The wanted width of this buffer's right fringe.  A terminal has none.")
(defvar-local fringes-outside-margins nil "Whether fringes go outside the margins.  A terminal has none.")
(defvar-local vertical-scroll-bar t "Where this buffer's scroll bar is wanted.  A terminal has none.")
(defvar select-active-regions t "Whether the region becomes a graphical display's primary selection.")

(defun display-selections-p (&optional _display)
  "Return nil: a terminal has no selections that can be owned."
  nil)

(defun frame-fringe-width (&optional frame)
  "Return the width of the fringes of FRAME: 0, for a terminal has none."
  (cl-check-type frame (or null frame))
  0)

(defun frame-scroll-bar-width (&optional frame)
  "Return the width of the scroll bars of FRAME: 0, for a terminal has none."
  (frame-fringe-width frame))
