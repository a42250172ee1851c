;;; use-package.el --- A package's set-up in one form  -*- lexical-binding: t -*-

(defvar use-package-always-ensure nil "Non-nil makes :ensure the default in `use-package'.")
(defvar use-package-always-defer nil "Non-nil makes :defer the default in `use-package'.")
(defvar use-package-always-demand nil "Non-nil makes :demand the default in `use-package'.")
(defvar use-package-always-pin nil "The default for :pin in `use-package'.")
(defvar use-package-verbose nil "Non-nil makes `use-package' say when it configures a package.")
(defvar use-package-expand-minimally nil "Non-nil makes `use-package' signal errors, and not turn them into warnings.")
(defvar use-package-hook-name-suffix "-hook" "What :hook adds to the names that it is given, or nil.")
(defvar use-package-ensure-function #'use-package-ensure-elpa
  "The function that installs for :ensure.  It gets the name, the list of :ensure's values, and nil.")

(defconst use-package--keywords
  '(:disabled :load-path :requires :defines :functions :preface :if :when :unless :no-require :catch :after :custom
              :custom-face :bind :bind* :bind-keymap :bind-keymap* :interpreter :mode :magic :magic-fallback :hook
              :commands :autoload :init :defer :demand :load :config :diminish :delight :ensure :pin))

(defun use-package--parse (name arguments)
  "Return the ARGUMENTS for NAME as an alist of keywords with all their values."
  (let (clauses)
    (while arguments
      (let ((keyword (pop arguments)) values)
        (unless (memq keyword use-package--keywords) (error "use-package %s: Unrecognized keyword: %S" name keyword))
        (while (and arguments (not (keywordp (car arguments)))) (push (pop arguments) values))
        (setf (alist-get keyword clauses) (append (alist-get keyword clauses) (or (nreverse values) (list t))))))
    clauses))

(defun use-package--function-p (value)
  "Whether VALUE can stand for a function in a pair."
  (or (and value (symbolp value)) (memq (car-safe value) '(lambda function quote))))

(defun use-package--unquote (function)
  "Return FUNCTION without its quote."
  (if (memq (car-safe function) '(function quote)) (cadr function) function))

(defun use-package--pairs (values default)
  "Return VALUES as a flat list of (KEY . FUNCTION).  A key alone gets DEFAULT."
  (mapcan (lambda (value)
            (cond ((null value) nil)
                  ((atom value) (list (cons value default)))
                  ((use-package--function-p (cdr value))
                   (mapcar (lambda (key) (cons key (use-package--unquote (cdr value)))) (ensure-list (car value))))
                  (t (use-package--pairs value default))))
          values))

(defun use-package--bindings (values name)
  "Return VALUES as the flat arguments of `bind-keys'.  A key alone runs NAME."
  (let (flat)
    (while values
      (let ((value (pop values)))
        (cond ((memq value '(:continue :exit)) (push value flat))
              ((keywordp value) (push value flat) (push (pop values) flat))
              ((arrayp value) (push (cons value name) flat))
              ((and (arrayp (car-safe value)) (or (atom (cdr value)) (use-package--function-p (cdr value))))
               (push (cons (car value) (use-package--unquote (cdr value))) flat))
              ((listp value) (setq flat (nconc (nreverse (use-package--bindings value name)) flat)))
              (t (error "use-package %s: A binding is (KEY . COMMAND), not %S" name value)))))
    (nreverse flat)))

(defun use-package--after (condition form)
  "Return a form that runs FORM once CONDITION holds: a feature, or a list that may start with :all or :any."
  (cond ((null condition) form)
        ((atom condition) `(with-eval-after-load ',condition ,form))
        ((memq (car condition) '(:any :or))
         (let ((once (make-symbol "once")))
           `(let ((,once (use-package--once (lambda () ,form))))
              ,@(mapcar (lambda (each) (use-package--after each `(funcall ,once))) (cdr condition)))))
        ((keywordp (car condition)) (use-package--after (cdr condition) form))
        (t (use-package--after (car condition) (use-package--after (cdr condition) form)))))

(defun use-package--once (function)
  "Return a function that calls FUNCTION only the first time."
  (let (done) (lambda () (unless done (setq done t) (funcall function)))))

(defun use-package--warn (name part error)
  "Warn that PART of the set-up of NAME met ERROR."
  (display-warning 'use-package (format "%s/%s: %s" name part (error-message-string error)) :error))

(defun use-package-ensure-elpa (name values _state)
  "Install the packages that VALUES name, where t stands for NAME."
  (dolist (value values)
    (let ((package (if (eq value t) name (or (car-safe value) value))))
      (when (consp value) (use-package-pin-package package (plist-get (cdr value) :pin)))
      (when (and package (not (package-installed-p package)) (not (and (eq value t) (locate-library (symbol-name name)))))
        (condition-case error
            (progn (package-read-all-archive-contents)
                   (unless (assq package package-archive-contents) (package-refresh-contents))
                   (package-install package))
          (error (use-package--warn name :ensure error)))))))

(defun use-package-pin-package (package archive)
  "Let PACKAGE come only from ARCHIVE, a string or a symbol."
  (setf (alist-get package package-pinned-packages) (format "%s" archive)))

(defun use-package-autoload-keymap (keymap package override)
  "Load PACKAGE, bind the keys just typed to its KEYMAP, and type them again.  OVERRIDE is as for `bind-key*'."
  (require package)
  (unless (and (boundp keymap) (keymapp (symbol-value keymap)))
    (error "Package %s does not define the keymap %s" package keymap))
  (let ((keys (this-command-keys-vector)))
    (bind-key keys (symbol-value keymap) (if override 'override-global-map))
    (setq unread-command-events (append keys unread-command-events))))

(defun use-package--set-lighter (mode text)
  "Show TEXT, or nothing, for MODE in the mode line."
  (if-let ((entry (assq mode minor-mode-alist)))
      (setcdr entry (list (or text "")))
    (when text (add-hook (intern (format "%s-hook" mode)) (lambda () (when (eq major-mode mode) (setq mode-name text)))))))

(defun use-package--lighters (values mode)
  "Return the forms for the VALUES of :diminish or :delight.  MODE is the package's own."
  (let (forms)
    (while values
      (push (pcase (pop values)
              ('t `(use-package--set-lighter ',mode nil))
              ((or (and (pred stringp) text) `(quote ,text)) `(use-package--set-lighter ',mode ',text))
              ((and (pred symbolp) other) `(use-package--set-lighter ',other ,(and (stringp (car values)) (pop values))))
              (`(,other . ,(and (pred stringp) text)) `(use-package--set-lighter ',other ,text))
              (`(,(and (pred symbolp) other) ,(and (or 'nil (pred stringp) `(quote ,_)) text) . ,_)
               `(use-package--set-lighter ',other ,text))
              (several (macroexp-progn (use-package--lighters several mode))))
            forms))
    (nreverse forms)))

(defun use-package--triggers (name mode clauses)
  "Return (FUNCTIONS . FORMS): what the CLAUSES of NAME autoload, and the forms that hook it in.  MODE is its mode."
  (let (functions forms)
    (pcase-dolist (`(,keyword . ,values) (reverse clauses))
      (pcase keyword
        ((or :mode :interpreter :magic :magic-fallback)
         (dolist (pair (use-package--pairs values name))
           (push (cdr pair) functions)
           (push `(add-to-list ',(if (eq keyword :mode) 'auto-mode-alist
                                   (intern (format "%s-mode-alist" (substring (symbol-name keyword) 1))))
                               ',pair)
                 forms)))
        (:hook
         (dolist (pair (use-package--pairs values mode))
           (push (cdr pair) functions)
           (push `(add-hook ',(intern (concat (symbol-name (car pair)) use-package-hook-name-suffix)) #',(cdr pair)) forms)))
        ((or :bind :bind*)
         ;; A :map holds only within its own list.
         (dolist (value values)
           (let ((arguments (use-package--bindings (list value) name)))
             (dolist (section (bind-key--sections arguments))
               (dolist (binding (cdr section)) (push (cdr binding) functions)))
             (push `(,(if (eq keyword :bind) 'bind-keys 'bind-keys*) :package ,name ,@arguments) forms))))
        ((or :bind-keymap :bind-keymap*)
         (dolist (pair (use-package--bindings values name))
           (let ((override (eq keyword :bind-keymap*)))
             (push `(bind-key ,(car pair) (lambda () (interactive) (use-package-autoload-keymap ',(cdr pair) ',name ,override))
                              ,(and override 'override-global-map))
                   forms))))
        ((or :commands :autoload) (setq functions (append (flatten-tree values) functions)))))
    (cons (seq-filter (lambda (function) (and function (symbolp function))) (delete-dups functions)) (nreverse forms))))

(defun use-package--settings (clauses)
  "Return the forms for :custom and :custom-face among CLAUSES."
  (let ((entries (lambda (keyword)
                   (mapcan (lambda (value) (if (consp (car-safe value)) (copy-sequence value) (and value (list value))))
                           (alist-get keyword clauses)))))
    (append (mapcar (lambda (entry) `(customize-set-variable ',(car entry) ,(nth 1 entry) ,(nth 2 entry)))
                    (funcall entries :custom))
            (mapcar (lambda (entry) `(apply #'face-spec-set ,(list '\` entry))) (funcall entries :custom-face)))))

(defun use-package--body (name clauses)
  "Return the form that sets up NAME as its CLAUSES say, once their conditions hold."
  (let* ((all (lambda (keyword) (alist-get keyword clauses)))
         (one (lambda (keyword &optional default) (if (assq keyword clauses) (car (funcall all keyword)) default)))
         (mode (if (string-suffix-p "-mode" (symbol-name name)) name (intern (format "%s-mode" name))))
         (handler (funcall one :catch (not use-package-expand-minimally)))
         (guard (lambda (part forms)
                  (if (not (and handler forms)) (macroexp-progn forms)
                    `(condition-case-unless-debug use-package--error ,(macroexp-progn forms)
                       (error ,(if (eq handler t) `(use-package--warn ',name ,part use-package--error)
                                 `(funcall ,handler ,part use-package--error)))))))
         (triggers (use-package--triggers name mode clauses))
         (defer (funcall one :defer (or use-package-always-defer (car triggers) (cdr triggers))))
         (waits (and defer (not (funcall one :demand (and use-package-always-demand (not (assq :defer clauses)))))))
         (loads (not (funcall one :no-require)))
         (config (funcall guard :config
                          `(,@(and use-package-verbose `((message "Configuring package %s" ',name)))
                            ,@(funcall all :config)
                            ,@(use-package--lighters (append (funcall all :diminish) (funcall all :delight)) mode)))))
    (funcall guard :catch
             `(,@(use-package--settings clauses)
               ,@(mapcar (lambda (function)
                           `(unless (fboundp ',function)
                              (autoload ',function ,(symbol-name name) nil ,(not (memq function (flatten-tree (funcall all :autoload)))))))
                         (car triggers))
               ,(funcall guard :init (funcall all :init))
               ,@(and waits (numberp defer) `((run-with-idle-timer ,defer nil #'require ',name nil t)))
               ,(cond ((and waits loads) (and config `(with-eval-after-load ',name ,config)))
                      ((assq :load clauses)
                       `(progn ,@(mapcar (lambda (each) `(require ',each)) (flatten-tree (funcall all :load))) ,config))
                      (t `(progn ,(and loads `(require ',name)) ,config)))
               ,@(cdr triggers)))))

(defmacro use-package (name &rest arguments)
  "Set up the package NAME as the keywords among ARGUMENTS say.

:init FORMS, :config FORMS   run before and after it loads; :preface FORMS come first of all
:bind, :bind*, :bind-keymap  keys, as for `bind-keys'; these and the next two lines defer loading
:hook, :mode, :interpreter, :magic, :magic-fallback   a key or (KEY . FUNCTION), or several
:commands, :autoload         functions that load it
:defer, :demand, :no-require, :load   whether and what to load; :defer N loads when idle
:after FEATURES              wait for these; (:any ...) and (:all ...) nest
:if, :when, :unless, :requires, :disabled   conditions
:custom (OPTION VALUE), :custom-face (FACE SPEC), :diminish, :delight   settings
:ensure, :pin, :load-path    where it comes from
:catch                       nil to signal errors, or a function of the keyword and the error"
  (declare (indent defun))
  (unless (memq :disabled arguments)
    (let* ((name (if (stringp name) (intern name) name))
           (clauses (use-package--parse name arguments))
           (pin (car (alist-get :pin clauses (list use-package-always-pin))))
           (ensure (alist-get :ensure clauses (and use-package-always-ensure (not (assq :load-path clauses)) '(t)))))
      `(progn
         ,@(and pin `((use-package-pin-package ',name ',pin)))
         ,@(and (car ensure) `((funcall use-package-ensure-function ',name ',ensure nil)))
         ,@(mapcar (lambda (value)
                     `(dolist (folder (ensure-list ,(cond ((stringp (car-safe value)) `',value)
                                                          ((eq (car-safe value) 'lambda) `(funcall ,value))
                                                          (t value))))
                        (add-to-list 'load-path (expand-file-name folder user-emacs-directory))))
                   (alist-get :load-path clauses))
         ,@(alist-get :preface clauses)
         (when (and ,@(alist-get :if clauses) ,@(alist-get :when clauses) (not (or ,@(alist-get :unless clauses)))
                    ,@(mapcar (lambda (feature) `(featurep ',feature)) (flatten-tree (alist-get :requires clauses))))
           ,(use-package--after (alist-get :after clauses) (use-package--body name clauses)))))))

(provide 'use-package)
(provide 'use-package-ensure)
