;;; time-date.el --- days, decoded times and durations  -*- lexical-binding: t -*-

(defun decoded-time-second (decoded)
  "Return the second of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 0 ,decoded) ,value))))
  (nth 0 decoded))

(defun decoded-time-minute (decoded)
  "Return the minute of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 1 ,decoded) ,value))))
  (nth 1 decoded))

(defun decoded-time-hour (decoded)
  "Return the hour of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 2 ,decoded) ,value))))
  (nth 2 decoded))

(defun decoded-time-day (decoded)
  "Return the day of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 3 ,decoded) ,value))))
  (nth 3 decoded))

(defun decoded-time-month (decoded)
  "Return the month of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 4 ,decoded) ,value))))
  (nth 4 decoded))

(defun decoded-time-year (decoded)
  "Return the year of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 5 ,decoded) ,value))))
  (nth 5 decoded))

(defun decoded-time-weekday (decoded)
  "Return the weekday of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 6 ,decoded) ,value))))
  (nth 6 decoded))

(defun decoded-time-dst (decoded)
  "Return the summer time flag of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 7 ,decoded) ,value))))
  (nth 7 decoded))

(defun decoded-time-zone (decoded)
  "Return the offset of DECODED, a list as from `decode-time'."
  (declare (gv-setter (lambda (value) `(setcar (nthcdr 8 ,decoded) ,value))))
  (nth 8 decoded))

(defun make-decoded-time (&rest fields)
  "Return a list as from `decode-time', from FIELDS such as :year 2000 :month 1."
  (cl--check-keys fields '(:second :minute :hour :day :month :year :weekday :dst :zone))
  (mapcar (lambda (key) (plist-get fields key))
          '(:second :minute :hour :day :month :year :weekday :dst :zone)))

(defun decoded-time-set-defaults (decoded &optional zone)
  "Fill in the missing fields of DECODED with their least values and ZONE, and return it."
  (seq-do-indexed (lambda (least index) (unless (nth index decoded) (setf (nth index decoded) least)))
                  '(0 0 0 1 1 0))
  (unless (nth 8 decoded)
    (setf (nth 8 decoded) zone
          (nth 7 decoded) (or (nth 7 decoded) (and (not zone) -1))))
  decoded)

(defun decoded-time-add (decoded delta)
  "Return the decoded time DECODED, moved on by the fields of DELTA.
Years and months are added first, and a day that the month lacks becomes its last."
  (seq-let (second minute hour day month year) (seq-mapn (lambda (a b) (+ (or a 0) (or b 0)))
                                                         (seq-take decoded 6) delta)
    (let* ((last-day (date-days-in-month (+ year (floor (1- month) 12)) (1+ (mod (1- month) 12))))
           (overshoot (max 0 (- (nth 3 decoded) last-day))))
      (append (seq-take (decode-time (encode-time second minute hour (- day overshoot) month year t) t) 6)
              (nthcdr 6 decoded)
              nil))))

(defun decoded-time-period (decoded)
  "Return the seconds in the duration DECODED.  A month is 30 days and a year 365."
  (apply #'+ (seq-mapn (lambda (count unit) (* (or count 0) unit))
                       decoded '(1 60 3600 86400 2592000 31536000))))

(defun date-leap-year-p (year)
  "Return t if YEAR has 366 days."
  (zerop (% year (if (zerop (% year 100)) 400 4))))

(defun date-days-in-month (year month)
  "Return the number of days in MONTH of YEAR."
  (unless (and (numberp month) (<= 1 month 12))
    (error "Month %s is invalid" month))
  (nth 3 (decode-time (encode-time 0 0 0 0 (1+ month) year t) t)))

(defun date-ordinal-to-time (year ordinal)
  "Return the decoded time of day number ORDINAL of YEAR."
  (let ((date (decode-time (encode-time 0 0 0 ordinal 1 year t) t)))
    (make-decoded-time :day (nth 3 date) :month (nth 4 date) :year (nth 5 date))))

(defun time-to-day-in-year (time)
  "Return which day of its year TIME falls on, counting from 1."
  (string-to-number (format-time-string "%j" time)))

(defun time-to-days (time)
  "Return which day TIME falls on, counting January 1 of the year 1 as 1."
  (+ 719163 (floor (+ (float-time time) (car (current-time-zone time))) 86400)))

(defun date-to-time (date)
  "Return the time that the string DATE gives, in a form that `parse-time-string' knows."
  (condition-case nil
      (encode-time (parse-time-string date))
    (error (error "Invalid date: %s" date))))

(defun safe-date-to-time (date)
  "Like `date-to-time', but an invalid DATE is the epoch."
  (or (ignore-errors (date-to-time date)) (list 0 0)))

(defun date-to-day (date)
  "Return the `time-to-days' of the string DATE."
  (time-to-days (date-to-time date)))

(defun days-between (later earlier)
  "Return the number of days from the date string EARLIER to LATER."
  (- (date-to-day later) (date-to-day earlier)))

(defun seconds-to-string (seconds)
  "Return SECONDS as a short text in a unit that suits it."
  (cond ((< seconds 0) (concat "-" (seconds-to-string (- seconds))))
        ((zerop seconds) "0s")
        (t (seq-let (_ unit size)
               (seq-find (lambda (scale) (< seconds (car scale)))
                         '((1 "ms" 0.001) (100 "s" 1) (6000 "m" 60.0) (108000 "h" 3600.0) (34560000 "d" 86400.0))
                         '(nil "y" 31557600.0))
             (format "%.2f%s" (/ seconds size) unit)))))

(defconst format-seconds--units
  '((?y "year" 31536000) (?d "day" 86400) (?h "hour" 3600) (?m "minute" 60) (?s "second" 1))
  "The letter, name and length of each unit of `format-seconds'.")

(defconst format-seconds--sequence "%\\(\\.?\\)\\([0-9]*\\)\\(?:,\\([0-9]\\)\\)?\\(.\\)"
  "A sequence in the template of `format-seconds'.")

(defun format-seconds--amounts (template seconds)
  "Return an alist that shares out SECONDS among the units that TEMPLATE mentions."
  (let ((start 0) letters)
    (while (string-match format-seconds--sequence template start)
      (setq start (match-end 0))
      (let ((letter (downcase (aref template (1- start)))))
        (cond ((eq letter ?%))
              ((not (or (eq letter ?z) (assq letter format-seconds--units)))
               (error "Bad format specifier: `%c'" letter))
              ((memq letter letters) (error "Multiple instances of specifier: `%c'" letter))
              (t (push letter letters)))))
    (mapcar (lambda (unit)
              (let ((amount (if (eq (car unit) ?s) seconds (floor seconds (nth 2 unit)))))
                (setq seconds (- seconds (* amount (nth 2 unit))))
                (cons (car unit) amount)))
            (seq-filter (lambda (unit) (memq (car unit) letters)) format-seconds--units))))

(defun format-seconds--amount (template amount)
  "Return AMOUNT as the sequence just matched in TEMPLATE asks for it."
  (let ((letter (aref template (1- (match-end 0))))
        (layout (concat "%" (and (equal (match-string 1 template) ".") "0") (match-string 2 template)))
        (decimals (match-string 3 template)))
    (concat (if decimals
                (format (concat layout "." decimals "f") amount)
              (format (concat layout "d") amount))
            (and (< letter ?a)
                 (concat " " (cadr (assq (downcase letter) format-seconds--units))
                         (and (/= (if decimals amount (floor amount)) 1) "s"))))))

(defun format-seconds (template seconds)
  "Return TEMPLATE filled in with the duration SECONDS.
%y, %d, %h, %m and %s give a number, and in capitals its unit too.  A width may come after
the %, with a dot before it to pad with zeros; %,1s shows one decimal.  The units before %z
are left out while they are zero."
  (save-match-data
    (let ((amounts (format-seconds--amounts template (if (string-match-p "%[.0-9]*," template)
                                                         (float-time seconds)
                                                       (round (float-time seconds)))))
          (done 0) (text "") first-shown (skipped 0))
      (while (string-match format-seconds--sequence template done)
        (let* ((letter (downcase (aref template (1- (match-end 0)))))
               (amount (cdr (assq letter amounts))))
          (setq text (concat text (substring template done (match-beginning 0)))
                done (match-end 0))
          (cond ((eq letter ?%) (setq text (concat text "%")))
                ((eq letter ?z) (setq skipped (or first-shown (length text))))
                (t (unless (or first-shown (zerop (floor amount)))
                     (setq first-shown (length text)))
                   (setq text (concat text (format-seconds--amount template amount)))))))
      (string-trim (substring (concat text (substring template done)) skipped)))))

(defalias 'subtract-time #'time-subtract)

(provide 'time-date)
