;;; paragraphs.el --- The space between sentences  -*- lexical-binding: t -*-

(defun repunctuate-sentences (&optional no-query)
  "Put two spaces after each sentence from point on, asking about each unless NO-QUERY."
  (interactive)
  (let ((regexp "\\([.?!][]\"')]?\\) +"))
    (if no-query
        (while (re-search-forward regexp nil t) (replace-match "\\1  "))
      (query-replace-regexp regexp "\\1  "))))
