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

(defun ppss-quoted-p (state) "Return t if STATE is just after an escape character." (nth 5 state))
(defun ppss-min-depth (state) "Return the least depth that the parse of STATE met." (nth 6 state))
(defun ppss-comment-style (state) "Return the style of the comment that STATE is in." (nth 7 state))

(defun subregexp-context-p (regexp position &optional start)
  "Return t if a group could begin at POSITION of REGEXP, which is read from START: not in a set, count or escape."
  (condition-case failure (progn (string-match-p (substring regexp (or start 0) position) "") t)
    (invalid-regexp (not (member (cadr failure) '("Unmatched [ or [^" "Unmatched \\{" "Trailing backslash"))))))

(defun char-displayable-p (char)
  "Return t if CHAR can be sent to the terminal, as every Unicode character can."
  (<= char #x10ffff))

(defun char-resolve-modifiers (char)
  "Return CHAR with its shift and control bits folded into the character, where ASCII allows."
  (let* ((modifiers (logand char (lognot (max-char))))
         (base (- char modifiers)))
    (when (and (/= 0 (logand modifiers ?\S-\0)) (<= ?a (downcase base) ?z))
      (setq base (upcase base) modifiers (- modifiers ?\S-\0)))
    (when (and (/= 0 (logand modifiers (ash 1 26))) (or (memq base '(?\s ??)) (<= ?@ base ?_) (<= ?a base ?z)))
      (setq base (if (eq base ??) 127 (logand base 31)) modifiers (- modifiers (ash 1 26))))
    (+ base modifiers)))

(defun event-apply-modifier (event modifier bit prefix)
  "Return EVENT with MODIFIER, a symbol such as `control'.
A character gets the bit numbered BIT, where ASCII has no code for the result, and a symbol gets PREFIX."
  (cond ((integerp event)
         (if (memq modifier '(control shift))
             (char-resolve-modifiers (logior event (ash 1 bit)))
           (logior event (ash 1 bit))))
        ((memq modifier (event-modifiers event)) event)
        ((consp event) (cons (event-apply-modifier (car event) modifier bit prefix) (cdr event)))
        (t (intern (concat prefix (symbol-name event))))))

(defun map-keymap-sorted (function keymap)
  "Call FUNCTION with each event and binding of KEYMAP: characters in order, and then symbols by name."
  (let (bindings)
    (map-keymap (lambda (event binding) (push (cons (copy-tree event) binding) bindings)) keymap)
    (dolist (pair (sort (nreverse bindings)
                        (pcase-lambda (`(,a . ,_) `(,b . ,_))
                          (if (integerp a) (or (not (integerp b)) (< a b)) (and (symbolp a) (symbolp b) (string< a b))))))
      (funcall function (car pair) (cdr pair)))))

(defun command-modes (command)
  "Return the modes that COMMAND is declared to be meant for."
  (or (and (symbolp command) (get command 'command-modes)) (cddr (interactive-form command))))

(defun help-split-fundoc (documentation name &optional section)
  "Return (USAGE . TEXT) if DOCUMENTATION, of the function NAME, ends in a (fn ...) line; else nil.
SECTION is `usage' or `doc' for that part alone, or t for a pair even without such a line."
  (let* ((start (and documentation (string-match "\n\n(fn\\(\\(?: .*\\)?)\\)\\'" documentation)))
         (usage (and start (format "(%s%s" (if (symbolp name) name 'anonymous) (match-string 1 documentation))))
         (text (if start (and (> start 0) (substring documentation 0 start)) documentation)))
    (pcase-exhaustive section
      ('usage usage)
      ('doc text)
      ('t (cons usage text))
      ('nil (and usage (cons usage text))))))

(defun help-add-fundoc-usage (documentation parameters)
  "Return DOCUMENTATION ending in a (fn ...) line for PARAMETERS, unless it has one."
  (if (or (eq parameters t) (help-split-fundoc documentation nil))
      documentation
    (format "%s\n\n%s" (string-trim-right (or documentation "") "\n+")
            (cons 'fn (mapcar (lambda (name) (if (memq name '(&optional &rest)) name (upcase (format "%s" name))))
                              parameters)))))

(defun macroexp-warn-and-return (message form &optional _category compile-only &rest _position)
  "Show the warning MESSAGE, if it is not nil, and return FORM.  COMPILE-ONLY means it is only for a compiler."
  (when (and message (not compile-only)) (message "Warning: %s" message))
  form)

(defmacro lazy-completion-table (variable function)
  "Return a completion table that calls FUNCTION when it is first used, and keeps the result in VARIABLE."
  `(completion-table-dynamic (lambda (_) (when (functionp ,variable) (setq ,variable (funcall #',function))) ,variable)))

(defun completion-table-with-cache (function &optional ignore-case)
  "As `completion-table-dynamic', but call FUNCTION again only for text that does not start with the last it was given.
IGNORE-CASE applies to that comparison."
  (let (asked answer)
    (completion-table-dynamic
     (lambda (text)
       (unless (and asked (string-prefix-p asked text ignore-case))
         (setq answer (funcall function text) asked text))
       answer))))

(defun completion-table-with-predicate (table first strict string second action)
  "Complete STRING in TABLE for ACTION, among what satisfies the predicates FIRST and SECOND.
If nothing does and STRICT is nil, leave out FIRST."
  (or (complete-with-action action table string
                            (lambda (&rest entry) (and (apply first entry) (or (not second) (apply second entry)))))
      (and (not strict) (complete-with-action action table string second))))

(defmacro with-category-table (table &rest body)
  "Evaluate BODY with TABLE as this buffer's category table."
  (declare (indent 1))
  (macroexp-let2* nil ((old '(category-table)) (buffer '(current-buffer)))
    `(unwind-protect (progn (set-category-table ,table) ,@body)
       (with-current-buffer ,buffer (set-category-table ,old)))))

(defun benchmark-call (function &optional repetitions)
  "Call FUNCTION, REPETITIONS times, and return what `benchmark-run' does."
  (eval `(benchmark-run ,(or repetitions 1) (funcall ',function)) t))

(defmacro benchmark-elapse (&rest body)
  "Evaluate BODY, and return how many seconds it took."
  (declare (indent 0))
  `(car (benchmark-run 1 ,@body)))

(defun check-coding-systems-region (start end codings)
  "Return (CODING POSITIONS...) for each of CODINGS that cannot encode some of the text from START to END.
START may be a string instead."
  (cl-loop for coding in codings
           for places = (if (stringp start)
                            (unencodable-char-position 0 (length start) coding most-positive-fixnum start)
                          (unencodable-char-position start end coding most-positive-fixnum))
           when places collect (cons coding places)))

(defun timer-relative-time (time seconds &optional microseconds)
  "Return the time SECONDS and MICROSECONDS after TIME."
  (time-add (time-add time seconds) (list 0 0 (or microseconds 0))))

(defun timer-next-integral-multiple-of-time (time seconds)
  "Return the first time after TIME that is a whole multiple of SECONDS since the epoch."
  (time-convert (* seconds (1+ (floor (float-time time) seconds))) 'list))

(defalias 'subtract-time #'time-subtract)

(defvar non-essential nil
  "Non-nil while doing something for which the user should not be disturbed.")

(defvar user-mail-address (or (getenv "EMAIL") (concat (user-login-name) "@" (system-name)))
  "The user's mail address.")

(defconst meta-prefix-char ?\e
  "The character that stands for Meta in a keymap.")

(defun help-key-description (keys untranslated)
  "Return the description of KEYS, in the face that help shows keys in, and of the UNTRANSLATED keys if they differ."
  (let ((text (propertize (key-description keys) 'font-lock-face 'help-key-binding 'face 'help-key-binding)))
    (if (or (null untranslated) (equal text (key-description untranslated)))
        text
      (concat text " (translated from " (help-key-description untranslated nil) ")"))))

(defalias 'obarray-size #'length)

(defun version-list-not-zero (numbers)
  "Return the first of NUMBERS that is not zero, or else 0."
  (or (seq-find (lambda (number) (/= number 0)) numbers) 0))

(defun coding-system-aliases (coding)
  "Return the names of CODING, its main name first."
  (let ((base (coding-system-base coding)))
    (cons base (seq-filter (lambda (name) (and (not (eq name base)) (eq (coding-system-base name) base)
                                               (vectorp (coding-system-eol-type name))))
                           (coding-system-list)))))

(provide 'subr-extras)
