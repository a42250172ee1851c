;;; easy-mmode.el --- Defining modes in Lisp  -*- lexical-binding: t -*-

(defun easy-mmode--symbol (mode suffix)
  "Return the symbol named by MODE and then SUFFIX."
  (intern (concat (symbol-name mode) suffix)))

(defun easy-mmode--split (body)
  "Split BODY into (KEYWORDS . FORMS)."
  (let (keywords)
    (while (keywordp (car body))
      (setq keywords (append keywords (list (pop body) (pop body)))))
    (cons keywords body)))

(defvar-local local-minor-modes nil
  "The minor modes, of those defined in Lisp, that are on in this buffer.")

(defvar global-minor-modes nil
  "The global minor modes, of those defined in Lisp, that are on.")

(defun easy-mmode--silent-p (keywords)
  "Return non-nil if KEYWORDS say that the mode is not a command."
  (and (plist-member keywords :interactive) (not (plist-get keywords :interactive))))

(defun easy-mmode--note (list mode on)
  "Make the variable LIST hold MODE if and only if it is ON."
  (set list (append (and on (list mode)) (remq mode (symbol-value list)))))

(defun easy-mmode--wanted-p (modes)
  "Return non-nil if MODES picks this buffer.  It is t, or a list of modes, (not MODES...) and t; the first to fit decides."
  (eq t (seq-some (lambda (entry)
                    (pcase entry
                      ('t t)
                      (`(not . ,others) (and (apply #'derived-mode-p others) 'no))
                      (_ (and (derived-mode-p entry) t))))
                  (ensure-list modes))))

(defun easy-mmode-define-keymap (bindings &optional name map _arguments)
  "Return MAP, or a new keymap called NAME, with BINDINGS, each (KEY . COMMAND)."
  (let ((map (or map (make-sparse-keymap name))))
    (dolist (binding bindings map)
      (define-key map (car binding) (cdr binding)))))

(defun add-minor-mode (variable lighter &optional keymap _after _function)
  "Register the minor mode of VARIABLE, with its LIGHTER and KEYMAP."
  (add-to-list 'minor-mode-list variable)
  (when lighter (setf (alist-get variable minor-mode-alist) (list lighter)))
  (when keymap (setf (alist-get variable minor-mode-map-alist) keymap)))

(defmacro define-minor-mode (mode documentation &rest body)
  "Define the minor mode MODE, with DOCUMENTATION.  BODY runs whenever it is turned on or off.
BODY may start with :init-value, :lighter, :keymap, :global, :variable, :after-hook and :interactive."
  (declare (indent 1) (doc-string 2))
  (let (positional)
    (dolist (keyword '(:init-value :lighter :keymap))
      (when (and body (not (keywordp (car body))))
        (setq positional (append positional (list keyword (pop body))))))
    (pcase-let* ((`(,keywords . ,forms) (easy-mmode--split (append positional body)))
                 (variable (plist-get keywords :variable))
                 (global (plist-get keywords :global))
                 (keymap (plist-get keywords :keymap))
                 (map (easy-mmode--symbol mode "-map"))
                 (accessors (and (consp variable) (or (functionp (cdr variable)) (atom (cdr variable)))))
                 (place (cond (accessors (car variable))
                              (variable)
                              (global `(default-value ',mode))
                              (t mode)))
                 (argument (make-symbol "arg"))
                 (state `(if (eq ,argument 'toggle)
                             (not ,place)
                           (not (and (numberp ,argument) (< ,argument 1))))))
      `(progn
         ,(unless variable
            `(,(if global 'defvar 'defvar-local) ,mode ,(plist-get keywords :init-value)
              ,(format "Non-nil while `%s' is on." mode)))
         (defvar ,(easy-mmode--symbol mode "-hook") nil ,(format "Functions that `%s' runs last." mode))
         ,(unless (symbolp keymap)
            `(defvar ,map (let ((keys ,keymap)) (if (keymapp keys) keys (easy-mmode-define-keymap keys)))))
         (add-minor-mode ',(if (symbolp place) place mode) ',(plist-get keywords :lighter)
                         ,(if (and keymap (symbolp keymap)) keymap `(bound-and-true-p ,map)))
         (defun ,mode (&optional ,argument)
           ,(or documentation (format "Turn `%s' on or off." mode))
           ,@(unless (easy-mmode--silent-p keywords)
               '((interactive (list (if current-prefix-arg (prefix-numeric-value current-prefix-arg) 'toggle)))))
           ,(cond (accessors `(funcall #',(cdr variable) ,state))
                  (t `(setf ,place ,state)))
           (easy-mmode--note ',(if global 'global-minor-modes 'local-minor-modes) ',mode ,place)
           ,@forms
           (run-hooks ',(easy-mmode--symbol mode "-hook")
                      (if ,place ',(easy-mmode--symbol mode "-on-hook") ',(easy-mmode--symbol mode "-off-hook")))
           (internal--announce-minor-mode ',mode ,place ,global)
           ,(plist-get keywords :after-hook)
           ,place)))))

(defmacro define-globalized-minor-mode (global-mode mode turn-on &rest body)
  "Define GLOBAL-MODE, which calls TURN-ON in every buffer to turn MODE on there.
BODY is as for `define-minor-mode', and :predicate may list the major modes to act in."
  (declare (indent 1))
  (let ((parts (easy-mmode--split body))
        (modes (intern (format "%s-modes" (string-remove-suffix "-mode" (symbol-name global-mode)))))
        (enable (easy-mmode--symbol global-mode "-enable-in-buffer")))
    `(progn
       ,(and (plist-member (car parts) :predicate)
             `(defvar ,modes ,(plist-get (car parts) :predicate) ,(format "The major modes that `%s' acts in." global-mode)))
       (defun ,enable ()
         (when ,(or (not (plist-member (car parts) :predicate)) `(easy-mmode--wanted-p ,modes))
           (funcall #',turn-on)))
       (define-minor-mode ,global-mode ,(format "Turn `%s' on or off in every buffer." mode)
         :global t ,@(car parts)
         (funcall (if ,global-mode #'add-hook #'remove-hook) 'after-change-major-mode-hook #',enable)
         (dolist (buffer (buffer-list))
           (with-current-buffer buffer
             (cond (,global-mode (,enable))
                   ((bound-and-true-p ,mode) (,mode -1)))))
         ,@(cdr parts)))))

(defun derived-mode--inherit (map table)
  "Use the keymap MAP and the syntax table TABLE, making the parent mode's their parents."
  (unless (or (keymap-parent map) (eq map (current-local-map)))
    (set-keymap-parent map (current-local-map)))
  (use-local-map map)
  (when table
    (when (and (memq (char-table-parent table) (list nil (standard-syntax-table)))
               (not (eq table (syntax-table))))
      (set-char-table-parent table (syntax-table)))
    (set-syntax-table table)))

(defmacro define-derived-mode (mode parent name &rest body)
  "Define the major mode MODE, which builds on PARENT and shows as NAME.
BODY runs after PARENT.  It may start with a documentation string, and then
:syntax-table, :abbrev-table, :after-hook and :interactive."
  (declare (indent 3) (doc-string 4))
  (pcase-let* ((documentation (if (stringp (car body)) (pop body) (format "Use the major mode `%s'." mode)))
               (`(,keywords . ,forms) (easy-mmode--split body))
               (parent (and (not (eq parent 'fundamental-mode)) parent))
               (map (easy-mmode--symbol mode "-map"))
               (hook (easy-mmode--symbol mode "-hook"))
               (own-syntax (not (plist-member keywords :syntax-table)))
               (own-abbrevs (not (plist-member keywords :abbrev-table)))
               (syntax (if own-syntax (easy-mmode--symbol mode "-syntax-table") (plist-get keywords :syntax-table)))
               (abbrevs (if own-abbrevs (easy-mmode--symbol mode "-abbrev-table") (plist-get keywords :abbrev-table))))
    `(progn
       (defvar ,hook nil ,(format "Functions that `%s' runs last." mode))
       (defvar ,map (make-sparse-keymap) ,(format "The keys of `%s'." mode))
       ,(and own-syntax `(defvar ,syntax (make-syntax-table)))
       ,(and own-abbrevs `(progn (defvar ,abbrevs nil) (define-abbrev-table ',abbrevs nil)))
       (put ',mode 'derived-mode-parent ',parent)
       (defun ,mode ()
         ,documentation
         ,@(unless (easy-mmode--silent-p keywords) '((interactive)))
         (delay-mode-hooks
           (,(or parent 'kill-all-local-variables))
           (setq major-mode ',mode mode-name ,name)
           (derived-mode--inherit ,map ,syntax)
           ,(and abbrevs `(setq local-abbrev-table ,abbrevs))
           ,@forms)
         (run-mode-hooks ',hook)
         ,(plist-get keywords :after-hook)))))

(defalias 'define-global-minor-mode 'define-globalized-minor-mode)

(provide 'easy-mmode)
