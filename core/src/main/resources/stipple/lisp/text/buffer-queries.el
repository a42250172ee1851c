;;; buffer-queries.el --- Questions about a buffer's text  -*- lexical-binding: t -*-

(defun buffer-line-statistics (&optional buffer)
  "Return the number of lines in BUFFER, and the longest and the mean length in bytes."
  (with-current-buffer (or buffer (current-buffer))
    (save-excursion
      (save-restriction
        (widen)
        (goto-char (point-min))
        (cl-loop until (eobp)
                 for size = (- (position-bytes (line-end-position)) (position-bytes (point)))
                 count t into lines maximize size into longest sum size into total
                 do (forward-line)
                 finally return (list lines (or longest 0) (/ (float total) (max lines 1))))))))

(defun region-modifiable-p (start end)
  "Return non-nil if none of the text from START to END is read-only."
  (not (text-property-not-all start end 'read-only nil)))
