;;; load-paths.el --- Where libraries are looked for  -*- lexical-binding: t -*-

(defun get-load-suffixes ()
  "Return the endings that `load' tries."
  load-suffixes)

(defun normal-top-level-add-subdirs-to-load-path ()
  "Add the directories under `default-directory' to `load-path', but not hidden ones or those with a .nosearch file."
  (dolist (directory (directory-files default-directory t "\\`[[:alnum:]]"))
    (when (and (file-directory-p directory) (not (file-exists-p (expand-file-name ".nosearch" directory))))
      (add-to-list 'load-path directory t)
      (unless (file-symlink-p directory)
        (let ((default-directory (file-name-as-directory directory)))
          (normal-top-level-add-subdirs-to-load-path))))))

(defvar module-file-suffix nil "The ending of the files of dynamic modules: nil, for Stipple loads none.")
