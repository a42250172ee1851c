;;; isearch-macros.el --- Macros for extending incremental search  -*- lexical-binding: t -*-

(defmacro with-isearch-suspended (&rest body)
  "Leave the incremental search, run BODY, and search again.
BODY may use the minibuffer, and may set `isearch-new-string', `isearch-new-message', `isearch-new-forward' and the like."
  `(isearch--suspend (lambda () ,@body)))

(defmacro isearch-define-mode-toggle (mode key function &optional docstring &rest body)
  "Define the command isearch-toggle-MODE, and bind it to M-s KEY in a search.
It switches FUNCTION, if that is not nil, on or off as the `isearch-regexp-function', and then runs BODY.
DOCSTRING is added to its help."
  (declare (indent defun))
  (let ((command (intern (format "isearch-toggle-%s" mode))))
    `(progn
       (defun ,command ()
         ,(concat (format "Switch %s searching on or off." mode) (and docstring "\n") docstring)
         (interactive)
         ,@(and function `((isearch--toggle-function #',function)))
         ,@body
         (isearch--toggled ""))
       ,@(and function `((put ',function 'isearch-message-prefix ,(format "%s " mode))))
       (define-key isearch-mode-map (kbd ,(concat "M-s " key)) #',command))))

(define-obsolete-variable-alias 'isearch-word 'isearch-regexp-function "25.1")
