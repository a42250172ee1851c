;;; ert.el --- Unit tests  -*- lexical-binding: t -*-

(define-error 'ert-test-failed "Test failed")
(define-error 'ert-test-skipped "Test skipped")

(cl-defstruct ert-test name documentation body (expected-result-type :passed) tags most-recent-result)

(defvar ert--names nil
  "The names of the tests that have been defined.")

(defvar ert--running nil "The test that is running, or nil.")

(defun ert-test-boundp (name)
  "Return t if NAME is a test."
  (and (get name 'ert--test) t))

(defun ert-get-test (name)
  "Return the test called NAME."
  (or (get name 'ert--test) (error "No test named `%S'" name)))

(defun ert-set-test (name test)
  "Make TEST the test called NAME."
  (add-to-list 'ert--names name)
  (put name 'ert--test test))

(defun ert-delete-all-tests ()
  "Forget every test."
  (interactive)
  (while ert--names (put (pop ert--names) 'ert--test nil)))

(defmacro ert-deftest (name parameters &rest body)
  "Define the test NAME, whose PARAMETERS must be none.
BODY may start with a documentation string, :expected-result and :tags."
  (declare (indent 2) (doc-string 3))
  (let ((documentation (and (stringp (car body)) (pop body)))
        keywords)
    (while (keywordp (car body))
      (setq keywords (plist-put keywords (pop body) (pop body))))
    (when parameters (error "A test takes no parameters: %s" name))
    (cl--check-keys keywords '(:expected-result :tags))
    `(progn (ert-set-test ',name (make-ert-test :name ',name
                                                :documentation ,documentation
                                                :expected-result-type ,(or (plist-get keywords :expected-result) :passed)
                                                :tags ,(plist-get keywords :tags)
                                                :body (lambda () ,@body nil)))
            ',name)))

(defun ert-fail (data)
  "End the running test as failed, with DATA as the reason."
  (signal 'ert-test-failed (list data)))

(defun ert-skip (data)
  "End the running test as skipped, with DATA as the reason."
  (signal 'ert-test-skipped (list data)))

(defun ert--assertion (whole form wanted)
  "Return code for the assertion WHOLE, that the truth of FORM is WANTED."
  (let* ((expanded (macroexpand form macroexpand-all-environment))
         (is-call (and (consp expanded) (functionp (car expanded))))
         (arguments (make-symbol "arguments"))
         (value (make-symbol "value")))
    `(let* ((,arguments ,(and is-call `(list ,@(cdr expanded))))
            (,value ,(if is-call `(apply #',(car expanded) ,arguments) expanded)))
       (if (eq (and ,value t) ,wanted)
           ,value
         (ert-fail (list ',whole :form ,(if is-call `(cons ',(car expanded) ,arguments) `',expanded)
                         :value ,value))))))

(defmacro should (form)
  "Fail the test if FORM is nil; else return its value."
  (ert--assertion `(should ,form) form t))

(defmacro should-not (form)
  "Fail the test unless FORM is nil."
  (ert--assertion `(should-not ,form) form nil))

(defmacro should-error (form &rest keys)
  "Fail the test unless FORM signals an error, and return that.  KEYS are :type and :exclude-subtypes."
  `(ert--expect-error '(should-error ,form ,@keys) (lambda () ,form) ,@keys))

(cl-defun ert--expect-error (whole function &key (type 'error) exclude-subtypes)
  "Check the assertion WHOLE, that FUNCTION signals an error of TYPE; see EXCLUDE-SUBTYPES."
  (condition-case failure (funcall function)
    (:success (ert-fail (list whole :form (cadr whole) :value failure :fail-reason "did not signal an error")))
    (error (if (seq-intersection (ensure-list type)
                                 (if exclude-subtypes (list (car failure)) (get (car failure) 'error-conditions)))
               failure
             (ert-fail (list whole :form (cadr whole) :condition failure
                             :fail-reason "the error signaled did not have the expected type"))))))

(defmacro skip-unless (form)
  "Skip the test unless FORM is non-nil."
  `(unless (ignore-errors ,form) (ert-skip '(skip-unless ,form))))

(defmacro ert-info (message-and-keys &rest body)
  "Evaluate BODY.  If it fails, also show the message at the head of MESSAGE-AND-KEYS."
  (declare (indent 1))
  (let ((failure (make-symbol "failure")))
    `(condition-case ,failure (progn ,@body)
       (error (message "    Info: %s" ,(car message-and-keys))
              (signal (car ,failure) (cdr ,failure))))))

(defun ert--selects (selector test)
  "Return non-nil if SELECTOR picks TEST."
  (let ((name (ert-test-name test)))
    (pcase-exhaustive selector
      ((pred booleanp) selector)
      ((pred stringp) (string-match-p selector (symbol-name name)))
      (:new (null (ert-test-most-recent-result test)))
      ((or :passed :failed) (ert-test-result-type-p (ert-test-most-recent-result test) selector))
      ((pred symbolp) (eq (ert-get-test selector) test))
      (`(,(or 'member 'eql) . ,names) (memq name names))
      (`(tag ,tag) (member tag (ert-test-tags test)))
      (`(satisfies ,predicate) (funcall predicate test))
      (`(not ,other) (not (ert--selects other test)))
      (`(and . ,others) (seq-every-p (lambda (other) (ert--selects other test)) others))
      (`(or . ,others) (seq-some (lambda (other) (ert--selects other test)) others)))))

(defun ert-select-tests (selector &optional universe)
  "Return the tests that SELECTOR picks from the list UNIVERSE, or else by name from all.
It is t, a regexp, a name, (member NAMES...), (tag TAG), (satisfies F), or `not', `and' or `or' of those."
  (seq-filter (lambda (test) (ert--selects selector test))
              (if (consp universe) universe (mapcar #'ert-get-test (sort (copy-sequence ert--names) #'string<)))))

(cl-defstruct (ert--result (:constructor ert--result (status &optional condition))) status condition)

(defun ert-run-test (test)
  "Run TEST, and return its result, for `ert-test-passed-p' and the like."
  (setf (ert-test-most-recent-result test)
        (condition-case failure
            (with-temp-buffer (save-window-excursion (let ((ert--running test)) (funcall (ert-test-body test)))) (ert--result :passed))
          (ert-test-skipped (ert--result :skipped failure))
          (error (ert--result :failed failure)))))

(defun ert-test-result-type-p (result type)
  "Return non-nil if RESULT is of TYPE: t, :passed, :failed, :skipped, or `not', `and' or `or' of those."
  (pcase type
    (`(not ,other) (not (ert-test-result-type-p result other)))
    (`(and . ,others) (seq-every-p (apply-partially #'ert-test-result-type-p result) others))
    (`(or . ,others) (seq-some (apply-partially #'ert-test-result-type-p result) others))
    (_ (or (eq type t) (and (ert--result-p result) (eq type (ert--result-status result)))))))

(defun ert-test-passed-p (result) "Return t if RESULT is a pass." (ert-test-result-type-p result :passed))
(defun ert-test-failed-p (result) "Return t if RESULT is a failure." (ert-test-result-type-p result :failed))
(defun ert-test-skipped-p (result) "Return t if RESULT is a skip." (ert-test-result-type-p result :skipped))

(defun ert-test-result-expected-p (test result)
  "Return t if RESULT is what TEST was declared to give, or a skip."
  (ert-test-result-type-p result `(or :skipped ,(ert-test-expected-result-type test))))

(defalias 'ert-test-result-with-condition-condition #'ert--result-condition)
(defalias 'ert-test-failed-condition #'ert--result-condition)
(defalias 'ert-equal-including-properties #'equal-including-properties)

(defun ert-simulate-command (command)
  "Run COMMAND, a list of a function and its arguments, with the hooks that the command loop runs."
  (setq this-command (car command) deactivate-mark nil)
  (run-hooks 'pre-command-hook)
  (prog1 (apply #'funcall-interactively command)
    (run-hooks 'post-command-hook)
    (setq last-command this-command)
    (when deactivate-mark (deactivate-mark))))

(defmacro ert-with-test-buffer (options &rest body)
  "Evaluate BODY in a buffer of its own, which is called after the running test and the :name in OPTIONS."
  (declare (indent 1))
  (cl--check-keys options '(:name))
  `(with-temp-buffer
     (rename-buffer (ert--buffer-name ,(plist-get options :name)) t)
     ,@body))

(defun ert--buffer-name (name)
  "Return the name for a buffer of the running test, with NAME in it unless that is nil."
  (format "*Test buffer (%s)%s*" (if ert--running (ert-test-name ert--running) "<anonymous test>")
          (if name (format ": %s" name) "")))

(cl-defstruct (ert-stats (:constructor ert--make-stats (total)))
  total (completed-expected 0) (completed-unexpected 0) (skipped 0))

(defun ert--run (selector say)
  "Run the tests that SELECTOR picks, reporting through SAY as through `message'.  Return the counts."
  (let* ((tests (ert-select-tests selector))
         (stats (ert--make-stats (length tests)))
         (number 0)
         unexpected)
    (funcall say "Running %d tests" (length tests))
    (dolist (test tests)
      (let* ((result (ert-run-test test))
             (expected (ert-test-result-expected-p test result))
             (status (substring (symbol-name (ert--result-status result)) 1)))
        (cond ((ert-test-skipped-p result) (cl-incf (ert-stats-skipped stats)))
              (expected (cl-incf (ert-stats-completed-expected stats)))
              (t (cl-incf (ert-stats-completed-unexpected stats))
                 (setq status (upcase status))
                 (push (format "%9s  %s" status (ert-test-name test)) unexpected)
                 (when-let ((condition (ert--result-condition result)))
                   (funcall say "Test %s condition:\n    %S" (ert-test-name test) condition))))
        (funcall say "%9s  %d/%d  %s" status (cl-incf number) (length tests) (ert-test-name test))))
    (funcall say "\nRan %d tests, %d results as expected, %d unexpected%s"
             (length tests) (ert-stats-completed-expected stats) (length unexpected)
             (if (> (ert-stats-skipped stats) 0) (format ", %d skipped" (ert-stats-skipped stats)) ""))
    (when unexpected
      (funcall say "\n%d unexpected results:\n%s" (length unexpected) (string-join (nreverse unexpected) "\n")))
    stats))

(defun ert-run-tests-batch (&optional selector)
  "Run the tests that SELECTOR picks, or all, reporting in messages.  Return the counts."
  (ert--run (or selector t) #'message))

(defun ert-run-tests-batch-and-exit (&optional selector)
  "Run the tests that SELECTOR picks, or all, and exit: with 0 if every result is as expected, else 1."
  (kill-emacs (min 1 (ert-stats-completed-unexpected (ert-run-tests-batch selector)))))

(defun ert (selector)
  "Run the tests that SELECTOR picks, and show the results in *ert*."
  (interactive (list (read (read-string "Run tests (default t): " nil nil "t"))))
  (let ((report (get-buffer-create "*ert*")))
    (with-current-buffer report (erase-buffer))
    (prog1 (ert--run selector (lambda (&rest arguments) (princ (concat (apply #'format arguments) "\n") report)))
      (display-buffer report))))

(provide 'ert)
(provide 'ert-x)
