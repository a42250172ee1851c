;;; ibuffer.el --- The list of buffers, with filters  -*- lexical-binding: t -*-

(defvar ibuffer-filtering-alist nil "The kinds of filter, each as (NAME DESCRIPTION FUNCTION).")
(defvar-local ibuffer-filtering-qualifiers nil
  "The filters that a buffer must pass to be listed: each (NAME . VALUE), or `and', `or' or `not' before filters.")

(defun ibuffer-included-in-filter-p (buffer filter)
  "Return non-nil if BUFFER passes FILTER."
  (pcase filter
    (`(and . ,filters) (ibuffer-included-in-filters-p buffer filters))
    (`(or . ,filters) (seq-some (lambda (each) (ibuffer-included-in-filter-p buffer each)) filters))
    (`(not . ,rest) (not (ibuffer-included-in-filter-p buffer (if (consp (car rest)) (car rest) rest))))
    (`(,name . ,value)
     (funcall (or (nth 2 (assq name ibuffer-filtering-alist)) (error "No filter is named `%s'" name)) buffer value))))

(defun ibuffer-included-in-filters-p (buffer filters)
  "Return non-nil if BUFFER passes all the FILTERS."
  (seq-every-p (lambda (filter) (ibuffer-included-in-filter-p buffer filter)) filters))

(defun ibuffer--set-filters (filters)
  "List the buffers that pass FILTERS."
  (unless (derived-mode-p 'ibuffer-mode) (user-error "This is not Ibuffer's list"))
  (setq ibuffer-filtering-qualifiers filters)
  (revert-buffer))

(defun ibuffer-push-filter (filter)
  "List only those of the listed buffers that pass FILTER."
  (ibuffer--set-filters (cons filter (remove filter ibuffer-filtering-qualifiers))))

(defun ibuffer-pop-filter ()
  "Take off the newest filter."
  (interactive)
  (ibuffer--set-filters (cdr ibuffer-filtering-qualifiers)))

(defun ibuffer-filter-disable ()
  "Take off all the filters."
  (interactive)
  (ibuffer--set-filters nil))

(defun ibuffer-negate-filter ()
  "Turn the newest filter into its opposite."
  (interactive)
  (pcase ibuffer-filtering-qualifiers
    (`(,newest . ,older) (ibuffer--set-filters (cons (list 'not newest) older)))
    (_ (user-error "There is no filter"))))

(defun ibuffer-or-filter ()
  "List the buffers that pass either of the two newest filters."
  (interactive)
  (pcase ibuffer-filtering-qualifiers
    (`(,one ,other . ,older) (ibuffer--set-filters (cons (list 'or one other) older)))
    (_ (user-error "Two filters are needed"))))

(defmacro define-ibuffer-filter (name documentation options &rest body)
  "Define the filter NAME, and the command ibuffer-filter-by-NAME with DOCUMENTATION.
In OPTIONS, :reader is a form that asks for a value, and :description names the filter.
BODY says whether the buffer `buf' passes for the value `qualifier'."
  (declare (indent 2) (doc-string 2))
  `(progn
     (setf (alist-get ',name ibuffer-filtering-alist)
           (list ,(plist-get options :description) (lambda (buf qualifier) (ignore buf qualifier) ,@body)))
     (defun ,(intern (format "ibuffer-filter-by-%s" name)) (qualifier)
       ,documentation
       (interactive (list ,(plist-get options :reader)))
       (ibuffer-push-filter (cons ',name qualifier)))))

(defun ibuffer--read-mode ()
  "Ask for the major mode of some buffer."
  (intern (completing-read "Filter by major mode: "
                           (mapcar (lambda (buffer) (buffer-local-value 'major-mode buffer)) (buffer-list)))))

(define-ibuffer-filter name "List the buffers whose names match the regexp QUALIFIER."
  (:description "buffer name" :reader (read-regexp "Filter by name"))
  (string-match-p qualifier (buffer-name buf)))

(define-ibuffer-filter filename "List the buffers whose files match the regexp QUALIFIER."
  (:description "file name" :reader (read-regexp "Filter by file name"))
  (and (buffer-file-name buf) (string-match-p qualifier (buffer-file-name buf))))

(define-ibuffer-filter mode "List the buffers whose major mode is QUALIFIER."
  (:description "major mode" :reader (ibuffer--read-mode))
  (eq (buffer-local-value 'major-mode buf) qualifier))

(define-ibuffer-filter derived-mode "List the buffers whose major mode derives from QUALIFIER."
  (:description "derived mode" :reader (ibuffer--read-mode))
  (with-current-buffer buf (derived-mode-p qualifier)))

(define-ibuffer-filter predicate "List the buffers in which the form QUALIFIER is non-nil."
  (:description "predicate" :reader (read-minibuffer "Filter by form: "))
  (with-current-buffer buf (eval qualifier t)))

(defvar ibuffer-mode-map (make-sparse-keymap) "The keys of `ibuffer-mode'.")

(pcase-dolist (`(,key . ,command)
               '(("/n" . ibuffer-filter-by-name) ("/f" . ibuffer-filter-by-filename) ("/m" . ibuffer-filter-by-mode)
                 ("/M" . ibuffer-filter-by-derived-mode) ("/e" . ibuffer-filter-by-predicate) ("/p" . ibuffer-pop-filter)
                 ("/!" . ibuffer-negate-filter) ("/|" . ibuffer-or-filter) ("//" . ibuffer-filter-disable)))
  (define-key ibuffer-mode-map key command))

(define-derived-mode ibuffer-mode Buffer-menu-mode "IBuffer"
  "The list of buffers, with filters after the key /."
  (setq Buffer-menu-filter-predicate (lambda (buffer) (ibuffer-included-in-filters-p buffer ibuffer-filtering-qualifiers))))

(defun ibuffer (&optional other-window name filters noselect)
  "List the buffers that pass FILTERS in the buffer NAME, and select that unless NOSELECT.
With OTHER-WINDOW, the prefix argument, show it in another window."
  (interactive "P")
  (let ((list (get-buffer-create (or name "*Ibuffer*"))))
    (with-current-buffer list
      (unless (derived-mode-p 'ibuffer-mode) (ibuffer-mode))
      (ibuffer--set-filters (or filters ibuffer-filtering-qualifiers)))
    (funcall (cond (noselect #'display-buffer) (other-window #'switch-to-buffer-other-window) (t #'switch-to-buffer)) list)))

(provide 'ibuffer)
(provide 'ibuf-ext)
