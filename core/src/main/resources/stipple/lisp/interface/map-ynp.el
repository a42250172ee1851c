;;; map-ynp.el --- Questions with several answers  -*- lexical-binding: t -*-

(defvar read-answer-short 'auto
  "Non-nil makes `read-answer' take one key; `auto' follows `use-short-answers'.")

(defun read-answer (question answers)
  "Ask QUESTION, and return the long form of one of ANSWERS, each (LONG KEY HELP)."
  (let* ((short (if (eq read-answer-short 'auto)
                    (or (bound-and-true-p use-short-answers) (eq (symbol-function 'yes-or-no-p) 'y-or-n-p))
                  read-answer-short))
         (prompt (format "%s(%s) " question
                         (mapconcat (lambda (answer) (if short (single-key-description (cadr answer)) (car answer)))
                                    answers ", ")))
         answer)
    (while (not answer)
      (setq answer (if short
                       (cl-find (read-char-choice prompt (mapcar #'cadr answers)) answers :key #'cadr)
                     (assoc (downcase (read-string prompt)) answers))))
    (car answer)))

(defun map-ynp--explain (words actions)
  "Show what the answers to `map-y-or-n-p' do, in its WORDS, and with its ACTIONS."
  (seq-let (object objects verb) words
    (with-current-buffer (help-buffer)
      (help-insert-string
       (concat (format "y or SPC\t%s this %s\nn or DEL\tskip this %s\n!\t\t%s all the remaining %s\n"
                       verb object object verb objects)
               (format ".\t\t%s this %s and stop\nq or RET\tstop\n" verb object)
               (mapconcat (lambda (action) (format "%s\t\t%s\n" (single-key-description (car action)) (nth 2 action)))
                          actions "")))
      (help-mode)
      (goto-char (point-min))
      (display-buffer (current-buffer)))))

(defun map-y-or-n-p (prompter actor items &optional help actions _no-cursor)
  "Ask about each of ITEMS, call ACTOR on those agreed to, and return how many those were.
PROMPTER is a format string, or a function of an item that returns the question, or else whether to act.
ITEMS may be a function that returns the next item or nil.  ACTIONS are more answers, each (KEY FUNCTION HELP).
HELP is (OBJECT OBJECTS ACTION), the words with which ? explains the answers."
  (let ((keys (append '(?y ?\s ?n ?\d ?! ?. ?q ?\r ?? ?\C-h) (mapcar #'car actions)))
        (count 0)
        all done item)
    (while (and (not done) (if (functionp items) (setq item (funcall items)) (and items (progn (setq item (pop items)) t))))
      (let* ((question (if (stringp prompter) (format prompter item) (funcall prompter item)))
             (key (and question (or all (not (stringp question))) ?y)))
        (while (and question (not key))
          (setq key (read-char-choice (concat question "(y, n, !, ., q) ") keys))
          (when (and (memq key '(?? ?\C-h)) (not (assq key actions)))
            (map-ynp--explain (or help '("object" "objects" "act on")) actions)
            (setq key nil))
          (when-let ((action (assq key actions)))
            (if (funcall (cadr action) item) (cl-incf count) (setq key nil))))
        (when (memq key '(?y ?\s ?! ?.))
          (funcall actor item)
          (cl-incf count))
        (setq all (or all (eq key ?!)) done (memq key '(?. ?q ?\r)))))
    count))

(defun y-or-n-p-with-timeout (prompt seconds default)
  "Ask PROMPT as `y-or-n-p' does, but return DEFAULT if there is no answer in SECONDS."
  (with-timeout (seconds default) (y-or-n-p prompt)))

;;;###preloaded
(provide 'map-ynp)
