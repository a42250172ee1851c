;;; color.el --- Arithmetic on colours  -*- lexical-binding: t -*-

;; Red, green, blue, hue, saturation and lightness all run from 0 to 1.

(defun color-clamp (value)
  "Return VALUE, or 0.0 or 1.0 if it lies beyond one of them."
  (min 1.0 (max 0.0 value)))

(defun color-complement (name)
  "Return the red, green and blue of the opposite of the colour NAME."
  (mapcar (lambda (part) (- 1.0 part)) (color-name-to-rgb name)))

(defun color-rgb-to-hsl (red green blue)
  "Return the hue, saturation and lightness of RED, GREEN and BLUE."
  (let* ((most (max red green blue))
         (least (min red green blue))
         (spread (float (- most least)))
         (lightness (/ (+ most least) 2.0)))
    (if (zerop spread)
        (list 0.0 0.0 lightness)
      (list (mod (/ (cond ((= most red) (/ (- green blue) spread))
                          ((= most green) (+ 2 (/ (- blue red) spread)))
                          (t (+ 4 (/ (- red green) spread))))
                    6)
                 1)
            (/ spread (- 1 (abs (- (* 2 lightness) 1))))
            lightness))))

(defun color-hsl-to-rgb (hue saturation lightness)
  "Return the red, green and blue of HUE, SATURATION and LIGHTNESS."
  (mapcar (lambda (offset)
            (let ((sector (mod (+ offset (* 12.0 hue)) 12)))
              (- lightness (* saturation (min lightness (- 1 lightness)) (max -1.0 (min (- sector 3) (- 9 sector) 1.0))))))
          '(0 8 4)))

(defun color--scaled (name index percent)
  "Return the colour NAME with the part at INDEX of its hue, saturation and lightness raised by PERCENT points."
  (let ((parts (apply #'color-rgb-to-hsl (color-name-to-rgb name))))
    (setf (nth index parts) (color-clamp (+ (nth index parts) (/ percent 100.0))))
    (apply #'color-rgb-to-hex (apply #'color-hsl-to-rgb parts))))

(defun color-lighten-name (name percent) "Return the colour NAME, lighter by PERCENT." (color--scaled name 2 percent))
(defun color-darken-name (name percent) "Return the colour NAME, darker by PERCENT." (color--scaled name 2 (- percent)))
(defun color-saturate-name (name percent) "Return the colour NAME, purer by PERCENT." (color--scaled name 1 percent))
(defun color-desaturate-name (name percent) "Return the colour NAME, greyer by PERCENT." (color--scaled name 1 (- percent)))

(defun set-foreground-color (name)
  "Show ordinary text in the colour NAME."
  (interactive "sForeground color: ")
  (set-face-foreground 'default name))

(defun set-background-color (name)
  "Show ordinary text on the colour NAME."
  (interactive "sBackground color: ")
  (set-face-background 'default name))

(provide 'color)
