;;; cl-lib.el --- Common Lisp's functions on lists, numbers and symbols  -*- lexical-binding: t -*-

;;;; Mapping

(defun cl-mapcar (function &rest sequences)
  "Return FUNCTION's results for the elements of SEQUENCES taken side by side."
  (apply #'seq-mapn function sequences))

(defun cl-mapc (function &rest sequences)
  "Call FUNCTION as `cl-mapcar' does, and return the first of SEQUENCES."
  (apply #'cl-mapcar function sequences)
  (car sequences))

(defun cl-mapcan (function &rest sequences)
  "Join the lists that `cl-mapcar' gives for FUNCTION and SEQUENCES."
  (apply #'nconc (apply #'cl-mapcar function sequences)))

(defun cl-map (type function &rest sequences)
  "As `cl-mapcar' with FUNCTION and SEQUENCES, but return a sequence of TYPE."
  (let ((results (apply #'cl-mapcar function sequences)))
    (and type (cl-coerce results type))))

(defun cl-maplist (function list &rest lists)
  "Return FUNCTION's results for the successive tails of LIST and LISTS."
  (push list lists)
  (let (results)
    (while (not (memq nil lists))
      (push (apply function lists) results)
      (setq lists (mapcar #'cdr lists)))
    (nreverse results)))

(defun cl-mapl (function &rest lists)
  "Call FUNCTION as `cl-maplist' does, and return the first of LISTS."
  (apply #'cl-maplist function lists)
  (car lists))

(defun cl-mapcon (function &rest lists)
  "Join the lists that `cl-maplist' gives for FUNCTION and LISTS."
  (apply #'nconc (apply #'cl-maplist function lists)))

(defun cl-some (predicate sequence &rest sequences)
  "Return the first non-nil result of PREDICATE for the elements of SEQUENCE and SEQUENCES."
  (push sequence sequences)
  (let ((lists (mapcar (lambda (sequence) (if (listp sequence) sequence (append sequence nil))) sequences))
        result)
    (while (and (not (memq nil lists)) (not (setq result (apply predicate (mapcar #'car lists)))))
      (setq lists (mapcar #'cdr lists)))
    result))

(defun cl-notany (predicate &rest sequences)
  "Return t if PREDICATE accepts none of the elements of SEQUENCES."
  (not (apply #'cl-some predicate sequences)))

(defun cl-notevery (predicate &rest sequences)
  "Return t if PREDICATE rejects one of the elements of SEQUENCES."
  (apply #'cl-some (lambda (&rest elements) (not (apply predicate elements))) sequences))

(defun cl-every (predicate &rest sequences)
  "Return t if PREDICATE accepts all the elements of SEQUENCES."
  (not (apply #'cl-notevery predicate sequences)))

;;;; Sequences and lists

(defun cl-coerce (value type)
  "Return VALUE as an object of TYPE."
  (pcase type
    ('list (if (listp value) value (append value nil)))
    ('vector (if (vectorp value) value (vconcat value)))
    ('array (if (arrayp value) value (vconcat value)))
    ('string (if (stringp value) value (concat value)))
    ('bool-vector (apply #'bool-vector (append value nil)))
    ('float (float value))
    ((and 'character (guard (or (stringp value) (symbolp value))) (guard (= (length (format "%s" value)) 1)))
     (aref (format "%s" value) 0))
    (_ (if (cl-typep value type) value (error "Can't coerce %s to type %s" value type)))))

(defun cl-subseq (sequence start &optional end)
  "Return the part of SEQUENCE from START to END."
  (declare (gv-setter (lambda (value)
                        (macroexp-let2 nil value value
                          `(progn (cl-replace ,sequence ,value :start1 ,start :end1 ,end) ,value)))))
  (seq-subseq sequence start end))

(defalias 'cl-concatenate 'seq-concatenate)
(defalias 'cl-copy-seq 'copy-sequence)
(defalias 'cl-svref 'aref)
(defalias 'cl-first 'car)
(defalias 'cl-second 'cadr)
(defalias 'cl-third 'caddr)
(defalias 'cl-fourth 'cadddr)
(defalias 'cl-rest 'cdr)
(defalias 'cl-caaar 'caaar)
(defalias 'cl-caadr 'caadr)
(defalias 'cl-cadar 'cadar)
(defalias 'cl-caddr 'caddr)
(defalias 'cl-cdaar 'cdaar)
(defalias 'cl-cdadr 'cdadr)
(defalias 'cl-cddar 'cddar)
(defalias 'cl-cdddr 'cdddr)
(defalias 'cl-cadddr 'cadddr)
(defalias 'cl-cddddr 'cddddr)
(defalias 'cl-values 'list)
(defalias 'cl-values-list 'identity)
(defalias 'cl-multiple-value-list 'identity)
(defalias 'cl-nth-value 'nth)
(defalias 'cl-gensym 'gensym)

(defun cl--nth-accessor (name index)
  "Return a function that reads element INDEX of a list, and make calls of NAME a place."
  (put name 'gv-expander (lambda (do list) (gv-get `(nth ,index ,list) do)))
  (lambda (list) (nth index list)))

(defalias 'cl-fifth (cl--nth-accessor 'cl-fifth 4) "Return the fifth element of a list.")
(defalias 'cl-sixth (cl--nth-accessor 'cl-sixth 5) "Return the sixth element of a list.")
(defalias 'cl-seventh (cl--nth-accessor 'cl-seventh 6) "Return the seventh element of a list.")
(defalias 'cl-eighth (cl--nth-accessor 'cl-eighth 7) "Return the eighth element of a list.")
(defalias 'cl-ninth (cl--nth-accessor 'cl-ninth 8) "Return the ninth element of a list.")
(defalias 'cl-tenth (cl--nth-accessor 'cl-tenth 9) "Return the tenth element of a list.")

(defun cl-endp (list)
  "Return t if LIST is empty; anything but a list is an error."
  (cl-check-type list list)
  (null list))

(defun cl-list* (first &rest others)
  "Return a list of FIRST and OTHERS, with the last of them as its tail."
  (if others (cons first (apply #'cl-list* others)) first))

(defun cl-list-length (list)
  "Return the length of LIST, or nil if it is circular."
  (condition-case nil (length list) (circular-list nil)))

(defun cl--tail-or-end (list tail)
  "Return TAIL if it is a tail of LIST, or else the atom that ends LIST."
  (let ((left (safe-length list)))
    (while (and (consp list) (not (eq list tail)))
      (when (< (setq left (1- left)) 0) (signal 'circular-list (list list)))
      (pop list))
    list))

(defun cl-ldiff (list tail)
  "Return a copy of LIST up to TAIL."
  (let ((end (cl--tail-or-end list tail))
        copy)
    (while (not (eq list end)) (push (pop list) copy))
    (nreverse copy)))

(defun cl-copy-list (list)
  "Return a copy of LIST, which may be dotted."
  (if (consp list) (nconc (cl-ldiff list nil) (cdr (last list))) list))

(defun cl-tailp (tail list)
  "Return t if TAIL is one of the tails of LIST."
  (eql (cl--tail-or-end list tail) tail))

(defun cl-revappend (list tail)
  "Return the elements of LIST reversed, and then TAIL."
  (nconc (reverse list) tail))

(defalias 'cl-nreconc 'cl-revappend)

(defun cl-acons (key value alist)
  "Return ALIST with (KEY . VALUE) at its front."
  (cons (cons key value) alist))

(defun cl-pairlis (keys values &optional alist)
  "Return ALIST with the pairs of KEYS and VALUES at its front."
  (nconc (cl-mapcar #'cons keys values) alist))

(defun cl-getf (plist key &optional default)
  "Return the value of KEY in PLIST, or DEFAULT."
  (let ((tail (plist-member plist key)))
    (if tail (cadr tail) default)))

(defun cl-get (symbol property &optional default)
  "Return the PROPERTY of SYMBOL, or DEFAULT."
  (declare (gv-setter (lambda (value) `(put ,symbol ,property ,value))))
  (cl-getf (symbol-plist symbol) property default))

(defun cl-remprop (symbol property)
  "Remove PROPERTY from SYMBOL.  Return t if it was there."
  (cl-remf (symbol-plist symbol) property))

(defun cl-equalp (a b)
  "Return t if A and B are alike, ignoring the case of strings and the type of numbers."
  (cond ((stringp a) (and (stringp b) (eq t (compare-strings a nil nil b nil nil t))))
        ((numberp a) (and (numberp b) (= a b)))
        ((consp a) (and (consp b) (cl-tree-equal a b :test #'cl-equalp)))
        ((vectorp a) (and (vectorp b) (= (length a) (length b)) (cl-every #'cl-equalp a b)))
        (t (equal a b))))

(defun cl-gentemp (&optional prefix)
  "Return a newly interned symbol whose name is PREFIX, or T, and a number."
  (let (name)
    (while (intern-soft (setq name (symbol-name (gensym (or prefix "T"))))))
    (intern name)))

(defun cl-constantly (value)
  "Return a function that always returns VALUE."
  (lambda (&rest _) value))

;;;; Numbers

(defun cl-plusp (number) "Return t if NUMBER is positive." (> number 0))
(defun cl-minusp (number) "Return t if NUMBER is negative." (< number 0))
(defun cl-oddp (integer) "Return t if INTEGER is odd." (eq (logand integer 1) 1))
(defun cl-evenp (integer) "Return t if INTEGER is even." (eq (logand integer 1) 0))

(defun cl-signum (number)
  "Return 1, 0 or -1, as NUMBER is positive, zero or negative."
  (cond ((> number 0) 1) ((< number 0) -1) (t 0)))

(defun cl-gcd (&rest integers)
  "Return the greatest common divisor of INTEGERS."
  (let ((divisor 0))
    (dolist (other integers (abs divisor))
      (while (/= other 0) (setq other (% divisor (setq divisor other)))))))

(defun cl-lcm (&rest integers)
  "Return the least common multiple of INTEGERS."
  (if (memq 0 integers)
      0
    (seq-reduce (lambda (multiple other) (* (/ multiple (cl-gcd multiple other)) (abs other))) integers 1)))

(defun cl-isqrt (integer)
  "Return the integer part of the square root of INTEGER."
  (unless (natnump integer) (signal 'arith-error nil))
  (let ((root integer))
    (while (> (* root root) integer) (setq root (/ (+ root (/ integer root)) 2)))
    root))

(defun cl--divide (rounding number divisor)
  "Return the quotient of NUMBER and DIVISOR, or 1, by ROUNDING, and the remainder."
  (let ((quotient (funcall rounding number (or divisor 1))))
    (list quotient (- number (* quotient (or divisor 1))))))

(defun cl-floor (number &optional divisor)
  "Return NUMBER over DIVISOR rounded down, and the remainder."
  (cl--divide #'floor number divisor))

(defun cl-ceiling (number &optional divisor)
  "Return NUMBER over DIVISOR rounded up, and the remainder."
  (cl--divide #'ceiling number divisor))

(defun cl-truncate (number &optional divisor)
  "Return NUMBER over DIVISOR rounded toward zero, and the remainder."
  (cl--divide #'truncate number divisor))

(defun cl-round (number &optional divisor)
  "Return NUMBER over DIVISOR rounded to the nearest integer, and the remainder."
  (cl--divide #'round number divisor))

(defun cl-mod (number divisor)
  "Return the remainder of NUMBER over DIVISOR, with the sign of DIVISOR."
  (cadr (cl-floor number divisor)))

(defun cl-rem (number divisor)
  "Return the remainder of NUMBER over DIVISOR, with the sign of NUMBER."
  (cadr (cl-truncate number divisor)))

(defun cl-digit-char-p (char &optional radix)
  "Return the value of CHAR as a digit in RADIX, by default 10, or nil."
  (let ((value (seq-position "0123456789abcdefghijklmnopqrstuvwxyz" (downcase char))))
    (and value (< value (or radix 10)) value)))

(cl-defun cl-parse-integer (string &key start end radix junk-allowed)
  "Return the integer in STRING between START and END, in RADIX.
With JUNK-ALLOWED, stop at anything else instead of signalling an error."
  (let* ((chars (append (string-trim (substring string start end)) nil))
         (sign (if (memq (car chars) '(?+ ?-)) (if (eq (pop chars) ?-) -1 1) 1))
         value)
    (while (and chars (cl-digit-char-p (car chars) radix))
      (setq value (+ (* (or value 0) (or radix 10)) (cl-digit-char-p (pop chars) radix))))
    (unless (or junk-allowed (and value (null chars)))
      (error "Not an integer string: `%s'" string))
    (and value (* sign value))))

(defalias 'cl-multiple-value-call #'apply)
(defalias 'cl-multiple-value-apply #'apply)
(defalias 'cl-nsubst-if #'cl-subst-if)
(defalias 'cl-nsubst-if-not #'cl-subst-if-not)
(defalias 'cl-caaaar #'caaaar)
(defalias 'cl-caaadr #'caaadr)
(defalias 'cl-caadar #'caadar)
(defalias 'cl-caaddr #'caaddr)
(defalias 'cl-cadaar #'cadaar)
(defalias 'cl-cadadr #'cadadr)
(defalias 'cl-caddar #'caddar)
(defalias 'cl-cdaaar #'cdaaar)
(defalias 'cl-cdaadr #'cdaadr)
(defalias 'cl-cdadar #'cdadar)
(defalias 'cl-cdaddr #'cdaddr)
(defalias 'cl-cddaar #'cddaar)
(defalias 'cl-cddadr #'cddadr)
(defalias 'cl-cdddar #'cdddar)

(defun cl-fresh-line (&optional stream)
  "Print a newline to STREAM unless it is at the start of a line."
  (terpri stream t))

(defmacro cl-prog* (bindings &rest body)
  "As `cl-prog' with BINDINGS and BODY, but binding one variable after another."
  (declare (indent 1))
  `(cl-block nil (let* ,bindings (cl-tagbody ,@body))))

(defmacro cl-do-all-symbols (specification &rest body)
  "Evaluate BODY for every interned symbol.  SPECIFICATION is (VARIABLE [RESULT])."
  (declare (indent 1))
  `(cl-do-symbols (,(car specification) nil ,(cadr specification)) ,@body))

(defun cl-random-state-p (object)
  "Return t if OBJECT is a state for `cl-random'."
  (eq (type-of object) 'cl--random-state))

(defun cl-make-random-state (&optional seed)
  "Return a state for `cl-random': a copy of SEED, one that starts from the integer SEED, or else a fresh one."
  (if (cl-random-state-p seed)
      (copy-sequence seed)
    (record 'cl--random-state (if (integerp seed) seed (random)))))

(defun cl--random-below (limit state)
  "Return a random integer from 0 to below LIMIT, advancing STATE if there is one."
  (if (not state)
      (random limit)
    (% (string-to-number (aset state 1 (sha1 (format "%s" (aref state 1)))) 16) limit)))

(defun cl-random (limit &optional state)
  "Return a random number from 0 to below LIMIT, of the same type.  Equal STATEs give equal numbers."
  (if (integerp limit)
      (cl--random-below limit state)
    (* limit (/ (cl--random-below (ash 1 53) state) (float (ash 1 53))))))

(defun cl-compiler-macroexpand (form)
  "Return what the compiler macro of FORM's function makes of FORM, or FORM if there is none."
  (let ((expander (and (symbolp (car-safe form)) (get (car-safe form) 'compiler-macro))))
    (if expander (apply expander form (cdr form)) form)))

(provide 'cl-lib)
(provide 'cl-extra)
