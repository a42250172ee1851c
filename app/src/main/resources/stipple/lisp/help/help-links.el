;;; help-links.el --- Links to the help for symbols, and to their definitions  -*- lexical-binding: t -*-

(autoload-do-load (symbol-function 'help-button-action))

(dolist (kind '((help-function describe-function "Describe this function")
                (help-variable describe-variable "Describe this variable")
                (help-face describe-symbol "Describe this face")
                (help-symbol describe-symbol "Describe this symbol")
                (help-function-def help-links--visit-function "Visit the definition")
                (help-variable-def help-links--visit-variable "Visit the definition")))
  (define-button-type (car kind) :supertype 'help-xref 'help-function (nth 1 kind) 'help-echo (nth 2 kind)))

(defconst help-links--name-regexp
  (concat "‘\\([^ \t\n‘’]+\\)’"
          "\\|\\(?:  \\|;; \\)\\(?1:[a-z][^ \t\n‘’]*-[^ \t\n]+\\)$"
          "\\|^\\(?1:[a-z][^ \t\n]*-[^ \t\n]+\\)\\(?:  \\|$\\)")
  "Matches a quoted name, one that ends a row in a table of keys, or one that is alone at the start of a line.")

(defun help-make-xrefs (&optional buffer)
  "Make links of the names in BUFFER that have help, and add links to its previous and next pages."
  (interactive "b")
  (with-current-buffer (or buffer (current-buffer))
    (with-silent-modifications
      (save-excursion
        (save-match-data
          (goto-char (point-min))
          (let ((case-fold-search nil))
            (while (re-search-forward help-links--name-regexp nil t)
              (help-links--link-match (intern-soft (match-string 1))))))
        (help-links--add-history)))))

(defun help-links--link-match (symbol)
  "Make the name that was just found a link to the help for SYMBOL, if it has some."
  (when (and symbol (help--known-p symbol))
    (help-xref-button 1 'help-symbol symbol)))

(defun help-links--add-history ()
  "End the page with links to the previous and next ones, if there are any."
  (when (or help-xref-stack help-xref-forward-stack)
    (goto-char (point-max))
    (insert (if (bolp) "\n" "\n\n"))
    (when help-xref-stack (help-insert-xref-button help-back-label 'help-back (current-buffer)))
    (when (and help-xref-stack help-xref-forward-stack) (insert "\t"))
    (when help-xref-forward-stack (help-insert-xref-button help-forward-label 'help-forward (current-buffer)))
    (insert "\n")))

(defun help-follow-symbol (&optional position)
  "Show the help for the symbol at POSITION, or at point."
  (interactive "d")
  (let ((symbol (save-excursion (goto-char (or position (point))) (intern-soft (thing-at-point 'symbol t)))))
    (unless (and symbol (help--known-p symbol)) (user-error "No symbol here has help"))
    (help-do-xref position #'describe-symbol (list symbol))))

(defun help-links--visit-function (name &optional file)
  "Show where FILE, or the file that defined it, defines the function NAME."
  (help-links--visit name (or file (symbol-file name 'defun))))

(defun help-links--visit-variable (name &optional file)
  "Show where FILE, or the file that defined it, defines the variable NAME."
  (help-links--visit name (or file (symbol-file name 'defvar))))

(defun help-links--visit (name file)
  "Show the form that defines NAME in FILE, which may be the name of a library."
  (let ((found (and (stringp file) (locate-library file))))
    (unless (and found (file-readable-p found)) (user-error "There is no source file for %s" name))
    (pop-to-buffer (find-file-noselect found))
    (let ((start (save-excursion
                   (goto-char (point-min))
                   (and (re-search-forward (format "^[ \t]*([^ \t\n]*def[^ \t\n]* '?%s[ \t\n)]"
                                                   (regexp-quote (symbol-name name)))
                                           nil t)
                        (match-beginning 0)))))
      (if start (goto-char start) (message "The definition of %s was not found in this file" name)))))

(defun help-view-source ()
  "Visit the definition of the function or variable that this page of help is about."
  (interactive)
  (pcase help-xref-stack-item
    (`(,(or 'describe-function 'describe-symbol) ,(and (pred fboundp) name)) (help-links--visit-function name))
    (`(,(or 'describe-variable 'describe-symbol) ,name . ,_) (help-links--visit-variable name))
    (_ (user-error "This page is not about a function or a variable"))))

(define-key help-mode-map "s" #'help-view-source)

(defalias 'help-xref-interned #'describe-symbol)

(defun help-xref-on-pp (start end)
  "Make links of the names of functions, variables and faces in the printed Lisp from START to END."
  (save-excursion
    (goto-char start)
    (with-syntax-table emacs-lisp-mode-syntax-table
      (while (re-search-forward "\\_<\\(\\(?:\\sw\\|\\s_\\)+\\)" end t)
        (help-links--link-match (intern-soft (match-string 1)))))))

(provide 'help-mode)
