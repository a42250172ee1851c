;;; json.el --- JSON files  -*- lexical-binding: t -*-

;; `json-read', `json-encode' and their options are built in.

(defun json-read-file (file)
  "Return the first JSON value in FILE."
  (with-temp-buffer
    (insert-file-contents file)
    (json-read)))

(provide 'json)
