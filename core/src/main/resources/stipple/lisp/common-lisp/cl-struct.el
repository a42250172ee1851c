;;; cl-struct.el --- Structures  -*- lexical-binding: t -*-

(define-error 'cl-struct-unknown-slot "struct has no slot")

(defun cl-struct-sequence-type (name)
  "Return `list' or `vector' if the structure NAME is stored as one, or nil for a record."
  (cl--struct-class-type (cl--struct-get-class name)))

(defun cl--struct-slot-specification (descriptor)
  "Return the slot of DESCRIPTOR as (NAME DEFAULT OPTIONS...)."
  `(,(cl--slot-descriptor-name descriptor)
    ,(cl--slot-descriptor-initform descriptor)
    ,@(and (not (eq (cl--slot-descriptor-type descriptor) t)) `(:type ,(cl--slot-descriptor-type descriptor)))
    ,@(mapcan (lambda (pair) (list (car pair) (cdr pair))) (cl--slot-descriptor-props descriptor))))

(defun cl-struct-slot-info (name)
  "Return the slots of the structure NAME, each (SLOT DEFAULT OPTIONS...).
The place of the tag is called `cl-tag-slot', and an unused place `cl-skip-slot'."
  (append (and (not (cl-struct-sequence-type name)) (list (list 'cl-tag-slot)))
          (mapcar #'cl--struct-slot-specification (cl--class-slots (cl--struct-get-class name)))))

(defun cl-struct-slot-offset (name slot)
  "Return the index of SLOT in a structure of the type NAME."
  (or (gethash slot (cl--class-index-table (cl--struct-get-class name)))
      (signal 'cl-struct-unknown-slot (list name slot))))

(defun cl--struct-slot-index (name slot structure)
  "Return the index of SLOT in STRUCTURE, after checking that it is a NAME."
  (if (cl--struct-class-named (cl--struct-get-class name)) (cl--struct-check structure name))
  (cl-struct-slot-offset name slot))

(defun cl-struct-slot-value (name slot structure)
  "Return SLOT of STRUCTURE, which is of the type NAME."
  (let ((index (cl--struct-slot-index name slot structure)))
    (if (listp structure) (nth index structure) (aref structure index))))

(defun cl--struct-set-slot (name slot structure value)
  "Store VALUE in SLOT of STRUCTURE, which is of the type NAME."
  (let ((index (cl--struct-slot-index name slot structure)))
    (if (listp structure) (setcar (nthcdr index structure) value) (aset structure index value))))

(put 'cl-struct-slot-value 'gv-expander
     (lambda (do &rest arguments)
       (gv--call-setter 'cl-struct-slot-value (lambda (value &rest forms) `(cl--struct-set-slot ,@forms ,value))
                        do arguments)))

(defun cl--struct-own-slots (slots)
  "Return those of SLOTS that hold the user's data."
  (mapcan (lambda (slot) (and (not (memq (car slot) '(cl-tag-slot cl-skip-slot))) (list slot))) slots))

(defun cl--struct-constructor (name slots function parameters documentation)
  "Return the definition of FUNCTION, with DOCUMENTATION, which makes a NAME with SLOTS out of PARAMETERS."
  (let* (optional
         section
         variables
         (completed (mapcar (lambda (item)
                              (let* ((target (or (car-safe item) item))
                                     (variable (if (and (consp target) (eq section '&key)) (cadr target) target)))
                                (setq variables (append (flatten-tree variable) variables))
                                (when (memq item cl--markers)
                                  (setq section item
                                        optional (memq item '(&optional &key))))
                                (if (and optional (assq variable slots) (null (cdr-safe item)))
                                    (list target (cadr (assq variable slots)))
                                  item)))
                            parameters)))
    `(defun ,function
         ,@(cl--lambda completed
                       `(,(or documentation (format "Return a new `%s'." name))
                         (,(or (cl-struct-sequence-type name) 'record)
                          ,@(mapcar (lambda (slot)
                                      (cond ((eq (car slot) 'cl-tag-slot) `',name)
                                            ((memq (car slot) variables) (car slot))
                                            (t (cadr slot))))
                                    slots)))))))

(defun cl--struct-accessor (name function slot)
  "Return the definition of FUNCTION, which reads SLOT of a NAME."
  (let* ((class (cl--struct-get-class name))
         (index (cl-struct-slot-offset name (car slot)))
         (read-only (and (plist-get (cddr slot) :read-only) t))
         (checked (if (cl--struct-class-named class) `(cl--struct-check structure ',name) 'structure)))
    ;; The forms that are expanded along with the definition may store into the slot.
    (cl--struct-place function name index read-only)
    `(progn (defun ,function (structure)
              ,(concat (format "Return the slot `%s' of STRUCTURE, a `%s'." (car slot) name)
                       (and (plist-get (cddr slot) :documentation) "\n") (plist-get (cddr slot) :documentation))
              ,(if (eq (cl--struct-class-type class) 'list) `(nth ,index ,checked) `(aref ,checked ,index)))
            (cl--struct-place ',function ',name ,index ,read-only))))

(defun cl--struct-layout (include type named offset slots)
  "Return every place of a structure of TYPE, NAMED or not, whose own SLOTS follow OFFSET unused places.
INCLUDE is nil, or the name of the parent and then the slots of it that get another default."
  (let* ((inherited (and include (cl-struct-slot-info (car include))))
         (changed (mapcar #'ensure-list (cdr include)))
         (tag (and named (not (assq 'cl-tag-slot inherited)) '((cl-tag-slot))))
         (skipped (make-list offset '(cl-skip-slot)))
         seen)
    (dolist (slot changed)
      (unless (assq (car slot) inherited) (error "No slot %s in included struct %s" (car slot) (car include))))
    (dolist (slot (cl--struct-own-slots (append inherited slots)))
      (when (memq (car slot) seen) (error "Duplicate slots named %s" (car slot)))
      (push (car slot) seen))
    (append (mapcar (lambda (slot) (or (assq (car slot) changed) slot)) inherited)
            (if type (append skipped tag) (append tag skipped))
            slots)))

(defmacro cl-defstruct (head &rest slots)
  "Define a structure with SLOTS, each a name or (NAME DEFAULT OPTIONS...).
A slot's options are :read-only, :type and :documentation.  HEAD is the structure's name, or a list
of that and the options :conc-name, :constructor, :copier, :predicate, :include, :type, :named and
:initial-offset.  By default it defines make-NAME, copy-NAME, NAME-p, and NAME-SLOT for each slot."
  (declare (indent 1) (doc-string 2))
  (let* ((name (or (car-safe head) head))
         (options (mapcar (lambda (option) (internal--finite (ensure-list option))) (cdr-safe head)))
         (option (lambda (keyword format)
                   (if (cdr (assq keyword options)) (cadr (assq keyword options)) (intern (format format name)))))
         (documentation (and (stringp (car slots)) (pop slots)))
         (include (cdr (assq :include options)))
         (parent (and include (cl--struct-get-class (car include))))
         (type (if parent (cl--struct-class-type parent) (cadr (assq :type options))))
         (named (or (not type) (and parent (cl--struct-class-named parent)) (and (assq :named options) t)))
         (all (cl--struct-layout include type named (or (cadr (assq :initial-offset options)) 0)
                                 (mapcar (lambda (slot) (internal--finite (ensure-list slot))) slots)))
         (tags (intern (format "cl-struct-%s-tags" name)))
         (definition (list name documentation (car include) type named all tags name (not type)))
         (prefix (if (equal (assq :conc-name options) '(:conc-name)) "" (or (funcall option :conc-name "%s-") "")))
         (predicate (and named (funcall option :predicate "%s-p")))
         (copier (funcall option :copier "copy-%s"))
         (keyword-constructor (intern (format "make-%s" name)))
         constructors)
    (unless (memq type '(nil list vector)) (error "Invalid :type specifier: %s" type))
    (dolist (each options)
      (cond ((not (memq (car each) '(:conc-name :constructor :copier :predicate :include :type :named
                                     :initial-offset :noinline :print-function)))
             (error "Structure option %s unrecognized" (car each)))
            ((not (and (eq (car each) :constructor) (cdr each))))
            ((cddr each) (push (cdr each) constructors))
            (t (setq keyword-constructor (cadr each)))))
    (when (and keyword-constructor (not (assq keyword-constructor constructors)))
      (push (list keyword-constructor (cons '&key (mapcar #'car (cl--struct-own-slots all)))) constructors))
    (apply #'cl-struct-define definition)
    `(progn
       (apply #'cl-struct-define ',definition)
       ,@(mapcar (lambda (each) (cl--struct-constructor name all (car each) (cadr each) (nth 2 each))) constructors)
       ,(and predicate `(defun ,predicate (value)
                          ,(format "Return t if VALUE is a `%s'." name)
                          (cl--struct-instance-p value ',name)))
       ,(and copier `(defalias ',copier #'copy-sequence))
       ,@(mapcar (lambda (slot) (cl--struct-accessor name (intern (format "%s%s" prefix (car slot))) slot))
                 (cl--struct-own-slots all))
       ',name)))

(provide 'cl-struct)
