;;; executable.el --- Making scripts executable  -*- lexical-binding: t -*-

(defun executable-make-buffer-file-executable-if-script-p ()
  "If this buffer starts with #!, let those who may read its file run it."
  (when (and buffer-file-name
             (save-restriction (widen) (equal (buffer-substring 1 (min 3 (point-max))) "#!")))
    (let ((modes (file-modes buffer-file-name)))
      (when (zerop (logand modes #o111))
        (set-file-modes buffer-file-name (logior modes (ash (logand modes #o444) -2)))))))

(provide 'executable)
