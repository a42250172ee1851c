;;; cl-macs.el --- Common Lisp's definitions, control flow and places  -*- lexical-binding: t -*-

;;;; Parameter lists

(defconst cl--markers '(&optional &rest &body &key &allow-other-keys &aux &whole &environment)
  "The words that divide a Common Lisp parameter list.")

(defun cl--check-keys (arguments keywords)
  "Signal an error if ARGUMENTS has a key that is not one of KEYWORDS."
  (unless (plist-get arguments :allow-other-keys)
    (internal--finite arguments)
    (while arguments
      (cond ((not (or (memq (car arguments) keywords) (eq (car arguments) :allow-other-keys)))
             (error "Keyword argument %s not one of %s" (car arguments) keywords))
            ((null (cdr arguments)) (error "Missing argument for %s" (car arguments))))
      (setq arguments (cddr arguments)))))

(defun cl--destructure (parameters form &optional name)
  "Return `let*' bindings that take the value of FORM apart by PARAMETERS, those of NAME."
  (if (symbolp parameters)
      (list (list (or parameters (make-symbol "unused")) form))
    (internal--finite parameters)
    (let* ((whole (make-symbol "whole"))
           (rest (make-symbol "rest"))
           (bindings `((,rest ,whole) (,whole ,form)))
           (bind (lambda (target value)
                   (setq bindings (nconc (nreverse (cl--destructure target value name)) bindings))))
           (wrong-count `(signal 'wrong-number-of-arguments
                                 (list ',(or name parameters) (safe-length ,whole))))
           section open other-keys keywords)
      (while parameters
        (let* ((item (if (consp parameters) (pop parameters) (prog1 '&rest (setq parameters (list parameters)))))
               (spec (if (consp item) item (list item))))
          (pcase (if (memq item cl--markers) (list item) section)
            ('(&whole) (funcall bind (pop parameters) whole))
            ('(&environment) (funcall bind (pop parameters) 'macroexpand-all-environment))
            ((or '(&rest) '(&body)) (setq open t) (funcall bind (pop parameters) rest))
            ('(&allow-other-keys) (setq other-keys t))
            ('(&key) (setq section item open t keywords (list t)))
            ((pred consp) (setq section item))
            ('nil (funcall bind item `(if ,rest (pop ,rest) ,wrong-count)))
            ('&aux (funcall bind (car spec) (cadr spec)))
            ('&optional
             (when (nth 2 spec) (funcall bind (nth 2 spec) `(and ,rest t)))
             (funcall bind (car spec) `(if ,rest (pop ,rest) ,(cadr spec))))
            ('&key
             (let* ((variable (if (consp (car spec)) (cadar spec) (car spec)))
                    (keyword (if (consp (car spec))
                                 (caar spec)
                               (intern (concat ":" (string-remove-prefix "_" (symbol-name variable))))))
                    (found `(plist-member ,rest ',keyword)))
               (push keyword keywords)
               (when (nth 2 spec) (funcall bind (nth 2 spec) `(and ,found t)))
               (funcall bind variable `(if ,found (cadr ,found) ,(cadr spec))))))))
      (cond ((not open) (funcall bind nil `(when ,rest ,wrong-count)))
            ((and keywords (not other-keys))
             (funcall bind nil `(cl--check-keys ,rest ',(cdr (reverse keywords))))))
      (nreverse bindings))))

(defun cl--plain-parameters-p (parameters)
  "Return t if an ordinary function can take PARAMETERS."
  (and (proper-list-p parameters)
       (seq-every-p (lambda (item) (and (symbolp item) (not (memq item (cddr cl--markers))))) parameters)))

(defun cl--lambda (parameters body &optional name)
  "Return an ordinary (PARAMETERS . BODY) for Common Lisp's PARAMETERS and BODY, in a block NAME."
  (let* ((parts (macroexp-parse-body body))
         (forms (if name `((cl-block ,name ,@(cdr parts))) (cdr parts)))
         (rest (make-symbol "arguments"))
         required)
    (if (cl--plain-parameters-p (internal--finite parameters))
        `(,parameters ,@(car parts) ,@forms)
      (while (and (consp parameters) (symbolp (car parameters))
                  (not (memq (car parameters) cl--markers)))
        (push (pop parameters) required))
      `((,@(nreverse required) &rest ,rest)
        ,@(car parts)
        (let* ,(cl--destructure (or parameters '(&optional)) rest name) ,@forms)))))

(defmacro cl-defun (name parameters &rest body)
  "Define the function NAME.  PARAMETERS may have &key, &aux, defaults and nested lists.
BODY is in a block called NAME."
  (declare (indent 2) (doc-string 3))
  (if (eq (car-safe name) 'setf)
      `(defun ,(gv-setter (cadr name)) ,@(cl--lambda parameters body (cadr name)))
    `(defun ,name ,@(cl--lambda parameters body name))))

(defalias 'cl-defsubst 'cl-defun)

(defmacro cl-defmacro (name parameters &rest body)
  "Define the macro NAME, with PARAMETERS and BODY as for `cl-defun'."
  (declare (indent 2) (doc-string 3))
  `(defmacro ,name ,@(cl--lambda parameters body name)))

(defmacro cl-function (function)
  "As `function', but a lambda expression FUNCTION takes parameters as `cl-defun' does."
  `#',(if (consp function) `(lambda ,@(cl--lambda (cadr function) (cddr function))) function))

(defmacro cl-destructuring-bind (parameters form &rest body)
  "Evaluate BODY with the value of FORM taken apart by PARAMETERS."
  (declare (indent 2))
  `(let* ,(cl--destructure parameters form) ,@body))

;;;; Blocks and loops

(defun cl--block-tag (name)
  "Return the catch tag of the block NAME."
  (intern (format "--cl-block-%s--" name)))

(defmacro cl-block (name &rest body)
  "Evaluate BODY, which (cl-return-from NAME) can leave."
  (declare (indent 1))
  `(catch ',(cl--block-tag name) ,@body))

(defmacro cl-return-from (name &optional value)
  "Leave the block NAME with VALUE."
  (declare (indent 1))
  `(throw ',(cl--block-tag name) ,value))

(defmacro cl-return (&optional value)
  "Leave the block nil with VALUE."
  `(cl-return-from nil ,value))

(defmacro cl-dolist (spec &rest body)
  "As `dolist' with SPEC and BODY, in a block nil."
  (declare (indent 1))
  `(cl-block nil (dolist ,spec ,@body)))

(defmacro cl-dotimes (spec &rest body)
  "As `dotimes' with SPEC and BODY, in a block nil."
  (declare (indent 1))
  `(cl-block nil (dotimes ,spec ,@body)))

(defun cl--do (binder setter specs ending body)
  "Return the loop of SPECS, ENDING and BODY, which binds with BINDER and steps with SETTER."
  `(cl-block nil
     (,binder ,(mapcar (lambda (spec) (if (consp spec) (list (car spec) (cadr spec)) spec)) specs)
              (while (not ,(car ending))
                ,@body
                (,setter ,@(mapcan (lambda (spec) (and (consp spec) (cddr spec) (list (car spec) (nth 2 spec))))
                                   specs)))
              ,@(cdr ending))))

(defmacro cl-do (specs ending &rest body)
  "Repeat BODY.  SPECS are (VARIABLE FIRST NEXT), stepped all at once; ENDING is (TEST RESULT...)."
  (declare (indent 2))
  (cl--do 'let 'cl-psetq specs ending body))

(defmacro cl-do* (specs ending &rest body)
  "As `cl-do' with ENDING and BODY, but SPECS are bound and stepped one after another."
  (declare (indent 2))
  (cl--do 'let* 'setq specs ending body))

(defmacro cl-tagbody (&rest items)
  "Evaluate the forms among ITEMS.  The others are labels, to which (go LABEL) jumps."
  (let ((label (make-symbol "label"))
        (tag (make-symbol "tag"))
        (sections (list (list (make-symbol "start")))))
    (dolist (item items)
      (if (consp item) (push item (car sections)) (push (list item) sections)))
    (setq sections (nreverse (mapcar #'nreverse sections)))
    `(let ((,label ',(caar sections)))
       (cl-macrolet ((go (target) (list 'throw '',tag (list 'quote target))))
         (while (setq ,label (catch ',tag
                               (cond ,@(cl-maplist (lambda (tail)
                                                     `((eql ,label ',(caar tail)) ,@(cdar tail) ',(caadr tail)))
                                                   sections)))))))))

(defmacro cl-prog (bindings &rest body)
  "Evaluate BODY as `cl-tagbody' does, with BINDINGS, in a block nil."
  (declare (indent 1))
  `(cl-block nil (let ,bindings (cl-tagbody ,@body))))

(defmacro cl-progv (symbols values &rest body)
  "Evaluate BODY with each of SYMBOLS bound dynamically to its one of VALUES."
  (declare (indent 2))
  `(cl--call-with-bindings ,symbols ,values (lambda () ,@body)))

(defun cl--call-with-bindings (symbols values function)
  "Call FUNCTION with SYMBOLS bound dynamically to VALUES."
  (eval `(let ,(mapcar (lambda (symbol) `(,symbol ',(pop values))) symbols) (funcall ',function))))

;;;; Choices

(defun cl--case (form clauses test failure)
  "Return code that runs the first of CLAUSES whose head passes TEST for FORM, or says FAILURE."
  (macroexp-let2 nil value form
    `(cond ,@(mapcar (lambda (clause)
                       (cons (or (and (memq (car clause) '(t otherwise)) t) (funcall test value (car clause)))
                             (or (cdr clause) '(nil))))
                     clauses)
           ,@(and failure `((t (error ,(format "%s failed: %%s, %%s" failure) ,value
                                      ',(mapcan (lambda (clause) (copy-sequence (ensure-list (car clause))))
                                                clauses))))))))

(defun cl--key-test (value keys)
  "Return a test that VALUE is KEYS or one of them."
  `(memql ,value ',(ensure-list keys)))

(defun cl--type-test (value type)
  "Return a test that VALUE is of TYPE."
  `(cl-typep ,value ',type))

(defmacro cl-case (form &rest clauses)
  "Run the first of CLAUSES, each (KEYS BODY...), that lists the value of FORM."
  (declare (indent 1))
  (cl--case form clauses #'cl--key-test nil))

(defmacro cl-ecase (form &rest clauses)
  "As `cl-case' on FORM, but signal an error if none of CLAUSES applies."
  (declare (indent 1))
  (cl--case form clauses #'cl--key-test 'cl-ecase))

(defmacro cl-typecase (form &rest clauses)
  "Run the first of CLAUSES, each (TYPE BODY...), whose type the value of FORM has."
  (declare (indent 1))
  (cl--case form clauses #'cl--type-test nil))

(defmacro cl-etypecase (form &rest clauses)
  "As `cl-typecase' on FORM, but signal an error if none of CLAUSES applies."
  (declare (indent 1))
  (cl--case form clauses #'cl--type-test 'cl-etypecase))

;;;; Local functions and macros

(defun cl--expand-with (entries body)
  "Return BODY, fully expanded with ENTRIES added to the macro environment."
  (macroexpand-all `(progn ,@body) (append entries macroexpand-all-environment)))

(defun cl--local-functions (definitions body recursive)
  "Return BODY with the local functions DEFINITIONS, which see one another if RECURSIVE."
  (let* ((entries (mapcar (lambda (definition)
                            `(:function ,(car definition) . ,(make-symbol (symbol-name (car definition)))))
                          definitions))
         (bindings (cl-mapcar (lambda (entry definition)
                                (list (cddr entry)
                                      (if (cddr definition)
                                          `(lambda ,@(cl--lambda (cadr definition) (cddr definition)))
                                        (cadr definition))))
                              entries definitions)))
    (if recursive
        (cl--expand-with entries `((letrec ,bindings ,@body)))
      `(let ,bindings ,(cl--expand-with entries body)))))

(defmacro cl-flet (definitions &rest body)
  "Evaluate BODY with the local functions DEFINITIONS, each (NAME PARAMETERS BODY...) or (NAME FORM)."
  (declare (indent 1))
  (cl--local-functions definitions body nil))

(defmacro cl-flet* (definitions &rest body)
  "As `cl-flet' with BODY, but each of DEFINITIONS sees those before it."
  (declare (indent 1))
  (if definitions `(cl-flet (,(car definitions)) (cl-flet* ,(cdr definitions) ,@body)) `(progn ,@body)))

(defmacro cl-labels (definitions &rest body)
  "As `cl-flet' with BODY, but DEFINITIONS can call themselves and one another."
  (declare (indent 1))
  (cl--local-functions definitions body t))

(defmacro cl-macrolet (definitions &rest body)
  "Evaluate BODY with the local macros DEFINITIONS, each (NAME PARAMETERS BODY...)."
  (declare (indent 1))
  (cl--expand-with (mapcar (lambda (definition)
                             (cons (car definition)
                                   (eval `(lambda ,@(cl--lambda (cadr definition) (cddr definition))) t)))
                           definitions)
                   body))

(defmacro cl-symbol-macrolet (bindings &rest body)
  "Evaluate BODY with each symbol of BINDINGS, (SYMBOL FORM), standing for its form."
  (declare (indent 1))
  (cl--expand-with (mapcar (lambda (binding) (cons :symbol binding)) bindings) body))

(defmacro cl-eval-when (times &rest body)
  "Evaluate BODY if TIMES includes `eval'."
  (declare (indent 1))
  (and (or (memq 'eval times) (memq :execute times)) `(progn ,@body)))

(defmacro cl-the (type form)
  "Return the value of FORM, which must be of TYPE."
  (declare (indent 1))
  (macroexp-let2 macroexp-copyable-p value form
    `(if (cl-typep ,value ',type) ,value (signal 'wrong-type-argument (list ',type ,value ',form)))))

(defmacro cl-locally (&rest body)
  "Evaluate BODY."
  `(progn ,@body))

(defmacro cl-load-time-value (form &optional _read-only)
  "Return the value of FORM, which is evaluated once."
  `',(eval form t))

(defmacro cl-define-compiler-macro (name parameters &rest body)
  "Note that calls of NAME with PARAMETERS may be compiled as BODY rewrites them."
  (declare (indent 2))
  `(progn (put ',name 'compiler-macro
               (lambda (form &rest _)
                 (cl-destructuring-bind ,(if (eq (car parameters) '&whole) (cddr parameters) parameters) (cdr form)
                   (let ,(and (eq (car parameters) '&whole) `((,(cadr parameters) form))) ,@body))))
          ',name))

(defmacro cl-do-symbols (spec &rest body)
  "With SPEC as (VARIABLE [OBARRAY [RESULT]]), evaluate BODY for each symbol, and then RESULT."
  (declare (indent 1))
  `(cl-block nil (mapatoms (lambda (,(car spec)) ,@body) ,(cadr spec)) ,(nth 2 spec)))

;;;; Multiple values, which are lists

(defmacro cl-multiple-value-bind (variables form &rest body)
  "Evaluate BODY with VARIABLES bound to the elements of the value of FORM."
  (declare (indent 2))
  `(cl-destructuring-bind (&optional ,@variables &rest _) ,form ,@body))

(defmacro cl-multiple-value-setq (variables form)
  "Set VARIABLES to the elements of the value of FORM."
  (declare (indent 1))
  (let ((values (make-symbol "values")))
    `(let ((,values ,form))
       (prog1 (car ,values) ,@(mapcar (lambda (variable) `(setq ,variable (pop ,values))) variables)))))

;;;; Places

(defmacro cl-callf (function place &rest arguments)
  "Store in PLACE what FUNCTION returns for its value and ARGUMENTS."
  (declare (indent 2))
  (gv-letplace (getter setter) place (funcall setter `(,function ,getter ,@arguments))))

(defmacro cl-callf2 (function first place &rest arguments)
  "Store in PLACE what FUNCTION returns for FIRST, its value and ARGUMENTS."
  (declare (indent 3))
  (macroexp-let2 nil first first
    (gv-letplace (getter setter) place (funcall setter `(,function ,first ,getter ,@arguments)))))

(defmacro cl-incf (place &optional amount)
  "Add AMOUNT, or 1, to the number in PLACE."
  (if (symbolp place) `(setq ,place ,(if amount `(+ ,place ,amount) `(1+ ,place))) `(cl-callf + ,place ,(or amount 1))))

(defmacro cl-decf (place &optional amount)
  "Subtract AMOUNT, or 1, from the number in PLACE."
  (if (symbolp place) `(setq ,place ,(if amount `(- ,place ,amount) `(1- ,place))) `(cl-callf - ,place ,(or amount 1))))

(defmacro cl-pushnew (element place &rest keys)
  "Push ELEMENT onto the list in PLACE unless it is there.  KEYS are as for `cl-member'."
  `(cl-callf2 cl-adjoin ,element ,place ,@keys))

(defmacro cl-remf (place key)
  "Remove KEY from the property list in PLACE.  Return t if it was there."
  (macroexp-let2 nil key key
    (gv-letplace (getter setter) place
      `(when (plist-member ,getter ,key)
         ,(funcall setter `(nconc (cl-ldiff ,getter (plist-member ,getter ,key))
                                  (cddr (plist-member ,getter ,key))))
         t))))

(defun cl--with-places (places finish &optional found)
  "Return the code that FINISH makes of a (GETTER . SETTER) for each of PLACES, after those FOUND."
  (if places
      (gv-letplace (getter setter) (car places)
        (cl--with-places (cdr places) finish (cons (cons getter setter) found)))
    (funcall finish (reverse found))))

(defun cl--store-at-once (accessors forms)
  "Return code that evaluates all FORMS and then stores them through ACCESSORS."
  (let ((values (mapcar (lambda (form) (list (make-symbol "value") form)) forms)))
    `(let ,values
       ,@(cl-mapcar (lambda (accessor value) (funcall (cdr accessor) (car value))) accessors values)
       nil)))

(defmacro cl-psetf (&rest pairs)
  "As `setf' with PAIRS, but compute all the values before storing any."
  (let (places forms)
    (while pairs (push (pop pairs) places) (push (pop pairs) forms))
    (cl--with-places (nreverse places) (lambda (accessors) (cl--store-at-once accessors (nreverse forms))))))

(defalias 'cl-psetq 'cl-psetf)

(defmacro cl-rotatef (&rest places)
  "Give each of PLACES the value of the next, and the last that of the first."
  (cl--with-places places
                   (lambda (accessors)
                     (cl--store-at-once accessors (mapcar #'car (append (cdr accessors) (list (car accessors))))))))

(defmacro cl-shiftf (&rest arguments)
  "Give each place in ARGUMENTS the value of the next argument, and return the first's old value."
  (cl--with-places (butlast arguments)
                   (lambda (accessors)
                     `(prog1 ,(caar accessors)
                        ,(cl--store-at-once accessors (append (mapcar #'car (cdr accessors)) (last arguments)))))))

(defmacro cl-letf (bindings &rest body)
  "Evaluate BODY with each place of BINDINGS, (PLACE VALUE), holding its value for the time."
  (declare (indent 1))
  (let* ((new (mapcar (lambda (binding)
                        (list (make-symbol "new") (if (cdr binding) (cadr binding) (car binding))))
                      bindings))
         (code `(progn ,@body)))
    (dolist (pair (nreverse (cl-mapcar #'cons bindings new)) `(let ,new ,code))
      (let ((place (caar pair))
            (value (cadr pair))
            (old (make-symbol "old")))
        (setq code (if (symbolp place)
                       `(let ((,place ,value)) ,code)
                     (gv-letplace (getter setter) place
                       `(let ((,old ,getter))
                          (unwind-protect (progn ,(funcall setter value) ,code)
                            ,(funcall setter old))))))))))

(defmacro cl-letf* (bindings &rest body)
  "As `cl-letf' with BODY, but BINDINGS are made one after another."
  (declare (indent 1))
  (if bindings `(cl-letf (,(car bindings)) (cl-letf* ,(cdr bindings) ,@body)) `(progn ,@body)))

;;;; Types

(defmacro cl-deftype (name parameters &rest body)
  "Define the type NAME, or (NAME PARAMETERS...), to be the type that BODY returns.
An optional parameter without a default is * if it is left out."
  (declare (indent 2) (doc-string 3))
  (let* (optional
         (completed (mapcar (lambda (item)
                              (cond ((memq item cl--markers) (setq optional (memq item '(&optional &key))) item)
                                    ((and optional (null (cdr-safe item))) `(,(or (car-safe item) item) '*))
                                    (t item)))
                            parameters)))
    `(eval-and-compile (put ',name 'cl-deftype-handler (cl-function (lambda ,completed ,@body))) ',name)))

(defun cl--within-bound (number bound inclusive exclusive)
  "Return t if NUMBER is within BOUND, which is *, a number for INCLUSIVE or a list for EXCLUSIVE."
  (cond ((memq bound '(* nil)) t)
        ((consp bound) (funcall exclusive number (car bound)))
        (t (funcall inclusive number bound))))

(defun cl-typep (value type)
  "Return t if VALUE is of TYPE, a Common Lisp type specifier."
  (let* ((head (if (consp type) (car type) type))
         (arguments (cdr-safe type))
         (has (lambda (each) (cl-typep value each))))
    (cond ((get head 'cl-deftype-handler) (cl-typep value (apply (get head 'cl-deftype-handler) arguments)))
          ((booleanp type) type)
          ((get head 'cl-deftype-satisfies) (and (funcall (get head 'cl-deftype-satisfies) value) t))
          ((get head 'cl--class) (cl--class-instance-p value (get head 'cl--class)))
          ((eq head 'and) (seq-every-p has arguments))
          ((eq head 'or) (and (seq-some has arguments) t))
          ((eq head 'not) (not (cl-typep value (car arguments))))
          ((memq head '(member eql)) (and (memql value arguments) t))
          ((eq head 'satisfies) (and (funcall (car arguments) value) t))
          (t (and (funcall (or (cdr (assq head '((real . numberp) (null . null) (atom . atom) (base-char . characterp)
                                                 (cl-structure-object . cl-struct-p)
                                                 (cl-structure-class . cl--struct-class-p))))
                               (seq-find #'fboundp (list (intern (format "%sp" head)) (intern (format "%s-p" head))))
                               (error "Unknown type %S" type))
                           value)
                  (cl--within-bound value (car arguments) #'>= #'>)
                  (cl--within-bound value (cadr arguments) #'<= #'<))))))

(defmacro cl-check-type (form type &optional description)
  "Signal an error, naming DESCRIPTION, unless the value of FORM is of TYPE."
  (macroexp-let2 macroexp-copyable-p value form
    `(unless (cl-typep ,value ',type)
       (signal 'wrong-type-argument (list ,(or description `',type) ,value ',form)))))

(define-error 'cl-assertion-failed "Assertion failed")

(defmacro cl-assert (form &optional show-arguments format &rest arguments)
  "Signal an error if FORM is nil, with a message made of FORMAT and ARGUMENTS if they are given.
With SHOW-ARGUMENTS, the values of FORM's arguments that are not constant come before those."
  (let ((shown (and show-arguments (seq-remove #'macroexp-const-p (cdr-safe form)))))
    `(unless ,form
       ,(if format `(error ,format ,@shown ,@arguments) `(signal 'cl-assertion-failed (list ',form ,@shown))))))

(provide 'cl-macs)
