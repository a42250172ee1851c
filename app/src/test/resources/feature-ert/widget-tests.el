;;; widget-tests.el --- Tests of widget  -*- lexical-binding: t -*-

(require 'wid-edit)

(ert-deftest widget-properties-are-inherited ()
  (define-widget 'sample-parent 'item "A parent." :size 3)
  (should (equal (let ((widget (list 'sample-parent))) (widget-put widget :own 1) (list (widget-get widget :size) (widget-get widget :own)))
                 '(3 1))))

(defun widget-tests--after (type keys)
  "Return the text and the value of a widget of TYPE after KEYS."
  (with-temp-buffer
    (switch-to-buffer (current-buffer))
    (widget-insert ">\n")
    (let ((widget (apply #'widget-create type)))
      (widget-insert "<")
      (use-local-map widget-keymap)
      (widget-setup)
      (goto-char 1)
      (let ((widget-menu-minibuffer-flag t)) (execute-kbd-macro (kbd keys)))
      (list (buffer-substring-no-properties 3 (1- (point-max))) (widget-value widget)))))

(ert-deftest widget-forms-are-worked-by-keys ()
  (pcase-dolist (`(,type ,keys . ,expected)
                 '(((editable-field :size 6 "ab") "TAB x y" "xyab  " "xyab")
                   ((editable-field :size 3 "ab") "TAB C-k" "   " "")
                   ((editable-field "ab") "TAB C-e c" "abc\n" "abc")
                   ((checkbox) "TAB RET" "[X]" t)
                   ((boolean) "TAB RET" "Boolean: [Toggle]  on (non-nil)\n" t)
                   ((radio-button-choice :value "b" (item "a") (item "b")) "TAB RET" "(*) a\n( ) b\n" "a")
                   ((set :value (b) (const a) (const b)) "TAB RET" "Set:\n[X] a\n[X] b\n" (a b))
                   ((choice (const :tag "No" nil) integer) "TAB RET Integer RET" "Choice: [Value Menu] Integer: 0\n" 0)
                   ((repeat :value (1 2) integer) "TAB TAB RET" "Repeat:\n[INS] [DEL] Integer: 2\n[INS]\n" (2))
                   ((repeat :value (1) integer) "TAB RET"
                    "Repeat:\n[INS] [DEL] Integer: 0\n[INS] [DEL] Integer: 1\n[INS]\n" (0 1))
                   ((editable-list :value ("a") (editable-field)) "<backtab> RET"
                    "[INS] [DEL] a\n[INS] [DEL] \n[INS]\n" ("a" ""))
                   ((cons integer string) "TAB 1 TAB s" "Cons-cell:\nInteger: 10\nString: s\n" (10 . "s"))
                   ((vector character) "TAB C-d z" "Vector:\nCharacter: z\n" [?z])))
    (should (equal (cons type (widget-tests--after type keys)) (cons type expected)))))

(ert-deftest widget-types-match-values ()
  (define-widget 'sample-tree 'lazy "A tree." :type '(choice integer (cons sample-tree sample-tree)))
  (pcase-dolist (`(,type ,fitting ,other)
                 '((integer 1 1.5) (regexp "a" "\\(") ((repeat string) ("a") ("a" 1)) ((set (const a) (const b)) (b a) (c))
                   ((list symbol (repeat :inline t integer)) (a 1 2) (a 1 b)) ((vector integer) [1] (1))
                   ((alist :key-type string) (("a" . 1)) ((a . 1))) ((plist :value-type integer) (:a 1) (:a b))
                   ((choice (const nil) string) nil t) (sample-tree (1 . (2 . 3)) (1 . a))))
    (should (widget-apply (widget-convert type) :match fitting))
    (should-not (widget-apply (widget-convert type) :match other))))

(ert-deftest widget-fields-are-set-validated-and-deleted ()
  (with-temp-buffer
    (let ((field (widget-create 'integer 5)))
      (widget-insert "end")
      (widget-setup)
      (widget-value-set field 72)
      (should (equal (list (widget-value field) (widget-apply field :validate)) '(72 nil)))
      (widget-value-set field 1.5)
      (should (eq (widget-apply field :validate) field))
      (should-error (progn (goto-char 2) (insert "x")) :type 'text-read-only)
      (widget-delete field)
      (should (equal (buffer-string) "end")))))
