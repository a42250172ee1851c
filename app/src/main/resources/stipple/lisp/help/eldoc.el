;;; eldoc.el --- A line of help about what is at point  -*- lexical-binding: t -*-

(defvar eldoc-idle-delay 0.5
  "For how many seconds the editor must be idle before `eldoc-mode' shows its help.")

(defvar eldoc-documentation-functions nil
  "Functions that describe what is at point.  Each returns a string or nil, or gives the string to its argument.")

(defvar eldoc-documentation-strategy #'eldoc-documentation-default
  "The function that gives the help for what is at point.  It returns the text, or shows it and returns t.")

(defvaralias 'eldoc-documentation-function 'eldoc-documentation-strategy)

(defvar eldoc-echo-area-use-multiline-p t
  "Whether help may take several lines of the echo area: t, nil, or the most lines.")

(defvar eldoc-minor-mode-string " ElDoc"
  "What the mode line shows while `eldoc-mode' is on.")

(defvar eldoc-message-function #'message
  "The function that shows help.  It is called as `message' is.")

(defvar eldoc-last-message nil
  "The help that was last shown, or nil.")

(defvar eldoc--quiet-commands nil
  "The commands after which no help is shown.")

(defvar eldoc--timer nil
  "The idle timer of `eldoc-mode', once that has been on.")

(defun eldoc-remove-command (&rest commands)
  "Show no help after COMMANDS, which are symbols or their names."
  (dolist (command commands) (add-to-list 'eldoc--quiet-commands (intern (format "%s" command)))))

(defun eldoc-add-command (&rest commands)
  "Show help after COMMANDS, as it is after any that `eldoc-remove-command' has not named."
  (dolist (command commands)
    (setq eldoc--quiet-commands (remq (intern (format "%s" command)) eldoc--quiet-commands))))

(defun eldoc-add-command-completions (&rest prefixes)
  "As `eldoc-add-command', for the commands whose names start with PREFIXES."
  (dolist (prefix prefixes)
    (apply #'eldoc-add-command (all-completions prefix eldoc--quiet-commands))))

(defun eldoc-remove-command-completions (&rest prefixes)
  "As `eldoc-remove-command', for the commands whose names start with PREFIXES."
  (dolist (prefix prefixes)
    (apply #'eldoc-remove-command (all-completions prefix obarray #'commandp))))

(defun eldoc-message (&optional text)
  "Show TEXT as help, without logging it, and return it.  Nil takes the last help away."
  (let ((message-log-max nil))
    (cond (text (funcall eldoc-message-function "%s" (eldoc--fit text)))
          (eldoc-last-message (funcall eldoc-message-function nil))))
  (setq eldoc-last-message text))

(defun eldoc--fit (text)
  "Return as many lines of TEXT as `eldoc-echo-area-use-multiline-p' allows."
  (let ((most (or eldoc-echo-area-use-multiline-p 1)))
    (if (integerp most) (string-join (seq-take (split-string text "\n") most) "\n") text)))

(defun eldoc--offer (text &rest _details)
  "Show TEXT if it is a string, unless that would hide a message other than help."
  (when (and (stringp text) (member (current-message) (list nil (eldoc--fit (or eldoc-last-message "")))))
    (eldoc-message text)))

(defun eldoc-documentation-default ()
  "Give the help of the first of `eldoc-documentation-functions' that has some, or else that for Lisp code."
  (or (run-hook-with-args-until-success 'eldoc-documentation-functions #'eldoc--offer)
      (and (derived-mode-p 'emacs-lisp-mode) (eldoc--lisp-hint))))

(defun eldoc-documentation-compose ()
  "Show the help of all `eldoc-documentation-functions', each on its own line, as their answers come."
  (let (answers)
    (run-hook-wrapped
     'eldoc-documentation-functions
     (lambda (function)
       (let* ((answer (car (push (list nil) answers)))
              (take (lambda (text &rest _details)
                      (when (stringp text)
                        (setcar answer text)
                        (eldoc--offer (string-join (reverse (delq nil (mapcar #'car answers))) "\n"))))))
         (funcall take (funcall function take))
         nil)))
    t))

(defalias 'eldoc-documentation-compose-eagerly #'eldoc-documentation-compose)

(defun eldoc-print-current-symbol-info ()
  "Show the help for what is at point, unless there is a message.  Return it, if it is at hand at once."
  (interactive)
  (eldoc--offer (funcall (or eldoc-documentation-strategy #'eldoc-documentation-default))))

(defalias 'eldoc #'eldoc-print-current-symbol-info)

(defun eldoc--on-idle ()
  "Show help, if this buffer and the last command want it."
  (when (and eldoc-mode (not (memq last-command eldoc--quiet-commands)))
    (eldoc-print-current-symbol-info)))

(define-minor-mode eldoc-mode
  "After a pause, show a line of help about what is at point."
  :lighter eldoc-minor-mode-string
  (when (and eldoc-mode (not eldoc--timer))
    (setq eldoc--timer (run-with-idle-timer eldoc-idle-delay t #'eldoc--on-idle))))

(defun turn-on-eldoc-mode ()
  "Turn on `eldoc-mode' if this buffer has help to give."
  (when (or eldoc-documentation-functions
            (not (memq eldoc-documentation-strategy '(nil eldoc-documentation-default eldoc-documentation-compose)))
            (derived-mode-p 'emacs-lisp-mode))
    (eldoc-mode 1)))

(define-globalized-minor-mode global-eldoc-mode eldoc-mode turn-on-eldoc-mode)

;;;###preloaded
(provide 'eldoc)
