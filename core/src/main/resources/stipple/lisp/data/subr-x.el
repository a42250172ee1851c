;;; subr-x.el --- the less common string and list functions  -*- lexical-binding: t -*-

(defun string-clean-whitespace (string)
  "Return STRING with each run of blanks as one space, and none at its ends."
  (string-join (split-string string "[[:blank:]\r\n]+" t) " "))

(defun string-lines (string &optional omit-empty)
  "Return a list of the lines of STRING, without the empty ones if OMIT-EMPTY."
  (split-string string "\n" omit-empty))

(defun string-fill (string columns)
  "Return STRING with its paragraphs filled to lines of at most COLUMNS."
  (with-temp-buffer
    (insert string)
    (let ((fill-column columns)
          (adaptive-fill-mode nil))
      (fill-region (point-min) (point-max)))
    (buffer-string)))

(defun string-limit (string length &optional from-end coding)
  "Return the first LENGTH characters of STRING, or the last if FROM-END.
With CODING, return as many whole characters as fit in LENGTH bytes, encoded."
  (unless (natnump length)
    (signal 'wrong-type-argument (list 'natnump length)))
  (let ((part (if from-end (seq-drop string (- (length string) length)) (seq-take string length))))
    (while (and coding (> (length (encode-coding-string part coding)) length))
      (setq part (if from-end (substring part 1) (substring part 0 -1))))
    (if coding (encode-coding-string part coding) part)))

(defun string-truncate-left (string length)
  "Return STRING, with dots in place of its start if it is longer than LENGTH."
  (if (length> string length)
      (concat "..." (string-limit string (max 1 (- length 2)) t))
    string))

(defun add-to-ordered-list (variable element &optional order)
  "Add ELEMENT to the list in VARIABLE, which is kept sorted by each element's number ORDER.
Elements without a number come last."
  (let ((orders (or (get variable 'list-order)
                    (put variable 'list-order (make-hash-table :test 'eq)))))
    (when order
      (puthash element (and (numberp order) order) orders))
    (add-to-list variable element nil #'eq)
    (set variable (seq-sort-by (lambda (each) (or (gethash each orders) 1.0e+INF))
                               #'< (symbol-value variable)))))

(defalias 'string-reverse #'reverse)

(defmacro with-case-table (table &rest body)
  "Run BODY with TABLE as the current buffer's case table."
  (declare (indent 1))
  `(let ((internal--case-table ,table)) ,@body))

(provide 'subr-x)
