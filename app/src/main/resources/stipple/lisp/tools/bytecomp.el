;;; bytecomp.el --- Checking Lisp as a compiler would  -*- lexical-binding: t -*-

;; There is no byte code: the evaluator compiles each function when it is first called.  What is left for these
;; commands is to expand macros and to report mistakes.  They write no file.

(defvar byte-compile-warnings t
  "The kinds of warning to give: t for all, a list of kinds, or (not KINDS...).
The kinds are `free-vars', `unresolved', `callargs', `obsolete', `redefine' and `constants'.")

(defvar byte-compile-error-on-warn nil
  "Non-nil makes each warning of `byte-compile-file' an error.")

(defvar byte-compile-log-buffer "*Compile-Log*"
  "The name of the buffer in which warnings are listed.")

(defvar byte-compile-verbose (not noninteractive)
  "Non-nil makes `byte-compile-file' say which file it is checking, and how that ended.")

(defvar byte-compile-root-dir nil
  "The directory from which warnings name their files, or nil for `default-directory'.")

(defvar byte-compile-current-buffer nil
  "The buffer whose text is being checked, or nil.")

(defvar no-byte-compile nil
  "Non-nil, as a file's local variable, makes `byte-compile-file' pass the file over.")

(defvar emacs-lisp-file-regexp "\\.el\\'"
  "Matches the names of the files that `byte-recompile-directory' checks.")

(defvar byte-compile--failed nil "Non-nil once the running check has met an error.")
(defvar byte-compile--heading nil "The definition that the last warning was about.")

(defun byte-compile-warning-enabled-p (kind)
  "Return non-nil if `byte-compile-warnings' asks for warnings of KIND."
  (pcase byte-compile-warnings
    (`(not . ,kinds) (not (memq kind kinds)))
    ((pred listp) (memq kind byte-compile-warnings))
    (_ t)))

(define-derived-mode emacs-lisp-compilation-mode compilation-mode "elisp-compile"
  "List the mistakes found in Lisp.  RET goes to one.")

(defun byte-compile--log (line)
  "Add LINE to the log, and show it."
  (let ((directory (or byte-compile-root-dir default-directory)))
    (with-current-buffer (get-buffer-create byte-compile-log-buffer)
      (unless (derived-mode-p 'emacs-lisp-compilation-mode) (emacs-lisp-compilation-mode))
      (let ((inhibit-read-only t))
        (save-excursion
          (goto-char (point-max))
          (cond ((bobp) (setq default-directory directory))
                ((not (equal directory (bound-and-true-p byte-compile--directory)))
                 (insert (format "Entering directory `%s'\n" directory))))
          (setq-local byte-compile--directory directory)
          (insert line "\n")))
      (if noninteractive (message "%s" line) (display-buffer (current-buffer))))))

(defun byte-compile--place (offset)
  "Return the start of a warning about the text at OFFSET."
  (if (not byte-compile-current-buffer)
      ""
    (with-current-buffer byte-compile-current-buffer
      (save-excursion
        (goto-char (+ (point-min) offset))
        (format "%s:%d:%d: "
                (if byte-compile-current-file (file-relative-name byte-compile-current-file byte-compile-root-dir) (buffer-name))
                (line-number-at-pos nil t) (1+ (current-column)))))))

(defun byte-compile--report (offset kind definition text)
  "Log TEXT, a finding of KIND at OFFSET in DEFINITION, unless that kind is turned off."
  (when (or (memq kind '(error nil)) (byte-compile-warning-enabled-p kind))
    (let ((fatal (or (eq kind 'error) byte-compile-error-on-warn)))
      (unless (equal byte-compile--heading (list definition))
        (setq byte-compile--heading (list definition))
        (byte-compile--log (format "\nIn %s:" (or definition "toplevel form"))))
      (when fatal (setq byte-compile--failed t))
      (byte-compile--log (concat (byte-compile--place offset) (if fatal "Error: " "Warning: ") text)))))

(defun byte-compile-warn (format &rest arguments)
  "Log a warning, made of FORMAT and ARGUMENTS, about the form that is being checked."
  (byte-compile--report byte-compile--offset nil nil (apply #'format-message format arguments)))

(defun byte-compile--run (check &rest arguments)
  "Log what CHECK finds when it is called with ARGUMENTS.  Return t if there was no error."
  (let ((macroexp--checker #'byte-compile-warn)
        byte-compile--failed byte-compile--heading)
    (dolist (finding (save-current-buffer (apply check arguments)))
      (apply #'byte-compile--report finding))
    (not byte-compile--failed)))

(defun byte-compile (form)
  "Check FORM, a function or the name of one, and return the function with its macros expanded.
A name gets that as its definition.  Any other form is returned expanded.  After an error, return nil."
  (let* ((definition (if (symbolp form) (symbol-function form) form))
         (macro (eq (car-safe definition) 'macro))
         (function (if macro (cdr definition) definition))
         (closure (eq (car-safe function) 'closure))
         (environment (if closure (cadr function) (and lexical-binding (not (symbolp form)))))
         (code (cond (closure `#'(lambda ,@(cddr function)))
                     ((eq (car-safe function) 'lambda) `#',function)))
         byte-compile-current-buffer)
    (cond ((and (not code) (or (symbolp form) (atom form))) definition)
          ((not (byte-compile--run #'byte-compile--check-form (or code form) (and (symbolp form) form)
                                   (and closure (mapcar (lambda (entry) (or (car-safe entry) entry)) environment))))
           nil)
          ((not code) (macroexpand-all form))
          (t (let* ((expanded (macroexpand-all code))
                    (result (if (and closure (equal expanded code)) function (eval expanded environment))))
               (when macro (setq result (cons 'macro result)))
               (when (symbolp form) (fset form result))
               result)))))

(defun byte-compile-file (file &optional load)
  "Check the Lisp in FILE, and list what is wrong in *Compile-Log*.  With LOAD, then load FILE.
Return t, or nil after an error, or `no-byte-compile' if the file asks to be passed over.  No file is written."
  (interactive (list (read-file-name "Check Lisp file: " nil buffer-file-name t) current-prefix-arg))
  (setq file (expand-file-name file))
  (when-let ((buffer (and (not noninteractive) (find-buffer-visiting file))))
    (when (and (buffer-modified-p buffer) (y-or-n-p (format "Save buffer %s first? " (buffer-name buffer))))
      (with-current-buffer buffer (save-buffer))))
  (when byte-compile-verbose (message "Checking %s..." file))
  (let* ((byte-compile-root-dir (or byte-compile-root-dir default-directory))
         (result (with-temp-buffer
                   (insert-file-contents file)
                   (setq default-directory (file-name-directory file))
                   (put 'no-byte-compile 'safe-local-variable #'booleanp)
                   (put 'byte-compile-warnings 'safe-local-variable #'byte-compile--kinds-p)
                   (let ((enable-local-variables :safe)) (hack-local-variables))
                   (let ((byte-compile-current-file file)
                         (byte-compile-current-buffer (current-buffer))
                         load-file-name)
                     (if no-byte-compile 'no-byte-compile (byte-compile--run #'byte-compile--check-buffer))))))
    (when byte-compile-verbose (message "Checking %s...%s" file (if result "done" "failed")))
    (when (and load result) (load file nil nil t))
    result))

(defun byte-compile--kinds-p (value)
  "Return non-nil if VALUE can be that of `byte-compile-warnings'."
  (or (symbolp value) (and (proper-list-p value) (seq-every-p #'symbolp value))))

(defun byte-recompile-file (file &optional _force _ask load)
  "Check FILE and perhaps LOAD it, as `byte-compile-file' does."
  (interactive "fCheck Lisp file: ")
  (byte-compile-file file load))

(defun byte-compile--files (directory)
  "Return the Lisp files in and under DIRECTORY, but for hidden ones."
  (seq-remove (lambda (file) (string-prefix-p "." (file-name-nondirectory file)))
              (directory-files-recursively directory emacs-lisp-file-regexp nil
                                           (lambda (folder) (not (string-prefix-p "." (file-name-nondirectory folder)))))))

(defun byte-recompile-directory (directory &optional _ask _force)
  "Check each Lisp file in and under DIRECTORY with `byte-compile-file'."
  (interactive "DCheck Lisp in directory: ")
  (let* ((results (mapcar #'byte-compile-file (byte-compile--files directory)))
         (failed (seq-count #'null results)))
    (message "Done (%d file%s checked%s)" (length results) (if (length= results 1) "" "s")
             (if (> failed 0) (format ", %d failed" failed) ""))))

(defalias 'byte-force-recompile #'byte-recompile-directory)

(defun batch-byte-compile ()
  "Check the files and directories that are left on the command line, and exit: with 1 after an error, else 0."
  (unless noninteractive (error "`batch-byte-compile' is only for --batch"))
  (let ((status 0))
    (while command-line-args-left
      (let ((name (pop command-line-args-left)))
        (dolist (file (if (file-directory-p name) (byte-compile--files name) (list name)))
          (unless (condition-case failure (byte-compile-file file)
                    (error (message "%s: Error: %s" file (error-message-string failure)) nil))
            (setq status 1)))))
    (kill-emacs status)))

(defun compile-defun (&optional insert)
  "Check the top-level form around point, then evaluate it and show its value, or with INSERT insert that."
  (interactive "P")
  (let ((form (save-excursion (end-of-defun) (beginning-of-defun) (read (current-buffer)))))
    (when (byte-compile--run #'byte-compile--check-form form nil nil)
      (prin1 (eval form lexical-binding) (if insert (current-buffer) t)))))

(defun emacs-lisp-byte-compile (&optional load)
  "Check this buffer's file with `byte-compile-file'.  With LOAD, then load it."
  (interactive)
  (byte-compile-file (or buffer-file-name (user-error "The buffer must be saved in a file first")) load))

(defun emacs-lisp-byte-compile-and-load ()
  "Check this buffer's file with `byte-compile-file', and load it."
  (interactive)
  (emacs-lisp-byte-compile t))

(provide 'bytecomp)
