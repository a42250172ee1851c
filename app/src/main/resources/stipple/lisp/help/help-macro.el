;;; help-macro.el --- Commands that offer a choice of help  -*- lexical-binding: t -*-

(defmacro make-help-screen (name prompt text map &optional buffer-name)
  "Define the command NAME, which shows TEXT in BUFFER-NAME, reads a key after PROMPT, and runs its command in MAP."
  (declare (indent defun))
  `(defun ,name ()
     "Show the kinds of help that there are, and give the one that is chosen."
     (interactive)
     (help-macro--choose ,prompt ,text ,map ,buffer-name)))

(defun help-macro--choose (prompt text map buffer-name)
  "Show TEXT in BUFFER-NAME, read a key after PROMPT, and run its command in MAP."
  (let ((command (save-window-excursion
                   (with-help-window (or buffer-name "*Help*")
                     (princ (substitute-command-keys
                             (string-replace "%THIS-KEY%" (key-description (this-command-keys)) text))))
                   (lookup-key map (vector (read-key (concat prompt " ")))))))
    (if (commandp command) (call-interactively command) (ding))))

(provide 'help-macro)
