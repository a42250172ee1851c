;;; env.el --- Environment variables in file names  -*- lexical-binding: t -*-

(defun substitute-env-in-file-name (file)
  "Return FILE with the values of the environment variables that it names and that are set."
  (substitute-env-vars file t))

(defvar read-envvar-name-history nil "The names that have been given to `read-envvar-name'.")

(defun read-envvar-name (prompt &optional must-match)
  "Ask with PROMPT for the name of an environment variable, which with MUST-MATCH has to be set."
  (completing-read prompt (mapcar (lambda (entry) (substring entry 0 (string-search "=" entry))) process-environment)
                   nil must-match nil 'read-envvar-name-history))

;;;###preloaded
(provide 'env)
