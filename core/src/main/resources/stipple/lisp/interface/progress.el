;;; progress.el --- Reporting the progress of long work  -*- lexical-binding: t -*-

(defun make-progress-reporter (message &optional least most current min-change min-time)
  "Start reporting, with MESSAGE, on work that runs from LEAST to MOST and is now at CURRENT.
Reports are at least MIN-CHANGE percent and MIN-TIME seconds apart; by default 1 and 0.2."
  (let* ((message (if (string-match-p "[[:alnum:]]\\'" message) (concat message "...") message))
         (reporter (vector message least most (float-time) 0 (or min-change 1) (or min-time 0.2)))
         (percent (or (progress-reporter--percent reporter current) 0)))
    (aset reporter 4 percent)
    (if (> percent 0) (message "%s%d%% " message percent) (message "%s" message))
    reporter))

(defun progress-reporter--percent (reporter value)
  "Return how much of REPORTER's work is done at VALUE, or nil if that is not known."
  (pcase-let ((`[,_ ,least ,most ,_ ,_ ,_ ,_] reporter))
    (and value least most (> most least) (floor (* 100 (- value least)) (- most least)))))

(defun progress-reporter-update (reporter &optional value suffix)
  "Tell REPORTER that the work has reached VALUE.  SUFFIX follows the report."
  (pcase-let ((`[,message ,_ ,_ ,shown-at ,shown ,min-change ,min-time] reporter)
              (percent (progress-reporter--percent reporter value)))
    (when (and percent (>= percent (+ shown min-change)) (>= (float-time) (+ shown-at min-time)))
      (aset reporter 3 (float-time))
      (aset reporter 4 percent)
      (message "%s%d%% %s" message percent (or suffix "")))))

(defun progress-reporter-done (reporter)
  "Say that REPORTER's work is done."
  (message "%sdone" (aref reporter 0)))

(defmacro dotimes-with-progress-reporter (spec message &rest body)
  "As `dotimes' with SPEC and BODY, reporting progress with MESSAGE."
  (declare (indent 2))
  (macroexp-let2* nil ((count (cadr spec)) (reporter `(make-progress-reporter ,message 0 ,count)))
    `(prog1 (dotimes (,(car spec) ,count ,@(cddr spec))
              ,@body
              (progress-reporter-update ,reporter (1+ ,(car spec))))
       (progress-reporter-done ,reporter))))

(defmacro dolist-with-progress-reporter (spec message &rest body)
  "As `dolist' with SPEC and BODY, reporting progress with MESSAGE."
  (declare (indent 2))
  (let ((index (make-symbol "index")))
    (macroexp-let2 nil elements `(vconcat ,(cadr spec))
      `(dotimes-with-progress-reporter (,index (length ,elements) ,@(cddr spec)) ,message
         (let ((,(car spec) (aref ,elements ,index))) ,@body)))))

(defun ngettext (singular plural count)
  "Return SINGULAR if COUNT is 1, and otherwise PLURAL."
  (if (eql count 1) singular plural))
