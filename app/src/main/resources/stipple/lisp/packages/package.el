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

(provide 'package)
