;;; thunk.el --- Values computed when first needed  -*- lexical-binding: t -*-

(defmacro thunk-delay (&rest body)
  "Return a thunk, which evaluates BODY when it is first forced."
  (declare (indent 0))
  `(thunk--make (lambda () ,@body)))

(defun thunk--make (compute)
  "Return a thunk for the function COMPUTE."
  (let (done value)
    (lambda (&optional only-ask)
      (cond (only-ask done)
            (done value)
            (t (setq value (funcall compute) done t) value)))))

(defun thunk-force (thunk)
  "Return the value of THUNK."
  (funcall thunk))

(defun thunk-evaluated-p (thunk)
  "Return t if THUNK has been forced."
  (funcall thunk t))

(defmacro thunk-let (bindings &rest body)
  "Evaluate BODY with BINDINGS, each computed only when it is first used."
  (declare (indent 1))
  (let ((thunks (mapcar (lambda (_) (make-symbol "thunk")) bindings)))
    `(let ,(cl-mapcar (lambda (thunk binding) `(,thunk (thunk-delay ,(cadr binding)))) thunks bindings)
       (cl-symbol-macrolet
           ,(cl-mapcar (lambda (thunk binding) `(,(car binding) (thunk-force ,thunk))) thunks bindings)
         ,@body))))

(defmacro thunk-let* (bindings &rest body)
  "As `thunk-let' with BODY, but each of BINDINGS sees those before it."
  (declare (indent 1))
  (if bindings `(thunk-let (,(car bindings)) (thunk-let* ,(cdr bindings) ,@body)) `(progn ,@body)))

(provide 'thunk)
