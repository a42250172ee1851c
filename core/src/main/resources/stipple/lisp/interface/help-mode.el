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

(defun help-bookmark-make-record ()
  "Return the record of a bookmark for this page of help."
  (unless help-xref-stack-item
    (user-error "This page cannot be made anew, so it cannot have a bookmark"))
  `((help-fn . ,(car help-xref-stack-item))
    (help-args ,@(mapcar (lambda (argument) (unless (bufferp argument) argument)) (cdr help-xref-stack-item)))
    (position . ,(point))
    (handler . help-bookmark-jump)))

(defun help-bookmark-jump (bookmark)
  "Show the page of help that BOOKMARK is for, and make its buffer current."
  (apply (bookmark-prop-get bookmark 'help-fn) (bookmark-prop-get bookmark 'help-args))
  (set-buffer (help-buffer))
  (goto-char (bookmark-prop-get bookmark 'position)))

(provide 'help-mode)
