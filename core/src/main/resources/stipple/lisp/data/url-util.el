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

(defun url--allowed-chars (characters)
  "Return a vector for `url-hexify-string' that allows the list CHARACTERS."
  (let ((allowed (make-vector 256 nil)))
    (dolist (character characters allowed) (aset allowed character t))))

(defconst url-host-allowed-chars (url--allowed-chars (append "!$&'()*+,;=%" url-unreserved-chars))
  "The characters that a URL's host may hold, for `url-hexify-string'.")

(defconst url-path-allowed-chars (url--allowed-chars (append "!$&'()*+,;=%/:@" url-unreserved-chars))
  "The characters that a URL's path may hold, for `url-hexify-string'.")

(defconst url-query-allowed-chars (url--allowed-chars (append "!$&'()*+,;=%/:@?" url-unreserved-chars))
  "The characters that a URL's query may hold, for `url-hexify-string'.")

(defun url-insert-entities-in-string (string)
  "Return STRING with HTML's entities in place of &, <, > and the double quote."
  (replace-regexp-in-string
   "[&<>\"]" (lambda (found) (alist-get (aref found 0) '((?& . "&amp;") (?< . "&lt;") (?> . "&gt;") (?\" . "&quot;"))))
   string t t))

(defun url-util--path (file)
  "Return FILE without its query."
  (substring file 0 (string-search "?" file)))

(defun url-file-directory (file)
  "Return the directory part of FILE, the path of a URL."
  (if file (file-name-directory (url-util--path file)) ""))

(defalias 'url-basepath #'url-file-directory)

(defun url-file-nondirectory (file)
  "Return the last part of FILE, the path of a URL, without any query."
  (if file (file-name-nondirectory (url-util--path file)) ""))

(defun url-file-extension (file &optional without)
  "Return the extension of FILE, the path of a URL, with its dot.  With WITHOUT, return its last part without that."
  (let* ((name (url-file-nondirectory file))
         (dot (string-match-p "\\.[^./]+\\'" name)))
    (cond (without (substring name 0 dot))
          (dot (substring name dot))
          (t ""))))

(defun url-eat-trailing-space (string)
  "Return STRING without the white space at its end."
  (string-trim-right string))

(defun url-strip-leading-spaces (string)
  "Return STRING without the white space at its start."
  (string-trim-left string))

(defun url-get-normalized-date (&optional time)
  "Return TIME, or the present, as HTTP writes dates."
  (format-time-string "%a, %d %b %Y %T GMT" time t))

(defun url-normalize-url (url)
  "Return URL without its fragment, and without a port that is the usual one."
  (let ((parts (url-generic-parse-url url)))
    (setf (url-target parts) nil)
    (url-recreate-url parts)))

(defvar url-get-url-filename-chars "-%.?@a-zA-Z0-9()_/:~=&"
  "The characters that `url-get-url-at-point' takes for part of a URL.")

(defun url-get-url-at-point (&optional position)
  "Return the URL at POSITION or point, or nil.  One that starts with www. needs no scheme."
  (save-excursion
    (when position (goto-char position))
    (skip-chars-backward url-get-url-filename-chars)
    (let ((url (buffer-substring-no-properties (point) (progn (skip-chars-forward url-get-url-filename-chars) (point)))))
      (when (string-match-p "\\`(.*)\\.?\\'" url) (setq url (string-trim url "(" ")\\.?")))
      (setq url (string-trim url "URL:" "\\."))
      (cond ((string-prefix-p "www." url) (concat "http://" url))
            ((string-match-p "\\`[-a-zA-Z0-9+.]+:" url) url)))))

(defvar url-debug nil
  "The kinds of message that `url-debug' logs: a list of them, or t for all.")

(defun url-debug (kind &rest format-and-arguments)
  "Log FORMAT-AND-ARGUMENTS in *URL-DEBUG*, if the variable `url-debug' asks for KIND."
  (when (if (listp url-debug) (memq kind url-debug) t)
    (with-current-buffer (get-buffer-create "*URL-DEBUG*")
      (goto-char (point-max))
      (insert (format "%s -> %s\n" kind (apply #'format format-and-arguments))))))

(provide 'url-util)
