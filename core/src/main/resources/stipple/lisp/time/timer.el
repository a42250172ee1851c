;;; timer.el --- Giving up after a time, and when timers are due  -*- lexical-binding: t -*-

(defvar with-timeout-timers nil
  "The timers of the `with-timeout' forms that are running.")

(defmacro with-timeout (limit &rest body)
  "Evaluate BODY, but give up if it is still waiting after a time.
LIMIT is (SECONDS FORMS...); on giving up, return the value of the FORMS."
  (declare (indent 1))
  (let ((tag (make-symbol "tag"))
        (timer (make-symbol "timer"))
        (result (make-symbol "result")))
    `(let* ((,tag (list 'timeout))
            (,result (catch ,tag
                       (let* ((,timer (run-with-timer ,(car limit) nil (lambda (tag) (throw tag tag)) ,tag))
                              (with-timeout-timers (cons ,timer with-timeout-timers)))
                         (unwind-protect (progn ,@body)
                           (cancel-timer ,timer))))))
       (if (eq ,result ,tag) (progn ,@(cdr limit)) ,result))))

(defun timer-relative-time (time seconds &optional microseconds)
  "Return the time SECONDS and MICROSECONDS after TIME."
  (time-add (time-add time seconds) (list 0 0 (or microseconds 0))))

(defun timer-next-integral-multiple-of-time (time seconds)
  "Return the first time after TIME that is a whole multiple of SECONDS since the epoch."
  (time-convert (* seconds (1+ (floor (float-time time) seconds))) 'list))

(defun with-timeout-suspend ()
  "Stop the clocks of the running `with-timeout' forms.  Return what `with-timeout-unsuspend' needs."
  (mapcar (lambda (timer)
            (cancel-timer timer)
            (list timer (time-subtract (timer--time timer) nil)))
          with-timeout-timers))

(defun with-timeout-unsuspend (suspended)
  "Start the clocks again for which `with-timeout-suspend' returned SUSPENDED."
  (pcase-dolist (`(,timer ,left) suspended)
    (timer-set-time timer (time-add nil left))
    (timer-activate timer)))

(defun add-timeout (seconds function object &optional repeat)
  "Call FUNCTION with OBJECT after SECONDS, and then every REPEAT seconds.  Return the timer."
  (run-with-timer seconds repeat function object))

(defalias 'disable-timeout #'cancel-timer)

;;;###preloaded
(provide 'timer)
