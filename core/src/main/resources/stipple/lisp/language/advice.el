;;; advice.el --- The old way of advising functions  -*- lexical-binding: t -*-

;; An advised function's name has the property `ad--pieces', a list of `ad--piece'.  Activating it adds
;; one piece of new-style advice that runs those that are enabled.

(cl-defstruct ad--piece class name enabled parameters body)

(defvar ad-return-value nil
  "In the body of a `defadvice', the value that the advised function is to return.")

(defvar ad--functions nil
  "The functions that `defadvice' has advised.")

(defvar ad--arguments nil
  "The arguments of the advised call that is running.")

(defmacro defadvice (function specification &rest body)
  "Advise FUNCTION with BODY.  SPECIFICATION is (CLASS NAME [POSITION] [PARAMETERS] FLAGS...).
CLASS is `before', `around' or `after'.  In around advice, `ad-do-it' runs the function.
The advice takes effect with the flag `activate', or at `ad-activate'."
  (declare (indent 2) (doc-string 3))
  (let ((options (cddr specification)))
    `(progn (ad--add ',function
                     (make-ad--piece :class ',(car specification) :name ',(cadr specification)
                                     :enabled ,(not (memq 'disable options))
                                     :parameters ',(seq-find #'consp options)
                                     :body ',(seq-remove (lambda (form) (eq (car-safe form) 'interactive)) body))
                     ,(and (memq 'last options) t))
            ,(and (or (memq 'activate options) (memq 'act options)) `(ad-activate ',function))
            ',function)))

(defun ad--find (function class name)
  "Return FUNCTION's advice of CLASS and NAME, or nil."
  (seq-find (lambda (piece) (and (eq (ad--piece-class piece) class) (eq (ad--piece-name piece) name)))
            (get function 'ad--pieces)))

(defun ad--named (function class name)
  "Return FUNCTION's advice of CLASS and NAME, which must exist."
  (or (ad--find function class name) (error "`%s' has no %s advice `%s'" function class name)))

(defun ad--add (function piece last)
  "Give FUNCTION the advice PIECE, in place of any like it: first, or else LAST."
  (let ((others (remq (ad--find function (ad--piece-class piece) (ad--piece-name piece)) (get function 'ad--pieces))))
    (add-to-list 'ad--functions function)
    (put function 'ad--pieces (if last (append others (list piece)) (cons piece others)))))

(defun ad--wrapper (function pieces)
  "Return around advice that runs PIECES for FUNCTION."
  (let ((code '(setq ad-return-value (apply ad--original ad--arguments)))
        (parameters (or (seq-some #'ad--piece-parameters pieces)
                        (and (fboundp function) (help-function-arglist function t))))
        (index -1)
        rest places)
    (dolist (class '(around before after))
      (dolist (piece (if (eq class 'after) pieces (reverse pieces)))
        (when (eq (ad--piece-class piece) class)
          (let ((body (ad--piece-body piece)))
            (setq code (pcase class
                         ('around `(progn ,@(cl-subst code 'ad-do-it body)))
                         ('before `(progn ,@body ,code))
                         ('after `(progn ,code ,@body))))))))
    (dolist (parameter (and (listp parameters) parameters))
      (cond ((eq parameter '&rest) (setq rest t))
            ((not (eq parameter '&optional))
             (push `(,parameter (,(if rest 'ad-get-args 'ad-get-arg) ,(cl-incf index))) places))))
    (eval `(lambda (ad--original &rest ad--arguments)
             (let (ad-return-value) (cl-symbol-macrolet ,places ,code) ad-return-value)))))

(defun ad-get-arg (index)
  "In the body of a `defadvice', return the argument at INDEX."
  (declare (gv-setter ad-set-arg))
  (nth index ad--arguments))

(defun ad-get-args (index)
  "In the body of a `defadvice', return the arguments from INDEX on."
  (declare (gv-setter ad-set-args))
  (nthcdr index ad--arguments))

(defun ad-set-args (index values)
  "In the body of a `defadvice', make VALUES the arguments from INDEX on."
  (setq ad--arguments (append (mapcar #'ad-get-arg (number-sequence 0 (1- index))) values))
  values)

(defun ad-set-arg (index value)
  "In the body of a `defadvice', make VALUE the argument at INDEX."
  (car (ad-set-args index (cons value (ad-get-args (1+ index))))))

(defun ad-deactivate (function)
  "Stop running the advice that `defadvice' gave FUNCTION."
  (advice-remove function 'ad--advice))

(defun ad-activate (function &optional _compile)
  "Put into effect the enabled advice that `defadvice' gave FUNCTION."
  (ad-deactivate function)
  (when-let ((pieces (seq-filter #'ad--piece-enabled (get function 'ad--pieces))))
    (advice-add function :around (ad--wrapper function pieces) '((name . ad--advice))))
  function)

(defun ad-enable-advice (function class name)
  "Enable FUNCTION's advice of CLASS and NAME, from the next `ad-activate' on."
  (setf (ad--piece-enabled (ad--named function class name)) t))

(defun ad-disable-advice (function class name)
  "Disable FUNCTION's advice of CLASS and NAME, from the next `ad-activate' on."
  (setf (ad--piece-enabled (ad--named function class name)) nil))

(defun ad-remove-advice (function class name)
  "Remove FUNCTION's advice of CLASS and NAME, from the next `ad-activate' on."
  (put function 'ad--pieces (remq (ad--named function class name) (get function 'ad--pieces))))

(defun ad-unadvise (function)
  "Remove all the advice that `defadvice' gave FUNCTION."
  (put function 'ad--pieces nil)
  (setq ad--functions (delq function ad--functions))
  (ad-deactivate function))

(defun ad-is-advised (function)
  "Return non-nil if `defadvice' has given FUNCTION advice."
  (and (get function 'ad--pieces) t))

(defun ad-update (function &optional _compile)
  "Activate FUNCTION's advice again, if it is active."
  (interactive "aUpdate advised function: ")
  (when (advice-member-p 'ad--advice function) (ad-activate function)))

(defun ad--matching (regexp function)
  "Return those pieces of FUNCTION's advice whose names match REGEXP."
  (seq-filter (lambda (piece) (string-match-p regexp (symbol-name (ad--piece-name piece)))) (get function 'ad--pieces)))

(defun ad--each (action regexp)
  "Call ACTION with each function that has advice whose name matches REGEXP."
  (mapc action (seq-filter (apply-partially #'ad--matching regexp) ad--functions))
  nil)

(defun ad--switch (regexp enabled)
  "Make ENABLED the state of all advice whose name matches REGEXP.  Return how many pieces that is."
  (length (mapc (lambda (piece) (setf (ad--piece-enabled piece) enabled))
                (mapcan (apply-partially #'ad--matching regexp) ad--functions))))

(defun ad-enable-regexp (regexp)
  "Enable all advice whose name matches REGEXP, from the next `ad-activate' on."
  (interactive "sEnable advice matching: ")
  (ad--switch regexp t))

(defun ad-disable-regexp (regexp)
  "Disable all advice whose name matches REGEXP, from the next `ad-activate' on."
  (interactive "sDisable advice matching: ")
  (ad--switch regexp nil))

(defun ad-activate-regexp (regexp &optional _compile)
  "Call `ad-activate' on each function that has advice whose name matches REGEXP."
  (interactive "sActivate advice matching: ")
  (ad--each #'ad-activate regexp))

(defun ad-deactivate-regexp (regexp)
  "Call `ad-deactivate' on each function that has advice whose name matches REGEXP."
  (interactive "sDeactivate advice matching: ")
  (ad--each #'ad-deactivate regexp))

(defun ad-update-regexp (regexp &optional _compile)
  "Call `ad-update' on each function that has advice whose name matches REGEXP."
  (interactive "sUpdate advice matching: ")
  (ad--each #'ad-update regexp))

(defun ad-activate-all (&optional _compile)
  "Call `ad-activate' on each advised function."
  (interactive)
  (ad--each #'ad-activate ""))

(defun ad-deactivate-all ()
  "Call `ad-deactivate' on each advised function."
  (interactive)
  (ad--each #'ad-deactivate ""))

(defun ad-update-all (&optional _compile)
  "Call `ad-update' on each advised function."
  (interactive)
  (ad--each #'ad-update ""))

(defun ad-unadvise-all ()
  "Call `ad-unadvise' on each advised function."
  (interactive)
  (ad--each #'ad-unadvise ""))

(provide 'advice)
