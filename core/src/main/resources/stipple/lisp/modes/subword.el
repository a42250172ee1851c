;;; subword.el --- Subword motion in every buffer  -*- lexical-binding: t -*-

(define-globalized-minor-mode global-subword-mode subword-mode subword-mode)

(define-globalized-minor-mode global-superword-mode superword-mode superword-mode)

(defalias 'capitalized-words-mode #'subword-mode)

(defun subword--call (command count)
  "Call the word COMMAND with COUNT as `subword-mode' would have it, whether or not that is on."
  (let ((find-word-boundary-function-table (subword--boundaries)))
    (funcall command (or count 1))))

(defun subword-forward (&optional count)
  "Move forward over COUNT parts of words."
  (interactive "^p")
  (subword--call #'forward-word count))

(defun subword-backward (&optional count)
  "Move back over COUNT parts of words."
  (interactive "^p")
  (subword--call #'backward-word count))

(defun subword-right (&optional count)
  "Move right over COUNT parts of words."
  (interactive "^p")
  (subword--call #'right-word count))

(defun subword-left (&optional count)
  "Move left over COUNT parts of words."
  (interactive "^p")
  (subword--call #'left-word count))

(defun subword-kill (&optional count)
  "Kill the next COUNT parts of words."
  (interactive "p")
  (subword--call #'kill-word count))

(defun subword-backward-kill (&optional count)
  "Kill the last COUNT parts of words."
  (interactive "p")
  (subword--call #'backward-kill-word count))

(defun subword-mark (&optional count)
  "Set the mark COUNT parts of words away."
  (interactive "p")
  (subword--call #'mark-word count))

(defun subword-transpose (&optional count)
  "Drag the part of a word before point past COUNT others."
  (interactive "*p")
  (subword--call #'transpose-words count))

(defun subword-upcase (&optional count)
  "Put the next COUNT parts of words in capitals."
  (interactive "p")
  (subword--call #'upcase-word count))

(defun subword-downcase (&optional count)
  "Put the next COUNT parts of words in lower case."
  (interactive "p")
  (subword--call #'downcase-word count))

(defun subword-capitalize (&optional count)
  "Capitalise the next COUNT parts of words."
  (interactive "p")
  (subword--call #'capitalize-word count))

(provide 'subword)
