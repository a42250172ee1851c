;;; pcase.el --- Pattern matching  -*- lexical-binding: t -*-

;; A pattern becomes a test that assigns the pattern's variables as it goes.  The variables are
;; uninterned until the match is over, so that a pattern's own expressions see only what has matched.

(defvar pcase--bound nil
  "The variables that the pattern has bound so far, each as (NAME . STAND-IN).")

(defvar pcase--stand-ins nil
  "Every stand-in made for the pattern, each as (NAME . STAND-IN).")

(defvar pcase--assuming nil
  "Non-nil while the pattern is taken to match, so that only its bindings count.")

(defun pcase--visible (form)
  "Return FORM inside bindings of the variables that have matched."
  (if pcase--bound
      `(let ,(mapcar (lambda (pair) (list (car pair) (cdr pair))) pcase--bound) ,form)
    form))

(defun pcase--call (function value)
  "Return a call of FUNCTION, as `pred' and `app' take it, on VALUE."
  (pcase--visible
   (cond ((symbolp function) (list function value))
         ((eq (car function) 'not) `(not ,(pcase--call (cadr function) value)))
         ((memq (car function) '(lambda closure function)) `(funcall ,function ,value))
         (t `(,@function ,value)))))

(defun pcase--bind (name value)
  "Return a test that binds NAME to VALUE, or compares them if NAME is bound already."
  (if (assq name pcase--bound)
      (pcase--check `(eq ,(cdr (assq name pcase--bound)) ,value))
    (push (or (assq name pcase--stand-ins)
              (car (push (cons name (make-symbol (symbol-name name))) pcase--stand-ins)))
          pcase--bound)
    `(progn (setq ,(cdar pcase--bound) ,value) t)))

(defun pcase--check (test)
  "Return TEST, unless the pattern is taken to match."
  (or pcase--assuming test))

(defun pcase--on (form pattern)
  "Return a test of PATTERN against the value of FORM."
  (let ((value (make-symbol "value")))
    `(let ((,value ,form)) ,(pcase--test pattern value))))

(defun pcase--alternatives (patterns value)
  "Return a test that one of PATTERNS matches VALUE."
  (let* ((before pcase--bound)
         (after before)
         (pcase--assuming nil)
         (tests (mapcar (lambda (pattern)
                          (let ((pcase--bound before))
                            (prog1 (pcase--test pattern value)
                              (dolist (pair pcase--bound)
                                (unless (memq pair after) (push pair after))))))
                        patterns))
         (reset (mapcan (lambda (pair) (unless (memq pair before) (list (cdr pair) nil))) after)))
    (setq pcase--bound after)
    `(or ,@(mapcar (lambda (test) `(progn (setq ,@reset) ,test)) tests))))

(defun pcase--template (template value)
  "Return a test of the backquoted TEMPLATE against VALUE."
  (cond ((eq (car-safe template) '\,) (pcase--test (cadr template) value))
        ((consp template)
         `(and ,(pcase--check `(consp ,value))
               ,(pcase--on `(car-safe ,value) (list '\` (car template)))
               ,(pcase--on `(cdr-safe ,value) (list '\` (cdr template)))))
        ((vectorp template)
         `(and ,(pcase--check `(and (vectorp ,value) (= (length ,value) ,(length template))))
               ,@(mapcar (lambda (index)
                           (pcase--on `(aref ,value ,index) (list '\` (aref template index))))
                         (number-sequence 0 (1- (length template))))))
        (t (pcase--check `(equal ,value ',template)))))

(defun pcase--test (pattern value)
  "Return a test of PATTERN against the variable VALUE."
  (let ((head (car-safe pattern)))
    (cond ((memq pattern '(_ t)) t)
          ((null pattern) (error "Unknown pattern `nil'"))
          ((and (symbolp pattern) (not (keywordp pattern))) (pcase--bind pattern value))
          ((atom pattern) (pcase--check `(equal ,value ,pattern)))
          ((eq head 'quote) (pcase--check `(equal ,value ,pattern)))
          ((eq head '\`) (pcase--template (cadr pattern) value))
          ((eq head 'pred) (pcase--check (pcase--call (cadr pattern) value)))
          ((eq head 'guard) (pcase--check (pcase--visible (cadr pattern))))
          ((eq head 'app) (pcase--on (pcase--call (cadr pattern) value) (nth 2 pattern)))
          ((eq head 'let) (pcase--on (pcase--visible (nth 2 pattern)) (cadr pattern)))
          ((eq head 'or) (pcase--alternatives (cdr pattern) value))
          ((eq head 'and) `(and ,@(mapcar (lambda (each) (pcase--test each value)) (cdr pattern))))
          ((get head 'pcase-macroexpander)
           (pcase--test (apply (get head 'pcase-macroexpander) (cdr pattern)) value))
          (t (error "Unknown %s pattern: %S" head pattern)))))

(defun pcase--match (pattern value assuming combine)
  "Return what COMBINE makes of the test of PATTERN against VALUE, ASSUMING a match or not."
  (let* ((pcase--bound nil)
         (pcase--stand-ins nil)
         (pcase--assuming assuming)
         (code (funcall combine (pcase--test pattern value))))
    (if pcase--stand-ins `(let ,(mapcar #'cdr pcase--stand-ins) ,code) code)))

(defmacro pcase (form &rest clauses)
  "Run the first of CLAUSES, each (PATTERN BODY...), whose pattern matches the value of FORM.
A pattern is _, a variable, a constant, a backquoted structure, (pred FUNCTION), (guard FORM),
\(app FUNCTION PATTERN), (let PATTERN FORM), (or ...), (and ...), (rx ...), (seq ...), (map ...),
\(cl-type TYPE), (cl-struct TYPE SLOTS...) or one from `pcase-defmacro'."
  (declare (indent 1))
  (let ((value (make-symbol "value"))
        (code nil))
    (dolist (clause (reverse clauses))
      (setq code (pcase--match (car clause) value nil
                               (lambda (test)
                                 `(if ,test ,(pcase--visible `(progn ,@(cdr clause))) ,code)))))
    `(let ((,value ,form)) ,code)))

(defmacro pcase-exhaustive (form &rest clauses)
  "As `pcase' on FORM, but signal an error if none of CLAUSES matches."
  (declare (indent 1))
  (let ((value (make-symbol "value")))
    `(pcase ,form ,@clauses (,value (error "No clause matching `%S'" ,value)))))

(defun pcase--destructure (pattern form finish)
  "Return code that takes FORM's value apart by PATTERN and then runs the code that FINISH makes."
  (let ((value (make-symbol "value")))
    `(let ((,value ,form))
       ,(pcase--match pattern value t (lambda (test) `(progn ,test ,(funcall finish)))))))

(defmacro pcase-let* (bindings &rest body)
  "Evaluate BODY with BINDINGS, each (PATTERN FORM), made one after another."
  (declare (indent 1))
  (if bindings
      (pcase--destructure (caar bindings) (cadar bindings)
                          (lambda () (pcase--visible `(pcase-let* ,(cdr bindings) ,@body))))
    `(progn ,@body)))

(defmacro pcase-let (bindings &rest body)
  "Evaluate BODY with BINDINGS, each (PATTERN FORM), made all at once."
  (declare (indent 1))
  (let ((values (mapcar (lambda (binding) (list (make-symbol "value") (cadr binding))) bindings)))
    `(let ,values
       (pcase-let* ,(mapcar (lambda (binding) (list (car binding) (car (pop values)))) bindings)
         ,@body))))

(defmacro pcase-setq (pattern form &rest more)
  "Assign the variables of PATTERN from the value of FORM, and likewise for MORE."
  `(progn ,(pcase--destructure
            pattern form
            (lambda () `(setq ,@(mapcan (lambda (pair) (list (car pair) (cdr pair))) pcase--bound))))
          ,@(and more `((pcase-setq ,@more)))))

(defmacro pcase-dolist (spec &rest body)
  "With SPEC as (PATTERN LIST), evaluate BODY for each element of LIST."
  (declare (indent 1))
  (let ((element (make-symbol "element")))
    `(dolist (,element ,@(cdr spec)) (pcase-let* ((,(car spec) ,element)) ,@body))))

(defmacro pcase-lambda (patterns &rest body)
  "Return a function of BODY whose parameters are PATTERNS."
  (declare (indent defun))
  (let* (bindings
         (parameters (mapcar (lambda (pattern)
                               (if (symbolp pattern)
                                   pattern
                                 (cadar (push (list pattern (make-symbol "argument")) bindings))))
                             patterns))
         (parts (macroexp-parse-body body)))
    `(lambda ,parameters ,@(car parts) (pcase-let* ,(nreverse bindings) ,@(cdr parts)))))

(defmacro pcase-defmacro (name parameters &rest body)
  "Define the pattern (NAME PARAMETERS...) to stand for the pattern that BODY makes."
  (declare (indent 2))
  `(progn (put ',name 'pcase-macroexpander (lambda ,parameters ,@body)) ',name))

(pcase-defmacro cl-type (type)
  `(pred (lambda (value) (cl-typep value ',type))))

(pcase-defmacro cl-struct (type &rest slots)
  `(and (cl-type ,type)
        ,@(mapcar (lambda (slot)
                    `(app (cl-struct-slot-value ',type ',(or (car-safe slot) slot))
                          ,(if (consp slot) (cadr slot) slot)))
                  slots)))

(pcase-defmacro seq (&rest patterns)
  (let ((index 0) parts)
    (while patterns
      (push (if (eq (car patterns) '&rest)
                `(app (lambda (sequence) (seq-drop sequence ,index))
                      ,(prog1 (cadr patterns) (setq patterns nil)))
              `(app (lambda (sequence) (seq--elt-safe sequence ,index))
                    ,(pop patterns)))
            parts)
      (setq index (1+ index)))
    `(and (pred seqp) ,@(nreverse parts))))

(pcase-defmacro map (&rest keys)
  `(and (pred mapp)
        ,@(mapcar (lambda (key)
                    (let ((entry (cond ((consp key) key)
                                       ((keywordp key) (list key (intern (substring (symbol-name key) 1))))
                                       (t (list `',key key)))))
                      `(app (lambda (map) (map-elt map ,(car entry) ,(nth 2 entry))) ,(cadr entry))))
                  keys)))

(pcase-defmacro rx (&rest forms)
  (rx--pattern forms))

(provide 'pcase)
