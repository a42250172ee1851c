;;; reveal.el --- Showing hidden text while point is in it  -*- lexical-binding: t -*-

(defcustom reveal-around-mark t "Non-nil makes `reveal-mode' also show the text at an active mark." :type 'boolean)
(defcustom reveal-auto-hide t
  "Non-nil hides text again when point leaves it.  With nil it stays until `reveal-hide-revealed'."
  :type 'boolean)

(defvar-local reveal-open-spots nil "The overlays that `reveal-mode' has opened, each as (WINDOW . OVERLAY).")

(defun reveal--toggler (overlay)
  "Return the function that opens and closes OVERLAY, if it or its kind of invisibility names one."
  (let ((kind (or (overlay-get overlay 'invisible) (overlay-get overlay 'reveal-invisible))))
    (or (overlay-get overlay 'reveal-toggle-invisible)
        (and (symbolp kind) (get kind 'reveal-toggle-invisible))
        (overlay-get overlay 'isearch-open-invisible-temporary))))

(defun reveal--hides-p (overlay)
  "Return non-nil if OVERLAY puts an ellipsis in place of its text."
  (let ((kind (overlay-get overlay 'invisible)))
    (and kind (consp buffer-invisibility-spec) (cdr (assq kind buffer-invisibility-spec)))))

(defun reveal--open (overlay)
  "Show the text of OVERLAY, and remember that."
  (push (cons (selected-window) overlay) reveal-open-spots)
  (overlay-put overlay 'reveal-invisible (overlay-get overlay 'invisible))
  (if-let ((toggler (reveal--toggler overlay)))
      (funcall toggler overlay nil)
    (overlay-put overlay 'invisible nil)))

(defun reveal--close (spot)
  "Hide again the text of SPOT, an element of `reveal-open-spots'."
  (setq reveal-open-spots (delq spot reveal-open-spots))
  (let ((overlay (cdr spot)))
    (when (overlay-buffer overlay)
      (if-let ((toggler (reveal--toggler overlay)))
          (funcall toggler overlay t)
        (overlay-put overlay 'invisible (overlay-get overlay 'reveal-invisible))))))

(defun reveal--places ()
  "Return the positions whose text must show."
  (cons (point) (and reveal-around-mark mark-active (mark t) (list (mark t)))))

(defun reveal--wanted-p (spot)
  "Return non-nil if SPOT is on a line with point or the mark, or another window still has it open."
  (pcase-let ((`(,window . ,overlay) spot))
    (cond ((not (overlay-buffer overlay)) nil)
          ((not (eq window (selected-window))) (and (window-live-p window) (eq (window-buffer window) (current-buffer))))
          (t (let ((start (save-excursion (goto-char (overlay-start overlay)) (line-beginning-position))))
               (seq-some (lambda (place) (<= start place (overlay-end overlay))) (reveal--places)))))))

(defun reveal-post-command ()
  "Show the hidden text at point, and hide what point has left."
  (dolist (place (reveal--places))
    (dolist (overlay (overlays-at place))
      (when (and (reveal--hides-p overlay) (not (rassq overlay reveal-open-spots)))
        (reveal--open overlay))))
  (when reveal-auto-hide
    (mapc #'reveal--close (seq-remove #'reveal--wanted-p reveal-open-spots))))

(defun reveal-hide-revealed ()
  "Hide again all the text that `reveal-mode' has shown in this buffer."
  (interactive)
  (mapc #'reveal--close (copy-sequence reveal-open-spots)))

(defvar reveal-mode-map (make-sparse-keymap) "The keys of `reveal-mode'.")

(define-minor-mode reveal-mode
  "Show text that is folded behind an ellipsis for as long as point is in it."
  :lighter (global-reveal-mode nil " Reveal")
  :keymap reveal-mode-map
  (if (not reveal-mode)
      (progn (kill-local-variable 'search-invisible)
             (remove-hook 'post-command-hook #'reveal-post-command t))
    (setq-local search-invisible t)
    (add-hook 'post-command-hook #'reveal-post-command nil t)))

(define-minor-mode global-reveal-mode
  "Do what `reveal-mode' does in every buffer."
  :global t
  (setq-default search-invisible (if global-reveal-mode t 'open))
  (funcall (if global-reveal-mode #'add-hook #'remove-hook) 'post-command-hook #'reveal-post-command))

(provide 'reveal)
