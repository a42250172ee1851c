;;; package.el --- Packages as Lisp sees them  -*- lexical-binding: t -*-

;; The class Description reads and writes these slots by position.
(cl-defstruct (package-desc (:constructor package-desc-create))
  "One version of a package, in an archive or installed."
  name version (summary "") reqs kind archive dir extras signed)

(defun package-desc-full-name (desc)
  "Return NAME-VERSION for the description DESC."
  (format "%s-%s" (package-desc-name desc) (package-version-join (package-desc-version desc))))

(defun package-list-packages-no-fetch ()
  "List the packages without fetching the archives' lists."
  (interactive)
  (list-packages t))

(defun package-get-version ()
  "Return the version of the package that is being loaded, as a string, or nil."
  (when-let ((file (or load-file-name buffer-file-name)))
    (let ((folder (file-name-directory file)))
      (if (string-match "-\\([0-9][^/-]*\\)/\\'" folder)
          (match-string 1 folder)
        (and (file-readable-p file) (lm-version file))))))

(defun package--save-selection ()
  "Save `package-selected-packages' for later sessions."
  (cond ((not user-init-file))
        (after-init-time (customize-save-variable 'package-selected-packages package-selected-packages))
        ;; Saving in the midst of the init file would drop the settings that it has yet to reach.
        (t (let ((selected package-selected-packages))
             (add-hook 'after-init-hook
                       (lambda ()
                         (setq package-selected-packages (seq-union selected package-selected-packages))
                         (package--save-selection)))))))

(provide 'package)
