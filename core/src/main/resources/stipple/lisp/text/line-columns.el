;;; line-columns.el --- Finding the goal column after a move by lines  -*- lexical-binding: t -*-

(defun line-move-to-column (column)
  "Move to COLUMN of this line, or to its end, but not into invisible text."
  (move-to-column column)
  (when (and line-move-ignore-invisible (not (bolp)) (invisible-p (1- (point))) (invisible-p (point)))
    (let ((start (line-beginning-position)))
      (while (and (> (point) start) (invisible-p (1- (point))))
        (goto-char (previous-char-property-change (point) start))))))

(defun line-move-finish (column origin forward)
  "Move to COLUMN of this line, within the field of ORIGIN, from where point came FORWARD or else backward."
  (line-move-to-column column)
  (goto-char (constrain-to-field (point) origin (not forward) t 'inhibit-line-move-field-capture)))
