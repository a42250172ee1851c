;;; subr-extras.el --- Small functions that packages expect  -*- lexical-binding: t -*-

(defalias 'purecopy 'identity)
(defalias 'function-equal 'eq)
(defalias 'define-symbol-prop 'put)
(defalias 'subr-primitive-p 'subrp)
(defalias 'custom-set-default 'set-default)

(defmacro 1value (form)
  "Evaluate FORM, which always gives the same value."
  form)

(defmacro noreturn (form)
  "Evaluate FORM, which never returns."
  `(prog1 ,form (error "Form marked with `noreturn' did return")))

(defun ngettext (singular plural count)
  "Return SINGULAR if COUNT is 1, and otherwise PLURAL."
  (if (eql count 1) singular plural))

(defun get-load-suffixes ()
  "Return the endings that `load' tries."
  load-suffixes)

(defun obarray-get (obarray name)
  "Return the symbol NAME in OBARRAY, or nil."
  (intern-soft name obarray))

(defun obarray-put (obarray name)
  "Return the symbol NAME in OBARRAY, adding it if need be."
  (intern name obarray))

(defun obarray-remove (obarray name)
  "Remove the symbol NAME from OBARRAY."
  (unintern name obarray))

(defun obarray-map (function obarray)
  "Call FUNCTION on each symbol in OBARRAY."
  (mapatoms function obarray))

(defun prin1-char (char)
  "Return CHAR as Lisp writes a character, or nil if it is none."
  (when (and (natnump char) (< char (ash 1 28)))
    (let* ((base (event-basic-type char))
           (modifiers (remq (and (< char 128) 'shift) (event-modifiers char))))
      (concat "?" (mapconcat (lambda (modifier)
                               (if (eq modifier 'super) "\\s-" (format "\\%c-" (upcase (aref (symbol-name modifier) 0)))))
                             modifiers "")
              (cond ((eq base 127) "\\C-?")
                    ((memq base '(?\\ ?\" ?\; ?\( ?\) ?\[ ?\] ?{ ?} ?')) (string ?\\ base))
                    (t (string (if modifiers base char))))))))

(defmacro dotimes-with-progress-reporter (spec message &rest body)
  "As `dotimes' with SPEC and BODY, reporting progress with MESSAGE."
  (declare (indent 2))
  (macroexp-let2* nil ((count (cadr spec)) (reporter `(make-progress-reporter ,message 0 ,count)))
    `(prog1 (dotimes (,(car spec) ,count ,@(cddr spec))
              ,@body
              (progress-reporter-update ,reporter (1+ ,(car spec))))
       (progress-reporter-done ,reporter))))

(defmacro dolist-with-progress-reporter (spec message &rest body)
  "As `dolist' with SPEC and BODY, reporting progress with MESSAGE."
  (declare (indent 2))
  (let ((index (make-symbol "index")))
    (macroexp-let2 nil elements `(vconcat ,(cadr spec))
      `(dotimes-with-progress-reporter (,index (length ,elements) ,@(cddr spec)) ,message
         (let ((,(car spec) (aref ,elements ,index))) ,@body)))))

(defun set-variable (variable value &optional make-local)
  "Set VARIABLE to VALUE; with MAKE-LOCAL, a prefix argument, in this buffer alone."
  (interactive
   (let ((name (intern (completing-read "Set variable: " obarray #'boundp t))))
     (list name (read--expression (format "Set %s to value: " name)) current-prefix-arg)))
  (set (if make-local (make-local-variable variable) variable) value))

(defun ppss-depth (state) "Return the depth in parentheses of the parser STATE." (nth 0 state))
(defun ppss-innermost-start (state) "Return where the innermost list of STATE starts." (nth 1 state))
(defun ppss-last-complete-sexp-start (state) "Return where the last whole form of STATE starts." (nth 2 state))
(defun ppss-string-terminator (state) "Return non-nil if STATE is in a string." (nth 3 state))
(defun ppss-comment-depth (state) "Return non-nil if STATE is in a comment." (nth 4 state))
(defun ppss-comment-or-string-start (state) "Return where the comment or string of STATE starts." (nth 8 state))
(defun ppss-open-parens (state) "Return the positions of the open parentheses of STATE." (nth 9 state))

(provide 'subr-extras)
