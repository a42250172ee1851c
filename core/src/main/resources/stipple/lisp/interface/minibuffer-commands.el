;;; minibuffer-commands.el --- Commands that reach out of the minibuffer, and what M-x offers  -*- lexical-binding: t -*-

(defmacro with-minibuffer-selected-window (&rest body)
  "Evaluate BODY in the window from which the minibuffer was entered, if there is one."
  (declare (indent 0))
  (let ((window (make-symbol "window")))
    `(when-let ((,window (minibuffer-selected-window)))
       (with-selected-window ,window ,@body))))

(defun minibuffer-recenter-top-bottom (&optional line)
  "Do `recenter-top-bottom' with LINE in the window from which the minibuffer was entered."
  (interactive "P")
  (with-minibuffer-selected-window (recenter-top-bottom line)))

(defun minibuffer-scroll-up-command (&optional lines)
  "Scroll the window from which the minibuffer was entered up by LINES, or by a page."
  (interactive "^P")
  (with-minibuffer-selected-window (scroll-up-command lines)))

(defun minibuffer-scroll-down-command (&optional lines)
  "Scroll the window from which the minibuffer was entered down by LINES, or by a page."
  (interactive "^P")
  (with-minibuffer-selected-window (scroll-down-command lines)))

(defun minibuffer-scroll-other-window (&optional lines)
  "Do `scroll-other-window' with LINES as the window from which the minibuffer was entered would."
  (interactive "P")
  (with-minibuffer-selected-window (scroll-other-window lines)))

(defun minibuffer-scroll-other-window-down (&optional lines)
  "Do `scroll-other-window-down' with LINES as the window from which the minibuffer was entered would."
  (interactive "^P")
  (with-minibuffer-selected-window (scroll-other-window-down lines)))

(defun self-insert-and-exit ()
  "Insert the character typed, and accept the text of the minibuffer."
  (interactive)
  (self-insert-command 1)
  (exit-minibuffer))

(defun minibuffer-prompt-width ()
  "Return how many columns the prompt of this minibuffer takes, or 0 in another buffer."
  (string-width (buffer-substring (point-min) (minibuffer-prompt-end))))

(defun minibuffer-completion-contents ()
  "Return the text of the minibuffer between its prompt and point."
  (buffer-substring (minibuffer-prompt-end) (point)))

(defun minibuffer-maybe-quote-filename (name)
  "Return the file NAME as it must be typed in the minibuffer, where a dollar sign starts a variable."
  (if (string-prefix-p "/:" name) name (string-replace "$" "$$" name)))

(defun command-completion-with-modes-p (modes buffer)
  "Return t if one of MODES, major or minor, is in effect in BUFFER."
  (with-current-buffer buffer
    (and (or (apply #'derived-mode-p modes) (seq-some (lambda (mode) (and (boundp mode) (symbol-value mode))) modes)) t)))

(defun command-completion-using-modes-p (command buffer)
  "Return t if COMMAND is meant for a mode that is in effect in BUFFER."
  (command-completion-with-modes-p (command-modes command) buffer))

(defun command-completion-default-include-p (command buffer)
  "Return non-nil unless COMMAND has declared itself of no use in BUFFER.  It serves as `read-extended-command-predicate'."
  (if-let ((test (get command 'completion-predicate)))
      (funcall test command buffer)
    (or (not (command-modes command)) (command-completion-using-modes-p command buffer))))

(provide 'minibuffer)
