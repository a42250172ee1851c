;;; newcomment.el --- Moving over comments  -*- lexical-binding: t -*-

(defun comment-forward (&optional count)
  "Move over the next COUNT comments, as `forward-comment' does."
  (forward-comment (or count 1)))

(defun comment-search-backward (&optional limit noerror)
  "Move to the text of the comment that starts before point, not before LIMIT, and return where it starts.
If there is none, signal an error unless NOERROR."
  (comment-normalize-vars)
  (if (not (re-search-backward comment-start-skip limit 'move))
      (unless noerror (error "No comment"))
    (let ((end (match-end 0)))
      (beginning-of-line)
      (or (comment-search-forward end t) (comment-search-backward limit noerror)))))

(provide 'newcomment)
