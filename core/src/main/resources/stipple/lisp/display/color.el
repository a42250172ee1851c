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

;;; Shades

(defun color-lighten-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS, with the last raised by PERCENT points."
  (list hue saturation (color-clamp (+ lightness (/ percent 100.0)))))

(defun color-darken-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS, with the last lowered by PERCENT points."
  (color-lighten-hsl hue saturation lightness (- percent)))

(defun color-saturate-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS, with the second raised by PERCENT points."
  (list hue (color-clamp (+ saturation (/ percent 100.0))) lightness))

(defun color-desaturate-hsl (hue saturation lightness percent)
  "Return HUE, SATURATION and LIGHTNESS, with the second lowered by PERCENT points."
  (color-saturate-hsl hue saturation lightness (- percent)))

(defun color--changed (name change percent)
  "Return the colour NAME after CHANGE, a function such as `color-lighten-hsl', by PERCENT."
  (let ((parts (apply #'color-rgb-to-hsl (color-name-to-rgb name))))
    (apply #'color-rgb-to-hex (apply #'color-hsl-to-rgb (apply change `(,@parts ,percent))))))

(defun color-lighten-name (name percent)
  "Return the colour NAME, lighter by PERCENT."
  (color--changed name #'color-lighten-hsl percent))

(defun color-darken-name (name percent)
  "Return the colour NAME, darker by PERCENT."
  (color--changed name #'color-darken-hsl percent))

(defun color-saturate-name (name percent)
  "Return the colour NAME, purer by PERCENT."
  (color--changed name #'color-saturate-hsl percent))

(defun color-desaturate-name (name percent)
  "Return the colour NAME, greyer by PERCENT."
  (color--changed name #'color-desaturate-hsl percent))

(defun color-complement-hex (name)
  "Return the #RGB name of the opposite of the colour NAME."
  (apply #'color-rgb-to-hex (color-complement name)))

(defun color-gradient (start stop count)
  "Return COUNT colours evenly spaced between START and STOP, leaving these out.
Each colour is a list of red, green and blue."
  (mapcar (lambda (step)
            (mapcar (lambda (part)
                      (+ (nth part start) (/ (* step (- (nth part stop) (nth part start))) (+ count 1.0))))
                    '(0 1 2)))
          (number-sequence 1 count)))

(defvar color-luminance-dark-limit 0.325
  "The luminance below which `color-dark-p' calls a colour dark.")

(defun color-dark-p (rgb)
  "Return t if white text reads better than black on RGB, a list of red, green and blue."
  (unless (<= 0 (apply #'min rgb) (apply #'max rgb) 1)
    (error "RGB components %S not in [0,1]" rgb))
  (< (color--dot '(0.2126 0.7152 0.0722) (mapcar (lambda (part) (expt part 2.2)) rgb))
     color-luminance-dark-limit))

(defun color-hue-to-rgb (least most hue)
  "Return the level, from LEAST to MOST, that green has at HUE."
  (+ least (* (- most least) (color-clamp (min (* 6.0 hue) (- 4 (* 6.0 hue)))))))

(defun color-rgb-to-hsv (red green blue)
  "Return the hue, in radians, and the saturation and value of RED, GREEN and BLUE."
  (let ((most (float (max red green blue))))
    (list (* 2 float-pi (car (color-rgb-to-hsl red green blue)))
          (if (zerop most) 0.0 (/ (- most (min red green blue)) most))
          most)))

(defun color-values-from-color-spec (spec)
  "Return the red, green and blue, from 0 to 65535, that SPEC spells out; else nil.
SPEC is #RGB or rgb:R/G/B with one to four hex digits for each, or rgbi:R/G/B with fractions."
  (let ((hex (lambda (digits)
               (and (string-match-p "\\`[[:xdigit:]]\\{1,4\\}\\'" digits)
                    (/ (* 65535 (string-to-number digits 16)) (1- (expt 16 (length digits)))))))
        (fraction (lambda (digits)
                    (and (string-match-p "\\`[0-9]*\\.?[0-9]+\\'" digits)
                         (<= (string-to-number digits) 1)
                         (round (* 65535 (string-to-number digits))))))
        (each (/ (length spec) 3))
        levels)
    (setq levels
          (cond ((string-prefix-p "rgb:" spec) (mapcar hex (split-string (substring spec 4) "/")))
                ((string-prefix-p "rgbi:" spec) (mapcar fraction (split-string (substring spec 5) "/")))
                ((and (string-prefix-p "#" spec) (= (length spec) (1+ (* 3 each))))
                 (mapcar (lambda (part) (funcall hex (substring spec (1+ (* part each)) (1+ (* (1+ part) each)))))
                         '(0 1 2)))))
    (and (= (length levels) 3) (not (memq nil levels)) levels)))

;;; The colour spaces of the CIE

(defconst color-d50-xyz '(0.9642 1.0 0.8249) "The white of the illuminant D50, as X, Y and Z.")
(defconst color-d55-xyz '(0.9568 1.0 0.9215) "The white of the illuminant D55, as X, Y and Z.")
(defconst color-d65-xyz '(0.950455 1.0 1.088753) "The white of the illuminant D65, as X, Y and Z.")
(defconst color-d75-xyz '(0.9497 1.0 1.2264) "The white of the illuminant D75, as X, Y and Z.")
(defconst color-cie-ε (/ 216 24389.0) "The luminance below which L*a*b* is linear.")
(defconst color-cie-κ (/ 24389 27.0) "The slope of lightness where L*a*b* is linear.")

(defun color--dot (weights parts)
  "Return the sum of the three PARTS, each times its one of WEIGHTS."
  (apply #'+ (mapcar (lambda (index) (* (nth index weights) (nth index parts))) '(0 1 2))))

(defun color-srgb-to-xyz (red green blue)
  "Return the X, Y and Z of RED, GREEN and BLUE."
  (let ((linear (mapcar (lambda (part) (if (<= part 0.04045) (/ part 12.92) (expt (/ (+ part 0.055) 1.055) 2.4)))
                        (list red green blue))))
    (mapcar (lambda (row) (color--dot row linear))
            '((0.4124564 0.3575761 0.1804375) (0.2126729 0.7151522 0.0721750) (0.0193339 0.1191920 0.9503041)))))

(defun color-xyz-to-srgb (x y z)
  "Return the red, green and blue of X, Y and Z."
  (mapcar (lambda (row)
            (let ((linear (color--dot row (list x y z))))
              (if (<= linear 0.0031308) (* 12.92 linear) (- (* 1.055 (expt linear (/ 2.4))) 0.055))))
          '((3.2404542 -1.5371385 -0.4985314) (-0.9692660 1.8760108 0.0415560) (0.0556434 -0.2040259 1.0572252))))

(defun color-xyz-to-lab (x y z &optional white)
  "Return the L*, a* and b* of X, Y and Z. WHITE is `color-d65-xyz' by default."
  (let ((curved (mapcar (lambda (index)
                          (let ((part (/ (float (nth index (list x y z))) (nth index (or white color-d65-xyz)))))
                            (if (> part color-cie-ε) (expt part (/ 3.0)) (/ (+ (* color-cie-κ part) 16) 116))))
                        '(0 1 2))))
    (list (- (* 116 (nth 1 curved)) 16)
          (* 500 (- (nth 0 curved) (nth 1 curved)))
          (* 200 (- (nth 1 curved) (nth 2 curved))))))

(defun color-lab-to-xyz (lightness a b &optional white)
  "Return the X, Y and Z of LIGHTNESS, A and B. WHITE is `color-d65-xyz' by default."
  (let ((offsets (list (/ a 500.0) 0 (/ b -200.0))))
    (mapcar (lambda (index)
              (let ((curved (+ (/ (+ lightness 16) 116.0) (nth index offsets))))
                (* (nth index (or white color-d65-xyz))
                   (if (> (expt curved 3) color-cie-ε) (expt curved 3) (/ (- (* 116 curved) 16) color-cie-κ)))))
            '(0 1 2))))

(defun color-srgb-to-lab (red green blue)
  "Return the L*, a* and b* of RED, GREEN and BLUE."
  (apply #'color-xyz-to-lab (color-srgb-to-xyz red green blue)))

(defun color-lab-to-srgb (lightness a b)
  "Return the red, green and blue of LIGHTNESS, A and B."
  (apply #'color-xyz-to-srgb (color-lab-to-xyz lightness a b)))

(defun color-xyz-to-xyy (x y z)
  "Return the chromaticity x and y, and the luminance, of X, Y and Z."
  (let ((sum (float (+ x y z))))
    (list (/ x sum) (/ y sum) y)))

(defun color-xyy-to-xyz (x y luminance)
  "Return the X, Y and Z of the chromaticity X and Y at LUMINANCE."
  (list (/ (* x luminance) (float y)) luminance (/ (* (- 1 x y) luminance) (float y))))

(defun color-lab-to-lch (lightness a b)
  "Return the lightness, the chroma, and the hue in radians, of LIGHTNESS, A and B."
  (list lightness (sqrt (+ (* a a) (* b b))) (atan b a)))

(defun color-lch-to-lab (lightness chroma hue)
  "Return the L*, a* and b* of LIGHTNESS, CHROMA and HUE, which is in radians."
  (list lightness (* chroma (cos hue)) (* chroma (sin hue))))

(defun color--vividness (chroma)
  "Return the weight, from 0 to 1, that CIEDE2000 gives to CHROMA."
  (sqrt (/ (expt chroma 7) (+ (expt chroma 7) (expt 25.0 7)))))

(defun color-cie-de2000 (first second &optional lightness-weight chroma-weight hue-weight)
  "Return the CIEDE2000 difference of FIRST and SECOND, each a list of L*, a* and b*.
LIGHTNESS-WEIGHT, CHROMA-WEIGHT and HUE-WEIGHT divide their terms, and are 1 by default."
  (let* ((degree (/ float-pi 180))
         (stretch (- 1.5 (/ (color--vividness (/ (+ (nth 1 (apply #'color-lab-to-lch first))
                                                    (nth 1 (apply #'color-lab-to-lch second)))
                                                 2))
                            2)))
         (one (color-lab-to-lch (nth 0 first) (* stretch (nth 1 first)) (nth 2 first)))
         (other (color-lab-to-lch (nth 0 second) (* stretch (nth 1 second)) (nth 2 second)))
         (turn (- (mod (+ (- (nth 2 other) (nth 2 one)) float-pi) (* 2 float-pi)) float-pi))
         (hue (mod (+ (nth 2 one) (/ turn 2)) (* 2 float-pi)))
         (chroma (/ (+ (nth 1 one) (nth 1 other)) 2))
         (off-grey (expt (- (/ (+ (nth 0 one) (nth 0 other)) 2.0) 50) 2))
         (wave (+ 1 (* -0.17 (cos (- hue (* 30 degree)))) (* 0.24 (cos (* 2 hue)))
                  (* 0.32 (cos (+ (* 3 hue) (* 6 degree)))) (* -0.2 (cos (- (* 4 hue) (* 63 degree))))))
         (by-lightness (/ (- (nth 0 other) (nth 0 one))
                          (* (or lightness-weight 1) (1+ (/ (* 0.015 off-grey) (sqrt (+ 20 off-grey)))))))
         (by-chroma (/ (- (nth 1 other) (nth 1 one)) (* (or chroma-weight 1) (1+ (* 0.045 chroma)))))
         (by-hue (/ (* 2 (sqrt (* (nth 1 one) (nth 1 other))) (sin (/ turn 2)))
                    (* (or hue-weight 1) (1+ (* 0.015 chroma wave)))))
         (rotation (* -2 (color--vividness chroma)
                      (sin (* 60 degree (exp (- (expt (/ (- (/ hue degree) 275) 25) 2))))))))
    (sqrt (+ (expt by-lightness 2) (expt by-chroma 2) (expt by-hue 2) (* rotation by-chroma by-hue)))))

(defun set-foreground-color (name)
  "Show ordinary text in the colour NAME."
  (interactive "sForeground color: ")
  (set-face-foreground 'default name))

(defun set-background-color (name)
  "Show ordinary text on the colour NAME."
  (interactive "sBackground color: ")
  (set-face-background 'default name))

(provide 'color)
