;;; map.el --- functions on alists, plists, hash tables and arrays alike  -*- lexical-binding: t -*-

;; These are plain functions until a package gives one a method.  They reach a map of another type only
;; through `mapp', `map-do', `map-put!', `map-delete' and `map-copy'.

(define-error 'map-not-inplace "Cannot modify map in-place")

(defun mapp (object)
  "Return t if OBJECT is a list, a hash table or an array."
  (or (listp object) (hash-table-p object) (arrayp object)))

(defun map--plist-p (map)
  "Return t if MAP is a list that starts with an atom."
  (and (consp map) (atom (car map))))

(defun map-apply (function map)
  "Return a list of the results of calling FUNCTION with each key of MAP and its value."
  (cond ((hash-table-p map) (seq-mapn function (hash-table-keys map) (hash-table-values map)))
        ((arrayp map) (seq-map-indexed (lambda (value index) (funcall function index value)) map))
        ((map--plist-p map) (mapcar (lambda (two) (funcall function (car two) (cadr two))) (seq-partition map 2)))
        ((listp map) (mapcar (lambda (pair) (funcall function (car pair) (cdr pair))) map))
        (t (let (results)
             (map-do (lambda (key value) (push (funcall function key value) results)) map)
             (nreverse results)))))

(defun map--built-in (map function &rest arguments)
  "Return MAP if it is of a built-in type.  Else signal that FUNCTION has no method for ARGUMENTS."
  (if (or (listp map) (hash-table-p map) (arrayp map))
      map
    (apply #'cl-no-applicable-method (cl-generic-ensure-function function) arguments)))

(defun map-do (function map)
  "Call FUNCTION with each key of MAP and its value, and return nil."
  (map-apply function (map--built-in map 'map-do function map))
  nil)

(defun map-pairs (map)
  "Return MAP as an alist."
  (map-apply #'cons map))

(defun map-keys (map)
  "Return a list of the keys of MAP."
  (map-keys-apply #'identity map))

(defun map-values (map)
  "Return a list of the values of MAP."
  (map-values-apply #'identity map))

(defun map-keys-apply (function map)
  "Return a list of the results of FUNCTION on each key of MAP."
  (map-apply (lambda (key _) (funcall function key)) map))

(defun map-values-apply (function map)
  "Return a list of the results of FUNCTION on each value of MAP."
  (map-apply (lambda (_ value) (funcall function value)) map))

(defun map-length (map)
  "Return the number of entries in MAP."
  (cond ((hash-table-p map) (hash-table-count map))
        ((map--plist-p map) (/ (length map) 2))
        ((sequencep map) (length map))
        (t (length (map-keys map)))))

(defun map-empty-p (map)
  "Return t if MAP has no entries."
  (zerop (map-length map)))

(defun map-elt (map key &optional default test)
  "Return the value of KEY in MAP, or DEFAULT.  An alist's keys are compared with TEST or `equal'."
  (cond ((hash-table-p map) (gethash key map default))
        ((arrayp map) (if (and (natnump key) (< key (length map))) (aref map key) default))
        ((map--plist-p map) (if (plist-member map key) (plist-get map key) default))
        ((listp map) (alist-get key map default nil (or test #'equal)))
        ((mapp map) (alist-get key (map-pairs map) default nil (or test #'equal)))
        (t (error "Unsupported map type `%s': %S" (type-of map) map))))

(defun map-contains-key (map key &optional test)
  "Return non-nil if MAP has an entry for KEY.  TEST is as for `map-elt'."
  (let ((absent (list nil)))
    (cond ((map--plist-p map) (plist-member map key))
          ((recordp map) (and (assoc key (map-pairs map) test) t))
          (t (not (eq (map-elt map key absent test) absent))))))

(defun map-nested-elt (map keys &optional default)
  "Return the value that KEYS lead to through the maps within MAP, or DEFAULT."
  (or (seq-reduce (lambda (inner key) (and (mapp inner) (map-elt inner key))) keys map)
      default))

(defun map--store (map key value &optional test)
  "Give KEY the VALUE in MAP, and return the map, which for an alist may be a longer one."
  (cond ((hash-table-p map) (puthash key value map) map)
        ((arrayp map) (aset map key value) map)
        ((map--plist-p map) (plist-put map key value))
        ((assoc key map test) (setcdr (assoc key map test) value) map)
        (t (cons (cons key value) map))))

(defun map-put! (map key value &optional test)
  "Give KEY the VALUE in MAP itself, or signal `map-not-inplace'.  TEST is as for `map-elt'."
  (if (and (not (recordp map)) (eq (map--store map key value test) map))
      value
    (signal 'map-not-inplace (list map))))

(defmacro map-put (map key value &optional test)
  "Give KEY the VALUE in the map that the place MAP holds.  TEST is as for `map-elt'."
  `(setf (map-elt ,map ,key nil ,test) ,value))

(defun map-insert (map key value)
  "Return a map like MAP in which KEY has the VALUE.  MAP is not changed."
  (cond ((map--plist-p map) (cons key (cons value map)))
        ((listp map) (cons (cons key value) map))
        ((and (arrayp map) (>= key (length map)))
         (vconcat map (make-vector (- key (length map)) nil) (list value)))
        (t (let ((copy (map-copy map))) (map-put! copy key value) copy))))

(defun map-delete (map key)
  "Remove KEY from MAP and return what is left.  An array's element becomes nil."
  (cond ((hash-table-p map) (remhash key map) map)
        ((arrayp map) (if (map-contains-key map key) (map--store map key nil) map))
        ((map--plist-p map) (map-into (assq-delete-all key (map-pairs map)) 'plist))
        (t (assoc-delete-all key (map--built-in map 'map-delete map key)))))

(defun map-copy (map)
  "Return a copy of MAP."
  (cond ((hash-table-p map) (copy-hash-table map))
        ((or (arrayp map) (map--plist-p map)) (copy-sequence map))
        (t (copy-alist (map--built-in map 'map-copy map)))))

(defun map-filter (predicate map)
  "Return an alist of the entries of MAP whose key and value satisfy PREDICATE."
  (seq-filter (lambda (pair) (funcall predicate (car pair) (cdr pair))) (map-pairs map)))

(defun map-remove (predicate map)
  "Return an alist of the entries of MAP whose key and value do not satisfy PREDICATE."
  (map-filter (lambda (key value) (not (funcall predicate key value))) map))

(defun map-some (predicate map)
  "Return the first result of PREDICATE on a key of MAP and its value that is not nil."
  (seq-some (lambda (pair) (funcall predicate (car pair) (cdr pair))) (map-pairs map)))

(defun map-every-p (predicate map)
  "Return t if every key of MAP and its value satisfy PREDICATE."
  (not (map-some (lambda (key value) (not (funcall predicate key value))) map)))

(defun map-into (map type)
  "Return MAP as a TYPE: `list', `alist', `plist', `hash-table' or (hash-table OPTIONS...)."
  (cond ((memq type '(list alist)) (map-pairs map))
        ((eq type 'plist) (apply #'nconc (map-apply #'list map)))
        ((eq type 'hash-table) (map-into map (list type :test 'equal :size (map-length map))))
        ((eq (car-safe type) 'hash-table)
         (let ((table (apply #'make-hash-table (cdr type))))
           (map-do (lambda (key value) (puthash key value table)) map)
           table))
        (t (error "Not a map type name: %S" type))))

(defun map-merge-with (type function &rest maps)
  "Return a map of TYPE with the entries of all MAPS.  FUNCTION combines two values of one key."
  (let ((merged (map-into nil (if (eq (car-safe type) 'hash-table) type 'hash-table))))
    (dolist (map maps)
      (map-do (lambda (key value)
                (puthash key
                         (if (map-contains-key merged key) (funcall function (gethash key merged) value) value)
                         merged))
              map))
    (map-into merged type)))

(defun map-merge (type &rest maps)
  "Return a map of TYPE with the entries of all MAPS.  A later value replaces an earlier one."
  (apply #'map-merge-with type (lambda (_ later) later) maps))

(defun map--binding (key map)
  "Return (VARIABLE FORM) for KEY, as `map-let' takes it, in the value of the variable MAP."
  (cond ((consp key) `(,(cadr key) (map-elt ,map ,(car key))))
        ((keywordp key) `(,(intern (substring (symbol-name key) 1)) (map-elt ,map ,key)))
        (t `(,key (map-elt ,map ',key)))))

(defmacro map-let (keys map &rest body)
  "Run BODY with variables bound to values from MAP.
Each of KEYS is a symbol or keyword, which names its variable too, or (KEY VARIABLE)."
  (declare (indent 2))
  (let ((whole (make-symbol "map")))
    `(let* ((,whole ,map) ,@(mapcar (lambda (key) (map--binding key whole)) keys))
       ,@body)))

(provide 'map)
