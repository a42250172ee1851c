;;; wid-composites.el --- Widgets that are made of others  -*- lexical-binding: t -*-

(defun widget--matching-type (widget value)
  "Return the first of WIDGET's :args that matches VALUE."
  (seq-find (lambda (type) (widget-apply type :match value)) (widget-get widget :args)))

(defun widget--create-matched (parent type matched)
  "Insert a part of PARENT of TYPE, for the list of elements that it MATCHED."
  (widget-put (setq type (copy-sequence type)) :spliced matched)
  (widget-create-child-value parent type (if (widget-get type :inline) matched (car matched))))

(defun widget--children-values (widget)
  "Return the list that the children of WIDGET make."
  (if (widget-get widget :from)
      (seq-mapcat (lambda (child) (widget-apply child :value-inline)) (widget-get widget :children))
    (widget-get widget :value)))

(defun widget--match-whole (widget value)
  "Return t if WIDGET matches all the elements of VALUE."
  (let ((match (and (proper-list-p value) (widget-apply widget :match-inline value))))
    (and match (null (cdr match)))))

(defun widget--insert-entry (widget parts)
  "Insert an entry of WIDGET by its :entry-format.  PARTS maps each escape to a function that inserts it."
  (widget--indent widget)
  (let ((characters (string-to-list (widget-get widget :entry-format))))
    (while characters
      (let ((character (pop characters)))
        (if (and (eq character ?%) (not (eq (setq character (pop characters)) ?%)))
            (funcall (or (alist-get character parts) (error "Unknown escape `%c'" character)))
          (widget-insert character))))))

(defun widget--add (widget property part)
  "Add PART to the end of the list in PROPERTY of WIDGET, and return PART."
  (widget-put widget property (append (widget-get widget property) (list part)))
  part)

(define-widget 'widget--composite 'default "A widget whose :args are the types of its parts."
  :convert-widget #'widget-types-convert-widget :copy #'widget-types-copy :format "%v"
  :value-get #'widget--children-values :validate #'widget-children-validate :match #'widget--match-whole)

;;; Groups

(defun widget-group-match-inline (widget values)
  "Return (MATCHED . REST) if the :args of WIDGET, in turn, match the start of VALUES."
  (let (matched)
    (and (seq-every-p (lambda (type)
                        (when-let ((match (widget-match-inline type values)))
                          (setq matched (append matched (car match)) values (cdr match))
                          t))
                      (widget-get widget :args))
         (cons matched values))))

(defun widget-group-match (widget value)
  "Return t if the :args of WIDGET match all the elements of VALUE."
  (widget--match-whole widget value))

(defun widget-group-value-create (widget)
  "Insert a part of WIDGET for each of its :args."
  (let ((values (widget-get widget :value)))
    (dolist (type (widget-get widget :args))
      (let ((match (widget-match-inline type values)))
        (setq values (cdr match))
        (unless (equal (widget-get type :format) "") (widget--indent widget))
        (widget--add widget :children
                     (if match (widget--create-matched widget type (car match))
                       (widget-create-child-value widget type (widget-default-get type))))))))

(define-widget 'group 'widget--composite "Widgets in a row, whose values make a list."
  :format ":\n%v" :value-create #'widget-group-value-create :match-inline #'widget-group-match-inline
  :default-get (lambda (widget)
                 (seq-mapcat (lambda (type)
                               (if (widget-get type :inline) (widget-default-get type) (list (widget-default-get type))))
                             (widget-get widget :args))))

;;; One of several

(defun widget--choice-convert (widget)
  "Note whether one of the choices of WIDGET is spliced into a list, and return WIDGET."
  (when (seq-some (lambda (type) (widget-get (widget-convert type) :inline)) (widget-get widget :args))
    (widget-put widget :inline-bubbles t))
  widget)

(defun widget-choice-value-create (widget)
  "Insert the choice of WIDGET that fits its value."
  (let* ((value (widget-get widget :value))
         (picked (widget-get widget :explicit-choice))
         (spliced (and (not picked) (widget-get widget :inline-bubbles) (widget-get widget :spliced)))
         (type (cond (picked)
                     (spliced (seq-find (lambda (type) (widget-match-inline type spliced)) (widget-get widget :args)))
                     (t (widget--matching-type widget value)))))
    (widget-put widget :explicit-choice nil)
    (widget-put widget :spliced nil)
    (widget-put widget :choice type)
    (widget--add widget :children
                 (cond ((not type) (widget-create-child-and-convert widget (widget-get widget :void) :value value))
                       (spliced (widget--create-matched widget type spliced))
                       (t (widget-create-child-value widget type value))))))

(defun widget--choose-type (widget title event)
  "Ask under TITLE for one of WIDGET's :args, at the mouse's EVENT."
  (let (items)
    (dolist (type (widget-get widget :args))
      (let ((label (widget-apply type :menu-tag-get)))
        (push (cons (if (assoc label items) (format "%s <%d>" label (1+ (length items))) label) type) items)))
    (widget-choose title (nreverse items) event)))

(defun widget-choice-action (widget &optional event)
  "Ask for one of the choices of WIDGET, at the mouse's EVENT, and show it."
  (when-let ((type (widget--choose-type widget (or (widget-get widget :tag) "Choose") event)))
    (let ((value (and (not (widget-apply widget :validate)) (list (widget-value widget)))))
      (widget-put widget :explicit-choice type)
      (widget-value-set widget (if (and value (not (eq (car type) 'other)) (widget-apply type :match (car value)))
                                   (car value)
                                 (widget-default-get type))))
    (widget-setup)
    (widget-apply widget :notify widget event)
    (run-hook-with-args 'widget-edit-functions widget)))

(define-widget 'widget--alternatives 'widget--composite "A widget with the value of one of its :args."
  :match (lambda (widget value) (and (widget--matching-type widget value) t))
  :match-inline (lambda (widget values)
                  (seq-some (lambda (type) (widget-match-inline type values)) (widget-get widget :args)))
  :default-get (lambda (widget) (and (widget-get widget :args) (widget-default-get (car (widget-get widget :args)))))
  :prompt-value (lambda (widget prompt _value _unbound)
                  (let ((type (or (widget--choose-type widget (string-remove-suffix ": " prompt) nil) (keyboard-quit))))
                    (widget-apply type :prompt-value prompt nil t))))

(define-widget 'menu-choice 'widget--alternatives "A menu of widgets, of which one is shown."
  :convert-widget #'widget--choice-convert :format "%[%t%]: %v" :tag "choice" :void '(item :format "invalid (%t)\n")
  :value-create #'widget-choice-value-create :value-get #'widget-child-value-get
  :value-inline (lambda (widget)
                  (if (widget-get widget :inline) (widget-value widget) (widget-child-value-inline widget)))
  :action #'widget-choice-action
  :validate (lambda (widget)
              (if (widget-get widget :choice) (widget-child-validate widget)
                (widget--invalid widget "Make a choice"))))

(defun widget--add-ticked (widget type kind matched)
  "Insert an entry of WIDGET with a button of KIND and a part of TYPE.  MATCHED is (ELEMENTS) if it is on."
  (let (button child)
    (widget--insert-entry
     widget
     `((?b . ,(lambda () (setq button (apply #'widget-create-child-and-convert widget kind :value (and matched t)
                                             (or (widget-get type :sibling-args) (widget-get widget :button-args))))))
       (?v . ,(lambda () (setq child (if matched (widget--create-matched widget type (car matched))
                                       (widget-create-child-value widget type (widget-default-get type))))))))
    (widget-put child :button (widget--add widget :buttons button))
    (widget--add widget :children child)))

(defun widget--ticked (widget)
  "Return the children of WIDGET whose buttons are on."
  (seq-filter (lambda (child) (widget-value (widget-get child :button))) (widget-get widget :children)))

(defun widget--validate-ticked (widget)
  "Return the first child of WIDGET that is on and not valid."
  (seq-some (lambda (child) (widget-apply child :validate)) (widget--ticked widget)))

(defun widget--radio-press (button &optional event)
  "Turn BUTTON on and its neighbours off, by EVENT."
  (let ((widget (widget-get button :parent)))
    (dolist (each (widget-get widget :buttons)) (widget-value-set each (eq each button)))
    (widget-apply widget :notify button event)))

(defun widget--add-radio (widget type value)
  "Insert the choice TYPE of WIDGET.  It is on if it is the first to match VALUE."
  (widget--add-ticked widget type '(radio-button :action widget--radio-press)
                      (and (not (widget--ticked widget)) (widget-apply type :match value)
                           (list (if (widget-get type :inline) value (list value))))))

(define-widget 'radio-button-choice 'widget--alternatives "Widgets with a button each, of which one is on."
  :entry-format "%b %v" :extra-offset 4
  :value-create (lambda (widget)
                  (dolist (type (widget-get widget :args)) (widget--add-radio widget type (widget-get widget :value))))
  :value-get (lambda (widget) (when-let ((chosen (car (widget--ticked widget)))) (widget-value chosen)))
  :validate (lambda (widget)
              (if (widget--ticked widget) (widget--validate-ticked widget)
                (widget--invalid widget "You must push one of the buttons"))))

;;; Some of several

(defun widget--checklist-matches (widget values)
  "Return (FOUND . REST) for the start of VALUES.  FOUND has (TYPE ELEMENTS) for each of WIDGET's :args that matches."
  (let ((types (widget-get widget :args)) found skipped done)
    (while (and values (not done))
      (let* (match (type (seq-find (lambda (type) (car (setq match (widget-match-inline type values)))) types)))
        (cond (type (push (list type (car match)) found)
                    (setq values (cdr match) types (remq type types)))
              ((widget-get widget :greedy) (push (pop values) skipped))
              (t (setq done t)))))
    (cons (nreverse found) (append (nreverse skipped) values))))

(define-widget 'checklist 'widget--composite "Widgets with a box each.  Those that are ticked make a list."
  :entry-format "%b %v" :extra-offset 4 :validate #'widget--validate-ticked
  :value-create (lambda (widget)
                  (let ((found (car (widget--checklist-matches widget (widget-get widget :value)))))
                    (dolist (type (widget-get widget :args))
                      (widget--add-ticked widget type 'checkbox (cdr (assq type found))))))
  :value-get (lambda (widget) (seq-mapcat (lambda (child) (widget-apply child :value-inline)) (widget--ticked widget)))
  :match-inline (lambda (widget values)
                  (let ((matches (widget--checklist-matches widget values)))
                    (cons (seq-mapcat #'cadr (car matches)) (cdr matches)))))

;;; Any number of one

(defun widget--list-entries (widget values)
  "Return (ENTRIES . REST), with the elements of each entry of WIDGET at the start of VALUES."
  (let (entries match)
    (while (and values (car (setq match (widget-match-inline (car (widget-get widget :args)) values))))
      (push (car match) entries)
      (setq values (cdr match)))
    (cons (nreverse entries) values)))

(defun widget--add-list-entry (widget matched before)
  "Insert at point an entry of WIDGET for the elements MATCHED, if any.  It comes before the child BEFORE, or last."
  (let* ((type (car (widget-get widget :args))) (start (point)) buttons child
         (button (lambda (kind arguments)
                   (lambda () (push (apply #'widget-create-child-and-convert widget kind (widget-get widget arguments))
                                    buttons))))
         (later (memq before (widget-get widget :children))))
    (widget--insert-entry
     widget
     `((?i . ,(funcall button 'insert-button :insert-button-args))
       (?d . ,(funcall button 'delete-button :delete-button-args))
       (?v . ,(lambda () (setq child (if matched (widget--create-matched widget type matched)
                                       (widget-create-child-value widget type (widget-default-get type))))))))
    (dolist (each buttons) (widget-put (widget--add widget :buttons each) :widget child))
    (widget-put child :entry-from (copy-marker start t))
    (widget-put child :entry-to (point-marker))
    (when (< start (or (widget-get widget :from) 0)) (set-marker (widget-get widget :from) start))
    (widget-put widget :children (append (butlast (widget-get widget :children) (length later)) (list child) later))))

(defun widget-editable-list-value-create (widget)
  "Insert the entries of WIDGET, and the button that adds one at the end."
  (widget-put widget :from nil)
  (widget-put widget :to nil)
  (dolist (matched (car (widget--list-entries widget (widget-get widget :value))))
    (widget--add-list-entry widget matched nil))
  (widget-put widget :entries-end (point-marker)))

(defun widget--list-format (widget escape)
  "Insert what ESCAPE stands for in the :format of the editable list WIDGET."
  (unless (eq escape ?i) (error "Unknown escape `%c'" escape))
  (widget--indent widget)
  (widget--add widget :buttons
               (apply #'widget-create-child-and-convert widget 'insert-button (widget-get widget :append-button-args))))

(defun widget-editable-list-insert-before (widget before)
  "Give WIDGET a new entry before its child BEFORE, or at the end."
  (let ((end (widget-get widget :entries-end)))
    (save-excursion
      (goto-char (if before (widget-get before :entry-from) end))
      (widget--add-list-entry widget nil before)
      (when (> (point) end) (set-marker end (point)))))
  (widget-setup)
  (widget-apply widget :notify widget))

(defun widget-editable-list-delete-at (widget child)
  "Delete the entry of WIDGET that holds CHILD."
  (dolist (button (widget-get widget :buttons))
    (when (eq (widget-get button :widget) child)
      (widget-put widget :buttons (remq button (widget-get widget :buttons)))
      (widget-delete button)))
  (widget-delete child)
  (let ((inhibit-read-only t) (inhibit-modification-hooks t) (buffer-undo-list t))
    (delete-region (widget-get child :entry-from) (widget-get child :entry-to)))
  (widget-put widget :children (remq child (widget-get widget :children)))
  (widget-setup)
  (widget-apply widget :notify widget))

(define-widget 'insert-button 'push-button "The button that adds an entry to a list."
  :tag "INS" :help-echo "Insert a new item here."
  :action (lambda (button &optional _event)
            (widget-apply (widget-get button :parent) :insert-before (widget-get button :widget))))

(define-widget 'delete-button 'push-button "The button that takes an entry out of a list."
  :tag "DEL" :help-echo "Delete this item."
  :action (lambda (button &optional _event)
            (widget-apply (widget-get button :parent) :delete-at (widget-get button :widget))))

(define-widget 'editable-list 'widget--composite "Any number of widgets of one type."
  :format "%v%i\n" :entry-format "%i %d %v" :format-handler #'widget--list-format
  :value-create #'widget-editable-list-value-create :extra-offset 12
  :insert-before #'widget-editable-list-insert-before :delete-at #'widget-editable-list-delete-at
  :match-inline (lambda (widget values)
                  (let ((entries (widget--list-entries widget values)))
                    (cons (apply #'append (car entries)) (cdr entries)))))

(provide 'wid-composites)
