;;; ert-x.el --- Aids for writing tests  -*- lexical-binding: t -*-

(require 'ert)

(defun ert-simulate-command (command)
  "Run COMMAND, a list of a function and its arguments, with the hooks that the command loop runs."
  (setq this-command (car command) deactivate-mark nil)
  (run-hooks 'pre-command-hook)
  (prog1 (apply #'funcall-interactively command)
    (run-hooks 'post-command-hook)
    (setq last-command this-command)
    (when deactivate-mark (deactivate-mark))))

(defmacro ert-with-test-buffer (options &rest body)
  "Evaluate BODY in a buffer of its own, which is called after the running test and the :name in OPTIONS."
  (declare (indent 1))
  (cl--check-keys options '(:name))
  `(with-temp-buffer
     (rename-buffer (ert--buffer-name ,(plist-get options :name)) t)
     ,@body))

(defun ert--buffer-name (name)
  "Return the name for a buffer of the running test, with NAME in it unless that is nil."
  (format "*Test buffer (%s)%s*" (if ert--running (ert-test-name ert--running) "<anonymous test>")
          (if name (format ": %s" name) "")))

(defun ert-call-with-buffer-renamed (name function)
  "Call FUNCTION with a fresh buffer called NAME.  Then kill that, and give any older one its name back."
  (let ((old (get-buffer name)))
    (when old (with-current-buffer old (rename-buffer (concat name " orig") t)))
    (get-buffer-create name)
    (unwind-protect (funcall function)
      (when (get-buffer name) (kill-buffer name))
      (when (buffer-live-p old) (with-current-buffer old (rename-buffer name))))))

(defmacro ert-with-buffer-renamed (name-in-list &rest body)
  "Evaluate BODY with a buffer put aside, as `ert-call-with-buffer-renamed' does.  NAME-IN-LIST is (NAME)."
  (declare (indent 1))
  `(ert-call-with-buffer-renamed ,(car name-in-list) (lambda () ,@body)))

(defmacro ert-simulate-keys (keys &rest body)
  "Evaluate BODY with KEYS as its input.  If it reads beyond them, it is quit."
  (declare (indent 1))
  `(let ((unread-command-events (append ,keys '(?\C-g ?\C-g ?\C-g)))
         (executing-kbd-macro t))
     ,@body))

(defun ert--collecting-messages (collect function)
  "Call FUNCTION, and COLLECT with each line that it gives to `message'."
  (let ((advice (lambda (format &rest arguments)
                  (unless (member format '(nil "")) (funcall collect (concat (apply #'format-message format arguments) "\n"))))))
    (advice-add 'message :before advice)
    (unwind-protect (funcall function) (advice-remove 'message advice))))

(defmacro ert-with-message-capture (variable &rest body)
  "Evaluate BODY with VARIABLE holding the text of its messages so far."
  (declare (indent 1))
  (let ((line (make-symbol "line")))
    `(let ((,variable ""))
       (ert--collecting-messages (lambda (,line) (setq ,variable (concat ,variable ,line))) (lambda () ,@body)))))

(defun ert-filter-string (string &rest patterns)
  "Return STRING without the matches of PATTERNS, each a regexp or (REGEXP GROUP)."
  (dolist (pattern (mapcar #'ensure-list patterns) string)
    (setq string (replace-regexp-in-string (car pattern) "" string t t (cadr pattern)))))

(defun ert-propertized-string (&rest parts)
  "Join the strings among PARTS.  A list among them gives the properties of the strings after it."
  (let (properties)
    (mapconcat (lambda (part)
                 (if (stringp part) (apply #'propertize part properties) (setq properties part) ""))
               parts "")))

(defun ert-buffer-string-reindented (&optional buffer)
  "Return the text of BUFFER as its major mode would indent it."
  (with-current-buffer (or buffer (current-buffer))
    (let ((text (buffer-string))
          (mode major-mode))
      (with-temp-buffer
        (insert text)
        (funcall mode)
        (let ((inhibit-read-only t)) (indent-region (point-min) (point-max)))
        (buffer-string)))))

(defun ert-run-idle-timers ()
  "Run each idle timer now."
  (mapc #'timer-event-handler (copy-sequence timer-idle-list)))

(defvar ert-resource-directory-format "%s-resources/"
  "How `ert-resource-directory' names a directory after a file of tests.")

(defvar ert-resource-directory-trim-left-regexp ""
  "What `ert-resource-directory' takes off the start of the name of a file of tests.")

(defvar ert-resource-directory-trim-right-regexp "\\(-tests?\\)?\\.el"
  "What `ert-resource-directory' takes off the end of the name of a file of tests.")

(defun ert--resource-directory (file)
  "Return the directory of data for the tests in FILE."
  (let ((shared (expand-file-name "resources/" (file-name-directory file))))
    (if (file-exists-p shared)
        shared
      (expand-file-name (format ert-resource-directory-format
                                (string-trim file ert-resource-directory-trim-left-regexp
                                             ert-resource-directory-trim-right-regexp))))))

(defmacro ert-resource-directory ()
  "Return the directory of data for this file of tests: resources/ beside it, or else NAME-resources/."
  `(ert--resource-directory ,(or (macroexp-file-name) buffer-file-name)))

(defmacro ert-resource-file (file)
  "Return the name of FILE in `ert-resource-directory'."
  `(expand-file-name ,file (ert-resource-directory)))

(provide 'ert-x)
