;;; mule.el --- Characters and coding systems  -*- lexical-binding: t -*-

(defun char-displayable-p (char)
  "Return t if CHAR can be sent to the terminal, as every Unicode character can."
  (<= char #x10ffff))

(defun bufferpos-to-filepos (position &optional _quality coding)
  "Return how many bytes come before POSITION when this buffer is written in CODING, or in its own coding system."
  (save-restriction
    (widen)
    (length (encode-coding-region (point-min) position (or coding buffer-file-coding-system 'utf-8) t))))

(defun check-coding-systems-region (start end codings)
  "Return (CODING POSITIONS...) for each of CODINGS that cannot encode some of the text from START to END.
START may be a string instead."
  (cl-loop for coding in codings
           for places = (if (stringp start)
                            (unencodable-char-position 0 (length start) coding most-positive-fixnum start)
                          (unencodable-char-position start end coding most-positive-fixnum))
           when places collect (cons coding places)))

(defun coding-system-aliases (coding)
  "Return the names of CODING, its main name first."
  (let ((base (coding-system-base coding)))
    (cons base (seq-filter (lambda (name) (and (not (eq name base)) (eq (coding-system-base name) base)
                                               (vectorp (coding-system-eol-type name))))
                           (coding-system-list)))))

(defun terminal-coding-system (&optional _terminal)
  "Return the coding system of what is sent to the terminal, which is always UTF-8."
  'utf-8-unix)

(defun keyboard-coding-system (&optional _terminal)
  "Return the coding system of what the terminal sends, which is always UTF-8."
  'utf-8-unix)

(defun set-file-name-coding-system (coding)
  "Make CODING the coding system of file names, `file-name-coding-system'."
  (setq file-name-coding-system (check-coding-system coding)))

(defalias 'set-clipboard-coding-system #'set-selection-coding-system)
