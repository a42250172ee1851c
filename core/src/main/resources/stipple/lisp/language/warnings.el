;;; warnings.el --- Warnings  -*- lexical-binding: t -*-

(defvar warning-minimum-level :warning
  "The lowest level of warning that is shown: :debug, :warning, :error or :emergency.")

(defvar warning-minimum-log-level :warning
  "The lowest level of warning that is written to the buffer of warnings.")

(defvar warning-suppress-types nil
  "The types of warning that are logged but not shown.  Each is a list of symbols with which such types start.")

(defvar warning-suppress-log-types nil
  "The types of warning that are neither logged nor shown, in the form of `warning-suppress-types'.")

(defvar warning-type-format " (%s)"
  "The format of a warning's type, after its level.")

(defvar warning-levels
  '((:emergency "Emergency%s: " ding) (:error "Error%s: ") (:warning "Warning%s: ") (:debug "Debug%s: "))
  "Each level of warning, as (LEVEL FORMAT [FUNCTION]).  FORMAT takes the type, and FUNCTION is called afterwards.")

(defvar warning-level-aliases
  '((emergency . :emergency) (error . :error) (warning . :warning) (notice . :warning) (info . :warning)
    (critical . :emergency) (alarm . :emergency))
  "Other names for the levels of `warning-levels'.")

(defvar warning-prefix-function nil
  "A function that may insert text before a warning.  It takes the level and its entry, and returns the entry to use.")

(defvar warning-series nil
  "Bind this to t, or to a function that inserts a heading, to have the window start at the first of several warnings.")

(defvar warning-fill-prefix nil
  "Non-nil fills each warning, and starts its later lines with this string.")

(defvar warning-fill-column 78
  "The column to which `warning-fill-prefix' has warnings filled.")

(defun warning-numeric-level (level)
  "Return the rank of LEVEL, from 1 for :debug to 4 for :emergency."
  (length (memq level '(:emergency :error :warning :debug))))

(defun warning-suppress-p (type suppressed)
  "Return non-nil if TYPE, a symbol or a list of them, starts with one of the lists in SUPPRESSED."
  (seq-some (lambda (start) (equal (ensure-list start) (seq-take (ensure-list type) (length (ensure-list start)))))
            suppressed))

(defun warnings--wanted-p (type level least suppressed)
  "Return non-nil if a warning of TYPE at LEVEL reaches the level LEAST, and is not among SUPPRESSED."
  (and (>= (warning-numeric-level level) (warning-numeric-level least)) (not (warning-suppress-p type suppressed))))

(defun warnings--insert (type message level)
  "Insert the entry for MESSAGE, a warning of TYPE at LEVEL.  Return its text."
  (let ((start (point))
        (entry (assq level warning-levels)))
    (when (and warning-series (symbolp warning-series))
      (let ((heading warning-series))
        (setq warning-series (point-marker))
        (unless (eq heading t) (funcall heading))))
    (when warning-prefix-function (setq entry (funcall warning-prefix-function level entry)))
    (insert (format (nth 1 entry) (format warning-type-format (or (car-safe type) type))) (format "%s\n" message))
    (when (and warning-fill-prefix (not (string-search "\n" (format "%s" message))))
      (let ((fill-prefix warning-fill-prefix)
            (fill-column warning-fill-column))
        (fill-region (line-beginning-position 0) (point))))
    (when (nth 2 entry) (funcall (nth 2 entry)))
    (buffer-substring start (1- (point-max)))))

(defun display-warning (type message &optional level buffer-name)
  "Log MESSAGE, a warning of TYPE at LEVEL, in the buffer BUFFER-NAME or *Warnings*, and show it."
  (setq level (alist-get level warning-level-aliases level))
  (when (zerop (warning-numeric-level level)) (setq level :warning))
  (when (warnings--wanted-p type level warning-minimum-log-level warning-suppress-log-types)
    (let* ((buffer (get-buffer-create (or buffer-name "*Warnings*")))
           (text (with-current-buffer buffer
                   (unless (derived-mode-p 'special-mode) (special-mode))
                   (goto-char (point-max))
                   (let ((inhibit-read-only t)) (warnings--insert type message level)))))
      (cond (noninteractive (message "%s" text))
            ((warnings--wanted-p type level warning-minimum-level warning-suppress-types)
             (let ((window (display-buffer buffer)))
               (when (and window (markerp warning-series) (eq (marker-buffer warning-series) buffer))
                 (set-window-start window warning-series))))))))

(defun lwarn (type level format &rest arguments)
  "Show a warning of TYPE at LEVEL, made of FORMAT and ARGUMENTS."
  (display-warning type (apply #'format-message format arguments) level))

(defun warn (format &rest arguments)
  "Show a warning made of FORMAT and ARGUMENTS."
  (apply #'lwarn 'emacs :warning format arguments))

(provide 'warnings)
