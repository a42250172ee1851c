;;; custom.el --- Declaring options and faces  -*- lexical-binding: t -*-

(defvar custom--group nil
  "(FILE . GROUP) for the last `defgroup'.  The options after it in that file belong to it.")

(defmacro defgroup (name _members documentation &rest _keywords)
  "Declare NAME as a group of options, with DOCUMENTATION."
  (declare (indent 2) (doc-string 3))
  `(progn (put ',name 'group-documentation ,documentation)
          (setq custom--group (cons load-file-name ',name))
          ',name))

(defmacro defface (name specification documentation &rest keywords)
  "Declare the face NAME, with SPECIFICATION, DOCUMENTATION and KEYWORDS."
  (declare (indent 2) (doc-string 3))
  `(custom-declare-face ',name ,specification ,documentation ,@keywords))

(defmacro defcustom (name standard documentation &rest keywords)
  "Declare the option NAME, with the value of STANDARD unless it has one, and DOCUMENTATION.
KEYWORDS include :type, :group, :set, :initialize, :safe, :risky and :local."
  (declare (indent 2) (doc-string 3))
  `(progn (defvar ,name)
          (custom-declare-variable ',name (list 'funcall (list 'quote (lambda () ,standard)))
                                   ,documentation ,@keywords)))

(defun custom-declare-variable (name standard documentation &rest keywords)
  "Declare the option NAME as `defcustom' does, with the form STANDARD, DOCUMENTATION and KEYWORDS."
  (put name 'standard-value (list standard))
  (put name 'variable-documentation documentation)
  (dolist (pair '((:type . custom-type) (:set . custom-set) (:get . custom-get) (:options . custom-options)
                  (:safe . safe-local-variable) (:risky . risky-local-variable)))
    (when (plist-member keywords (car pair))
      (put name (cdr pair) (plist-get keywords (car pair)))))
  (let ((group (or (plist-get keywords :group) (and (equal (car custom--group) load-file-name) (cdr custom--group)))))
    (when group (custom-add-to-group group name 'custom-variable)))
  (internal-make-var-special name)
  (funcall (or (plist-get keywords :initialize) #'custom-initialize-reset) name standard)
  (when (plist-get keywords :local) (make-variable-buffer-local name))
  (when (eq (plist-get keywords :local) 'permanent) (put name 'permanent-local t))
  name)

(defun custom--first-value (name standard)
  "Return NAME's value, or else its saved one, or else that of the form STANDARD."
  (condition-case nil
      (default-toplevel-value name)
    (void-variable (eval (car (or (get name 'saved-value) (list standard))) t))))

(defun custom--store (name value)
  "Give the option NAME the value VALUE, through its :set function if it has one."
  (funcall (or (get name 'custom-set) #'set-default-toplevel-value) name value))

(defun custom-initialize-default (name standard)
  "Give NAME its first value, from STANDARD, without calling its :set function."
  (set-default-toplevel-value name (custom--first-value name standard)))

(defun custom-initialize-reset (name standard)
  "Give NAME its first value, from STANDARD, through its :set function."
  (custom--store name (custom--first-value name standard)))

(defun custom-initialize-set (name standard)
  "As `custom-initialize-reset' with STANDARD, but only if NAME has no value."
  (unless (default-boundp name) (custom-initialize-reset name standard)))

(defun custom-initialize-changed (name standard)
  "Give NAME its first value, calling its :set function only if that is not from STANDARD."
  (if (or (default-boundp name) (get name 'saved-value))
      (custom-initialize-reset name standard)
    (custom-initialize-default name standard)))

(defun customize-set-variable (name value &optional _comment)
  "Set the option NAME to VALUE.  If it is a mode's variable, turn the mode on or off."
  (cond ((get name 'custom-set) (funcall (get name 'custom-set) name value))
        ((and (string-suffix-p "-mode" (symbol-name name)) (booleanp value) (commandp name)
              (not (local-variable-if-set-p name)))
         (funcall name (if value 1 -1)))
        (t (set-default name value)))
  value)

(defmacro setopt (&rest pairs)
  "Set each option in PAIRS, by `customize-set-variable', to the value of the form after it."
  (and pairs `(progn (customize-set-variable ',(car pairs) ,(cadr pairs))
                     ,@(and (cddr pairs) `((setopt ,@(cddr pairs)))))))

(defun custom-set-variables (&rest settings)
  "Apply SETTINGS, each (OPTION FORM [NOW]).  An undeclared option waits for its declaration."
  (dolist (setting settings)
    (put (car setting) 'saved-value (list (cadr setting)))
    (when (or (nth 2 setting) (default-boundp (car setting)))
      (customize-set-variable (car setting) (eval (cadr setting) t)))))

(defun custom-variable-p (name)
  "Return non-nil if NAME was declared by `defcustom'."
  (and (symbolp name) (get (indirect-variable name) 'standard-value)))

(defun custom-reevaluate-setting (name)
  "Give the option NAME its saved or standard value again."
  (custom--store name (eval (car (or (get name 'saved-value) (get name 'standard-value))) t)))

(defvar custom-file nil
  "A file of settings that an init file may load.  Stipple never writes it.")

(defun custom-add-to-group (group member kind)
  "Record MEMBER, of KIND such as `custom-variable', as part of GROUP."
  (unless (member (list member kind) (get group 'custom-group))
    (put group 'custom-group (append (get group 'custom-group) (list (list member kind))))))

(defun custom-add-option (name option)
  "Record OPTION as a likely element of the option NAME."
  (cl-pushnew option (get name 'custom-options) :test #'equal))

(defalias 'custom-add-frequent-value #'custom-add-option)

(defun custom-autoload (name library &optional no-set)
  "Record that LIBRARY declares the option NAME; see NO-SET in the property `custom-autoload'."
  (put name 'custom-autoload (if no-set 'noset t))
  (cl-pushnew library (get name 'custom-loads) :test #'equal))

(defun register-definition-prefixes (file prefixes)
  "Record that the names which FILE defines start with PREFIXES, as a package's file of autoloads does."
  (put (intern file) 'definition-prefixes prefixes))

(defun define-widget (name parent documentation &rest properties)
  "Record NAME as a kind of option value like PARENT, with DOCUMENTATION and PROPERTIES."
  (declare (indent defun) (doc-string 3))
  (put name 'widget-type (cons parent properties))
  (put name 'widget-documentation documentation)
  name)

(defun widget-get (widget property)
  "Return PROPERTY of WIDGET, or else of its kind."
  (cond ((plist-member (cdr widget) property) (plist-get (cdr widget) property))
        ((car widget) (widget-get (get (car widget) 'widget-type) property))))

(defun widget-put (widget property value)
  "Give PROPERTY of WIDGET the value VALUE."
  (setcdr widget (plist-put (cdr widget) property value))
  value)

(defmacro define-obsolete-face-alias (old current when)
  "Make OLD another name of the face CURRENT, out of date since the version WHEN."
  `(progn (put ,old 'face-alias ,current) (put ,old 'obsolete-face (or ,when t))))

(provide 'custom)
