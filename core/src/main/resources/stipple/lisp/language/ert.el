;;; ert.el --- Unit tests  -*- lexical-binding: t -*-

(define-error 'ert-test-failed "Test failed")
(define-error 'ert-test-skipped "Test skipped")

(cl-defstruct ert-test name documentation body (expected-result-type :passed) tags most-recent-result file-name)

(defvar ert--names nil
  "The names of the tests that have been defined.")

(defvar ert--running nil "The test that is running, or nil.")

(defvar ert--assertions nil "What the running test has asserted, the latest first.")
(defvar ert--infos nil "Each `ert-info' that an error has passed, as (ERROR-DATA PREFIX . MESSAGE).")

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

(defun ert-make-test-unbound (name)
  "Forget the test called NAME."
  (setq ert--names (delq name ert--names))
  (put name 'ert--test nil)
  name)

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
                                                :file-name ,(or (macroexp-file-name) buffer-file-name)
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
       (ert--judge ',whole ,(if is-call `(cons ',(car expanded) ,arguments) `',expanded) ,value ,wanted))))

(defun ert--judge (whole form value wanted)
  "Note that in the assertion WHOLE, FORM gave VALUE.  Return that if its truth is WANTED; else fail."
  (let ((description (list whole :form form :value value)))
    (when ert--running (push description ert--assertions))
    (if (eq (and value t) wanted) value (ert-fail description))))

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
               (prog1 failure
                 (when ert--running (push (list whole :form (cadr whole) :condition failure) ert--assertions)))
             (ert-fail (list whole :form (cadr whole) :condition failure
                             :fail-reason "the error signaled did not have the expected type"))))))

(defmacro skip-unless (form)
  "Skip the test unless FORM is non-nil."
  `(unless (ignore-errors ,form) (ert-skip '(skip-unless ,form))))

(defmacro ert-info (message-and-keys &rest body)
  "Evaluate BODY.  If it fails, also report MESSAGE-AND-KEYS, which is (MESSAGE [:prefix PREFIX])."
  (declare (indent 1))
  (let ((failure (make-symbol "failure")))
    `(condition-case ,failure (progn ,@body)
       (error (push (cl-list* (cdr ,failure) ,(or (plist-get (cdr message-and-keys) :prefix) "Info: ") ,(car message-and-keys))
                    ert--infos)
              (signal (car ,failure) (cdr ,failure))))))

(defun ert--selects (selector test)
  "Return non-nil if SELECTOR picks TEST."
  (let ((name (ert-test-name test)))
    (pcase-exhaustive selector
      ((pred booleanp) selector)
      ((pred stringp) (string-match-p selector (symbol-name name)))
      (:new (null (ert-test-most-recent-result test)))
      ((or :passed :failed) (ert-test-result-type-p (ert-test-most-recent-result test) selector))
      (:unexpected (ert--unexpected-p test))
      (:expected (not (ert--unexpected-p test)))
      ((pred ert-test-p) (eq selector test))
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

;;;; Running one test

(cl-defstruct ert-test-result messages should-forms duration)
(cl-defstruct (ert-test-passed (:include ert-test-result)))
(cl-defstruct (ert-test-result-with-condition (:include ert-test-result)) condition infos)
(cl-defstruct (ert-test-failed (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-skipped (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-quit (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-aborted-with-non-local-exit (:include ert-test-result)))

(defun ert-running-test ()
  "Return the test that is running, or nil."
  ert--running)

(defun ert-pass ()
  "End the running test as passed."
  (throw 'ert--pass nil))

(defun ert--outcome (test)
  "Run the body of TEST, and return a result that says how it ended."
  (let (ert--infos)
    (condition-case failure
        (progn (catch 'ert--pass (with-temp-buffer (save-window-excursion (funcall (ert-test-body test)))))
               (make-ert-test-passed))
      ((error quit)
       (funcall (pcase (car failure)
                  ('ert-test-skipped #'make-ert-test-skipped)
                  ('quit #'make-ert-test-quit)
                  (_ #'make-ert-test-failed))
                :condition failure
                :infos (nreverse (mapcar #'cdr (seq-filter (lambda (info) (eq (car info) (cdr failure))) ert--infos))))))))

(defun ert-run-test (test)
  "Run TEST, and return its result, for `ert-test-passed-p' and the like."
  (let ((log (with-current-buffer (messages-buffer) (point-max-marker)))
        (start (float-time))
        (ert--running test)
        ert--assertions result)
    (unwind-protect (setq result (ert--outcome test))
      (unless result (setq result (make-ert-test-aborted-with-non-local-exit)))
      (setf (ert-test-result-duration result) (- (float-time) start)
            (ert-test-result-should-forms result) (nreverse ert--assertions)
            (ert-test-result-messages result) (with-current-buffer (messages-buffer)
                                                (buffer-substring (if (marker-buffer log) log 1) (point-max)))
            (ert-test-most-recent-result test) result)
      (set-marker log nil))))

(defun ert-test-result-type-p (result type)
  "Return non-nil if RESULT is of TYPE.
That is t, :passed, :failed, :skipped, (satisfies F), or `not', `and' or `or' of those."
  (pcase-exhaustive type
    ((pred booleanp) type)
    (:passed (ert-test-passed-p result))
    (:failed (ert-test-failed-p result))
    (:skipped (ert-test-skipped-p result))
    (`(satisfies ,predicate) (funcall predicate result))
    (`(not ,other) (not (ert-test-result-type-p result other)))
    (`(and . ,others) (seq-every-p (apply-partially #'ert-test-result-type-p result) others))
    (`(or . ,others) (seq-some (apply-partially #'ert-test-result-type-p result) others))))

(defun ert-test-result-expected-p (test result)
  "Return t if RESULT is what TEST was declared to give, or a skip."
  (ert-test-result-type-p result `(or :skipped ,(ert-test-expected-result-type test))))

(defun ert-string-for-test-result (result expected)
  "Return the word for RESULT, in capitals unless it was EXPECTED."
  (funcall (if expected #'identity #'upcase)
           (cond ((null result) "unknown")
                 ((ert-test-passed-p result) "passed")
                 ((ert-test-failed-p result) "failed")
                 ((ert-test-skipped-p result) "skipped")
                 ((ert-test-quit-p result) "quit")
                 (t "aborted"))))

(defun ert-char-for-test-result (result expected)
  "Return the character for RESULT, a capital unless it was EXPECTED."
  (cond ((null result) ?-)
        ((and expected (ert-test-passed-p result)) ?.)
        (t (aref (ert-string-for-test-result result expected) 0))))

(defalias 'ert-equal-including-properties #'equal-including-properties)

;;;; Running many

(defvar ert-quiet nil
  "Non-nil makes `ert-run-tests-batch' leave out the line for each test.")

(cl-defstruct (ert-stats (:constructor ert--make-stats (selector tests &aux (total (length tests)))))
  selector tests total (completed-expected 0) (completed-unexpected 0) (skipped 0))

(defun ert-stats-completed (stats)
  "Return how many of the tests of STATS have run."
  (+ (ert-stats-completed-expected stats) (ert-stats-completed-unexpected stats) (ert-stats-skipped stats)))

(defun ert--count (stats test result)
  "Add to STATS that TEST gave RESULT."
  (cond ((ert-test-skipped-p result) (cl-incf (ert-stats-skipped stats)))
        ((ert-test-result-expected-p test result) (cl-incf (ert-stats-completed-expected stats)))
        (t (cl-incf (ert-stats-completed-unexpected stats)))))

(defun ert-run-tests (selector listener &optional interactively)
  "Run the tests that SELECTOR picks, and return the counts, STATS.
LISTENER is called with (run-started STATS), (test-started STATS TEST), (test-ended STATS TEST RESULT)
and (run-ended STATS ABORTED).  If INTERACTIVELY, a test that is quit asks whether to stop."
  (let ((stats (ert--make-stats selector (ert-select-tests selector t)))
        (aborted t))
    (funcall listener 'run-started stats)
    (unwind-protect
        (dolist (test (ert-stats-tests stats) (setq aborted nil))
          (funcall listener 'test-started stats test)
          (let ((result (ert-run-test test)))
            (ert--count stats test result)
            (funcall listener 'test-ended stats test result)
            (when (and interactively (ert-test-quit-p result) (y-or-n-p "Stop testing? ")) (signal 'quit nil))))
      (funcall listener 'run-ended stats aborted))
    stats))

(defun ert--unexpected-p (test)
  "Return non-nil if TEST has run, and did not give what it should."
  (let ((result (ert-test-most-recent-result test)))
    (and result (not (ert-test-result-expected-p test result)))))

(defun ert--summary (stats)
  "Return the line that sums up STATS."
  (format "Ran %d tests, %d results as expected, %d unexpected%s"
          (ert-stats-completed stats) (ert-stats-completed-expected stats) (ert-stats-completed-unexpected stats)
          (if (> (ert-stats-skipped stats) 0) (format ", %d skipped" (ert-stats-skipped stats)) "")))

(defun ert--report-in-messages (event stats &optional test result)
  "Report EVENT of a run, with STATS, TEST and RESULT as `ert-run-tests' gives them."
  (pcase event
    ('run-started (unless ert-quiet (message "Running %d tests" (ert-stats-total stats))))
    ('test-ended
     (let ((expected (ert-test-result-expected-p test result)))
       (when (and (not expected) (ert-test-result-with-condition-p result))
         (dolist (info (ert-test-result-with-condition-infos result)) (message "    %s%s" (car info) (cdr info)))
         (message "Test %s condition:\n    %S" (ert-test-name test) (ert-test-result-with-condition-condition result)))
       (unless ert-quiet
         (message "%9s  %d/%d  %s" (ert-string-for-test-result result expected)
                  (ert-stats-completed stats) (ert-stats-total stats) (ert-test-name test)))))
    ('run-ended
     (message "\n%s" (ert--summary stats))
     (when-let ((tests (seq-filter #'ert--unexpected-p (ert-stats-tests stats))))
       (message "\n%d unexpected results:\n%s" (length tests)
                (mapconcat (lambda (test)
                             (format "%9s  %s" (ert-string-for-test-result (ert-test-most-recent-result test) nil)
                                     (ert-test-name test)))
                           tests "\n"))))))

(defun ert-run-tests-batch (&optional selector)
  "Run the tests that SELECTOR picks, or all, reporting in messages.  Return the counts."
  (ert-run-tests (or selector t) #'ert--report-in-messages))

(defun ert-run-tests-batch-and-exit (&optional selector)
  "Run the tests that SELECTOR picks, or all, and exit: with 0 if every result is as expected, else 1."
  (kill-emacs (min 1 (ert-stats-completed-unexpected (ert-run-tests-batch selector)))))

(provide 'ert)
