;;; base64.el --- The URL form of base 64, in a buffer  -*- lexical-binding: t -*-

(defun base64url-encode-region (start end &optional no-padding)
  "Encode the text from START to END in the URL form of base 64, and return its new length.
NO-PADDING leaves out the equals signs at its end."
  (interactive "r")
  (let ((encoded (base64url-encode-string (buffer-substring-no-properties start end) no-padding)))
    (replace-region-contents start end (lambda () encoded))
    (length encoded)))

;;;###preloaded
(provide 'base64)
