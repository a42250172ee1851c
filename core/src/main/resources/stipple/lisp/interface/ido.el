;;; ido.el --- Choosing buffers and files from a list that narrows as you type  -*- lexical-binding: t -*-

(defgroup ido nil "Choosing from a list that narrows as you type." :group 'convenience)

(defcustom ido-enable-flex-matching nil "Non-nil tries the typed characters with gaps, if nothing else matches."
  :type 'boolean)
(defcustom ido-enable-prefix nil "Non-nil matches only at the start of a name." :type 'boolean)
(defcustom ido-enable-regexp nil "Non-nil takes what is typed as a regexp." :type 'boolean)
(defcustom ido-case-fold t "Non-nil matches without regard to case." :type 'boolean)
(defcustom ido-max-prospects 12 "How many matches are shown, or 0 for all." :type 'integer)
(defcustom ido-separator nil "What stands between the matches, or nil for a bar." :type '(choice (const nil) string))
(defcustom ido-ignore-buffers '("\\` ") "Regexps or functions that pick the buffer names not to offer."
  :type '(repeat sexp))
(defcustom ido-ignore-files '("\\`#" "\\`\\.#" "\\`\\.\\.?/") "Regexps or functions that pick the file names not to offer."
  :type '(repeat sexp))
(defcustom ido-ignore-extensions t "Non-nil does not offer files with `completion-ignored-extensions'." :type 'boolean)
(defcustom ido-create-new-buffer 'prompt "Whether a name that no buffer has makes one: `always', `prompt' or `never'."
  :type '(choice (const always) (const prompt) (const never)))
(defcustom ido-setup-hook nil "Functions run before each prompt, which may change `ido-completion-map'." :type 'hook)
(defcustom ido-minibuffer-setup-hook nil "Functions run in the minibuffer of each prompt." :type 'hook)

(defface ido-first-match '((t :weight bold)) "The match that RET would take.")
(defface ido-only-match '((t :foreground "green")) "The match, when there is only one.")
(defface ido-subdir '((t :foreground "red")) "A directory among the matches.")

(defvar ido-text "" "What has been typed.")
(defvar ido-matches nil "The names that match `ido-text', first the one that RET would take.")
(defvar ido-cur-list nil "All the names on offer.")
(defvar ido-cur-item nil "What is being read: `buffer', `file', `dir' or `list'.")
(defvar ido-current-directory nil "The directory whose files are on offer.")
(defvar ido-require-match nil "Non-nil while only a name on offer is accepted.")
(defvar ido-exit nil "Why the minibuffer was left: nil to take the first match, `takeprompt', `refresh' or `fallback'.")
(defvar ido-fallback nil "The command to run when `ido-exit' is `fallback', in place of the usual one.")
(defvar ido-completion-map nil "The keymap of this prompt.")
(defvar ido--show-ignored nil "Non-nil while ignored names are offered too.")
(defvar-local ido--overlay nil "What shows the matches in this minibuffer.")

(defun ido--keymap (parent &rest bindings)
  "Return a keymap below PARENT with BINDINGS, which are keys and commands in turn."
  (let ((map (make-sparse-keymap)))
    (set-keymap-parent map parent)
    (while bindings (define-key map (kbd (pop bindings)) (pop bindings)))
    map))

(defvar ido-common-completion-map
  (ido--keymap minibuffer-local-map "RET" 'ido-exit-minibuffer "C-j" 'ido-select-text "TAB" 'ido-complete
               "C-s" 'ido-next-match "<right>" 'ido-next-match "C-r" 'ido-prev-match "<left>" 'ido-prev-match
               "C-a" 'ido-toggle-ignore "C-c" 'ido-toggle-case "C-p" 'ido-toggle-prefix "C-t" 'ido-toggle-regexp
               "C-SPC" 'ido-restrict-to-matches "C-@" 'ido-restrict-to-matches "?" 'ido-completion-help)
  "The keys of every Ido prompt.")
(defvar ido-buffer-completion-map
  (ido--keymap ido-common-completion-map "C-k" 'ido-kill-buffer-at-head "C-x C-b" 'ido-fallback-command
               "C-x C-f" 'ido-enter-find-file)
  "The keys of a prompt for a buffer.")
(defvar ido-file-completion-map
  (ido--keymap ido-common-completion-map "DEL" 'ido-delete-backward-updir "C-f" 'ido-magic-forward-char
               "C-x C-f" 'ido-fallback-command "C-x C-b" 'ido-enter-switch-buffer "C-x C-d" 'ido-enter-dired)
  "The keys of a prompt for a file.")

(defun ido--files-p ()
  "Return non-nil while a file or directory is read."
  (memq ido-cur-item '(file dir)))

(defun ido--ignored-p (name)
  "Return non-nil if NAME is not to be offered."
  (let ((case-fold-search nil))
    (or (seq-some (lambda (test) (if (stringp test) (string-match-p test name) (funcall test name)))
                  (cond ((ido--files-p) ido-ignore-files) ((eq ido-cur-item 'buffer) ido-ignore-buffers)))
        (and (ido--files-p) ido-ignore-extensions
             (seq-some (lambda (end) (string-suffix-p end name)) completion-ignored-extensions)))))

(defun ido--matching (text)
  "Return the names that match TEXT: itself first, and ignored ones only if no other does."
  (let* ((case-fold-search ido-case-fold)
         (search (lambda (regexp)
                   (let ((anchored (concat (and ido-enable-prefix "\\`") regexp)))
                     (condition-case nil
                         (seq-filter (lambda (name) (string-match-p anchored name)) ido-cur-list)
                       (invalid-regexp nil)))))
         (all (or (funcall search (if ido-enable-regexp text (regexp-quote text)))
                  (and ido-enable-flex-matching (not ido-enable-regexp)
                       (funcall search (mapconcat (lambda (char) (regexp-quote (string char))) text ".*?")))))
         (names (or (and (not ido--show-ignored) (seq-remove #'ido--ignored-p all)) all)))
    (if (member text names) (cons text (remove text names)) names)))

(defun ido--prospects ()
  "Return the text that shows `ido-matches'."
  (let ((shown (seq-map-indexed
                (lambda (name index)
                  (propertize name 'face (cond ((not (cdr ido-matches)) 'ido-only-match)
                                               ((and (ido--files-p) (directory-name-p name)) 'ido-subdir)
                                               ((= index 0) 'ido-first-match))))
                (if (> ido-max-prospects 0) (seq-take ido-matches ido-max-prospects) ido-matches))))
    (cond ((not shown) " [No match]")
          ((not (cdr ido-matches)) (concat "[" (car shown) "]"))
          (t (concat "{" (string-join (append shown (and (nthcdr (length shown) ido-matches) '("...")))
                                      (or ido-separator " | "))
                     "}")))))

(defun ido--enter (directory)
  "Offer the files of DIRECTORY."
  (setq ido-current-directory (file-name-as-directory (expand-file-name directory ido-current-directory))
        ido-exit 'refresh)
  (exit-minibuffer))

(defun ido--rematch ()
  "Find the matches for what the minibuffer holds."
  (setq ido-text (minibuffer-contents-no-properties)
        ido-matches (ido--matching ido-text)))

(defun ido-exhibit ()
  "Show the matches after the text of the minibuffer.  A directory's name with its slash goes there."
  (unless (equal ido-text (minibuffer-contents-no-properties))
    (ido--rematch)
    (when (and (ido--files-p) (directory-name-p ido-text))
      (cond ((equal ido-text "//") (ido--enter "/"))
            ((equal ido-text "/"))
            ((file-directory-p (expand-file-name ido-text ido-current-directory)) (ido--enter ido-text))
            ((and ido-matches (not (cdr ido-matches))) (ido--enter (car ido-matches))))))
  (move-overlay ido--overlay (point-max) (point-max))
  (let ((text (ido--prospects)))
    (put-text-property 0 1 'cursor t text)
    (overlay-put ido--overlay 'after-string text)))

(defun ido--prompt (prompt initial history)
  "Read once with PROMPT, the INITIAL text and HISTORY, and return the name chosen."
  (let ((ido-completion-map (ido--keymap (cond ((ido--files-p) ido-file-completion-map)
                                               ((eq ido-cur-item 'buffer) ido-buffer-completion-map)
                                               (t ido-common-completion-map))))
        (history-add-new-input nil)
        (ido-matches nil)
        (ido-text nil))
    (setq ido-exit nil)
    (run-hooks 'ido-setup-hook)
    (let ((typed (minibuffer-with-setup-hook
                     (lambda ()
                       (setq ido--overlay (make-overlay (point-max) (point-max) nil t t))
                       (add-hook 'post-command-hook #'ido-exhibit nil t)
                       (ido--rematch)
                       (run-hooks 'ido-minibuffer-setup-hook))
                   (read-from-minibuffer prompt initial ido-completion-map nil history))))
      (or (and (not ido-exit) (car ido-matches)) typed))))

(defun ido--first (default names)
  "Return NAMES with DEFAULT, if there is one, at the front."
  (if (stringp default) (cons default (remove default names)) names))

(defun ido-completing-read (prompt choices &optional predicate require-match initial history default inherit-input-method)
  "Read one of the strings CHOICES from a list that narrows as you type.
PROMPT, PREDICATE, REQUIRE-MATCH, INITIAL, HISTORY, DEFAULT and INHERIT-INPUT-METHOD are as for `completing-read'."
  (let* ((ido-cur-item 'list)
         (ido-require-match require-match)
         (ido-cur-list (ido--first (or (car-safe default) default) (all-completions "" choices predicate)))
         (method (and inherit-input-method current-input-method))
         (name (minibuffer-with-setup-hook (lambda () (when method (activate-input-method method)))
                 (ido--prompt prompt initial history))))
    (unless (eq history t) (add-to-history (or (car-safe history) history 'minibuffer-history) name))
    name))

(defun ido-read-buffer (prompt &optional default require-match predicate)
  "Read a buffer's name, offering those that no window shows first.
PROMPT, DEFAULT, REQUIRE-MATCH and PREDICATE are as for `read-buffer'."
  (let* ((ido-cur-item 'buffer)
         (ido-require-match (eq require-match t))
         (buffers (seq-filter (lambda (buffer) (or (not predicate) (funcall predicate (cons (buffer-name buffer) buffer))))
                              (buffer-list)))
         (ido-cur-list (ido--first (if (bufferp default) (buffer-name default) default)
                                   (mapcar #'buffer-name (append (seq-remove #'get-buffer-window buffers)
                                                                 (reverse (seq-filter #'get-buffer-window buffers)))))))
    (ido--prompt prompt nil 'buffer-name-history)))

(defun ido--names (predicate)
  "Return the names in `ido-current-directory' that may lead to a file that PREDICATE accepts."
  (let ((names (and (file-accessible-directory-p ido-current-directory)
                    (sort (file-name-all-completions "" ido-current-directory) #'string<))))
    (if (eq ido-cur-item 'dir)
        (cons "." (seq-filter #'directory-name-p names))
      (seq-filter (lambda (name)
                    (or (not predicate) (directory-name-p name) (funcall predicate (concat ido-current-directory name))))
                  names))))

(defun ido-read-file-name (prompt &optional directory default must-match initial predicate)
  "Read a file's name, one directory at a time.
PROMPT, DIRECTORY, DEFAULT, MUST-MATCH, INITIAL and PREDICATE are as for `read-file-name'."
  (let* ((ido-cur-item (if (eq predicate #'file-directory-p) 'dir 'file))
         (ido-require-match (eq must-match t))
         (start (file-name-as-directory (expand-file-name (or directory default-directory))))
         (ido-current-directory start)
         (usual (and (stringp default) (equal (file-name-directory (expand-file-name default start)) start)
                     (not (directory-name-p default)) (file-name-nondirectory default)))
         name)
    (while (let ((ido-cur-list (ido--first (and (equal ido-current-directory start) usual) (ido--names predicate))))
             (setq name (ido--prompt (concat prompt (abbreviate-file-name ido-current-directory)) initial t)
                   initial nil)
             (eq ido-exit 'refresh)))
    (setq name (if (member name '("" ".")) ido-current-directory (expand-file-name name ido-current-directory)))
    (unless (eq ido-exit 'fallback) (add-to-history 'file-name-history (abbreviate-file-name name)))
    name))

(defun ido-read-directory-name (prompt &optional directory default must-match initial)
  "Read a directory's name.  PROMPT, DIRECTORY, DEFAULT, MUST-MATCH and INITIAL are as for `read-directory-name'."
  (ido-read-file-name prompt directory default must-match initial #'file-directory-p))

(provide 'ido)
