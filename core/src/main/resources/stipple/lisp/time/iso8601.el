;;; iso8601.el --- dates, times and durations in ISO 8601 form  -*- lexical-binding: t -*-

(defun iso8601--match (regexp string)
  "If REGEXP matches all of STRING, return a list of its groups as numbers, nil for an absent one."
  (save-match-data
    (and (string-match (concat "\\`" regexp "\\'") string)
         (mapcar (lambda (group) (and (match-beginning group) (string-to-number (match-string group string))))
                 (number-sequence 1 7)))))

(defun iso8601--invalid (string)
  "Signal that STRING is not in ISO 8601 form."
  (signal 'wrong-type-argument string))

(defun iso8601-parse-date (string)
  "Return the calendar, week or ordinal date in STRING as a decoded time."
  (let ((year "\\([-+]?[0-9]\\{4\\}\\)") parts)
    (cond ((setq parts (or (iso8601--match (concat year "-?\\([0-9][0-9]\\)-?\\([0-9][0-9]\\)") string)
                           (iso8601--match (concat year "\\(?:-\\([0-9][0-9]\\)\\)?") string)
                           (iso8601--match "--\\(?2:[0-9][0-9]\\)-?\\([0-9][0-9]\\)" string)))
           (make-decoded-time :year (nth 0 parts) :month (nth 1 parts) :day (nth 2 parts) :dst -1))
          ((setq parts (iso8601--match (concat year "-?\\([0-9]\\{3\\}\\)") string))
           (iso8601--day-of-year (car parts) (cadr parts)))
          ((setq parts (iso8601--match (concat year "-?W\\([0-9][0-9]\\)\\(?:-?\\([1-7]\\)\\)?") string))
           ;; The first week is the one with January 4 in it.
           (let ((fourth (string-to-number (format-time-string "%u" (encode-time 0 0 0 4 1 (car parts) t) t))))
             (iso8601--day-of-year (car parts) (+ (* 7 (cadr parts)) (or (nth 2 parts) 1) (- -3 fourth)))))
          (t (iso8601--invalid string)))))

(defun iso8601--day-of-year (year ordinal)
  "Return the decoded time of day ORDINAL of YEAR, with summer time unknown."
  (append (seq-take (date-ordinal-to-time year ordinal) 7) (list -1 nil)))

(defun iso8601-parse-zone (string)
  "Return the minutes east of Greenwich of STRING, such as Z or +05:30."
  (let ((parts (or (iso8601--match "\\(?:Z\\|[-+]\\([0-9][0-9]\\)\\(?::?\\([0-9][0-9]\\)\\)?\\)" string)
                   (iso8601--invalid string))))
    (* (if (string-prefix-p "-" string) -1 1) (+ (* 60 (or (car parts) 0)) (or (cadr parts) 0)))))

(defun iso8601-parse-time (string &optional form)
  "Return the time of day and zone in STRING as a decoded time.
A decimal fraction counts only if FORM is t; then the seconds may be (TICKS . HERTZ)."
  (let* ((zone-start (string-match-p "[-+Z]" string))
         (clock (substring string 0 zone-start))
         (point (string-match-p "[.,][0-9]+\\'" clock)))
    (seq-let (hour minute second)
        (or (iso8601--match "\\([0-9][0-9]\\)\\(?::?\\([0-9][0-9]\\)\\(?::?\\([0-9][0-9]\\)\\)?\\)?"
                            (substring clock 0 point))
            (iso8601--invalid string))
      (when (and point (eq form t))
        (let* ((digits (string-trim-right (substring clock (1+ point)) "0+"))
               (hertz (expt 10 (length digits)))
               (ticks (string-to-number digits)))
          (cond ((zerop ticks))
                (second (setq second (cons (+ (* second hertz) ticks) hertz)))
                (minute (setq second (/ (* 60 ticks) hertz)))
                (t (setq minute (/ (* 60 ticks) hertz))))))
      (make-decoded-time :hour hour :minute (or minute 0) :second (or second 0) :dst (and (not zone-start) -1)
                         :zone (and zone-start (* 60 (iso8601-parse-zone (substring string zone-start))))))))

(defun iso8601-parse (string &optional form)
  "Return the date, and any time after a T, in STRING as a decoded time.  FORM is as for `iso8601-parse-time'."
  (let ((split (string-search "T" string)))
    (condition-case nil
        (if split
            (seq-mapn (lambda (of-time of-date) (or of-time (and (not (eq of-date -1)) of-date)))
                      (iso8601-parse-time (substring string (1+ split)) form)
                      (iso8601-parse-date (substring string 0 split)))
          (iso8601-parse-date string))
      (wrong-type-argument (iso8601--invalid string)))))

(defun iso8601-valid-p (string)
  "Return non-nil if `iso8601-parse' accepts STRING."
  (and (ignore-errors (iso8601-parse string)) 0))

(defun iso8601-parse-duration (string)
  "Return the duration in STRING, such as P1Y2DT3H, as a decoded time."
  (let ((units (lambda (letters) (mapconcat (lambda (c) (format "\\(?:\\([0-9]+\\)%c\\)?" c)) letters ""))))
    (seq-let (years months weeks days hours minutes seconds)
        (mapcar (lambda (count) (or count 0))
                (or (iso8601--match (concat "P" (funcall units "YMWD") "\\(?:T" (funcall units "HMS") "\\)?") string)
                    (iso8601--invalid string)))
      (list seconds minutes hours (+ days (* 7 weeks)) months years nil -1 nil))))

(defun iso8601-parse-interval (string)
  "Return (START END DURATION) for STRING, which has two of them with a slash between."
  (seq-let (first second) (split-string string "/")
    (let ((negated (lambda (duration) (append (mapcar #'- (seq-take duration 6)) (nthcdr 6 duration))))
          (moment (lambda (text) (decoded-time-set-defaults (iso8601-parse text)))))
      (cond ((not second) (iso8601--invalid string))
            ((string-prefix-p "P" first)
             (let ((duration (iso8601-parse-duration first)))
               (list (decoded-time-add (funcall moment second) (funcall negated duration)) (iso8601-parse second) duration)))
            ((string-prefix-p "P" second)
             (let ((duration (iso8601-parse-duration second)))
               (list (iso8601-parse first) (decoded-time-add (funcall moment first) duration) duration)))
            (t (list (iso8601-parse first) (iso8601-parse second)
                     (decode-time (time-subtract (encode-time (funcall moment second)) (encode-time (funcall moment first)))
                                  t)))))))

(provide 'iso8601)
