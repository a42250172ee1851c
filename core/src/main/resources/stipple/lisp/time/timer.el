;;; timer.el --- Giving up after a time, and when timers are due  -*- lexical-binding: t -*-

(defmacro with-timeout (limit &rest body)
  "Evaluate BODY, but give up if it is still waiting after a time.
LIMIT is (SECONDS FORMS...); on giving up, return the value of the FORMS."
  (declare (indent 1))
  (let ((tag (make-symbol "tag"))
        (timer (make-symbol "timer"))
        (result (make-symbol "result")))
    `(let* ((,tag (list 'timeout))
            (,result (catch ,tag
                       (let ((,timer (run-with-timer ,(car limit) nil (lambda (tag) (throw tag tag)) ,tag)))
                         (unwind-protect (progn ,@body)
                           (cancel-timer ,timer))))))
       (if (eq ,result ,tag) (progn ,@(cdr limit)) ,result))))

(defun timer-relative-time (time seconds &optional microseconds)
  "Return the time SECONDS and MICROSECONDS after TIME."
  (time-add (time-add time seconds) (list 0 0 (or microseconds 0))))

(defun timer-next-integral-multiple-of-time (time seconds)
  "Return the first time after TIME that is a whole multiple of SECONDS since the epoch."
  (time-convert (* seconds (1+ (floor (float-time time) seconds))) 'list))

;;;###preloaded
(provide 'timer)
