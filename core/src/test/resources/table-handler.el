;;; table-handler.el --- Files kept in a hash table  -*- lexical-binding: t -*-

(defvar table-files (make-hash-table :test 'equal) "Each file's (TEXT . SECONDS), by its name.")
(defvar table-clock 1000)

(defun table-put (name text)
  (puthash name (cons text (setq table-clock (1+ table-clock))) table-files))

(defun table-text (name)
  (car (gethash name table-files)))

(defun table-directory-p (name)
  (let ((start (file-name-as-directory name)) found)
    (maphash (lambda (file _) (when (string-prefix-p start file) (setq found t))) table-files)
    found))

(defun table-entries (directory)
  "The names in DIRECTORY, with a slash after those of directories."
  (let ((start (file-name-as-directory directory)) names)
    (maphash (lambda (file _)
               (when (and (string-prefix-p start file) (string-match "[^/]+/?" file (length start)))
                 (push (match-string 0 file) names)))
             table-files)
    (sort (delete-dups names) #'string<)))

(defun table-insert (name &optional visit _from _to replace)
  (when visit (setq buffer-file-name name))
  (let ((text (or (table-text name) (signal 'file-missing (list "Opening input file" name)))))
    (when replace (let (buffer-file-name) (erase-buffer)))
    (let (buffer-file-name) (save-excursion (insert text)))
    (when visit (set-visited-file-modtime))
    (list name (length text))))

(defun table-write (start end name &optional append visit &rest _)
  (table-put name (concat (and append (table-text name))
                          (cond ((stringp start) start) (start (buffer-substring start end)) (t (buffer-string)))))
  (when (eq visit t) (set-visited-file-modtime)))

(defun table-attributes (name &rest _)
  (let ((file (gethash name table-files)))
    (cond (file (let ((time (list 0 (cdr file))))
                  (list nil 1 0 0 time time time (length (car file)) "-rw-r--r--" t (sxhash name) 0)))
          ((table-directory-p name) (list t 1 0 0 '(0 1) '(0 1) '(0 1) 0 "drwxr-xr-x" t (sxhash name) 0)))))

(defun table-handler (operation &rest arguments)
  (let ((name (car arguments)))
    (pcase operation
      ((or 'file-exists-p 'file-readable-p) (and (table-attributes name) t))
      ((or 'file-directory-p 'file-accessible-directory-p) (table-directory-p name))
      ('file-regular-p (and (table-text name) t))
      ('file-writable-p t)
      ('file-truename name)
      ('file-modes (and (table-attributes name) #o644))
      ('file-attributes (table-attributes name))
      ('set-visited-file-modtime (set-visited-file-modtime (nth 5 (table-attributes buffer-file-name))))
      ('verify-visited-file-modtime
       (with-current-buffer (or name (current-buffer))
         (let ((now (nth 5 (table-attributes buffer-file-name))))
           (or (null now) (time-equal-p now (visited-file-modtime))))))
      ('insert-file-contents (apply #'table-insert arguments))
      ('write-region (apply #'table-write arguments))
      ('copy-file (table-put (nth 1 arguments) (table-text name)))
      ('rename-file (table-put (nth 1 arguments) (table-text name)) (remhash name table-files))
      ('delete-file (remhash name table-files))
      ('directory-files (mapcar #'directory-file-name (table-entries name)))
      ('file-name-all-completions (all-completions name (table-entries (nth 1 arguments))))
      ('file-name-completion (try-completion name (table-entries (nth 1 arguments))))
      ('process-file (with-current-buffer (let ((to (car (ensure-list (nth 2 arguments))))) (if (eq to t) (current-buffer) to))
                       (insert "ran " (car (last arguments))))
                     0)
      ((or 'lock-file 'unlock-file 'file-locked-p 'file-symlink-p 'set-file-modes 'unhandled-file-name-directory
           'vc-registered 'file-acl 'set-file-acl 'file-selinux-context 'set-file-selinux-context)
       nil)
      (_ (let ((inhibit-file-name-handlers (cons 'table-handler inhibit-file-name-handlers))
               (inhibit-file-name-operation operation))
           (apply operation arguments))))))

(push '("\\`/table:" . table-handler) file-name-handler-alist)
