;;; obarray.el --- Tables of symbols  -*- lexical-binding: t -*-

(defun obarray-get (obarray name)
  "Return the symbol NAME in OBARRAY, or nil."
  (intern-soft name obarray))

(defun obarray-put (obarray name)
  "Return the symbol NAME in OBARRAY, adding it if need be."
  (intern name obarray))

(defun obarray-remove (obarray name)
  "Remove the symbol NAME from OBARRAY."
  (unintern name obarray))

(defun obarray-map (function obarray)
  "Call FUNCTION on each symbol in OBARRAY."
  (mapatoms function obarray))

(defalias 'obarray-size #'length)

;;;###preloaded
(provide 'obarray)
