;;; log-edit-ring.el --- Moving through the ring of commit messages  -*- lexical-binding: t -*-

(defvar log-edit-comment-ring-index nil "The place in `log-edit-comment-ring' of the message that is shown, or nil.")

(defun log-edit-new-comment-index (stride length)
  "Return the place STRIDE messages before `log-edit-comment-ring-index', in a ring of LENGTH."
  (mod (cond (log-edit-comment-ring-index (+ log-edit-comment-ring-index stride))
             ((> stride 0) (1- stride))
             (t stride))
       length))
