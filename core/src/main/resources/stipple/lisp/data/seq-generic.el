;;; seq-generic.el --- Opening seq to new types of sequence  -*- lexical-binding: t -*-

;; This loads when a function of seq gets its first method.  It replaces the few functions that take a
;; short cut for the built-in types with ones that go through `seq-do'.

(require 'seq)

(fset 'seq--list
      (lambda (sequence)
        (let (elements)
          (seq-do (lambda (element) (push element elements)) sequence)
          (nreverse elements))))

;; This stops at the element, so that a sequence may be endless.
(fset 'seq--member-if
      (lambda (predicate sequence)
        (let ((found (list nil)))
          (catch found
            (seq-do (lambda (element) (when (funcall predicate element) (throw found (list element)))) sequence)
            nil))))

(fset 'seq-each #'seq-do)

(fset 'seq-map
      (lambda (function sequence)
        "Call FUNCTION on each element of SEQUENCE, and return a list of the results."
        (mapcar function (if (sequencep sequence) sequence (seq--list sequence)))))

(fset 'seq-reverse
      (lambda (sequence)
        "Return a new sequence of the elements of SEQUENCE, last first."
        (if (sequencep sequence) (reverse sequence) (nreverse (seq--list sequence)))))

(fset (gv-setter 'seq-elt) (lambda (value sequence index) (gv--set-element sequence index value)))

(provide 'seq-generic)
