;;; url-util.el --- percent-encoding and query strings  -*- lexical-binding: t -*-

(defconst url-unreserved-chars
  (append (number-sequence ?a ?z) (number-sequence ?A ?Z) (number-sequence ?0 ?9) "-_.~" nil)
  "The characters that a URL never needs to encode.")

(defun url-hexify-string (string &optional allowed)
  "Return STRING as UTF-8, with each byte as %XX unless it is in ALLOWED.
ALLOWED is a list of characters, by default `url-unreserved-chars', or a vector indexed by them."
  (mapconcat (lambda (byte)
               (if (if (vectorp allowed) (aref allowed byte) (memq byte (or allowed url-unreserved-chars)))
                   (string byte)
                 (format "%%%02X" byte)))
             (and string (string-as-unibyte string)) ""))

(defun url-unhex-string (string &optional allow-newlines)
  "Return STRING with each %XX as its byte.  A line end becomes a space unless ALLOW-NEWLINES."
  (replace-regexp-in-string
   "%[[:xdigit:]][[:xdigit:]]"
   (lambda (escape)
     (let ((byte (string-to-number (substring escape 1) 16)))
       (if (and (memq byte '(?\n ?\r)) (not allow-newlines)) " " (unibyte-string byte))))
   (or string "") t t))

(defun url-build-query-string (query &optional semicolons keep-empty)
  "Return QUERY, a list of (KEY VALUE...), as a query string.
Its parts are joined with & unless SEMICOLONS.  KEEP-EMPTY keeps the = of a key without a value."
  (let ((encode (lambda (part) (url-hexify-string (format "%s" part)))))
    (string-join (mapcan (lambda (entry)
                           (mapcar (lambda (value)
                                     (concat (funcall encode (car entry))
                                             (and (or keep-empty (not (equal value ""))) "=")
                                             (funcall encode value)))
                                   (or (cdr entry) '(""))))
                         query)
                 (if semicolons ";" "&"))))

(defun url-parse-query-string (query &optional downcase allow-newlines)
  "Return the string QUERY as a list of (KEY VALUE...), last first.
DOWNCASE lowers the keys.  ALLOW-NEWLINES is as for `url-unhex-string'."
  (let (entries)
    (dolist (part (split-string query "[&;]" t) entries)
      (let* ((end (or (string-search "=" part) (length part)))
             (key (url-unhex-string (substring part 0 end) allow-newlines)))
        (push (url-unhex-string (seq-drop part (1+ end)) allow-newlines)
              (alist-get (if downcase (downcase key) key) entries nil nil #'equal))))))

(defun url-encode-url (url)
  "Return URL with the characters that no URL may hold percent-encoded."
  (url-hexify-string url (append "%:/?#[]@!$&'()*+,;=" url-unreserved-chars)))

(provide 'url-util)
