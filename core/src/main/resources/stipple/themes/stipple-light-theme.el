;;; stipple-light-theme.el --- Dark text on a white background  -*- lexical-binding: t -*-

;; Every colour is in xterm's palette of 256, so the theme looks the same without full colour.

(deftheme stipple-light)

(custom-theme-set-variables 'stipple-light '(frame-background-mode 'light))

(custom-theme-set-faces
 'stipple-light
 '(default ((((class color)) :foreground "#262626" :background "#ffffff")))
 '(mode-line ((((class color)) :foreground "#000000" :background "#bcbcbc")))
 '(mode-line-inactive ((((class color)) :foreground "#585858" :background "#e4e4e4")))
 '(menu ((((class color)) :foreground "#262626" :background "#dadada")))
 '(header-line ((((class color)) :foreground "#262626" :background "#eeeeee")))
 '(region ((((class color)) :background "#afd7ff")))
 '(highlight ((((class color)) :background "#d7ffd7")))
 '(hl-line ((((class color)) :background "#eeeeee")))
 '(shadow ((((class color)) :foreground "#6c6c6c")))
 '(minibuffer-prompt ((((class color)) :foreground "#005faf")))
 '(font-lock-comment-face ((((class color)) :foreground "#6c6c6c")))
 '(font-lock-string-face ((((class color)) :foreground "#005f00")))
 '(font-lock-keyword-face ((((class color)) :foreground "#5f00af")))
 '(font-lock-builtin-face ((((class color)) :foreground "#87005f")))
 '(font-lock-function-name-face ((((class color)) :foreground "#005faf")))
 '(font-lock-variable-name-face ((((class color)) :foreground "#875f00")))
 '(font-lock-type-face ((((class color)) :foreground "#005f5f")))
 '(font-lock-constant-face ((((class color)) :foreground "#af5f00"))))

(provide-theme 'stipple-light)
