;;; skeleton.el --- Commands that insert a template  -*- lexical-binding: t -*-

(defvar skeleton-point nil
  "Where point is left when the template that is being inserted is done.")

(defvar skeleton--stops nil "Markers at the ends of the stretches of text that the template has yet to go round.")

(defun skeleton--stretches (regions)
  "Move to the start of the text that REGIONS means, as for `skeleton-insert', and return markers at its stops."
  (if (> regions 0)
      (list (save-excursion (forward-word regions) (point-marker)))
    (let ((places (sort (mapcar #'copy-marker
                                (cons (point) (seq-take (cons (or (mark t) (error "No mark set")) mark-ring) (- regions))))
                        #'<)))
      (goto-char (car places))
      (cdr places))))

(defun skeleton--insert-element (element input)
  "Insert ELEMENT of a template.  INPUT is a function that returns what the user typed for it."
  (pcase element
    ((or (pred stringp) (and (pred characterp) (pred cl-plusp))) (insert element))
    ((pred integerp) (delete-char element))
    ('nil)
    ('n (newline-and-indent))
    ('> (indent-according-to-mode))
    ('_ (cond (skeleton--stops (goto-char (max (point) (pop skeleton--stops))))
              ((not skeleton-point) (setq skeleton-point (point-marker)))))
    ('- (setq skeleton-point (point-marker)))
    ('str (insert (funcall input)))
    (`',form (eval form))
    (`(,(or 'nil (pred stringp)) . ,_) (skeleton--insert element nil t))
    (_ (skeleton--insert-element (eval element (and (memq 'str (flatten-tree element)) `((str . ,(funcall input)))))
                                 input))))

(defun skeleton--insert (template given repeat)
  "Insert TEMPLATE, with GIVEN as its input if that is not nil.  With REPEAT, do so until the input is empty."
  (let* ((source (car template))
         (input (lambda () (or given (setq given (if (stringp source) (read-string source) (or (eval source) ""))))))
         (moved t))
    (unless (and repeat source (equal (funcall input) ""))
      (let ((elements (cdr (internal--finite template))))
        (while elements
          (let ((element (pop elements))
                (before (point)))
            (if (memq element '(& |))
                (unless (eq moved (eq element '&)) (pop elements))
              (skeleton--insert-element element input)
              (setq moved (/= before (point)))))))
      (when (and repeat source) (skeleton--insert template nil t)))))

(defun skeleton-insert (template &optional regions input)
  "Insert TEMPLATE, which is a prompt and then elements.  INPUT stands in for the answer to the prompt.
An element is text, `str' for the answer, \\n for a new line, > to indent, _ for where point ends up,
a number of characters to delete backward, an inner template, or a form.  After & the next element is
inserted only if the last one moved point, and after | only if it did not.
With REGIONS, each _ first goes round text that is there: the next REGIONS words, or if
that is negative, the stretches between point and so many of the last marks."
  (let ((skeleton--stops (and regions (/= regions 0) (skeleton--stretches regions)))
        skeleton-point)
    (skeleton--insert template input nil)
    (when skeleton-point (goto-char skeleton-point))))

(defmacro define-skeleton (name documentation &rest template)
  "Define the command NAME, with DOCUMENTATION, to insert TEMPLATE as `skeleton-insert' does."
  (declare (indent defun) (doc-string 2))
  `(defun ,name (&optional input regions)
     ,documentation
     (interactive "*i\nP")
     (atomic-change-group
       (skeleton-insert ',template (if regions (prefix-numeric-value regions) (and (use-region-p) -1)) input))))

(provide 'skeleton)
