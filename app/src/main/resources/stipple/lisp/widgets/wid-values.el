;;; wid-values.el --- Widgets for Lisp values, the types of options  -*- lexical-binding: t -*-

(define-widget 'const 'item "One value."
  :format "%t\n%d" :prompt-value (lambda (widget &rest _) (widget-value widget)))
(define-widget 'function-item 'const "One function."
  :format "%v\n%h" :documentation-property (lambda (name) (and (fboundp name) (documentation name))))
(define-widget 'variable-item 'const "One variable." :format "%v\n%h" :documentation-property 'variable-documentation)
(define-widget 'other 'const "Any value, as the last of a choice.  Choosing it gives its own value."
  :tag "Other" :value 'other :match (lambda (_widget _value) t))

(define-widget 'string 'editable-field "A string." :tag "String" :format "%{%t%}: %v")

(defun widget--regexp-problem (text)
  "Return what is wrong with the regexp TEXT, or nil."
  (condition-case problem (ignore (string-match-p text "")) (invalid-regexp (error-message-string problem))))

(define-widget 'regexp 'string "A regular expression."
  :tag "Regexp" :match (lambda (_widget value) (and (stringp value) (not (widget--regexp-problem value))))
  :validate (lambda (widget)
              (when-let ((problem (widget--regexp-problem (widget-value widget)))) (widget--invalid widget problem))))

(define-widget 'file 'string "A file's name.  With :must-match the file has to exist."
  :tag "File" :completions 'completion-file-name-table
  :validate (lambda (widget)
              (and (widget-get widget :must-match) (not (file-exists-p (widget-value widget)))
                   (widget--invalid widget (format "No such file: %s" (widget-value widget))))))
(define-widget 'directory 'file "A directory's name." :tag "Directory")

(define-widget 'color 'string "A colour's name, or #RRGGBB."
  :tag "Color" :value "black" :completions (completion-table-dynamic (lambda (_) (defined-colors)))
  :validate (lambda (widget)
              (unless (color-defined-p (widget-value widget))
                (widget--invalid widget (format "Invalid color: %s" (widget-value widget))))))

(defun widget-sexp-value-to-internal (_widget value)
  "Return the text that stands for VALUE in a field."
  (let* ((print-length nil) (print-level nil) (text (prin1-to-string value)))
    (if (and (consp value) (> (length text) 60)) (string-trim-right (pp-to-string value)) text)))

(defun widget-sexp-validate (widget)
  "Return WIDGET unless its text is one expression that it matches."
  (let ((text (widget-apply widget :value-get)))
    (condition-case problem
        (let ((found (read-from-string text)))
          (cond ((string-match-p "[^ \t\n]" text (cdr found))
                 (widget--invalid widget (format "Junk at end of expression: %s" (substring text (cdr found)))))
                ((not (widget-apply widget :match (car found)))
                 (widget--invalid widget (widget-get widget :type-error)))))
      (end-of-file (widget--invalid widget (if (string-blank-p text) "This field is empty" "Unbalanced expression")))
      (invalid-read-syntax (widget--invalid widget (error-message-string problem))))))

(define-widget 'sexp 'editable-field "Any value that can be printed and read."
  :tag "Lisp expression" :format "%{%t%}: %v" :value nil :validate #'widget-sexp-validate
  :type-error "This field has a value of the wrong type" :match (lambda (_widget _value) t)
  :value-to-internal #'widget-sexp-value-to-internal :value-to-external (lambda (_widget text) (read text)))

(defun widget-restricted-sexp-match (widget value)
  "Return t if VALUE fits one of WIDGET's :match-alternatives, each a predicate or a quoted constant."
  (and (seq-some (lambda (alternative)
                   (if (functionp alternative) (funcall alternative value)
                     (and (eq (car-safe alternative) 'quote) (eq value (cadr alternative)))))
                 (widget-get widget :match-alternatives))
       t))

(define-widget 'restricted-sexp 'sexp "A value that fits one of the :match-alternatives."
  :match #'widget-restricted-sexp-match)

(pcase-dolist (`(,name ,tag ,value ,predicate ,wanted)
               '((integer "Integer" 0 integerp "an integer")
                 (natnum "Integer (positive)" 0 natnump "an integer that is not negative")
                 (number "Number" 0.0 numberp "a number")
                 (float "Floating point number" 0.0 floatp "a floating point number")
                 (symbol "Symbol" nil symbolp "a symbol")
                 (function "Function" ignore functionp "a function")))
  (define-widget name 'restricted-sexp (concat (capitalize (substring wanted 0 1)) (substring wanted 1) ".")
    :tag tag :value value :match-alternatives (list predicate) :type-error (concat "This field should contain " wanted)))

(defun widget--symbol-table (predicate)
  "Return a completion table of the symbols that satisfy PREDICATE."
  (apply-partially #'completion-table-with-predicate obarray predicate t))

(widget-put (get 'symbol 'widget-type) :completions (widget--symbol-table #'symbolp))
(widget-put (get 'function 'widget-type) :completions (widget--symbol-table #'fboundp))
(define-widget 'variable 'symbol "A variable." :tag "Variable" :completions (widget--symbol-table #'boundp))
(define-widget 'face 'symbol "A face."
  :tag "Face" :value 'default :completions (widget--symbol-table #'facep)
  :match-alternatives '(facep) :type-error "This field should contain a face")
(define-widget 'coding-system 'symbol "A coding system."
  :tag "Coding system" :value 'undecided :completions (widget--symbol-table #'coding-system-p)
  :match-alternatives '(coding-system-p) :type-error "This field should contain a coding system")

(define-widget 'character 'editable-field "A character."
  :tag "Character" :format "%{%t%}: %v" :value ?a :valid-regexp "\\`\\(?:.\\|\n\\)\\'"
  :error "This field should contain a single character" :match (lambda (_widget value) (characterp value))
  :value-to-internal (lambda (_widget value) (if (stringp value) value (string value)))
  :value-to-external (lambda (_widget text) (string-to-char text)))

(define-widget 'key-sequence 'editable-field "A sequence of keys, written as for `kbd'."
  :tag "Key sequence" :format "%{%t%}: %v" :value []
  :match (lambda (_widget value) (or (stringp value) (vectorp value)))
  :value-to-internal (lambda (_widget keys) (key-description keys))
  :value-to-external (lambda (_widget text) (kbd text)))

(define-widget 'key 'string "A sequence of keys, kept as the text that `kbd' reads." :tag "Key")

(define-widget 'boolean 'toggle "Nil or not."
  :tag "Boolean" :format "%{%t%}: %[Toggle%]  %v\n" :on "on (non-nil)" :off "off (nil)"
  :button-prefix 'widget-push-button-prefix :button-suffix 'widget-push-button-suffix
  :prompt-value (lambda (_widget prompt &rest _) (y-or-n-p prompt)))

(define-widget 'choice 'menu-choice "A value of one of several types."
  :tag "Choice" :format "%{%t%}: %[Value Menu%] %v"
  :button-prefix 'widget-push-button-prefix :button-suffix 'widget-push-button-suffix)
(define-widget 'radio 'radio-button-choice "A value of one of several types, all shown." :tag "Choice" :format "%{%t%}:\n%v")
(define-widget 'repeat 'editable-list "A list of values of one type." :tag "Repeat" :format "%{%t%}:\n%v%i\n")
(define-widget 'set 'checklist "A list of some of several values." :tag "Set" :format "%{%t%}:\n%v")
(define-widget 'list 'group "A list with a type for each element." :tag "List" :format "%{%t%}:\n%v")

(define-widget 'vector 'group "A vector with a type for each element."
  :tag "Vector" :format "%{%t%}:\n%v"
  :match (lambda (widget value) (and (vectorp value) (widget-group-match widget (append value nil))))
  :value-to-internal (lambda (_widget value) (append value nil))
  :value-to-external (lambda (_widget elements) (vconcat elements)))

(define-widget 'cons 'group "A pair with a type for each half."
  :tag "Cons-cell" :format "%{%t%}:\n%v"
  :match (lambda (widget value) (and (consp value) (widget-group-match widget (list (car value) (cdr value)))))
  :value-to-internal (lambda (_widget pair) (list (car pair) (cdr pair)))
  :value-to-external (lambda (_widget halves) (cons (car halves) (cadr halves))))

(defun widget--table-convert (widget)
  "Give WIDGET, an alist or a plist, the type of its entries, with a choice for each of its :options."
  (let* ((entry (lambda (key value) (append (widget-get widget :entry-type) (list key value))))
         (any (funcall entry (widget-get widget :key-type) (widget-get widget :value-type)))
         (known (mapcar (lambda (option)
                          (let ((key (if (consp option) (car option) option)))
                            (append (list (car any) :menu-tag (format "%s" (if (consp key) (car (last key)) key)))
                                    (cdr (funcall entry (if (consp key) key (list 'const :value key))
                                                  (if (consp option) (cadr option) (widget-get widget :value-type)))))))
                        (widget-get widget :options))))
    (widget-put widget :args (list (if known `(choice :format "%[Value Menu%] %v" ,@known ,any) any)))
    widget))

(define-widget 'alist 'repeat "An association list, by :key-type, :value-type and :options."
  :tag "Alist" :key-type '(sexp :tag "Key") :value-type '(sexp :tag "Value")
  :entry-type '(cons :format "%v" :menu-tag "Other") :convert-widget #'widget--table-convert)
(define-widget 'plist 'repeat "A property list, by :key-type, :value-type and :options."
  :tag "Plist" :key-type '(symbol :tag "Key") :value-type '(sexp :tag "Value")
  :entry-type '(group :inline t :menu-tag "Other") :convert-widget #'widget--table-convert)

(defun custom-hook-convert-widget (widget)
  "Give the hook WIDGET the type of its entries, with a choice for each of its :options."
  (let ((any '(function :match-alternatives (symbolp functionp)))
        (known (mapcar (lambda (name) (list 'function-item name)) (widget-get widget :options))))
    (widget-put widget :args (list (if known `(choice :format "%[Value Menu%] %v" ,@known ,any) any)))
    widget))

(define-widget 'hook 'repeat "A list of functions, which need not be defined yet."
  :tag "Hook" :convert-widget #'custom-hook-convert-widget
  :match (lambda (widget value) (or (symbolp value) (widget-group-match widget value)))
  :value-to-internal (lambda (_widget value) (if (listp value) value (list value))))

(defun widget--lazy-type (widget)
  "Return the :type of WIDGET, converted."
  (widget-convert (widget-get widget :type)))

(define-widget 'lazy 'default "A value of its :type, which may refer to the type being defined."
  :format "%{%t%}: %v" :value-get #'widget-child-value-get :validate #'widget-child-validate
  :value-create (lambda (widget)
                  (widget-put widget :children
                              (list (widget-create-child-value widget (widget--lazy-type widget)
                                                               (widget-get widget :value)))))
  :default-get (lambda (widget) (widget-default-get (widget--lazy-type widget)))
  :match (lambda (widget value) (widget-apply (widget--lazy-type widget) :match value))
  :match-inline (lambda (widget values) (widget-apply (widget--lazy-type widget) :match-inline values)))

(define-widget 'custom-face-edit 'checklist "A property list of a face's attributes."
  :tag "Attributes" :format "%{%t%}:\n%v"
  :args (mapcar (lambda (entry) `(group :inline t :format "%v" (const :format "" :value ,(car entry)) ,(cadr entry)))
                '((:foreground (color :tag "Foreground"))
                  (:background (color :tag "Background"))
                  (:weight (choice :tag "Weight" (const bold) (const normal) (const light) (symbol :tag "Other")))
                  (:slant (choice :tag "Slant" (const italic) (const normal) (symbol :tag "Other")))
                  (:underline (choice :tag "Underline" (const :tag "On" t) (const :tag "Off" nil) (sexp :tag "Other")))
                  (:strike-through (boolean :tag "Strike-through" :value t))
                  (:inverse-video (boolean :tag "Inverse video" :value t))
                  (:extend (boolean :tag "Extend" :value t))
                  (:inherit (choice :tag "Inherit" face (repeat :tag "Faces" face) (sexp :tag "Other"))))))

(provide 'wid-values)
