;;; undo-tests.el --- Tests of undo's state and entries  -*- lexical-binding: t -*-

(ert-deftest undo-entries-say-where-they-are ()
  (should (equal (mapcar #'undo-delta '(("ab" . -3) (2 . 5) 4)) '((3 . 2) (2 . -3) (0 . 0))))
  (should (equal (mapcar (lambda (entry) (undo-elt-in-region entry 2 5))
                         '(nil 3 9 (t . 0) ("a" . -5) (2 . 5) (1 . 5) (nil face bold 2 . 4) (apply f)))
                 '(t t nil nil t t nil t nil)))
  (let ((entries (list (cons 1 2))))
    (setcdr (car (undo-copy-list entries)) 9)
    (should (equal entries '((1 . 2))))))

(ert-deftest undo-obeys-the-table-of-equivalents ()
  (with-temp-buffer
    (buffer-enable-undo)
    (insert "a")
    (undo-boundary)
    (insert "b")
    (undo-boundary)
    (let (last-command) (undo))
    (should (equal (car (gethash buffer-undo-list undo-equiv-table)) '(1 . 2)))
    (clrhash undo-equiv-table)
    (should-error (undo-redo) :type 'user-error)))
