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

(defun easy-mmode-define-keymap (bindings &optional name map options)
  "Return MAP, or a new keymap called NAME, with BINDINGS, each (KEY . COMMAND) or ((KEYS...) . COMMAND).
OPTIONS are :name, :dense for a full keymap, :inherit for its parents, and :suppress, which may be `nodigits'."
  (when options (cl--check-keys options '(:name :dense :inherit :suppress :group)))
  (let ((map (or map (funcall (if (plist-get options :dense) #'make-keymap #'make-sparse-keymap)
                              (or (plist-get options :name) name))))
        (parents (plist-get options :inherit)))
    (when (plist-get options :suppress) (suppress-keymap map (eq (plist-get options :suppress) 'nodigits)))
    (dolist (binding bindings)
      (dolist (key (ensure-list (car binding))) (define-key map key (cdr binding))))
    (when parents (set-keymap-parent map (if (keymapp parents) parents (make-composed-keymap parents))))
    map))

(defun easy-mmode--register (list mode value after)
  "Give MODE the VALUE in the alist that the variable LIST holds.  A new entry follows that of AFTER, or comes first."
  (let* ((entries (symbol-value list))
         (before (and after (memq (assq after entries) entries))))
    (cond ((assq mode entries) (setcdr (assq mode entries) value))
          (before (setcdr before (cons (cons mode value) (cdr before))))
          (t (set list (cons (cons mode value) entries))))))

(defun easy-mmode--option-keywords (keywords)
  "Return those of a global minor mode's KEYWORDS that are for `defcustom'."
  (let (others)
    (while keywords
      (when (memq (car keywords) '(:group :require :type :set :get :initialize :set-after :safe :risky :link :load
                                   :tag :version :package-version))
        (setq others (append others (list (car keywords) (cadr keywords)))))
      (setq keywords (cddr keywords)))
    others))

(defun add-minor-mode (variable lighter &optional keymap after function)
  "Register the minor mode of VARIABLE, with its LIGHTER and KEYMAP, which follow those of the mode AFTER.
FUNCTION turns it on and off, if that is not VARIABLE's own function."
  (add-to-list 'minor-mode-list variable)
  (when (and function (not (eq function variable))) (put variable :minor-mode-function function))
  (when lighter (easy-mmode--register 'minor-mode-alist variable (list lighter) after))
  (when keymap (easy-mmode--register 'minor-mode-map-alist variable keymap after)))

(defmacro define-minor-mode (mode documentation &rest body)
  "Define the minor mode MODE, with DOCUMENTATION.  BODY runs whenever it is turned on or off.
BODY may start with :init-value, :lighter, :keymap, :global, :variable, :after-hook, :interactive
and :extra-args; for a global mode, also the keywords of `defcustom'."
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
                 (option-keywords (and global (not variable) (easy-mmode--option-keywords keywords)))
                 (argument (make-symbol "arg"))
                 (state `(if (eq ,argument 'toggle)
                             (not ,place)
                           (not (and (numberp ,argument) (< ,argument 1))))))
      `(progn
         ,(unless variable
            `(,(cond (option-keywords 'defcustom) (global 'defvar) (t 'defvar-local))
              ,mode ,(plist-get keywords :init-value) ,(format "Non-nil while `%s' is on." mode)
              ,@(and option-keywords
                     `(:type 'boolean :set #'custom-set-minor-mode ,@option-keywords
                             :initialize #'custom-initialize-default))))
         ,(and (consp (plist-get keywords :interactive))
               `(put ',mode 'command-modes ',(plist-get keywords :interactive)))
         (defvar ,(easy-mmode--symbol mode "-hook") nil ,(format "Functions that `%s' runs last." mode))
         ,(unless (symbolp keymap)
            `(defvar ,map (let ((keys ,keymap)) (if (keymapp keys) keys (easy-mmode-define-keymap keys)))))
         (add-minor-mode ',(if (symbolp place) place mode) ',(plist-get keywords :lighter)
                         ,(if (and keymap (symbolp keymap)) keymap `(bound-and-true-p ,map)))
         (defun ,mode (&optional ,argument ,@(plist-get keywords :extra-args))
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
        (enable (easy-mmode--symbol global-mode "-enable-in-buffer"))
        (waiting (easy-mmode--symbol global-mode "-buffers"))
        (note (easy-mmode--symbol global-mode "-cmhh"))
        (check (easy-mmode--symbol global-mode "-check-buffers")))
    `(progn
       ,(and (plist-member (car parts) :predicate)
             `(defvar ,modes ,(plist-get (car parts) :predicate) ,(format "The major modes that `%s' acts in." global-mode)))
       (defun ,enable ()
         (when ,(or (not (plist-member (car parts) :predicate)) `(easy-mmode--wanted-p ,modes))
           (funcall #',turn-on)))
       (defvar ,waiting nil "The buffers whose major mode has changed during this command.")
       (defun ,note ()
         (unless (memq (current-buffer) ,waiting) (push (current-buffer) ,waiting))
         (add-hook 'post-command-hook #',check))
       (defun ,check ()
         (remove-hook 'post-command-hook #',check)
         (setq ,waiting nil))
       (define-minor-mode ,global-mode ,(format "Turn `%s' on or off in every buffer." mode)
         :global t ,@(car parts)
         (funcall (if ,global-mode #'add-hook #'remove-hook) 'after-change-major-mode-hook #',enable)
         (funcall (if ,global-mode #'add-hook #'remove-hook) 'change-major-mode-hook #',note)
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

(defun derived-mode--inherit-class (mode parent)
  "Give MODE the `mode-class' of PARENT, if that has one."
  (when (get parent 'mode-class) (put mode 'mode-class (get parent 'mode-class))))

(defun derived-mode--inherit-abbrevs (table)
  "Make the parent mode's abbrev table the parent of TABLE, unless that has parents."
  (unless (or (abbrev-table-get table :parents) (memq local-abbrev-table (list nil table)))
    (abbrev-table-put table :parents (list local-abbrev-table))))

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
       ,(and (plist-get keywords :group) `(put ',mode 'custom-mode-group ,(plist-get keywords :group)))
       (defun ,mode ()
         ,documentation
         ,@(unless (easy-mmode--silent-p keywords) '((interactive)))
         (delay-mode-hooks
           (,(or parent 'kill-all-local-variables))
           (setq major-mode ',mode mode-name ,name)
           (derived-mode--inherit ,map ,syntax)
           ,(and parent `(derived-mode--inherit-class ',mode ',parent))
           ,(and parent own-abbrevs `(derived-mode--inherit-abbrevs ,abbrevs))
           ,(and abbrevs `(setq local-abbrev-table ,abbrevs))
           ,@forms)
         ,(and (plist-get keywords :after-hook)
               `(push (lambda () ,(plist-get keywords :after-hook)) delayed-after-hook-functions))
         (run-mode-hooks ',hook)))))

(defalias 'define-global-minor-mode 'define-globalized-minor-mode)
(defalias 'easy-mmode-define-global-mode 'define-globalized-minor-mode)
(defalias 'easy-mmode-define-minor-mode 'define-minor-mode)

(defun derived-mode-hook-name (mode)
  "Return the name of the hook of MODE."
  (easy-mmode--symbol mode "-hook"))

(defun derived-mode-map-name (mode)
  "Return the name of the keymap of MODE."
  (easy-mmode--symbol mode "-map"))

(defun derived-mode-syntax-table-name (mode)
  "Return the name of the syntax table of MODE."
  (easy-mmode--symbol mode "-syntax-table"))

(defun derived-mode-abbrev-table-name (mode)
  "Return the name of the abbrev table of MODE."
  (easy-mmode--symbol mode "-abbrev-table"))

(defmacro easy-mmode-defmap (name bindings documentation &rest options)
  "Define NAME, with DOCUMENTATION, as the keymap that `easy-mmode-define-keymap' makes of BINDINGS and OPTIONS."
  (declare (indent 1) (doc-string 3))
  `(defconst ,name (easy-mmode-define-keymap ,bindings nil (bound-and-true-p ,name) (list ,@options)) ,documentation))

(defun easy-mmode-define-syntax (entries options)
  "Return a syntax table with ENTRIES, each (CHARACTERS . DESCRIPTOR).  OPTIONS are :copy and :inherit, with a table."
  (let ((table (make-syntax-table (plist-get options :copy)))
        (parent (plist-get options :inherit)))
    (pcase-dolist (`(,characters . ,descriptor) entries)
      (seq-doseq (character (if (sequencep characters) characters (list characters)))
        (modify-syntax-entry character descriptor table)))
    (when parent (set-char-table-parent table (if (symbolp parent) (symbol-value parent) parent)))
    table))

(defmacro easy-mmode-defsyntax (name entries documentation &rest options)
  "Define NAME, with DOCUMENTATION, as the table that `easy-mmode-define-syntax' makes of ENTRIES and OPTIONS."
  (declare (indent 1) (doc-string 3))
  `(defconst ,name (easy-mmode-define-syntax ,entries (list ,@options)) ,documentation))

(defun easy-mmode--navigate (regexp name count narrow)
  "Move to the COUNTth next match of REGEXP, which starts a NAME.  In a narrowed buffer, call NARROW there."
  (let ((narrowed (and narrow (buffer-narrowed-p))))
    (when narrowed (widen))
    (unwind-protect
        (cond ((< count 0) (or (re-search-backward regexp nil t (- count)) (user-error "No previous %s" name)))
              ((re-search-forward regexp nil t (if (looking-at regexp) (1+ count) count)) (goto-char (match-beginning 0)))
              (t (user-error "No next %s" name)))
      (when narrowed (funcall narrow)))))

(defmacro easy-mmode-define-navigation (base regexp &optional name end narrow &rest body)
  "Define the commands BASE-next and BASE-prev, which move between matches of REGEXP and then evaluate BODY.
NAME is what a match starts.  The function END moves to the end of one: BASE-next does so from the last.
The function NARROW narrows to one, and is used if the buffer was narrowed."
  (declare (indent 5))
  (let ((name (or name (symbol-name base)))
        (next (easy-mmode--symbol base "-next")))
    `(progn
       (defun ,next (&optional count)
         ,(format "Go to the next %s, COUNT times." name)
         (interactive "p")
         (setq count (or count 1))
         (if (and ',end (> count 0) (not (and ',narrow (buffer-narrowed-p))) (looking-at ,regexp)
                  (not (save-excursion (re-search-forward ,regexp nil t (1+ count)))))
             (funcall ',end)
           (easy-mmode--navigate ,regexp ,name count ',narrow))
         ,@body)
       (defun ,(easy-mmode--symbol base "-prev") (&optional count)
         ,(format "Go to the previous %s, COUNT times." name)
         (interactive "p")
         (,next (- (or count 1)))))))

(provide 'easy-mmode)
(provide 'derived)
