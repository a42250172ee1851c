;;; stipple-dark-theme.el --- Light text on a dark background  -*- lexical-binding: t -*-

;; Every colour is in xterm's palette of 256, so the theme looks the same without full colour.
;; With fewer colours than that, it sets only the background and leaves the other faces as they are.

(deftheme stipple-dark)

(custom-theme-set-variables 'stipple-dark '(frame-background-mode 'dark))

(custom-theme-set-faces
 'stipple-dark
 '(default ((((min-colors 256)) :foreground "#d0d0d0" :background "#1c1c1c")
            (((class color)) :foreground "white" :background "black")))
 '(mode-line ((((min-colors 256)) :foreground "#eeeeee" :background "#4e4e4e")))
 '(mode-line-inactive ((((min-colors 256)) :foreground "#9e9e9e" :background "#303030")))
 '(menu ((((min-colors 256)) :foreground "#d0d0d0" :background "#3a3a3a")))
 '(header-line ((((min-colors 256)) :foreground "#d0d0d0" :background "#303030")))
 '(region ((((min-colors 256)) :background "#005f87")))
 '(highlight ((((min-colors 256)) :background "#3a3a3a")))
 '(hl-line ((((min-colors 256)) :background "#303030")))
 '(shadow ((((min-colors 256)) :foreground "#8a8a8a")))
 '(minibuffer-prompt ((((min-colors 256)) :foreground "#87d7ff")))
 '(font-lock-comment-face ((((min-colors 256)) :foreground "#949494")))
 '(font-lock-string-face ((((min-colors 256)) :foreground "#afd787")))
 '(font-lock-keyword-face ((((min-colors 256)) :foreground "#d7afff")))
 '(font-lock-builtin-face ((((min-colors 256)) :foreground "#ffafd7")))
 '(font-lock-function-name-face ((((min-colors 256)) :foreground "#87d7ff")))
 '(font-lock-variable-name-face ((((min-colors 256)) :foreground "#ffd787")))
 '(font-lock-type-face ((((min-colors 256)) :foreground "#87d7af")))
 '(font-lock-constant-face ((((min-colors 256)) :foreground "#ffaf87"))))

(provide-theme 'stipple-dark)
