;;; xml.el --- Reading and writing XML  -*- lexical-binding: t -*-

(defun xml-parse-region (&optional start end buffer parse-dtd namespaces)
  "Return a list of the root element of the XML from START to END in BUFFER.
An element is (TAG ATTRIBUTES CHILDREN...).  Nothing outside the text is ever read.
With PARSE-DTD, the document type comes first, as (dtd NAME IDENTIFIERS).
With NAMESPACES, which may be an alist from prefixes to URIs, each name is (URI . LOCAL-NAME);
if it is `symbol-qnames', or starts with that, the two are joined in a symbol."
  (with-current-buffer (or buffer (current-buffer))
    (let* ((text (buffer-substring-no-properties (or start (point-min)) (or end (point-max))))
           (nodes (internal--parse-xml text))
           (joined (eq (or (car-safe namespaces) namespaces) 'symbol-qnames))
           (known (or (if joined (cdr-safe namespaces) (and (consp namespaces) namespaces)) xml-default-ns)))
      (append (and parse-dtd (xml--document-type text))
              (if namespaces (mapcar (lambda (node) (xml--qualified node known joined)) nodes) nodes)))))

(defconst xml-default-ns
  '(("" . "") ("xml" . "http://www.w3.org/XML/1998/namespace") ("xmlns" . "http://www.w3.org/2000/xmlns/"))
  "The namespaces that every XML document knows, each (PREFIX . URI).")

(defun xml--document-type (text)
  "Return a list of the document type that the XML TEXT declares, or nil."
  (save-match-data
    (let ((literal "[ \t\r\n]+\\(\"[^\"]*\"\\|'[^']*'\\)"))
      (when (string-match (concat "\\`\\(?:[ \t\r\n]\\|<\\?[^>]*>\\|<!--\\(?:-?[^-]\\)*-->\\)*"
                                  "<!DOCTYPE[ \t\r\n]+\\([^ \t\r\n>[]+\\)"
                                  "\\(?:[ \t\r\n]+\\(SYSTEM\\|PUBLIC\\)" literal "\\(?:" literal "\\)?\\)?[ \t\r\n]*\\(\\[\\)?")
                          text)
        (when (match-beginning 5) (error "XML: declarations inside a document type cannot be parsed"))
        `((dtd ,(match-string 1 text)
               ,@(and (match-beginning 2)
                      `((,(substring (match-string 3 text) 1 -1)
                         ,@(and (match-beginning 4) (list (substring (match-string 4 text) 1 -1)))
                         ,(intern (downcase (match-string 2 text))))))))))))

(defun xml--split-name (name)
  "Return (PREFIX . LOCAL-NAME) for the symbol NAME.  Without a colon, PREFIX is empty."
  (let* ((text (symbol-name name)) (colon (string-search ":" text)))
    (cond (colon (cons (substring text 0 colon) (substring text (1+ colon))))
          ((equal text "xmlns") (cons text ""))
          (t (cons "" text)))))

(defun xml--qualified (node namespaces joined)
  "Return NODE with its names resolved by NAMESPACES and those that it declares; as symbols if JOINED."
  (if (stringp node)
      node
    (pcase-dolist (`(,name . ,uri) (cadr node))
      (when (equal (car (xml--split-name name)) "xmlns")
        (push (cons (cdr (xml--split-name name)) uri) namespaces)))
    (let ((resolve (lambda (name is-attribute)
                     (pcase-let* ((`(,prefix . ,local) (xml--split-name name))
                                  (uri (or (and (not (and is-attribute (equal prefix ""))) (cdr (assoc prefix namespaces)))
                                           "")))
                       (if (and joined (not (equal prefix "xmlns"))) (intern (concat uri local)) (cons uri local))))))
      `(,(funcall resolve (car node) nil)
        ,(mapcar (lambda (pair) (cons (funcall resolve (car pair) t) (cdr pair))) (cadr node))
        ,@(mapcar (lambda (child) (xml--qualified child namespaces joined)) (cddr node))))))

(defun xml-parse-file (file &optional parse-dtd namespaces)
  "Return a list of the root element of the XML in FILE.  See `xml-parse-region' for PARSE-DTD and NAMESPACES."
  (with-temp-buffer
    (insert-file-contents file)
    (xml-parse-region nil nil nil parse-dtd namespaces)))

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

(define-error 'xml-invalid-character "Invalid XML character")

(defun xml-escape-string (string &optional noerror)
  "Return STRING with entities in place of the characters that XML treats specially.
A character that XML cannot hold is an error, or with NOERROR is left out."
  (let* ((invalid "[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
         (at (string-match-p invalid string)))
    (when (and at (not noerror)) (signal 'xml-invalid-character (list (aref string at) (1+ at))))
    (replace-regexp-in-string
     "[&<>'\"]"
     (lambda (text)
       (format "&%s;" (alist-get (aref text 0) '((?& . amp) (?< . lt) (?> . gt) (?' . apos) (?\" . quot)))))
     (if at (replace-regexp-in-string invalid "" string t t) string) t t)))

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

(defun xml-substitute-numeric-entities (string)
  "Return STRING with each decimal reference, such as &#65;, as its character."
  (and (stringp string)
       (replace-regexp-in-string "&#[0-9]+;" (lambda (found) (string (string-to-number (substring found 2)))) string t t)))

(defun xml-substitute-special (string)
  "Return STRING with XML's own entities and its references to characters as those characters."
  (replace-regexp-in-string
   "&\\(?:#[0-9]+\\|#x[[:xdigit:]]+\\|lt\\|gt\\|amp\\|apos\\|quot\\);"
   (lambda (found)
     (cond ((string-prefix-p "&#x" found) (string (string-to-number (substring found 3) 16)))
           ((string-prefix-p "&#" found) (string (string-to-number (substring found 2))))
           (t (cdr (assoc found '(("&lt;" . "<") ("&gt;" . ">") ("&amp;" . "&") ("&apos;" . "'") ("&quot;" . "\"")))))))
   string t t))

(defun xml-remove-comments (start end)
  "Delete the XML comments that begin between START and END."
  (save-excursion
    (let ((end (copy-marker end)))
      (goto-char start)
      (while (and (< (point) end) (search-forward "<!--" end t))
        (let ((from (match-beginning 0)))
          (when (search-forward "-->" nil t) (delete-region from (point))))))))

(defalias 'xml-debug-print #'xml-print)

(provide 'xml)
