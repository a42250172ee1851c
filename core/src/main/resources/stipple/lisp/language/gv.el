;;; gv.el --- Places: what setf can store into  -*- lexical-binding: t -*-

;; A place's expander takes a function DO and the place's arguments.  It calls DO with the code
;; that reads the place and a function from a value's code to the code that stores it.

(defun gv-get (place do)
  "Return the code that DO makes out of PLACE's getter code and setter function."
  (let* ((head (car-safe place))
         (expander (and head (symbolp head) (get head 'gv-expander)))
         (expansion (or expander (macroexpand-1 place macroexpand-all-environment))))
    (cond (expander (apply expander do (cdr place)))
          ((not (eq expansion place)) (gv-get expansion do))
          ((symbolp place) (funcall do place (lambda (value) `(setq ,place ,value))))
          ((not (and head (symbolp head))) (signal 'gv-invalid-place (list place)))
          ((and (get head 'compiler-macro) (not (eq (setq expansion (cl-compiler-macroexpand place)) place)))
           (gv-get expansion do))
          ((autoloadp (symbol-function head))
           (autoload-do-load (symbol-function head))
           (gv-get place do))
          ((and (symbol-function head) (symbolp (symbol-function head)))
           (gv-get (cons (symbol-function head) (cdr place)) do))
          (t (gv--call-setter head
                              (lambda (&rest arguments) (cons (gv-setter head) arguments))
                              do (cdr place))))))

(define-error 'gv-invalid-place "Invalid place expression")

(defun gv-setter (name)
  "Return the symbol that names the function (setf NAME)."
  (intern (format "(setf %s)" name)))

(defun gv--call-setter (name setter do arguments)
  "Expand the place (NAME . ARGUMENTS) for DO.  SETTER makes the code that stores."
  (let* (bindings
         (values (mapcar (lambda (argument)
                           (if (macroexp-const-p argument)
                               argument
                             (caar (push (list (make-symbol "argument") argument) bindings))))
                         arguments)))
    (macroexp-let* (nreverse bindings)
                   (funcall do (cons name values) (lambda (value) (apply setter value values))))))

(defmacro gv-letplace (variables place &rest body)
  "Run BODY, which makes code, with VARIABLES, (GETTER SETTER), describing PLACE."
  (declare (indent 2))
  `(gv-get ,place (lambda ,variables ,@body)))

(defmacro gv-define-expander (name expander)
  "Make calls of NAME a place, which the function EXPANDER describes."
  (declare (indent 1))
  `(put ',name 'gv-expander ,expander))

(defmacro gv-define-setter (name parameters &rest body)
  "Make calls of NAME a place.  BODY makes the storing code of PARAMETERS: the value, then NAME's own."
  (declare (indent 2))
  `(gv-define-expander ,name
     (lambda (do &rest arguments)
       (gv--call-setter ',name (lambda ,parameters ,@body) do arguments))))

(defmacro gv-define-simple-setter (name setter &optional fix-return)
  "Make calls of NAME a place that SETTER stores into, given NAME's arguments and the value.
FIX-RETURN says that SETTER does not return the value."
  `(gv-define-setter ,name (value &rest arguments)
     (gv--simple-store ',setter arguments value ,fix-return)))

(defun gv--simple-store (setter arguments value fix-return)
  "Return code that calls SETTER on ARGUMENTS and VALUE; with FIX-RETURN, it returns VALUE."
  (if fix-return
      (macroexp-let2 nil value value `(progn (,setter ,@arguments ,value) ,value))
    `(,setter ,@arguments ,value)))

(defmacro gv--declare (name parameters kind handler)
  "Act on (declare (KIND HANDLER)) in the definition of NAME with PARAMETERS."
  (cond ((symbolp handler)
         (if (eq kind 'gv-setter)
             `(gv-define-simple-setter ,name ,handler)
           `(gv-define-expander ,name #',handler)))
        ((eq kind 'gv-setter)
         `(gv-define-setter ,name ,(append (cadr handler) parameters) ,@(cddr handler)))
        (t `(gv-define-expander ,name
              (lambda ,(append (cadr handler) parameters) ,@(cddr handler))))))

(defmacro setf (&rest pairs)
  "Store in each place of PAIRS the value of the form after it."
  (cond ((= (% (length pairs) 2) 1)
         (signal 'wrong-number-of-arguments (list 'setf (length pairs))))
        ((cddr pairs) `(progn (setf ,(car pairs) ,(cadr pairs)) (setf ,@(cddr pairs))))
        (pairs (gv-letplace (_getter setter) (car pairs) (funcall setter (cadr pairs))))))

(defun gv--push (element place)
  "Return the code that pushes ELEMENT onto PLACE."
  (macroexp-let2 macroexp-copyable-p element element
    (gv-letplace (getter setter) place (funcall setter `(cons ,element ,getter)))))

(defun gv--pop (place)
  "Return the code that pops from PLACE."
  (gv-letplace (getter setter) place
    (macroexp-let2 nil list getter
      `(prog1 (car-safe ,list) ,(funcall setter `(cdr ,list))))))

(defmacro gv-ref (place)
  "Return a reference to PLACE, for `gv-deref'."
  (let ((value (make-symbol "value")))
    (gv-letplace (getter setter) place
      `(cons (lambda () ,getter) (lambda (,value) ,(funcall setter value))))))

(defun gv-deref (reference)
  "Return the value in the place that REFERENCE, from `gv-ref', stands for."
  (funcall (car reference)))

;;;; The standard places

(defun gv--define-simple (pairs fix-return)
  "Make each getter in PAIRS a place that the function after it stores into; see FIX-RETURN."
  (while pairs
    (let ((name (pop pairs))
          (setter (pop pairs)))
      (put name 'gv-expander
           (lambda (do &rest arguments)
             (gv--call-setter name
                              (lambda (value &rest values)
                                (gv--simple-store setter values value fix-return))
                              do arguments))))))

(gv--define-simple
 '(car setcar cdr setcdr aref aset get put symbol-value set symbol-function fset
   symbol-plist setplist default-value set-default overlay-get overlay-put
   process-get process-put process-buffer set-process-buffer process-filter set-process-filter
   process-sentinel set-process-sentinel keymap-parent set-keymap-parent
   char-table-parent set-char-table-parent char-table-range set-char-table-range
   char-table-extra-slot set-char-table-extra-slot marker-insertion-type set-marker-insertion-type
   window-parameter set-window-parameter point goto-char current-buffer set-buffer
   syntax-table set-syntax-table get-register set-register)
 nil)

(gv--define-simple
 '(marker-position set-marker mark set-mark match-data set-match-data getenv setenv
   file-modes set-file-modes current-column move-to-column buffer-name rename-buffer
   current-local-map use-local-map selected-window select-window frame-parameter set-frame-parameter
   default-toplevel-value set-default-toplevel-value face-foreground set-face-foreground
   face-background set-face-background elt gv--set-element)
 t)

(defun gv--set-element (sequence index value)
  "Store VALUE at INDEX of SEQUENCE."
  (if (listp sequence) (setcar (nthcdr index sequence) value) (aset sequence index value)))

(gv-define-setter seq-elt (value sequence index)
  (macroexp-let2 nil value value `(progn (gv--set-seq-element ,value ,sequence ,index) ,value)))

(defun gv--set-seq-element (value sequence index)
  "Store VALUE at INDEX of SEQUENCE, by the methods of (setf seq-elt) if it has any."
  (if (fboundp '\(setf\ seq-elt\))
      (\(setf\ seq-elt\) value sequence index)
    (gv--set-element sequence index value)))

(dolist (name '(caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr cddar cdddr cadddr cddddr))
  (let ((outer (if (eq (aref (symbol-name name) 1) ?a) 'car 'cdr))
        (inner (intern (concat "c" (substring (symbol-name name) 2)))))
    (put name 'gv-expander (lambda (do list) (gv-get `(,outer (,inner ,list)) do)))))

(dolist (name '(window-buffer window-point window-start window-hscroll window-dedicated-p))
  (put name 'gv-expander
       (lambda (do &optional window)
         (gv--call-setter name
                          (lambda (value window)
                            (gv--simple-store (intern (format "set-%s" name)) (list window) value t))
                          do (list window)))))

(gv-define-expander nth (lambda (do index list) (gv-get `(car (nthcdr ,index ,list)) do)))
(gv-define-setter gv-deref (value reference) `(funcall (cdr ,reference) ,value))
(gv-define-setter gethash (value key table &optional _default) `(puthash ,key ,value ,table))
(gv-define-setter buffer-string (value) `(insert (prog1 ,value (erase-buffer))))
(gv-define-setter buffer-file-name (value &optional buffer)
  `(with-current-buffer (or ,buffer (current-buffer)) (set-visited-file-name ,value)))
(gv-define-setter buffer-modified-p (value &optional buffer)
  `(with-current-buffer (or ,buffer (current-buffer)) (set-buffer-modified-p ,value)))
(gv-define-setter buffer-local-value (value variable buffer)
  `(with-current-buffer ,buffer (set (make-local-variable ,variable) ,value)))
(gv-define-setter overlay-start (value overlay)
  `(overlay-start (move-overlay ,overlay ,value (overlay-end ,overlay))))
(gv-define-setter overlay-end (value overlay)
  `(overlay-end (move-overlay ,overlay (overlay-start ,overlay) ,value)))
(gv-define-setter buffer-substring (value start end)
  (macroexp-let2 nil text value
    `(save-excursion (delete-region ,start ,end) (goto-char ,start) (insert ,text) ,text)))

(defun gv--inside (place arguments read store do)
  "Expand for DO a place that lies inside the value of PLACE and may replace that value.
READ makes the getter out of PLACE's getter and ARGUMENTS, which are evaluated once.
STORE makes PLACE's new value out of the code for the value to store, and the same."
  (gv-letplace (getter setter) place
    (gv--call-setter
     nil #'ignore
     (lambda (call _)
       (funcall do (apply read getter (cdr call))
                (lambda (value)
                  (macroexp-let2 nil value value
                    `(progn ,(funcall setter (apply store value getter (cdr call))) ,value)))))
     arguments)))

(defmacro gv--define-inside (name store)
  "Make (NAME PLACE ARGUMENTS...) a place.  The function STORE takes the value, PLACE and ARGUMENTS."
  `(gv-define-expander ,name
     (lambda (do place &rest arguments)
       (gv--inside place arguments
                   (lambda (&rest forms) (cons ',name forms))
                   (lambda (&rest forms) (cons ',store forms))
                   do))))

(gv--define-inside plist-get gv--with-property)
(gv--define-inside cl-getf gv--with-property)
(gv--define-inside substring gv--with-substring)
(gv--define-inside map-elt gv--with-map-element)

(defun gv--with-property (value plist key &optional _default)
  "Return PLIST with VALUE for KEY; a new key comes first."
  (if (plist-member plist key) (plist-put plist key value) (cons key (cons value plist))))

(defun gv--with-substring (value string from &optional to)
  "Return STRING with VALUE in place of its part between FROM and TO."
  (concat (substring string 0 from) value (and to (substring string to))))

(defun gv--with-map-element (value map key &optional _default test)
  "Return MAP with VALUE for KEY, which is compared by TEST."
  (cond ((not (listp map))
         (condition-case nil (progn (map-put! map key value) map) (map-not-inplace (map-insert map key value))))
        ((and map (atom (car map))) (plist-put map key value))
        (t (gv--with-association value map key nil nil (or test #'equal)))))

(defun gv--with-association (value alist key default remove test)
  "Return ALIST with VALUE for KEY, found by TEST; with REMOVE, DEFAULT means no entry."
  (let ((pair (if test (assoc key alist test) (assq key alist))))
    (cond ((and remove (eql value default)) (if pair (delq pair alist) alist))
          (pair (setcdr pair value) alist)
          (t (cons (cons key value) alist)))))

(gv-define-expander alist-get
  (lambda (do key place &optional default remove test)
    (gv--inside place (list key default remove test)
                (lambda (alist key &rest options) `(alist-get ,key ,alist ,@options))
                (lambda (&rest forms) `(gv--with-association ,@forms))
                do)))

(gv-define-expander nthcdr
  (lambda (do index place)
    (gv--inside place (list index)
                (lambda (list index) `(nthcdr ,index ,list))
                (lambda (value list index)
                  `(if (<= ,index 0) ,value (setcdr (nthcdr (1- ,index) ,list) ,value) ,list))
                do)))

(gv-define-expander progn
  (lambda (do &rest forms) `(progn ,@(butlast forms) ,(gv-get (car (last forms)) do))))

(gv-define-expander if
  (lambda (do test then &rest else) `(if ,test ,(gv-get then do) ,(gv-get `(progn ,@else) do))))

(gv-define-expander cond
  (lambda (do &rest clauses)
    `(cond ,@(mapcar (lambda (clause) (list (car clause) (gv-get `(progn ,@(cdr clause)) do)))
                     clauses))))

(gv-define-expander let
  (lambda (do bindings &rest body) `(let ,bindings ,(gv-get `(progn ,@body) do))))

(provide 'gv)
