;;; url-parse.el --- Taking URLs apart  -*- lexical-binding: t -*-

(cl-defstruct (url (:constructor url-parse-make-urlobj
                                 (&optional type user password host portspec filename target attributes fullness)))
  type user password host portspec filename target attributes fullness)

(defconst url-parse--regexp
  (rx bos (? (group alpha (* (any alnum "+.-"))) ":")
      (? (group "//") (? (group (* (not (any "/?#@:")))) (? ":" (group (* (not (any "/?#@"))))) "@")
         (group (or (seq "[" (* (not "]")) "]") (* (not (any "/?#:"))))) (? ":" (? (group (+ digit)))))
      (group (* (not "#"))) (? "#" (group (* anychar))))
  "Matches any URL, with a group for each part.")

(defun url-generic-parse-url (text)
  "Return the parts of the URL in TEXT, for `url-type', `url-host', `url-filename' and the like."
  (save-match-data
    (string-match url-parse--regexp text)
    (seq-let (type slashes user password host port file target)
        (mapcar (lambda (group) (match-string group text)) (number-sequence 1 8))
      (url-parse-make-urlobj (and type (downcase type)) user password (and host (downcase host))
                             (and port (string-to-number port)) file target nil (and slashes t)))))

(defun url-parse--usual-port (url)
  "Return the port that URL's scheme uses unless it names another."
  (alist-get (url-type url) '(("http" . 80) ("https" . 443) ("ftp" . 21)) 0 nil #'equal))

(defun url-port (url)
  "Return the port of the parsed URL."
  (or (url-portspec url) (url-parse--usual-port url)))

(defun url-path-and-query (url)
  "Return (PATH . QUERY) for the parsed URL."
  (let* ((file (url-filename url))
         (mark (string-search "?" file)))
    (cons (substring file 0 mark) (and mark (substring file (1+ mark))))))

(defun url-recreate-url (url)
  "Return the text of the parsed URL."
  (concat (url-type url) (and (url-type url) ":") (and (url-fullness url) "//")
          (url-user url) (and (url-password url) ":") (url-password url) (and (url-user url) "@")
          (url-host url)
          (and (url-port-if-non-default url) (format ":%d" (url-port url)))
          (url-filename url) (and (url-target url) "#") (url-target url)))

(defun url-port-if-non-default (url)
  "Return the port of the parsed URL, or nil if that is the usual one for its scheme."
  (and (/= (url-port url) (url-parse--usual-port url)) (url-port url)))

(provide 'url-parse)
