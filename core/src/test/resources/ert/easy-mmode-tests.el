;;; easy-mmode-tests.el --- Tests of easy-mmode  -*- lexical-binding: t -*-

(defvar trail nil)
(put 'elder-mode 'mode-class 'special)
(define-derived-mode elder-mode special-mode "Elder" :after-hook (push 'elder-after trail) (push 'elder trail))
(define-derived-mode younger-mode elder-mode "Younger" :after-hook (push 'younger-after trail) (push 'younger trail))
(add-hook 'elder-mode-hook (lambda () (push 'elder-hook trail)))
(add-hook 'younger-mode-hook (lambda () (push 'younger-hook trail)))
(define-minor-mode neat-mode "Be neat." :lighter " Neat" :after-hook (push 'after trail) (push neat-mode trail))
(define-globalized-minor-mode global-neat-mode neat-mode neat-mode)

(ert-deftest easy-mmode-hooks-wait-for-the-child ()
  (should (equal (let (trail (after-change-major-mode-hook (list (lambda () (push 'changed trail))))) (younger-mode) (reverse trail))
                 '(elder younger elder-hook younger-hook changed elder-after younger-after)))
  (should (equal (let (trail) (delay-mode-hooks (elder-mode)) (push 'between trail) (run-mode-hooks) (reverse trail))
                 '(elder between elder-hook elder-after))))

(ert-deftest easy-mmode-hooks-wait-in-one-buffer-only ()
  (should (equal (let (trail) (delay-mode-hooks (with-temp-buffer (elder-mode))) (reverse trail))
                 '(elder elder-hook elder-after)))
  (should (eq (macrop 'delay-mode-hooks) t)))

(ert-deftest easy-mmode-a-child-inherits ()
  (younger-mode)
  (should (equal (list mode-name (derived-mode-p 'special-mode) (get 'younger-mode 'mode-class))
                 '("Younger" special-mode special)))
  (should (eq (eq (keymap-parent younger-mode-map) elder-mode-map) t))
  (should (eq (eq (car (abbrev-table-get younger-mode-abbrev-table :parents)) elder-mode-abbrev-table) t)))

(ert-deftest easy-mmode-minor-modes ()
  (should (equal (let (trail) (list (neat-mode) (neat-mode 'toggle) (neat-mode -1) (reverse trail)))
                 '(t nil nil (t after nil after nil after))))
  (should (equal (assq 'neat-mode minor-mode-alist) '(neat-mode " Neat")))
  (should (equal (list (progn (global-neat-mode) neat-mode) (progn (global-neat-mode -1) neat-mode)) '(t nil))))
