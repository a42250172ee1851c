;;; warnings.el --- Warnings and progress reports  -*- lexical-binding: t -*-

(defun display-warning (type message &optional level buffer-name)
  "Show MESSAGE, a warning of TYPE at LEVEL, in the buffer BUFFER-NAME or *Warnings*."
  (let ((text (format "%s (%s): %s" (capitalize (substring (symbol-name (if (keywordp level) level :warning)) 1))
                      (or (car-safe type) type) message)))
    (cond ((eq level :debug) nil)
          (noninteractive (message "%s" text))
          (t (with-current-buffer (get-buffer-create (or buffer-name "*Warnings*"))
               (special-mode)
               (let ((inhibit-read-only t))
                 (goto-char (point-max))
                 (insert text "\n"))
               (display-buffer (current-buffer)))))))

(defun lwarn (type level format &rest arguments)
  "Show a warning of TYPE at LEVEL, made of FORMAT and ARGUMENTS."
  (display-warning type (apply #'format-message format arguments) level))

(defun warn (format &rest arguments)
  "Show a warning made of FORMAT and ARGUMENTS."
  (apply #'lwarn 'emacs :warning format arguments))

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

(defmacro benchmark-run (&optional repetitions &rest body)
  "Evaluate BODY, REPETITIONS times if that is a number, and return a list that starts with the seconds taken."
  (declare (indent 1))
  (unless (or (natnump repetitions) (and repetitions (symbolp repetitions)))
    (setq body (cons repetitions body) repetitions 1))
  (let ((start (make-symbol "start")))
    `(let ((,start (float-time)))
       (dotimes (_ ,repetitions) ,@body)
       (list (- (float-time) ,start) 0 0.0))))

(provide 'warnings)
