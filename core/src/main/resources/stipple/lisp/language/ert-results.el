;;; ert-results.el --- The buffer of test results  -*- lexical-binding: t -*-

(require 'ert)

(defvar-local ert-results--stats nil "The run that this buffer shows.")

(defvar ert-results-mode-map (make-sparse-keymap)
  "The keys of `ert-results-mode'.")

(dolist (binding '(("n" . ert-results-next-test) ("p" . ert-results-previous-test)
                   ("r" . ert-results-rerun-test-at-point) ("R" . ert-results-rerun-all-tests)
                   ("g" . ert-results-rerun-all-tests) ("D" . ert-delete-test)
                   ("." . ert-results-find-test-at-point-other-window)
                   ("\r" . ert-results-find-test-at-point-other-window)
                   ("h" . ert-results-describe-test-at-point) ("T" . ert-results-pop-to-timings)
                   ("m" . ert-results-pop-to-messages-for-test-at-point)
                   ("l" . ert-results-pop-to-should-forms-for-test-at-point)))
  (unless (lookup-key ert-results-mode-map (car binding))
    (define-key ert-results-mode-map (car binding) (cdr binding))))

(define-derived-mode ert-results-mode special-mode "ERT-Results"
  "Show the results of tests.  `n' and `p' move between failures, `r' runs one again, and `.' finds it.")

(defun ert--pp-with-indentation-and-newline (object)
  "Insert OBJECT over several lines, each indented to point's column, and then a newline."
  (insert (string-replace "\n" (concat "\n" (make-string (current-column) ?\s)) (string-trim-right (pp-to-string object)))
          "\n"))

(defun ert-results--mark (test)
  "Return the character for the last result of TEST, as a string in its face."
  (let ((unexpected (ert--unexpected-p test)))
    (propertize (string (ert-char-for-test-result (ert-test-most-recent-result test) (not unexpected)))
                'face (if unexpected 'error 'success) 'ert-test test)))

(defun ert-results--insert-failure (test)
  "Insert the entry of TEST, whose result is unexpected."
  (let ((start (point))
        (result (ert-test-most-recent-result test)))
    (insert (ert-results--mark test) (format " %s\n" (ert-test-name test)))
    (when (ert-test-documentation test) (insert "    " (car (split-string (ert-test-documentation test) "\n")) "\n"))
    (if (not (ert-test-result-with-condition-p result))
        (insert "    " (ert-string-for-test-result result t) " unexpectedly\n")
      (dolist (info (ert-test-result-with-condition-infos result)) (insert (format "    %s%s\n" (car info) (cdr info))))
      (insert "    ")
      (ert--pp-with-indentation-and-newline (ert-test-result-with-condition-condition result)))
    (insert "\n")
    (put-text-property start (point) 'ert-test test)
    (put-text-property start (1+ start) 'ert-entry t)))

(defun ert-results--show ()
  "Fill the buffer from the last result of each of its tests."
  (let* ((inhibit-read-only t)
         (tests (ert-stats-tests ert-results--stats))
         (stats (ert--make-stats (ert-stats-selector ert-results--stats) tests))
         (place (point)))
    (dolist (test tests)
      (when (ert-test-most-recent-result test) (ert--count stats test (ert-test-most-recent-result test))))
    (erase-buffer)
    (insert (format "Selector: %S\n%s\n\n" (ert-stats-selector stats) (ert--summary stats))
            (mapconcat #'ert-results--mark tests "") "\n\n")
    (mapc #'ert-results--insert-failure (seq-filter #'ert--unexpected-p tests))
    (goto-char place)))

(defun ert-run-tests-interactively (selector &optional buffer-name)
  "Run the tests that SELECTOR picks, and show the results in the buffer BUFFER-NAME or *ert*."
  (interactive (list (read (completing-read "Run tests (default t): " ert--names nil nil nil nil "t"))))
  (ert-run-tests selector
                 (lambda (event stats &rest _)
                   (when (eq event 'run-ended)
                     (with-current-buffer (get-buffer-create (or buffer-name "*ert*"))
                       (unless (derived-mode-p 'ert-results-mode) (ert-results-mode))
                       (setq ert-results--stats stats)
                       (ert-results--show)
                       (pop-to-buffer (current-buffer)))
                     (message "%s" (ert--summary stats))))
                 t))

(defalias 'ert #'ert-run-tests-interactively)

(defun ert-test-at-point ()
  "Return the name of the test at point, or nil."
  (let ((test (get-text-property (point) 'ert-test))
        (name (symbol-at-point)))
    (cond (test (ert-test-name test))
          ((ert-test-boundp name) name))))

(defun ert-read-test-name (prompt &optional default history show-default)
  "Ask with PROMPT, DEFAULT and HISTORY for a test, and return its name.  SHOW-DEFAULT adds DEFAULT to PROMPT."
  (let ((default (and default (format "%s" default))))
    (intern (completing-read (if show-default (format-prompt prompt default) prompt) ert--names nil t nil history default))))

(defun ert-read-test-name-at-point (prompt)
  "Ask with PROMPT for a test, by default the one at point."
  (ert-read-test-name prompt (ert-test-at-point) nil t))

(defun ert-delete-test (name)
  "Forget the test NAME."
  (interactive (list (ert-read-test-name-at-point "Delete test")))
  (ert-make-test-unbound name))

(defun ert-find-test-other-window (name)
  "Go to the definition of the test NAME, in another window."
  (interactive (list (ert-read-test-name-at-point "Find test")))
  (find-file-other-window (or (ert-test-file-name (ert-get-test name)) (user-error "Test `%s' is not from a file" name)))
  (goto-char (point-min))
  (re-search-forward (format "(ert-deftest[ \t\n]+%s[ \t\n(]" (regexp-quote (prin1-to-string name))))
  (goto-char (match-beginning 0)))

(defun ert-describe-test (test)
  "Show the documentation of TEST, a test or its name."
  (interactive (list (ert-read-test-name-at-point "Describe test")))
  (let ((test (if (ert-test-p test) test (ert-get-test test))))
    (with-help-window (help-buffer)
      (princ (format "%s is a test%s.\n\n%s\n" (ert-test-name test)
                     (if (ert-test-file-name test) (concat " in " (ert-test-file-name test)) "")
                     (or (ert-test-documentation test) "It is not documented."))))))

(defun ert-results--run ()
  "Return the run that this buffer shows."
  (or ert-results--stats (user-error "This buffer shows no test results")))

(defun ert-results--test ()
  "Return the test at point in the buffer of results."
  (ert-results--run)
  (or (get-text-property (point) 'ert-test) (user-error "No test at point")))

(defun ert-results-next-test ()
  "Move to the next unexpected result."
  (interactive)
  (goto-char (or (text-property-any (line-end-position) (point-max) 'ert-entry t) (user-error "No tests below"))))

(defun ert-results-previous-test ()
  "Move to the previous unexpected result."
  (interactive)
  (goto-char (save-excursion
               (unless (text-property-search-backward 'ert-entry t t) (user-error "No tests above"))
               (point))))

(defun ert-results-rerun-test-at-point ()
  "Run the test at point again, as it is now defined."
  (interactive)
  (let* ((old (ert-results--test))
         (test (if (ert-test-boundp (ert-test-name old)) (ert-get-test (ert-test-name old)) old))
         (result (ert-run-test test)))
    (setcar (memq old (ert-stats-tests ert-results--stats)) test)
    (ert-results--show)
    (message "Test %s: %s" (ert-test-name test) (ert-string-for-test-result result (not (ert--unexpected-p test))))))

(defun ert-results-rerun-all-tests ()
  "Run the tests that this buffer's selector picks again."
  (interactive)
  (ert-run-tests-interactively (ert-stats-selector (ert-results--run)) (buffer-name)))

(defun ert-results-find-test-at-point-other-window ()
  "Go to the definition of the test at point, in another window."
  (interactive)
  (ert-find-test-other-window (ert-test-name (ert-results--test))))

(defun ert-results-describe-test-at-point ()
  "Show the documentation of the test at point."
  (interactive)
  (ert-describe-test (ert-results--test)))

(defun ert-results--pop-to (name text)
  "Show TEXT in the buffer NAME."
  (pop-to-buffer (get-buffer-create name))
  (special-mode)
  (let ((inhibit-read-only t))
    (erase-buffer)
    (save-excursion (insert text))))

(defun ert-results--result ()
  "Return the last result of the test at point."
  (or (ert-test-most-recent-result (ert-results--test)) (user-error "This test has not run")))

(defun ert-results-pop-to-messages-for-test-at-point ()
  "Show the messages of the test at point."
  (interactive)
  (ert-results--pop-to "*ERT Messages*" (ert-test-result-messages (ert-results--result))))

(defun ert-results-pop-to-should-forms-for-test-at-point ()
  "Show the assertions that the test at point made."
  (interactive)
  (ert-results--pop-to "*ERT list of should forms*"
                       (mapconcat #'pp-to-string (ert-test-result-should-forms (ert-results--result)) "\n")))

(defun ert-results-pop-to-timings ()
  "Show how long each test took, the slowest first."
  (interactive)
  (let ((seconds (lambda (test) (ert-test-result-duration (ert-test-most-recent-result test))))
        (tests (seq-filter #'ert-test-most-recent-result (ert-stats-tests (ert-results--run)))))
    (ert-results--pop-to "*ERT timings*"
                         (mapconcat (lambda (test) (format "%8.3f  %s\n" (funcall seconds test) (ert-test-name test)))
                                    (seq-sort-by seconds #'> tests) ""))))
