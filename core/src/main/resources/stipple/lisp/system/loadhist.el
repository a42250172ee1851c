;;; loadhist.el --- What libraries provide and require, and unloading them  -*- lexical-binding: t -*-

(defvar unload-feature-special-hooks
  '(auto-fill-function comment-indent-function fill-paragraph-function)
  "Variables that `unload-feature' takes functions out of, besides those whose names show that they are hooks.")

(defvar unload-function-defs-list nil
  "The items of `load-history' that `unload-feature' is about to undo.  FEATURE-unload-function may change it.")

(defun feature-symbols (feature)
  "Return the entry in `load-history' of the file that provides FEATURE, or nil."
  (seq-find (lambda (entry) (member (cons 'provide feature) (cdr entry))) load-history))

(defun feature-file (feature)
  "Return the file that provided FEATURE, or nil if it came from no file."
  (unless (featurep feature) (error "%S is not a currently loaded feature" feature))
  (car (feature-symbols feature)))

(defun file-loadhist-lookup (file)
  "Return the entry in `load-history' of FILE, which may be the name of a library."
  (or (assoc file load-history) (assoc (locate-library file) load-history)))

(defun loadhist--features (type entry)
  "Return the features in the items of TYPE in ENTRY of `load-history', the last first."
  (let (found)
    (dolist (item (cdr entry) found)
      (when (and (eq (car-safe item) type) (not (memq (cdr item) found))) (push (cdr item) found)))))

(defun file-provides (file)
  "Return the features that FILE provided."
  (loadhist--features 'provide (file-loadhist-lookup file)))

(defun file-requires (file)
  "Return the features that FILE required."
  (loadhist--features 'require (file-loadhist-lookup file)))

(defun file-dependents (file)
  "Return the loaded files that require a feature which FILE provides."
  (let ((provided (file-provides file)) dependents)
    (dolist (entry load-history dependents)
      (when (seq-intersection provided (loadhist--features 'require entry)) (push (car entry) dependents)))))

(defun loadhist--built-in-p (file)
  "Return non-nil if FILE stands for a built-in library."
  (equal (file-name-directory file) (file-name-directory (symbol-file 'loadhist--built-in-p))))

(defun read-feature (prompt &optional loaded-p)
  "Ask with PROMPT for a feature that has been provided; with LOADED-P, for one that came from a file."
  (intern (completing-read prompt features
                           (and loaded-p (lambda (feature)
                                           (when-let ((file (feature-file feature)))
                                             (not (loadhist--built-in-p file)))))
                           t)))

(defun unload-feature (feature &optional force)
  "Undo the definitions of the file that provided FEATURE, and take its functions off hooks and timers.
Autoloads and built-in definitions that it replaced come back.  If other files require it, this is an
error unless FORCE, a prefix argument.
The function FEATURE-unload-function is called first, if there is one.  If it returns non-nil, hooks
and modes are left to it."
  (interactive (list (read-feature "Unload feature: " t) current-prefix-arg))
  (let* ((file (or (feature-file feature) (error "%S was not loaded from a file" feature)))
         (dependents (remove file (file-dependents file)))
         (entry (feature-symbols feature))
         (unload-function-defs-list (cdr entry))
         (own (intern-soft (format "%s-unload-function" feature))))
    (when (loadhist--built-in-p file) (error "%S is built in, and cannot be unloaded" feature))
    (when (and dependents (not force)) (error "Loaded libraries %S depend on %s" dependents file))
    (unless (and (fboundp own) (funcall own))
      (loadhist--release (loadhist--vanishing-functions)))
    (mapc #'loadhist-unload-element unload-function-defs-list)
    (setq load-history (delq entry load-history))
    nil))

(defun loadhist--vanishing-functions ()
  "Return the functions that will be void when `unload-function-defs-list' is undone."
  (let (functions)
    (dolist (item unload-function-defs-list functions)
      (when (and (eq (car-safe item) 'defun)
                 (not (loadhist--autoload (cdr item)))
                 (not (internal--built-in-p (cdr item) 'defun)))
        (push (cdr item) functions)))))

(defun loadhist--autoload (function)
  "Return the autoload that FUNCTION was, unless the file being unloaded made it."
  (and (get function 'autoload)
       (not (member (cons 'autoload function) unload-function-defs-list))
       (cons 'autoload (get function 'autoload))))

(defun loadhist--release (functions)
  "Take FUNCTIONS out of hooks and `auto-mode-alist', and buffers out of the modes that are being unloaded."
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer
      (let ((mode major-mode))
        (while (member (cons 'defun mode) unload-function-defs-list) (setq mode (get mode 'derived-mode-parent)))
        (unless (eq mode major-mode) (funcall (or mode #'fundamental-mode))))
      (dolist (local (buffer-local-variables))
        (when (and (consp local) (loadhist--holds-p (car local) (cdr local) functions))
          (set (car local) (loadhist--without functions (cdr local)))))))
  (dolist (hook (internal--variables-in-use))
    (when (loadhist--holds-p hook (default-value hook) functions)
      (set-default hook (loadhist--without functions (default-value hook)))))
  (setq auto-mode-alist (seq-remove (lambda (entry) (memq (cdr entry) functions)) auto-mode-alist)))

(defun loadhist--holds-p (variable value functions)
  "Return non-nil if VARIABLE is a hook, and VALUE has one of FUNCTIONS."
  (and (or (memq variable unload-feature-special-hooks)
           (string-match-p "-\\(?:hooks?\\|functions\\)\\'" (symbol-name variable)))
       (or (memq value functions) (and (proper-list-p value) (seq-intersection value functions #'eq)))))

(defun loadhist--without (functions value)
  "Return the hook's VALUE without FUNCTIONS."
  (and (listp value) (seq-difference value functions #'eq)))

(defun loadhist-unload-element (item)
  "Undo the definition that ITEM of `load-history' records."
  (pcase item
    (`(provide . ,feature) (setq features (delq feature features)))
    (`(,(or 'defun 'autoload) . ,name)
     (cancel-function-timers name)
     (unless (internal--restore-built-in name 'defun) (fset name (loadhist--autoload name))))
    (`(defface . ,name) (put name 'face-defface-spec nil))
    ((pred symbolp)
     (unless (internal--restore-built-in item 'defvar) (loadhist--unload-variable item)))))

(defun loadhist--unload-variable (variable)
  "Make VARIABLE void in every buffer, and cancel any timer that it holds."
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer
      (when (and (boundp variable) (timerp (symbol-value variable))) (cancel-timer (symbol-value variable)))
      (kill-local-variable variable)))
  (internal--make-default-void variable))

(provide 'loadhist)
