;;; categories.el --- Category tables  -*- lexical-binding: t -*-

(defmacro with-category-table (table &rest body)
  "Evaluate BODY with TABLE as this buffer's category table."
  (declare (indent 1))
  (macroexp-let2* nil ((old '(category-table)) (buffer '(current-buffer)))
    `(unwind-protect (progn (set-category-table ,table) ,@body)
       (with-current-buffer ,buffer (set-category-table ,old)))))
