;;; files.el --- Files' attributes and names  -*- lexical-binding: t -*-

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

(defun shell-quote-wildcard-pattern (pattern)
  "Return PATTERN quoted for the shell, but with its wildcards still working."
  (replace-regexp-in-string "[][:alnum:]*?[!^./_-]+\\|\\(.\\|\n\\)"
                            (lambda (text) (if (match-beginning 1) (shell-quote-argument text) text))
                            pattern t t))

(defun get-free-disk-space (directory)
  "Return the free space on the file system of DIRECTORY as text, or nil if it is not known."
  (let ((free (nth 2 (file-system-info directory))))
    (and free (file-size-human-readable-iec free))))

(defun kill-buffer-ask (buffer)
  "Kill BUFFER if the user agrees."
  (when (yes-or-no-p (format "Buffer %s %s.  Kill? " (buffer-name buffer)
                             (if (buffer-modified-p buffer) "HAS BEEN EDITED" "is unmodified")))
    (kill-buffer buffer)))

(defun prune-directory-list (directories &optional keep reject)
  "Return those of DIRECTORIES that exist or are in KEEP, and are not in REJECT."
  (seq-filter (lambda (directory)
                (and (not (member directory reject)) (or (member directory keep) (file-directory-p directory))))
              directories))

(provide 'files)

(defvar-local list-buffers-directory nil "What the list of buffers shows as the file of a buffer that has none.")

(defun locate-file-internal (name path &optional suffixes predicate)
  "Look for NAME with one of SUFFIXES in the directories PATH, as `locate-file' does with PREDICATE."
  (locate-file name path suffixes predicate))
