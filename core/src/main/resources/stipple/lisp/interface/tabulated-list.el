;;; tabulated-list.el --- Buffers that show a table  -*- lexical-binding: t -*-

(defvar-local tabulated-list-format nil
  "A vector of the columns, each (NAME WIDTH SORT PROPERTIES...).
SORT is nil, t to sort by text, or a predicate on two entries.  PROPERTIES are :right-align and :pad-right.")

(defvar-local tabulated-list-entries nil
  "The rows, each (ID [CELL...]), or a function that returns them.
A cell is a string, or (LABEL PROPERTIES...) for a button.")

(defvar-local tabulated-list-padding 0
  "How many columns are left free for tags at the start of each row.")

(defvar-local tabulated-list-sort-key nil
  "Nil, or (NAME . REVERSED) for the column that the rows are sorted by.")

(defvar-local tabulated-list-use-header-line t
  "Non-nil shows the names of the columns in the header line, and nil in the first line.")

(defvar-local tabulated-list-printer #'tabulated-list-print-entry
  "The function that inserts a row, given its ID and cells.")

(defvar tabulated-list-revert-hook nil
  "Functions that bring `tabulated-list-entries' up to date before the table is shown again.")

(defvar tabulated-list-mode-map
  (easy-mmode-define-keymap '(("n" . next-line) ("p" . previous-line) ("S" . tabulated-list-sort)))
  "The keys of `tabulated-list-mode'.")

(defun tabulated-list-get-id (&optional position)
  "Return the ID of the row at POSITION, or at point."
  (get-text-property (or position (point)) 'tabulated-list-id))

(defun tabulated-list-get-entry (&optional position)
  "Return the cells of the row at POSITION, or at point."
  (get-text-property (or position (point)) 'tabulated-list-entry))

(defun tabulated-list--insert-cells (cells)
  "Insert CELLS, each fitted to its column."
  (insert (make-string tabulated-list-padding ?\s))
  (dotimes (index (length tabulated-list-format))
    (pcase-let* ((`(,name ,width ,_ . ,properties) (aref tabulated-list-format index))
                 (`(,text . ,button) (ensure-list (elt cells index)))
                 (last (= index (1- (length tabulated-list-format))))
                 (label (if last text (truncate-string-to-width text width nil nil t)))
                 (room (make-string (max 0 (- width (string-width label))) ?\s))
                 (right (plist-get properties :right-align))
                 (start (point)))
      (when right (insert room))
      (if button (apply #'insert-text-button label button) (insert label))
      (unless last (insert (if right "" room) (make-string (or (plist-get properties :pad-right) 1) ?\s)))
      (put-text-property start (point) 'tabulated-list-column-name name))))

(defun tabulated-list--insert-names ()
  "Insert the names of the columns."
  (tabulated-list--insert-cells (mapcar #'car tabulated-list-format)))

(defun tabulated-list-init-header ()
  "Show the names of the columns in the header line, if that is wanted."
  (let ((inhibit-read-only t)
        (start (point)))
    (tabulated-list--insert-names)
    (let ((names (delete-and-extract-region start (point))))
      (setq header-line-format (and tabulated-list-use-header-line (string-replace "%" "%%" names))))))

(defun tabulated-list-print-entry (id cells)
  "Insert the row ID, which has CELLS."
  (let ((inhibit-read-only t)
        (start (point)))
    (tabulated-list--insert-cells cells)
    (insert "\n")
    (add-text-properties start (point) (list 'tabulated-list-id id 'tabulated-list-entry cells))))

(defun tabulated-list--index (name)
  "Return the number of the column NAME."
  (or (cl-position name tabulated-list-format :key #'car :test #'equal) (error "No column named %s" name)))

(defun tabulated-list--sorted (entries)
  "Return ENTRIES in the order that `tabulated-list-sort-key' asks for."
  (if-let* ((name (car tabulated-list-sort-key))
            (index (tabulated-list--index name))
            (order (nth 2 (aref tabulated-list-format index))))
      (let ((sorted (if (eq order t)
                        (seq-sort-by (lambda (entry) (car (ensure-list (aref (cadr entry) index)))) #'string< entries)
                      (seq-sort order entries))))
        (if (cdr tabulated-list-sort-key) (nreverse sorted) sorted))
    entries))

(defun tabulated-list--rows ()
  "Return a hash table from (ID CELLS) to the text of each row in the buffer."
  (let ((rows (make-hash-table :test #'equal)) (start (point-min)))
    (while (< start (point-max))
      (let ((end (next-single-property-change start 'tabulated-list-entry nil (point-max))))
        (puthash (list (tabulated-list-get-id start) (tabulated-list-get-entry start)) (buffer-substring start end) rows)
        (setq start end)))
    rows))

(defun tabulated-list-print (&optional keep-place update)
  "Fill the buffer with the table.  With KEEP-PLACE, point stays on the same row.
With UPDATE, the rows that have not changed keep their text, tags included."
  (let ((inhibit-read-only t)
        (shown (and update (tabulated-list--rows)))
        (id (and keep-place (tabulated-list-get-id)))
        (column (current-column))
        place)
    (erase-buffer)
    (unless tabulated-list-use-header-line
      (tabulated-list--insert-names)
      (insert "\n"))
    (dolist (entry (tabulated-list--sorted
                    (if (functionp tabulated-list-entries) (funcall tabulated-list-entries) tabulated-list-entries)))
      (when (and id (equal id (car entry))) (setq place (point)))
      (if-let ((text (and shown (gethash (list (car entry) (cadr entry)) shown))))
          (insert text)
        (funcall tabulated-list-printer (car entry) (cadr entry))))
    (set-buffer-modified-p nil)
    (goto-char (or place (point-min)))
    (when place (move-to-column column))))

(defun tabulated-list-revert (&rest _)
  "Run `tabulated-list-revert-hook', and show the table again."
  (interactive)
  (run-hooks 'tabulated-list-revert-hook)
  (tabulated-list-print t))

(defun tabulated-list-sort (&optional index)
  "Sort by the column at point, or by the one numbered INDEX.  Sorting by it again reverses the order."
  (interactive "P")
  (let ((name (if index
                  (car (aref tabulated-list-format index))
                (or (get-text-property (point) 'tabulated-list-column-name) (user-error "No column here")))))
    (unless (nth 2 (aref tabulated-list-format (tabulated-list--index name)))
      (user-error "Cannot sort by %s" name))
    (setq tabulated-list-sort-key (cons name (equal tabulated-list-sort-key (list name))))
    (tabulated-list-print t)))

(defun tabulated-list-put-tag (tag &optional advance)
  "Put TAG in the padding of this row.  With ADVANCE, then go to the next row."
  (unless (> tabulated-list-padding 0) (error "Unable to tag the current line"))
  (when (tabulated-list-get-entry)
    (save-excursion
      (beginning-of-line)
      (let ((inhibit-read-only t))
        (insert (apply #'propertize (truncate-string-to-width tag tabulated-list-padding 0 ?\s)
                       (text-properties-at (point))))
        (delete-char tabulated-list-padding))))
  (when advance (forward-line)))

(defun tabulated-list-delete-entry ()
  "Take the row at point out of the buffer, and return (ID CELLS)."
  (when-let ((cells (tabulated-list-get-entry)))
    (let ((inhibit-read-only t))
      (prog1 (list (tabulated-list-get-id) cells)
        (delete-region (line-beginning-position) (line-beginning-position 2))))))

(define-derived-mode tabulated-list-mode special-mode "Tabulated"
  "The parent of modes that show `tabulated-list-entries' in the columns of `tabulated-list-format'."
  :interactive nil
  (setq truncate-lines t buffer-undo-list t)
  (setq-local revert-buffer-function #'tabulated-list-revert))

;;;###preloaded
(provide 'tabulated-list)
