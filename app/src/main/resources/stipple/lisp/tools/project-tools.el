;;; project-tools.el --- Starting other tools in a project's root  -*- lexical-binding: t -*-

(defvar project-compilation-buffer-name-function nil
  "The `compilation-buffer-name-function' for `project-compile', such as `project-prefixed-buffer-name'; or nil.")

(defvar compilation-buffer-name-function)
(defvar eshell-buffer-name)

(defun project-dired ()
  "List the project's root in Dired."
  (interactive)
  (dired (project-root (project-current t))))

(defun project-find-dir ()
  "List a directory of the project in Dired, chosen by a few letters of its name."
  (interactive)
  (dired (project--read-directory)))

(defun project-vc-dir ()
  "Show the state of the project's files under version control."
  (interactive)
  (vc-dir (project-root (project-current t))))

(defun project-compile ()
  "Run `compile' in the project's root."
  (interactive)
  (let ((compilation-buffer-name-function
         (or project-compilation-buffer-name-function compilation-buffer-name-function)))
    (project--call-in-root #'compile)))

(defun project-shell ()
  "Switch to the shell in the project's root, starting it if need be.  With a prefix argument, start another."
  (interactive)
  (let* ((default-directory (project-root (project-current t)))
         (name (project-prefixed-buffer-name "shell")))
    (shell (if current-prefix-arg (generate-new-buffer-name name) name))))

(defun project-eshell ()
  "Switch to the Eshell in the project's root, starting it if need be.  With a prefix argument, start another."
  (interactive)
  (let* ((default-directory (project-root (project-current t)))
         (eshell-buffer-name (project-prefixed-buffer-name "eshell")))
    (eshell current-prefix-arg)))

(defun project-list-buffers (&optional only-files)
  "List the project's buffers; with ONLY-FILES, a prefix argument, those that visit files."
  (interactive "P")
  (let ((project (project-current t)))
    (display-buffer (list-buffers-noselect only-files (lambda () (project-buffers project))))))
