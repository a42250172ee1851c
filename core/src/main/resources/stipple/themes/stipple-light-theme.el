;;; stipple-light-theme.el --- Dark text on a white background  -*- lexical-binding: t -*-

;; Every colour is in xterm's palette of 256, so the theme looks the same without full colour.
;; With fewer colours than that, it sets only the background and leaves the other faces as they are.

(deftheme stipple-light)

(custom-theme-set-variables 'stipple-light '(frame-background-mode 'light))

(custom-theme-set-faces
 'stipple-light
 '(default ((((min-colors 256)) :foreground "#262626" :background "#ffffff")
            (((class color)) :foreground "black" :background "brightwhite")))
 '(mode-line ((((min-colors 256)) :foreground "#000000" :background "#bcbcbc")))
 '(mode-line-inactive ((((min-colors 256)) :foreground "#585858" :background "#e4e4e4")))
 '(menu ((((min-colors 256)) :foreground "#262626" :background "#dadada")))
 '(header-line ((((min-colors 256)) :foreground "#262626" :background "#eeeeee")))
 '(region ((((min-colors 256)) :background "#afd7ff")))
 '(highlight ((((min-colors 256)) :background "#d7ffd7")))
 '(hl-line ((((min-colors 256)) :background "#eeeeee")))
 '(shadow ((((min-colors 256)) :foreground "#6c6c6c")))
 '(minibuffer-prompt ((((min-colors 256)) :foreground "#005faf")))
 '(font-lock-comment-face ((((min-colors 256)) :foreground "#6c6c6c")))
 '(font-lock-string-face ((((min-colors 256)) :foreground "#005f00")))
 '(font-lock-keyword-face ((((min-colors 256)) :foreground "#5f00af")))
 '(font-lock-builtin-face ((((min-colors 256)) :foreground "#87005f")))
 '(font-lock-function-name-face ((((min-colors 256)) :foreground "#005faf")))
 '(font-lock-variable-name-face ((((min-colors 256)) :foreground "#875f00")))
 '(font-lock-type-face ((((min-colors 256)) :foreground "#005f5f")))
 '(font-lock-constant-face ((((min-colors 256)) :foreground "#af5f00"))))

(provide-theme 'stipple-light)
