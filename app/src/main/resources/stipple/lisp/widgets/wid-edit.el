;;; wid-edit.el --- The basic types of widget  -*- lexical-binding: t -*-

(defvar widget-button-prefix "" "The text before a widget's button.")
(defvar widget-button-suffix "" "The text after a widget's button.")
(defvar widget-push-button-prefix "[" "The text before the label of a push button.")
(defvar widget-push-button-suffix "]" "The text after the label of a push button.")
(defvar widget-link-prefix "[" "The text before the label of a link.")
(defvar widget-link-suffix "]" "The text after the label of a link.")

(defun widget-type (widget)
  "Return the name of WIDGET's type."
  (car widget))

(defun widget-get-indirect (widget property)
  "Return PROPERTY of WIDGET; if that is a symbol, the value of that variable."
  (let ((value (widget-get widget property)))
    (if (symbolp value) (symbol-value value) value)))

(defun widget-value-value-get (widget)
  "Return the :value of WIDGET."
  (widget-get widget :value))

(defun widget-default-get (widget)
  "Return the value that a new widget of the type WIDGET has."
  (widget-apply widget :value-to-external (or (widget-get widget :value) (widget-apply widget :default-get))))

(defun widget-value-convert-widget (widget)
  "Make the first of WIDGET's :args its :value, and return WIDGET."
  (when (widget-get widget :args)
    (widget-put widget :value (car (widget-get widget :args)))
    (widget-put widget :args nil))
  widget)

(defun widget-types-convert-widget (widget)
  "Convert each of WIDGET's :args to a widget, and return WIDGET."
  (widget-put widget :args (mapcar #'widget-convert (widget-get widget :args)))
  widget)

(defun widget-types-copy (widget)
  "Give WIDGET copies of its :args, and return it."
  (widget-put widget :args (mapcar #'widget-copy (widget-get widget :args)))
  widget)

(defun widget--create-under (parent child)
  "Insert the widget CHILD as a part of PARENT, and return it."
  (widget-put child :parent parent)
  (unless (widget-get child :indent)
    (widget-put child :indent (+ (or (widget-get parent :indent) 0) (or (widget-get parent :extra-offset) 0)
                                 (or (widget-get child :offset) 0))))
  (widget-apply child :create)
  child)

(defun widget-create-child-and-convert (parent type &rest arguments)
  "Insert a part of PARENT, as `widget-create' does with TYPE and ARGUMENTS."
  (widget--create-under parent (apply #'widget-convert type arguments)))

(defun widget-create-child (parent type)
  "Insert a copy of TYPE, a converted widget, as a part of PARENT."
  (widget--create-under parent (widget-copy type)))

(defun widget-create-child-value (parent type value)
  "Insert a copy of TYPE, a converted widget, with VALUE as a part of PARENT."
  (let ((child (widget-copy type)))
    (widget-put child :value (widget-apply child :value-to-internal value))
    (widget--create-under parent child)))

(defun widget--indent (widget)
  "At the start of a line, insert the indentation of WIDGET."
  (when (bolp) (widget-insert (make-string (or (widget-get widget :indent) 0) ?\s))))

(defun widget-parent-action (widget &optional event)
  "Call the :action of WIDGET's parent, with EVENT."
  (widget-apply (widget-get widget :parent) :action event))

(defun widget-default-action (widget &optional event)
  "Tell WIDGET's parent that WIDGET has changed, by EVENT."
  (when (widget-get widget :parent) (widget-apply (widget-get widget :parent) :notify widget event)))

(defun widget-default-notify (widget _child &optional event)
  "Pass on to WIDGET's parent the news of a change by EVENT."
  (widget-default-action widget event))

(defun widget-item-action (widget &optional event)
  "Call the :notify of WIDGET, with EVENT."
  (widget-apply widget :notify widget event))

(defun widget-default-active (widget)
  "Return t unless WIDGET, or one that it is part of, has been deactivated."
  (or (and (widget-get widget :always-active) t)
      (and (not (widget-get widget :inactive))
           (or (not (widget-get widget :parent)) (widget-apply (widget-get widget :parent) :active)))))

(defun widget-specify-active (widget)
  "Let WIDGET be used again."
  (when (widget-get widget :inactive) (delete-overlay (widget-get widget :inactive)))
  (widget-put widget :inactive nil))

(defun widget-default-value-inline (widget)
  "Return the elements that WIDGET adds to the list that it is part of."
  (if (widget-get widget :inline) (widget-value widget) (list (widget-value widget))))

(defun widget-match-inline (widget values)
  "Return (MATCHED . REST) if WIDGET matches the start of the list VALUES, and else nil."
  (cond ((or (widget-get widget :inline) (widget-get widget :inline-bubbles))
         (widget-apply widget :match-inline values))
        ((and (consp values) (widget-apply widget :match (car values))) (cons (list (car values)) (cdr values)))))

(defun widget-children-validate (widget)
  "Return the first part of WIDGET whose value is not valid, or nil."
  (seq-some (lambda (child) (widget-apply child :validate)) (widget-get widget :children)))

(defun widget-child-value-get (widget)
  "Return the value of WIDGET's first child."
  (if (widget-get widget :children) (widget-value (car (widget-get widget :children))) (widget-get widget :value)))

(defun widget-child-value-inline (widget)
  "Return the elements that WIDGET's first child adds to a list."
  (widget-apply (car (widget-get widget :children)) :value-inline))

(defun widget-child-validate (widget)
  "Validate WIDGET's first child."
  (widget-apply (car (widget-get widget :children)) :validate))

(defun widget--invalid (widget problem)
  "Note PROBLEM as the :error of WIDGET, and return WIDGET."
  (widget-put widget :error problem)
  widget)

(defun widget-prompt-value (widget prompt &optional value unbound)
  "Read a value of the type WIDGET with PROMPT.  VALUE is the present one, unless UNBOUND."
  (let* ((widget (widget-convert widget))
         (answer (widget-apply widget :prompt-value (format "[%s] %s" (widget-type widget) prompt) value unbound)))
    (unless (widget-apply widget :match answer) (error "Value does not match %S type" (car widget)))
    answer))

(defun widget--inherited-face (widget property method default)
  "Return the face in PROPERTY of WIDGET, or what METHOD of its parent gives, or DEFAULT."
  (or (widget-get widget property)
      (if (widget-get widget :parent) (widget-apply (widget-get widget :parent) method) default)))

(defun widget--same-value (_widget value)
  "Return VALUE."
  value)

(define-widget 'default nil "What all widgets inherit."
  :value-to-internal #'widget--same-value :value-to-external #'widget--same-value
  :button-prefix 'widget-button-prefix :button-suffix 'widget-button-suffix
  :create #'widget-default-create :delete #'widget-default-delete :copy #'identity
  :value-set #'widget-default-value-set :value-get #'widget-value-value-get :value-delete #'ignore
  :value-inline #'widget-default-value-inline :default-get #'widget-value-value-get
  :format-handler (lambda (_widget escape) (error "Unknown escape `%c'" escape))
  :button-face-get (lambda (widget) (widget--inherited-face widget :button-face :button-face-get widget-button-face))
  :mouse-face-get (lambda (widget) (widget--inherited-face widget :mouse-face :mouse-face-get widget-mouse-face))
  :sample-face-get (lambda (widget) (widget-get widget :sample-face))
  :menu-tag-get (lambda (widget)
                  (format "%s" (or (widget-get widget :menu-tag) (widget-get widget :tag) (widget-get widget :value))))
  :prompt-value (lambda (_widget prompt value unbound)
                  (eval-minibuffer prompt (and (not unbound) (prin1-to-string (custom-quote value)))))
  :validate #'ignore :active #'widget-default-active
  :activate #'widget-specify-active :deactivate #'widget-default-deactivate
  :action #'widget-default-action :notify #'widget-default-notify)

(define-widget 'item 'default "A constant that is shown."
  :convert-widget #'widget-value-convert-widget :format "%t\n" :action #'widget-item-action
  :value-create (lambda (widget) (insert (format "%s" (widget-get widget :value))))
  :match (lambda (widget value) (equal (widget-get widget :value) value))
  :match-inline (lambda (widget values)
                  (let ((own (widget-get widget :value)))
                    (and (listp own) (equal own (seq-take values (length own)))
                         (cons own (nthcdr (length own) values))))))

(define-widget 'push-button 'item "A button."
  :format "%[%v%]" :button-prefix "" :button-suffix ""
  :value-create (lambda (widget)
                  (insert widget-push-button-prefix
                          (format "%s" (or (widget-get widget :tag) (widget-get widget :value)))
                          widget-push-button-suffix)))

(define-widget 'link 'item "A button that leads elsewhere."
  :format "%[%t%]" :button-prefix 'widget-link-prefix :button-suffix 'widget-link-suffix
  :follow-link 'mouse-face :help-echo "Follow the link.")

(defun widget--follow (widget &optional _event)
  "Call the :opener of the link WIDGET with its value."
  (funcall (widget-get widget :opener) (widget-value widget)))

(define-widget 'url-link 'link "A link to a web page." :action #'widget--follow :opener 'browse-url)
(define-widget 'file-link 'link "A link to a file." :action #'widget--follow :opener 'find-file)
(define-widget 'function-link 'link "A link to a function's help." :action #'widget--follow :opener 'describe-function)
(define-widget 'variable-link 'link "A link to a variable's help." :action #'widget--follow :opener 'describe-variable)
(define-widget 'face-link 'link "A link to a face's settings." :action #'widget--follow :opener 'customize-face)
(define-widget 'custom-group-link 'link "A link to a group." :action #'widget--follow :opener 'customize-group)
(define-widget 'emacs-library-link 'link "A link to a library's source."
  :action #'widget--follow
  :opener (lambda (library) (find-file (or (locate-library library) (error "Can't find library %s" library)))))

(define-widget 'documentation-string 'item "A text of documentation."
  :format "%v"
  :value-create (lambda (widget) (insert (propertize (widget-get widget :value) 'face widget-documentation-face) "\n")))

(defun widget-field-validate (widget)
  "Return the field WIDGET if its text does not match its :valid-regexp."
  (unless (string-match-p (widget-get widget :valid-regexp) (widget-apply widget :value-get)) widget))

(defun widget-field-action (widget &optional _event)
  "Move from the field WIDGET to the next widget, and run `widget-edit-functions'."
  (widget-forward 1)
  (run-hook-with-args 'widget-edit-functions widget))

(defvar widget-edit-functions nil "Functions called with a field when RET is typed in it.")

(define-widget 'editable-field 'default "A line of text to edit."
  :convert-widget #'widget-value-convert-widget :format "%v" :value ""
  :value-face 'widget-field :valid-regexp "" :error "Field's value doesn't match allowed forms"
  :value-create #'widget-field-value-create :value-delete #'widget-field-value-delete
  :value-get #'widget-field-value-get :value-set #'widget-field-value-set
  :action #'widget-field-action :validate #'widget-field-validate
  :prompt-value (lambda (widget prompt value unbound)
                  (widget-apply widget :value-to-external
                                (completing-read prompt (widget-get widget :completions) nil nil
                                                 (and (not unbound) (widget-apply widget :value-to-internal value)))))
  :match (lambda (_widget value) (stringp value)))

(define-widget 'text 'editable-field "Lines of text to edit." :format "%{%t%}: %v" :keymap widget-text-keymap)

(defun widget-toggle-action (widget &optional event)
  "Turn WIDGET on or off, by EVENT."
  (widget-value-set widget (not (widget-value widget)))
  (widget-apply widget :notify widget event)
  (run-hook-with-args 'widget-edit-functions widget))

(define-widget 'toggle 'item "A button that is on or off."
  :format "%[%v%]\n" :on "on" :off "off" :action #'widget-toggle-action :match (lambda (_widget _value) t)
  :value-create (lambda (widget) (insert (widget-get widget (if (widget-value widget) :on :off)))))

(define-widget 'checkbox 'toggle "A box to tick."
  :format "%[%v%]" :button-prefix "" :button-suffix "" :on "[X]" :off "[ ]" :help-echo "Toggle this item.")

(define-widget 'radio-button 'checkbox "One of several buttons, of which one is on." :on "(*)" :off "( )")

(define-widget 'visibility 'checkbox "A button that shows or hides something." :on "Hide" :off "Show")

(define-widget 'choice-item 'item "An item that presses its parent." :format "%[%t%] \n" :action #'widget-parent-action)

(require 'wid-composites)
(require 'wid-values)

(provide 'wid-edit)
