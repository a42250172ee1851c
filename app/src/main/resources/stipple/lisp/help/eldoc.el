;;; eldoc.el --- A line of help about what is at point  -*- lexical-binding: t -*-

(defvar eldoc-documentation-strategy #'eldoc-documentation-default
  "The function that gives the help for what is at point.  It returns the text, or shows it and returns t.")

(defvaralias 'eldoc-documentation-function 'eldoc-documentation-strategy)

(defvar eldoc-echo-area-use-multiline-p t
  "How much of the echo area help may take: nil for one line, a number of lines, a fraction of the frame, or else
what `max-mini-window-height' allows.")

(defvar eldoc-echo-area-display-truncation-message t
  "Non-nil says where the rest is when help is too long for the echo area.")

(defvar eldoc-echo-area-prefer-doc-buffer nil
  "Non-nil keeps help out of the echo area while a window shows its buffer; `maybe' only if it would not fit.")

(defvar eldoc-print-after-edit nil
  "Non-nil shows help only after the buffer has been edited, and not after mere motion.")

(defvar eldoc-display-functions '(eldoc-display-in-echo-area eldoc-display-in-buffer)
  "Functions that show help.  Each gets a list of (TEXT . PROPERTIES), and whether the user asked for it.")

(defvar eldoc-message-function #'eldoc-minibuffer-message
  "The function that shows help.  It is called as `message' is.")

(defvar eldoc-last-message nil
  "The help that was last shown, or nil.")

(defvar eldoc--quiet-commands nil
  "The commands after which no help is shown.")

(defvar eldoc--request (list nil)
  "The latest request for help, a list of whether the user made it.  Answers to earlier ones are dropped.")

(defvar eldoc--doc-buffer nil
  "The buffer that has the latest help in full, or nil.")

(defvar-local eldoc-mode-line-string nil
  "The help that the mode line shows while the minibuffer is in use.")
(put 'eldoc-mode-line-string 'risky-local-variable t)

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

(defun eldoc-minibuffer-message (format &rest arguments)
  "As `message' with FORMAT and ARGUMENTS; but from the minibuffer, use the mode line of the window that it serves."
  (if-let ((window (and (minibufferp) (minibuffer-selected-window))))
      (let ((entry '(eldoc-mode-line-string (" " eldoc-mode-line-string " "))))
        (add-hook 'minibuffer-exit-hook (lambda () (eldoc-minibuffer-message nil)) nil t)
        (with-current-buffer (window-buffer window)
          (setq eldoc-mode-line-string (and format (apply #'format-message format arguments)))
          (when (and (consp mode-line-format) (not (member entry mode-line-format)))
            (setq mode-line-format (list "" entry mode-line-format)))
          (force-mode-line-update)))
    (apply #'message format arguments)))

(defun eldoc-message (&optional text)
  "Show TEXT as help, without logging it, and return it.  Nil takes the last help away."
  (let ((message-log-max nil))
    (cond (text (funcall eldoc-message-function "%s" text))
          (eldoc-last-message (funcall eldoc-message-function nil))))
  (setq eldoc-last-message text))

(defun eldoc-display-message-no-interference-p ()
  "Return non-nil if help would hide no other message, and no keyboard macro is running."
  (and (not executing-kbd-macro) (member (current-message) (list nil eldoc-last-message)) t))

(defun eldoc-display-message-p ()
  "Return non-nil if this is a time to show help: between commands, and after one that wants it."
  (and (eldoc-display-message-no-interference-p) (not (memq last-command eldoc--quiet-commands))))

(defun eldoc-pre-command-refresh-echo-area ()
  "Show the last help again if the coming command wants help, so that it does not flicker; else forget it."
  (when eldoc-last-message
    (if (and (eldoc-display-message-no-interference-p) (not (memq this-command eldoc--quiet-commands)))
        (eldoc-message eldoc-last-message)
      (setq eldoc-last-message nil))))

;;; Showing the answers

(defun eldoc--text (answers)
  "Return ANSWERS, each of them (TEXT . PROPERTIES), as one string."
  (mapconcat (lambda (answer)
               (if-let ((thing (plist-get (cdr answer) :thing)))
                   (concat (propertize (format "%s" thing) 'face (plist-get (cdr answer) :face)) ": " (car answer))
                 (car answer)))
             answers "\n"))

(defun eldoc--room ()
  "Return how many lines of the echo area help may take."
  (let ((most (cond ((not eldoc-echo-area-use-multiline-p) 1)
                    ((numberp eldoc-echo-area-use-multiline-p) eldoc-echo-area-use-multiline-p)
                    (t (or max-mini-window-height 1)))))
    (max 1 (if (floatp most) (truncate (* most (frame-height))) most))))

(defun eldoc-display-in-echo-area (answers asked)
  "Show as much of ANSWERS in the echo area as there is room for, unless that would hide another message.
If the user ASKED, a window shows them instead."
  (when (and (not asked) (member (current-message) (list nil eldoc-last-message)))
    (let* ((lines (split-string (eldoc--text answers) "\n"))
           (room (eldoc--room))
           (fits (<= (length lines) room)))
      (eldoc-message
       (cond ((not answers) nil)
             ((and eldoc-echo-area-prefer-doc-buffer (buffer-live-p eldoc--doc-buffer) (get-buffer-window eldoc--doc-buffer)
                   (not (and fits (eq eldoc-echo-area-prefer-doc-buffer 'maybe))))
              nil)
             ((= room 1) (truncate-string-to-width (car lines) (1- (frame-width))))
             ((or fits (not eldoc-echo-area-display-truncation-message)) (string-join (seq-take lines room) "\n"))
             (t (concat (string-join (seq-take lines (1- room)) "\n") "\n(M-x eldoc-doc-buffer shows the rest)")))))))

(defun eldoc-display-in-buffer (answers asked)
  "Put ANSWERS in the buffer of `eldoc-doc-buffer', and show that if the user ASKED."
  (when answers
    (unless (buffer-live-p eldoc--doc-buffer)
      (setq eldoc--doc-buffer (get-buffer-create " *eldoc*"))
      (with-current-buffer eldoc--doc-buffer (special-mode)))
    (with-current-buffer eldoc--doc-buffer
      (with-silent-modifications
        (erase-buffer)
        (save-excursion (insert (eldoc--text answers)))))
    (when asked (eldoc-doc-buffer))))

(defun eldoc-doc-buffer ()
  "Show the buffer that has the latest help in full."
  (interactive)
  (unless (buffer-live-p eldoc--doc-buffer)
    (user-error "There has been no help to show yet"))
  (with-current-buffer eldoc--doc-buffer
    (rename-buffer "*eldoc*" t)
    (display-buffer (current-buffer))))

;;; Gathering the answers

(defun eldoc--gather (choose &optional first-only)
  "Ask `eldoc-documentation-functions', or with FIRST-ONLY stop at one that has help, and return t.
As each answer comes, show what CHOOSE makes of those so far, in the functions' order, and of whether more are awaited.
It returns `wait' to show nothing yet."
  (let* ((request eldoc--request)
         (origin (current-buffer))
         (asking t)
         (slots nil)
         (show (lambda ()
                 (let* ((answers (reverse (mapcar #'car slots)))
                        (chosen (funcall choose (seq-filter #'consp answers) (memq 'awaited answers))))
                   (when (and (listp chosen) (not asking) (eq request eldoc--request) (buffer-live-p origin))
                     (with-current-buffer origin
                       (run-hook-with-args 'eldoc-display-functions chosen (car request)))))))
         (ask (lambda (function)
                (let* ((slot (car (push (list 'awaited) slots)))
                       (take (lambda (text &rest properties)
                               (setcar slot (and (stringp text) (not (equal text "")) (cons text properties)))
                               (funcall show)))
                       (result (funcall function take)))
                  (when (or (stringp result) (and (not result) (eq (car slot) 'awaited)))
                    (funcall take result))
                  (and first-only result)))))
    (unless (run-hook-wrapped 'eldoc-documentation-functions ask)
      (when (derived-mode-p 'emacs-lisp-mode)
        (funcall ask (lambda (_) (eldoc--lisp-hint)))))
    (setq asking nil)
    (funcall show)
    t))

(defun eldoc-documentation-default ()
  "Show the help of the first of `eldoc-documentation-functions' that has some, or else that for Lisp code."
  (eldoc--gather (lambda (answers awaited) (if awaited 'wait answers)) t))

(defun eldoc-documentation-compose ()
  "Show the help of all `eldoc-documentation-functions' together, once all have answered."
  (eldoc--gather (lambda (answers awaited) (if awaited 'wait answers))))

(defun eldoc-documentation-compose-eagerly ()
  "Show the help of all `eldoc-documentation-functions' together, as their answers come."
  (eldoc--gather (lambda (answers awaited) (or answers (and awaited 'wait)))))

(defun eldoc-documentation-enthusiast ()
  "Ask all `eldoc-documentation-functions', and show the help of the earliest in that list that has answered."
  (eldoc--gather (lambda (answers awaited) (or (seq-take answers 1) (and awaited 'wait)))))

(defun eldoc-print-current-symbol-info (&optional asked)
  "Show the help for what is at point; if the user ASKED, in a window.  Return what the echo area got at once."
  (interactive '(t))
  (setq eldoc--request (list asked))
  (let ((answer (funcall (or eldoc-documentation-strategy #'eldoc-documentation-default))))
    (when (string-or-null-p answer)
      (run-hook-with-args 'eldoc-display-functions (and answer (list (list answer))) asked)))
  eldoc-last-message)

(defalias 'eldoc #'eldoc-print-current-symbol-info)

;;; The mode

(defun eldoc--on-idle ()
  "Show help, if this buffer and the last command want it."
  (when (and eldoc-mode (eldoc-display-message-p)
             (not (and eldoc-print-after-edit (eql eldoc--edits-seen (buffer-chars-modified-tick)))))
    (setq eldoc--edits-seen (buffer-chars-modified-tick))
    (with-demoted-errors "Error in eldoc: %S" (eldoc-print-current-symbol-info))))

;;;###preloaded
(provide 'eldoc)
