;;; rx.el --- Regexps written as forms  -*- lexical-binding: t -*-

;; A translation is (KIND . PIECES).  The pieces are strings, or forms that give strings at run time.
;; KIND says what can safely follow: `atom' takes a postfix operator, `sequence' can be joined to
;; others, `anchored' likewise but only where it stands alone, and `choice' must be bracketed.

(defvar rx--local-definitions nil
  "The definitions of `rx-let' and `rx-let-eval', each (NAME [PARAMETERS] FORM).")

(defvar rx--greedy t
  "Whether `zero-or-more', `one-or-more' and `opt' are greedy.")

(defconst rx--symbols
  '((atom "." nonl not-newline any) (atom "[^z-a]" anychar anything)
    (sequence "\\`a\\`" unmatchable)
    (line-start "^" bol line-start) (line-end "$" eol line-end)
    (atom "\\`" bos string-start bot buffer-start) (atom "\\'" eos string-end eot buffer-end)
    (atom "\\=" point) (atom "\\<" bow word-start) (atom "\\>" eow word-end)
    (atom "\\b" word-boundary) (atom "\\B" not-word-boundary)
    (atom "\\_<" symbol-start) (atom "\\_>" symbol-end) (atom "\\W" not-wordchar))
  "The symbols that stand for a fixed regexp, each as (KIND REGEXP NAMES...).")

(defconst rx--classes
  '((digit numeric num) (cntrl control) (xdigit hex-digit hex) (blank) (graph graphic)
    (print printing) (alnum alphanumeric) (alpha letter alphabetic) (ascii) (nonascii)
    (lower lower-case) (punct punctuation) (space whitespace white) (upper upper-case)
    (word wordchar) (unibyte) (multibyte))
  "The character classes, each with its other names.")

(defconst rx--syntaxes
  '((whitespace . ?-) (punctuation . ?.) (word . ?w) (symbol . ?_) (open-parenthesis . ?\()
    (close-parenthesis . ?\)) (expression-prefix . ?') (string-quote . ?\") (paired-delimiter . ?$)
    (escape . ?\\) (character-quote . ?/) (comment-start . ?<) (comment-end . ?>)
    (string-delimiter . ?|) (comment-delimiter . ?!))
  "The designator of each syntax class.")

(defconst rx--categories
  '((ascii . ?a) (latin . ?l) (greek . ?g) (cyrillic . ?y) (chinese . ?c) (japanese . ?j)
    (korean . ?h) (arabic . ?b) (hebrew . ?w) (thai . ?t) (combining-diacritic . ?^) (can-break . ?|))
  "The letter of each character category.")

(defun rx--entry (name table)
  "Return the entry of TABLE that lists NAME."
  (seq-find (lambda (entry) (memq name entry)) table))

(defvar rx-constituents nil
  "The old way of adding names to `rx': each entry is (NAME . REGEXP), (NAME . OTHER-NAME), or
(NAME FUNCTION LEAST MOST PREDICATE), where FUNCTION makes a regexp of a form with so many arguments.")

(defun rx--constituent (form)
  "Return the definition that `rx-constituents' gives FORM, or nil."
  (pcase (cdr (assq form rx-constituents))
    ((and (pred stringp) regexp) `((regexp ,regexp)))
    ((and (pred symbolp) (pred identity) other) (list other))))

(defun rx--expand (form)
  "Return FORM with any user definition at its head replaced."
  (let* ((name (if (consp form) (car form) form))
         (definition (and (symbolp name)
                          (or (cdr (assq name rx--local-definitions)) (get name 'rx-definition)
                              (rx--constituent form)))))
    (cond ((eq (car-safe form) 'eval) (rx--expand (eval (cadr form) t)))
          ((null definition) form)
          ((not (eq (consp form) (consp (cdr definition)))) (error "Wrong use of rx definition `%s'" name))
          ((atom form) (rx--expand (car definition)))
          (t (let ((parameters (car definition)) (values (cdr form)) bindings)
               (while parameters
                 (if (eq (car parameters) '&rest)
                     (setq bindings (cons (cons (cadr parameters) values) bindings) parameters nil)
                   (push (list (pop parameters) (pop values)) bindings)))
               (rx--expand (car (rx--substitute (cadr definition) bindings))))))))

(defun rx--substitute (form bindings)
  "Return the list of forms that FORM becomes under BINDINGS."
  (cond ((assq form bindings) (copy-sequence (cdr (assq form bindings))))
        ((proper-list-p form) (list (mapcan (lambda (part) (rx--substitute part bindings)) form)))
        (t (list form))))

(defun rx--bracket (translation)
  "Return the pieces of TRANSLATION inside a shy group."
  `("\\(?:" ,@(cdr translation) "\\)"))

(defun rx--as-atom (translation)
  "Return the pieces of TRANSLATION, fit for a postfix operator."
  (if (eq (car translation) 'atom) (cdr translation) (rx--bracket translation)))

(defun rx--sequence (forms)
  "Translate FORMS, one after another."
  (let ((parts (seq-filter #'cdr (mapcar #'rx--translate forms))))
    (if (null (cdr parts))
        (or (car parts) '(sequence))
      (let* ((first (car parts))
             (final (car (last parts)))
             (starts (memq (car first) '(line-start anchored)))
             (ends (memq (car final) '(line-end anchored))))
        (cons (cond ((and starts ends) 'anchored) (starts 'line-start) (ends 'line-end) (t 'sequence))
              (apply #'append
                     (mapcar (lambda (part)
                               (if (pcase (car part)
                                     ((or 'choice 'anchored) t)
                                     ('line-start (not (eq part first)))
                                     ('line-end (not (eq part final))))
                                   (rx--bracket part)
                                 (cdr part)))
                             parts)))))))

(defun rx--literals (form)
  "Return the strings that FORM matches if it is only strings and choices of them, else nil."
  (pcase (rx--expand form)
    ((and (pred stringp) text) (list text))
    ((and (pred characterp) char) (list (string char)))
    (`(,(or 'or '|) . ,forms)
     (let ((lists (mapcar #'rx--literals forms)))
       (and (not (memq nil lists)) (apply #'append lists))))))

(defun rx--choice (forms)
  "Translate the choice between FORMS."
  (let ((literals (rx--literals (cons 'or forms))))
    (cond ((null forms) (rx--translate 'unmatchable))
          ((null (cdr forms)) (rx--translate (car forms)))
          (literals (list 'atom (regexp-opt literals)))
          (t (cons 'choice (cdr (mapcan (lambda (form) (cons "\\|" (copy-sequence (cdr (rx--translate form)))))
                                        forms)))))))

(defun rx--postfix (operator forms)
  "Translate FORMS followed by OPERATOR."
  (let ((body (rx--sequence forms)))
    (if (cdr body) `(sequence ,@(rx--as-atom body) ,operator) body)))

(defun rx--counted (least most forms)
  "Translate FORMS repeated from LEAST to MOST times."
  (unless (and (natnump least) (or (null most) (and (natnump most) (<= least most))))
    (error "rx repetition range error"))
  (rx--postfix (if (eql least most) (format "\\{%d\\}" least) (format "\\{%d,%s\\}" least (or most "")))
               forms))

;;;; Sets of characters: (RANGES . CLASSES), with sorted ranges that do not touch

(defun rx--merge (ranges)
  "Return RANGES sorted and joined."
  (let (merged)
    (dolist (range (sort (copy-sequence ranges) #'car-less-than-car) (nreverse merged))
      (if (and merged (<= (car range) (1+ (cdar merged))))
          (setcdr (car merged) (max (cdar merged) (cdr range)))
        (push (cons (car range) (cdr range)) merged)))))

(defun rx--complement (ranges)
  "Return the ranges of the characters outside RANGES."
  (let ((next 0) gaps)
    (dolist (range (append ranges `((,(1+ (max-char)) . 0))) (nreverse gaps))
      (when (< next (car range)) (push (cons next (1- (car range))) gaps))
      (setq next (1+ (cdr range))))))

(defun rx--any (items)
  "Return the set that ITEMS, the arguments of `any', describe."
  (let (ranges classes)
    (dolist (item items (cons (rx--merge ranges) (delete-dups (nreverse classes))))
      (cond ((characterp item) (push (cons item item) ranges))
            ((consp item) (push item ranges))
            ((stringp item)
             (let ((chars (append item nil)))
               (while chars
                 (let* ((from (pop chars))
                        (to (if (and (eq (car chars) ?-) (cdr chars)) (progn (pop chars) (pop chars)) from)))
                   (when (> from to) (error "Invalid rx `any' range: %c-%c" from to))
                   (push (cons from to) ranges)))))
            ((rx--entry item rx--classes) (push (car (rx--entry item rx--classes)) classes))
            (t (error "Invalid rx `any' argument: %s" item))))))

(defun rx--ranges (form)
  "Return the ranges of FORM, which must be a plain set of characters."
  (pcase (rx--expand form)
    (`(,(or 'any 'in 'char) . ,items)
     (let ((set (rx--any items)))
       (if (cdr set) (error "Character class not permitted in set operations: %S" (cadr set)) (car set))))
    (`(not ,inner) (rx--complement (rx--ranges inner)))
    (`(,(or 'or '|) . ,forms) (rx--merge (mapcan #'rx--ranges forms)))
    (`(intersection . ,forms) (rx--ranges `(not (or ,@(mapcar (lambda (each) `(not ,each)) forms)))))
    ((and item (or (pred characterp) (and (pred stringp) (app length 1)))) (car (rx--any (list item))))
    (_ (error "Bad character set: %S" form))))

(defun rx--take-out (char ranges)
  "Return RANGES with CHAR taken off either end of a range, or t if it is at none."
  (if (or (assq char ranges) (rassq char ranges))
      (mapcan (lambda (range)
                (cond ((equal range (cons char char)) nil)
                      ((eq (car range) char) (list (cons (1+ char) (cdr range))))
                      ((eq (cdr range) char) (list (cons (car range) (1- char))))
                      (t (list range))))
              ranges)
    t))

(defun rx--set (set negated)
  "Translate SET, or with NEGATED all other characters."
  (let ((ranges (car set)) (classes (cdr set)))
    (cond ((and (null classes) (rassq (max-char) ranges))
           (rx--set (list (rx--complement ranges)) (not negated)))
          ((and (null ranges) (null classes)) (rx--translate (if negated 'anything 'unmatchable)))
          ((and negated (equal set '(((?\n . ?\n))))) (rx--translate 'nonl))
          ((and (not negated) (null classes) (null (cdr ranges)) (eq (caar ranges) (cdar ranges)))
           (rx--translate (caar ranges)))
          (t (let* ((take (lambda (char)
                            (let ((rest (rx--take-out char ranges)))
                              (unless (eq rest t) (setq ranges rest) (string char)))))
                    (bracket (funcall take ?\]))
                    (dash (funcall take ?-))
                    (caret (and (not negated) (not bracket) (eq (caar ranges) ?^) (funcall take ?^)))
                    (middle (concat (mapconcat (lambda (range)
                                                 (pcase (- (cdr range) (car range))
                                                   (0 (string (car range)))
                                                   (1 (string (car range) (cdr range)))
                                                   (_ (string (car range) ?- (cdr range)))))
                                               ranges "")
                                    (mapconcat (lambda (class) (format "[:%s:]" class)) classes ""))))
               (list 'atom (concat "[" (and negated "^") bracket middle
                                   (if (equal middle "") (concat dash caret) (concat caret dash))
                                   "]")))))))

(defun rx--coded (letter name table)
  "Translate a backslash, LETTER and the character for NAME in TABLE."
  (list 'atom (string ?\\ letter (cond ((characterp name) name)
                                       ((cdr (assq name table)))
                                       (t (error "Unknown rx syntax or category name `%s'" name))))))

(defun rx--not (form)
  "Translate the characters that FORM does not match."
  (pcase (rx--expand form)
    (`(not ,inner) (rx--translate inner))
    (`(,(or 'any 'in 'char) . ,items) (rx--set (rx--any items) t))
    (`(syntax ,name) (rx--coded ?S name rx--syntaxes))
    (`(category ,name) (rx--coded ?C name rx--categories))
    ('word-boundary (rx--translate 'not-word-boundary))
    ((and (pred symbolp) class) (rx--set (rx--any (list class)) t))
    (set (rx--set (list (rx--ranges set)) t))))

(defun rx--translate (form)
  "Translate FORM."
  (pcase (rx--expand form)
    ("" '(sequence))
    ((and (pred stringp) text) (list (if (= (length text) 1) 'atom 'sequence) (regexp-quote text)))
    ((and (pred characterp) char) (list 'atom (regexp-quote (string char))))
    ((and (pred symbolp) name)
     (cond ((rx--entry name (mapcar #'cddr rx--symbols))
            (let ((entry (seq-find (lambda (each) (memq name (cddr each))) rx--symbols)))
              (list (car entry) (cadr entry))))
           ((rx--entry name rx--classes) (rx--set (rx--any (list name)) nil))
           (t (error "Unknown rx symbol `%s'" name))))
    (`(,head . ,forms) (rx--translate-call head forms))
    (other (error "Bad rx expression: %S" other))))

(defun rx--translate-call (head forms)
  "Translate the form (HEAD . FORMS)."
  (pcase head
    ((or 'seq ': 'and 'sequence) (rx--sequence forms))
    ((or 'or '|) (rx--choice forms))
    ((or 'any 'in 'char) (rx--set (rx--any forms) nil))
    ('not-char (rx--set (rx--any forms) t))
    ('not (rx--not (car forms)))
    ('intersection (rx--set (list (rx--ranges (cons head forms))) nil))
    ((or 'zero-or-more '0+) (rx--postfix (if rx--greedy "*" "*?") forms))
    ((or 'one-or-more '1+) (rx--postfix (if rx--greedy "+" "+?") forms))
    ((or 'zero-or-one 'opt 'optional) (rx--postfix (if rx--greedy "?" "??") forms))
    ((or '* '+ '\? '*? '+? '\??) (rx--postfix (symbol-name head) forms))
    (?\s (rx--postfix "?" forms))
    (?? (rx--postfix "??" forms))
    ('= (rx--counted (car forms) (car forms) (cdr forms)))
    ('>= (rx--counted (car forms) nil (cdr forms)))
    ('** (rx--counted (car forms) (cadr forms) (cddr forms)))
    ('repeat (rx--translate-call (if (cddr forms) '** '=) forms))
    ((or 'minimal-match 'maximal-match)
     (let ((rx--greedy (eq head 'maximal-match))) (rx--sequence forms)))
    ((or 'group 'submatch) `(atom "\\(" ,@(cdr (rx--sequence forms)) "\\)"))
    ((or 'group-n 'submatch-n)
     `(atom ,(format "\\(?%d:" (car forms)) ,@(cdr (rx--sequence (cdr forms))) "\\)"))
    ('backref (list 'atom (format "\\%d" (car forms))))
    ('syntax (rx--coded ?s (car forms) rx--syntaxes))
    ('not-syntax (rx--coded ?S (car forms) rx--syntaxes))
    ('category (rx--coded ?c (car forms) rx--categories))
    ('literal (if (stringp (car forms)) (rx--translate (car forms)) `(sequence (regexp-quote ,(car forms)))))
    ((or 'regexp 'regex)
     (list (if (and (stringp (car forms))
                    (string-match-p "\\`\\(?:[^][\\*+?^$]\\|\\\\[^(){}|]\\|\\[^?]?[^]]*]\\)\\'" (car forms)))
               'atom
             'choice)
           (car forms)))
    (_ (pcase (cdr (assq head rx-constituents))
         (`(,function ,least ,most . ,tests)
          (unless (and (>= (length forms) least) (<= (length forms) (or most (length forms)))
                       (seq-every-p (or (car tests) #'always) forms))
            (error "Bad arguments of the rx form `%s'" head))
          (list 'choice (funcall function (cons head forms))))
         (_ (error "Unknown rx form `%s'" head))))))

(defun rx-to-string (form &optional no-group)
  "Return the regexp for FORM, bracketed if it needs to be unless NO-GROUP is non-nil."
  (let ((translation (rx--translate form)))
    (apply #'concat (if no-group (cdr translation) (rx--as-atom translation)))))

(defmacro rx (&rest forms)
  "Return the regexp that matches FORMS, one after another."
  (let* ((rx--local-definitions (cdr (assq :rx-locals macroexpand-all-environment)))
         (pieces (cdr (rx--sequence forms))))
    (if (seq-every-p #'stringp pieces) (apply #'concat pieces) `(concat ,@pieces))))

(defmacro rx-define (name &rest definition)
  "Define NAME for use in `rx'.  DEFINITION is a form, or parameters and a form."
  (declare (indent defun))
  `(progn (put ',name 'rx-definition ',definition) ',name))

(defmacro rx-let (definitions &rest body)
  "Evaluate BODY with DEFINITIONS, each as `rx-define' takes it, in force for `rx'."
  (declare (indent 1))
  (macroexpand-all `(progn ,@body)
                   (cons `(:rx-locals ,@definitions ,@(cdr (assq :rx-locals macroexpand-all-environment)))
                         macroexpand-all-environment)))

(defmacro rx-let-eval (definitions &rest body)
  "Evaluate BODY with the value of DEFINITIONS in force for `rx-to-string'."
  (declare (indent 1))
  `(let ((rx--local-definitions (append ,definitions rx--local-definitions))) ,@body))

(defun rx--pattern (forms)
  "Return the `pcase' pattern for FORMS, in which (let NAME FORMS...) binds a group."
  (letrec ((names nil)
           (number (lambda (name) (length (memq name names))))
           (rewrite (lambda (form)
                      (pcase form
                        (`(let ,name . ,body)
                         (unless (memq name names) (push name names))
                         `(group-n ,(funcall number name) ,@(mapcar rewrite body)))
                        (`(backref ,(and (pred symbolp) name)) `(backref ,(funcall number name)))
                        ((pred proper-list-p) (mapcar rewrite form))
                        (_ form))))
           (regexp `(rx ,@(mapcar rewrite forms))))
    `(and (pred stringp)
          (app (lambda (text) (string-match ,regexp text)) (pred identity))
          ,@(mapcar (lambda (name) `(app (match-string ,(funcall number name)) ,name)) (reverse names)))))

(provide 'rx)
