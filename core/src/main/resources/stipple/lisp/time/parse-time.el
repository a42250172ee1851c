;;; parse-time.el --- dates as mail headers and people write them  -*- lexical-binding: t -*-

(defvar parse-time-months
  (seq-mapcat (lambda (month)
                (mapcar (lambda (style) (cons (downcase (format-time-string style (* (1- month) 2700000) t)) month))
                        '("%b" "%B")))
              (number-sequence 1 12))
  "Each month's short and long name in lower case, with its number.")

(defvar parse-time-weekdays
  (seq-mapcat (lambda (day)
                (mapcar (lambda (style) (cons (downcase (format-time-string style (* (+ day 3) 86400) t)) day))
                        '("%a" "%A")))
              (number-sequence 0 6))
  "Each weekday's short and long name in lower case, with its number.  Sunday is 0.")

(defvar parse-time-zoneinfo
  '(("z" 0) ("ut" 0) ("utc" 0) ("gmt" 0) ("est" -18000) ("edt" -14400 t) ("cst" -21600) ("cdt" -18000 t)
    ("mst" -25200) ("mdt" -21600 t) ("pst" -28800) ("pdt" -25200 t))
  "The known zones, as (NAME SECONDS-EAST [SUMMER]).")

(defun parse-time--fields (word known)
  "Return a property list of the fields that WORD gives, after those in the property list KNOWN."
  (let ((number (and (string-match-p "\\`[0-9]+\\'" word) (string-to-number word)))
        found)
    (cond ((setq found (assoc word parse-time-weekdays)) (list :weekday (cdr found)))
          ((setq found (assoc word parse-time-months)) (list :month (cdr found)))
          ((setq found (assoc word parse-time-zoneinfo)) (list :zone (nth 1 found) :dst (nth 2 found)))
          ((and number (<= 1 number 31) (not (plist-get known :day))) (list :day number))
          (number (list :year (+ number (cond ((< number 50) 2000) ((< number 100) 1900) (t 0)))))
          ((string-match-p "\\`[-+][0-9]\\{4\\}\\'" word) (list :zone (* 60 (iso8601-parse-zone word))))
          ((setq found (iso8601--match "\\([0-9]\\{4\\}\\)-\\([0-9][0-9]\\)-\\([0-9][0-9]\\)" word))
           (list :year (nth 0 found) :month (nth 1 found) :day (nth 2 found)))
          ((setq found (iso8601--match "\\([0-9]?[0-9]\\):\\([0-9][0-9]\\)\\(?::\\([0-9][0-9]\\)\\)?" word))
           (list :hour (nth 0 found) :minute (nth 1 found) :second (or (nth 2 found) 0))))))

(defun parse-time-string (string)
  "Return the date and time in STRING as a list like that of `decode-time', with nil for what is absent.
STRING is in ISO 8601 form, or like \"Fri, 25 Mar 2016 16:24:56 +0100\"."
  (if (iso8601-valid-p string)
      (iso8601-parse string)
    (let (known)
      (dolist (word (split-string (downcase string) "[^-+:a-z0-9]+" t))
        (setq known (append known (parse-time--fields word known))))
      (apply #'make-decoded-time (append known '(:dst -1))))))

(defun parse-iso8601-time-string (string)
  "Return the time that STRING gives, in any form that `parse-time-string' knows."
  (encode-time (decoded-time-set-defaults (parse-time-string string))))

(provide 'parse-time)
