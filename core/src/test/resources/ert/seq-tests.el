;;; seq-tests.el --- Tests of seq  -*- lexical-binding: t -*-

(require 'seq)

(ert-deftest seq-selects ()
  (should (equal (list (seq-filter #'numberp [1 a 2]) (seq-remove #'numberp '(1 a)) (seq-uniq "aba"))
                 '((1 2) (a) (97 98))))
  (should (equal (list (seq-take "abc" 2) (seq-drop [1 2 3] 5) (seq-take-while #'numberp '(1 a 2)) (seq-subseq '(1 2 3) -2))
                 '("ab" [] (1) (2 3))))
  (should (equal (list (seq-find #'stringp '(1) 'none) (seq-position [a b] 'b) (seq-some #'car '((nil) (2))))
                 '(none 1 2)))
  (should-error (seq-subseq '(1) 3) :type 'error))

(ert-deftest seq-combines ()
  (should (equal (list (seq-reduce #'+ [1 2] 3) (seq-mapn #'+ '(1 2) [1]) (seq-mapcat #'list [1 2] 'vector))
                 '(6 (2) [1 2])))
  (should (equal (list (seq-partition '(1 2 3) 2) (seq-partition "abc" 2) (seq-sort #'> [1 2]))
                 '(((1 2) (3)) ("ab" "c") [2 1])))
  (should (equal (seq-group-by #'numberp '(1 a 2)) '((nil a) (t 1 2))))
  (should (equal (list (seq-union '(1 2) [2 3]) (seq-intersection '(1 2) [2]) (seq-difference '(1 2) [2]))
                 '((1 2 3) (2) (1))))
  (should (equal (seq-let (a [b] &rest c) '(1 [2] 3) (list a b c)) '(1 2 (3)))))
