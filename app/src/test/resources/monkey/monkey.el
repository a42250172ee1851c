;;; monkey.el --- Give the monkey its commands  -*- lexical-binding: t -*-

(defun monkey-commands ()
  "Return every command but those that reach other processes or end the editor."
  (let (commands)
    (mapatoms (lambda (symbol) (when (commandp symbol) (push symbol commands))))
    (sort (seq-difference commands '(signal-process proced-send-signal proced-renice kill-emacs server-start server-mode message-send message-send-and-exit)) #'string<)))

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

(defvar monkey-ran nil "The commands that have come to an end without an error.")

(defun monkey-begin ()
  "Visit the samples, and keep the editor from exiting."
  (setq temporary-file-directory (expand-file-name "~/"))
  ;; Nothing may reach a printer or a browser.
  (setq lpr-command "true")
  (setenv "DISPLAY")
  (setenv "WAYLAND_DISPLAY")
  (advice-add 'eww :override #'ignore)
  (advice-add 'gnus-group-make-rss-group :override #'ignore)
  (advice-add 'kill-emacs :override #'ignore)
  (advice-add 'call-interactively :around
              (lambda (call command &rest more)
                (prog1 (apply call command more)
                  (add-to-list 'monkey-ran command))))
  (mapc #'find-file (directory-files "~/" t "\\`[a-z]")))
