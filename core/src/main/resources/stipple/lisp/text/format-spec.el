;;; format-spec.el --- templates with %-sequences of one's own  -*- lexical-binding: t -*-

(defun format-spec (template values &optional if-missing split)
  "Return TEMPLATE with each %-sequence replaced by its letter's value in the alist VALUES.
A sequence is %[FLAGS][WIDTH][.PRECISION]LETTER.  The flag 0 pads with zeros, - pads on
the right, < and > cut to WIDTH on the left or right, and ^ and _ change the case.
A letter without a value is an error, unless IF-MISSING is `delete' to drop the sequence or
anything else to keep it.  With SPLIT, return a list of the pieces."
  (let ((done 0) pieces)
    (save-match-data
      (while (string-match "%\\(?:%\\|\\([ 0<>^_-]*\\)\\([0-9]*\\)\\(?:\\.\\([0-9]+\\)\\)?\\([[:alpha:]]\\)\\)?"
                           template done)
        (push (substring template done (match-beginning 0)) pieces)
        (setq done (match-end 0))
        (push (format-spec--expand template values if-missing) pieces)))
    (setq pieces (delete "" (nreverse (cons (substring template done) pieces))))
    (if split pieces (apply #'concat pieces))))

(defun format-spec--expand (template values if-missing)
  "Return the text for the sequence just matched in TEMPLATE, by VALUES and IF-MISSING."
  (let* ((whole (match-string 0 template))
         (letter (match-string 4 template))
         (entry (and letter (assq (string-to-char letter) values))))
    (cond ((equal whole "%%") (if (memq if-missing '(nil ignore delete)) "%" whole))
          (entry
           (format-spec--shape (format (concat "%." (or (match-string 3 template) "999999999") "s") (cdr entry))
                               (append (match-string 1 template) nil)
                               (string-to-number (match-string 2 template))))
          ((and letter (eq if-missing 'delete)) "")
          (if-missing whole)
          (letter (error "Invalid format character: `%%%s'" letter))
          (t (error "Invalid format string")))))

(defun format-spec--shape (text flags width)
  "Return TEXT padded or cut to WIDTH and in the case that the list FLAGS asks for."
  (let* ((excess (if (zerop width) 0 (- (string-width text) width)))
         (padding (make-string (max 0 (- excess)) (if (memq ?0 flags) ?0 ?\s))))
    (setq text (cond ((<= excess 0) (if (memq ?- flags) (concat text padding) (concat padding text)))
                     ((memq ?< flags) (truncate-string-to-width text (string-width text) excess))
                     ((memq ?> flags) (truncate-string-to-width text width))
                     (t text)))
    (cond ((memq ?^ flags) (upcase text))
          ((memq ?_ flags) (downcase text))
          (t text))))

(defun format-spec-make (&rest letters-and-values)
  "Return an alist for `format-spec' from LETTERS-AND-VALUES, which alternate."
  (when (= (% (length letters-and-values) 2) 1)
    (error "Invalid list of pairs"))
  (map-pairs letters-and-values))

(provide 'format-spec)
