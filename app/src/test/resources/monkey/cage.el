;;; cage.el --- Give the monkey its commands, and keep it in its folder  -*- lexical-binding: t -*-

(defconst monkey-home (expand-file-name "~/"))

(defun monkey-commands ()
  "Return every command but those that reach other processes or end the editor."
  (let (commands)
    (mapatoms (lambda (symbol) (when (commandp symbol) (push symbol commands))))
    (sort (seq-difference commands '(signal-process kill-emacs server-start server-mode)) #'string<)))

(defun monkey-local-commands ()
  "Return the commands that the current buffer's own keymaps bind."
  (let (commands)
    (named-let walk ((maps (butlast (current-active-maps))) (depth 3))
      (dolist (map maps)
        (map-keymap (lambda (_key binding)
                      (cond ((and (symbolp binding) (commandp binding)) (push binding commands))
                            ((and (keymapp binding) (> depth 0)) (walk (list binding) (1- depth)))))
                    map)))
    commands))

(defun monkey-bind (command)
  "Make F35 run COMMAND."
  (define-key global-map [f35] command))

(defun monkey-outside-p (text)
  "Whether TEXT could name a file outside the monkey's folder."
  (string-match-p "/\\|\\.\\.\\|[~$].\\|>" (string-replace "~/" "" (string-replace monkey-home "" text))))

(defun monkey-confine ()
  "Undo any step towards a file outside the monkey's folder."
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer
      (cond ((minibufferp)
             (when (monkey-outside-p (minibuffer-contents))
               (let ((inhibit-read-only t)) (delete-minibuffer-contents))))
            ((not (string-prefix-p monkey-home (expand-file-name default-directory)))
             (let ((kill-buffer-query-functions nil))
               (set-buffer-modified-p nil)
               (kill-buffer)))))))

(defun monkey-begin ()
  "Visit the samples, and close the cage."
  (setq shell-file-name "/bin/true"
        explicit-shell-file-name "/bin/cat"
        exec-path nil
        temporary-file-directory monkey-home)
  (advice-add 'kill-emacs :override #'ignore)
  (add-hook 'post-command-hook #'monkey-confine)
  (mapc #'find-file (directory-files monkey-home t "\\`[a-z]")))
