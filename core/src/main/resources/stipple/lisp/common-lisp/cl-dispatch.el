;;; cl-dispatch.el --- Choosing and combining the methods of a generic function  -*- lexical-binding: t -*-

;; A method has a specializer for each required argument, and perhaps for expressions of its context.
;; A generalizer serves one kind of specializer: it gives a value a cheap tag, and says which
;; specializers a tag satisfies.  A call computes the tags and looks up the combined methods by them.

(define-error 'cl-no-method "No method")
(define-error 'cl-no-applicable-method "No applicable method" 'cl-no-method)
(define-error 'cl-no-primary-method "No primary method" 'cl-no-method)
(define-error 'cl-no-next-method "No next method" 'cl-no-method)

(cl-defstruct (cl--generic (:constructor cl--generic-make (name)) (:predicate nil) (:copier nil))
  "A generic function.  Each of DISPATCHES is (KEY . GENERALIZERS), where KEY is an argument's index or
\(&context . FORM).  FINDER takes the list of arguments and returns the function to apply to them."
  name dispatches method-table options finder entry)

(cl-defstruct (cl--generic-method (:constructor cl--generic-make-method (specializers qualifiers uses-cnm function))
                                  (:predicate nil) (:copier nil))
  "A method.  If USES-CNM, its FUNCTION takes the next method before the arguments."
  specializers qualifiers uses-cnm function)

(cl-defstruct (cl--generic-generalizer
               (:constructor cl--generic-make-generalizer (name priority tagcode-function specializers-function))
               (:predicate nil) (:copier nil))
  name priority tagcode-function specializers-function)

(defun cl--generic (name)
  "Return the generic function called NAME, or nil."
  (get name 'cl--generic))

;;;; Generalizers

(defun cl-generic-make-generalizer (name priority tagcode-function specializers-function)
  "Return a generalizer called NAME.  Its specializers are more specific than those of a lower PRIORITY.
TAGCODE-FUNCTION takes a variable and returns code that gives its value a tag, to be compared by `eql'.
SPECIALIZERS-FUNCTION takes a tag and returns the specializers that it satisfies, most specific first."
  (cl--generic-make-generalizer name priority tagcode-function specializers-function))

(defmacro cl-generic-define-generalizer (name priority tagcode-function specializers-function)
  "Define the variable NAME as a generalizer, for a method of `cl-generic-generalizers' to return.
See `cl-generic-make-generalizer' for PRIORITY, TAGCODE-FUNCTION and SPECIALIZERS-FUNCTION."
  (declare (indent 1))
  `(defconst ,name (cl-generic-make-generalizer ',name ,priority ,tagcode-function ,specializers-function)))

(defconst cl--generic-types
  '((null symbol list sequence atom) (keyword symbol atom) (symbol atom) (cons list sequence)
    (integer number number-or-marker atom) (float number number-or-marker atom) (marker number-or-marker atom)
    (string array sequence atom) (vector array sequence atom) (bool-vector array sequence atom)
    (char-table array sequence atom) (subr function atom) (compiled-function function atom)
    (module-function function atom) (interpreted-function function cons list sequence) (record atom)
    (hash-table atom) (buffer atom) (overlay atom) (window atom) (window-configuration atom) (frame atom)
    (terminal atom) (process atom) (thread atom) (mutex atom) (condvar atom) (font-spec atom)
    (font-entity atom) (font-object atom) (user-ptr atom))
  "Each built-in type, followed by its supertypes.")

(defun cl--generic-type-of (value)
  "Return the most specific built-in type of VALUE."
  (cond ((symbolp value) (cond ((null value) 'null) ((keywordp value) 'keyword) (t 'symbol)))
        ((recordp value) 'record)
        ((consp value) (if (functionp value) 'interpreted-function 'cons))
        (t (type-of value))))

(defvar cl--generic-eql-used (make-hash-table :test 'eql)
  "The list of the `eql' specializer for each value that has one.")

(defvar cl--generic-head-used (make-hash-table :test 'eql)
  "The list of the `head' specializer for each value that has one.")

(cl-generic-define-generalizer cl--generic-t-generalizer 0 #'ignore (lambda (&rest _) '(t)))

(cl-generic-define-generalizer cl--generic-typeof-generalizer 10
  (lambda (variable &rest _) `(cl--generic-type-of ,variable))
  (lambda (type &rest _) (or (assq type cl--generic-types) '(atom))))

(cl-generic-define-generalizer cl--generic-struct-generalizer 50
  (lambda (variable &rest _) `(cl--class-of ,variable))
  (lambda (class &rest _) (and class (cl--class-allparents class))))

(cl-generic-define-generalizer cl--generic-head-generalizer 80
  (lambda (variable &rest _) `(and (consp ,variable) (gethash (car ,variable) cl--generic-head-used)))
  (lambda (specializers &rest _) specializers))

(cl-generic-define-generalizer cl--generic-derived-generalizer 90
  (lambda (variable &rest _) `(and (symbolp ,variable) ,variable))
  (lambda (mode &rest _)
    (let (specializers)
      (while (and mode (not (member `(derived-mode ,mode) specializers)))
        (push `(derived-mode ,mode) specializers)
        (setq mode (get mode 'derived-mode-parent)))
      (nreverse specializers))))

(cl-generic-define-generalizer cl--generic-eql-generalizer 100
  (lambda (variable &rest _) `(gethash ,variable cl--generic-eql-used))
  (lambda (specializers &rest _) specializers))

(defun cl--generic-note (specializer value table)
  "Record in TABLE that VALUE satisfies SPECIALIZER."
  (unless (member specializer (gethash value table))
    (puthash value (cons specializer (gethash value table)) table)))

(defun cl-generic-generalizers (specializer)
  "Return the list of generalizers that can tell whether a value satisfies SPECIALIZER.
A method of this function adds a kind of specializer."
  (let ((kind (car-safe specializer))
        (class (and (symbolp specializer) (cl-find-class specializer))))
    (list (cond ((eq specializer t) cl--generic-t-generalizer)
                ((eq kind 'eql)
                 (let ((form (cadr specializer)))
                   (cl--generic-note specializer (if (symbolp form) form (eval form t)) cl--generic-eql-used))
                 cl--generic-eql-generalizer)
                ((eq kind 'head)
                 (cl--generic-note specializer (cadr specializer) cl--generic-head-used)
                 cl--generic-head-generalizer)
                ((eq kind 'derived-mode) cl--generic-derived-generalizer)
                ((and (cl--struct-class-p class) (cl--struct-class-type class))
                 (error "Can't dispatch on cl-struct %S: type is %S" specializer (cl--struct-class-type class)))
                (class cl--generic-struct-generalizer)
                ((memq specializer (apply #'append cl--generic-types)) cl--generic-typeof-generalizer)
                (t (error "Unknown specializer %S" specializer))))))

;;;; Combining methods

(defun cl-no-applicable-method (generic &rest arguments)
  "Signal that GENERIC has no method for ARGUMENTS.  A method of this function may return a value instead."
  (signal 'cl-no-applicable-method (cons (cl--generic-name generic) arguments)))

(defun cl-no-primary-method (generic &rest arguments)
  "Signal that GENERIC has only qualified methods for ARGUMENTS.  A method may return a value instead."
  (signal 'cl-no-primary-method (cons (cl--generic-name generic) arguments)))

(defun cl-no-next-method (generic method &rest arguments)
  "Signal that no method of GENERIC follows METHOD for ARGUMENTS.  A method may return a value instead."
  (signal 'cl-no-next-method `(,(cl--generic-name generic) ,method ,@arguments)))

(defun cl-call-next-method (&rest _arguments)
  "In a method, call the next most specific one with ARGUMENTS, or with the same arguments."
  (error "cl-call-next-method only allowed inside primary and around methods"))

(defun cl-next-method-p ()
  "In a method, return t if `cl-call-next-method' has a method to call."
  (error "cl-next-method-p only allowed inside primary and around methods"))

(defconst cl--generic-probe (make-symbol "probe")
  "The argument that asks a next method whether it exists, without calling it.")

(defun cl-generic-call-method (generic method &optional next)
  "Return a function that runs METHOD of GENERIC, with the function NEXT as its next method."
  (let ((function (cl--generic-method-function method)))
    (if (not (cl--generic-method-uses-cnm method))
        function
      (lambda (&rest arguments)
        (apply function
               (lambda (&rest others)
                 (cond ((eq (car others) cl--generic-probe) (and next t))
                       (next (apply next (or others arguments)))
                       (t (apply #'cl-no-next-method generic method (or others arguments)))))
               arguments)))))

(defun cl-method-qualifiers (method)
  "Return the qualifiers of METHOD."
  (cl--generic-method-qualifiers method))

(defun cl--generic-chain (generic methods last)
  "Return a function that runs METHODS of GENERIC, each able to call the next, and then LAST."
  (if methods (cl-generic-call-method generic (car methods) (cl--generic-chain generic (cdr methods) last)) last))

(defun cl--generic-standard-combination (generic methods)
  "Return the function that runs METHODS of GENERIC as their qualifiers say."
  (let ((groups (list (list nil) (list :before) (list :after) (list :around))))
    (dolist (method (reverse methods))
      (let* ((all (cl--generic-method-qualifiers method))
             (qualifiers (if (eq (car all) :extra) (cddr all) all))
             (group (and (null (cdr qualifiers)) (assq (car qualifiers) groups))))
        (unless group (error "Unsupported qualifiers in function %S: %S" (cl--generic-name generic) all))
        (setcdr group (cons method (cdr group)))))
    (let* ((alone (lambda (method) (cl-generic-call-method generic method)))
           (primary (cl--generic-chain generic (cdr (assq nil groups)) nil))
           (before (mapcar alone (cdr (assq :before groups))))
           (after (mapcar alone (reverse (cdr (assq :after groups))))))
      (if (not primary)
          (lambda (&rest arguments) (apply #'cl-no-primary-method generic arguments))
        (cl--generic-chain generic (cdr (assq :around groups))
                           (if (not (or before after))
                               primary
                             (lambda (&rest arguments)
                               (dolist (function before) (apply function arguments))
                               (prog1 (apply primary arguments)
                                 (dolist (function after) (apply function arguments))))))))))

(defun cl-generic-combine-methods (generic methods)
  "Return the function that runs METHODS, those of GENERIC that apply to a call, most specific first.
A method of this function can give qualifiers another meaning."
  (cl--generic-standard-combination generic methods))

;;;; Dispatch

(defun cl--generic-specializer (method key)
  "Return the specializer of METHOD for KEY, an argument's index or (&context . FORM)."
  (let* ((specializers (cl--generic-method-specializers method))
         (found (if (consp key) (cdr (assoc key specializers)) (nth key specializers))))
    (if (or (null found) (cl--generic-context-p found)) t found)))

(defun cl--generic-context-p (specializer)
  "Return t if SPECIALIZER is ((&context . FORM) . SPECIALIZER)."
  (eq (car-safe (car-safe specializer)) '&context))

(defun cl--generic-effective-method (generic tags)
  "Return the function for a call of GENERIC whose generalizers gave TAGS."
  (let ((methods (cl--generic-method-table generic))
        satisfied)
    (dolist (dispatch (cl--generic-dispatches generic))
      (let (specializers)
        (dolist (generalizer (cdr dispatch))
          (setq specializers
                (append specializers (funcall (cl--generic-generalizer-specializers-function generalizer) (pop tags)))))
        (push `(,(car dispatch) ,@specializers t) satisfied)))
    ;; The sort is stable, so the key that takes precedence is sorted by last.
    (dolist (each satisfied)
      (let ((rank (lambda (method) (length (member (cl--generic-specializer method (car each)) (cdr each))))))
        (setq methods (sort (mapcan (lambda (method) (and (> (funcall rank method) 0) (list method))) methods)
                            (lambda (a b) (> (funcall rank a) (funcall rank b)))))))
    (cond ((null methods) (lambda (&rest arguments) (apply #'cl-no-applicable-method generic arguments)))
          ((eq (cl--generic-name generic) 'cl-generic-combine-methods)
           (cl--generic-standard-combination generic methods))
          (t (cl-generic-combine-methods generic methods)))))

(defun cl--generic-remember (generic cache tags)
  "Return the function for a call of GENERIC with TAGS, and keep it in CACHE, a table of tables by tag."
  (let ((function (cl--generic-effective-method generic tags)))
    (while (cdr tags)
      (setq cache (or (gethash (car tags) cache) (puthash (car tags) (make-hash-table :test 'eql) cache))
            tags (cdr tags)))
    (puthash (car tags) function cache)))

(defun cl--generic-make-finder (generic)
  "Return a function from a list of arguments to what GENERIC applies to them, with an empty cache."
  (let* ((arguments (make-symbol "arguments"))
         (cache (make-hash-table :test 'eql))
         (empty (make-hash-table :test 'eql))
         bindings tags)
    (dolist (dispatch (cl--generic-dispatches generic))
      (let ((value (make-symbol "value")))
        (push (list value (if (consp (car dispatch)) (cdar dispatch) `(nth ,(car dispatch) ,arguments))) bindings)
        (dolist (generalizer (cdr dispatch))
          (push (make-symbol "tag") tags)
          (push (list (car tags) (funcall (cl--generic-generalizer-tagcode-function generalizer) value)) bindings))))
    (let ((table cache))
      (dolist (tag (reverse (cdr tags))) (setq table `(gethash ,tag ,table ,empty)))
      (eval `(lambda (,arguments)
               (let* ,(nreverse bindings)
                 (or (gethash ,(car tags) ,table) (cl--generic-remember ',generic ,cache (list ,@(reverse tags))))))
            t))))

(defun cl-generic-apply (generic arguments)
  "Call the generic function object GENERIC with the list ARGUMENTS."
  (apply (funcall (or (cl--generic-finder generic)
                      (cl--struct-set-slot 'cl--generic 'finder generic (cl--generic-make-finder generic)))
                  arguments)
         arguments))

(defun cl--generic-update (generic dispatches)
  "Give GENERIC the DISPATCHES, in the order of their precedence, and forget what it has cached."
  (let* ((order (cdr (assq 'cl--order (cl--generic-options generic))))
         (rank (lambda (dispatch)
                 (cond ((consp (car dispatch)) most-positive-fixnum)
                       ((memq (car dispatch) order) (- (length (memq (car dispatch) order))))
                       (t (car dispatch))))))
    (cl--struct-set-slot 'cl--generic 'dispatches generic
                         (sort dispatches (lambda (a b) (< (funcall rank a) (funcall rank b)))))
    (cl--struct-set-slot 'cl--generic 'finder generic nil)))

(provide 'cl-dispatch)
