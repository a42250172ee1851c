;;; thingatpt.el --- the word, line, list or other thing at point  -*- lexical-binding: t -*-

;; A kind of thing is a symbol.  It needs a function forward-THING, or else some of the properties
;; `forward-op', `beginning-op', `end-op', `bounds-of-thing-at-point' and `thing-at-point'.

(defvar thing-at-point-provider-alist nil
  "Each element (THING . FUNCTION) is asked for the THING at point before the usual way is tried.")

(defvar thing-at-point-file-name-chars "-@~/[:alnum:]_.${}#%,:"
  "The characters of a file name, as `skip-chars-forward' takes them.")

(defvar thing-at-point-email-regexp "<?[-+_.~a-zA-Z][-+_.~:a-zA-Z0-9]*@[-.a-zA-Z0-9]+>?"
  "What an email address looks like.")

(defvar thing-at-point-uuid-regexp "\\b[[:xdigit:]]\\{8\\}\\(?:-[[:xdigit:]]\\{4\\}\\)\\{3\\}-[[:xdigit:]]\\{12\\}\\b"
  "What a UUID looks like.")

(defvar thing-at-point--url-regexp
  (concat "\\<\\(?:[a-z][-+a-z0-9]*://\\|mailto:\\|news:\\|file:\\|urn:\\|doi:\\)"
          "\\(?:[^][ \t\n\"'<>^`{}()]\\|([^ \t\n()]*)\\)*\\(?:[^][ \t\n\"'<>^`{}().,;!?:]\\|([^ \t\n()]*)\\)")
  "What a URL looks like.  It takes in balanced parentheses, but no closing punctuation.")

(defun forward-thing (thing &optional count)
  "Move to the end of the next THING, or of COUNT of them; backward if negative."
  (let ((function (or (get thing 'forward-op) (intern-soft (format "forward-%s" thing)))))
    (unless (functionp function)
      (error "Can't determine how to move over a %s" thing))
    (funcall function (or count 1))))

(defun thing-at-point--edge (thing direction)
  "Move to the end of THING if DIRECTION is 1, or to its start if -1, and return point."
  (let ((function (get thing (if (> direction 0) 'end-op 'beginning-op))))
    (if function (funcall function) (forward-thing thing direction))
    (point)))

(defun thing-at-point--bounds-by-motion (thing)
  "Return the bounds of the THING that point is in or just after, by moving over it."
  (let* ((origin (point))
         (start (progn (thing-at-point--edge thing 1) (thing-at-point--edge thing -1)))
         (end (if (<= start origin)
                  (thing-at-point--edge thing 1)
                (goto-char origin)
                (thing-at-point--edge thing -1)
                (prog1 (thing-at-point--edge thing 1)
                  (setq start (thing-at-point--edge thing -1))))))
    (and (<= start origin end) (< start end) (cons start end))))

(defun bounds-of-thing-at-point (thing)
  "Return (START . END) of the THING at point, or nil.  See `thing-at-point'."
  (if (get thing 'bounds-of-thing-at-point)
      (funcall (get thing 'bounds-of-thing-at-point))
    (condition-case nil
        (save-excursion (thing-at-point--bounds-by-motion thing))
      (error nil))))

(defun thing-at-point (thing &optional no-properties)
  "Return the THING at point, or nil; with NO-PROPERTIES, without text properties.
THING may be `word', `symbol', `number', `sexp', `list', `defun', `string', `line',
`sentence', `paragraph', `page', `whitespace', `filename', `existing-filename', `url',
`email', `uuid' or `buffer'."
  (let* ((provider (cdr (assq thing thing-at-point-provider-alist)))
         (text (cond ((and provider (funcall provider)))
                     ((get thing 'thing-at-point) (funcall (get thing 'thing-at-point)))
                     (t (let ((bounds (bounds-of-thing-at-point thing)))
                          (and bounds (buffer-substring (car bounds) (cdr bounds))))))))
    (if (and no-properties (stringp text)) (substring-no-properties text) text)))

(defun beginning-of-thing (thing)
  "Move to the start of the THING at point."
  (goto-char (car (or (bounds-of-thing-at-point thing) (error "No %s here" thing)))))

(defun end-of-thing (thing)
  "Move to the end of the THING at point."
  (goto-char (cdr (or (bounds-of-thing-at-point thing) (error "No %s here" thing)))))

(defun thing-at-point-looking-at (regexp &optional distance)
  "Return t if point is in or just after a match for REGEXP, and set the match data.
With DISTANCE, look no further than that from point."
  (save-excursion
    (let ((origin (point))
          (limit (and distance (min (point-max) (+ (point) distance))))
          found)
      (goto-char (if distance (- origin distance) (line-beginning-position 0)))
      (while (and (<= (point) origin) (re-search-forward regexp limit t) (<= (match-beginning 0) origin)
                  (progn (when (>= (point) origin) (setq found (match-data)))
                         (not (eobp))))
        (when (= (match-beginning 0) (point))
          (forward-char)))
      (when found
        (set-match-data found)
        t))))

(defun thing-at-point--bounds-of-match (regexp)
  "Return the bounds of the match for REGEXP at point, or nil."
  (and (thing-at-point-looking-at regexp 500) (cons (match-beginning 0) (match-end 0))))

(defun thing-at-point--end-of-sexp ()
  "Move to the end of the expression at point, or past a closing delimiter."
  (let ((syntax (char-syntax (char-after))))
    (if (or (eq syntax ?\)) (and (eq syntax ?\") (nth 3 (syntax-ppss))))
        (forward-char)
      (forward-sexp))))

(defun thing-at-point--beginning-of-sexp ()
  "Move to the start of the expression before point, or before an opening delimiter."
  (let ((syntax (char-syntax (char-before))))
    (if (or (eq syntax ?\() (and (eq syntax ?\") (nth 3 (syntax-ppss))))
        (backward-char)
      (backward-sexp))))

(defun thing-at-point--bounds-from (start)
  "Return the bounds of the expression at START, or nil if it has no end."
  (condition-case nil
      (and start (cons start (scan-sexps start 1)))
    (scan-error nil)))

(defun thing-at-point-bounds-of-list-at-point ()
  "Return the bounds of the list that starts at point, or else of the one around it."
  (thing-at-point--bounds-from (if (looking-at-p "\\s(") (point) (nth 1 (syntax-ppss)))))

(defun thing-at-point-bounds-of-string-at-point ()
  "Return the bounds of the string that point is in or just before."
  (let ((state (syntax-ppss)))
    (thing-at-point--bounds-from (cond ((nth 3 state) (nth 8 state))
                                       ((looking-at-p "\\s\"") (point))))))

(defun thing-at-point--bounds-of-file-name ()
  "Return the bounds of the file name at point."
  (save-excursion
    (let ((start (progn (skip-chars-backward thing-at-point-file-name-chars) (point))))
      (and (> (skip-chars-forward thing-at-point-file-name-chars) 0) (cons start (point))))))

(defun thing-at-point-file-at-point ()
  "Return the file name at point, if there is such a file."
  (let ((name (thing-at-point 'filename)))
    (and name (file-exists-p name) name)))

(defun thing-at-point-url-at-point ()
  "Return the URL at point, or nil."
  (thing-at-point 'url t))

(defun form-at-point (&optional thing predicate)
  "Return the THING at point, by default an expression, read as Lisp, if it suits PREDICATE."
  (let ((form (condition-case nil
                  (car (read-from-string (thing-at-point (or thing 'sexp))))
                (error nil))))
    (and (or (null predicate) (funcall predicate form)) form)))

(defun sexp-at-point ()
  "Return the expression at point, read as Lisp."
  (form-at-point 'sexp))

(defun list-at-point (&optional ignore-comment-or-string)
  "Return the list at point, read as Lisp; with IGNORE-COMMENT-OR-STRING, nil inside those."
  (unless (and ignore-comment-or-string (nth 8 (syntax-ppss)))
    (form-at-point 'list #'listp)))

(defun symbol-at-point ()
  "Return the symbol at point, or nil."
  (let ((name (thing-at-point 'symbol t)))
    (and name (intern name))))

(defun word-at-point (&optional no-properties)
  "Return the word at point, or nil; with NO-PROPERTIES, without text properties."
  (thing-at-point 'word no-properties))

(defun sentence-at-point (&optional no-properties)
  "Return the sentence at point, or nil; with NO-PROPERTIES, without text properties."
  (thing-at-point 'sentence no-properties))

(defun number-at-point ()
  "Return the number at point, decimal or after 0x or #x hexadecimal; or nil."
  (cond ((thing-at-point-looking-at "[0#]x\\([[:xdigit:]]+\\)" 500)
         (string-to-number (match-string 1) 16))
        ((thing-at-point-looking-at "-?[0-9]+\\.?[0-9]*" 500)
         (string-to-number (match-string 0)))))

(put 'line 'beginning-op (lambda () (if (bolp) (forward-line -1) (beginning-of-line))))
(put 'sexp 'beginning-op #'thing-at-point--beginning-of-sexp)
(put 'sexp 'end-op #'thing-at-point--end-of-sexp)
(put 'defun 'beginning-op #'beginning-of-defun)
(put 'defun 'end-op #'end-of-defun)
(put 'defun 'forward-op #'end-of-defun)
(put 'buffer 'beginning-op (lambda () (goto-char (point-min))))
(put 'buffer 'end-op (lambda () (goto-char (point-max))))
(put 'list 'bounds-of-thing-at-point #'thing-at-point-bounds-of-list-at-point)
(put 'string 'bounds-of-thing-at-point #'thing-at-point-bounds-of-string-at-point)
(put 'filename 'bounds-of-thing-at-point #'thing-at-point--bounds-of-file-name)
(put 'existing-filename 'thing-at-point #'thing-at-point-file-at-point)
(put 'number 'thing-at-point #'number-at-point)
(put 'url 'bounds-of-thing-at-point (lambda () (thing-at-point--bounds-of-match thing-at-point--url-regexp)))
(put 'email 'bounds-of-thing-at-point (lambda () (thing-at-point--bounds-of-match thing-at-point-email-regexp)))
(put 'uuid 'bounds-of-thing-at-point (lambda () (thing-at-point--bounds-of-match thing-at-point-uuid-regexp)))

(defalias 'beginning-of-sexp #'thing-at-point--beginning-of-sexp)
(defalias 'end-of-sexp #'thing-at-point--end-of-sexp)

(defun in-string-p ()
  "Return non-nil if point is in a string."
  (nth 3 (syntax-ppss)))

(defun thing-at-point-bounds-of-url-at-point ()
  "Return (START . END) for the URL at point, or nil."
  (thing-at-point--bounds-of-match thing-at-point--url-regexp))

(defmacro define-thing-chars (thing characters)
  "Define THING as a run of CHARACTERS, which are written as for `skip-chars-forward'."
  `(progn (put ',thing 'beginning-op (lambda () (skip-chars-backward ,characters)))
          (put ',thing 'end-op (lambda () (skip-chars-forward ,characters)))))

(defun thing-at-point--at-mouse (event function)
  "Call FUNCTION with point where the mouse EVENT happened."
  (with-current-buffer (window-buffer (posn-window (event-start event)))
    (save-excursion
      (goto-char (posn-point (event-start event)))
      (funcall function))))

(defun thing-at-mouse (event thing &optional no-properties)
  "As `thing-at-point' for THING with NO-PROPERTIES, but where the mouse EVENT happened."
  (thing-at-point--at-mouse event (lambda () (thing-at-point thing no-properties))))

(defun bounds-of-thing-at-mouse (event thing)
  "As `bounds-of-thing-at-point' for THING, but where the mouse EVENT happened."
  (thing-at-point--at-mouse event (lambda () (bounds-of-thing-at-point thing))))

(provide 'thingatpt)
