;;; ring.el --- rings that keep the newest of their elements  -*- lexical-binding: t -*-

;; A ring is (OLDEST LENGTH . VECTOR), where OLDEST is an index into VECTOR.

(defun make-ring (size)
  "Return an empty ring that can hold SIZE elements."
  (cons 0 (cons 0 (make-vector size nil))))

(defun ring-p (object)
  "Return t if OBJECT is a ring."
  (and (integerp (car-safe object)) (integerp (car-safe (cdr object))) (vectorp (cddr object))))

(defun ring-size (ring)
  "Return how many elements RING can hold."
  (length (cddr ring)))

(defun ring-length (ring)
  "Return how many elements RING holds."
  (cadr ring))

(defun ring-empty-p (ring)
  "Return t if RING holds nothing."
  (zerop (ring-length ring)))

(defun ring-copy (ring)
  "Return a copy of RING."
  (cons (car ring) (cons (cadr ring) (copy-sequence (cddr ring)))))

(defun ring--slot (ring index)
  "Return where the vector of RING keeps element INDEX."
  (mod (+ (car ring) (mod (- -1 index) (ring-length ring))) (ring-size ring)))

(defun ring-ref (ring index)
  "Return element INDEX of RING.  The newest is 0, and INDEX wraps around."
  (when (ring-empty-p ring)
    (error "Accessing an empty ring"))
  (aref (cddr ring) (ring--slot ring index)))

(defun ring-elements (ring)
  "Return a list of the elements of RING, newest first."
  (mapcar (lambda (index) (ring-ref ring index)) (number-sequence 0 (1- (ring-length ring)))))

(defun ring-insert (ring item)
  "Add ITEM to RING as its newest element.  A full ring loses its oldest."
  (if (= (ring-length ring) (ring-size ring))
      (setcar ring (mod (1+ (car ring)) (ring-size ring)))
    (setcar (cdr ring) (1+ (ring-length ring))))
  (aset (cddr ring) (ring--slot ring 0) item))

(defun ring-insert-at-beginning (ring item)
  "Add ITEM to RING as its oldest element.  A full ring loses its newest."
  (aset (cddr ring) (setcar ring (mod (1- (car ring)) (ring-size ring))) item)
  (setcar (cdr ring) (min (ring-size ring) (1+ (ring-length ring)))))

(defun ring-remove (ring &optional index)
  "Remove element INDEX of RING, or its oldest, and return it."
  (when (ring-empty-p ring)
    (error "Ring empty"))
  (setq index (mod (or index -1) (ring-length ring)))
  (prog1 (ring-ref ring index)
    (while (> index 0)
      (aset (cddr ring) (ring--slot ring index) (ring-ref ring (setq index (1- index)))))
    (aset (cddr ring) (ring--slot ring 0) nil)
    (setcar (cdr ring) (1- (ring-length ring)))))

(defun ring-member (ring item)
  "Return the index of ITEM in RING, or nil."
  (seq-position (ring-elements ring) item))

(defun ring--neighbour (ring item step)
  "Return the element of RING that is STEP places older than ITEM."
  (ring-ref ring (+ step (or (ring-member ring item) (error "Item is not in the ring: `%s'" item)))))

(defun ring-next (ring item)
  "Return the element of RING that is next older than ITEM."
  (ring--neighbour ring item 1))

(defun ring-previous (ring item)
  "Return the element of RING that is next newer than ITEM."
  (ring--neighbour ring item -1))

(defun ring-resize (ring size)
  "Make RING hold up to SIZE elements, keeping its newest."
  (let ((kept (nreverse (seq-take (ring-elements ring) size))))
    (setcar ring 0)
    (setcdr ring (cons (length kept) (vconcat kept (make-vector (- size (length kept)) nil))))))

(defun ring-extend (ring count)
  "Make room in RING for COUNT more elements."
  (when (> count 0)
    (ring-resize ring (+ (ring-size ring) count))))

(defun ring-insert+extend (ring item &optional grow)
  "Add ITEM to RING as its newest element.  If GROW, a full ring grows and loses nothing."
  (when (and grow (= (ring-length ring) (ring-size ring)))
    (ring-extend ring 1))
  (ring-insert ring item))

(defun ring-remove+insert+extend (ring item &optional grow)
  "Remove ITEM from RING, then add it as `ring-insert+extend' does with GROW."
  (while (ring-member ring item)
    (ring-remove ring (ring-member ring item)))
  (ring-insert+extend ring item grow))

(defun ring-convert-sequence-to-ring (sequence)
  "Return a ring of the elements of SEQUENCE, the first as the newest.  A ring is returned as it is."
  (if (ring-p sequence)
      sequence
    (let ((ring (make-ring (length sequence))))
      (dolist (item (delete-consecutive-dups (append sequence nil)) ring)
        (ring-insert-at-beginning ring item)))))

(defun ring-plus1 (index size)
  "Return the index after INDEX in a ring of SIZE."
  (mod (1+ index) size))

(defun ring-minus1 (index size)
  "Return the index before INDEX in a ring of SIZE."
  (mod (1- index) size))

(provide 'ring)
