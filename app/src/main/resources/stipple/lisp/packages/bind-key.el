;;; bind-key.el --- Personal key bindings  -*- lexical-binding: t -*-

(defvar personal-keybindings nil
  "The bindings made by `bind-key', each as ((KEY . MAP) COMMAND PREVIOUS).")

(defvar override-global-map (make-sparse-keymap)
  "The keymap of `bind-key*', which comes before those of all modes.")

(define-minor-mode override-global-mode
  "Let the bindings of `bind-key*' override those of all modes."
  :global t :init-value t)

(add-to-list 'emulation-mode-map-alists `((override-global-mode . ,override-global-map)))

(defun bind-key--bind (key command map map-name filter)
  "Bind KEY to COMMAND in MAP, which is called MAP-NAME, and note that.  FILTER is a menu item's filter, or nil."
  (let* ((events (if (stringp key) (kbd key) key))
         (keymap (cond ((null map) global-map) ((symbolp map) (symbol-value map)) (t map)))
         (previous (lookup-key keymap events))
         (place (cons (key-description events) (if (symbolp map) map map-name))))
    (define-key keymap events (if filter `(menu-item "" nil :filter ,filter) command))
    (setq personal-keybindings (assoc-delete-all place personal-keybindings))
    (when command (push (list place command (unless (numberp previous) previous)) personal-keybindings))
    command))

(defmacro bind-key (key command &optional keymap predicate)
  "Bind KEY, a vector or a string for `kbd', to COMMAND in KEYMAP or globally.
With the form PREDICATE, the binding holds only while that is non-nil."
  `(bind-key--bind ,key ,command ,keymap ',keymap ,(and predicate `(lambda (&optional _) (and ,predicate ,command)))))

(defmacro unbind-key (key &optional keymap)
  "Remove the binding of KEY in KEYMAP or globally."
  `(bind-key ,key nil ,keymap))

(defmacro bind-key* (key command &optional predicate)
  "As `bind-key' with KEY, COMMAND and PREDICATE, but no mode can override it."
  `(bind-key ,key ,command override-global-map ,predicate))

(defun bind-key--sections (arguments)
  "Split the ARGUMENTS of `bind-keys' into a list of (OPTIONS . BINDINGS)."
  (let (sections inherited)
    (while arguments
      (let (options bindings)
        (while (keywordp (car arguments))
          (unless (memq (car arguments) '(:map :package :filter :prefix :prefix-map :prefix-docstring :menu-name
                                               :repeat-map :repeat-docstring :continue :exit))
            (error "Unknown keyword for bind-keys: %s" (car arguments)))
          (let ((keyword (pop arguments)))
            (setq options (plist-put options keyword (or (memq keyword '(:continue :exit)) (pop arguments))))))
        (while (and arguments (not (keywordp (car arguments))))
          (unless (consp (car arguments)) (error "A binding is (KEY . COMMAND), not %S" (car arguments)))
          (push (pop arguments) bindings))
        (when (or (plist-get options :map) (plist-get options :repeat-map))
          (setq inherited (list :package (plist-get inherited :package))))
        (setq options (append options inherited)
              inherited (mapcan (lambda (key) (list key (plist-get options key))) '(:package :map :repeat-map)))
        (push (cons options (nreverse bindings)) sections)))
    (nreverse sections)))

(defun bind-key--section-forms (options bindings)
  "Return the forms that make BINDINGS as the plist OPTIONS says."
  (let* ((prefix (plist-get options :prefix))
         (repeat (plist-get options :repeat-map))
         (own (or (plist-get options :prefix-map) repeat))
         (filter (plist-get options :filter))
         (package (plist-get options :package))
         (maps (or (ensure-list (plist-get options :map)) '(nil)))
         (bind (lambda (map bindings)
                 (let ((form (macroexp-progn
                              (mapcar (lambda (binding) `(bind-key ,(car binding) ',(cdr binding) ,map ,filter)) bindings))))
                   (if (and map package)
                       `(if (boundp ',map) ,form (with-eval-after-load ',package ,form))
                     form)))))
    (unless (eq (not prefix) (not (plist-get options :prefix-map)))
      (error "Both :prefix and :prefix-map must be given"))
    (if (not own)
        (mapcar (lambda (map) (funcall bind map bindings)) maps)
      `((defvar ,own (make-sparse-keymap ,(plist-get options :menu-name))
          ,(or (plist-get options :prefix-docstring) (plist-get options :repeat-docstring) ""))
        ,(funcall bind own bindings)
        ,@(cond (prefix `((fset ',own ,own) ,@(mapcar (lambda (map) (funcall bind map (list (cons prefix own)))) maps)))
                ((not (plist-get options :exit))
                 (mapcar (lambda (binding) `(put ',(cdr binding) 'repeat-map ',repeat)) bindings)))))))

(defmacro bind-keys (&rest arguments)
  "Make the bindings among ARGUMENTS, each (KEY . COMMAND).
Keywords before them say where: :map MAP or MAPS, :prefix KEY with :prefix-map NAME,
:filter FORM, :repeat-map NAME with :continue and :exit, and :package FEATURE for a map
that only exists after loading that."
  (macroexp-progn (mapcan (lambda (section) (bind-key--section-forms (car section) (cdr section)))
                          (bind-key--sections arguments))))

(defmacro bind-keys* (&rest arguments)
  "As `bind-keys' with ARGUMENTS, but no mode can override the bindings."
  `(bind-keys :map override-global-map ,@arguments))

(defun describe-personal-keybindings ()
  "List the bindings made by `bind-key', and what they replaced."
  (interactive)
  (with-help-window "*Personal Keybindings*"
    (pcase-dolist (`((,key . ,map) ,command ,previous) (reverse personal-keybindings))
      (princ (format "%-18s %-30s %s%s\n" key (if (symbolp command) command "(anonymous)") (or map "global-map")
                     (if (and previous (symbolp previous)) (format ", was %s" previous) ""))))))

(provide 'bind-key)
