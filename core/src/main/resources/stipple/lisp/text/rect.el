;;; rect.el --- Measuring rectangles  -*- lexical-binding: t -*-

(defun rectangle-position-as-coordinates (position)
  "Return (COLUMN . LINE) for POSITION."
  (save-excursion (goto-char position) (cons (current-column) (line-number-at-pos))))

(defun rectangle-dimensions (start end)
  "Return (WIDTH . HEIGHT) for the rectangle with corners at START and END."
  (let ((from (rectangle-position-as-coordinates start))
        (to (rectangle-position-as-coordinates end)))
    (cons (abs (- (car to) (car from))) (1+ (abs (- (cdr to) (cdr from)))))))

(defun rectangle-intersect-p (corner size other-corner other-size)
  "Return t if two rectangles overlap.
CORNER and OTHER-CORNER are (COLUMN . LINE) at their top left; SIZE and OTHER-SIZE are (WIDTH . HEIGHT)."
  (seq-every-p (lambda (axis)
                 (and (< (funcall axis corner) (+ (funcall axis other-corner) (funcall axis other-size)))
                      (< (funcall axis other-corner) (+ (funcall axis corner) (funcall axis size)))))
               '(car cdr)))

(defun spaces-string (count)
  "Return a string of COUNT spaces."
  (make-string count ?\s))

(provide 'rect)
