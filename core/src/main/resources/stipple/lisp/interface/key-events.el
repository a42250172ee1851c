;;; key-events.el --- Modifiers of events, and keymaps in order  -*- lexical-binding: t -*-

(defconst meta-prefix-char ?\e
  "The character that stands for Meta in a keymap.")

(defun prin1-char (char)
  "Return CHAR as Lisp writes a character, or nil if it is none."
  (when (and (natnump char) (< char (ash 1 28)))
    (let* ((base (event-basic-type char))
           (modifiers (remq (and (< char 128) 'shift) (event-modifiers char))))
      (concat "?" (mapconcat (lambda (modifier)
                               (if (eq modifier 'super) "\\s-" (format "\\%c-" (upcase (aref (symbol-name modifier) 0)))))
                             modifiers "")
              (cond ((eq base 127) "\\C-?")
                    ((memq base '(?\\ ?\" ?\; ?\( ?\) ?\[ ?\] ?{ ?} ?')) (string ?\\ base))
                    (t (string (if modifiers base char))))))))

(defun char-resolve-modifiers (char)
  "Return CHAR with its shift and control bits folded into the character, where ASCII allows."
  (let* ((modifiers (logand char (lognot (max-char))))
         (base (- char modifiers)))
    (when (and (/= 0 (logand modifiers ?\S-\0)) (<= ?a (downcase base) ?z))
      (setq base (upcase base) modifiers (- modifiers ?\S-\0)))
    (when (and (/= 0 (logand modifiers (ash 1 26))) (or (memq base '(?\s ??)) (<= ?@ base ?_) (<= ?a base ?z)))
      (setq base (if (eq base ??) 127 (logand base 31)) modifiers (- modifiers (ash 1 26))))
    (+ base modifiers)))

(defun event-apply-modifier (event modifier bit prefix)
  "Return EVENT with MODIFIER, a symbol such as `control'.
A character gets the bit numbered BIT, where ASCII has no code for the result, and a symbol gets PREFIX."
  (cond ((integerp event)
         (if (memq modifier '(control shift))
             (char-resolve-modifiers (logior event (ash 1 bit)))
           (logior event (ash 1 bit))))
        ((memq modifier (event-modifiers event)) event)
        ((consp event) (cons (event-apply-modifier (car event) modifier bit prefix) (cdr event)))
        (t (intern (concat prefix (symbol-name event))))))

(defun map-keymap-sorted (function keymap)
  "Call FUNCTION with each event and binding of KEYMAP: characters in order, and then symbols by name."
  (let (bindings)
    (map-keymap (lambda (event binding) (push (cons (copy-tree event) binding) bindings)) keymap)
    (dolist (pair (sort (nreverse bindings)
                        (pcase-lambda (`(,a . ,_) `(,b . ,_))
                          (if (integerp a) (or (not (integerp b)) (< a b)) (and (symbolp a) (symbolp b) (string< a b))))))
      (funcall function (car pair) (cdr pair)))))

(defalias 'set-temporary-overlay-map #'set-transient-map)
