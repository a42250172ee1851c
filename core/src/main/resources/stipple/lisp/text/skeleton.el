;;; skeleton.el --- Commands that insert a template  -*- lexical-binding: t -*-

(defvar skeleton-point nil
  "Where point is left when the template that is being inserted is done.")

(defvar skeleton-positions nil "The places that @ has marked in the last template, the last one first.")
(defvar skeleton-end-hook nil "Functions run after a template has been inserted, with point at its end.")
(defvar skeleton-end-newline t "Non-nil makes text that follows a template go to a new line.")
(defvar skeleton-autowrap t "Non-nil makes a template go round the active region.")
(defvar skeleton-transformation-function #'identity "The function that each string of a template goes through.")
(defvar skeleton-filter-function #'identity "The function that the template of a `define-skeleton' goes through.")
(defvar skeleton-further-elements nil "More variables for templates to use, as for `let'.")
(defvar skeleton-pair nil "Non-nil makes `skeleton-pair-insert-maybe' insert pairs.")
(defvar skeleton-pair-on-word nil "Non-nil makes `skeleton-pair-insert-maybe' insert a pair even before a word.")
(defvar skeleton-pair-filter-function #'ignore "A function that returns non-nil where no pair is to be inserted.")
(defvar skeleton-pair-alist nil "Templates for pairs, each starting with its character, which come before the usual ones.")
(defvar skeleton-pair-default-alist
  '((?\( _ ?\)) (?\)) (?\[ _ ?\]) (?\]) (?{ _ ?}) (?}) (?< _ ?>) (?>) (?« _ ?») (?») (?` _ ?'))
  "The usual templates for pairs.  Any other character pairs with itself.")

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
    ((pred stringp) (insert (funcall skeleton-transformation-function element)))
    ((and (pred characterp) (pred cl-plusp)) (insert element))
    ((pred integerp) (delete-char element))
    ((or 'nil 'resume:))
    ('@ (push (point) skeleton-positions))
    ('n (newline-and-indent))
    ('> (indent-according-to-mode))
    ('_ (cond (skeleton--stops (goto-char (max (point) (pop skeleton--stops))))
              ((not skeleton-point) (setq skeleton-point (point-marker)))))
    ('- (setq skeleton-point (point-marker)))
    ('str (insert (funcall input)))
    (`',form (eval form))
    (`(,(or 'nil (pred stringp)) . ,_) (skeleton--insert element nil t))
    (`((,(pred stringp) . ,_) . ,_) (dolist (given (car element)) (skeleton--insert element given nil)))
    (_ (skeleton--insert-element (eval element (and (memq 'str (flatten-tree element)) `((str . ,(funcall input)))))
                                 input))))

(defun skeleton-read (prompt &optional initial)
  "Return the input for a template: the answer to PROMPT, starting as INITIAL; or if PROMPT is a form, its value."
  (if (stringp prompt) (read-string prompt initial) (or (eval prompt) "")))

(defun skeleton--insert (template given repeat)
  "Insert TEMPLATE, with GIVEN as its input if that is not nil.  With REPEAT, do so until the input is empty."
  (let* ((source (car template))
         (input (lambda () (or given (setq given (skeleton-read source)))))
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
    (setq skeleton-positions nil)
    (eval `(let ((v1 nil) (v2 nil) ,@skeleton-further-elements) (skeleton--insert ',template ',input nil)))
    (when (and skeleton-end-newline (not (eolp))) (newline-and-indent))
    (run-hooks 'skeleton-end-hook)
    (when skeleton-point (goto-char skeleton-point))))

(defmacro define-skeleton (name documentation &rest template)
  "Define the command NAME, with DOCUMENTATION, to insert TEMPLATE as `skeleton-insert' does."
  (declare (indent defun) (doc-string 2))
  `(defun ,name (&optional input regions)
     ,documentation
     (interactive "*i\nP")
     (skeleton-proxy-new ',template input regions)))

(defun skeleton-proxy-new (template &optional input regions)
  "Insert TEMPLATE as its command does.  INPUT is as for `skeleton-insert', and REGIONS is a prefix argument."
  (atomic-change-group
    (skeleton-insert (funcall skeleton-filter-function template)
                     (if regions (prefix-numeric-value regions) (and skeleton-autowrap (use-region-p) -1))
                     input)))

(defun skeleton-pair-insert-maybe (count)
  "Insert the character that was typed and, if `skeleton-pair' is on, its partner.  With COUNT, insert only that many of it."
  (interactive "*P")
  (let* ((char last-command-event)
         (wraps (and skeleton-autowrap (use-region-p)))
         (pair (or (assq char skeleton-pair-alist) (assq char skeleton-pair-default-alist) (list char '_ char)))
         skeleton-end-newline skeleton-end-hook)
    (if (or count (not skeleton-pair)
            (and (not wraps)
                 (or overwrite-mode
                     (and (not skeleton-pair-on-word) (looking-at "\\w"))
                     (funcall skeleton-pair-filter-function))))
        (self-insert-command (prefix-numeric-value count))
      (skeleton-insert (cons nil pair) (and wraps -1)))))

(provide 'skeleton)
