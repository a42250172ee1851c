;;; dired.el --- Macros and regexps for code that works on Dired's lines  -*- lexical-binding: t -*-

(defconst dired-re-mark "^[^ \n]" "A regexp for a line that has any mark.")
(defconst dired-re-maybe-mark "^. " "A regexp for the start of a line, marked or not.")
(defconst dired-re-dir "^. [0-9 ]*d[^:]" "A regexp for the line of a directory.")
(defconst dired-re-sym "^. [0-9 ]*l[^:]" "A regexp for the line of a symbolic link.")
(defconst dired-re-dot "^.* \\.\\.?/?$" "A regexp for the lines of . and .. .")

(defmacro dired-map-over-marks (body prefix &optional show-progress distinguish)
  "Evaluate BODY with point on each marked file, or else on this line's, and return the values.
PREFIX takes so many lines instead.  SHOW-PROGRESS redisplays before each.
With DISTINGUISH, the value for a single marked file comes after t."
  `(dired--map-over-marks (lambda () ,body) ,prefix ,show-progress ,distinguish))

(defmacro dired-mark-if (predicate noun)
  "Put `dired-marker-char' on each file's line at whose start the form PREDICATE is non-nil.
Return how many lines changed, or nil.  The message calls each a NOUN."
  `(dired--mark-if (lambda () ,predicate) ,noun))

(defun dired-marker-regexp ()
  "Return a regexp for the lines that have `dired-marker-char'."
  (concat "^" (regexp-quote (char-to-string dired-marker-char))))

(provide 'dired)
