;;; cl-print.el --- Printing that methods can extend  -*- lexical-binding: t -*-

(defvar cl-print--parents nil "The containers that are being printed, innermost first.")

(defvar cl-print--labels nil
  "With `print-circle', a table with t for each container that occurs twice, and its label once it is printed.")

(defvar cl-print--last-label 0 "The label that was given last.")

(cl-defgeneric cl-print-object (object stream)
  "Print OBJECT to STREAM, for `cl-prin1'.  A method can give a type its own notation."
  (prin1 object stream))

(defun cl-print--container-p (object)
  "Return non-nil if OBJECT has parts that are printed one by one."
  (or (consp object) (vectorp object) (recordp object)))

(defun cl-print--shared (object)
  "Return a table with t for each container that occurs more than once in OBJECT."
  (let ((table (make-hash-table :test 'eq))
        (pending (list object)))
    (while pending
      (let ((next (pop pending)))
        (when (cl-print--container-p next)
          (unless (puthash next (not (eq (gethash next table 'unseen) 'unseen)) table)
            (if (consp next)
                (setq pending `(,(car next) ,(cdr next) ,@pending))
              (dotimes (index (length next)) (push (aref next index) pending)))))))
    table))

(cl-defmethod cl-print-object :around (object stream)
  (let ((label (and cl-print--labels (gethash object cl-print--labels)))
        (enclosing (memq object cl-print--parents)))
    (cond ((not (cl-print--container-p object)) (cl-call-next-method))
          ((integerp label) (princ (format "#%d#" label) stream))
          (enclosing (princ (format "#%d" (1- (length enclosing))) stream))
          ((and (natnump print-level) (>= (length cl-print--parents) print-level)) (princ "..." stream))
          (t (when label
               (princ (format "#%d=" (puthash object (cl-incf cl-print--last-label) cl-print--labels)) stream))
             (let ((cl-print--parents (cons object cl-print--parents))) (cl-call-next-method))))))

(defun cl-print--items (count print-item stream)
  "Call PRINT-ITEM with each index below COUNT, as far as `print-length' allows, with spaces between on STREAM."
  (let ((shown (if (natnump print-length) (min print-length count) count)))
    (dotimes (index shown)
      (when (> index 0) (princ " " stream))
      (funcall print-item index))
    (when (< shown count) (princ (if (> shown 0) " ..." "...") stream))))

(cl-defmethod cl-print-object ((object cons) stream)
  (let ((prefix (and print-quoted (consp (cdr object)) (null (cddr object))
                     (cdr (assq (car object) '((quote . "'") (function . "#'") (\` . "`") (\, . ",") (\,@ . ",@"))))))
        (seen (make-hash-table :test 'eq))
        (tail object)
        items)
    (if prefix
        (progn (princ prefix stream) (cl-print-object (cadr object) stream))
      (while (and (consp tail) (not (gethash tail seen))
                  (or (null items) (not (and cl-print--labels (gethash tail cl-print--labels)))))
        (puthash tail t seen)
        (push (pop tail) items))
      (setq items (vconcat (nreverse items)))
      (princ "(" stream)
      (cl-print--items (length items) (lambda (index) (cl-print-object (aref items index) stream)) stream)
      (when (and tail (not (and (natnump print-length) (< print-length (length items)))))
        (princ " . " stream)
        (cl-print-object tail stream))
      (princ ")" stream))))

(cl-defmethod cl-print-object ((object vector) stream)
  (princ "[" stream)
  (cl-print--items (length object) (lambda (index) (cl-print-object (aref object index) stream)) stream)
  (princ "]" stream))

(cl-defmethod cl-print-object ((object cl-structure-object) stream)
  (let ((slots (cl--class-slots (cl--class-of object))))
    (princ (format (if (> (length slots) 0) "#s(%S " "#s(%S") (type-of object)) stream)
    (cl-print--items (length slots)
                     (lambda (index)
                       (princ (format ":%s " (cl--slot-descriptor-name (aref slots index))) stream)
                       (cl-print-object (aref object (1+ index)) stream))
                     stream)
    (princ ")" stream)))

(defun cl-prin1 (object &optional stream)
  "Print OBJECT to STREAM by `cl-print-object', which names the slots of a structure.  Return OBJECT."
  (let ((cl-print--labels (and print-circle (cl-print--shared object)))
        (cl-print--last-label 0))
    (cl-print-object object (or stream standard-output))
    object))

(defun cl-prin1-to-string (object &optional noescape)
  "Return what `cl-prin1' prints for OBJECT; or with NOESCAPE, what `princ' does."
  (with-temp-buffer
    (funcall (if noescape #'princ #'cl-prin1) object (current-buffer))
    (buffer-string)))

(defun cl-print-to-string-with-limit (print-function value limit)
  "Return what PRINT-FUNCTION, such as `cl-prin1', prints for VALUE, shortened toward LIMIT characters.
Long and deep parts are left out.  A LIMIT of nil or 0 means none, and t means 500."
  (let* ((limit (if (eq limit t) 500 (and (natnump limit) (> limit 0) limit)))
         (print-length (and limit (min limit 50)))
         (print-level (and limit 8))
         text)
    (while (progn (setq text (with-temp-buffer (funcall print-function value (current-buffer)) (buffer-string)))
                  (and limit (> (length text) limit) (> print-level 2)))
      (setq print-level (1- print-level) print-length (max 1 (/ (* print-length 2) 3))))
    text))

(provide 'cl-print)
