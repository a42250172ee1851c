;;; system-extras.el --- About the process, its machine and its files  -*- lexical-binding: t -*-

(defun system-extras--fields (file separator)
  "Return the lines of FILE, each split at SEPARATOR."
  (with-temp-buffer
    (insert-file-contents file)
    (mapcar (lambda (line) (split-string line separator)) (string-lines (buffer-string) t))))

(defun load-average (&optional as-floats)
  "Return the machine's load over 1, 5 and 15 minutes: in hundredths, or AS-FLOATS."
  (mapcar (lambda (text) (if as-floats (float (string-to-number text)) (round (* 100 (string-to-number text)))))
          (seq-take (car (system-extras--fields "/proc/loadavg" " ")) 3)))

(defun system-users ()
  "Return the names of the machine's users."
  (mapcar #'car (system-extras--fields "/etc/passwd" ":")))

(defun system-groups ()
  "Return the names of the machine's groups."
  (mapcar #'car (system-extras--fields "/etc/group" ":")))

(defun emacs-uptime (&optional format)
  "Return for how long the editor has run, as `format-seconds' writes it with FORMAT."
  (interactive)
  (let ((text (format-seconds (or format "%Y, %D, %H, %M, %z%S") (time-convert (time-since before-init-time) 'integer))))
    (if (called-interactively-p 'interactive) (message "%s" text) text)))

(defun file-attribute-collect (attributes &rest names)
  "Return those of a file's ATTRIBUTES that NAMES, such as `size' and `modes', stand for."
  (mapcar (lambda (name)
            (let ((accessor (intern (format "file-attribute-%s" name))))
              (if (fboundp accessor) (funcall accessor attributes) (error "Wrong attribute name `%S'" name))))
          names))

(defun file-attributes-lessp (a b)
  "Return t if A sorts before B; each is an entry from `directory-files-and-attributes'."
  (string< (car a) (car b)))

(defun file-ownership-preserved-p (file &optional group)
  "Return t if FILE would have the same owner, and with GROUP the same group, were it made anew."
  (let ((attributes (file-attributes file 'integer)))
    (or (null attributes)
        (and (= (file-attribute-user-id attributes) (user-uid))
             (or (not group) (= (file-attribute-group-id attributes) (group-gid)))))))

(defun file-size-human-readable-iec (size)
  "Return SIZE, in bytes, as text with a unit such as KiB."
  (file-size-human-readable size 'iec " "))

(defun file-backup-file-names (file)
  "Return the names of the backups of FILE, the newest first."
  (let ((plain (file-name-sans-versions (make-backup-file-name (expand-file-name file)))))
    (sort (directory-files (file-name-directory plain) t
                           (concat "\\`" (regexp-quote (file-name-nondirectory plain)) "\\(?:\\.~[0-9]+\\)?~\\'"))
          #'file-newer-than-file-p)))

(defun unhandled-file-name-directory (file)
  "Return FILE as the name of a directory that a subprocess can use."
  (file-name-as-directory file))

(defun substitute-env-in-file-name (file)
  "Return FILE with the values of the environment variables that it names and that are set."
  (substitute-env-vars file t))

(defun shell-quote-wildcard-pattern (pattern)
  "Return PATTERN quoted for the shell, but with its wildcards still working."
  (replace-regexp-in-string "[][:alnum:]*?[!^./_-]+\\|\\(.\\|\n\\)"
                            (lambda (text) (if (match-beginning 1) (shell-quote-argument text) text))
                            pattern t t))

(defun normal-top-level-add-subdirs-to-load-path ()
  "Add the directories under `default-directory' to `load-path', but not hidden ones or those with a .nosearch file."
  (dolist (directory (directory-files default-directory t "\\`[[:alnum:]]"))
    (when (and (file-directory-p directory) (not (file-exists-p (expand-file-name ".nosearch" directory))))
      (add-to-list 'load-path directory t)
      (unless (file-symlink-p directory)
        (let ((default-directory (file-name-as-directory directory)))
          (normal-top-level-add-subdirs-to-load-path))))))

(defun executable-make-buffer-file-executable-if-script-p ()
  "If this buffer starts with #!, let those who may read its file run it."
  (when (and buffer-file-name
             (save-restriction (widen) (equal (buffer-substring 1 (min 3 (point-max))) "#!")))
    (let ((modes (file-modes buffer-file-name)))
      (when (zerop (logand modes #o111))
        (set-file-modes buffer-file-name (logior modes (ash (logand modes #o444) -2)))))))

(defun terminal-coding-system (&optional _terminal)
  "Return the coding system of what is sent to the terminal, which is always UTF-8."
  'utf-8-unix)

(defun keyboard-coding-system (&optional _terminal)
  "Return the coding system of what the terminal sends, which is always UTF-8."
  'utf-8-unix)

(defun emacs-init-time (&optional format)
  "Return how long start-up took, as the string FORMAT makes of the seconds."
  (format (or format "%f seconds") (float-time (time-subtract after-init-time before-init-time))))

(provide 'system-extras)
