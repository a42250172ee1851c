;;; help-mode.el --- Links in help buffers  -*- lexical-binding: t -*-

;; The mode and its history are in Java.

(defvar help-back-label "[back]"
  "The text of the link to the previous page of help.")

(defvar help-forward-label "[forward]"
  "The text of the link to the next page of help.")

(define-button-type 'help-xref 'follow-link t 'action #'help-button-action)

(define-button-type 'help-back :supertype 'help-xref 'help-function #'help-xref-go-back
  'help-echo "Show the previous page")

(define-button-type 'help-forward :supertype 'help-xref 'help-function #'help-xref-go-forward
  'help-echo "Show the next page")

(defun help-button-action (button)
  "Call the `help-function' of BUTTON with its `help-args'."
  (help-do-xref nil (button-get button 'help-function) (button-get button 'help-args)))

(defun help-do-xref (_position function arguments)
  "Call FUNCTION with ARGUMENTS, so that any page of help that it makes replaces this one."
  (let ((help-xref-following t))
    (apply function arguments)))

(defun help-xref-button (group type &rest arguments)
  "Make GROUP of the last match a link of TYPE, whose function gets ARGUMENTS, unless it is a button already."
  (unless (button-at (match-beginning group))
    (make-text-button (match-beginning group) (match-end group) 'type type 'help-args arguments)))

(defun help-insert-xref-button (label type &rest arguments)
  "Insert LABEL as a link of TYPE, whose function gets ARGUMENTS."
  (insert-text-button label 'type type 'help-args arguments))

(defun help-insert-string (text)
  "Make TEXT the page in the help buffer."
  (help-setup-xref (list #'help-insert-string text) nil)
  (with-current-buffer (help-buffer)
    (let ((inhibit-read-only t))
      (erase-buffer)
      (insert text))))

(provide 'help-mode)
