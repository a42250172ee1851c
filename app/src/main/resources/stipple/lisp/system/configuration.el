;;; configuration.el --- What the editor was built for  -*- lexical-binding: t -*-

(defvar system-configuration
  (concat (if (file-readable-p "/proc/sys/kernel/arch")
              (with-temp-buffer (insert-file-contents "/proc/sys/kernel/arch") (string-trim (buffer-string)))
            "unknown")
          "-unknown-" (if (eq system-type 'gnu/linux) "linux-gnu" (symbol-name system-type)))
  "The kind of machine that the editor runs on, as PROCESSOR-VENDOR-SYSTEM.")

(defvar system-configuration-options "" "The options that the editor was configured with.  Its build takes none.")

(defalias 'version #'emacs-version)
