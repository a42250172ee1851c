;;; url.el --- Fetching from the web  -*- lexical-binding: t -*-

(require 'url-parse)
(require 'url-util)

(defvar url-show-status t
  "Nil keeps `url-retrieve' from saying which host it contacts.")

(defvar-local url-current-object nil
  "In the buffer of an answer, the parsed URL that it came from.")

(defun url-retrieve (url callback &optional arguments silent inhibit-cookies)
  "Fetch URL in the background into a new buffer, and return that. Killing it ends the request.
CALLBACK is then called there with a status and the ARGUMENTS. The status is a property
list of :redirect and :error events, the latest first. The buffer has the headers, an
empty line and the body's bytes. SILENT gives no message; INHIBIT-COOKIES uses none."
  (let* ((text (if (url-p url) (url-recreate-url url) url))
         (parsed (url-generic-parse-url text)))
    (unless (member (url-type parsed) '("http" "https"))
      (error "Not an http or https address: %s" text))
    (when (and url-show-status (not silent))
      (message "Contacting host: %s:%d" (url-host parsed) (url-port parsed)))
    (let ((buffer (generate-new-buffer (format " *http %s:%d*" (url-host parsed) (url-port parsed)))))
      (with-current-buffer buffer (set-buffer-multibyte nil))
      (url--fetch text buffer
                  (lambda (status)
                    (setq url-current-object (url-generic-parse-url (or (plist-get status :redirect) text)))
                    (apply callback status arguments))
                  inhibit-cookies)
      buffer)))

(defun url-retrieve-synchronously (url &optional silent inhibit-cookies timeout)
  "Return a buffer with the answer from URL, or nil if it takes more than TIMEOUT seconds.
It is an error if there is no answer. See `url-retrieve' for SILENT and INHIBIT-COOKIES."
  (let* ((deadline (and timeout (+ (float-time) timeout)))
         (outcome nil)
         (result nil)
         (buffer (url-retrieve url (lambda (status) (setq outcome (list status))) nil silent inhibit-cookies)))
    (unwind-protect
        (progn
          (while (and (not outcome) (buffer-live-p buffer) (or (not deadline) (< (float-time) deadline)))
            (sleep-for 0.005))
          (pcase (plist-get (car outcome) :error)
            (`(error connection-failed ,reason) (signal 'file-error (list reason))))
          (setq result (and outcome buffer)))
      (unless result (kill-buffer buffer)))))

(defun url--body (buffer)
  "Return the bytes after the headers in BUFFER."
  (with-current-buffer buffer
    (buffer-substring (1+ url-http-end-of-headers) (point-max))))

(defun url--charset (buffer)
  "Return the coding system that the headers in BUFFER name, or nil."
  (let ((type (downcase (or (buffer-local-value 'url-http-content-type buffer) ""))))
    (when (string-match "charset=\"?\\([^\"; ]+\\)" type)
      (let ((coding (intern (match-string 1 type))))
        (and (coding-system-p coding) coding)))))

(defun url--with-answer (url function)
  "Call FUNCTION with a buffer that holds the answer from URL, which must be a success."
  (let ((buffer (url-retrieve-synchronously url t)))
    (unwind-protect
        (let ((status (buffer-local-value 'url-http-response-status buffer)))
          (unless (<= 200 status 299)
            (signal 'file-error (list url (format "HTTP status %d" status))))
          (funcall function buffer))
      (kill-buffer buffer))))

(defun url-insert (buffer &optional start end)
  "Insert the body of the answer in BUFFER, or its bytes from START to END. Return (SIZE CHARSET).
It is decoded if the headers name a charset."
  (let ((bytes (substring (url--body buffer) start end))
        (coding (url--charset buffer)))
    (insert (if coding (decode-coding-string bytes coding) bytes))
    (list (length bytes) coding)))

(defun url-insert-file-contents (url &optional visit start end replace)
  "Insert the text at URL after point, and return (URL SIZE).
VISIT, START, END and REPLACE are as in `insert-file-contents'."
  (url--with-answer
   url (lambda (buffer)
         (let* ((bytes (substring (url--body buffer) start end))
                (text (if enable-multibyte-characters
                          (decode-coding-string bytes (or coding-system-for-read (url--charset buffer) 'undecided))
                        bytes)))
           (when replace (delete-region (point-min) (point-max)))
           (save-excursion (insert text))
           (when visit
             (setq buffer-file-name url)
             (set-buffer-modified-p nil))
           (list url (length bytes))))))

(defun url-copy-file (url file &optional ok-if-exists &rest _ignored)
  "Save what is at URL as FILE. That must be new, unless OK-IF-EXISTS; a number there means to ask."
  (when (and (file-exists-p file)
             (or (not ok-if-exists)
                 (and (integerp ok-if-exists) (not (yes-or-no-p (format "File %s exists; replace it? " file))))))
    (signal 'file-already-exists (list "File already exists" file)))
  (url--with-answer
   url (lambda (buffer)
         (let ((coding-system-for-write 'no-conversion))
           (write-region (url--body buffer) nil file nil 'silent))
         t)))

(provide 'url-http)
(provide 'url-handlers)
(provide 'url)
