;;; cl.el --- The old names of cl-lib's functions  -*- lexical-binding: t -*-

;; None of these names exists until a package requires `cl'.

(require 'cl-lib)

(dolist (name '(acons adjoin assert assoc-if assoc-if-not block callf callf2 case check-type coerce concatenate
                copy-list count count-if count-if-not decf declaim define-compiler-macro defstruct deftype
                delete-duplicates delete-if delete-if-not destructuring-bind do do-symbols ecase eighth endp equalp
                etypecase eval-when evenp every fifth fill find find-if find-if-not first fourth gcd gentemp getf
                incf intersection isqrt labels lcm ldiff letf letf* list-length locally loop macrolet map mapcon mapl
                maplist member-if member-if-not merge minusp mismatch multiple-value-bind multiple-value-list
                multiple-value-setq nintersection ninth notany notevery nreconc nset-difference nsubst nsubstitute
                nth-value nunion oddp pairlis plusp position position-if position-if-not progv psetf psetq pushnew
                rassoc-if rassoc-if-not reduce remf remove-duplicates remove-if remove-if-not remprop replace rest
                return return-from revappend rotatef search second set-difference set-exclusive-or seventh shiftf
                signum sixth some stable-sort sublis subseq subsetp subst subst-if substitute substitute-if
                substitute-if-not symbol-macrolet tailp tenth the third tree-equal typecase typep union values
                values-list list* do* do-all-symbols load-time-value make-random-state multiple-value-apply
                multiple-value-call nset-exclusive-or nsublis nsubst-if nsubst-if-not nsubstitute-if nsubstitute-if-not
                random-state-p subst-if-not svref copy-seq compiler-macroexpand))
  (defalias name (intern (format "cl-%s" name))))

(dolist (name '(assoc ceiling defmacro defsubst defun delete floor function get mapcar member mod random rassoc rem
                remove round sort truncate))
  (defalias (intern (format "%s*" name)) (intern (format "cl-%s" name))))

(dolist (pair '((lexical-let . let) (lexical-let* . let*)))
  (defalias (car pair)
    (cons 'macro
          (lambda (bindings &rest body)
            (let ((form `(,(cdr pair) ,bindings ,@body)))
              (if lexical-binding form `(eval ',form t)))))))

(fset 'flet
      (cons 'macro
            (lambda (definitions &rest body)
              `(cl-letf ,(mapcar (lambda (definition)
                                   `((symbol-function ',(car definition)) (cl-function (lambda ,@(cdr definition)))))
                                 definitions)
                 ,@body))))

(fset 'defsetf
      (cons 'macro
            (lambda (name setter &rest more)
              (if (symbolp setter)
                  `(gv-define-simple-setter ,name ,setter ,(and (not (stringp (car more))) (car more)))
                `(gv-define-setter ,name (,@(car more) ,@setter) ,@(cdr more))))))

(fset 'define-modify-macro
      (cons 'macro
            (lambda (name parameters function &optional documentation)
              (let ((place (make-symbol "place")))
                `(cl-defmacro ,name (,place ,@parameters)
                   ,documentation
                   (,(if (memq '&rest parameters) 'cl-list* 'list) 'cl-callf ',function ,place
                    ,@(mapcar (lambda (parameter) (or (car-safe parameter) parameter))
                              (cl-set-difference parameters '(&optional &rest)))))))))

(provide 'cl)
