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

(defalias 'benchmark-run-compiled 'benchmark-run)

(defmacro benchmark-progn (&rest body)
  "Evaluate BODY, say how long it took, and return its value."
  (declare (indent 0))
  (let ((value (make-symbol "value")))
    `(let (,value)
       (message "Elapsed time: %fs" (benchmark-elapse (setq ,value (progn ,@body))))
       ,value)))

(defun benchmark (repetitions form)
  "Say how long it takes to evaluate FORM, REPETITIONS times; that is the prefix argument."
  (interactive "p\nxForm: ")
  (message "Elapsed time: %fs" (car (benchmark-call (eval `(lambda () ,form) t) repetitions))))

(provide 'benchmark)
