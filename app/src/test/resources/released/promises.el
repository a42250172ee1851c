;;; promises.el --- Check a release's interface against this editor  -*- lexical-binding: t -*-

(defun promises-kept-p (promise)
  "Whether what PROMISE names is still there, and takes all the arguments that it took."
  (pcase promise
    (`(form ,name) (fboundp name))
    (`(variable ,name) (boundp name))
    (`(feature ,name) (require name nil t))
    (`(key ,map ,key ,command)
     (eq (indirect-function (lookup-key (symbol-value map) (kbd key))) (indirect-function command)))
    (`(,kind ,name ,least ,most)
     (and (functionp name)
          (or (eq kind 'function) (commandp name))
          (pcase-let ((`(,least-now . ,most-now) (func-arity name)))
            (and (<= least-now least)
                 (or (eq most-now 'many) (and (natnump most) (>= most-now most)))))))))

(defun promises-broken (promises)
  "Return those of PROMISES that are not kept."
  (seq-remove (lambda (promise) (ignore-errors (promises-kept-p promise))) promises))
