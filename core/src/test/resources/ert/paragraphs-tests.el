;;; paragraphs-tests.el --- Tests of paragraphs  -*- lexical-binding: t -*-

(ert-deftest paragraphs-two-spaces-follow-a-sentence ()
  (insert "One. Two.")
  (should (equal (progn (goto-char 1) (repunctuate-sentences t) (buffer-string)) "One.  Two.")))
