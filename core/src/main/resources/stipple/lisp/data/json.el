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

(defun json-new-object ()
  "Return an empty object of the kind that `json-object-type' names."
  (and (eq json-object-type 'hash-table) (make-hash-table :test #'equal)))

(defun json-add-to-object (object key value)
  "Return OBJECT with VALUE under the string KEY, as `json-object-type' and `json-key-type' say."
  (let ((key (pcase (or json-key-type (alist-get json-object-type '((alist . symbol) (plist . keyword))))
               ('symbol (intern key))
               ('keyword (intern (concat ":" key)))
               (_ key))))
    (pcase json-object-type
      ('hash-table (puthash key value object) object)
      ('plist (cons key (cons value object)))
      (_ (cons (cons key value) object)))))

(defun json-join (strings separator)
  "Return STRINGS joined by SEPARATOR."
  (string-join strings separator))

(defun json-peek ()
  "Return the character after point, or 0 at the end."
  (following-char))

(defun json-advance (&optional count)
  "Move over COUNT characters, or one."
  (forward-char count))

(defun json-pop ()
  "Move over the character after point, and return it."
  (when (eobp) (signal 'json-end-of-file nil))
  (prog1 (json-peek) (json-advance)))

(defun json-skip-whitespace ()
  "Move over the white space after point."
  (skip-chars-forward " \t\r\n"))

(provide 'json)
