;;; cl-preloaded.el --- Class objects  -*- lexical-binding: t -*-

;; A class is a record of a type that includes `cl--class', kept in the `cl--class' property of its
;; name.  A structure's class is a `cl-structure-class'; another object system adds a kind of its
;; own.  The classes of classes are structures too, so their accessors cannot come from `cl-defstruct'.

(defun cl-find-class (name)
  "Return the class called NAME, or nil."
  (get name 'cl--class))

(defalias 'cl--find-class #'cl-find-class)
(put 'cl-find-class 'gv-expander (lambda (do name) (gv-get `(get ,name 'cl--class) do)))

(defun cl--struct-get-class (name)
  "Return the class of the structure NAME, which may be that class already."
  (or (if (symbolp name) (get name 'cl--class) (and (cl--class-p name) name))
      (error "%s is not a struct name" name)))

(defun cl--struct-instance-p (value name)
  "Return t if VALUE is a structure of the type NAME, or of one that includes it."
  ;; The accessors of a class call this, so it reads the class by index.
  (let* ((class (get name 'cl--class))
         (type (aref class 7))
         (tag (cond ((not type) (and (recordp value) (type-of value)))
                    ((not (aref class 8)) (error "%s is not a named structure" name))
                    ((eq type 'list) (and (consp value) (nth (gethash 'cl-tag-slot (aref class 5)) value)))
                    ((vectorp value)
                     (let ((index (gethash 'cl-tag-slot (aref class 5))))
                       (and (< index (length value)) (aref value index)))))))
    (and (memq tag (symbol-value (aref class 10))) t)))

(defun cl--struct-check (value name)
  "Return VALUE if it is a structure of the type NAME; else signal an error."
  (if (or (and (recordp value) (eq (aref value 0) name)) (cl--struct-instance-p value name))
      value
    (signal 'wrong-type-argument (list name value))))

(defun cl--struct-place (accessor name index &optional read-only)
  "Make calls of ACCESSOR, which reads INDEX of a NAME, a place, or one that is READ-ONLY."
  (put accessor 'gv-expander
       (lambda (do &rest arguments)
         (gv--call-setter
          accessor
          (lambda (value structure)
            (let* ((class (get name 'cl--class))
                   (checked (if (cl--struct-class-named class) `(cl--struct-check ,structure ',name) structure)))
              (cond (read-only (error "%s is a read-only slot" accessor))
                    ((eq (cl--struct-class-type class) 'list) `(setcar (nthcdr ,index ,checked) ,value))
                    (t `(aset ,checked ,index ,value)))))
          do arguments))))

(defun cl--class-reader (accessor name index)
  "Return the definition of ACCESSOR, which reads INDEX of a record of the type NAME."
  (cl--struct-place accessor name index)
  (lambda (object) (aref (cl--struct-check object name) index)))

(defalias 'cl--class-name (cl--class-reader 'cl--class-name 'cl--class 1))
(defalias 'cl--class-docstring (cl--class-reader 'cl--class-docstring 'cl--class 2))
(defalias 'cl--class-parents (cl--class-reader 'cl--class-parents 'cl--class 3))
(defalias 'cl--class-slots (cl--class-reader 'cl--class-slots 'cl--class 4))
(defalias 'cl--class-index-table (cl--class-reader 'cl--class-index-table 'cl--class 5))
(defalias 'cl--struct-class-name #'cl--class-name)
(defalias 'cl--struct-class-docstring #'cl--class-docstring)
(defalias 'cl--struct-class-parents #'cl--class-parents)
(defalias 'cl--struct-class-slots #'cl--class-slots)
(defalias 'cl--struct-class-index-table #'cl--class-index-table)
(defalias 'cl--struct-class-tag (cl--class-reader 'cl--struct-class-tag 'cl-structure-class 6))
(defalias 'cl--struct-class-type (cl--class-reader 'cl--struct-class-type 'cl-structure-class 7))
(defalias 'cl--struct-class-named (cl--class-reader 'cl--struct-class-named 'cl-structure-class 8))
(defalias 'cl--struct-class-print (cl--class-reader 'cl--struct-class-print 'cl-structure-class 9))
(defalias 'cl--struct-class-children-sym (cl--class-reader 'cl--struct-class-children-sym 'cl-structure-class 10))
(defalias 'cl--slot-descriptor-name (cl--class-reader 'cl--slot-descriptor-name 'cl-slot-descriptor 1))
(defalias 'cl--slot-descriptor-initform (cl--class-reader 'cl--slot-descriptor-initform 'cl-slot-descriptor 2))
(defalias 'cl--slot-descriptor-type (cl--class-reader 'cl--slot-descriptor-type 'cl-slot-descriptor 3))
(defalias 'cl--slot-descriptor-props (cl--class-reader 'cl--slot-descriptor-props 'cl-slot-descriptor 4))

(defun cl--class-p (value)
  "Return t if VALUE is a class of any kind."
  (cl--struct-instance-p value 'cl--class))

(defun cl--struct-class-p (value)
  "Return t if VALUE is the class of a structure."
  (cl--struct-instance-p value 'cl-structure-class))

(defun cl-struct-p (value)
  "Return t if VALUE is a record made by a structure's constructor."
  (cl--struct-instance-p value 'cl-structure-object))

(defun cl--make-slot-descriptor (name &optional initform type props)
  "Return a description of the slot NAME, with its INITFORM, its TYPE and the alist PROPS."
  (record 'cl-slot-descriptor name initform type props))

(defun cl--class-allparents (class)
  "Return the names of CLASS and its ancestors, nearer ones first and each before its own parents."
  (let ((level (list class)) names)
    (while level
      (dolist (each level) (setq names (cons (cl--class-name each) (delq (cl--class-name each) names))))
      (setq level (apply #'append (mapcar #'cl--class-parents level))))
    (nreverse names)))

(defun cl--class-instance-p (value class)
  "Return t if VALUE is an instance of CLASS or of a descendant."
  (if (cl--struct-class-p class)
      (cl--struct-instance-p value (cl--class-name class))
    (let ((own (cl--class-of value)))
      (and own (memq (cl--class-name class) (cl--class-allparents own)) t))))

(defun cl--class-of (value)
  "Return the class of VALUE if that is a record with one."
  (and (recordp value) (symbolp (type-of value)) (get (type-of value) 'cl--class)))

(defun cl--struct-describe-slot (slot)
  "Return the descriptor for SLOT, which is (NAME DEFAULT OPTIONS...)."
  (let ((options (cddr slot))
        (type t)
        props)
    (while options
      (if (eq (car options) :type)
          (setq type (cadr options))
        (setq props (cons (cons (car options) (cadr options)) props)))
      (setq options (cddr options)))
    (cl--make-slot-descriptor (car slot) (cadr slot) type (nreverse props))))

(defun cl-struct-define (name docstring parent type named slots children-sym tag print)
  "Make the class of the structure NAME, with DOCSTRING, which includes the structure PARENT.
TYPE is nil or `record', `list' or `vector'.  NAMED says that instances hold TAG.  SLOTS are as
`cl-struct-slot-info' gives them.  The variable CHILDREN-SYM lists the tags of NAME and its
descendants.  PRINT says that `cl-prin1' shows the names of the slots."
  (let* ((type (if (eq type 'record) nil type))
         (parent (or parent (and (not type) (not (eq name 'cl-structure-object)) 'cl-structure-object)))
         (descriptors (vconcat (mapcar #'cl--struct-describe-slot (if type slots (cdr slots)))))
         (indices (make-hash-table :test 'eq :size (length descriptors)))
         (index -1)
         (class (record 'cl-structure-class name docstring (and parent (list (cl--struct-get-class parent)))
                        descriptors indices tag type (and (or named (not type)) t) print children-sym))
         (ancestor class))
    (mapc (lambda (slot)
            (setq index (1+ index))
            (if (or type (> index 0)) (puthash (car slot) index indices)))
          slots)
    (or (boundp children-sym) (set children-sym nil))
    (while ancestor
      (let ((tags (aref ancestor 10)))
        (or (memq tag (symbol-value tags)) (set tags (cons tag (symbol-value tags)))))
      (setq ancestor (car (aref ancestor 3))))
    (put name 'cl--class class)))

(cl-struct-define 'cl-structure-object "What every structure that is a record includes." nil nil t
                  '((cl-tag-slot)) 'cl-struct-cl-structure-object-tags 'cl-structure-object t)

(cl-struct-define 'cl-slot-descriptor "One slot of a class." nil nil t
                  '((cl-tag-slot) (name) (initform) (type) (props))
                  'cl-struct-cl-slot-descriptor-tags 'cl-slot-descriptor t)

(let ((slots '((cl-tag-slot) (name) (docstring) (parents) (slots) (index-table))))
  (cl-struct-define 'cl--class "What every kind of class includes." nil nil t
                    slots 'cl-struct-cl--class-tags 'cl--class t)
  (cl-struct-define 'cl-structure-class "The class of a structure." 'cl--class nil t
                    (append slots '((tag) (type) (named) (print) (children-sym)))
                    'cl-struct-cl-structure-class-tags 'cl-structure-class t))

(provide 'cl-preloaded)
