;;; dom.el --- Looking at parsed XML  -*- lexical-binding: t -*-

;; A node is (TAG ATTRIBUTES CHILDREN...), and a child is a node or a string.

(defun dom-ensure-node (node)
  "Return NODE, or the first of them if it is a list of nodes."
  (if (consp (car node)) (car node) node))

(defun dom-node (tag &optional attributes &rest children)
  "Return a node with TAG, ATTRIBUTES and CHILDREN."
  `(,tag ,attributes ,@children))

(defun dom-tag (node)
  "Return the tag of NODE."
  (car (dom-ensure-node node)))

(defun dom-attributes (node)
  "Return the attributes of NODE, each (NAME . VALUE)."
  (cadr (dom-ensure-node node)))

(defun dom-children (node)
  "Return the children of NODE."
  (cddr (dom-ensure-node node)))

(defun dom-non-text-children (node)
  "Return the children of NODE that are not strings."
  (seq-remove #'stringp (dom-children node)))

(defun dom-attr (node name)
  "Return the value of NODE's attribute NAME, or nil."
  (declare (gv-setter (lambda (value) `(dom-set-attribute ,node ,name ,value))))
  (cdr (assq name (dom-attributes node))))

(defun dom-set-attributes (node attributes)
  "Make ATTRIBUTES those of NODE."
  (setcar (cdr (dom-ensure-node node)) attributes))

(defun dom-set-attribute (node name value)
  "Give NODE's attribute NAME the value VALUE."
  (setf (alist-get name (cadr (dom-ensure-node node))) value))

(defun dom-remove-attribute (node name)
  "Remove NODE's attribute NAME."
  (dom-set-attributes node (assq-delete-all name (dom-attributes node))))

(defun dom-text (node)
  "Return the text directly inside NODE."
  (string-join (seq-filter #'stringp (dom-children node)) " "))

(defun dom-texts (node &optional separator)
  "Return all the text inside NODE, joined by SEPARATOR or a space."
  (mapconcat (lambda (child) (if (stringp child) child (dom-texts child separator)))
             (dom-children node) (or separator " ")))

(defun dom-strings (node)
  "Return a list of all the strings inside NODE."
  (mapcan (lambda (child) (if (stringp child) (list child) (dom-strings child))) (dom-children node)))

(defun dom-search (node predicate)
  "Return those of NODE and the nodes inside it that satisfy PREDICATE."
  (append (and (funcall predicate node) (list node))
          (mapcan (lambda (child) (dom-search child predicate)) (dom-non-text-children node))))

(defun dom-child-by-tag (node tag)
  "Return the first child of NODE that has TAG."
  (assq tag (dom-children node)))

(defun dom-by-tag (node tag)
  "Return those of NODE and the nodes inside it that have TAG."
  (dom-search node (lambda (each) (eq (dom-tag each) tag))))

(defun dom-elements (node name regexp)
  "Return those of NODE and the nodes inside it whose attribute NAME matches REGEXP."
  (dom-search node (lambda (each) (and (dom-attr each name) (string-match-p regexp (dom-attr each name))))))

(defun dom-by-class (node regexp)
  "Return the nodes in NODE whose class matches REGEXP."
  (dom-elements node 'class regexp))

(defun dom-by-id (node regexp)
  "Return the nodes in NODE whose id matches REGEXP."
  (dom-elements node 'id regexp))

(defun dom-parent (root node)
  "Return the node inside ROOT of which NODE is a child."
  (car (dom-search root (lambda (each) (memq node (dom-children each))))))

(defun dom-append-child (node child)
  "Add CHILD at the end of NODE, and return NODE."
  (nconc (dom-ensure-node node) (list child)))

(defun dom-remove-node (root node)
  "Remove NODE from inside ROOT."
  (delq node (dom-ensure-node (dom-parent root node))))

(defun dom-by-style (node regexp)
  "Return the elements in NODE whose style matches REGEXP."
  (dom-elements node 'style regexp))

(defun dom-previous-sibling (root node)
  "Return the child before NODE in its parent, which is somewhere in ROOT; or nil."
  (cadr (memq node (reverse (dom-children (dom-parent root node))))))

(defun dom-add-child-before (node child &optional before)
  "Add CHILD to NODE, first or just before its child BEFORE, and return NODE."
  (let* ((node (dom-ensure-node node))
         (index (if before (seq-position (dom-children node) before #'eq) 0)))
    (unless index (error "%s does not exist as a child" before))
    (push child (nthcdr (+ 2 index) node))
    node))

(provide 'dom)
