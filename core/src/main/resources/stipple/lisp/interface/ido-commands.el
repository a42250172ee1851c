;;; ido-commands.el --- The keys of Ido's prompts, and the commands that use the prompts  -*- lexical-binding: t -*-

(require 'ido)

(defun ido--check-prompt ()
  "Signal an error unless this is Ido's minibuffer."
  (unless (and ido-cur-item (minibufferp)) (user-error "This is not an Ido prompt")))

(defun ido-exit-minibuffer ()
  "Take the first match, or go into it if it is a directory."
  (interactive)
  (ido--check-prompt)
  (cond ((and (ido--files-p) ido-matches (directory-name-p (car ido-matches))) (ido--enter (car ido-matches)))
        ((or ido-matches (not ido-require-match)) (exit-minibuffer))))

(defun ido-select-text ()
  "Take the text as it is typed."
  (interactive)
  (ido--check-prompt)
  (when (or (not ido-require-match) (member ido-text ido-cur-list) (and (ido--files-p) (equal ido-text "")))
    (setq ido-exit 'takeprompt)
    (exit-minibuffer)))

(defun ido-complete ()
  "Type as much as all the matches have in common, or take the only one."
  (interactive)
  (ido--check-prompt)
  (let* ((case-fold-search ido-case-fold)
         (completion-ignore-case ido-case-fold)
         (tails (mapcar (lambda (name) (substring name (or (string-match (regexp-quote ido-text) name) (length name))))
                        ido-matches))
         (common (try-completion "" tails)))
    (cond ((not ido-matches))
          ((not (cdr ido-matches)) (ido-exit-minibuffer))
          ((and (stringp common) (> (length common) (length ido-text)))
           (delete-minibuffer-contents)
           (insert common))
          (t (ido-completion-help)))))

(defun ido-completion-help ()
  "List all the matches in a window."
  (interactive)
  (ido--check-prompt)
  (with-output-to-temp-buffer "*Ido Completions*" (princ (string-join ido-matches "\n"))))

(defun ido-next-match ()
  "Put the first match last."
  (interactive)
  (setq ido-matches (append (cdr ido-matches) (seq-take ido-matches 1))))

(defun ido-prev-match ()
  "Put the last match first."
  (interactive)
  (setq ido-matches (append (last ido-matches) (butlast ido-matches))))

(defun ido--toggle (variable)
  "Turn VARIABLE on or off for this prompt."
  (ido--check-prompt)
  (set (make-local-variable variable) (not (symbol-value variable)))
  (ido--rematch))

(defun ido-toggle-ignore () "Offer the ignored names too, or stop that." (interactive) (ido--toggle 'ido--show-ignored))
(defun ido-toggle-case () "Toggle `ido-case-fold' for this prompt." (interactive) (ido--toggle 'ido-case-fold))
(defun ido-toggle-prefix () "Toggle `ido-enable-prefix' for this prompt." (interactive) (ido--toggle 'ido-enable-prefix))
(defun ido-toggle-regexp () "Toggle `ido-enable-regexp' for this prompt." (interactive) (ido--toggle 'ido-enable-regexp))

(defun ido-restrict-to-matches ()
  "Offer only the present matches, and start typing afresh."
  (interactive)
  (ido--check-prompt)
  (setq ido-cur-list ido-matches)
  (delete-minibuffer-contents))

(defun ido-kill-buffer-at-head ()
  "Kill the buffer that is the first match; before the end of the text, kill the rest of that."
  (interactive)
  (ido--check-prompt)
  (cond ((not (eobp)) (kill-line))
        ((and ido-matches (kill-buffer (car ido-matches)))
         (setq ido-cur-list (remove (pop ido-matches) ido-cur-list)))))

(defun ido-delete-backward-updir (count)
  "Delete COUNT characters backward; at the start of the text, go to the directory above."
  (interactive "p")
  (ido--check-prompt)
  (if (= (point) (minibuffer-prompt-end)) (ido--enter "..") (delete-char (- count))))

(defun ido-fallback-command (&optional command)
  "Leave the prompt, and run COMMAND or else the command that does the same job without Ido."
  (interactive)
  (ido--check-prompt)
  (setq ido-exit 'fallback ido-fallback command)
  (exit-minibuffer))

(defun ido-magic-forward-char (count)
  "Move COUNT characters forward; at the end of the text, go on without Ido."
  (interactive "p")
  (if (eobp) (ido-fallback-command) (forward-char count)))

(defun ido-enter-find-file () "Choose a file instead." (interactive) (ido-fallback-command #'ido-find-file))
(defun ido-enter-switch-buffer () "Choose a buffer instead." (interactive) (ido-fallback-command #'ido-switch-buffer))

(defun ido-enter-dired ()
  "List this directory instead."
  (interactive)
  (ido-fallback-command (lambda () (interactive) (dired default-directory))))

(defun ido--run (command name &optional directory)
  "Call COMMAND with NAME, unless the prompt was left for another command, which then starts in DIRECTORY."
  (if (not (eq ido-exit 'fallback))
      (funcall command name)
    (let ((default-directory (or directory default-directory))
          (read-file-name-function #'read-file-name-default)
          (read-buffer-function nil))
      (call-interactively (or (prog1 ido-fallback (setq ido-fallback nil)) command)))))

(defun ido--with-file (command prompt &optional predicate)
  "Call COMMAND with a file that PREDICATE accepts, read with PROMPT."
  (let ((name (ido-read-file-name prompt nil nil nil nil predicate)))
    (ido--run command name (file-name-directory name))))

(defun ido--with-buffer (command)
  "Call COMMAND with a buffer to show, which may be new."
  (let ((name (ido-read-buffer "Buffer: ")))
    (when (or (eq ido-exit 'fallback) (get-buffer name) (eq ido-create-new-buffer 'always)
              (and (eq ido-create-new-buffer 'prompt) (y-or-n-p (format-message "No buffer is named `%s'; make one? " name))))
      (ido--run command name))))

(defun ido-find-file () "Visit a file chosen with Ido." (interactive) (ido--with-file #'find-file "Find file: "))
(defun ido-dired () "List a directory chosen with Ido." (interactive) (ido--with-file #'dired "Dired: " #'file-directory-p))
(defun ido-insert-file () "Insert a file chosen with Ido." (interactive) (ido--with-file #'insert-file "Insert file: "))
(defun ido-switch-buffer () "Show a buffer chosen with Ido." (interactive) (ido--with-buffer #'switch-to-buffer))
(defun ido-display-buffer () "Show a buffer chosen with Ido, and stay here." (interactive) (ido--with-buffer #'display-buffer))

(defun ido-find-file-other-window ()
  "Visit a file chosen with Ido in another window."
  (interactive)
  (ido--with-file #'find-file-other-window "Find file in other window: "))

(defun ido-find-file-read-only ()
  "Visit a file chosen with Ido, for reading only."
  (interactive)
  (ido--with-file #'find-file-read-only "Find file read-only: "))

(defun ido-switch-buffer-other-window ()
  "Show a buffer chosen with Ido in another window."
  (interactive)
  (ido--with-buffer #'switch-to-buffer-other-window))

(defun ido-kill-buffer ()
  "Kill a buffer chosen with Ido."
  (interactive)
  (ido--run #'kill-buffer (ido-read-buffer "Kill buffer: " (current-buffer) t)))

(defun ido-insert-buffer ()
  "Insert a buffer chosen with Ido."
  (interactive)
  (ido--run #'insert-buffer (ido-read-buffer "Insert buffer: " nil t)))

(defvar ido-mode nil "Which commands use Ido: those for a `buffer', for a `file', `both', or nil for none.")

(defun ido-mode (&optional which)
  "Toggle choosing buffers and files from a list that narrows as you type.
WHICH is positive for on and otherwise off, or `buffers', `files' or `both'."
  (interactive "P")
  (setq ido-mode (pcase which
                   ((or 'nil 'toggle) (and (not ido-mode) 'both))
                   ((or 'buffer 'buffers) 'buffer)
                   ((or 'file 'files) 'file)
                   ((or 't 'both) 'both)
                   (_ (and (> (prefix-numeric-value which) 0) 'both))))
  (let ((map (make-sparse-keymap)))
    (pcase-dolist (`(,kind ,command ,replacement)
                   '((file find-file ido-find-file) (file find-file-other-window ido-find-file-other-window)
                     (file find-file-read-only ido-find-file-read-only) (file insert-file ido-insert-file)
                     (file dired ido-dired) (buffer switch-to-buffer ido-switch-buffer)
                     (buffer switch-to-buffer-other-window ido-switch-buffer-other-window)
                     (buffer display-buffer ido-display-buffer) (buffer kill-buffer ido-kill-buffer)
                     (buffer insert-buffer ido-insert-buffer)))
      (when (memq ido-mode (list kind 'both)) (define-key map (vector 'remap command) replacement)))
    (setf (alist-get 'ido-mode minor-mode-map-alist) map))
  (when (called-interactively-p 'any) (message "Ido mode %s" (if ido-mode "enabled" "disabled"))))

(define-minor-mode ido-everywhere
  "Use Ido wherever the name of a file or a buffer is read."
  :global t
  (setq read-file-name-function (if ido-everywhere #'ido--read-any-file #'read-file-name-default)
        read-buffer-function (and ido-everywhere #'ido--read-any-buffer)))

(defun ido--read-any-file (&rest arguments)
  "Read a file's name with Ido, or without it if the user asks.  ARGUMENTS are those of `read-file-name'."
  (let ((name (apply #'ido-read-file-name arguments)))
    (if (eq ido-exit 'fallback) (apply #'read-file-name-default arguments) name)))

(defun ido--read-any-buffer (&rest arguments)
  "Read a buffer's name with Ido, or without it if the user asks.  ARGUMENTS are those of `read-buffer'."
  (let ((name (apply #'ido-read-buffer arguments))
        (read-buffer-function nil))
    (if (eq ido-exit 'fallback) (apply #'read-buffer arguments) name)))
