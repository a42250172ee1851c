;;; minibuffer.el --- Completion tables made of others  -*- lexical-binding: t -*-

(defmacro lazy-completion-table (variable function)
  "Return a completion table that calls FUNCTION when it is first used, and keeps the result in VARIABLE."
  `(completion-table-dynamic (lambda (_) (when (functionp ,variable) (setq ,variable (funcall #',function))) ,variable)))

(defun completion-table-with-cache (function &optional ignore-case)
  "As `completion-table-dynamic', but call FUNCTION again only for text that does not start with the last it was given.
IGNORE-CASE applies to that comparison."
  (let (asked answer)
    (completion-table-dynamic
     (lambda (text)
       (unless (and asked (string-prefix-p asked text ignore-case))
         (setq answer (funcall function text) asked text))
       answer))))

(defun completion-table-with-predicate (table first strict string second action)
  "Complete STRING in TABLE for ACTION, among what satisfies the predicates FIRST and SECOND.
If nothing does and STRICT is nil, leave out FIRST."
  (or (complete-with-action action table string
                            (lambda (&rest entry) (and (apply first entry) (or (not second) (apply second entry)))))
      (and (not strict) (complete-with-action action table string second))))

(defun completion--shared-start (one other)
  "Return what the strings ONE and OTHER both start with."
  (let ((difference (compare-strings one nil nil other nil nil)))
    (if (eq difference t) one (substring one 0 (1- (abs difference))))))

(defun completion--translated (table text predicate action inner outer)
  "Do ACTION in TABLE under PREDICATE for TEXT, which TABLE knows as what the function INNER makes of it.
OUTER turns an index in that, and a string to follow it, into text that starts as TEXT does."
  (let* ((known (funcall inner text))
         (field (lambda (suffix) (completion-boundaries known table predicate suffix))))
    (pcase action
      (`(boundaries . ,suffix)
       (let ((bounds (funcall field suffix)))
         `(boundaries ,(length (funcall outer (car bounds) "")) . ,(cdr bounds))))
      ('nil (let ((longer (try-completion known table predicate)))
              (if (stringp longer)
                  (let ((same (length (completion--shared-start known longer))))
                    (funcall outer same (substring longer same)))
                longer)))
      (_ (complete-with-action action table known predicate)))))

(defun completion-table-with-context (prefix table string predicate action)
  "Do ACTION for STRING in TABLE under PREDICATE, as the part of a longer text that follows PREFIX.
PREDICATE gets each completion with PREFIX before it."
  (completion--translated
   table string (and predicate (lambda (entry &rest _) (funcall predicate (format "%s%s" prefix (or (car-safe entry) entry)))))
   action #'identity (lambda (index rest) (concat prefix (substring string 0 index) rest))))

(defun completion-table-subvert (table typed actual)
  "Return a table like TABLE, in which text that starts with TYPED stands for text that starts with ACTUAL."
  (lambda (text predicate action)
    (when (string-prefix-p typed text completion-ignore-case)
      (let* ((known (concat actual (substring text (length typed))))
             (hidden (max 0 (- (length actual) (car (completion-boundaries known table predicate "")))))
             (answer (completion--translated
                      table text predicate action (lambda (_) known)
                      (lambda (index rest) (concat typed (substring known (length actual) (max index (length actual))) rest)))))
        (if (eq action t) (mapcar (lambda (name) (substring name hidden)) answer) answer)))))

(defun completion-table-with-quoting (table unquote requote)
  "Return a table like TABLE for text that is quoted, as a shell's words are.
UNQUOTE turns such text into what TABLE knows.  REQUOTE gets an index in that and the quoted text, and returns
(INDEX . QUOTER): the same place in the quoted text, and a function that quotes what is to follow it."
  (lambda (text predicate action)
    (let* ((outer (lambda (index rest)
                    (let ((place (funcall requote index text)))
                      (concat (substring text 0 (car place)) (if (equal rest "") "" (funcall (cdr place) rest))))))
           (answer (completion--translated table text predicate action unquote outer)))
      (if (not (eq action t))
          answer
        (let* ((known (funcall unquote text))
               (start (car (completion-boundaries known table predicate "")))
               (skipped (length (funcall outer start ""))))
          (mapcar (lambda (name)
                    (let ((same (length (completion--shared-start (substring known start) name))))
                      (substring (funcall outer (+ start same) (substring name same)) skipped)))
                  answer))))))

(defun completion-table-with-terminator (terminator table string predicate action)
  "Do ACTION for STRING in TABLE under PREDICATE, and add TERMINATOR to a completion that is the only one.
TERMINATOR may be (TEXT . REGEXP), where REGEXP finds it in what follows, and TEXT may be a function of the completion."
  (let ((ending (if (consp terminator) (car terminator) terminator)))
    (pcase action
      ('lambda nil)
      (`(boundaries . ,suffix)
       (let ((bounds (completion-boundaries string table predicate suffix))
             (regexp (if (consp terminator) (cdr terminator) (regexp-quote terminator))))
         `(boundaries ,(car bounds) . ,(min (cdr bounds) (or (and regexp (string-match-p regexp suffix)) (cdr bounds))))))
      ('nil (let* ((answer (try-completion string table predicate))
                   (whole (if (eq answer t) string answer)))
              (if (and whole (eq (try-completion whole table predicate) t))
                  (concat whole (if (functionp ending) (funcall ending whole) ending))
                answer)))
      (_ (complete-with-action action table string predicate)))))

(defun internal-complete-buffer-except (&optional buffer)
  "Return a completion table of the names of all buffers but BUFFER, by default the current one."
  (let ((omitted (if (stringp buffer) buffer (buffer-name buffer))))
    (apply-partially #'completion-table-with-predicate #'internal-complete-buffer
                     (lambda (entry) (not (equal (or (car-safe entry) entry) omitted))) t)))

(provide 'minibuffer)
