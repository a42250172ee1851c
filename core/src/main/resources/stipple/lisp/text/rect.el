;;; rect.el --- Measuring rectangles  -*- lexical-binding: t -*-

(defun rectangle-position-as-coordinates (position)
  "Return (COLUMN . LINE) for POSITION."
  (save-excursion (goto-char position) (cons (current-column) (line-number-at-pos))))

(defun rectangle-dimensions (start end)
  "Return (WIDTH . HEIGHT) for the rectangle with corners at START and END."
  (let ((from (rectangle-position-as-coordinates start))
        (to (rectangle-position-as-coordinates end)))
    (cons (abs (- (car to) (car from))) (1+ (abs (- (cdr to) (cdr from)))))))

(provide 'rect)
