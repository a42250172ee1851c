;;; hex-util.el --- Bytes as hexadecimal text  -*- lexical-binding: t -*-

(defun encode-hex-string (bytes)
  "Return the string BYTES as two hexadecimal digits for each."
  (mapconcat (lambda (byte) (format "%02x" byte)) bytes ""))

(defun decode-hex-string (digits)
  "Return the bytes that the pairs of hexadecimal DIGITS stand for."
  (apply #'unibyte-string (mapcar (lambda (pair) (cl-parse-integer pair :radix 16)) (seq-partition digits 2))))

(provide 'hex-util)
