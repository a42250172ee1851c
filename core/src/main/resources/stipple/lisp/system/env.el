;;; env.el --- Environment variables in file names  -*- lexical-binding: t -*-

(defun substitute-env-in-file-name (file)
  "Return FILE with the values of the environment variables that it names and that are set."
  (substitute-env-vars file t))

;;;###preloaded
(provide 'env)
