;;; cal-systems.el --- Each other calendar's own names  -*- lexical-binding: t -*-

(defun calendar-julian-date-string (&optional date)
  "Return the Julian date of DATE, or of today, in words."
  (calendar--date-string "Julian" date))

(defun calendar-julian-to-absolute (date)
  "Return the number of the Julian DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "Julian" date))

(defun calendar-julian-from-absolute (number)
  "Return the Julian date of the day with this NUMBER."
  (calendar--from-absolute "Julian" number))

(defun calendar-julian-print-date ()
  "Say the Julian date of the day at point."
  (interactive)
  (calendar--print "Julian"))

(defun calendar-julian-goto-date (date)
  "Move to the Julian DATE."
  (interactive (list nil))
  (calendar--goto "Julian" date))

(defun calendar-hebrew-date-string (&optional date)
  "Return the Hebrew date of DATE, or of today, in words."
  (calendar--date-string "Hebrew" date))

(defun calendar-hebrew-to-absolute (date)
  "Return the number of the Hebrew DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "Hebrew" date))

(defun calendar-hebrew-from-absolute (number)
  "Return the Hebrew date of the day with this NUMBER."
  (calendar--from-absolute "Hebrew" number))

(defun calendar-hebrew-print-date ()
  "Say the Hebrew date of the day at point."
  (interactive)
  (calendar--print "Hebrew"))

(defun calendar-hebrew-goto-date (date)
  "Move to the Hebrew DATE."
  (interactive (list nil))
  (calendar--goto "Hebrew" date))

(defun calendar-islamic-date-string (&optional date)
  "Return the Islamic date of DATE, or of today, in words."
  (calendar--date-string "Islamic" date))

(defun calendar-islamic-to-absolute (date)
  "Return the number of the Islamic DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "Islamic" date))

(defun calendar-islamic-from-absolute (number)
  "Return the Islamic date of the day with this NUMBER."
  (calendar--from-absolute "Islamic" number))

(defun calendar-islamic-print-date ()
  "Say the Islamic date of the day at point."
  (interactive)
  (calendar--print "Islamic"))

(defun calendar-islamic-goto-date (date)
  "Move to the Islamic DATE."
  (interactive (list nil))
  (calendar--goto "Islamic" date))

(defun calendar-french-date-string (&optional date)
  "Return the French date of DATE, or of today, in words."
  (calendar--date-string "French" date))

(defun calendar-french-to-absolute (date)
  "Return the number of the French DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "French" date))

(defun calendar-french-from-absolute (number)
  "Return the French date of the day with this NUMBER."
  (calendar--from-absolute "French" number))

(defun calendar-french-print-date ()
  "Say the French date of the day at point."
  (interactive)
  (calendar--print "French"))

(defun calendar-french-goto-date (date)
  "Move to the French DATE."
  (interactive (list nil))
  (calendar--goto "French" date))

(defun calendar-bahai-date-string (&optional date)
  "Return the Bahá’í date of DATE, or of today, in words."
  (calendar--date-string "Bahá’í" date))

(defun calendar-bahai-to-absolute (date)
  "Return the number of the Bahá’í DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "Bahá’í" date))

(defun calendar-bahai-from-absolute (number)
  "Return the Bahá’í date of the day with this NUMBER."
  (calendar--from-absolute "Bahá’í" number))

(defun calendar-bahai-print-date ()
  "Say the Bahá’í date of the day at point."
  (interactive)
  (calendar--print "Bahá’í"))

(defun calendar-bahai-goto-date (date)
  "Move to the Bahá’í DATE."
  (interactive (list nil))
  (calendar--goto "Bahá’í" date))

(defun calendar-chinese-date-string (&optional date)
  "Return the Chinese date of DATE, or of today, in words."
  (calendar--date-string "Chinese" date))

(defun calendar-chinese-to-absolute (date)
  "Return the number of the Chinese DATE, which is (CYCLE YEAR MONTH DAY)."
  (calendar--to-absolute "Chinese" date))

(defun calendar-chinese-from-absolute (number)
  "Return the Chinese date of the day with this NUMBER."
  (calendar--from-absolute "Chinese" number))

(defun calendar-chinese-print-date ()
  "Say the Chinese date of the day at point."
  (interactive)
  (calendar--print "Chinese"))

(defun calendar-chinese-goto-date (date)
  "Move to the Chinese DATE."
  (interactive (list nil))
  (calendar--goto "Chinese" date))

(defun calendar-coptic-date-string (&optional date)
  "Return the Coptic date of DATE, or of today, in words."
  (calendar--date-string "Coptic" date))

(defun calendar-coptic-to-absolute (date)
  "Return the number of the Coptic DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "Coptic" date))

(defun calendar-coptic-from-absolute (number)
  "Return the Coptic date of the day with this NUMBER."
  (calendar--from-absolute "Coptic" number))

(defun calendar-coptic-print-date ()
  "Say the Coptic date of the day at point."
  (interactive)
  (calendar--print "Coptic"))

(defun calendar-coptic-goto-date (date)
  "Move to the Coptic DATE."
  (interactive (list nil))
  (calendar--goto "Coptic" date))

(defun calendar-ethiopic-date-string (&optional date)
  "Return the Ethiopic date of DATE, or of today, in words."
  (calendar--date-string "Ethiopic" date))

(defun calendar-ethiopic-to-absolute (date)
  "Return the number of the Ethiopic DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "Ethiopic" date))

(defun calendar-ethiopic-from-absolute (number)
  "Return the Ethiopic date of the day with this NUMBER."
  (calendar--from-absolute "Ethiopic" number))

(defun calendar-ethiopic-print-date ()
  "Say the Ethiopic date of the day at point."
  (interactive)
  (calendar--print "Ethiopic"))

(defun calendar-ethiopic-goto-date (date)
  "Move to the Ethiopic DATE."
  (interactive (list nil))
  (calendar--goto "Ethiopic" date))

(defun calendar-persian-date-string (&optional date)
  "Return the Persian date of DATE, or of today, in words."
  (calendar--date-string "Persian" date))

(defun calendar-persian-to-absolute (date)
  "Return the number of the Persian DATE, which is (MONTH DAY YEAR)."
  (calendar--to-absolute "Persian" date))

(defun calendar-persian-from-absolute (number)
  "Return the Persian date of the day with this NUMBER."
  (calendar--from-absolute "Persian" number))

(defun calendar-persian-print-date ()
  "Say the Persian date of the day at point."
  (interactive)
  (calendar--print "Persian"))

(defun calendar-persian-goto-date (date)
  "Move to the Persian DATE."
  (interactive (list nil))
  (calendar--goto "Persian" date))

(defun calendar-iso-date-string (&optional date)
  "Return the ISO date of DATE, or of today, in words."
  (calendar--date-string "ISO" date))

(defun calendar-iso-to-absolute (date)
  "Return the number of the ISO DATE, which is (WEEK WEEKDAY YEAR)."
  (calendar--to-absolute "ISO" date))

(defun calendar-iso-from-absolute (number)
  "Return the ISO date of the day with this NUMBER."
  (calendar--from-absolute "ISO" number))

(defun calendar-iso-print-date ()
  "Say the ISO date of the day at point."
  (interactive)
  (calendar--print "ISO"))

(defun calendar-iso-goto-date (date)
  "Move to the ISO DATE."
  (interactive (list (calendar--read-iso (read-number "ISO day (1-7): " 1))))
  (calendar--goto "ISO" date))

(defun calendar--read-iso (weekday)
  "Ask for a year and a week, and return the ISO date of its WEEKDAY."
  (let ((year (read-number "ISO calendar year (>0): " (nth 2 (calendar-current-date)))))
    (list (read-number "ISO calendar week: " 1) weekday year)))

(defun calendar-iso-goto-week (date)
  "Move to the Monday of the week of the ISO DATE."
  (interactive (list (calendar--read-iso 1)))
  (calendar--goto "ISO" (list (car date) 1 (nth 2 date))))

(defun calendar-astro-date-string (&optional date)
  "Return the Julian day number at noon of DATE, or of today."
  (calendar--date-string "Astronomical" date))

(defun calendar-astro-print-day-number ()
  "Say the Julian day number at noon of the day at point."
  (interactive)
  (calendar--print "Astronomical"))

(defun calendar-mayan-date-string (&optional date)
  "Return the Mayan long count, tzolkin and haab of DATE, or of today."
  (calendar--date-string "Mayan" date))

(defun calendar-mayan-print-date ()
  "Say the Mayan long count, tzolkin and haab of the day at point."
  (interactive)
  (calendar--print "Mayan"))

(defun calendar-day-of-year-string (&optional date)
  "Return the place in its year of DATE, or of today."
  (calendar--date-string "Day of year" date))

(defun calendar-print-day-of-year ()
  "Say the place in its year of the day at point."
  (interactive)
  (calendar--print "Day of year"))

(defun calendar-astro-from-absolute (number)
  "Return the Julian day at the start of the day with this NUMBER."
  (+ number 1721424.5))

(defun calendar-astro-to-absolute (day)
  "Return the number of the day in which the Julian DAY falls."
  (- day 1721424.5))

(defun calendar-astro-goto-day-number (day)
  "Move to the day whose noon has the Julian DAY number."
  (interactive "nAstronomical (Julian) day number: ")
  (calendar-goto-date (calendar-gregorian-from-absolute (floor (calendar-astro-to-absolute day)))))

(provide 'cal-systems)
(provide 'cal-iso)
(provide 'cal-julian)
(provide 'cal-hebrew)
(provide 'cal-islam)
(provide 'cal-french)
(provide 'cal-bahai)
(provide 'cal-china)
(provide 'cal-coptic)
(provide 'cal-persia)
(provide 'cal-mayan)
