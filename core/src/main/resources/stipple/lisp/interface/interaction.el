;;; interaction.el --- Commands, and asking the user for Lisp values  -*- lexical-binding: t -*-

(defvar non-essential nil
  "Non-nil while doing something for which the user should not be disturbed.")

(defun command-modes (command)
  "Return the modes that COMMAND is declared to be meant for."
  (or (and (symbolp command) (get command 'command-modes)) (cddr (interactive-form command))))

(defun set-variable (variable value &optional make-local)
  "Set VARIABLE to VALUE; with MAKE-LOCAL, a prefix argument, in this buffer alone."
  (interactive
   (let ((name (intern (completing-read "Set variable: " obarray #'boundp t))))
     (list name (read--expression (format "Set %s to value: " name)) current-prefix-arg)))
  (set (if make-local (make-local-variable variable) variable) value))

(defun edit-and-eval-command (prompt form)
  "Let the user edit FORM after PROMPT, and evaluate the result."
  (eval (read-from-minibuffer prompt (prin1-to-string form) read-expression-map t) t))
