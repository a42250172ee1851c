;;; skeleton.el --- Commands that insert a template  -*- lexical-binding: t -*-

(defvar skeleton-point nil
  "Where point is left when the template that is being inserted is done.")

(defun skeleton--insert-element (element input)
  "Insert ELEMENT of a template.  INPUT is a function that returns what the user typed for it."
  (pcase element
    ((or (pred stringp) (and (pred characterp) (pred cl-plusp))) (insert element))
    ((pred integerp) (delete-char element))
    ('nil)
    ('n (newline-and-indent))
    ('> (indent-according-to-mode))
    ('_ (unless skeleton-point (setq skeleton-point (point-marker))))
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
      (let ((elements (cdr template)))
        (while elements
          (let ((element (pop elements))
                (before (point)))
            (if (memq element '(& |))
                (unless (eq moved (eq element '&)) (pop elements))
              (skeleton--insert-element element input)
              (setq moved (/= before (point)))))))
      (when (and repeat source) (skeleton--insert template nil t)))))

(defun skeleton-insert (template &optional _regions input)
  "Insert TEMPLATE, which is a prompt and then elements.  INPUT stands in for the answer to the prompt.
An element is text, `str' for the answer, \\n for a new line, > to indent, _ for where point ends up,
a number of characters to delete backward, an inner template, or a form.  After & the next element is
inserted only if the last one moved point, and after | only if it did not."
  (let (skeleton-point)
    (skeleton--insert template input nil)
    (when skeleton-point (goto-char skeleton-point))))

(defmacro define-skeleton (name documentation &rest template)
  "Define the command NAME, with DOCUMENTATION, to insert TEMPLATE as `skeleton-insert' does."
  (declare (indent defun) (doc-string 2))
  `(defun ,name (&optional input _argument)
     ,documentation
     (interactive "*")
     (atomic-change-group (skeleton-insert ',template nil input))))

(provide 'skeleton)
