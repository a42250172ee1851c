;;; custom.el --- Declaring options and faces  -*- lexical-binding: t -*-

(defvar custom-current-group-alist nil
  "(FILE . GROUP) for the last `defgroup' in each file.  The options after it in that file belong to it.")

(defun custom-current-group ()
  "Return the group that an option declared now belongs to if it names none."
  (cdr (assoc load-file-name custom-current-group-alist)))

(defmacro defgroup (name members documentation &rest keywords)
  "Declare NAME as a group of options with MEMBERS, each (SYMBOL KIND), DOCUMENTATION and KEYWORDS."
  (declare (indent 2) (doc-string 3))
  `(custom-declare-group ',name ,members ,documentation ,@keywords))

(defun custom-declare-group (name members documentation &rest keywords)
  "Declare the group NAME as `defgroup' does, with MEMBERS, DOCUMENTATION and KEYWORDS."
  (dolist (member members) (apply #'custom-add-to-group name member))
  (put name 'group-documentation documentation)
  (custom--note-keywords name 'custom-group keywords '((:prefix . custom-prefix)))
  (let ((entry (assoc load-file-name custom-current-group-alist)))
    (if entry (setcdr entry name)
      (setq custom-current-group-alist (cons (cons load-file-name name) custom-current-group-alist))))
  name)

(defun custom--note-keywords (name kind keywords properties)
  "Record the KEYWORDS of NAME, which is of KIND.  PROPERTIES maps those peculiar to KIND to a property or nil."
  (while keywords
    (let* ((keyword (pop keywords))
           (value (if keywords (pop keywords) (error "Keyword %s is missing an argument" keyword)))
           (single (or (assq keyword properties)
                       (assq keyword '((:tag . custom-tag) (:version . custom-version)
                                       (:package-version . custom-package-version)))))
           (several (assq keyword '((:link . custom-links) (:load . custom-loads) (:require . custom-requests)))))
      (cond ((eq keyword :group) (custom-add-to-group value name kind))
            (single (when (cdr single) (put name (cdr single) value)))
            ((not several) (error "Unknown keyword %s" keyword))
            ((not (member value (get name (cdr several))))
             (put name (cdr several) (cons value (get name (cdr several)))))))))

(defmacro defface (name specification documentation &rest keywords)
  "Declare the face NAME, with SPECIFICATION, DOCUMENTATION and KEYWORDS."
  (declare (indent 2) (doc-string 3))
  `(progn (internal--note-definition ',name "defface")
          (custom-declare-face ',name ,specification ,documentation ,@keywords)))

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
  (custom--note-keywords name 'custom-variable keywords
                         '((:type . custom-type) (:set . custom-set) (:get . custom-get) (:options . custom-options)
                           (:safe . safe-local-variable) (:risky . risky-local-variable)
                           (:set-after . custom-dependencies) (:initialize) (:local)))
  (when (and (not (plist-member keywords :group)) (custom-current-group))
    (custom-add-to-group (custom-current-group) name 'custom-variable))
  (internal--note-definition name "defvar")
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

(defalias 'custom-initialize-delay #'custom-initialize-set)

(defun custom-initialize-set (name standard)
  "As `custom-initialize-reset' with STANDARD, but only if NAME has no value."
  (unless (default-boundp name) (custom-initialize-reset name standard)))

(defun custom-initialize-changed (name standard)
  "Give NAME its first value, calling its :set function only if that is not from STANDARD."
  (if (or (default-boundp name) (get name 'saved-value))
      (custom-initialize-reset name standard)
    (custom-initialize-default name standard)))

(defun customize-set-variable (name value &optional comment)
  "Set the option NAME to VALUE, noting COMMENT.  If it is a mode's variable, turn the mode on or off."
  (interactive (custom-prompt-variable "Set variable: " "Set customized value for %s to: " current-prefix-arg))
  (custom-load-symbol name)
  (custom--set name value comment)
  (put name 'customized-value (list (custom-quote value)))
  value)

(defun customize-set-value (name value &optional comment)
  "Give the variable NAME the value VALUE, as `set' does, noting COMMENT.  Its :set function is not called."
  (interactive (custom-prompt-variable "Set variable: " "Set %s to value: " current-prefix-arg))
  (when comment (put name 'variable-comment (and (not (equal comment "")) comment)))
  (set name value))

(defun custom--set (name value comment)
  "Give the option NAME the value VALUE, and COMMENT unless that is nil.  A built-in one's former value is noted."
  (when (and (default-boundp name) (not (get name 'standard-value)) (not (get name 'custom--former-value)))
    (put name 'custom--former-value (list (custom-quote (default-value name)))))
  (when comment (put name 'variable-comment (and (not (equal comment "")) comment)))
  (cond ((get name 'custom-set) (funcall (get name 'custom-set) name value))
        ((and (string-suffix-p "-mode" (symbol-name name)) (booleanp value) (commandp name)
              (not (local-variable-if-set-p name)))
         (funcall name (if value 1 -1)))
        (t (set-default name value))))

(defun customize-mark-as-set (name)
  "Note that the option NAME was set by the user, so that `customize-save-customized' saves it.  Return t if it changed."
  (let ((value (default-value name)) (former (or (get name 'saved-value) (get name 'standard-value))))
    (and (put name 'customized-value (unless (and former (equal value (eval (car former) t))) (list (custom-quote value))))
         t)))

(defun custom--set-themes (_name themes)
  "Have just THEMES on, the strongest first."
  (mapc #'disable-theme custom-enabled-themes)
  (dolist (theme (reverse themes))
    (with-demoted-errors "Error enabling theme: %S"
      (if (custom-theme-p theme) (enable-theme theme) (load-theme theme t)))))

(put 'custom-enabled-themes 'custom-set #'custom--set-themes)
(put 'custom-enabled-themes 'custom-type '(repeat symbol))

(defmacro setopt (&rest pairs)
  "Set each option in PAIRS, as Customize would, to the value of the form after it."
  (and pairs `(progn (let ((value ,(cadr pairs))) (custom--set ',(car pairs) value nil) value)
                     ,@(and (cddr pairs) `((setopt ,@(cddr pairs)))))))

(defun custom-set-minor-mode (mode value)
  "Turn MODE on if VALUE is non-nil, and else off."
  (funcall mode (if value 1 -1)))

(defun custom-variable-p (name)
  "Return non-nil if NAME was declared by `defcustom'."
  (and (symbolp name) (get (indirect-variable name) 'standard-value)))

(defalias 'user-variable-p #'custom-variable-p)

(defun custom-reevaluate-setting (name)
  "Give the option NAME its saved or standard value again."
  (custom--store name (eval (car (or (get name 'saved-value) (get name 'standard-value))) t)))

(defvar custom-file nil
  "The file in which Customize saves settings; nil for the init file.  The init file has to load it.")

(defun custom-add-to-group (group member kind)
  "Record MEMBER, of KIND such as `custom-variable', as part of GROUP."
  (unless (member (list member kind) (get group 'custom-group))
    (put group 'custom-group (append (get group 'custom-group) (list (list member kind))))))

(defun custom-group-members (group groups-only)
  "Return the members of GROUP, each (SYMBOL KIND); with GROUPS-ONLY, just those that are groups."
  (seq-filter (lambda (member) (or (not groups-only) (eq (cadr member) 'custom-group))) (get group 'custom-group)))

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

(defmacro define-obsolete-face-alias (old current when)
  "Make OLD another name of the face CURRENT, out of date since the version WHEN."
  `(progn (put ,old 'face-alias ,current) (put ,old 'obsolete-face (or ,when t))))

(defalias 'custom-set-default 'set-default)

(defun custom-add-load (name library)
  "Note that LIBRARY is to be loaded before the option or group NAME is customized."
  (custom--note-keywords name nil (list :load library) nil))

(defun custom-add-link (name link)
  "Note LINK as a place that tells more about the option or group NAME."
  (custom--note-keywords name nil (list :link link) nil))

(defun custom-quote (value)
  "Return a form whose value is VALUE: itself if it needs no quote."
  (if (or (consp value) (and (symbolp value) (not (booleanp value)) (not (keywordp value)))) (list 'quote value) value))

;;;###preloaded
(provide 'custom)
