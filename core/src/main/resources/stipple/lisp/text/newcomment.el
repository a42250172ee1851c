;;; newcomment.el --- Finding comments and padding their markers  -*- lexical-binding: t -*-

(defun comment-search-backward (&optional limit noerror)
  "Move to the text of the comment that starts before point, not before LIMIT, and return where it starts.
If there is none, signal an error unless NOERROR."
  (comment-normalize-vars)
  (if (not (re-search-backward comment-start-skip limit 'move))
      (unless noerror (error "No comment"))
    (let ((end (match-end 0)))
      (beginning-of-line)
      (or (comment-search-forward end t) (comment-search-backward limit noerror)))))

(defun comment-string-strip (string before after)
  "Return STRING without its leading white space if BEFORE, and without its trailing white space if AFTER."
  (let ((rest (if before (string-trim-left string) string)))
    (if after (string-trim-right rest) rest)))

(defun comment-string-reverse (string)
  "Return the mirror image of STRING, in which brackets face the other way."
  (concat (mapcar (lambda (char) (or (matching-paren char) char)) (reverse string))))

(defun comment-enter-backward ()
  "Move from the end of a comment to the end of its text."
  (comment-normalize-vars)
  (let ((ender (string-trim comment-end)))
    (cond ((and (not (string-empty-p ender)) (looking-back (regexp-quote ender) (line-beginning-position)))
           (goto-char (match-beginning 0)))
          ((and (bolp) (not (bobp))) (backward-char))))
  (skip-chars-backward " \t"))

(provide 'newcomment)
