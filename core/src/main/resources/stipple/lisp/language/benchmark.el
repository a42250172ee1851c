;;; benchmark.el --- Timing forms  -*- lexical-binding: t -*-

(defun benchmark-call (function &optional repetitions)
  "Call FUNCTION, REPETITIONS times, and return what `benchmark-run' does."
  (eval `(benchmark-run ,(or repetitions 1) (funcall ',function)) t))

(defmacro benchmark-elapse (&rest body)
  "Evaluate BODY, and return how many seconds it took."
  (declare (indent 0))
  `(car (benchmark-run 1 ,@body)))

(defmacro benchmark-run (&optional repetitions &rest body)
  "Evaluate BODY, REPETITIONS times if that is a number, and return a list that starts with the seconds taken."
  (declare (indent 1))
  (unless (or (natnump repetitions) (and repetitions (symbolp repetitions)))
    (setq body (cons repetitions body) repetitions 1))
  (let ((start (make-symbol "start")))
    `(let ((,start (float-time)))
       (dotimes (_ ,repetitions) ,@body)
       (list (- (float-time) ,start) 0 0.0))))

(provide 'benchmark)
