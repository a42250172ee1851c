;; What the forms of display-cases.tsv use.
(defvar a)
(defvar b)
(defun lay () (mapcar (lambda (w) (list (intern (buffer-name (window-buffer w))) (window-total-width w) (window-total-height w))) (window-list nil 0 (frame-first-window))))
(defun qr (w) (let ((q (window-parameter w 'quit-restore))) (list (car q) (if (consp (cadr q)) (list (buffer-name (car (cadr q))) (nth 3 (cadr q))) (cadr q)) (and q (buffer-name (nth 3 q))))))
(setq a (get-buffer-create "a") b (get-buffer-create "b"))
(defun run (form) (condition-case e (eval form) (error (list (car e) (replace-regexp-in-string "#<.*>" "W" (error-message-string e))))))
