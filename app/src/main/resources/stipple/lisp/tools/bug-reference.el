;;; bug-reference.el --- Links from mentions of bugs to their tracker  -*- lexical-binding: t -*-

(defcustom bug-reference-bug-regexp "\\(\\b\\(?:[Bb]ug ?#?\\|[Pp]atch ?#\\|[Ii]ssue ?#\\|PR ?#\\)\\([0-9]+\\)\\)"
  "The regexp for a mention of a bug.  Group 1 is the link, and group 2 the bug's number."
  :type 'regexp)

(defvar bug-reference-url-format nil
  "A format that makes a bug's address of its number, or a function that makes it of the match data.")
(put 'bug-reference-url-format 'safe-local-variable #'stringp)

(defvar bug-reference-map
  (let ((map (make-sparse-keymap)))
    (define-key map [mouse-2] #'bug-reference-push-button)
    (define-key map (kbd "C-c RET") #'bug-reference-push-button)
    map)
  "The keys on the mention of a bug.")

(defun bug-reference-unfontify (start end)
  "Take the links off the mentions of bugs from START to END."
  (remove-overlays start end 'category 'bug-reference))

(defun bug-reference-fontify (start end)
  "Make links of the mentions of bugs on the lines from START to END."
  (save-excursion
    (setq end (progn (goto-char end) (line-end-position)))
    (goto-char start)
    (bug-reference-unfontify (goto-char (line-beginning-position)) end)
    (while (and bug-reference-url-format (< (point) end) (re-search-forward bug-reference-bug-regexp end t))
      (let ((link (make-overlay (match-beginning 1) (match-end 1) nil t)))
        (when (= (match-beginning 0) (point)) (goto-char (1+ (point))))
        (overlay-put link 'bug-reference-url (if (stringp bug-reference-url-format)
                                                 (format bug-reference-url-format (match-string-no-properties 2))
                                               (funcall bug-reference-url-format)))
        (pcase-dolist (`(,name ,value) `((category bug-reference) (face link) (mouse-face highlight) (follow-link t)
                                         (evaporate t) (keymap ,bug-reference-map)))
          (overlay-put link name value))))))

(defun bug-reference-push-button (&optional place)
  "Browse the bug that is mentioned at PLACE, a position or a click, or else at point."
  (interactive (list (and (mouse-event-p last-command-event) last-command-event)))
  (when (consp place) (posn-set-point (event-end place)))
  (browse-url (or (get-char-property (if (integerp place) place (point)) 'bug-reference-url)
                  (user-error "No bug is mentioned here"))))

(define-minor-mode bug-reference-mode
  "Make links of the mentions of bugs, once `bug-reference-url-format' says where they lead."
  :lighter nil
  (if bug-reference-mode
      (jit-lock-register #'bug-reference-fontify)
    (jit-lock-unregister #'bug-reference-fontify)
    (save-restriction (widen) (bug-reference-unfontify (point-min) (point-max)))))

(provide 'bug-reference)
