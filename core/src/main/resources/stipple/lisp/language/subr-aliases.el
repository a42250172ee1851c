;;; subr-aliases.el --- Older names that packages still use  -*- lexical-binding: t -*-

(defalias 'send-string 'process-send-string)
(defalias 'send-region 'process-send-region)
(defalias 'redraw-modeline 'force-mode-line-update)
(defalias 'condition-case-no-debug 'condition-case-unless-debug)
(defalias 'preceding-sexp 'elisp--preceding-sexp)
(defalias 'lisp-completion-at-point 'elisp-completion-at-point)

(defun add-submenu (path submenu &optional before menu)
  "Add SUBMENU at PATH in MENU or the menu bar, before the item BEFORE.  See `easy-menu-add-item'."
  (easy-menu-add-item menu path submenu before))
