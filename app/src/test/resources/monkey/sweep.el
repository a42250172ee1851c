;;; sweep.el --- Call every harmless function and command  -*- lexical-binding: t -*-

(defconst sweep-harmful
  '(kill-emacs save-buffers-kill-emacs save-buffers-kill-terminal ert-run-tests-batch-and-exit batch-byte-compile top-level debug
    proced-send-signal proced-renice
    signal-process server-start server-mode make-network-process open-network-stream network-lookup-address-info
    eww eww-browse-url eww-open-file eww-search-words url--fetch url--with-answer url-retrieve url-retrieve-synchronously
    url-insert-file-contents url-copy-file gnus-group-make-rss-group
    open-gnutls-stream message-send message-send-and-exit message-send-news smtpmail-send-it message-smtpmail-send-it
    sendmail-send-it message-send-mail-with-sendmail
    write-reference-pages sit-for sleep-for use-global-map set-default-file-modes advice-add
    eshell/kill eshell/umask)
  "What ends or holds up this run, reaches beyond it, or changes how the rest of it works.")

(defconst sweep-folder default-directory)

(defun sweep-sample (parameter)
  "Return a value that a parameter named PARAMETER is likely to accept."
  (pcase (downcase (symbol-name parameter))
    ((rx "buffer") (current-buffer))
    ((rx "window") (selected-window))
    ((rx "frame") (selected-frame))
    ((rx (or "directory" "dir")) (expand-file-name "folder" sweep-folder))
    ((rx "file") (expand-file-name "sample.txt" sweep-folder))
    ((rx "marker") (point-marker))
    ((rx "overlay") (make-overlay 1 3))
    ((rx (or "keymap" "map")) (make-sparse-keymap))
    ((rx "table") (make-hash-table))
    ((rx "face") 'bold)
    ((rx "coding") 'utf-8)
    ((rx (or "function" "predicate")) #'sweep-nothing)
    ((rx (or "symbol" "variable" "hook" "property" "feature")) (make-symbol "sample"))
    ((rx (or "list" "sequence" "seq")) (list 1 2))
    ((rx (or "string" "text" "name" "regexp" "prompt" "format" "key")) (copy-sequence "a"))
    ((rx "seconds") 0)
    ((rx bos (or "end" "to")) 9)
    (_ 2)))

(defun sweep-nothing (&rest _arguments))

(defun sweep-argument-lists (function)
  "Return lists of arguments for FUNCTION: some that fit, and some that do not."
  (let* ((parameters (help-function-arglist function))
         (named (seq-remove (lambda (each) (or (not (symbolp each)) (memq each '(&optional &rest))))
                            (and (proper-list-p parameters) parameters)))
         (required (car (func-arity function))))
    (append (list (mapcar #'sweep-sample (seq-take named required))
                  (mapcar #'sweep-sample named))
            (mapcar (lambda (misfit) (make-list (length named) misfit))
                    (list nil -1 100 (copy-sequence "a") (list (cons 1 2)) (vector))))))

(defconst sweep-settings
  '(("\\`org" org-mode "* TODO One :a:\n| a | 1 |\n- [ ] b <2030-01-02 Wed>\n#+begin_src emacs-lisp\n1\n#+end_src\n* Two\n")
    ("\\`table-" table-recognize "+---+\n|a  |\n+---+\n")
    ("\\`diff-" diff-mode "--- a\n+++ b\n@@ -1 +1 @@\n-a\n+b\n")
    ("\\`smerge-" smerge-mode "<<<<<<< a\nb\n=======\nc\n>>>>>>> d\n")
    ("\\`markdown-" markdown-mode "- one two\n- three\n")
    ("\\`hs-" hs-minor-mode "a {\n  b\n  c\n}\n")
    ("\\`\\(?:cal\\(?:endar\\)?\\|diary\\)-\\|\\`holiday" calendar "")
    ("\\`dired-" (lambda () (dired sweep-folder)) ""))
  "Where the functions of a feature can work, as (REGEXP-OF-NAMES SET-UP TEXT).")

(defvar sweep-setting nil
  "The SET-UP and TEXT for the function that is being called, or nil.")

(defun sweep-try (action)
  "Run ACTION in a new buffer and with a new sample file, and return t unless it fails."
  (ignore-errors
    (make-directory (expand-file-name "folder" sweep-folder) t)
    (unless (file-exists-p (expand-file-name "sample.txt" sweep-folder))
      (write-region "sample\n" nil (expand-file-name "sample.txt" sweep-folder) nil 'quietly)))
  (catch 'exit
    (condition-case nil
        (save-window-excursion
          (with-temp-buffer
            (setq default-directory sweep-folder)
            (unless (equal (expand-file-name "./") sweep-folder)
              (princ "A call has damaged the editor's state\n" #'external-debugging-output)
              (kill-emacs 1))
            (insert (or (cadr sweep-setting) "One (two) three.\n  four \"five\"\n"))
            (set-mark 3)
            (goto-char 8)
            (let ((standard-output #'sweep-nothing) (inhibit-message t))
              (when sweep-setting (funcall (car sweep-setting)))
              (funcall action)
              t)))
      (t nil))))

(defun sweep-functions ()
  (let (functions)
    (mapatoms (lambda (symbol)
                (when (and (functionp symbol)
                           (not (string-prefix-p "sweep-" (symbol-name symbol)))
                           (not (string-search "--" (symbol-name symbol)))
                           (not (seq-some (lambda (harmful) (eq (indirect-function harmful) (indirect-function symbol)))
                                          sweep-harmful)))
                  (push symbol functions))))
    (sort functions #'string<)))

(defun sweep-one (function)
  "Call FUNCTION in several ways, and return non-nil if one of them worked."
  (princ (format "\nsweeping %s\n" function) #'external-debugging-output)
  (autoload-do-load (indirect-function function) function)
  (setq sweep-setting (assoc-default (symbol-name function) sweep-settings #'string-match-p))
  (when (commandp function)
    (sweep-try (lambda () (call-interactively function))))
  (memq t (mapcar (lambda (index)
                    (sweep-try (lambda () (apply function (nth index (sweep-argument-lists function))))))
                  (number-sequence 0 7))))

(defun sweep-all ()
  "Call each function.  Print how many worked, and then the traces of the Java errors."
  ;; Nothing may reach a printer or a browser.
  (setq lpr-command "true")
  (setenv "DISPLAY")
  (setenv "WAYLAND_DISPLAY")
  (let ((functions (sweep-functions)))
    (princ (format "\nswept %d of %d\n" (seq-count #'sweep-one functions) (length functions)))
    (mapc #'princ (stipple-internal-errors))))
