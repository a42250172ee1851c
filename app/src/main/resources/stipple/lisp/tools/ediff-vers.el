;;; ediff-vers.el --- Ediff on the revisions of a file  -*- lexical-binding: t -*-

(defun ediff-vers--buffer (file prompt default)
  "Ask with PROMPT for a revision of FILE, and return a buffer with it.
No answer means DEFAULT: a revision, or nil for the file as it is now."
  (let ((revision (read-string (format "%s (default %s): " prompt (or default "the file as it is now")) nil nil default)))
    (if (equal revision "") (find-file-noselect file) (vc-find-revision file revision))))

(defun ediff-vers--file (file)
  "Return the absolute name of FILE, or of one that the user names, and its working revision."
  (setq file (expand-file-name (or file (read-file-name "Revisions of file: " nil buffer-file-name t))))
  (cons file (or (and (fboundp 'vc-working-revision) (vc-working-revision file))
                 (user-error "%s is not under version control" file))))

(defun ediff-revision (&optional file startup-hooks)
  "Compare two revisions of FILE, and then call the functions in STARTUP-HOOKS."
  (interactive)
  (let ((file (ediff-vers--file file)))
    (ediff-buffers (ediff-vers--buffer (car file) "Revision A" (cdr file))
                   (ediff-vers--buffer (car file) "Revision B" nil)
                   startup-hooks)))

(defun ediff-merge-revisions (&optional file startup-hooks)
  "Merge two revisions of FILE, and then call the functions in STARTUP-HOOKS."
  (interactive)
  (let ((file (ediff-vers--file file)))
    (ediff-merge-buffers (ediff-vers--buffer (car file) "Revision A" nil)
                         (ediff-vers--buffer (car file) "Revision B" (cdr file))
                         startup-hooks)))

(defun ediff-merge-revisions-with-ancestor (&optional file startup-hooks)
  "Merge two revisions of FILE that come from a third, and then call the functions in STARTUP-HOOKS."
  (interactive)
  (let ((file (ediff-vers--file file)))
    (ediff-merge-buffers-with-ancestor (ediff-vers--buffer (car file) "Revision A" nil)
                                       (ediff-vers--buffer (car file) "Revision B" nil)
                                       (ediff-vers--buffer (car file) "Ancestor" (cdr file))
                                       startup-hooks)))

(provide 'ediff-vers)
