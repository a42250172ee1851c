;;; seq.el --- functions on lists, vectors and strings alike  -*- lexical-binding: t -*-

;; `seqp', `seq-length', `seq-elt', `seq-map', `seq-do', `seq-copy' and `seq-reverse' are built in.
;; The functions here are plain until a package gives one a method; see seq-generic.el.  They reach a
;; sequence of another type only through `seq-do', `seq-length', `seq-elt' and `seq-subseq'.

(defun seq--list (sequence)
  "Return a new list of the elements of SEQUENCE."
  (append sequence nil))

(defmacro seq-doseq (spec &rest body)
  "Run BODY for each element of a sequence.  SPEC is (VARIABLE SEQUENCE)."
  (declare (indent 1))
  `(seq-do (lambda (,(car spec)) ,@body) ,(cadr spec)))

(defun seq--bindings (pattern form)
  "Return the `let*' bindings that take the value of FORM apart by PATTERN."
  (if (symbolp pattern)
      (list (list pattern form))
    (let* ((whole (make-symbol "sequence"))
           (bindings (list (list whole form)))
           (parts (append pattern nil))
           (index 0))
      (while (and parts (not (eq (car parts) '&rest)))
        (setq bindings (nconc bindings (seq--bindings (pop parts) `(seq--elt-safe ,whole ,index)))
              index (1+ index)))
      (nconc bindings (and parts (seq--bindings (cadr parts) `(seq-drop ,whole ,index)))))))

(defun seq--elt-safe (sequence index)
  "Return the element of SEQUENCE at INDEX, or nil if it is too short."
  (and (or (listp sequence) (< index (seq-length sequence))) (seq-elt sequence index)))

(defmacro seq-let (pattern sequence &rest body)
  "Run BODY with the variables of PATTERN bound to the elements of SEQUENCE.
PATTERN may nest, and may end with &rest and a variable."
  (declare (indent 2))
  `(let* ,(seq--bindings pattern sequence) ,@body))

(defmacro seq-setq (pattern sequence)
  "Set the variables of PATTERN to the elements of SEQUENCE, as `seq-let' binds them."
  (let ((bindings (seq--bindings pattern sequence)))
    `(let ,(seq-remove #'intern-soft (mapcar #'car bindings))
       (setq ,@(apply #'append bindings)))))

(defun seq-into (sequence type)
  "Return SEQUENCE as a TYPE: `list', `vector' or `string'."
  (if (eq type (if (listp sequence) 'list (type-of sequence)))
      sequence
    (seq-concatenate type sequence)))

(defun seq--like (model elements)
  "Return the list ELEMENTS as a sequence of the same built-in type as MODEL."
  (if (or (listp model) (recordp model)) elements (seq-into elements (type-of model))))

(defun seq-concatenate (type &rest sequences)
  "Return a sequence of TYPE with the elements of all the SEQUENCES."
  (setq sequences (mapcar (lambda (each) (if (recordp each) (seq--list each) each)) sequences))
  (cond ((eq type 'list) (apply #'append (append sequences '(nil))))
        ((eq type 'vector) (apply #'vconcat sequences))
        ((eq type 'string) (apply #'concat sequences))
        (t (error "Not a sequence type name: %S" type))))

(defun seq-into-sequence (sequence)
  "Return SEQUENCE, as a list if it is of no built-in type."
  (cond ((sequencep sequence) sequence)
        ((seqp sequence) (seq--list sequence))
        (t (error "Cannot convert %S into a sequence" sequence))))

(defun seq-empty-p (sequence)
  "Return t if SEQUENCE has no elements."
  (if (listp sequence) (null sequence) (= (seq-length sequence) 0)))

(defun seq-first (sequence)
  "Return the first element of SEQUENCE."
  (seq-elt sequence 0))

(defun seq-rest (sequence)
  "Return SEQUENCE without its first element."
  (seq-drop sequence 1))

(defun seq-subseq (sequence start &optional end)
  "Return the part of SEQUENCE from START up to END.  A negative index counts from the end."
  (cond ((arrayp sequence) (substring sequence start end))
        ((listp sequence)
         (condition-case nil
             (append (substring (vconcat sequence) start end) nil)
           (args-out-of-range (error "Bad bounding indices: %s, %s" start end))))
        (t (error "Unsupported sequence: %s" sequence))))

(defun seq-take (sequence count)
  "Return the first COUNT elements of SEQUENCE, or all if there are fewer."
  (if (listp sequence)
      (let (taken)
        (while (and sequence (>= (setq count (1- count)) 0))
          (push (pop sequence) taken))
        (nreverse taken))
    (seq-subseq sequence 0 (max 0 (min count (seq-length sequence))))))

(defun seq-drop (sequence count)
  "Return SEQUENCE without its first COUNT elements."
  (if (listp sequence)
      (nthcdr count sequence)
    (seq-subseq sequence (max 0 (min count (seq-length sequence))))))

(defun seq--count-while (predicate sequence)
  "Return how many elements at the start of SEQUENCE satisfy PREDICATE."
  (or (seq-position sequence nil (lambda (element _) (not (funcall predicate element))))
      (seq-length sequence)))

(defun seq-take-while (predicate sequence)
  "Return the elements at the start of SEQUENCE that satisfy PREDICATE."
  (seq-take sequence (seq--count-while predicate sequence)))

(defun seq-drop-while (predicate sequence)
  "Return SEQUENCE without the elements at its start that satisfy PREDICATE."
  (seq-drop sequence (seq--count-while predicate sequence)))

(defun seq-map-indexed (function sequence)
  "Return a list of the results of calling FUNCTION with each element of SEQUENCE and its index."
  (let ((index -1))
    (seq-map (lambda (element) (funcall function element (setq index (1+ index)))) sequence)))

(defun seq-do-indexed (function sequence)
  "Call FUNCTION with each element of SEQUENCE and its index, and return nil."
  (let ((index -1))
    (seq-do (lambda (element) (funcall function element (setq index (1+ index)))) sequence))
  nil)

(defun seq-mapn (function sequence &rest sequences)
  "Call FUNCTION with an element each of SEQUENCE and SEQUENCES until one ends.  List the results."
  (let ((tails (mapcar (lambda (each) (seq-into each 'list)) (cons sequence sequences)))
        results)
    (while (not (memq nil tails))
      (push (apply function (mapcar #'car tails)) results)
      (setq tails (mapcar #'cdr tails)))
    (nreverse results)))

(defun seq-mapcat (function sequence &optional type)
  "Join the results of FUNCTION on each element of SEQUENCE into a list, or a TYPE."
  (apply #'seq-concatenate (or type 'list) (seq-map function sequence)))

(defun seq-filter (predicate sequence)
  "Return a list of the elements of SEQUENCE that satisfy PREDICATE."
  (let (kept)
    (seq-do (lambda (element) (if (funcall predicate element) (setq kept (cons element kept)))) sequence)
    (nreverse kept)))

(defun seq-remove (predicate sequence)
  "Return a list of the elements of SEQUENCE that do not satisfy PREDICATE."
  (seq-filter (lambda (element) (not (funcall predicate element))) sequence))

(defun seq-reduce (function sequence initial)
  "Call FUNCTION with the value so far, at first INITIAL, and each element of SEQUENCE."
  (seq-do (lambda (element) (setq initial (funcall function initial element))) sequence)
  initial)

(defun seq--member-if (predicate sequence)
  "Return a list that starts with the first element of SEQUENCE that satisfies PREDICATE, or nil."
  (let ((tail (internal--finite (seq-into sequence 'list))))
    (while (and tail (not (funcall predicate (car tail))))
      (setq tail (cdr tail)))
    tail))

(defun seq-some (predicate sequence)
  "Return the first result of PREDICATE on an element of SEQUENCE that is not nil."
  (let (result)
    (seq--member-if (lambda (element) (setq result (funcall predicate element))) sequence)
    result))

(defun seq-every-p (predicate sequence)
  "Return t if every element of SEQUENCE satisfies PREDICATE."
  (not (seq--member-if (lambda (element) (not (funcall predicate element))) sequence)))

(defun seq-find (predicate sequence &optional default)
  "Return the first element of SEQUENCE that satisfies PREDICATE, or DEFAULT."
  (car (or (seq--member-if predicate sequence) (list default))))

(defun seq-count (predicate sequence)
  "Return how many elements of SEQUENCE satisfy PREDICATE."
  (length (seq-filter predicate sequence)))

(defun seq-contains-p (sequence item &optional test)
  "Return non-nil if an element of SEQUENCE matches ITEM, by TEST or else `equal'."
  (seq-some (lambda (element) (funcall (or test #'equal) element item)) sequence))

(defun seq-contains (sequence item &optional test)
  "Return the first element of SEQUENCE that matches ITEM, by TEST or else `equal'."
  (seq-find (lambda (element) (funcall (or test #'equal) item element)) sequence))

(defun seq-position (sequence item &optional test)
  "Return the index of the first element of SEQUENCE that matches ITEM, by TEST or else `equal'."
  (let ((index -1))
    (and (seq--member-if (lambda (element)
                           (setq index (1+ index))
                           (funcall (or test #'equal) element item))
                         sequence)
         index)))

(defun seq-uniq (sequence &optional test)
  "Return a list of the elements of SEQUENCE without repeats, by TEST or else `equal'."
  (if test
      (nreverse (seq-reduce (lambda (kept element)
                              (if (seq-contains-p kept element test) kept (cons element kept)))
                            sequence nil))
    (delete-dups (seq--list sequence))))

(defun seq-union (a b &optional test)
  "Return a list of the elements that are in A or B, by TEST or else `equal'."
  (seq-uniq (nconc (seq--list a) (seq--list b)) test))

(defun seq-intersection (a b &optional test)
  "Return a list of the elements of A that are in B, by TEST or else `equal'."
  (seq-filter (lambda (element) (seq-contains-p b element test)) a))

(defun seq-difference (a b &optional test)
  "Return a list of the elements of A that are not in B, by TEST or else `equal'."
  (seq-remove (lambda (element) (seq-contains-p b element test)) a))

(defun seq-set-equal-p (a b &optional test)
  "Return t if A and B have the same elements in any order, by TEST or else `equal'."
  (not (or (seq-difference a b test) (seq-difference b a test))))

(defun seq-sort (predicate sequence)
  "Return a copy of SEQUENCE, sorted by PREDICATE."
  (seq--like sequence (sort (seq--list sequence) predicate)))

(defun seq-sort-by (function predicate sequence)
  "Return a copy of SEQUENCE, sorted by PREDICATE on what FUNCTION gives for each element."
  (seq-sort (lambda (a b) (funcall predicate (funcall function a) (funcall function b))) sequence))

(defun seq-partition (sequence size)
  "Return a list of the successive parts of SEQUENCE that have SIZE elements, and the remainder."
  (cond ((<= size 0) nil)
        ((listp sequence) (mapcar #'seq--list (seq-partition (vconcat sequence) size)))
        (t (let ((length (seq-length sequence)))
             (mapcar (lambda (start) (seq-subseq sequence start (min (+ start size) length)))
                     (number-sequence 0 (1- length) size))))))

(defun seq-group-by (function sequence)
  "Return an alist of each value that FUNCTION gives on SEQUENCE, and the elements that give it."
  (let ((by-key (make-hash-table :test 'equal))
        groups)
    (dolist (element (nreverse (seq--list sequence)))
      (let* ((key (funcall function element))
             (group (or (gethash key by-key)
                        (car (push (puthash key (list key) by-key) groups)))))
        (setcdr group (cons element (cdr group)))))
    groups))

(defun seq-min (sequence)
  "Return the least number in SEQUENCE."
  (apply #'min (seq--list sequence)))

(defun seq-max (sequence)
  "Return the greatest number in SEQUENCE."
  (apply #'max (seq--list sequence)))

(defun seq-random-elt (sequence)
  "Return an element of SEQUENCE, chosen at random."
  (if (seq-empty-p sequence)
      (error "Sequence cannot be empty")
    (seq-elt sequence (random (seq-length sequence)))))

(provide 'seq)
