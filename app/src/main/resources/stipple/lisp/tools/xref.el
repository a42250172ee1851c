;;; xref.el --- What a source of definitions and references implements  -*- lexical-binding: t -*-

(require 'cl-lib)

;;; Locations

(cl-defgeneric xref-location-marker (location)
  "Return a marker at LOCATION, visiting its file if need be."
  (xref--location-marker location))

(cl-defgeneric xref-location-group (location)
  "Return the heading under which LOCATION is listed, usually the name of its file."
  (xref--location-group location))

(cl-defgeneric xref-location-line (location)
  "Return the number of the line of LOCATION, or nil if that is not known."
  (xref--location-line location))

(cl-defstruct (xref-file-location (:constructor xref-make-file-location (file line column)))
  file line column)

(cl-defmethod xref-location-marker ((location xref-file-location))
  (xref--location-marker (xref--file-location (xref-file-location-file location)
                                              (xref-file-location-line location)
                                              (xref-file-location-column location))))

(cl-defmethod xref-location-group ((location xref-file-location))
  (xref-file-location-file location))

(cl-defmethod xref-location-line ((location xref-file-location))
  (xref-file-location-line location))

(cl-defstruct (xref-buffer-location (:constructor xref-make-buffer-location (buffer position)))
  buffer position)

(cl-defmethod xref-location-marker ((location xref-buffer-location))
  (set-marker (make-marker) (xref-buffer-location-position location) (xref-buffer-location-buffer location)))

(cl-defmethod xref-location-group ((location xref-buffer-location))
  (let ((buffer (xref-buffer-location-buffer location)))
    (or (buffer-file-name buffer) (format "(buffer %s)" (buffer-name buffer)))))

(cl-defstruct (xref-bogus-location (:constructor xref-make-bogus-location (message)))
  message)

(cl-defmethod xref-location-marker ((location xref-bogus-location))
  (user-error "%s" (xref-bogus-location-message location)))

(cl-defmethod xref-location-group ((_location xref-bogus-location))
  "(No location)")

;;; Items

(cl-defstruct (xref-item (:constructor xref-make (summary location)))
  summary location)

(cl-defstruct (xref-match-item (:include xref-item) (:constructor xref-make-match (summary location length)))
  length)

(cl-defgeneric xref-match-length (item)
  "Return how many characters matched at the location of ITEM, or nil if it is no match."
  (and (xref-match-item-p item) (xref-match-item-length item)))

;;; Back ends

(defun xref-find-backend ()
  "Return the back end that `xref-backend-functions' chooses here."
  (run-hook-with-args-until-success 'xref-backend-functions))

(cl-defgeneric xref-backend-definitions (backend identifier)
  "Return the items, made by `xref-make', for the places where BACKEND finds IDENTIFIER defined.")

(cl-defgeneric xref-backend-references (_backend identifier)
  "Return the items for the uses of IDENTIFIER.  By default they are sought in the files of the tags tables or the project."
  (xref--tags-references identifier))

(cl-defgeneric xref-backend-apropos (backend pattern)
  "Return the items for the definitions known to BACKEND whose names match PATTERN.")

(cl-defgeneric xref-backend-identifier-at-point (_backend)
  "Return the identifier at point as a string, or nil."
  (thing-at-point 'symbol t))

(cl-defgeneric xref-backend-identifier-completion-table (_backend)
  "Return a completion table of the identifiers that are known."
  nil)

(cl-defgeneric xref-backend-identifier-completion-ignore-case (_backend)
  "Return non-nil if case is to be ignored when an identifier is completed."
  completion-ignore-case)

(cl-defmethod xref-backend-definitions ((_backend (eql 'etags)) identifier)
  (xref--tags-definitions identifier))

(cl-defmethod xref-backend-apropos ((_backend (eql 'etags)) pattern)
  (xref--tags-apropos pattern))

(cl-defmethod xref-backend-identifier-completion-table ((_backend (eql 'etags)))
  (and (or tags-file-name tags-table-list) (tags-completion-table)))

(cl-defmethod xref-backend-definitions ((_backend (eql 'grep)) identifier)
  (or (xref--supplied-definitions identifier) (xref--grep-definitions identifier)))

(cl-defmethod xref-backend-apropos ((_backend (eql 'grep)) pattern)
  (xref--grep-apropos pattern))

(cl-defmethod xref-backend-definitions ((_backend (eql 'eglot)) identifier)
  (eglot--xref-definitions identifier))

(cl-defmethod xref-backend-references ((_backend (eql 'eglot)) identifier)
  (eglot--xref-references identifier))

(cl-defmethod xref-backend-apropos ((_backend (eql 'eglot)) pattern)
  (eglot--xref-apropos pattern))

(cl-defmethod xref-backend-identifier-at-point ((_backend (eql 'eglot)))
  (eglot--name-at-point))

(cl-defmethod xref-backend-definitions ((_backend (eql 'elisp)) identifier)
  (elisp--xref-definitions identifier))

(cl-defmethod xref-backend-apropos ((_backend (eql 'elisp)) pattern)
  (elisp--xref-apropos pattern))

(cl-defmethod xref-backend-identifier-completion-table ((_backend (eql 'elisp)))
  (apply-partially #'completion-table-with-predicate obarray
                   (lambda (symbol) (or (fboundp symbol) (boundp symbol) (facep symbol))) t))

;; The file of a Lisp definition is not read until it is gone to.
(cl-defstruct (xref-elisp-location (:constructor xref-make-elisp-location (symbol type file)))
  symbol type file)

(defun xref--lisp-item (summary symbol type file)
  "Return an item with SUMMARY for the definition of SYMBOL, of TYPE, in FILE."
  (xref-make summary (xref-make-elisp-location symbol type file)))

(cl-defmethod xref-location-marker ((location xref-elisp-location))
  (let ((place (find-definition-noselect (xref-elisp-location-symbol location) (xref-elisp-location-type location))))
    (set-marker (make-marker) (or (cdr place) 1) (car place))))

(cl-defmethod xref-location-group ((location xref-elisp-location))
  (xref-elisp-location-file location))

(provide 'xref)
