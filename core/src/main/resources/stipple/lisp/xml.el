;;; xml.el --- Reading and writing XML  -*- lexical-binding: t -*-

(defun xml-parse-region (&optional start end buffer _parse-dtd _parse-namespaces)
  "Return a list of the root element of the XML from START to END in BUFFER.
An element is (TAG ATTRIBUTES CHILDREN...).  Nothing outside the text is ever read."
  (with-current-buffer (or buffer (current-buffer))
    (internal--parse-xml (buffer-substring-no-properties (or start (point-min)) (or end (point-max))))))

(defun xml-parse-file (file &optional _parse-dtd _parse-namespaces)
  "Return a list of the root element of the XML in FILE."
  (with-temp-buffer
    (insert-file-contents file)
    (xml-parse-region)))

(defun xml--without-blanks (node)
  "Return NODE without the strings of white space that lie between its elements."
  (if (or (stringp node) (seq-every-p #'stringp (cddr node)))
      node
    `(,(car node) ,(cadr node)
      ,@(mapcar #'xml--without-blanks
                (seq-remove (lambda (child) (and (stringp child) (string-blank-p child))) (cddr node))))))

(defun libxml-parse-xml-region (start end &optional _base-url _discard-comments)
  "Return the root element of the XML from START to END, or nil if it is not well formed."
  (ignore-errors (xml--without-blanks (car (xml-parse-region start end)))))

(defalias 'xml-node-name #'car)
(defalias 'xml-node-attributes #'cadr)
(defalias 'xml-node-children #'cddr)

(defun xml-get-children (node tag)
  "Return the children of NODE that have TAG."
  (seq-filter (lambda (child) (equal (car-safe child) tag)) (xml-node-children node)))

(defun xml-get-attribute-or-nil (node name)
  "Return the value of NODE's attribute NAME, or nil."
  (cdr (assoc name (xml-node-attributes node))))

(defun xml-get-attribute (node name)
  "Return the value of NODE's attribute NAME, or an empty string."
  (or (xml-get-attribute-or-nil node name) ""))

(defun xml-escape-string (string &optional _noerror)
  "Return STRING with entities in place of the characters that XML treats specially."
  (replace-regexp-in-string
   "[&<>'\"]"
   (lambda (text) (format "&%s;" (alist-get (aref text 0) '((?& . amp) (?< . lt) (?> . gt) (?' . apos) (?\" . quot)))))
   string t t))

(defun xml-print (nodes &optional indentation)
  "Insert NODES as XML, with each element on a line that starts with INDENTATION."
  (dolist (node nodes)
    (insert (or indentation "") (format "<%s" (car node)))
    (pcase-dolist (`(,name . ,value) (xml-node-attributes node))
      (insert (format " %s=\"%s\"" name (xml-escape-string value))))
    (if (null (xml-node-children node))
        (insert "/>")
      (insert ">")
      (dolist (child (xml-node-children node))
        (if (stringp child)
            (insert (xml-escape-string child))
          (insert "\n")
          (xml-print (list child) (concat indentation "  "))))
      (unless (and (stringp (nth 2 node)) (null (nthcdr 3 node))) (insert "\n" (or indentation "")))
      (insert (format "</%s>" (car node))))))

(provide 'xml)
