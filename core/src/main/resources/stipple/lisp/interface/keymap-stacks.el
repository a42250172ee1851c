;;; keymap-stacks.el --- Laying a keymap over a variable's, and taking it off again  -*- lexical-binding: t -*-

;; A stack is (keymap add-keymap-witness MAP...): the symbol binds no key, and tells it from a user's keymap.

(defun keymap-stacks--stack-p (map)
  "Return non-nil if MAP was made by `internal-push-keymap'."
  (and (consp map) (memq 'add-keymap-witness map)))

(defun internal-push-keymap (keymap variable)
  "Put KEYMAP before the keymaps that VARIABLE holds, unless it is among them."
  (let ((held (symbol-value variable)))
    (unless (keymap-stacks--stack-p held)
      (setq held (set variable `(keymap add-keymap-witness ,@(and held (list held))))))
    (unless (memq keymap held)
      (push keymap (cdr held)))))

(defun internal-pop-keymap (keymap variable)
  "Take KEYMAP off VARIABLE again, after `internal-push-keymap'."
  (let ((held (symbol-value variable)))
    (keymap-stacks--remove keymap held)
    (when (eq (cadr held) 'add-keymap-witness)
      (set variable (nth 2 held)))))

(defun keymap-stacks--remove (keymap map)
  "Take KEYMAP out of the stacks in MAP, which a transient keymap may have been laid over."
  (when (keymap-stacks--stack-p map)
    (setcdr map (delq keymap (cdr map))))
  (dolist (part (and (proper-list-p map) (cdr map)))
    (when (eq (car-safe part) 'keymap) (keymap-stacks--remove keymap part))))

(defun map-keymap-internal (function keymap)
  "Call FUNCTION with each event and binding of KEYMAP itself, and return its parent."
  (let* ((map (if (symbolp keymap) (indirect-function keymap) keymap))
         (parent (keymap-parent map)))
    (map-keymap function (cl-ldiff map parent))
    parent))
