;;; syntax.el --- Parser states, and writing a `syntax-propertize-function'  -*- lexical-binding: t -*-

(defun syntax-propertize--action (highlight)
  "Return the form that carries out HIGHLIGHT, a (GROUP SYNTAX) of `syntax-propertize-rules'."
  (let ((group (car highlight))
        (syntax (car (cdr highlight))))
    `(when (match-beginning ,group)
       (let* ((syntax-from (match-beginning ,group))
              (syntax-to (match-end ,group))
              (syntax-entry ,(if (stringp syntax) `',(string-to-syntax syntax) syntax)))
         (when syntax-entry
           (put-text-property syntax-from syntax-to 'syntax-table syntax-entry))))))

(defun syntax-propertize--apply (rules start end)
  "Apply RULES, each (REGEXP . FUNCTION), from START to END, always taking the earliest match."
  (let ((any (mapconcat (lambda (rule) (concat "\\(?:" (car rule) "\\)")) rules "\\|")))
    (goto-char start)
    (while (and (< (point) end) (re-search-forward any end t))
      (let ((from (match-beginning 0))
            (rest rules))
        (while (and rest (not (progn (goto-char from) (looking-at (car (car rest))))))
          (setq rest (cdr rest)))
        (when rest
          (goto-char (match-end 0))
          (funcall (cdr (car rest))))
        (goto-char (max (point) (1+ from)))))))

(defmacro syntax-propertize-rules (&rest rules)
  "Make a function for `syntax-propertize-function' out of RULES.
A rule is (REGEXP (GROUP SYNTAX)...), or a symbol whose value is a list of rules.
SYNTAX is a descriptor string, or a form that returns a syntax entry or nil; the
form may use the variables `start' and `end'."
  `(lambda (start end)
     (syntax-propertize--apply
      (list ,@(mapcar (lambda (rule)
                        `(cons ,(car rule) (lambda () ,@(mapcar #'syntax-propertize--action (cdr rule)))))
                      (apply #'append (mapcar (lambda (rule) (if (symbolp rule) (symbol-value rule) (list rule)))
                                              rules))))
      start end)))

(defmacro syntax-propertize-precompile-rules (&rest rules)
  "Return RULES as a value that `syntax-propertize-rules' can take by name."
  `',rules)

(defun ppss-depth (state) "Return the depth in parentheses of the parser STATE." (nth 0 state))
(defun ppss-innermost-start (state) "Return where the innermost list of STATE starts." (nth 1 state))
(defun ppss-last-complete-sexp-start (state) "Return where the last whole form of STATE starts." (nth 2 state))
(defun ppss-string-terminator (state) "Return non-nil if STATE is in a string." (nth 3 state))
(defun ppss-comment-depth (state) "Return non-nil if STATE is in a comment." (nth 4 state))
(defun ppss-comment-or-string-start (state) "Return where the comment or string of STATE starts." (nth 8 state))
(defun ppss-open-parens (state) "Return the positions of the open parentheses of STATE." (nth 9 state))
(defun ppss-quoted-p (state) "Return t if STATE is just after an escape character." (nth 5 state))
(defun ppss-min-depth (state) "Return the least depth that the parse of STATE met." (nth 6 state))
(defun ppss-comment-style (state) "Return the style of the comment that STATE is in." (nth 7 state))

(defun syntax-propertize-wholelines (start end)
  "Return (START . END) widened to whole lines.  It is for `syntax-propertize-extend-region-functions'."
  (save-excursion
    (cons (progn (goto-char start) (line-beginning-position))
          (progn (goto-char end) (if (bolp) end (line-beginning-position 2))))))

(defun syntax-propertize-multiline (start end)
  "Return (START . END) widened so as not to split text that has the property `syntax-multiline'."
  (cons (if (and (> start (point-min)) (get-text-property (1- start) 'syntax-multiline))
            (previous-single-property-change start 'syntax-multiline nil (point-min))
          start)
        (or (text-property-any end (point-max) 'syntax-multiline nil) (point-max))))

(defun ppss-two-character-syntax (state) "Return the syntax of a construct that STATE may be half-way into." (nth 10 state))

(defun syntax-propertize--highlight (highlight)
  "Give the last match the syntax that HIGHLIGHT, a (GROUP SYNTAX [OVERRIDE [LAX]]), says."
  (pcase-let* ((`(,group ,form ,override ,lax) highlight)
               (start (match-beginning group))
               (end (match-end group)))
    (if (not start)
        (unless lax (error "No match %d in highlight %S" group highlight))
      (let* ((value (if (numberp (car-safe form)) form (eval form)))
             (syntax (if (stringp value) (string-to-syntax value) value)))
        (cond ((eq override 'keep) (font-lock-fillin-text-property start end 'syntax-table syntax))
              ((or override (not (text-property-not-all start end 'syntax-table nil)))
               (put-text-property start end 'syntax-table syntax)))))))

(defun syntax-propertize--keyword (matcher highlights limit)
  "Apply HIGHLIGHTS to each match of MATCHER between point and LIMIT."
  (let ((last (point)))
    (while (and (< (point) limit) (if (stringp matcher) (re-search-forward matcher limit t) (funcall matcher limit)))
      (dolist (highlight highlights)
        (if (numberp (car highlight))
            (syntax-propertize--highlight highlight)
          (let ((reach (eval (nth 1 highlight))))
            (save-match-data
              (syntax-propertize--keyword (car highlight) (nthcdr 3 highlight)
                                          (if (and (numberp reach) (> reach (point))) reach (line-end-position))))
            (eval (nth 2 highlight)))))
      (setq last (goto-char (max (point) (1+ last)))))))

(defun syntax-propertize-via-font-lock (keywords)
  "Return a `syntax-propertize-function' that applies KEYWORDS, a value for `font-lock-syntactic-keywords'."
  (lambda (start end)
    (let ((case-fold-search font-lock-keywords-case-fold-search))
      (dolist (keyword (font-lock-eval-keywords keywords))
        (goto-char start)
        (syntax-propertize--keyword (car keyword) (if (numberp (cadr keyword)) (list (cdr keyword)) (cdr keyword)) end)))))

;;;###preloaded
(provide 'syntax)
