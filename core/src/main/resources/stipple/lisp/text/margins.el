;;; margins.el --- Left margins  -*- lexical-binding: t -*-

(defun set-left-margin (start end width)
  "Give the lines from START to END a left margin of WIDTH columns, and indent them to it."
  (interactive "r\nNSet left margin to column: ")
  (save-excursion
    (let ((end (copy-marker (min (max start end) (point-max)) t)))
      (goto-char (min start end))
      (unless (bolp) (forward-line))
      (while (< (point) end)
        (let ((from (point))
              (extra (max 0 (- (current-indentation) (current-left-margin)))))
          (unless (eolp) (indent-line-to (+ width extra)))
          (forward-line)
          (put-text-property from (min (point) end) 'left-margin width))))))

(defun increase-left-margin (start end columns)
  "Widen the left margin of the lines from START to END by COLUMNS, or by `standard-indent'."
  (interactive "*r\nP")
  (set-left-margin start end (max 0 (+ (save-excursion (goto-char start) (current-left-margin))
                                       (if columns (prefix-numeric-value columns) standard-indent)))))

(defun decrease-left-margin (start end columns)
  "Narrow the left margin of the lines from START to END by COLUMNS, or by `standard-indent'."
  (interactive "*r\nP")
  (increase-left-margin start end (- (if columns (prefix-numeric-value columns) standard-indent))))
