;;; eieio.el --- Classes with slots, in the manner of CLOS  -*- lexical-binding: t -*-

;; An object is a record of its class's name and its slots' values.  A slot that the class holds for
;; all its instances lives in a cons, which the subclasses share.

(define-error 'invalid-slot-name "Invalid slot name")
(define-error 'invalid-slot-type "Invalid slot type")
(define-error 'unbound-slot "Unbound slot")

(defvar eieio-skip-typecheck nil
  "Non-nil lets a slot take a value that is not of its :type.")

(defvar eieio--unbound (make-symbol "eieio--unbound")
  "What an unbound slot holds.")

(defvaralias 'eieio-unbound 'eieio--unbound)

(cl-defstruct (eieio--class (:include cl--class) (:constructor eieio--class-make (name)) (:copier nil))
  "A class.  CLASS-SLOTS is a list of (DESCRIPTOR . VALUE), and INITARG-TUPLES one of (INITARG . SLOT)."
  children initarg-tuples class-slots options)

;;;; Classes

(defun find-class (name &optional required)
  "Return the class called NAME, or nil; if it is REQUIRED, signal an error."
  (let ((class (and (symbolp name) (cl-find-class name))))
    (cond ((eieio--class-p class) class)
          (required (error "Not a class: %S" name)))))

(defun eieio--class-object (class)
  "Return the class that CLASS is or names, or else CLASS."
  (or (find-class class) class))

(defun eieio--require-class (class)
  "Return the class that CLASS is or names."
  (if (eieio--class-p class) class (or (find-class class) (signal 'wrong-type-argument (list 'class-p class)))))

(defun class-p (value)
  "Return t if VALUE is a class or the name of one."
  (and (eieio--class-p (eieio--class-object value)) t))

(defun eieio-class-name (class)
  "Return the name of CLASS."
  (cl--class-name (eieio--require-class class)))

(defalias 'class-name #'eieio-class-name)

(defun eieio-class-parents (class)
  "Return the classes from which CLASS inherits directly."
  (remq (find-class 'eieio-default-superclass) (cl--class-parents (eieio--require-class class))))

(defun eieio-class-parent (class)
  "Return the first class from which CLASS inherits directly."
  (car (eieio-class-parents class)))

(defun eieio-class-children (class)
  "Return the names of the classes that inherit directly from CLASS."
  (eieio--class-children (eieio--require-class class)))

(defun child-of-class-p (child class)
  "Return t if the class CHILD is CLASS or inherits from it."
  (and (memq (eieio-class-name class) (cl--class-allparents (eieio--require-class child))) t))

(defun class-abstract-p (class)
  "Return non-nil if CLASS may have no instances of its own."
  (plist-get (eieio--class-options (eieio--require-class class)) :abstract))

(defun eieio-class-slots (class)
  "Return the descriptors of the slots that each instance of CLASS has."
  (append (cl--class-slots (eieio--require-class class)) nil))

(defalias 'eieio-slot-descriptor-name #'cl--slot-descriptor-name)

(defun eieio--initform (slot)
  "Return the form for the first value of SLOT, which is (NAME OPTION...)."
  (let ((form (plist-get (cdr slot) :initform)))
    (cond ((not (plist-member (cdr slot) :initform)) 'eieio--unbound)
          ;; Older code leaves a constant unquoted.
          ((or (and (symbolp form) (not (boundp form))) (and (consp form) (not (symbolp (car form))))) (list 'quote form))
          (t form))))

(defun eieio--merged-slot (slot inherited)
  "Return the descriptor for SLOT, (NAME OPTION...), which may override the descriptor INHERITED."
  (let ((options (cdr slot)))
    (cl--make-slot-descriptor
     (car slot)
     (if (and inherited (not (plist-member options :initform))) (cl--slot-descriptor-initform inherited) (eieio--initform slot))
     (cond ((plist-member options :type) (plist-get options :type)) (inherited (cl--slot-descriptor-type inherited)) (t t))
     (append (cl-loop for (key value) on options by #'cddr
                      when (memq key '(:documentation :custom :label :group :printer :protection)) collect (cons key value))
             (and inherited (cl--slot-descriptor-props inherited))))))

(defvar eieio--known-slot-names nil "The names of the slots of all classes.")

(defun eieio-defclass-internal (name parents slots options)
  "Make the class NAME with PARENTS, SLOTS and OPTIONS, as `defclass' takes them."
  (let ((class (eieio--class-make name))
        (indices (make-hash-table :test 'eq))
        own shared initargs)
    (dolist (slot slots) (add-to-list 'eieio--known-slot-names (or (car-safe slot) slot)))
    (setq parents (mapcar (lambda (parent) (or (find-class parent) (error "Given parent class %S is not a class" parent)))
                          (or parents (and (not (eq name 'eieio-default-superclass)) '(eieio-default-superclass)))))
    (dolist (parent parents)
      (cl-pushnew name (eieio--class-children parent))
      (setq initargs (append initargs (eieio--class-initarg-tuples parent)))
      (dolist (cell (eieio--class-class-slots parent))
        (unless (eieio--shared-cell shared (cl--slot-descriptor-name (car cell))) (push cell shared)))
      (seq-doseq (slot (cl--class-slots parent))
        (unless (assq (cl--slot-descriptor-name slot) own) (push (cons (cl--slot-descriptor-name slot) slot) own))))
    (dolist (slot slots)
      (let* ((inherited (assq (car slot) own))
             (cell (eieio--shared-cell shared (car slot)))
             (descriptor (eieio--merged-slot slot (if inherited (cdr inherited) (car cell)))))
        (when-let ((initarg (plist-get (cdr slot) :initarg))) (push (cons initarg (car slot)) initargs))
        (cond (inherited (setcdr inherited descriptor))
              ((or cell (eq (plist-get (cdr slot) :allocation) :class))
               (setq shared (cons (cons descriptor (eval (cl--slot-descriptor-initform descriptor) t)) (remq cell shared))))
              (t (push (cons (car slot) descriptor) own)))))
    (setq own (nreverse own))
    (cl-loop for (slot) in own for index from 1 do (puthash slot index indices))
    (setf (eieio--class-parents class) parents
          (eieio--class-docstring class) (plist-get options :documentation)
          (eieio--class-slots class) (vconcat (mapcar #'cdr own))
          (eieio--class-index-table class) indices
          (eieio--class-initarg-tuples class) initargs
          (eieio--class-class-slots class) shared
          (eieio--class-options class) options
          (eieio--class-children class) (and (find-class name) (eieio--class-children (find-class name))))
    (put name 'cl--class class)))

(defun eieio--shared-cell (cells name)
  "Return the one of CELLS, each (DESCRIPTOR . VALUE), whose slot is called NAME."
  (seq-find (lambda (cell) (eq (cl--slot-descriptor-name (car cell)) name)) cells))

(defun eieio--slot-methods (class slot)
  "Return the definitions of the accessor, reader and writer that SLOT of CLASS asks for."
  (let ((name (car slot))
        (accessor (plist-get (cdr slot) :accessor))
        (reader (plist-get (cdr slot) :reader))
        (writer (plist-get (cdr slot) :writer)))
    `(,@(and accessor `((cl-defmethod (setf ,accessor) (value (this ,class)) (eieio-oset this ',name value))
                        (cl-defmethod ,accessor ((this ,class)) (and (slot-boundp this ',name) (eieio-oref this ',name)))))
      ,@(and reader `((cl-defmethod ,reader ((this ,class)) (eieio-oref this ',name))))
      ,@(and writer `((cl-defmethod ,writer ((this ,class) value) (eieio-oset this ',name value)))))))

(defmacro defclass (name parents slots &rest options)
  "Define the class NAME, which inherits from PARENTS and adds SLOTS.
A slot is a name, or (NAME OPTION...) with :initarg, :initform, :type,
:accessor, :reader, :writer, :allocation and :documentation.  OPTIONS
may start with documentation, and may say :abstract.  The function NAME
makes an instance from initargs and values, and NAME-p tests for one."
  (declare (doc-string 4) (indent defun))
  (when (stringp (car options)) (push :documentation options))
  (setq slots (mapcar (lambda (slot) (if (consp slot) slot (list slot))) slots))
  `(progn
     (eval-and-compile (eieio-defclass-internal ',name ',parents ',slots ',options))
     (defun ,(intern (format "%s-p" name)) (value)
       ,(format "Return t if VALUE is of the class `%s' itself." name)
       (and (eieio-object-p value) (eq (eieio-object-class-name value) ',name)))
     (defun ,(intern (format "%s--eieio-childp" name)) (value)
       ,(format "Return t if VALUE is of the class `%s' or of one that inherits from it." name)
       (and (eieio-object-p value) (object-of-class-p value ',name)))
     (defalias ',(intern (format "%s-child-p" name)) #',(intern (format "%s--eieio-childp" name)))
     ,@(mapcan (lambda (slot) (eieio--slot-methods name slot)) slots)
     (defun ,name (&rest initargs)
       ,(format "Make an instance of the class `%s' from INITARGS and their values." name)
       (apply #'make-instance ',name (if (and initargs (not (keywordp (car initargs))) (cl-oddp (length initargs))) (cdr initargs) initargs)))
     ',name))

;;;; Objects

(defun eieio-object-p (value)
  "Return t if VALUE is an instance of a class."
  (and (eieio--class-p (cl--class-of value)) t))

(defalias 'object-p #'eieio-object-p)

(defun eieio--object-class (object)
  "Return the class of OBJECT."
  (let ((class (cl--class-of object)))
    (if (eieio--class-p class) class (signal 'wrong-type-argument (list 'eieio-object-p object)))))

(defun eieio-object-class-name (object)
  "Return the name of the class of OBJECT."
  (cl--class-name (eieio--object-class object)))

(defalias 'eieio-object-class #'eieio-object-class-name)
(defalias 'object-class #'eieio-object-class-name)

(defun same-class-p (object class)
  "Return t if OBJECT is of CLASS itself."
  (eq (eieio-object-class-name object) (eieio-class-name class)))

(defun object-of-class-p (object class)
  "Return t if OBJECT is of CLASS or of one that inherits from it."
  (child-of-class-p (eieio--object-class object) class))

;;;; Slots

(defun eieio--slot-name (class slot)
  "Return the name of the slot of CLASS that SLOT names, or whose initarg it is."
  (or (and (keywordp slot) (cdr (assq slot (eieio--class-initarg-tuples class)))) slot))

(defun eieio--held (object slot missing)
  "Return what SLOT of OBJECT holds, or MISSING.  OBJECT may be a structure, or a class for its shared slots."
  (let* ((own (and (not (eieio--class-p object)) (cl--class-of object)))
         (index (and own (gethash slot (cl--class-index-table own))))
         (class (or own (eieio--require-class object))))
    (cond (index (aref object index))
          ((not (eieio--class-p class)) missing)
          ((not (eq slot (eieio--slot-name class slot))) (eieio--held object (eieio--slot-name class slot) missing))
          (t (let ((cell (eieio--shared-cell (eieio--class-class-slots class) slot))) (if cell (cdr cell) missing))))))

(defun eieio-oref (object slot)
  "Return the value of SLOT in OBJECT."
  (let ((value (eieio--held object slot #'eieio--held)))
    (cond ((eq value eieio--unbound) (slot-unbound object (if (eieio-object-p object) (eieio--object-class object) object) slot 'oref))
          ((eq value #'eieio--held) (slot-missing object slot 'oref))
          (t value))))

(defun eieio--checked (class descriptor value)
  "Return VALUE, if the slot with this DESCRIPTOR in CLASS may have it."
  (let ((type (cl--slot-descriptor-type descriptor)))
    (if (or (eq type t) eieio-skip-typecheck (eq value eieio--unbound) (cl-typep value type))
        value
      (signal 'invalid-slot-type (list (cl--class-name class) (cl--slot-descriptor-name descriptor) type value)))))

(defun eieio-oset (object slot value)
  "Set SLOT in OBJECT to VALUE."
  (let* ((class (or (cl--class-of object) (eieio--object-class object)))
         (name (if (eieio--class-p class) (eieio--slot-name class slot) slot))
         (index (gethash name (cl--class-index-table class)))
         (cell (and (not index) (eieio--class-p class) (eieio--shared-cell (eieio--class-class-slots class) name))))
    (cond (index (aset object index (eieio--checked class (aref (cl--class-slots class) (1- index)) value)))
          (cell (setcdr cell (eieio--checked class (car cell) value)))
          (t (slot-missing object slot 'oset value)))))

(defun eieio-oref-default (class slot)
  "Return the value of the shared SLOT of CLASS, or the first value of another.  CLASS may be an object."
  (let* ((class (if (eieio-object-p class) (eieio--object-class class) (eieio--require-class class)))
         (index (gethash (eieio--slot-name class slot) (cl--class-index-table class)))
         (value (if index (eval (cl--slot-descriptor-initform (aref (cl--class-slots class) (1- index))) t) (eieio-oref class slot))))
    (if (eq value eieio--unbound) (slot-unbound class class slot 'oref-default) value)))

(defun eieio-oset-default (class slot value)
  "Set the shared SLOT of CLASS to VALUE, or make that the first value of another."
  (let* ((class (if (eieio-object-p class) (eieio--object-class class) (eieio--require-class class)))
         (name (eieio--slot-name class slot))
         (index (gethash name (cl--class-index-table class)))
         (cell (eieio--shared-cell (eieio--class-class-slots class) name)))
    (cond (cell (setcdr cell (eieio--checked class (car cell) value)))
          ((not index) (signal 'invalid-slot-name (list (cl--class-name class) slot)))
          (t (let ((old (aref (cl--class-slots class) (1- index))))
               (aset (cl--class-slots class) (1- index)
                     (eieio--merged-slot (list name :initform (list 'quote (eieio--checked class old value))) old))
               value)))))

(defalias 'slot-value #'eieio-oref)
(defalias 'set-slot-value #'eieio-oset)
(gv-define-simple-setter eieio-oref eieio-oset)
(gv-define-simple-setter slot-value eieio-oset)
(gv-define-simple-setter eieio-oref-default eieio-oset-default)

(defmacro oref (object slot)
  "Return the value of SLOT, which is not evaluated, in OBJECT."
  `(eieio-oref ,object ',slot))

(defmacro oset (object slot value)
  "Set SLOT, which is not evaluated, in OBJECT to VALUE."
  `(eieio-oset ,object ',slot ,value))

(defmacro oref-default (class slot)
  "As `eieio-oref-default' with CLASS, but SLOT is not evaluated."
  `(eieio-oref-default ,class ',slot))

(defmacro oset-default (class slot value)
  "As `eieio-oset-default' with CLASS and VALUE, but SLOT is not evaluated."
  `(eieio-oset-default ,class ',slot ,value))

(defmacro with-slots (slots object &rest body)
  "Evaluate BODY with SLOTS of OBJECT as variables.  Each is a slot's name, or (VARIABLE SLOT)."
  (declare (indent 2))
  (let ((held (make-symbol "object")))
    `(let ((,held ,object))
       (cl-symbol-macrolet ,(mapcar (lambda (slot)
                                      `(,(if (consp slot) (car slot) slot) (slot-value ,held ',(if (consp slot) (cadr slot) slot))))
                                    slots)
         ,@body))))

(pcase-defmacro eieio (&rest slots)
  "Match an object.  Each of SLOTS is a name, which is bound, or (SLOT PATTERN)."
  `(and (pred eieio-object-p)
        ,@(mapcar (lambda (slot)
                    `(app (lambda (object) (eieio-oref object ',(if (consp slot) (car slot) slot))) ,(if (consp slot) (cadr slot) slot)))
                  slots)))

(defun slot-exists-p (object slot)
  "Return t if OBJECT, or a class, has SLOT."
  (let ((class (if (eieio-object-p object) (eieio--object-class object) (eieio--require-class object))))
    (and (or (gethash slot (cl--class-index-table class)) (eieio--shared-cell (eieio--class-class-slots class) slot)) t)))

(defun slot-boundp (object slot)
  "Return t if SLOT of OBJECT, or of a class, has a value."
  (let ((value (eieio--held object slot #'eieio--held)))
    (cond ((not (eq value #'eieio--held)) (not (eq value eieio--unbound)))
          ((eieio-object-p object) (slot-missing object slot 'slot-boundp))
          (t (condition-case nil (progn (eieio-oref-default object slot) t) (unbound-slot nil))))))

(defun slot-makeunbound (object slot)
  "Take the value out of SLOT in OBJECT."
  (eieio-oset object slot eieio--unbound))

(defun object-add-to-list (object slot item &optional at-end)
  "Add ITEM to the list in SLOT of OBJECT unless it is there: at the front, or AT-END."
  (let ((items (and (slot-boundp object slot) (eieio-oref object slot))))
    (eieio-oset object slot (cond ((member item items) items) (at-end (append items (list item))) (t (cons item items))))))

(defun object-remove-from-list (object slot item)
  "Take ITEM out of the list in SLOT of OBJECT."
  (and (slot-boundp object slot) (eieio-oset object slot (remove item (eieio-oref object slot)))))

(defun object-assoc (key slot objects)
  "Return the first of OBJECTS whose SLOT is `equal' to KEY."
  (seq-find (lambda (object) (and (slot-boundp object slot) (equal key (eieio-oref object slot)))) objects))

(defun object-assoc-list (slot objects)
  "Return OBJECTS as an alist, by their SLOT."
  (mapcar (lambda (object) (cons (eieio-oref object slot) object)) objects))

;;;; Methods that a class may override

(defvar eieio--subclass-generalizer
  (cl-generic-make-generalizer
   'eieio--subclass-generalizer 60
   (lambda (value &rest _) `(find-class ,value))
   (lambda (class &rest _) (and class (mapcar (lambda (name) (list 'subclass name)) (cl--class-allparents class)))))
  "Lets a method for (subclass CLASS) take the name of a class.")

(cl-defmethod cl-generic-generalizers ((_specializer (head subclass)))
  (list eieio--subclass-generalizer))

(eieio-defclass-internal 'eieio-default-superclass nil nil '(:abstract t :documentation "What every class inherits from."))

(cl-defgeneric make-instance (class &rest initargs)
  "Make an instance of CLASS from INITARGS and their values."
  (let* ((class (eieio--require-class class))
         (object (make-record (cl--class-name class) (length (cl--class-slots class)) eieio--unbound)))
    (when (class-abstract-p class) (error "Class %S is abstract" (cl--class-name class)))
    (initialize-instance object initargs)
    object))

(cl-defgeneric initialize-instance (object &optional initargs)
  "Give the slots of the new OBJECT their first values, and then those in the plist INITARGS."
  (let* ((class (eieio--object-class object))
         (given (cl-loop for (initarg) on initargs by #'cddr collect (cdr (assq initarg (eieio--class-initarg-tuples class))))))
    (cl-loop for slot across (cl--class-slots class) for index from 1
             unless (memq (cl--slot-descriptor-name slot) given)
             do (aset object index (eval (cl--slot-descriptor-initform slot) t))))
  (shared-initialize object initargs))

(cl-defgeneric shared-initialize (object initargs)
  "Set the slots of OBJECT from the plist INITARGS."
  (cl-loop for (initarg value) on initargs by #'cddr
           for slot = (cdr (assq initarg (eieio--class-initarg-tuples (eieio--object-class object))))
           do (if slot (eieio-oset object slot value) (slot-missing object initarg 'oset value))))

(cl-defgeneric slot-missing (object slot _operation &optional _value)
  "Act on the use of a SLOT that OBJECT does not have."
  (signal 'invalid-slot-name (list (if (eieio-object-p object) (eieio-object-name object) object) slot)))

(cl-defgeneric slot-unbound (object class slot operation)
  "Act on OPERATION's reading of the unbound SLOT in OBJECT, which is of CLASS."
  (signal 'unbound-slot (list (eieio-class-name class) (if (eieio-object-p object) (eieio-object-name object) "") slot operation)))

(cl-defgeneric clone (object &rest initargs)
  "Return a copy of OBJECT, with the slots that INITARGS name changed."
  (let ((copy (copy-sequence object)))
    (shared-initialize copy (if (stringp (car initargs)) (cdr initargs) initargs))
    copy))

(cl-defgeneric eieio-object-name-string (object)
  "Return a name for OBJECT."
  (format "%s-%x" (eieio-object-class-name object) (abs (sxhash-eq object))))

(defun eieio-object-name (object &optional extra)
  "Return a short description of OBJECT, with EXTRA at its end."
  (format "#<%s %s%s>" (eieio-object-class-name object) (eieio-object-name-string object)
          (if (listp extra) (apply #'concat extra) extra)))

(defalias 'object-name #'eieio-object-name)

(provide 'eieio-core)
(provide 'eieio)
