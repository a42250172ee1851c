;;; electric.el --- Newlines and curved quotes as one types  -*- lexical-binding: t -*-

(defvar electric-layout-rules nil
  "Where `electric-layout-mode' breaks the line.
A rule is (CHARACTER . WHERE), or a function that is given the character and returns a WHERE or nil.
WHERE is `before', `after', `around', `after-stay', a list of those, or a function that returns one.")

(defvar electric-layout-allow-duplicate-newlines nil
  "Non-nil lets `electric-layout-mode' break the line before a character that starts its line already.")

(defun electric-layout--break (place end)
  "Break the line at PLACE, which is relative to the character before the marker END."
  (pcase place
    ('around (electric-layout--break 'before end) (electric-layout--break 'after end))
    ('before (save-excursion
               (goto-char (1- end))
               (when (or electric-layout-allow-duplicate-newlines
                         (save-excursion (skip-chars-backward " \t") (not (bolp))))
                 (electric-layout--break 'after end))))
    ('after (let (electric-layout-mode) (newline 1 t)))
    ('after-stay (save-excursion (electric-layout--break 'after end)))))

(defun electric-layout-post-self-insert-function ()
  "Break the line round the character just typed, as `electric-layout-rules' say."
  (when (and electric-layout-mode electric-layout-rules (eq (char-before) last-command-event)
             (not (nth 8 (syntax-ppss))))
    (let ((where (seq-some (lambda (rule)
                             (if (functionp rule)
                                 (save-excursion (funcall rule last-command-event))
                               (and (eq (car rule) last-command-event) (cdr rule))))
                           electric-layout-rules))
          (end (point-marker)))
      (when (functionp where) (setq where (save-excursion (funcall where))))
      (dolist (place (if (listp where) where (list where)))
        (electric-layout--break place end)))))

(define-minor-mode electric-layout-mode
  "Break the line round certain characters as they are typed; see `electric-layout-rules'."
  :global t
  (when electric-layout-mode
    (add-hook 'post-self-insert-hook #'electric-layout-post-self-insert-function -40)))

(define-minor-mode electric-layout-local-mode
  "Turn `electric-layout-mode' on or off in this buffer only."
  :variable (electric-layout-mode . (lambda (on) (setq-local electric-layout-mode on)))
  (add-hook 'post-self-insert-hook #'electric-layout-post-self-insert-function -40))

(defvar electric-quote-chars '(?‘ ?’ ?“ ?”)
  "The quotes of `electric-quote-mode': single opening and closing, then double opening and closing.")
(defvar electric-quote-comment t "Non-nil makes `electric-quote-mode' work in comments.")
(defvar electric-quote-string nil "Non-nil makes `electric-quote-mode' work in strings.")
(defvar electric-quote-paragraph t "Non-nil makes `electric-quote-mode' work in modes for text.")
(defvar electric-quote-context-sensitive nil
  "Non-nil makes an apostrophe open a quotation after white space or an opening bracket.")
(defvar electric-quote-replace-double nil "Non-nil makes `electric-quote-mode' curve double quotes too.")
(defvar electric-quote-inhibit-functions nil
  "Functions called after a quote is typed.  If one returns non-nil, the quote stays straight.")

(defun electric-quote--wanted-p ()
  "Return non-nil if the quote before point is in the kind of text that gets curved ones."
  (if (and comment-start (not (derived-mode-p 'text-mode)))
      (let ((state (save-excursion (syntax-ppss (1- (point))))))
        (cond ((nth 4 state) electric-quote-comment)
              ((nth 3 state) (and electric-quote-string (nth 3 (syntax-ppss))))))
    (and electric-quote-paragraph (derived-mode-p 'text-mode))))

(defun electric-quote-post-self-insert-function ()
  "Curve the quote just typed."
  (when (and electric-quote-mode
             (eq (char-before) last-command-event)
             (memq last-command-event (if electric-quote-replace-double '(?` ?' ?\") '(?` ?')))
             (not (run-hook-with-args-until-success 'electric-quote-inhibit-functions))
             (electric-quote--wanted-p))
    (pcase-let* ((`(,open ,close ,open-double ,close-double) electric-quote-chars)
                 (double (eq last-command-event ?\"))
                 (previous (char-before (1- (point))))
                 (opens (or (eq last-command-event ?`)
                            (and (or double electric-quote-context-sensitive)
                                 (or (memq previous (list nil ?\n open open-double))
                                     (memq (char-syntax previous) '(?\s ?\())))))
                 (joins (and (not double) (eq previous (if opens open close)))))
      (delete-char (if joins -2 -1))
      (insert (setq last-command-event
                    (if (or double joins) (if opens open-double close-double) (if opens open close)))))))

(define-minor-mode electric-quote-mode
  "Curve the quotes that are typed in text and comments: a backquote opens, an apostrophe closes, and two make a double one."
  :global t
  (when electric-quote-mode
    (add-hook 'post-self-insert-hook #'electric-quote-post-self-insert-function -60)))

(define-minor-mode electric-quote-local-mode
  "Turn `electric-quote-mode' on or off in this buffer only."
  :variable (electric-quote-mode . (lambda (on) (setq-local electric-quote-mode on)))
  (add-hook 'post-self-insert-hook #'electric-quote-post-self-insert-function -60))

(provide 'electric)
