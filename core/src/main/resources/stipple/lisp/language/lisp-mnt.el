;;; lisp-mnt.el --- Reading the headers of a Lisp library  -*- lexical-binding: t -*-

(defmacro lm-with-file (file &rest body)
  "Evaluate BODY at the start of the text of FILE, or of this buffer if FILE is nil."
  (declare (indent 1))
  (let ((name (make-symbol "file")))
    `(let ((,name ,file))
       (if ,name
           (with-temp-buffer (insert-file-contents ,name) (with-syntax-table emacs-lisp-mode-syntax-table ,@body))
         (save-excursion (save-restriction (widen) (goto-char (point-min)) ,@body))))))

(defun lm-section-start (name &optional after)
  "Return where the section whose heading matches NAME starts, or with AFTER its next line; nil if there is none."
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search t))
      (and (re-search-forward (concat "^;;;+ *\\(?:" name "\\):[ \t]*$") nil t) (line-beginning-position (if after 2 1))))))

(defun lm-code-start ()
  "Return where the Code section starts, or nil."
  (lm-section-start "Code"))

(defun lm-header (name)
  "Return the value of the header that matches NAME, or nil, and move past it."
  (goto-char (point-min))
  (let ((case-fold-search t))
    (and (re-search-forward (concat "^;+[ \t]+\\(?:" name "\\)[ \t]*:[ \t]*\\(?9:.*[^ \t\n]\\)") (lm-code-start) t)
         (match-string-no-properties 9))))

(defun lm-header-multiline (name)
  "Return the lines of the header that matches NAME."
  (save-excursion
    (when-let ((lines (ensure-list (lm-header name))))
      (while (and (zerop (forward-line)) (looking-at ";+\\(?:\t\\|[ \t]\\{2,\\}\\)\\(.+\\)"))
        (push (match-string-no-properties 1) lines))
      (nreverse lines))))

(defun lm-summary (&optional file)
  "Return the description on the first line of FILE, or of this buffer."
  (lm-with-file file
    (and (looking-at ";+ *[^ ]+ +--+ +\\(.*?\\)[ \t]*\\(?:-\\*-.*\\)?$") (match-string-no-properties 1))))

(defun lm-version (&optional file)
  "Return the version of FILE, or of this buffer."
  (lm-with-file file (lm-header "version")))

(defun lm-website (&optional file)
  "Return the URL of FILE, or of this buffer."
  (when-let ((url (lm-with-file file (lm-header "\\(?:x-\\)?\\(?:url\\|homepage\\)"))))
    (string-trim url "<" ">")))

(defalias 'lm-homepage #'lm-website)

(defun lm-keywords (&optional file)
  "Return the keywords of FILE, or of this buffer, as one string."
  (when-let ((lines (lm-with-file file (lm-header-multiline "keywords"))))
    (downcase (string-join lines " "))))

(defun lm-keywords-list (&optional file)
  "Return the keywords of FILE, or of this buffer, as a list."
  (when-let ((keywords (lm-keywords file)))
    (split-string keywords (if (string-search "," keywords) "," " ") t " +")))

(defun lm-crack-address (text)
  "Return the name and the mail address in TEXT, as a pair."
  (cond ((string-match "\\(.+?\\) *<\\(.+\\)>" text) (cons (match-string 1 text) (match-string 2 text)))
        ((string-match "\\([^ ]+@[^ ]+\\) +(\\(.+\\))" text) (cons (match-string 2 text) (match-string 1 text)))
        ((string-search "@" text) (cons nil text))
        (t (list text))))

(defun lm-authors (&optional file)
  "Return the authors of FILE, or of this buffer, as `lm-crack-address' gives them."
  (mapcar #'lm-crack-address (lm-with-file file (lm-header-multiline "authors?"))))

(defun lm-maintainers (&optional file)
  "Return the maintainers of FILE, or of this buffer, or else its authors."
  (or (mapcar #'lm-crack-address (lm-with-file file (lm-header-multiline "maintainers?"))) (lm-authors file)))

(defun lm-maintainer (&optional file)
  "Return the first of the `lm-maintainers' of FILE."
  (car (lm-maintainers file)))

(defun lm-commentary (&optional file)
  "Return the Commentary section of FILE, or of this buffer, without its semicolons."
  (lm-with-file file
    (when-let ((start (lm-section-start "Commentary\\|Documentation" t)))
      (goto-char start)
      (re-search-forward "^;;; .*:[ \t]*$\\|^[^;\n]\\|\\'")
      (string-trim (replace-regexp-in-string "^;+ ?" "" (buffer-substring-no-properties start (match-beginning 0)))))))

(provide 'lisp-mnt)
