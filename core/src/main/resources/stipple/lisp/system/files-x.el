;;; files-x.el --- Variables for a directory, and for the files of one connection  -*- lexical-binding: t -*-

;;;; Connections

(defvar enable-connection-local-variables t "Non-nil lets connections have variables of their own.")
(defvar connection-local-profile-alist nil "The profiles, as (PROFILE (VARIABLE . VALUE)...).")
(defvar connection-local-criteria-alist nil "Where profiles apply, as (CRITERIA PROFILE...).")
(defvar connection-local-default-application 'tramp "The application in criteria that name none.")
(defvar-local connection-local-variables-alist nil "The pairs of (VARIABLE . VALUE) that this buffer's connection has.")

(defun connection-local-normalize-criteria (criteria)
  "Return the property list CRITERIA in a fixed order, without the properties that are nil."
  (mapcan (lambda (key) (and (plist-get criteria key) (list key (plist-get criteria key))))
          '(:application :protocol :user :machine)))

(defun connection-local-set-profile-variables (profile variables)
  "Make VARIABLES, an alist, the settings of the symbol PROFILE."
  (setf (alist-get profile connection-local-profile-alist) variables))

(defun connection-local-get-profile-variables (profile)
  "Return the settings of PROFILE, as an alist."
  (alist-get profile connection-local-profile-alist))

(defun connection-local-set-profiles (criteria &rest profiles)
  "Have PROFILES apply to the connections that fit CRITERIA.
That is a property list of :application, :protocol, :user and :machine; nil fits all."
  (dolist (profile profiles)
    (unless (assq profile connection-local-profile-alist) (error "No such connection profile `%s'" profile)))
  (let* ((key (connection-local-normalize-criteria criteria))
         (entry (assoc key connection-local-criteria-alist)))
    (if entry
        (setcdr entry (delete-dups (append (cdr entry) profiles nil)))
      (push (cons key (delete-dups (copy-sequence profiles))) connection-local-criteria-alist))))

(defun connection-local-get-profiles (criteria)
  "Return the profiles that apply to a connection which CRITERIA describes."
  (delete-dups
   (mapcan (lambda (entry)
             (and (seq-every-p (lambda (pair) (equal (cadr pair) (plist-get criteria (car pair))))
                               (seq-partition (car entry) 2))
                  (copy-sequence (cdr entry))))
           connection-local-criteria-alist)))

(defun connection-local-criteria-for-default-directory (&optional application)
  "Return the criteria of the connection of `default-directory' for APPLICATION, or nil if it is local."
  (and (file-remote-p default-directory)
       (list :application (or application connection-local-default-application)
             :protocol (file-remote-p default-directory 'method)
             :user (file-remote-p default-directory 'user)
             :machine (file-remote-p default-directory 'host))))

(defun hack-connection-local-variables (criteria)
  "Add the settings for CRITERIA to `connection-local-variables-alist', without applying them."
  (when enable-connection-local-variables
    (dolist (profile (connection-local-get-profiles criteria))
      (dolist (setting (connection-local-get-profile-variables profile))
        (unless (assq (car setting) connection-local-variables-alist)
          (push setting connection-local-variables-alist))))))

(defun hack-connection-local-variables-apply (criteria)
  "Give the current buffer the settings for CRITERIA."
  (hack-connection-local-variables criteria)
  (dolist (setting connection-local-variables-alist)
    (set (make-local-variable (car setting)) (cdr setting))))

(defun with-connection-local-variables-1 (function)
  "Call FUNCTION with the variables of the connection of `default-directory' bound."
  (let* ((criteria (connection-local-criteria-for-default-directory))
         (settings (and criteria
                        (with-temp-buffer
                          (hack-connection-local-variables criteria)
                          connection-local-variables-alist))))
    (cl-progv (mapcar #'car settings) (mapcar #'cdr settings) (funcall function))))

(defmacro with-connection-local-variables (&rest body)
  "Run BODY with the variables of the connection of `default-directory' bound."
  (declare (indent 0))
  `(with-connection-local-variables-1 (lambda () ,@body)))

(defun path-separator ()
  "Return the variable `path-separator' as it is where `default-directory' lies."
  (with-connection-local-variables path-separator))

(defun null-device ()
  "Return the variable `null-device' as it is where `default-directory' lies."
  (with-connection-local-variables null-device))

;;;; Directories

(defun modify-dir-local-variable (mode variable value operation)
  "Visit the nearest `dir-locals-file', and change VARIABLE there for MODE.
OPERATION is `add-or-replace', which gives it VALUE, or `delete'.  The file is not saved."
  (let ((file (expand-file-name dir-locals-file (locate-dominating-file default-directory dir-locals-file))))
    (if (and (eq operation 'delete) (not (file-exists-p file)) (not (get-file-buffer file)))
        (message "No %s file was found" dir-locals-file)
      (find-file file)
      (widen)
      (goto-char (point-min))
      (while (looking-at "[ \t]*\\(?:;.*\\)?\n") (forward-line))
      (let* ((start (point))
             (classes (and (re-search-forward "^[ \t]*[^ \t\n;]" nil t) (goto-char start) (read (current-buffer)))))
        (setf (alist-get variable (alist-get mode classes nil t #'equal) '--absent t)
              (if (eq operation 'delete) '--absent value))
        (delete-region start (point))
        (let (print-length print-level)
          (insert "(" (mapconcat #'prin1-to-string classes "\n ") ")"))
        (when (eobp) (insert "\n"))))))

(defun files-x--read-place (verb)
  "Ask for a mode or subdirectory, and for a variable to VERB there."
  (let ((mode (read-string (format "Mode or subdirectory (default %s): " major-mode) nil nil (symbol-name major-mode))))
    (list (if (string-match-p "\\`nil\\'\\|-mode\\'" mode) (intern mode) mode)
          (intern (completing-read (format "%s directory-local variable: " verb) obarray #'boundp)))))

(defun add-dir-local-variable (mode variable value)
  "Give VARIABLE the VALUE in the nearest `dir-locals-file', for MODE: a major mode, a subdirectory, or nil for all."
  (interactive (append (files-x--read-place "Add") (list (read-minibuffer "Value: "))))
  (modify-dir-local-variable mode variable value 'add-or-replace))

(defun delete-dir-local-variable (mode variable)
  "Take VARIABLE out of what the nearest `dir-locals-file' sets for MODE."
  (interactive (files-x--read-place "Delete"))
  (modify-dir-local-variable mode variable nil 'delete))

(provide 'files-x)
