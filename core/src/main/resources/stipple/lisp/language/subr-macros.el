;;; subr-macros.el --- General macros  -*- lexical-binding: t -*-

;;;; Binding

(defmacro defvar-local (name value &optional documentation)
  "Define NAME as `defvar' does, and make it local to any buffer that sets it."
  (declare (indent 2) (doc-string 3))
  `(progn (defvar ,name ,value ,documentation)
          (make-variable-buffer-local ',name)))

(defmacro bound-and-true-p (variable)
  "Return the value of VARIABLE, or nil if it has none."
  `(and (boundp ',variable) ,variable))

(defmacro letrec (bindings &rest body)
  "Evaluate BODY with BINDINGS, whose values may refer to one another."
  (declare (indent 1))
  `(let ,(mapcar (lambda (binding) (or (car-safe binding) binding)) bindings)
     ,@(mapcar (lambda (binding) (and (consp binding) `(setq ,(car binding) ,(cadr binding))))
               bindings)
     ,@body))

(defmacro dlet (bindings &rest body)
  "Evaluate BODY with BINDINGS made dynamically."
  (declare (indent 1))
  `(let ()
     ,@(mapcar (lambda (binding) `(defvar ,(or (car-safe binding) binding))) bindings)
     (let ,bindings ,@body)))

(defmacro named-let (name bindings &rest body)
  "Evaluate BODY with BINDINGS; within it, calling NAME runs it again with new values.
A call in tail position uses no stack."
  (declare (indent 2))
  (let* ((variables (mapcar (lambda (binding) (or (car-safe binding) binding)) bindings))
         (function (make-symbol "function"))
         (arguments (make-symbol "arguments"))
         (again (make-symbol "again"))
         (result (make-symbol "result"))
         (expanded (macroexpand-all `(progn ,@body)
                                    (cons `(:function ,name . ,function)
                                          macroexpand-all-environment))))
    `(letrec ((,function
               (lambda (&rest ,arguments)
                 (let ((,again t) ,result)
                   (while ,again
                     (setq ,again nil
                           ,result (apply (lambda ,variables
                                            ,(named-let--tail expanded function arguments again))
                                          ,arguments)))
                   ,result))))
       (funcall ,function ,@(mapcar (lambda (binding) (car (cdr-safe binding))) bindings)))))

(defun named-let--tail (form function arguments again)
  "Make the tail calls of FUNCTION in FORM set ARGUMENTS and AGAIN instead."
  (let* ((tail (lambda (form) (named-let--tail form function arguments again)))
         (last-of (lambda (forms) (append (butlast forms) (mapcar tail (last forms))))))
    (pcase form
      (`(funcall ,(pred (eq function)) . ,values) `(setq ,arguments (list ,@values) ,again t))
      (`(if ,test ,then . ,else) `(if ,test ,(funcall tail then) ,@(funcall last-of else)))
      (`(,(or 'progn 'and 'or 'let 'let*) ,_ . ,_) (funcall last-of form))
      (`(cond . ,clauses)
       (cons 'cond (mapcar (lambda (clause) (if (cdr clause) (funcall last-of clause) clause))
                           clauses)))
      (_ form))))

(defmacro let-alist (alist &rest body)
  "Evaluate BODY with each symbol such as .key or .key.subkey bound to its value in ALIST."
  (declare (indent 1))
  (let ((source (make-symbol "alist")))
    `(let* ((,source ,alist)
            ,@(mapcar (lambda (symbol)
                        (let ((form source))
                          (dolist (key (split-string (symbol-name symbol) "\\." t))
                            (setq form `(cdr (assq ',(intern key) ,form))))
                          (list symbol form)))
                      (delete-dups (let-alist--dotted body))))
       ,@body)))

(defun let-alist--dotted (form)
  "Return the symbols in FORM that start with a dot, but not those of an inner `let-alist'."
  (cond ((symbolp form) (and (string-prefix-p "." (symbol-name form)) (list form)))
        ((atom form) nil)
        ((eq (car form) 'let-alist) (let-alist--dotted (cadr form)))
        (t (append (let-alist--dotted (car form)) (let-alist--dotted (cdr form))))))

;;;; Conditional binding

(defun subr--chained-bindings (bindings)
  "Return BINDINGS as for `let*', each evaluated only if the one before is non-nil."
  (let ((previous t))
    (mapcar (lambda (binding)
              (let ((pair (cond ((symbolp binding) (list binding binding))
                                ((cdr binding) binding)
                                (t (list (make-symbol "test") (car binding))))))
                (prog1 `(,(car pair) (and ,previous ,(cadr pair)))
                  (setq previous (car pair)))))
            bindings)))

(defmacro if-let* (bindings then &rest else)
  "Make BINDINGS in turn while their values are non-nil; then evaluate THEN, or else ELSE."
  (declare (indent 2))
  (let ((chain (subr--chained-bindings bindings)))
    `(let* ,chain (if ,(if chain (caar (last chain)) t) ,then ,@else))))

(defmacro when-let* (bindings &rest body)
  "Make BINDINGS as `if-let*' does, and evaluate BODY if all are non-nil."
  (declare (indent 1))
  `(if-let* ,bindings (progn ,@body)))

(defmacro and-let* (bindings &rest body)
  "As `when-let*', but with no BODY return the value of the last of BINDINGS."
  (declare (indent 1))
  (let ((chain (subr--chained-bindings bindings)))
    `(let* ,chain (and ,(if chain (caar (last chain)) t) ,@(and body `((progn ,@body)))))))

(defmacro if-let (bindings then &rest else)
  "As `if-let*' with THEN and ELSE, but BINDINGS may also be a single (VARIABLE VALUE)."
  (declare (indent 2))
  `(if-let* ,(if (and (<= (length bindings) 2) (not (listp (car bindings))))
                 (list bindings)
               bindings)
       ,then ,@else))

(defmacro when-let (bindings &rest body)
  "Make BINDINGS as `if-let' does, and evaluate BODY if all are non-nil."
  (declare (indent 1))
  `(if-let ,bindings (progn ,@body)))

(defmacro while-let (bindings &rest body)
  "Evaluate BODY again and again while BINDINGS, made as by `if-let*', are all non-nil."
  (declare (indent 1))
  `(while (when-let* ,bindings ,@body t)))

;;;; Threading

(defmacro thread-first (value &rest steps)
  "Pass VALUE through STEPS, as the first argument of each."
  (declare (indent 0))
  (dolist (step steps value)
    (setq value (if (consp step) `(,(car step) ,value ,@(cdr step)) (list step value)))))

(defmacro thread-last (value &rest steps)
  "Pass VALUE through STEPS, as the last argument of each."
  (declare (indent 0))
  (dolist (step steps value)
    (setq value (if (consp step) `(,@step ,value) (list step value)))))

;;;; Errors

(defmacro ignore-error (condition &rest body)
  "Evaluate BODY, returning nil if it signals CONDITION."
  (declare (indent 1))
  `(condition-case nil (progn ,@body) (,condition nil)))

(defmacro condition-case-unless-debug (variable form &rest handlers)
  "As `condition-case' with VARIABLE, FORM and HANDLERS, but `debug-on-error' applies first."
  (declare (indent 2))
  `(condition-case ,variable ,form
     ,@(mapcar (lambda (handler)
                 (if (eq (car handler) :success)
                     handler
                   `((debug ,@(ensure-list (car handler))) ,@(cdr handler))))
               handlers)))

(defmacro with-demoted-errors (format &rest body)
  "Evaluate BODY, turning an error into a message made with FORMAT."
  (declare (indent 1))
  (let ((failure (make-symbol "failure"))
        (given (and (stringp format) body)))
    `(condition-case-unless-debug ,failure
         (progn ,@(if given body (cons format body)))
       (error (message ,(if given format "Error: %S") ,failure) nil))))

(defmacro with-local-quit (&rest body)
  "Evaluate BODY with quitting allowed; if it is quit, return nil."
  (declare (indent 0))
  `(condition-case nil (let ((inhibit-quit nil)) ,@body) (quit nil)))

(defmacro with-suppressed-warnings (warnings &rest body)
  "Evaluate BODY, in which `byte-compile' keeps quiet about WARNINGS, each (KIND NAME...)."
  (declare (indent 1))
  `(progn ,@(and body (macroexp-compiling-p) `('(:suppressed-warnings ,@warnings))) ,@body))

;;;; Libraries and their history

(defmacro with-eval-after-load (library &rest body)
  "Evaluate BODY once the feature or file LIBRARY is loaded."
  (declare (indent 1))
  `(eval-after-load ,library (lambda () ,@body)))

(defun make-obsolete (function replacement &optional when)
  "Note that FUNCTION has given way to REPLACEMENT since version WHEN."
  (put function 'byte-obsolete-info (list replacement nil when))
  function)

(defun make-obsolete-variable (variable replacement &optional when access)
  "Note that VARIABLE has given way to REPLACEMENT since version WHEN, for ACCESS."
  (put variable 'byte-obsolete-variable (list replacement access when))
  variable)

(defmacro define-obsolete-function-alias (old new &optional when documentation)
  "Make OLD an alias for the function NEW, obsolete since WHEN, with DOCUMENTATION."
  `(progn (defalias ,old ,new ,documentation) (make-obsolete ,old ,new ,when)))

(defmacro define-obsolete-variable-alias (old new &optional when documentation)
  "Make OLD an alias for the variable NEW, obsolete since WHEN, with DOCUMENTATION."
  `(progn (defvaralias ,old ,new ,documentation) (make-obsolete-variable ,old ,new ,when)))

(defun set-advertised-calling-convention (function signature _when)
  "Note that callers of FUNCTION should pass the arguments of SIGNATURE."
  (put function 'advertised-calling-convention signature))

(defmacro def-edebug-spec (symbol specification)
  "Note SPECIFICATION, the shape of the macro SYMBOL's arguments."
  `(put ',symbol 'edebug-form-spec ',specification))

(defun def-edebug-elem-spec (symbol specification)
  "Note SPECIFICATION as the argument shape that SYMBOL stands for."
  (put symbol 'edebug-elem-spec specification))

(defmacro define-inline (name parameters &rest body)
  "Define the function NAME of PARAMETERS, whose BODY builds its code with `inline-quote'."
  (declare (indent defun))
  (let ((prelude (car (macroexp-parse-body body))))
    `(defun ,name ,parameters
       ,@prelude
       ,@(inline--plain (nthcdr (length prelude) body)))))

(defun inline--plain (form)
  "Return FORM, from the body of a `define-inline', as ordinary code."
  (pcase form
    ((pred atom) form)
    (`(,(or 'inline-quote '\, 'inline-const-val) ,inner) (inline--plain inner))
    (`(inline-letevals ,_ . ,body) `(progn ,@(inline--plain body)))
    (_ (cons (inline--plain (car form)) (inline--plain (cdr form))))))

;;;; Advice

(defmacro define-advice (symbol signature &rest body)
  "Advise SYMBOL with a function of BODY.  SIGNATURE is (HOW PARAMETERS [NAME [DEPTH]])."
  (declare (indent 2))
  (let* ((name (and (nth 2 signature) (intern (format "%s@%s" symbol (nth 2 signature)))))
         (function `(lambda ,(nth 1 signature) ,@body)))
    `(prog1 ,(and name `(defalias ',name ,function))
       (advice-add ',symbol ,(car signature) ,(if name `#',name function)
                   ',(and (nth 3 signature) `((depth . ,(nth 3 signature))))))))

(defun advice-eval-interactive-spec (spec)
  "Return the arguments that the interactive specification SPEC reads."
  (if (stringp spec)
      (call-interactively (eval `(lambda (&rest arguments) (interactive ,spec) arguments) t))
    (eval spec t)))

(defun advice--local (variable)
  "Return this buffer's own function in VARIABLE, or else one that calls the default value."
  (cond ((local-variable-p variable) (symbol-value variable))
        ((get variable 'advice--default))
        (t (put variable 'advice--default
                (lambda (&rest arguments) (apply (default-value variable) arguments))))))

(defun advice--set-local (variable function)
  "Make FUNCTION this buffer's own value of VARIABLE, unless it only calls the default value."
  (if (eq function (get variable 'advice--default))
      (kill-local-variable variable)
    (set (make-local-variable variable) function)))

(defun advice--update-place (place update)
  "Return code that stores in PLACE what UPDATE makes of the code for its value."
  (pcase place
    (`(local ,variable)
     `(advice--set-local ,variable ,(funcall update `(advice--local ,variable))))
    ((pred symbolp) `(set-default ',place ,(funcall update `(default-value ',place))))
    (_ (gv-letplace (getter setter) (if (eq (car place) 'var) (cadr place) place)
         (funcall setter (funcall update getter))))))

(defmacro add-function (how place function &optional properties)
  "Wrap the function in PLACE in FUNCTION, with HOW and PROPERTIES as for `advice-add'.
PLACE may be (local SYMBOL) for a buffer's own value, or (var VARIABLE) for a lexical one."
  (advice--update-place place (lambda (old) `(advice--wrap ,old ,how ,function ,properties))))

(defmacro remove-function (place function)
  "Remove the advice FUNCTION from the function in PLACE."
  (advice--update-place place (lambda (old) `(advice--unwrap ,old ,function))))

;;;; Writing macros

(defun macroexp-progn (forms)
  "Return one form that evaluates FORMS."
  (if (cdr forms) `(progn ,@forms) (car forms)))

(defun macroexp-unprogn (form)
  "Return the list of forms that FORM evaluates in turn."
  (if (eq (car-safe form) 'progn) (or (cdr form) '(nil)) (list form)))

(defun macroexp-let* (bindings form)
  "Return a form that evaluates FORM with BINDINGS."
  (if bindings `(let* ,bindings ,form) form))

(defun macroexp-if (test then else)
  "Return a form that evaluates THEN or ELSE, as TEST says."
  `(if ,test ,then ,else))

(defun macroexp-const-p (form)
  "Return t if FORM always has the same value."
  (cond ((consp form) (or (eq (car form) 'quote)
                          (and (eq (car form) 'function) (symbolp (cadr form)))))
        ((symbolp form) (or (keywordp form) (eq form t) (null form)))
        (t t)))

(defun macroexp-copyable-p (form)
  "Return t if FORM can be evaluated twice at no cost."
  (or (symbolp form) (macroexp-const-p form)))

(defun macroexp-quote (value)
  "Return a form whose value is VALUE."
  (if (and (atom value) (macroexp-const-p value)) value (list 'quote value)))

(defun macroexp-file-name ()
  "Return the file whose code is being expanded, or nil."
  (or load-file-name byte-compile-current-file))

(defun macroexp-parse-body (body)
  "Split BODY into (DECLARATIONS . FORMS)."
  (let (prelude)
    (internal--finite body)
    (while (and (cdr body)
                (or (stringp (car body))
                    (memq (car-safe (car body)) '(declare interactive cl-declare))))
      (push (pop body) prelude))
    (cons (nreverse prelude) body)))

(defmacro macroexp-let2 (test symbol form &rest body)
  "Run BODY, which makes code, with SYMBOL standing for FORM evaluated only once.
FORM stands for itself if TEST, by default `macroexp-const-p', accepts it."
  (declare (indent 3))
  (let ((original (make-symbol "original"))
        (code (make-symbol "code")))
    `(let* ((,original ,form)
            (,symbol (if (,(or test 'macroexp-const-p) ,original)
                         ,original
                       (make-symbol ,(symbol-name symbol))))
            (,code (progn ,@body)))
       (if (eq ,symbol ,original) ,code (list 'let (list (list ,symbol ,original)) ,code)))))

(defmacro macroexp-let2* (test bindings &rest body)
  "As `macroexp-let2' with TEST and BODY, for each (SYMBOL FORM) of BINDINGS."
  (declare (indent 2))
  (if bindings
      `(macroexp-let2 ,test ,@(car bindings) (macroexp-let2* ,test ,(cdr bindings) ,@body))
    `(progn ,@body)))

(defmacro :documentation (_form)
  "At the start of a function, make the value of FORM its documentation."
  nil)

(provide 'subr-macros)
(provide 'inline)
(provide 'let-alist)
