;;; reveal-tests.el --- Tests of reveal  -*- lexical-binding: t -*-

(require 'reveal)

(ert-deftest reveal-opens-at-point-and-closes-behind-it ()
  (with-temp-buffer
    (insert "head\nbody\nmore\nnext\nlast\n")
    (add-to-invisibility-spec '(fold . t))
    (let ((fold (make-overlay 5 15)))
      (overlay-put fold 'invisible 'fold)
      (reveal-mode 1)
      (goto-char 8)
      (reveal-post-command)
      (should-not (invisible-p 8))
      (goto-char (point-max))
      (reveal-post-command)
      (should (invisible-p 8)))))
