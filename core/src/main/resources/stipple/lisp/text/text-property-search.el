;;; text-property-search.el --- finding stretches of text by a property  -*- lexical-binding: t -*-

(defun make-prop-match (&rest keys)
  "Return a match whose :beginning, :end and :value are given in KEYS."
  (cl--check-keys keys '(:beginning :end :value))
  (record 'prop-match (plist-get keys :beginning) (plist-get keys :end) (plist-get keys :value)))

(defun prop-match-p (object)
  "Return t if OBJECT is what a text property search returns."
  (eq (type-of object) 'prop-match))

(defun prop-match-beginning (match)
  "Return where the text of MATCH starts."
  (aref match 1))

(defun prop-match-end (match)
  "Return where the text of MATCH ends."
  (aref match 2))

(defun prop-match-value (match)
  "Return the property's value in the text of MATCH."
  (aref match 3))

(defun text-property-search--run (property value predicate not-current forward)
  "Search as `text-property-search-forward' does if FORWARD, and else backward."
  (let* ((limit (if forward (point-max) (point-min)))
         (value-at (lambda (at) (get-text-property (if forward at (1- at)) property)))
         (step (lambda (at)
                 (funcall (if forward #'next-single-property-change #'previous-single-property-change)
                          at property nil limit)))
         (wanted (lambda (at)
                   (let ((found (funcall value-at at)))
                     (cond ((eq predicate t) (equal value found))
                           ((null predicate) (not (equal value found)))
                           (t (funcall predicate value found))))))
         (start (point)))
    (when (and not-current (/= start limit) (funcall wanted start))
      (setq start (funcall step start)))
    (while (and (/= start limit) (not (funcall wanted start)))
      (setq start (funcall step start)))
    (unless (= start limit)
      (let ((end (funcall step start)))
        ;; A search for "anything but VALUE" takes in all the other values that follow.
        (while (and value (null predicate) (/= end limit) (funcall wanted end))
          (setq end (funcall step end)))
        (goto-char end)
        (make-prop-match :beginning (min start end) :end (max start end) :value (funcall value-at start))))))

(defun text-property-search-forward (property &optional value predicate not-current)
  "Move past the next stretch of text whose PROPERTY suits VALUE, and return it as a match.
PREDICATE is t for an equal value, nil for a different one, or a function of VALUE and
the value found.  With NOT-CURRENT, the stretch at point does not count."
  (text-property-search--run property value predicate not-current t))

(defun text-property-search-backward (property &optional value predicate not-current)
  "Move to the start of the last stretch of text whose PROPERTY suits VALUE, and return it.
PREDICATE and NOT-CURRENT are as in `text-property-search-forward'."
  (text-property-search--run property value predicate not-current nil))

(provide 'text-property-search)
