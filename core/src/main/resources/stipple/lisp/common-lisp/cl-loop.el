;;; cl-loop.el --- The loop macro  -*- lexical-binding: t -*-

;; The clauses become one `while'.  Its test is the clauses' code in order, each giving nil to end
;; the loop, and its body holds the steps that follow a complete pass.

(defvar cl--loop-words nil "The words that are yet to be parsed.")
(defvar cl--loop-bindings nil "The loop's variables, last first.")
(defvar cl--loop-steps nil "What runs between passes, last first.")
(defvar cl--loop-initially nil "What runs before the loop.")
(defvar cl--loop-finally nil "What runs after the loop.")
(defvar cl--loop-result nil "The form that gives the loop's value.")
(defvar cl--loop-name nil "The name of the loop's block.")
(defvar cl--loop-first nil "The variable that is non-nil during the first pass.")
(defvar cl--loop-references nil "The variables that stand for places, each (VARIABLE PLACE).")
(defvar cl--loop-tests nil "The tests, free of side effects, of the `for' clauses so far.")
(defvar cl--loop-accumulator nil "The variable for accumulation without `into'.")

(defun cl--loop-next ()
  "Take the next word."
  (if cl--loop-words (pop cl--loop-words) (error "Malformed `cl-loop' macro")))

(defun cl--loop-accept (&rest words)
  "Take the next word if it is one of WORDS, and return it."
  (and (memq (car cl--loop-words) words) (pop cl--loop-words)))

(defun cl--loop-forms ()
  "Take the forms up to the next loop keyword."
  (let (forms)
    (while (consp (car cl--loop-words)) (push (pop cl--loop-words) forms))
    (nreverse forms)))

(defun cl--loop-variable (value &optional name)
  "Give the loop the variable NAME, or a hidden one, that starts as VALUE, and return it."
  (caar (push (list (or name (make-symbol "loop")) value) cl--loop-bindings)))

(defun cl--loop-assign (target form)
  "Return code that sets TARGET, a variable or a tree of them, from FORM.  The loop binds them."
  (cond ((null target) form)
        ((symbolp target)
         (unless (assq target cl--loop-bindings) (cl--loop-variable nil target))
         `(setq ,target ,form))
        (t (let ((value (make-symbol "value")))
             `(let ((,value ,form))
                ,(cl--loop-assign (car target) `(car ,value))
                ,(cl--loop-assign (cdr target) `(cdr ,value)))))))

;; Each driver returns (TEST . ASSIGNMENTS), where an assignment is (TARGET FORM), or
;; (TARGET FIRST LATER) for a clause with `='.

(defun cl--loop-count (variable)
  "Parse a clause in which VARIABLE counts."
  (let ((start 0) (step 1) limit down exclusive word)
    (while (setq word (cl--loop-accept 'from 'upfrom 'downfrom 'to 'upto 'downto 'above 'below 'by))
      (when (memq word '(downfrom downto above)) (setq down t))
      (when (memq word '(above below)) (setq exclusive t))
      (let ((value (cl--loop-variable (cl--loop-next))))
        (pcase word
          ((or 'from 'upfrom 'downfrom) (setq start value))
          ('by (setq step value))
          (_ (setq limit value)))))
    (setq variable (cl--loop-variable start variable))
    (push `(setq ,variable (,(if down '- '+) ,variable ,step)) cl--loop-steps)
    (list (or (null limit)
              (list (if down (if exclusive '> '>=) (if exclusive '< '<=)) variable limit)))))

(defun cl--loop-list (target form tails)
  "Drive TARGET through the list FORM: its elements, or its TAILS."
  (let* ((own (and tails target (symbolp target)))
         (tail (if own (cl--loop-variable (cl--loop-variable form) target) (cl--loop-variable form))))
    (push `(setq ,tail ,(if (cl--loop-accept 'by)
                            `(funcall ,(cl--loop-variable (cl--loop-next)) ,tail)
                          `(cdr ,tail)))
          cl--loop-steps)
    `((consp ,tail) ,@(unless own `((,target ,(if tails tail `(car ,tail))))))))

(defun cl--loop-array (target form index &optional reader)
  "Drive TARGET through the array FORM, with its index in INDEX if that is given.  READER replaces `aref'."
  (let ((array (cl--loop-variable form))
        (index (cl--loop-variable 0 index)))
    (push `(setq ,index (1+ ,index)) cl--loop-steps)
    `((< ,index (length ,array)) (,target (,(or reader 'aref) ,array ,index)))))

(defun cl--loop-by-reference (driver)
  "Return DRIVER with its variable standing for the element's place, not holding its value."
  (push (cadr driver) cl--loop-references)
  (list (car driver)))

(defun cl--loop-pairs (mapper container)
  "Return (KEY . VALUE) for each call that MAPPER makes for CONTAINER."
  (let (pairs)
    (funcall mapper (lambda (key &optional value) (push (cons key value) pairs)) container)
    (nreverse pairs)))

(defun cl--loop-intervals (object property)
  "Return (START . END) for each stretch of OBJECT, a string or buffer, in which PROPERTY or all properties stay the same."
  (with-current-buffer (if (bufferp object) object (current-buffer))
    (let ((start (if (stringp object) 0 (point-min)))
          (end (if (stringp object) (length object) (point-max)))
          intervals)
      (while (< start end)
        (push (cons start (setq start (if property
                                          (next-single-property-change start property object end)
                                        (next-property-change start object end))))
              intervals))
      (nreverse intervals))))

(defun cl--loop-using (kind clause)
  "Return the variable of CLAUSE, which follows `using' in a loop over KIND."
  (unless (memq (car-safe clause)
                (pcase kind
                  ((or 'element 'elements) '(index))
                  ((or 'hash-key 'hash-keys) '(hash-value hash-values))
                  ((or 'hash-value 'hash-values) '(hash-key hash-keys))
                  ((or 'key-code 'key-codes) '(key-binding key-bindings))
                  ((or 'key-binding 'key-bindings) '(key-code key-codes))))
    (error "Bad `using' clause"))
  (cadr clause))

(defun cl--loop-being (target)
  "Parse what follows `for TARGET being'."
  (cl--loop-accept 'the 'each)
  (let* ((kind (cl--loop-next))
         (preposition (cl--loop-accept 'of 'in 'of-ref 'in-ref))
         (source (and preposition (cl--loop-next)))
         (other (and (cl--loop-accept 'using) (cl--loop-using kind (cl--loop-next)))))
    (pcase kind
      ((or 'element 'elements)
       (if (memq preposition '(of-ref in-ref))
           (cl--loop-by-reference (cl--loop-array target source other 'elt))
         (cl--loop-array target `(vconcat ,source) other)))
      ((or 'hash-key 'hash-keys) (cl--loop-list (cons target other) `(cl--loop-pairs #'maphash ,source) nil))
      ((or 'hash-value 'hash-values) (cl--loop-list (cons other target) `(cl--loop-pairs #'maphash ,source) nil))
      ((or 'key-code 'key-codes) (cl--loop-list (cons target other) `(cl--loop-pairs #'map-keymap ,source) nil))
      ((or 'key-binding 'key-bindings) (cl--loop-list (cons other target) `(cl--loop-pairs #'map-keymap ,source) nil))
      ((or 'symbol 'symbols) (cl--loop-list (list target) `(cl--loop-pairs #'mapatoms ,source) nil))
      ((or 'buffer 'buffers) (cl--loop-list target '(buffer-list) nil))
      ((or 'window 'windows) (cl--loop-list target `(window-list ,source) nil))
      ((or 'interval 'intervals)
       (cl--loop-list target `(cl--loop-intervals ,source ,(and (cl--loop-accept 'property) (cl--loop-next))) nil))
      ((or 'frame 'frames) (cl--loop-list target '(frame-list) nil))
      ((or 'overlay 'overlays)
       (cl--loop-list target `(with-current-buffer (or ,source (current-buffer)) (overlays-in (point-min) (point-max))) nil))
      (_ (error "Expected a `for' preposition, found %s" kind)))))

(defun cl--loop-driver ()
  "Parse one variable's part of a `for' clause."
  (let ((target (cl--loop-next)))
    (pcase (cl--loop-accept 'in 'in-ref 'on 'across 'across-ref '= 'being 'iter-by)
      ('in (cl--loop-list target (cl--loop-next) nil))
      ('in-ref (cl--loop-by-reference (cl--loop-list target (cl--loop-next) nil)))
      ('on (cl--loop-list target (cl--loop-next) t))
      ('across (cl--loop-array target (cl--loop-next) nil))
      ('across-ref (cl--loop-by-reference (cl--loop-array target (cl--loop-next) nil)))
      ('iter-by (let ((iterator (cl--loop-variable (cl--loop-next)))
                      (step (cl--loop-variable nil)))
                  `((car (setq ,step (generator--advance ,iterator))) (,target (cdr ,step)))))
      ('being (cl--loop-being target))
      ('= (let ((first (cl--loop-next)))
            `(t (,target ,first ,(if (cl--loop-accept 'then) (cl--loop-next) first)))))
      ((guard (memq (car cl--loop-words) '(from upfrom downfrom to upto downto above below by)))
       (cl--loop-count target))
      (_ (error "Expected a `for' preposition, found %s" (car cl--loop-words))))))

(defun cl--loop-timed (assignment parallel)
  "Return ASSIGNMENT as (TARGET FORM).  If it is PARALLEL to others, a step computes its later values."
  (let ((later (nth 2 assignment)))
    (cond ((null (cddr assignment)) assignment)
          (parallel
           (let ((saved (cl--loop-variable nil)))
             (push `(and ,@(reverse cl--loop-tests) (setq ,saved ,later)) cl--loop-steps)
             `(,(car assignment) (if ,cl--loop-first ,(cadr assignment) ,saved))))
          ((eq later (cadr assignment)) (butlast assignment))
          (t `(,(car assignment) (if ,cl--loop-first ,(cadr assignment) ,later))))))

(defun cl--loop-drivers ()
  "Parse the parts of a `for' clause.  No part's first value sees the variables of another."
  (let ((outer cl--loop-bindings)
        drivers named hidden)
    (while (progn (push (cl--loop-driver) drivers) (cl--loop-accept 'and))
      (cl--loop-accept 'for 'as))
    (while (not (eq cl--loop-bindings outer))
      (let ((binding (pop cl--loop-bindings)))
        (if (intern-soft (car binding)) (push binding named) (push binding hidden))))
    (setq cl--loop-bindings (nconc (nreverse named) (nreverse hidden) outer))
    (nreverse drivers)))

(defun cl--loop-for ()
  "Parse a `for' clause.  Parts joined by `and' are stepped all at once."
  (let (drivers own-steps)
    (let (cl--loop-steps)
      (setq drivers (cl--loop-drivers) own-steps cl--loop-steps))
    (let* ((assignments (mapcar (lambda (each) (cl--loop-timed each (cdr drivers)))
                                (apply #'append (mapcar #'cdr drivers))))
           (values (mapcar (lambda (each) (list (make-symbol "value") (cadr each))) assignments)))
      (setq cl--loop-steps (append own-steps cl--loop-steps))
      (dolist (driver drivers)
        (when (memq (car-safe (car driver)) '(consp < <= > >=)) (push (car driver) cl--loop-tests)))
      `(and ,@(mapcar #'car drivers)
            ,(if (cdr assignments)
                 `(let ,values
                    ,@(cl-mapcar (lambda (each value) (cl--loop-assign (car each) (car value))) assignments values)
                    t)
               `(progn ,(and assignments (apply #'cl--loop-assign (car assignments))) t))))))

(defun cl--loop-with ()
  "Parse a `with' clause."
  (let (pending)
    (while (progn (push (cons (cl--loop-next) (cl--loop-variable (and (cl--loop-accept '=) (cl--loop-next))))
                        pending)
                  (cl--loop-accept 'and)))
    (dolist (each (nreverse pending) t)
      (if (symbolp (car each))
          (cl--loop-variable (cdr each) (car each))
        (cl--loop-variable (cl--loop-assign (car each) (cdr each)))))))

(defun cl--loop-accumulate (kind)
  "Parse a clause that accumulates as KIND says."
  (let* ((form (cl--loop-next))
         (into (and (cl--loop-accept 'into) (cl--loop-next)))
         (variable (or into cl--loop-accumulator))
         (listing (memq kind '(collect append nconc))))
    (unless (assq variable cl--loop-bindings)
      (cl--loop-variable (pcase kind ((or 'sum 'count) 0) ('concat "") ('vconcat [])) variable)
      (unless into (setq cl--loop-result (if listing `(nreverse ,variable) variable))))
    `(progn
       (setq ,variable
             ,(pcase kind
                ('collect (if into `(nconc ,variable (list ,form)) `(cons ,form ,variable)))
                ((or 'append 'nconc) (if into `(,kind ,variable ,form) `(nconc (reverse ,form) ,variable)))
                ((or 'concat 'vconcat) `(,kind ,variable ,form))
                ('sum `(+ ,variable ,form))
                ('count `(if ,form (1+ ,variable) ,variable))
                (_ (macroexp-let2 nil value form
                     `(if ,variable (,(if (eq kind 'maximize) 'max 'min) ,variable ,value) ,value)))))
       t)))

(defun cl--loop-branch ()
  "Parse clauses joined by `and'."
  (let ((clauses (list (cl--loop-clause))))
    (while (cl--loop-accept 'and) (push (cl--loop-clause) clauses))
    `(and ,@(nreverse clauses))))

(defun cl--loop-mentions-it (form)
  "Return non-nil if the symbol `it' is in FORM, outside quoted data."
  (and (not (eq (car-safe form) 'quote))
       (progn (while (and (consp form) (not (cl--loop-mentions-it (car form)))) (pop form))
              (or (consp form) (eq form 'it)))))

(defun cl--loop-conditional (negated)
  "Parse a conditional clause, whose test is NEGATED or not."
  (let* ((test (cl--loop-next))
         (words cl--loop-words)
         (then (cl--loop-branch))
         (else (if (cl--loop-accept 'else) (cl--loop-branch) t))
         (uses-it (cl--loop-mentions-it (cl-ldiff words cl--loop-words)))
         (choice `(if ,(if uses-it 'it test) ,@(if negated (list else then) (list then else)))))
    (cl--loop-accept 'end)
    (if uses-it `(let ((it ,test)) ,choice) choice)))

(defun cl--loop-clause ()
  "Parse one clause, and return its code."
  (pcase (cl--loop-next)
    ((or 'for 'as) (cl--loop-for))
    ('with (cl--loop-with))
    ('repeat (let ((left (cl--loop-variable (cl--loop-next)))) `(>= (setq ,left (1- ,left)) 0)))
    ('while (cl--loop-next))
    ('until `(not ,(cl--loop-next)))
    ((and word (or 'always 'never))
     (setq cl--loop-result t)
     `(or ,(if (eq word 'never) `(not ,(cl--loop-next)) (cl--loop-next)) (cl-return-from ,cl--loop-name nil)))
    ('thereis (macroexp-let2 nil value (cl--loop-next) `(if ,value (cl-return-from ,cl--loop-name ,value) t)))
    ((or 'do 'doing) `(progn ,@(cl--loop-forms) t))
    ('return `(cl-return-from ,cl--loop-name ,(cl--loop-next)))
    ((or 'if 'when) (cl--loop-conditional nil))
    ('unless (cl--loop-conditional t))
    ('named (setq cl--loop-name (cl--loop-next)) t)
    ('initially
     (cl--loop-accept 'do 'doing)
     (setq cl--loop-initially (append cl--loop-initially (cl--loop-forms)))
     t)
    ('finally
     (setq cl--loop-finally
           (append cl--loop-finally
                   (if (cl--loop-accept 'return)
                       `((cl-return-from ,cl--loop-name ,(cl--loop-next)))
                     (cl--loop-accept 'do 'doing)
                     (mapcar (lambda (form)
                               (if (eq (car-safe form) 'return) `(cl-return-from ,cl--loop-name ,@(cdr form)) form))
                             (cl--loop-forms)))))
     t)
    (word (cl--loop-accumulate
           (or (car (seq-find (lambda (names) (memq word names))
                              '((collect collecting) (append appending) (nconc nconcing) (concat concating)
                                (vconcat vconcating) (sum summing) (count counting)
                                (maximize maximizing) (minimize minimizing))))
               (error "Expected a cl-loop keyword, found %s" word))))))

(defmacro cl-loop (&rest words)
  "Loop as the clauses in WORDS say, as Common Lisp's loop does.
Drivers: for, repeat, while, until, with.  Results: collect, append, nconc, concat, vconcat,
sum, count, maximize, minimize, always, never, thereis, return.  Also do, if, when, unless,
initially, finally and named.  With forms only, repeat them until `cl-return'."
  (if (seq-every-p #'consp words)
      `(cl-block nil (while t ,@words))
    (let* ((cl--loop-words words)
           (cl--loop-first (make-symbol "first"))
           (cl--loop-accumulator (make-symbol "result"))
           (cl--loop-bindings `((,cl--loop-first t)))
           cl--loop-steps cl--loop-initially cl--loop-finally cl--loop-result cl--loop-name
           cl--loop-references cl--loop-tests clauses)
      (while cl--loop-words (push (cl--loop-clause) clauses))
      `(cl-block ,cl--loop-name
         (let* ,(reverse cl--loop-bindings)
           ,@cl--loop-initially
           (while ,(if cl--loop-references
                       `(cl-symbol-macrolet ,cl--loop-references (and ,@(nreverse clauses)))
                     `(and ,@(nreverse clauses)))
             ,@(reverse cl--loop-steps)
             (setq ,cl--loop-first nil))
           ,@cl--loop-finally
           ,cl--loop-result)))))

(provide 'cl-loop)
