;;; cl-generic.el --- Defining generic functions and methods  -*- lexical-binding: t -*-

(require 'cl-dispatch)

(defconst cl--generic-latent
  '((cl-dispatch cl-generic-generalizers cl-generic-combine-methods cl-no-applicable-method cl-no-primary-method
                 cl-no-next-method)
    (project project-root project-roots project-name project-external-roots project-ignores project-files
             project-buffers)
    (seq-generic seqp seq-length seq-elt seq-do seq-copy seq-subseq seq-into-sequence seq-into seq-concatenate
                 seq-map seq-mapn seq-mapcat seq-reverse seq-empty-p seq-take seq-drop seq-take-while
                 seq-drop-while seq-filter seq-remove seq-reduce seq-some seq-every-p seq-find seq-count
                 seq-contains seq-contains-p seq-position seq-uniq seq-union seq-intersection seq-difference
                 seq-set-equal-p seq-sort seq-partition seq-group-by seq-min seq-max seq-random-elt
                 \(setf\ seq-elt\))
    (map mapp map-elt map-do map-apply map-put! map-insert map-delete map-copy map-into map-length map-empty-p
         map-contains-key map-pairs map-keys map-values map-keys-apply map-values-apply map-filter map-remove
         map-some map-every-p))
  "Generic functions that stay plain, and as quick, until they get a method.  Each list starts with its library.
The plain definition then becomes the most general method.")

(defun cl--generic-latent-definition (name)
  "Return the plain definition of NAME if it is one of `cl--generic-latent'."
  (let (definition)
    (dolist (group cl--generic-latent definition)
      (when (memq name (cdr group))
        (require (car group))
        (setq definition (advice--cd*r (indirect-function name)))))))

(defun cl-generic-ensure-function (name &optional noerror)
  "Return the generic function NAME, making it if need be.
If NAME is another kind of function, signal an error; with NOERROR, replace it."
  (let ((plain (and (not (cl--generic name)) (cl--generic-latent-definition name))))
    (when (autoloadp (symbol-function name))
      (unless (or noerror load-in-progress) (autoload-do-load (symbol-function name))))
    (let* ((definition (advice--cd*r (symbol-function name)))
           (generic (cl--generic name)))
      (cond ((and generic (eq definition (cl--generic-entry generic))) generic)
            ((and definition (symbolp definition) (not plain)) (cl-generic-ensure-function definition noerror))
            ((and definition (not (or noerror plain (autoloadp definition))))
             (error "%s is already defined as something else than a generic function" name))
            (t (cl--generic-install name plain))))))

(defun cl--generic-install (name plain)
  "Make NAME a new generic function, whose only method is the function PLAIN if there is one."
  (let* ((generic (cl--generic-make name))
         (entry (lambda (&rest arguments) (cl-generic-apply generic arguments))))
    (when plain
      (put name 'function-documentation `(documentation ',plain t))
      (cl--struct-set-slot 'cl--generic 'method-table generic (list (cl--generic-make-method nil nil nil plain))))
    (cl--struct-set-slot 'cl--generic 'entry generic entry)
    (put name 'cl--generic generic)
    (defalias name entry)
    generic))

(defun cl-generic-define (name parameters options)
  "Make NAME a generic function of PARAMETERS with OPTIONS, as `cl-defgeneric' has them, and return its definition."
  (let ((generic (cl-generic-ensure-function name t))
        (order (mapcar (lambda (parameter)
                         (unless (memq parameter parameters) (error "%S is not a mandatory argument" parameter))
                         (- (length parameters) (length (memq parameter parameters))))
                       (cdr (assq :argument-precedence-order options)))))
    (cl--struct-set-slot 'cl--generic 'options generic (if order `((cl--order ,@order) ,@options) options))
    (cl--generic-update generic (cl--generic-dispatches generic))
    (cl--generic-entry generic)))

(defun cl--generic-split (parameters)
  "Return (SPECIALIZERS . PLAIN-PARAMETERS) for the PARAMETERS of a method."
  (let (specializers plain)
    (internal--finite parameters)
    (while (and parameters (not (memq (car parameters) (cons '&context cl--markers))))
      (let ((parameter (ensure-list (pop parameters))))
        (push (car parameter) plain)
        (push (or (cadr parameter) t) specializers)))
    (when (eq (car parameters) '&context)
      (pop parameters)
      (while (consp (car parameters))
        (let* ((context (pop parameters))
               (rewriter (and (symbolp (car context)) (get (car context) 'cl-generic--context-rewriter))))
          (when rewriter (setq context (apply rewriter (cdr context))))
          (push (cons (cons '&context (car context)) (cadr context)) specializers))))
    (cons (nreverse specializers) (append (nreverse plain) parameters))))

(defmacro cl-generic-define-context-rewriter (name parameters &rest body)
  "Let (NAME PARAMETERS...) after &context stand for the (FORM SPECIALIZER) that BODY returns."
  (declare (indent defun))
  `(eval-and-compile (put ',name 'cl-generic--context-rewriter (lambda ,parameters ,@body))))

(cl-generic-define-context-rewriter major-mode (mode)
  `(major-mode ,(if (consp mode) mode `(derived-mode ,mode))))

(defun cl--generic-significant (specializers)
  "Return SPECIALIZERS without those at the end that accept anything."
  (let ((reversed (reverse specializers)))
    (while (eq (car reversed) t) (pop reversed))
    (nreverse reversed)))

(defun cl-find-method (generic qualifiers specializers)
  "Return the method of GENERIC, a name or an object, with just these QUALIFIERS and SPECIALIZERS, or nil."
  (let ((methods (cl--generic-method-table (if (symbolp generic) (cl--generic generic) generic))))
    (while (and methods
                (not (and (equal (cl--generic-method-qualifiers (car methods)) qualifiers)
                          (equal (cl--generic-significant (cl--generic-method-specializers (car methods)))
                                 (cl--generic-significant specializers)))))
      (pop methods))
    (car methods)))

(defun cl--generic-dispatches-with (dispatches specializers)
  "Return a copy of DISPATCHES that has the generalizers of SPECIALIZERS too."
  (let ((dispatches (mapcar #'copy-sequence dispatches))
        (index -1))
    (dolist (each specializers dispatches)
      (let ((key (if (cl--generic-context-p each) (car each) (setq index (1+ index))))
            (specializer (if (cl--generic-context-p each) (cdr each) each)))
        (dolist (generalizer (and (not (eq specializer t)) (cl-generic-generalizers specializer)))
          (let ((dispatch (or (assoc key dispatches) (car (push (list key) dispatches)))))
            (setcdr dispatch (sort (cons generalizer (delq generalizer (cdr dispatch)))
                                   (lambda (a b)
                                     (> (cl--generic-generalizer-priority a) (cl--generic-generalizer-priority b)))))))))))

(defun cl-generic-define-method (name qualifiers parameters uses-cnm function)
  "Give NAME a method with QUALIFIERS and the specialized PARAMETERS, in place of any like it.
Its FUNCTION takes the arguments, after the next method if USES-CNM."
  (let* ((generic (cl-generic-ensure-function name))
         (specializers (car (cl--generic-split parameters)))
         (dispatches (cl--generic-dispatches-with (cl--generic-dispatches generic) specializers))
         (method (cl--generic-make-method specializers qualifiers uses-cnm function))
         (methods (cl--generic-method-table generic))
         (old (cl-find-method generic qualifiers specializers)))
    (cl--struct-set-slot 'cl--generic 'method-table generic
                         (if old (mapcar (lambda (each) (if (eq each old) method each)) methods) (cons method methods)))
    (cl--generic-update generic dispatches)
    name))

(defun cl-generic-p (function)
  "Return non-nil if the symbol FUNCTION names a generic function."
  (and (symbolp function) (cl--generic function)))

(defun cl-generic-all-functions (&optional type)
  "Return the names of all generic functions, or of those with a method specialized on TYPE or a parent of it."
  (let ((types (if (and type (cl-find-class type)) (cl--class-allparents (cl-find-class type)) (list type)))
        names)
    (mapatoms (lambda (name)
                (when (and (cl--generic name)
                           (or (null type)
                               (seq-some (lambda (method) (seq-intersection types (cl--generic-method-specializers method)))
                                         (cl--generic-method-table (cl--generic name)))))
                  (push name names))))
    names))

(defun cl--generic-symbol (name)
  "Return the symbol for NAME, which may be (setf NAME)."
  (if (consp name) (gv-setter (cadr name)) name))

(defmacro cl-defgeneric (name parameters &rest body)
  "Define the generic function NAME, which may be (setf NAME), of PARAMETERS.
BODY is its documentation, a `declare' form, options, and the body of a default method.  The options are
\(:documentation TEXT), (:argument-precedence-order PARAMETERS...) and (:method DEFINITION...)."
  (declare (indent 2) (doc-string 3))
  (let ((symbol (cl--generic-symbol name))
        options forms)
    (while (or (stringp (car body)) (keywordp (car-safe (car body))) (eq (car-safe (car body)) 'declare))
      (let ((option (if (stringp (car body)) (list :documentation (pop body)) (pop body))))
        (cond ((eq (car option) :documentation) (push `(put ',symbol 'function-documentation ,(cadr option)) forms))
              ((eq (car option) :method) (push `(cl-defmethod ,name ,@(cdr option)) forms))
              ((eq (car option) 'declare) (push `(progn ,@(internal--declaration-forms symbol parameters option)) forms))
              (t (push option options)))))
    `(progn (cl-generic-define ',symbol ',(internal--finite parameters) ',(nreverse options))
            ,@(nreverse forms)
            ,(and body `(cl-defmethod ,name ,parameters ,@body))
            ',symbol)))

(defun cl--generic-mentions-p (symbol form)
  "Return non-nil if SYMBOL is in FORM, outside its quoted data."
  (unless (eq (car-safe form) 'quote)
    (while (and (consp form) (not (cl--generic-mentions-p symbol (car form)))) (setq form (cdr form)))
    (or (consp form) (eq form symbol))))

(defun cl--generic-parameter-form (parameter)
  "Return code for a method's PARAMETER, in which the form of an `eql' specializer has been evaluated."
  (let ((specializer (car-safe (cdr-safe parameter))))
    (if (and (eq (car-safe specializer) 'eql) (consp (cadr specializer)))
        `(list ',(car parameter) (list 'eql (macroexp-quote ,(cadr specializer))))
      `',parameter)))

(defmacro cl-defmethod (name &rest definition)
  "Give the generic function NAME, which may be (setf NAME), a method.
DEFINITION is the qualifiers, the parameters and the body.  The qualifiers are :extra and a string, to
tell the method from others like it, and then :before, :after or :around.  A required parameter may be
\(VARIABLE SPECIALIZER), and &context may follow those with pairs (FORM SPECIALIZER).  A specializer is
a type, (eql VALUE), (head VALUE), (derived-mode MODE), or what `cl-generic-generalizers' accepts.
The body can use `cl-call-next-method' and `cl-next-method-p'."
  (declare (indent defun))
  (let ((next (make-symbol "next"))
        qualifiers)
    (while (not (listp (car definition))) (push (pop definition) qualifiers))
    (let* ((parameters (pop definition))
           (plain (cl--lambda (cdr (cl--generic-split parameters)) definition (if (consp name) (cadr name) name)))
           (function (cadr (macroexpand-all
                            `#'(lambda ,@plain)
                            `((:function cl-call-next-method . ,next)
                              (:function cl-next-method-p . (lambda () (funcall ,next cl--generic-probe)))
                              ,@macroexpand-all-environment))))
           (uses-next (and (cl--generic-mentions-p next function) t)))
      `(cl-generic-define-method ',(cl--generic-symbol name) ',(nreverse qualifiers)
                                 (list ,@(mapcar #'cl--generic-parameter-form parameters)) ,uses-next
                                 (lambda ,(if uses-next (cons next (cadr function)) (cadr function))
                                   ,@(cddr function))))))

;;;###preloaded
(provide 'cl-generic)
