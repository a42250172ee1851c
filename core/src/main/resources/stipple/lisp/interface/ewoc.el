;;; ewoc.el --- A list of objects, each printed in a buffer  -*- lexical-binding: t -*-

;; The nodes form a chain from the header to the footer, after which an empty node marks the end.
;; Each has a marker at the start of its text.

(cl-defstruct (ewoc (:constructor ewoc--make) (:conc-name ewoc--) (:copier nil)) buffer printer separator header footer)
(cl-defstruct (ewoc--node (:constructor ewoc--make-node (data start)) (:copier nil)) left right data start)

(defmacro ewoc--editing (ewoc &rest body)
  "Evaluate BODY in the buffer of EWOC, which may be read-only."
  (declare (indent 1))
  `(with-current-buffer (ewoc--buffer ,ewoc) (let ((inhibit-read-only t)) ,@body)))

(defun ewoc--end (node)
  "Return where the text of NODE ends."
  (ewoc--node-start (ewoc--node-right node)))

(defun ewoc--print (ewoc node)
  "Put the text of NODE in EWOC in place of what it has."
  (let* ((start (marker-position (ewoc--node-start node)))
         (end (marker-position (ewoc--end node)))
         (offset (and (<= start (point)) (< (point) end) (- (point) start)))
         (place (copy-marker (point) (>= (point) end))))
    (delete-region start end)
    (goto-char start)
    (if (memq node (list (ewoc--header ewoc) (ewoc--footer ewoc)))
        (insert (ewoc--node-data node))
      (funcall (ewoc--printer ewoc) (ewoc--node-data node)))
    (insert (ewoc--separator ewoc))
    (let ((later (ewoc--node-right node)))
      (while (and later (= (ewoc--node-start later) start))
        (set-marker (ewoc--node-start later) (point))
        (setq later (ewoc--node-right later))))
    (goto-char (if offset (min (point) (+ start offset)) place))
    (set-marker place nil)))

(defun ewoc--link (node right)
  "Put NODE before the node RIGHT, and return it."
  (setf (ewoc--node-left node) (ewoc--node-left right)
        (ewoc--node-right node) right
        (ewoc--node-left right) node)
  (when (ewoc--node-left node) (setf (ewoc--node-right (ewoc--node-left node)) node))
  node)

(defun ewoc-create (printer &optional header footer no-newlines)
  "Start a list at point, between the texts HEADER and FOOTER, and return it.
PRINTER inserts the text of one object.  A newline follows each, unless NO-NEWLINES."
  (let* ((last (ewoc--link (ewoc--make-node (or footer "") (point-marker)) (ewoc--make-node nil (point-marker))))
         (ewoc (ewoc--make :buffer (current-buffer) :printer printer :separator (if no-newlines "" "\n") :footer last
                           :header (ewoc--link (ewoc--make-node (or header "") (point-marker)) last))))
    (ewoc-set-hf ewoc (or header "") (or footer ""))
    ewoc))

(defalias 'ewoc-buffer #'ewoc--buffer)
(defalias 'ewoc-data #'ewoc--node-data)
(defalias 'ewoc-location #'ewoc--node-start)

(defun ewoc-set-data (node data)
  "Let NODE hold DATA.  `ewoc-invalidate' shows it."
  (setf (ewoc--node-data node) data))

(defun ewoc-get-hf (ewoc)
  "Return the header and the footer of EWOC, as a pair."
  (cons (ewoc-data (ewoc--header ewoc)) (ewoc-data (ewoc--footer ewoc))))

(defun ewoc-set-hf (ewoc header footer)
  "Give EWOC the texts HEADER and FOOTER."
  (ewoc-set-data (ewoc--header ewoc) header)
  (ewoc-set-data (ewoc--footer ewoc) footer)
  (ewoc-invalidate ewoc (ewoc--header ewoc) (ewoc--footer ewoc)))

(defun ewoc-invalidate (ewoc &rest nodes)
  "Print these NODES of EWOC again."
  (ewoc--editing ewoc (dolist (node nodes) (ewoc--print ewoc node))))

(defun ewoc-enter-before (ewoc node data)
  "Add DATA to EWOC before NODE, and return its node."
  (let ((new (ewoc--link (ewoc--make-node data (copy-marker (ewoc--node-start node))) node)))
    (ewoc-invalidate ewoc new)
    new))

(defun ewoc-enter-after (ewoc node data)
  "Add DATA to EWOC after NODE, and return its node."
  (ewoc-enter-before ewoc (ewoc--node-right node) data))

(defun ewoc-enter-first (ewoc data)
  "Add DATA at the start of EWOC, and return its node."
  (ewoc-enter-after ewoc (ewoc--header ewoc) data))

(defun ewoc-enter-last (ewoc data)
  "Add DATA at the end of EWOC, and return its node."
  (ewoc-enter-before ewoc (ewoc--footer ewoc) data))

(defun ewoc-next (ewoc node)
  "Return the node of EWOC after NODE, or nil."
  (and node (not (eq (ewoc--node-right node) (ewoc--footer ewoc))) (ewoc--node-right node)))

(defun ewoc-prev (ewoc node)
  "Return the node of EWOC before NODE, or nil."
  (and node (not (eq (ewoc--node-left node) (ewoc--header ewoc))) (ewoc--node-left node)))

(defun ewoc--nodes (ewoc)
  "Return the nodes of EWOC, in order."
  (cl-loop for node = (ewoc-next ewoc (ewoc--header ewoc)) then (ewoc-next ewoc node) while node collect node))

(defun ewoc-nth (ewoc n)
  "Return the Nth node of EWOC from 0, or from the end if N is negative; nil if there is none."
  (let ((node (if (< n 0) (ewoc--footer ewoc) (ewoc--header ewoc))))
    (dotimes (_ (if (< n 0) (- n) (1+ n)) node)
      (setq node (if (< n 0) (ewoc-prev ewoc node) (ewoc-next ewoc node))))))

(defun ewoc-delete (ewoc &rest nodes)
  "Take NODES out of EWOC."
  (ewoc--editing ewoc
    (dolist (node nodes)
      (delete-region (ewoc--node-start node) (ewoc--end node))
      (set-marker (ewoc--node-start node) nil)
      (setf (ewoc--node-right (ewoc--node-left node)) (ewoc--node-right node)
            (ewoc--node-left (ewoc--node-right node)) (ewoc--node-left node)))))

(defun ewoc-filter (ewoc predicate &rest arguments)
  "Keep in EWOC only the objects that satisfy PREDICATE, which also gets the ARGUMENTS."
  (dolist (node (ewoc--nodes ewoc))
    (unless (apply predicate (ewoc-data node) arguments) (ewoc-delete ewoc node))))

(defun ewoc-collect (ewoc predicate &rest arguments)
  "Return the objects of EWOC that satisfy PREDICATE, which also gets the ARGUMENTS."
  (seq-filter (lambda (data) (apply predicate data arguments)) (mapcar #'ewoc-data (ewoc--nodes ewoc))))

(defun ewoc-map (function ewoc &rest arguments)
  "Call FUNCTION with each object of EWOC and the ARGUMENTS; print again those for which it returns non-nil."
  (with-current-buffer (ewoc--buffer ewoc)
    (dolist (node (ewoc--nodes ewoc))
      (when (save-excursion (apply function (ewoc-data node) arguments)) (ewoc-invalidate ewoc node)))))

(defun ewoc-refresh (ewoc)
  "Print all of EWOC again."
  (apply #'ewoc-invalidate ewoc (ewoc--nodes ewoc)))

(defun ewoc-locate (ewoc &optional position guess)
  "Return the node of EWOC at POSITION or point, or the nearest; nil if it has none.  The search starts at the node GUESS."
  (let ((position (or position (with-current-buffer (ewoc--buffer ewoc) (point))))
        (node (or guess (ewoc-nth ewoc 0))))
    (while (and (ewoc-prev ewoc node) (< position (ewoc-location node))) (setq node (ewoc-prev ewoc node)))
    (while (and (ewoc-next ewoc node) (>= position (ewoc-location (ewoc-next ewoc node)))) (setq node (ewoc-next ewoc node)))
    node))

(defun ewoc-goto-node (ewoc node)
  "Move to NODE of EWOC, and return it."
  (with-current-buffer (ewoc--buffer ewoc) (goto-char (ewoc-location node)) node))

(defun ewoc-goto-next (ewoc count)
  "Move COUNT nodes on in EWOC, and return that node."
  (let ((node (ewoc-locate ewoc)))
    (dotimes (_ count) (setq node (ewoc-next ewoc node)))
    (if node (ewoc-goto-node ewoc node) (error "No next"))))

(defun ewoc-goto-prev (ewoc count)
  "Move COUNT nodes back in EWOC, but not past the first, and return that node."
  (when-let ((node (ewoc-locate ewoc)))
    (dotimes (_ (if (>= (point) (ewoc-location (ewoc--footer ewoc))) (1- count) count))
      (setq node (or (ewoc-prev ewoc node) node)))
    (ewoc-goto-node ewoc node)))

(provide 'ewoc)
