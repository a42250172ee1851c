;;; symbols.el --- Other names for functions on symbols and their definitions  -*- lexical-binding: t -*-

(defalias 'function-equal 'eq)
(defalias 'define-symbol-prop 'put)
(defalias 'subr-primitive-p 'subrp)
