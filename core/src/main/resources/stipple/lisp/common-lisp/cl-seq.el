;;; cl-seq.el --- Common Lisp's functions on sequences and sets  -*- lexical-binding: t -*-

;; These take the keywords :test, :test-not, :key, :start, :end, :from-end and :count where they
;; make sense.  The -if and -if-not variants are the plain function with a test that ignores the item.

(defun cl--key (keys)
  "Return the :key function of KEYS."
  (or (plist-get keys :key) #'identity))

(defun cl--test (keys)
  "Return the function of two values that KEYS ask for."
  (let ((negated (plist-get keys :test-not)))
    (cond (negated (lambda (a b) (not (funcall negated a b))))
          ((plist-get keys :test))
          (t #'eql))))

(defun cl--matcher (item keys &rest others)
  "Return a predicate that compares ITEM with an element as KEYS say, which may hold the OTHERS too."
  (cl--check-keys keys `(:test :test-not :key :if :if-not ,@others))
  (let ((test (cl--test keys))
        (key (cl--key keys))
        (wanted (plist-get keys :if))
        (unwanted (plist-get keys :if-not)))
    (cond (wanted (lambda (element) (funcall wanted (funcall key element))))
          (unwanted (lambda (element) (not (funcall unwanted (funcall key element)))))
          (t (lambda (element) (funcall test item (funcall key element)))))))

(defun cl--same (keys &rest others)
  "Return a function that compares two elements as KEYS say, which may hold the OTHERS too."
  (cl--check-keys keys `(:test :test-not :key ,@others))
  (let ((test (cl--test keys))
        (key (cl--key keys)))
    (lambda (a b) (funcall test (funcall key a) (funcall key b)))))

(defun cl--like (model elements)
  "Return the list ELEMENTS as a sequence of the same type as MODEL."
  (cond ((listp model) elements) ((stringp model) (concat elements)) (t (vconcat elements))))

(defun cl--part (sequence keys start end)
  "Return as a list the part of SEQUENCE between the keywords START and END of KEYS."
  (append (seq-subseq sequence (or (plist-get keys start) 0) (plist-get keys end)) nil))

(defun cl--indices (item sequence keys &optional limit)
  "Return the indices at which SEQUENCE matches ITEM, in the order KEYS ask for; at most LIMIT."
  (let* ((matches (apply #'cl--matcher item keys :start :end :from-end (unless limit '(:count))))
         (array (if (listp sequence) (vconcat sequence) sequence))
         (start (or (plist-get keys :start) 0))
         (end (min (or (plist-get keys :end) (length array)) (length array)))
         (step (if (plist-get keys :from-end) -1 1))
         (index (if (< step 0) (1- end) start))
         (left (or limit (plist-get keys :count) end))
         found)
    (while (and (> left 0) (>= index start) (< index end))
      (when (funcall matches (aref array index))
        (push index found)
        (setq left (1- left)))
      (setq index (+ index step)))
    (nreverse found)))

(defun cl-position (item sequence &rest keys)
  "Return the index of ITEM in SEQUENCE, or nil.  KEYS are the usual keywords."
  (car (cl--indices item sequence keys 1)))

(defun cl-find (item sequence &rest keys)
  "Return the element of SEQUENCE that matches ITEM, or nil.  KEYS are the usual keywords."
  (let ((index (car (cl--indices item sequence keys 1))))
    (and index (elt sequence index))))

(defun cl-count (item sequence &rest keys)
  "Return how many elements of SEQUENCE match ITEM.  KEYS are the usual keywords."
  (length (cl--indices item sequence keys)))

(defun cl--replace-matches (replacement item sequence keys)
  "Return SEQUENCE with the list REPLACEMENT for each element that matches ITEM by KEYS."
  (let ((indices (sort (cl--indices item sequence keys) #'<))
        (index -1))
    (if indices
        (cl--like sequence (mapcan (lambda (element)
                                     (if (eq (setq index (1+ index)) (car indices))
                                         (progn (pop indices) (copy-sequence replacement))
                                       (list element)))
                                   sequence))
      sequence)))

(defun cl-remove (item sequence &rest keys)
  "Return SEQUENCE without the elements that match ITEM.  KEYS are the usual keywords."
  (cl--replace-matches nil item sequence keys))

(defun cl-delete (item sequence &rest keys)
  "As `cl-remove' with ITEM and KEYS, but SEQUENCE may be changed."
  (let ((kept (cl--replace-matches nil item sequence keys)))
    (when (and (consp kept) (eq (car kept) (car sequence)))
      (setcdr sequence (cdr kept)))
    kept))

(defun cl-substitute (new old sequence &rest keys)
  "Return SEQUENCE with NEW for the elements that match OLD.  KEYS are the usual keywords."
  (cl--replace-matches (list new) old sequence keys))

(defun cl-nsubstitute (new old sequence &rest keys)
  "As `cl-substitute' with NEW, OLD and KEYS, but change SEQUENCE."
  (cl-replace sequence (cl--replace-matches (list new) old sequence keys)))

(defun cl-member (item list &rest keys)
  "Return the tail of LIST that starts with ITEM.  KEYS are :test, :test-not and :key."
  (let ((matches (cl--matcher item keys))
        (left (safe-length list)))
    (while (and list (not (funcall matches (car list))))
      (when (< (setq left (1- left)) 0) (signal 'circular-list (list list)))
      (pop list))
    list))

(defun cl--association (side item alist keys)
  "Return the pair in ALIST whose SIDE matches ITEM by KEYS."
  (let ((matches (cl--matcher item keys)))
    (seq-find (lambda (pair) (and (consp pair) (funcall matches (funcall side pair)))) alist)))

(defun cl-assoc (item alist &rest keys)
  "Return the pair in ALIST whose car matches ITEM.  KEYS are as for `cl-member'."
  (cl--association #'car item alist keys))

(defun cl-rassoc (item alist &rest keys)
  "Return the pair in ALIST whose cdr matches ITEM.  KEYS are as for `cl-member'."
  (cl--association #'cdr item alist keys))

(defun cl--map-tree (replace tree)
  "Return TREE, with each part for which REPLACE returns (_ . NEW) replaced by NEW."
  (let ((found (funcall replace tree)))
    (cond (found (cdr found))
          ((consp tree) (cons (cl--map-tree replace (car tree)) (cl--map-tree replace (cdr tree))))
          (t tree))))

(defun cl-subst (new old tree &rest keys)
  "Return TREE with NEW for every part that matches OLD.  KEYS are as for `cl-member'."
  (let ((matches (cl--matcher old keys)))
    (cl--map-tree (lambda (part) (and (funcall matches part) (cons part new))) tree)))

(defun cl-sublis (alist tree &rest keys)
  "Return TREE with the replacements that ALIST lists.  KEYS are as for `cl-member'."
  (cl--check-keys keys '(:test :test-not :key))
  (cl--map-tree (lambda (part) (cl-assoc (funcall (cl--key keys) part) alist :test (cl--test keys))) tree))

(defun cl--variant (function test &optional takes-new)
  "Return FUNCTION with a predicate for its item, used as TEST.  TAKES-NEW means a new value comes first."
  (lambda (&rest arguments)
    (let ((count (if takes-new 3 2)))
      (apply function (append (seq-take arguments count) (list test #'funcall) (nthcdr count arguments))))))

(defalias 'cl-position-if (cl--variant #'cl-position :test)
  "As `cl-position', for what a predicate accepts.")
(defalias 'cl-position-if-not (cl--variant #'cl-position :test-not)
  "As `cl-position', for what a predicate rejects.")
(defalias 'cl-find-if (cl--variant #'cl-find :test)
  "As `cl-find', for what a predicate accepts.")
(defalias 'cl-find-if-not (cl--variant #'cl-find :test-not)
  "As `cl-find', for what a predicate rejects.")
(defalias 'cl-count-if (cl--variant #'cl-count :test)
  "As `cl-count', for what a predicate accepts.")
(defalias 'cl-count-if-not (cl--variant #'cl-count :test-not)
  "As `cl-count', for what a predicate rejects.")
(defalias 'cl-remove-if (cl--variant #'cl-remove :test)
  "As `cl-remove', for what a predicate accepts.")
(defalias 'cl-remove-if-not (cl--variant #'cl-remove :test-not)
  "As `cl-remove', for what a predicate rejects.")
(defalias 'cl-delete-if (cl--variant #'cl-delete :test)
  "As `cl-delete', for what a predicate accepts.")
(defalias 'cl-delete-if-not (cl--variant #'cl-delete :test-not)
  "As `cl-delete', for what a predicate rejects.")
(defalias 'cl-member-if (cl--variant #'cl-member :test)
  "As `cl-member', for what a predicate accepts.")
(defalias 'cl-member-if-not (cl--variant #'cl-member :test-not)
  "As `cl-member', for what a predicate rejects.")
(defalias 'cl-assoc-if (cl--variant #'cl-assoc :test)
  "As `cl-assoc', for what a predicate accepts.")
(defalias 'cl-assoc-if-not (cl--variant #'cl-assoc :test-not)
  "As `cl-assoc', for what a predicate rejects.")
(defalias 'cl-rassoc-if (cl--variant #'cl-rassoc :test)
  "As `cl-rassoc', for what a predicate accepts.")
(defalias 'cl-rassoc-if-not (cl--variant #'cl-rassoc :test-not)
  "As `cl-rassoc', for what a predicate rejects.")
(defalias 'cl-substitute-if (cl--variant #'cl-substitute :test t)
  "As `cl-substitute', for what a predicate accepts.")
(defalias 'cl-substitute-if-not (cl--variant #'cl-substitute :test-not t)
  "As `cl-substitute', for what a predicate rejects.")
(defalias 'cl-nsubstitute-if (cl--variant #'cl-nsubstitute :test t)
  "As `cl-nsubstitute', for what a predicate accepts.")
(defalias 'cl-nsubstitute-if-not (cl--variant #'cl-nsubstitute :test-not t)
  "As `cl-nsubstitute', for what a predicate rejects.")
(defalias 'cl-subst-if (cl--variant #'cl-subst :test t)
  "As `cl-subst', for what a predicate accepts.")
(defalias 'cl-subst-if-not (cl--variant #'cl-subst :test-not t)
  "As `cl-subst', for what a predicate rejects.")

(defun cl-remove-duplicates (sequence &rest keys)
  "Return SEQUENCE with only the last of equal elements; with :from-end in KEYS, the first."
  (let* ((same (cl--same keys :start :end :from-end))
         (from-end (plist-get keys :from-end))
         (part (cl--part sequence keys :start :end))
         kept)
    (dolist (element (if from-end part (reverse part)))
      (unless (seq-some (lambda (other) (if from-end (funcall same other element) (funcall same element other))) kept)
        (push element kept)))
    (cl--like sequence (append (seq-take sequence (or (plist-get keys :start) 0))
                               (if from-end (nreverse kept) kept)
                               (seq-drop sequence (or (plist-get keys :end) (length sequence)))
                               nil))))

(defalias 'cl-delete-duplicates 'cl-remove-duplicates)

(defun cl-reduce (function sequence &rest keys)
  "Combine the elements of SEQUENCE with FUNCTION.  KEYS include :initial-value and :from-end."
  (cl--check-keys keys '(:key :start :end :from-end :initial-value))
  (let* ((from-end (plist-get keys :from-end))
         (elements (mapcar (cl--key keys) (cl--part sequence keys :start :end)))
         (elements (if from-end (nreverse elements) elements))
         (result (cond ((plist-member keys :initial-value) (plist-get keys :initial-value))
                       (elements (pop elements))
                       (t (funcall function)))))
    (dolist (element elements result)
      (setq result (if from-end (funcall function element result) (funcall function result element))))))

(defun cl-replace (target source &rest keys)
  "Copy elements of SOURCE into TARGET.  KEYS are :start1 and :end1 for TARGET, :start2 and :end2."
  (cl--check-keys keys '(:start1 :end1 :start2 :end2))
  (let* ((index (or (plist-get keys :start1) 0))
         (end (or (plist-get keys :end1) (length target)))
         (tail (and (listp target) (nthcdr index target))))
    (dolist (element (seq-take (cl--part source keys :start2 :end2) (- end index)) target)
      (if (listp target) (progn (setcar tail element) (pop tail)) (aset target index element))
      (setq index (1+ index)))))

(defun cl-fill (sequence item &rest keys)
  "Make ITEM every element of SEQUENCE, between the :start and :end of KEYS."
  (cl--check-keys keys '(:start :end))
  (cl-replace sequence (make-list (length sequence) item)
              :start1 (plist-get keys :start) :end1 (plist-get keys :end)))

(defun cl-mismatch (first second &rest keys)
  "Return the index in FIRST at which it differs from SECOND, or nil.  KEYS are as for `cl-search'."
  (let* ((same (cl--same keys :start1 :end1 :start2 :end2 :from-end))
         (order (if (plist-get keys :from-end) #'nreverse #'identity))
         (a (funcall order (cl--part first keys :start1 :end1)))
         (b (funcall order (cl--part second keys :start2 :end2)))
         (size (length a)))
    (while (and a b (funcall same (car a) (car b))) (pop a) (pop b))
    (and (or a b)
         (+ (or (plist-get keys :start1) 0)
            (if (plist-get keys :from-end) (1- (length a)) (- size (length a)))))))

(defun cl-search (pattern sequence &rest keys)
  "Return the index of PATTERN in SEQUENCE, or nil.
KEYS are :test, :key, :from-end, :start1 and :end1 for PATTERN, :start2 and :end2."
  (let* ((same (cl--same keys :start1 :end1 :start2 :end2 :from-end))
         (wanted (cl--part pattern keys :start1 :end1))
         (tail (cl--part sequence keys :start2 :end2))
         (index (or (plist-get keys :start2) 0))
         (last (+ index (- (length tail) (length wanted))))
         found)
    (while (and (<= index last) (or (not found) (plist-get keys :from-end)))
      (when (cl-every same wanted tail) (setq found index))
      (setq index (1+ index) tail (cdr tail)))
    found))

(defun cl-sort (sequence predicate &rest keys)
  "Sort SEQUENCE stably by PREDICATE, on the :key of KEYS.  SEQUENCE may be changed."
  (cl--check-keys keys '(:key))
  (let ((before (cl--same (list :test predicate :key (plist-get keys :key)))))
    (if (stringp sequence)
        (cl-replace sequence (sort (append sequence nil) before))
      (sort sequence before))))

(defalias 'cl-stable-sort 'cl-sort)

(defun cl-merge (type first second predicate &rest keys)
  "Merge the sorted FIRST and SECOND into a sequence of TYPE, by PREDICATE on the :key of KEYS."
  (cl-coerce (apply #'cl-sort (append first second nil) predicate keys) type))

;;;; Lists as sets

(defun cl--in (list keys)
  "Return a predicate that says whether an element is in LIST, by KEYS."
  (lambda (element) (apply #'cl-member (funcall (cl--key keys) element) list keys)))

(defun cl-adjoin (item list &rest keys)
  "Return LIST with ITEM at its front, unless it is there.  KEYS are as for `cl-member'."
  (if (funcall (cl--in list keys) item) list (cons item list)))

(defun cl-union (first second &rest keys)
  "Return the elements that are in FIRST or SECOND.  KEYS are as for `cl-member'."
  (when (< (length first) (length second)) (cl-rotatef first second))
  (dolist (element (and (not (equal first second)) second) first)
    (setq first (apply #'cl-adjoin element first keys))))

(defun cl-intersection (first second &rest keys)
  "Return the elements that are in both FIRST and SECOND.  KEYS are as for `cl-member'."
  (when (< (length first) (length second)) (cl-rotatef first second))
  (if (equal first second) first (nreverse (seq-filter (cl--in first keys) second))))

(defun cl-set-difference (first second &rest keys)
  "Return the elements of FIRST that are not in SECOND.  KEYS are as for `cl-member'."
  (seq-remove (cl--in second keys) first))

(defun cl-set-exclusive-or (first second &rest keys)
  "Return the elements that are in just one of FIRST and SECOND.  KEYS are as for `cl-member'."
  (and (not (equal first second))
       (append (apply #'cl-set-difference first second keys) (apply #'cl-set-difference second first keys))))

(defun cl-subsetp (first second &rest keys)
  "Return t if every element of FIRST is in SECOND.  KEYS are as for `cl-member'."
  (or (equal first second) (seq-every-p (cl--in second keys) first)))

(defun cl-tree-equal (a b &rest keys)
  "Return t if the trees A and B have the same shape and leaves.  KEYS are as for `cl-member'."
  (while (and (consp a) (consp b) (apply #'cl-tree-equal (car a) (car b) keys)) (pop a) (pop b))
  (and (atom a) (atom b) (funcall (cl--same keys) a b)))

(defalias 'cl-nunion 'cl-union)
(defalias 'cl-nintersection 'cl-intersection)
(defalias 'cl-nset-difference 'cl-set-difference)
(defalias 'cl-nset-exclusive-or 'cl-set-exclusive-or)
(defalias 'cl-nsubst 'cl-subst)
(defalias 'cl-nsublis 'cl-sublis)

(provide 'cl-seq)
