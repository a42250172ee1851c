;;; register.el --- Register contents that bring their own behaviour  -*- lexical-binding: t -*-

(cl-defstruct (registerv (:constructor nil)
                         (:constructor registerv-make (data &key print-func jump-func insert-func))
                         (:copier nil))
  "Contents for a register.  Each function is given the data: to describe it by printing, to go to it, and to insert it."
  data print-func jump-func insert-func)

(provide 'register)
