;;; pp.el --- printing Lisp values on several lines  -*- lexical-binding: t -*-

(defvar pp-escape-newlines t
  "The value of `print-escape-newlines' while `pp' prints.")

(defun pp-buffer ()
  "Lay out the printed Lisp value in this buffer, with each inner list on a line of its own."
  (interactive)
  (goto-char (point-min))
  (let (after-list)
    (while (re-search-forward "\\\\.\\|\"\\(?:[^\"\\]\\|\\\\.\\|\\\\\n\\)*\"\\|\\([])]\\)\\|\\([ \t\n]+\\)" nil t)
      (cond ((match-beginning 1) (setq after-list (point)))
            ((and (match-beginning 2)
                  (or (eq after-list (match-beginning 0)) (looking-at-p "[#'`]*[[(]")))
             (replace-match "\n")))))
  (when (memq (char-before (point-max)) '(?\) ?\]))
    (goto-char (point-max))
    (insert "\n"))
  (goto-char (point-min))
  (while (and (zerop (forward-line 1)) (not (eobp)))
    (lisp-indent-line))
  (goto-char (point-min)))

(defun pp-to-string (object)
  "Return OBJECT as `prin1' prints it, laid out by `pp-buffer'."
  (with-temp-buffer
    (delay-mode-hooks (emacs-lisp-mode))
    (let ((print-escape-newlines pp-escape-newlines)
          (print-quoted t))
      (prin1 object (current-buffer)))
    (pp-buffer)
    (buffer-substring-no-properties (point-min) (point-max))))

(defun pp (object &optional stream)
  "Print OBJECT to STREAM, laid out by `pp-buffer'."
  (princ (pp-to-string object) stream))

(defun pp--show (object buffer-name)
  "Show OBJECT in the echo area, or in the buffer BUFFER-NAME if it takes several lines."
  (let ((text (string-chop-newline (pp-to-string object))))
    (if (not (string-search "\n" text))
        (message "%s" text)
      (with-current-buffer (get-buffer-create buffer-name)
        (erase-buffer)
        (emacs-lisp-mode)
        (save-excursion (insert text "\n"))
        (display-buffer (current-buffer))))))

(defun pp-eval-expression (expression)
  "Evaluate EXPRESSION and show its value as `pp' prints it."
  (interactive "xEval: ")
  (pp--show (eval expression t) "*Pp Eval Output*"))

(defun pp-macroexpand-expression (expression)
  "Expand the macro call EXPRESSION once and show the result as `pp' prints it."
  (interactive "xMacroexpand: ")
  (pp--show (macroexpand-1 expression) "*Pp Macroexpand Output*"))

(defun pp-display-expression (object buffer-name)
  "Show OBJECT as `pp' prints it: in the echo area if it fits, and else in the buffer BUFFER-NAME."
  (pp--show object buffer-name))

(defun pp-last-sexp ()
  "Return the form before point."
  (elisp-preceding-sexp))

(defun pp-eval-last-sexp (insert)
  "Evaluate the form before point and show its value as `pp' prints it; with INSERT, a prefix argument, insert that."
  (interactive "P")
  (if insert
      (insert (pp-to-string (eval (pp-last-sexp) lexical-binding)))
    (pp-eval-expression (pp-last-sexp))))

(defun pp-macroexpand-last-sexp (insert)
  "Expand the macro call before point once and show the result; with INSERT, a prefix argument, insert it."
  (interactive "P")
  (if insert
      (insert (pp-to-string (macroexpand-1 (pp-last-sexp))))
    (pp-macroexpand-expression (pp-last-sexp))))

(provide 'pp)
