;;; cl-generic.el --- Generic functions  -*- lexical-binding: t -*-

;; A generic function's name has the property `cl--methods'.  Each method is (QUALIFIERS SPECIALIZERS
;; FUNCTION), and FUNCTION takes the next method, or nil, and the list of arguments.

(define-error 'cl-no-applicable-method "No applicable method")
(define-error 'cl-no-primary-method "No primary method")
(define-error 'cl-no-next-method "No next method")

(defun cl--generic-types (value)
  "Return the types of VALUE, the most specific first."
  (append (cond ((null value) '(null symbol list sequence))
                ((cl-struct-p value) (append (cl--struct-lineage (type-of value)) '(cl-structure-object record)))
                ((keywordp value) '(keyword symbol))
                (t (cons (type-of value)
                         (cond ((numberp value) '(number number-or-marker))
                               ((markerp value) '(number-or-marker))
                               ((consp value) '(list sequence))
                               ((arrayp value) '(array sequence))))))
          (and (functionp value) (not (symbolp value)) '(function))
          (and (atom value) '(atom))
          '(t)))

(defun cl--generic-rank (specializer value)
  "Return how well SPECIALIZER fits VALUE, lower being better, or nil if it does not."
  (pcase specializer
    (`(eql ,wanted) (and (eql value wanted) -2))
    (`(derived-mode . ,modes) (and (apply #'provided-mode-derived-p value modes) -1))
    (`(head ,wanted) (and (consp value) (eql (car value) wanted) -1))
    (_ (cl-position specializer (cl--generic-types value)))))

(defun cl--generic-applicable (name arguments)
  "Return the methods of NAME that apply to ARGUMENTS, the most specific first."
  (let (ranked)
    (dolist (method (get name 'cl--methods))
      (let ((ranks (seq-map-indexed (lambda (specializer index)
                                      (pcase specializer
                                        (`(&context ,form ,type) (cl--generic-rank type (eval form t)))
                                        (_ (cl--generic-rank specializer (nth index arguments)))))
                                    (nth 1 method))))
        (unless (memq nil ranks) (push (cons ranks method) ranked))))
    (mapcar #'cdr (sort (nreverse ranked)
                        (lambda (a b)
                          (let ((index (cl-mismatch (car a) (car b))))
                            (and index (< (or (nth index (car a)) 99) (or (nth index (car b)) 99)))))))))

(defun cl--generic-chain (methods last)
  "Return a function of an argument list that runs METHODS, each able to call the next, and then LAST."
  (if methods
      (let ((next (cl--generic-chain (cdr methods) last)))
        (lambda (arguments) (funcall (nth 2 (car methods)) next arguments)))
    last))

(defun cl--generic-call (name arguments)
  "Call the generic function NAME with ARGUMENTS."
  (let* ((methods (or (cl--generic-applicable name arguments)
                      (signal 'cl-no-applicable-method (cons name arguments))))
         (having (lambda (qualifier)
                   (seq-filter (lambda (method)
                                 (eq (car (if (eq (caar method) :extra) (cddar method) (car method))) qualifier))
                               methods)))
         (primary (or (cl--generic-chain (funcall having nil) nil)
                      (signal 'cl-no-primary-method (cons name arguments)))))
    (funcall (cl--generic-chain
              (funcall having :around)
              (lambda (arguments)
                (dolist (method (funcall having :before)) (funcall (nth 2 method) nil arguments))
                (prog1 (funcall primary arguments)
                  (dolist (method (reverse (funcall having :after))) (funcall (nth 2 method) nil arguments)))))
             arguments)))

(defun cl--generic-define (name)
  "Make NAME a generic function.  An ordinary definition becomes its most general method."
  (unless (and (fboundp name) (eq (symbol-function name) (get name 'cl--dispatcher)))
    (let ((old (and (subrp (symbol-function name)) (symbol-function name))))
      (put name 'cl--methods (and old `((nil nil ,(lambda (_next arguments) (apply old arguments)))))))
    (put name 'cl--dispatcher (lambda (&rest arguments) (cl--generic-call name arguments)))
    (defalias name (get name 'cl--dispatcher)))
  name)

(defun cl--generic-add (name qualifiers specializers function)
  "Give NAME the method FUNCTION, in place of any with the same QUALIFIERS and SPECIALIZERS."
  (cl--generic-define name)
  (put name 'cl--methods
       (cons (list qualifiers specializers function)
             (seq-remove (lambda (method) (equal (butlast method) (list qualifiers specializers)))
                         (get name 'cl--methods))))
  name)

(defun cl--generic-name (name)
  "Return the symbol for NAME, which may be (setf NAME)."
  (if (consp name) (gv-setter (cadr name)) name))

(defmacro cl-defgeneric (name parameters &rest body)
  "Define the generic function NAME.  BODY is its documentation, options, and a default method of PARAMETERS."
  (declare (indent 2) (doc-string 3))
  (let ((symbol (cl--generic-name name))
        forms)
    (while (or (stringp (car body)) (keywordp (car-safe (car body))) (eq (car-safe (car body)) 'declare))
      (pcase (pop body)
        ((or (and (pred stringp) text) `(:documentation ,text))
         (push `(put ',symbol 'function-documentation ,text) forms))
        (`(:method . ,method) (push `(cl-defmethod ,name ,@method) forms))))
    `(prog1 (cl--generic-define ',symbol)
       ,@(nreverse forms)
       ,(and body `(cl-defmethod ,name ,parameters ,@body)))))

(defmacro cl-defmethod (name &rest definition)
  "Give the generic function NAME a method.
DEFINITION is an optional :before, :after or :around, the parameters, and the body.  A required
parameter may be (NAME TYPE), (NAME (eql VALUE)) or (NAME (head SYMBOL)).  The body can use
`cl-call-next-method' and `cl-next-method-p'."
  (declare (indent defun))
  (let ((next (make-symbol "next"))
        (arguments (make-symbol "arguments"))
        qualifiers parameters specializers)
    (while (not (listp (car definition))) (push (pop definition) qualifiers))
    (let ((rest (pop definition)))
      (while (and rest (not (memq (car rest) (cons '&context cl--markers))))
        (let ((parameter (ensure-list (pop rest))))
          (push (car parameter) parameters)
          (push (pcase (cadr parameter)
                  ('nil t)
                  (`(eql ,form) `(list 'eql ,(if (symbolp form) `',form form)))
                  (type `',type))
                specializers)))
      (when (eq (car rest) '&context)
        (pop rest)
        (while (consp (car rest)) (push `'(&context ,@(pop rest)) specializers)))
      (setq parameters (append (nreverse parameters) rest)))
    `(cl--generic-add
      ',(cl--generic-name name) ',(nreverse qualifiers) (list ,@(nreverse specializers))
      (lambda (,next ,arguments)
        (cl-flet ((cl-next-method-p () (and ,next t))
                  (cl-call-next-method (&rest others)
                    (if ,next
                        (funcall ,next (or others ,arguments))
                      (signal 'cl-no-next-method (cons ',name ,arguments)))))
          (apply (lambda ,@(cl--lambda parameters definition (and (symbolp name) name))) ,arguments))))))

;;;###preloaded
(provide 'cl-generic)
