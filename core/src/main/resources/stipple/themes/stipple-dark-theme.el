;;; stipple-dark-theme.el --- Light text on a dark background  -*- lexical-binding: t -*-

;; Every colour is in xterm's palette of 256, so the theme looks the same without full colour.

(deftheme stipple-dark)

(custom-theme-set-variables 'stipple-dark '(frame-background-mode 'dark))

(custom-theme-set-faces
 'stipple-dark
 '(default ((((class color)) :foreground "#d0d0d0" :background "#1c1c1c")))
 '(mode-line ((((class color)) :foreground "#eeeeee" :background "#4e4e4e")))
 '(mode-line-inactive ((((class color)) :foreground "#9e9e9e" :background "#303030")))
 '(menu ((((class color)) :foreground "#d0d0d0" :background "#3a3a3a")))
 '(header-line ((((class color)) :foreground "#d0d0d0" :background "#303030")))
 '(region ((((class color)) :background "#005f87")))
 '(highlight ((((class color)) :background "#3a3a3a")))
 '(hl-line ((((class color)) :background "#303030")))
 '(shadow ((((class color)) :foreground "#8a8a8a")))
 '(minibuffer-prompt ((((class color)) :foreground "#87d7ff")))
 '(font-lock-comment-face ((((class color)) :foreground "#949494")))
 '(font-lock-string-face ((((class color)) :foreground "#afd787")))
 '(font-lock-keyword-face ((((class color)) :foreground "#d7afff")))
 '(font-lock-builtin-face ((((class color)) :foreground "#ffafd7")))
 '(font-lock-function-name-face ((((class color)) :foreground "#87d7ff")))
 '(font-lock-variable-name-face ((((class color)) :foreground "#ffd787")))
 '(font-lock-type-face ((((class color)) :foreground "#87d7af")))
 '(font-lock-constant-face ((((class color)) :foreground "#ffaf87"))))

(provide-theme 'stipple-dark)
