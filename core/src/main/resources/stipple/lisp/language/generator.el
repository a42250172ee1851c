;;; generator.el --- Functions that yield values one at a time  -*- lexical-binding: t -*-

;; A form that may yield is rewritten to return either its value or a pause.  A pause holds the yielded
;; value and a function that goes on from there.  That function takes a thunk, which it calls in place
;; of the yield: so closing an iterator can throw from where it stopped.

(define-error 'iter-end-of-sequence "Iteration terminated")

(cl-defstruct (generator--pause (:constructor generator--pause (value resume))) value resume)

(defun generator--then (step next)
  "Call NEXT with the value of STEP, once it has one."
  (if (generator--pause-p step)
      (generator--pause (generator--pause-value step)
                        (lambda (thunk) (generator--then (funcall (generator--pause-resume step) thunk) next)))
    (funcall next step)))

(defun generator--repeat (turn)
  "Call TURN until its value is nil."
  (let (step)
    (while (and (setq step (funcall turn)) (not (generator--pause-p step))))
    (generator--then step (lambda (again) (and again (generator--repeat turn))))))

(defun generator--within (wrapper body)
  "Have WRAPPER call BODY, and again each time that BODY goes on after a pause."
  (let* (own
         (step (funcall wrapper (lambda () (setq own (funcall body))))))
    (if (and (generator--pause-p step) (eq step own))
        (generator--pause (generator--pause-value step)
                          (lambda (thunk)
                            (generator--within wrapper (lambda () (funcall (generator--pause-resume step) thunk)))))
      step)))

(defun generator--protect (body cleanup)
  "Call BODY, and CLEANUP once BODY has ended in any way."
  (generator--within (lambda (part)
                       (let (step)
                         (unwind-protect (setq step (funcall part))
                           (unless (generator--pause-p step) (funcall cleanup)))))
                     body))

(defun generator--bind (variables values body)
  "Call BODY with the dynamic VARIABLES bound to VALUES, but not while it pauses."
  (generator--within (lambda (part)
                       (cl-progv variables values
                         (prog1 (funcall part) (setq values (mapcar #'symbol-value variables)))))
                     body))

(defun generator--yields-p (form)
  "Return non-nil if the expanded FORM has a yield of its own."
  (and (consp form)
       (not (memq (car form) '(quote function)))
       (or (eq (car form) 'generator--yield)
           (seq-some #'generator--yields-p form))))

(defun generator--with-values (forms build)
  "Return code that evaluates FORMS in turn, and then the code that BUILD makes of variables for their values."
  (let* ((names (mapcar (lambda (_) (make-symbol "value")) forms))
         (code (funcall build names)))
    (cl-loop for form in (reverse forms) for name in (reverse names)
             do (setq code `(generator--then ,(generator--rewrite form) (lambda (,name) ,code))))
    code))

(defun generator--rewrite-let (bindings body)
  "Rewrite a `let' of BINDINGS and BODY."
  (let ((variables (mapcar (lambda (binding) (car (ensure-list binding))) bindings)))
    (generator--with-values
     (mapcar (lambda (binding) (cadr (ensure-list binding))) bindings)
     (lambda (names)
       (let ((dynamic (seq-filter #'special-variable-p variables)))
         `(let ,(cl-mapcar #'list variables names)
            (generator--bind ',dynamic (list ,@dynamic) (lambda () ,(generator--rewrite `(progn ,@body))))))))))

(defun generator--rewrite (form)
  "Return code for the expanded FORM that gives its value or a pause."
  (cl-flet ((after (first build) (generator--with-values (list first) (lambda (names) (funcall build (car names)))))
            (rewrite (form) (generator--rewrite form)))
    (pcase form
      ((pred (not generator--yields-p)) form)
      (`(generator--yield ,value) (after value (lambda (name) `(generator--pause ,name #'funcall))))
      (`(,(or 'progn 'and 'or) ,only) (rewrite only))
      (`(progn ,first . ,rest) (after first (lambda (_) (rewrite `(progn ,@rest)))))
      (`(and ,first . ,rest) (rewrite `(if ,first (and ,@rest))))
      (`(or ,first . ,rest) (after first (lambda (name) `(or ,name ,(rewrite `(or ,@rest))))))
      (`(if ,test ,then . ,else) (after test (lambda (name) `(if ,name ,(rewrite then) ,(rewrite `(progn ,@else))))))
      (`(cond (,test) . ,rest) (rewrite `(or ,test (cond ,@rest))))
      (`(cond (,test . ,body) . ,rest) (rewrite `(if ,test (progn ,@body) (cond ,@rest))))
      (`(while ,test . ,body) `(generator--repeat (lambda () ,(rewrite `(if ,test (progn ,@body t))))))
      (`(setq ,name ,value ,next . ,rest) (rewrite `(progn (setq ,name ,value) (setq ,next ,@rest))))
      (`(setq ,name ,value) (after value (lambda (new) `(setq ,name ,new))))
      (`(let* (,first . ,rest) . ,body) (generator--rewrite-let (list first) `((let* ,rest ,@body))))
      (`(,(or 'let 'let*) ,bindings . ,body) (generator--rewrite-let bindings body))
      (`(catch ,tag . ,body)
       (after tag (lambda (name)
                    `(generator--within (lambda (part) (catch ,name (funcall part)))
                                        (lambda () ,(rewrite `(progn ,@body)))))))
      (`(condition-case ,variable ,body . ,handlers)
       (let ((part (make-symbol "part")))
         `(generator--within (lambda (,part)
                               (condition-case ,variable (funcall ,part)
                                 ,@(mapcar (lambda (handler) (list (car handler) (rewrite `(progn ,@(cdr handler)))))
                                           handlers)))
                             (lambda () ,(rewrite body)))))
      ((and `(unwind-protect ,body . ,cleanup) (guard (not (generator--yields-p cleanup))))
       `(generator--protect (lambda () ,(rewrite body)) (lambda () ,@cleanup)))
      (`(,head . ,arguments)
       (when (and (special-form-p head) (not (eq head 'prog1)))
         (error "A generator cannot yield inside `%s'" head))
       (generator--with-values arguments (lambda (names) (cons head names)))))))

(defun generator--iterator (body)
  "Return an iterator over what the rewritten BODY yields."
  (let ((resume (lambda (_) (funcall body))))
    (lambda (operation value)
      (let ((current resume))
        (setq resume #'ignore)
        (if (eq operation :close)
            (catch 'generator--close (funcall current (lambda () (throw 'generator--close nil))) nil)
          (let ((step (funcall current (lambda () value))))
            (unless (generator--pause-p step) (signal 'iter-end-of-sequence step))
            (setq resume (generator--pause-resume step))
            (generator--pause-value step)))))))

(defmacro iter-make (&rest body)
  "Return an iterator over the values that BODY gives to `iter-yield'."
  (let ((expanded (macroexpand-all `(progn ,@body)
                                   (cons (cons 'iter-yield (lambda (value) `(generator--yield ,value)))
                                         macroexpand-all-environment))))
    `(generator--iterator (let (started)
                            (lambda () (unless started (setq started t) ,(generator--rewrite expanded)))))))

(defmacro iter-yield (_value)
  "Inside a generator, hand VALUE to the caller of `iter-next', and return what the next call sends."
  (error "`iter-yield' used outside a generator"))

(defmacro iter-lambda (parameters &rest body)
  "Return a function of PARAMETERS that returns an iterator over what BODY yields."
  (declare (indent defun))
  `(lambda ,parameters (iter-make ,@body)))

(defmacro iter-defun (name parameters &rest body)
  "Define NAME as a function of PARAMETERS that returns an iterator over what BODY yields."
  (declare (indent defun))
  (let ((parts (macroexp-parse-body body)))
    `(defun ,name ,parameters ,@(car parts) (iter-make ,@(cdr parts)))))

(defun iter-next (iterator &optional sent)
  "Return the next value of ITERATOR, whose last `iter-yield' returns SENT.
At its end, signal `iter-end-of-sequence'."
  (funcall iterator :next sent))

(defun iter-close (iterator)
  "End ITERATOR, running the cleanup forms that it is inside."
  (funcall iterator :close nil))

(defun generator--advance (iterator &optional sent)
  "Return (t . VALUE) for the next value of ITERATOR, which is SENT a value, or (nil . RESULT) at its end."
  (condition-case end (cons t (iter-next iterator sent))
    (iter-end-of-sequence (cons nil (cdr end)))))

(defmacro iter-do (binding &rest body)
  "Evaluate BODY for each value of an iterator, and return its result.  BINDING is (VARIABLE ITERATOR)."
  (declare (indent 1))
  (macroexp-let2* ignore ((iterator (cadr binding)) (step nil))
    `(progn (while (car (setq ,step (generator--advance ,iterator)))
              (let ((,(car binding) (cdr ,step))) ,@body))
            (cdr ,step))))

(defmacro iter-yield-from (iterator)
  "Yield each value of ITERATOR, and return its result."
  (macroexp-let2* ignore ((inner iterator) (step nil) (sent nil))
    `(unwind-protect
         (progn (while (car (setq ,step (generator--advance ,inner ,sent)))
                  (setq ,sent (iter-yield (cdr ,step))))
                (cdr ,step))
       (iter-close ,inner))))

(provide 'generator)
