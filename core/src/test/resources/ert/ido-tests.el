;;; ido-tests.el --- Tests of ido  -*- lexical-binding: t -*-

(require 'ido)

(defun ido-tests--answer (keys reader &rest arguments)
  "Return what READER, called with ARGUMENTS, makes of KEYS."
  (let ((overriding-local-map nil)
        (map (make-sparse-keymap))
        answer)
    (define-key map [f5] (lambda () (interactive) (setq answer (apply reader arguments))))
    (set-transient-map map)
    (execute-kbd-macro (vconcat [f5] (kbd keys)))
    answer))

(ert-deftest ido-narrows-a-list ()
  (pcase-dolist (`(,keys ,answer) '(("RET" "apple") ("an RET" "banana") ("C-s RET" "banana") ("C-r RET" "mango")
                                    ("an C-s RET" "mango") ("an C-j" "an") ("zz RET" "zz")))
    (should (equal (ido-tests--answer keys #'ido-completing-read "Fruit: " '("apple" "banana" "mango")) answer)))
  (let ((ido-enable-flex-matching t))
    (should (equal (ido-tests--answer "mg RET" #'ido-completing-read "Fruit: " '("apple" "mango")) "mango"))))

(ert-deftest ido-walks-through-directories ()
  (let ((root (file-name-as-directory (make-temp-file "ido" t))))
    (unwind-protect
        (progn
          (make-directory (concat root "inner"))
          (dolist (name '("top.txt" "inner/deep.txt")) (write-region "" nil (concat root name) nil 0))
          (pcase-dolist (`(,keys ,name) '(("top RET" "top.txt") ("inn RET dee RET" "inner/deep.txt")
                                          ("inner/ DEL top RET" "top.txt") ("to C-j" "to")))
            (should (equal (ido-tests--answer keys #'ido-read-file-name "File: " root) (concat root name)))))
      (delete-directory root t))))
