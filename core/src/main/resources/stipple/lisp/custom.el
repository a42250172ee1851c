;;; custom.el --- Declaring options and faces  -*- lexical-binding: t -*-

(defmacro defgroup (name _members documentation &rest _keywords)
  "Declare NAME as a group of options, with DOCUMENTATION."
  (declare (indent 2) (doc-string 3))
  `(progn (put ',name 'group-documentation ,documentation) ',name))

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

(provide 'custom)
