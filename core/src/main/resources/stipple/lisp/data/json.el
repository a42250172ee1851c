;;; json.el --- JSON files  -*- lexical-binding: t -*-

;; `json-read', `json-encode' and their options are built in.

(defun json-read-file (file)
  "Return the first JSON value in FILE."
  (with-temp-buffer
    (insert-file-contents file)
    (json-read)))

(defun json-pretty-print-ordered (start end &optional minimize)
  "Like `json-pretty-print' from START to END with MINIMIZE, but sort each object's keys."
  (interactive "r\nP")
  (let ((json-encoding-object-sort-predicate #'string<))
    (json-pretty-print start end minimize)))

(defun json-pretty-print-buffer-ordered (&optional minimize)
  "Like `json-pretty-print-buffer' with MINIMIZE, but sort each object's keys."
  (interactive "P")
  (json-pretty-print-ordered (point-min) (point-max) minimize))

(provide 'json)
