;;; machine.el --- The machine, its users, and for how long the editor has run  -*- lexical-binding: t -*-

(defun machine--fields (file separator)
  "Return the lines of FILE, each split at SEPARATOR."
  (with-temp-buffer
    (insert-file-contents file)
    (mapcar (lambda (line) (split-string line separator)) (string-lines (buffer-string) t))))

(defun load-average (&optional as-floats)
  "Return the machine's load over 1, 5 and 15 minutes: in hundredths, or AS-FLOATS."
  (mapcar (lambda (text) (if as-floats (float (string-to-number text)) (round (* 100 (string-to-number text)))))
          (seq-take (car (machine--fields "/proc/loadavg" " ")) 3)))

(defun system-users ()
  "Return the names of the machine's users."
  (mapcar #'car (machine--fields "/etc/passwd" ":")))

(defun system-groups ()
  "Return the names of the machine's groups."
  (mapcar #'car (machine--fields "/etc/group" ":")))

(defvar user-mail-address (or (getenv "EMAIL") (concat (user-login-name) "@" (system-name)))
  "The user's mail address.")

(defun emacs-uptime (&optional format)
  "Return for how long the editor has run, as `format-seconds' writes it with FORMAT."
  (interactive)
  (let ((text (format-seconds (or format "%Y, %D, %H, %M, %z%S") (time-convert (time-since before-init-time) 'integer))))
    (if (called-interactively-p 'interactive) (message "%s" text) text)))

(defun emacs-init-time (&optional format)
  "Return how long start-up took, as the string FORMAT makes of the seconds."
  (format (or format "%f seconds") (float-time (time-subtract after-init-time before-init-time))))
