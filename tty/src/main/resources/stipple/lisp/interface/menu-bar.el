;;; menu-bar.el --- the contents of the standard menus  -*- lexical-binding: t -*-

(defvar buffers-menu-max-size 10
  "The most buffers that the Buffers menu lists, or nil for all of them.")

(defvar menu-bar--undo-items
  '(["Undo" undo :active (and (not buffer-read-only) (consp buffer-undo-list))]
    ["Redo" undo-redo :active (and (not buffer-read-only) (consp buffer-undo-list))])
  "The items for undoing, in the Edit menu and the context menu.")

(defvar menu-bar--region-items
  '(["Cut" kill-region :active (and mark-active (not buffer-read-only))]
    ["Copy" kill-ring-save :active mark-active]
    ["Paste" yank :active (and kill-ring (not buffer-read-only))]
    ["Clear" delete-region :active (and mark-active (not buffer-read-only))]
    ["Select All" mark-whole-buffer])
  "The items for the region, in the Edit menu and the context menu.")

(defun menu-bar--toggle (label mode &optional variable)
  "Return an item called LABEL that toggles MODE, whose state is in VARIABLE or MODE."
  (vector label mode :style 'toggle :selected (or variable mode)))

(defvar menu-bar-file-menu
  (easy-menu-create-menu
   "File"
   '(["Open File..." find-file]
     ["Open Directory..." dired]
     ["Insert File..." insert-file :active (not buffer-read-only)]
     ["Open File at Point..." find-file-at-point]
     ["Close" kill-current-buffer]
     "--"
     ["Save" save-buffer :active (buffer-modified-p)]
     ["Save As..." write-file]
     ["Save All..." save-some-buffers]
     ["Revert Buffer" revert-buffer :active buffer-file-name]
     ("Print"
      ["Buffer" print-buffer]
      ["Region" print-region :active mark-active]
      ["Buffer as PostScript" ps-print-buffer-with-faces])
     ["Recover File..." recover-file]
     ["Close Remote Connections" tramp-cleanup-all-connections]
     "--"
     ["New Window Below" split-window-below]
     ["New Window on Right" split-window-right]
     ["Remove Other Windows" delete-other-windows :active (not (one-window-p t))]
     ("Tabs"
      ["New Tab" tab-new]
      ["Open File in New Tab..." find-file-other-tab]
      ["Next Tab" tab-next]
      ["Previous Tab" tab-previous]
      ["Rename Tab..." tab-rename]
      ["Close Tab" tab-close]
      ["Reopen Closed Tab" tab-undo :active tab-bar-closed-tabs]
      "--"
      ["Tab Bar" tab-bar-mode :style toggle :selected tab-bar-mode]
      ["Tabs of Buffers in Windows" global-tab-line-mode :style toggle :selected global-tab-line-mode])
     "--"
     ["Suspend" suspend-frame]
     ["Quit" save-buffers-kill-terminal]))
  "The keymap of the File menu.")

(defvar menu-bar-edit-menu
  (easy-menu-create-menu
   "Edit"
   `(,@menu-bar--undo-items
     "--"
     ,@menu-bar--region-items
     "--"
     ("Search"
      ["Forward..." isearch-forward]
      ["Backward..." isearch-backward]
      ["Regexp Forward..." isearch-forward-regexp]
      ["Regexp Backward..." isearch-backward-regexp]
      "--"
      ["List Matching Lines..." occur])
     ("Replace" :active (not buffer-read-only)
      ["String..." query-replace]
      ["Regexp..." query-replace-regexp])
     ("Go To"
      ["Line..." goto-line]
      ["Position..." goto-char]
      ["Start of Buffer" beginning-of-buffer]
      ["End of Buffer" end-of-buffer])
     ("Bookmarks"
      ["Set Bookmark..." bookmark-set]
      ["Jump to Bookmark..." bookmark-jump]
      ["List Bookmarks" bookmark-bmenu-list])
     "--"
     ("Other Scripts"
      ["Input Method" toggle-input-method :style toggle :selected current-input-method]
      ["Choose Input Method..." set-input-method]
      ["Insert Emoji..." emoji-search :active (not buffer-read-only)]
      ["List Emoji" emoji-list])
     ("Text as a Picture" :active (not buffer-read-only)
      ["Picture Mode" picture-mode]
      ["Insert Table..." table-insert]
      ["Table from Region..." table-capture :active mark-active]
      ["Edit Tables' Cells" table-recognize]
      ["Two Columns" 2C-two-columns])
     ["Fill Paragraph" fill-paragraph :active (not buffer-read-only)]
     ["Comment or Uncomment" comment-dwim :active (and comment-start (not buffer-read-only))]
     ["Run a Command..." execute-extended-command]))
  "The keymap of the Edit menu.")

(defvar menu-bar-options-menu
  (easy-menu-create-menu
   "Options"
   (list
    (menu-bar--toggle "Highlight Active Region" 'transient-mark-mode)
    (menu-bar--toggle "Highlight Matching Parentheses" 'show-paren-mode)
    (menu-bar--toggle "Typing Replaces Region" 'delete-selection-mode)
    "--"
    (menu-bar--toggle "Truncate Long Lines" 'toggle-truncate-lines 'truncate-lines)
    (menu-bar--toggle "Wrap at Words" 'visual-line-mode)
    (menu-bar--toggle "Auto Fill" 'auto-fill-mode 'auto-fill-function)
    (menu-bar--toggle "Overwrite" 'overwrite-mode)
    (menu-bar--toggle "Fold Code" 'hs-minor-mode)
    (menu-bar--toggle "Follow Addresses" 'goto-address-mode)
    (menu-bar--toggle "Read Only" 'read-only-mode 'buffer-read-only)
    "--"
    (menu-bar--toggle "Line Numbers" 'display-line-numbers-mode)
    (menu-bar--toggle "Column in Mode Line" 'column-number-mode)
    (menu-bar--toggle "Menu Bar" 'menu-bar-mode)
    "--"
    (menu-bar--toggle "Mouse" 'xterm-mouse-mode)
    (menu-bar--toggle "Context Menu on Button 3" 'context-menu-mode)
    ["Copy to Terminal's Clipboard" (setq select-enable-clipboard (not select-enable-clipboard))
     :style toggle :selected select-enable-clipboard]
    "--"
    '("Customize"
      ["All Settings" customize]
      ["Themes" customize-themes]
      ["Group..." customize-group]
      ["Option..." customize-option]
      ["Face..." customize-face]
      ["Settings Matching..." customize-apropos]
      ["Saved Settings" customize-saved]
      ["Unsaved Settings" customize-unsaved]
      ["Packages" list-packages]
      ["Import an Emacs Init File..." import-emacs-init-file])))
  "The keymap of the Options menu.")

(defun menu-bar--buffer-item (buffer)
  "Return the menu item that switches to BUFFER."
  (vector (concat (buffer-name buffer)
                  (if (and (buffer-file-name buffer) (buffer-modified-p buffer)) "  *" ""))
          (list 'switch-to-buffer buffer)))

(defun menu-bar-buffers-menu ()
  "Return the keymap of the Buffers menu, for the buffers that there are now."
  (let (items)
    (dolist (buffer (buffer-list))
      (unless (or (string-prefix-p " " (buffer-name buffer))
                  (eql (length items) buffers-menu-max-size))
        (push (menu-bar--buffer-item buffer) items)))
    (easy-menu-create-menu
     "Buffers"
     `(,@(nreverse items)
       "--"
       ["Next Buffer" next-buffer]
       ["Previous Buffer" previous-buffer]
       ["Select Named Buffer..." switch-to-buffer]
       ["List All Buffers" list-buffers]))))

(defvar vc-menu-map
  (easy-menu-create-menu
   "Version Control"
   '(["Register or Commit" vc-next-action]
     ["List Changed Files..." vc-dir]
     ["Show Changes" vc-diff]
     ["Show All Changes" vc-root-diff]
     ["Compare in Ediff" vc-ediff]
     ("Hunks"
      ["Next" vc-next-hunk] ["Previous" vc-previous-hunk] ["Show" vc-show-hunk] ["Revert" vc-revert-hunk]
      ["Stage" vc-stage-hunk] ["Unstage the File" vc-unstage] ["Commit What Is Staged" vc-commit-staged]
      ["Mark Changed Lines" vc-hunk-marks-mode :style toggle :selected vc-hunk-marks-mode])
     ("History"
      ["Of This File" vc-print-log] ["Of the Repository" vc-print-root-log]
      ["Of the Region" vc-region-history :active mark-active] ["Of a Branch..." vc-print-branch-log]
      ["Search..." vc-log-search] ["Annotate" vc-annotate] ["Visit a Revision..." vc-revision-other-window]
      ["Update the ChangeLog" vc-update-change-log])
     ("File"
      ["Register" vc-register] ["Revert" vc-revert] ["Rename..." vc-rename-file] ["Delete..." vc-delete-file]
      ["Ignore..." vc-ignore])
     ("Branches"
      ["New Branch..." vc-create-branch] ["Switch..." vc-switch-branch] ["Merge..." vc-merge]
      ["New Tag..." vc-create-tag])
     ("Stashes"
      ["Stash..." vc-stash] ["Snapshot" vc-stash-snapshot] ["Pop..." vc-stash-pop] ["Apply..." vc-stash-apply]
      ["Show..." vc-stash-show] ["Throw Away..." vc-stash-delete])
     "--"
     ["Pull" vc-pull]
     ["Push" vc-push]
     ["What a Pull Would Bring" vc-log-incoming]
     ["What a Push Would Send" vc-log-outgoing]))
  "The keymap of the Version Control menu, in Tools and in the mode line.")

(defvar menu-bar-tools-menu
  (easy-menu-create-menu
   "Tools"
   '(["Draw with the Mouse" braille-mode :style toggle :selected braille-mode]
     ["Chart the Region..." plot-region :active mark-active]
     ["Chart the Buffer..." plot-buffer]
     ["Sketch a Curve..." plot-sketch]
     ("Org"
      ["Agenda..." org-agenda]
      ["Capture a Note..." org-capture]
      ["Store a Link" org-store-link]
      ["Go to the Clock" org-clock-goto])
     ("Calculators"
      ["Calc" calc]
      ["Quick Calculation..." quick-calc]
      ["Grab the Region" calc-grab-region :active mark-active]
      ["Sum the Rectangle's Columns" calc-grab-sum-down :active mark-active]
      ["Work on This Formula" calc-embedded]
      ["Update the Buffer's Formulas" calc-embedded-activate]
      ["Simple Calculator" calculator])
     ("Calendar"
      ["Calendar" calendar]
      ["Today's Diary" diary]
      ["Holidays" holidays]
      ["Clock In..." timeclock-in]
      ["Clock Out..." timeclock-out])
     ("Mail"
      ["Read Mail and News" gnus] ["Read an Mbox File..." rmail-input]
      ["Write a Mail" compose-mail] ["Write a Posting" message-news] ["Resume a Draft..." message-resume-draft])
     ("Web" ["Open a Page..." eww] ["Open an HTML File..." eww-open-file] ["Bookmarks" eww-list-bookmarks])
     ("Spelling"
      ["Check Word" ispell-word]
      ["Check Buffer" ispell-buffer]
      ["Mark Wrong Words" flyspell-mode :style toggle :selected flyspell-mode])
     "--"
     ("Project"
      ["Find File..." project-find-file]
      ["Find Directory..." project-find-dir]
      ["Switch to Buffer..." project-switch-to-buffer]
      ["Switch Project..." project-switch-project]
      ["Search..." project-find-regexp]
      ["Replace..." project-query-replace-regexp]
      ["Compile..." project-compile]
      ["Shell" project-shell]
      ["Eshell" project-eshell]
      ["Kill Its Buffers..." project-kill-buffers]
      "--"
      ["Go to Definition" xref-find-definitions]
      ["Find References..." xref-find-references]
      ["Go Back" xref-go-back]
      ["Header or Source" ff-find-other-file :active buffer-file-name]
      ["Complete the Name" complete-symbol]
      ["Start a Language Server" eglot :active buffer-file-name]
      ["Check as You Type" flymake-mode :style toggle :selected flymake-mode]
      ["Run Find..." find-dired])
     ["Search Files (Grep)..." grep]
     ["Compile..." compile]
     ["Next Error" next-error]
     ("Debug"
      ["With gdb..." gdb]
      ["With pdb..." pdb])
     ("Compare and Merge"
      ["Two Files..." ediff-files]
      ["Two Buffers..." ediff-buffers]
      ["Three Files..." ediff-files3]
      ["Three Buffers..." ediff-buffers3]
      ["Two Regions..." ediff-regions-linewise]
      ["This Buffer with Its File" ediff-current-file :active buffer-file-name]
      ["Revisions of a File..." ediff-revision]
      "--"
      ["Files as a Patch..." diff]
      ["Buffers as a Patch..." diff-buffers]
      ["Backup as a Patch..." diff-backup]
      "--"
      ["Merge Files..." ediff-merge-files]
      ["Merge Files with Ancestor..." ediff-merge-files-with-ancestor]
      ["Merge Buffers..." ediff-merge-buffers]
      ["Resolve Conflicts" smerge-start-session]
      "--"
      ["Add ChangeLog Entry" add-change-log-entry-other-window])
     "--"
     ["Shell" shell]
     ["Eshell" eshell]
     ("Terminals and Processes"
      ["Terminal..." term]
      ["New Terminal..." ansi-term]
      ["Serial Port..." serial-term]
      ["System Processes" proced])
     ["Shell Command..." shell-command]
     ["Shell Command on Region..." shell-command-on-region :active mark-active]
     "--"
     ["Evaluate Lisp..." eval-expression]
     ["Check Lisp File..." byte-compile-file]
     ["Count Words" count-words]
     ["Sort Lines" sort-lines :active (and mark-active (not buffer-read-only))]
     ("Games" ["Life" life] ["Snake" snake] ["Tetris" tetris] ["Towers of Hanoi" hanoi])
     ("Keyboard Macros"
      ["Start Recording" kmacro-start-macro :active (not defining-kbd-macro)]
      ["Stop Recording" kmacro-end-macro :active defining-kbd-macro]
      ["Run the Last" kmacro-end-and-call-macro :active last-kbd-macro]
      ["Copy as a Shell Command" kmacro-copy-command-line :active last-kbd-macro])))
  "The keymap of the Tools menu.")

(easy-menu-add-item menu-bar-tools-menu nil vc-menu-map "Compile...")

(defvar menu-bar-help-menu
  (easy-menu-create-menu
   "Help"
   '(["Tutorial" help-with-tutorial]
     ["Stipple's Manual" info-emacs-manual]
     ("More Manuals"
      ["All Manuals (Info)" Info-directory]
      ["Manual Page..." man]
      ["Look Up a Command..." Info-goto-emacs-command-node]
      ["Look Up a Key..." Info-goto-emacs-key-command-node]
      ["Look Up a Symbol..." info-lookup-symbol]
      ["Search All Indexes..." info-apropos])
     "--"
     ["Describe Key..." describe-key]
     ["Describe Function..." describe-function]
     ["Describe Variable..." describe-variable]
     ["Describe Mode" describe-mode]
     ["List Key Bindings" describe-bindings]
     "--"
     ["Find Commands..." apropos-command]
     ["Find the Key of a Command..." where-is]
     ["Show Messages" view-echo-area-messages]
     "--"
     ["About Stipple" emacs-version]))
  "The keymap of the Help menu.")

;;;###preloaded
(provide 'menu-bar)
