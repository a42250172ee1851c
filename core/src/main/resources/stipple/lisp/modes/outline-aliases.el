;;; outline-aliases.el --- The older names of the outline commands  -*- lexical-binding: t -*-

(defalias 'show-all 'outline-show-all)
(defalias 'show-branches 'outline-show-branches)
(defalias 'show-children 'outline-show-children)
(defalias 'show-entry 'outline-show-entry)
(defalias 'show-subtree 'outline-show-subtree)
(defalias 'hide-body 'outline-hide-body)
(defalias 'hide-entry 'outline-hide-entry)
(defalias 'hide-leaves 'outline-hide-leaves)
(defalias 'hide-other 'outline-hide-other)
(defalias 'hide-region-body 'outline-hide-region-body)
(defalias 'hide-sublevels 'outline-hide-sublevels)
(defalias 'hide-subtree 'outline-hide-subtree)
