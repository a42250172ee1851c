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

(defun display-warning (type message &optional level buffer-name)
  "Log MESSAGE, a warning of TYPE at LEVEL, in the buffer BUFFER-NAME or *Warnings*, and show it."
  (when (zerop (warning-numeric-level level)) (setq level :warning))
  (when (warnings--wanted-p type level warning-minimum-log-level warning-suppress-log-types)
    (let ((text (format "%s%s: %s" (capitalize (substring (symbol-name level) 1))
                        (format warning-type-format (or (car-safe type) type)) message))
          (buffer (get-buffer-create (or buffer-name "*Warnings*"))))
      (with-current-buffer buffer
        (unless (derived-mode-p 'special-mode) (special-mode))
        (let ((inhibit-read-only t))
          (goto-char (point-max))
          (insert text "\n")))
      (cond (noninteractive (message "%s" text))
            ((warnings--wanted-p type level warning-minimum-level warning-suppress-types) (display-buffer buffer))))))

(defun lwarn (type level format &rest arguments)
  "Show a warning of TYPE at LEVEL, made of FORMAT and ARGUMENTS."
  (display-warning type (apply #'format-message format arguments) level))

(defun warn (format &rest arguments)
  "Show a warning made of FORMAT and ARGUMENTS."
  (apply #'lwarn 'emacs :warning format arguments))

(provide 'warnings)
