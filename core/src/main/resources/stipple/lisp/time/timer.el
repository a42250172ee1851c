;;; timer.el --- giving up after a time  -*- lexical-binding: t -*-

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

(provide 'timer)
