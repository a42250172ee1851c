;;; cl-struct.el --- Structures  -*- lexical-binding: t -*-

;; A structure's name has the property `cl--struct': (PARENT REPRESENTATION NAMED SLOTS OFFSET).
;; REPRESENTATION is nil for a record, `list' or `vector'.  Each slot is (NAME DEFAULT OPTIONS...).

(defun cl--struct (name)
  "Return the description of the structure NAME."
  (or (get name 'cl--struct) (error "%s is not a struct name" name)))

(defun cl--struct-offset (name)
  "Return how many unused places come first in a structure of the type NAME."
  (nth 4 (cl--struct name)))

(defun cl--struct-lineage (name)
  "Return NAME and the structures that it includes, nearest first."
  (and name (symbolp name) (get name 'cl--struct) (cons name (cl--struct-lineage (car (cl--struct name))))))

(defun cl--struct-instance-p (value name)
  "Return t if VALUE is a structure of the type NAME, or of one that includes it."
  (let ((tag (pcase (nth 1 (cl--struct name))
               ('nil (and (recordp value) (aref value 0)))
               (type (and (cl-typep value type) (ignore-errors (elt value (cl--struct-offset name))))))))
    (or (eq tag name) (and (memq name (cl--struct-lineage tag)) t))))

(defun cl--struct-check (value name)
  "Return VALUE if it is a structure of the type NAME; else signal an error."
  (if (or (and (recordp value) (eq (aref value 0) name)) (cl--struct-instance-p value name))
      value
    (signal 'wrong-type-argument (list name value))))

(defun cl-struct-p (value)
  "Return t if VALUE is a record made by a structure's constructor."
  (and (recordp value) (cl--struct-lineage (aref value 0)) t))

(defun cl-struct-sequence-type (name)
  "Return `list' or `vector' if the structure NAME is stored as one, or nil for a record."
  (nth 1 (cl--struct name)))

(defun cl-struct-slot-info (name)
  "Return the slots of the structure NAME, each (SLOT DEFAULT OPTIONS...)."
  (append (make-list (cl--struct-offset name) '(cl-skip-slot))
          (and (nth 2 (cl--struct name)) '((cl-tag-slot))) (nth 3 (cl--struct name))))

(define-error 'cl-struct-unknown-slot "struct has no slot")

(defun cl-struct-slot-offset (name slot)
  "Return the index of SLOT in a structure of the type NAME."
  (or (cl-position slot (cl-struct-slot-info name) :key #'car)
      (signal 'cl-struct-unknown-slot (list name slot))))

(defun cl-struct-slot-value (name slot structure)
  "Return SLOT of STRUCTURE, which is of the type NAME."
  (declare (gv-setter (lambda (value)
                        `(cl--struct-store ,structure (cl-struct-slot-offset ,name ,slot) ,value))))
  (when (nth 2 (cl--struct name)) (cl--struct-check structure name))
  (let ((index (cl-struct-slot-offset name slot)))
    (if (listp structure) (nth index structure) (aref structure index))))

(defun cl--struct-store (structure index value)
  "Store VALUE at INDEX of STRUCTURE."
  (if (listp structure) (setcar (nthcdr index structure) value) (aset structure index value)))

(defun cl--struct-constructor (name function parameters)
  "Return the definition of FUNCTION, which makes a NAME out of PARAMETERS."
  (pcase-let* ((`(,_ ,representation ,named ,slots) (cl--struct name))
               (optional nil)
               (variables nil)
               (completed (mapcar (lambda (item)
                                    (let ((variable (or (car-safe item) item)))
                                      (push (if (consp variable) (cadr variable) variable) variables)
                                      (when (memq item cl--markers)
                                        (setq optional (memq item '(&optional &key))))
                                      (if (and optional (assq variable slots) (null (cdr-safe item)))
                                          (list variable (cadr (assq variable slots)))
                                        item)))
                                  parameters)))
    `(cl-defun ,function ,completed
       ,(format "Return a new `%s'." name)
       (,(or representation 'record) ,@(make-list (cl--struct-offset name) nil) ,@(and named `(',name))
        ,@(mapcar (lambda (slot) (if (memq (car slot) variables) (car slot) (cadr slot))) slots)))))

(defun cl--struct-accessor (name function slot)
  "Return the definition of FUNCTION, which reads SLOT of a NAME."
  (let ((index (cl-struct-slot-offset name (car slot)))
        (checked (lambda (form) (if (nth 2 (cl--struct name)) `(cl--struct-check ,form ',name) form))))
    `(progn (defun ,function (structure)
              ,(format "Return the slot `%s' of STRUCTURE, a `%s'." (car slot) name)
              (,(if (eq (cl-struct-sequence-type name) 'list) 'elt 'aref) ,(funcall checked 'structure) ,index))
            (gv-define-setter ,function (value structure)
              ,(if (plist-get (cddr slot) :read-only)
                   `(error "%s is a read-only slot" ',function)
                 `(list 'cl--struct-store (funcall ',checked structure) ,index value))))))

(defmacro cl-defstruct (head &rest slots)
  "Define a structure with SLOTS, each a name or (NAME DEFAULT [:read-only t]).
HEAD is its name, or a list of that and the options :conc-name, :constructor, :copier,
:predicate, :include, :type, :named and :initial-offset.  By default it defines make-NAME, copy-NAME,
NAME-p, and NAME-SLOT for each slot."
  (declare (indent 1) (doc-string 2))
  (let* ((name (or (car-safe head) head))
         (options (mapcar #'ensure-list (cdr-safe head)))
         (option (lambda (keyword format)
                   (if (assq keyword options) (cadr (assq keyword options)) (intern (format format name)))))
         (include (cdr (assq :include options)))
         (parent (and include (cl--struct (car include))))
         (representation (if parent (nth 1 parent) (cadr (assq :type options))))
         (named (or (not representation) (nth 2 parent) (and (assq :named options) t)))
         (all (append (mapcar (lambda (slot) (or (assq (car slot) (cdr include)) slot)) (nth 3 parent))
                      (mapcar (lambda (slot) (if (consp slot) slot (list slot nil)))
                              (if (stringp (car slots)) (cdr slots) slots))))
         (description (list (car include) representation named all
                            (or (nth 4 parent) (cadr (assq :initial-offset options)) 0)))
         (constructors (seq-filter (lambda (each) (eq (car each) :constructor)) options))
         (predicate (and named (funcall option :predicate "%s-p")))
         (copier (funcall option :copier "copy-%s")))
    (dolist (each options)
      (unless (memq (car each) '(:conc-name :constructor :copier :predicate :include :type :named :initial-offset
                                 :noinline :print-function))
        (error "Structure option %s unrecognized" (car each))))
    (put name 'cl--struct description)
    (when (seq-every-p #'cddr constructors)
      (push (list :constructor (intern (format "make-%s" name))) constructors))
    `(progn
       (put ',name 'cl--struct ',description)
       ,@(mapcar (lambda (each)
                   (and (cadr each)
                        (cl--struct-constructor name (cadr each)
                                                (if (cddr each) (nth 2 each) (cons '&key (mapcar #'car all))))))
                 constructors)
       ,(and predicate `(defun ,predicate (value) (cl--struct-instance-p value ',name)))
       ,(and copier `(defalias ',copier #'copy-sequence))
       ,@(mapcar (lambda (slot)
                   (cl--struct-accessor name (intern (format "%s%s" (or (funcall option :conc-name "%s-") "") (car slot)))
                                        slot))
                 all)
       ',name)))

(provide 'cl-struct)
