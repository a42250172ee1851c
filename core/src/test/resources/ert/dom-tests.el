;;; dom-tests.el --- Tests of dom  -*- lexical-binding: t -*-

(require 'dom)

(defconst page '(div ((id . "top")) (p ((class . "a")) "one") "two" (p nil (b nil "three"))))

(ert-deftest dom-searches ()
  (should (equal (list (dom-tag page) (dom-attr page 'id) (dom-text page) (dom-texts page))
                 '(div "top" "two" "one two three")))
  (should (equal (list (length (dom-by-tag page 'p)) (dom-by-class page "a") (dom-tag (dom-parent page (car (dom-by-tag page 'b)))))
                 '(2 ((p ((class . "a")) "one")) p))))

(ert-deftest dom-changes ()
  (should (equal (let ((node (dom-node 'a))) (dom-set-attribute node 'href "x") (dom-append-child node "text") node)
                 '(a ((href . "x")) "text"))))
