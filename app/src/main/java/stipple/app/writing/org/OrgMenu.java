package stipple.app.writing.org;

import stipple.app.writing.org.table.TableMenu;

/** The Org menu. */
final class OrgMenu {
    static final String ITEMS = """
            ("Org"
             ("Show and Hide"
              ["Cycle" org-cycle] ["Cycle Buffer" org-shifttab] ["Sparse Tree..." org-sparse-tree] ["Show All" org-show-all]
              ["Go to Heading..." org-goto] ["Narrow to Subtree" org-narrow-to-subtree])
             ("Structure"
              ["New Heading or Item" org-meta-return] ["Move Up" org-metaup] ["Move Down" org-metadown]
              ["Promote" org-shiftmetaleft] ["Demote" org-shiftmetaright] "--"
              ["Cut Subtree" org-cut-special] ["Copy Subtree" org-copy-special] ["Paste Subtree" org-paste-special] "--"
              ["Sort..." org-sort] ["Refile..." org-refile] ["Archive" org-archive-subtree] ["Insert Block..." org-insert-structure-template])
             ("Tasks"
              ["Next State" org-todo] ["Priority..." org-priority] ["Tags..." org-set-tags-command] ["Property..." org-set-property]
              ["Toggle Checkbox" org-toggle-checkbox] ["Add Note" org-add-note] ["Capture..." org-capture])
             ("Dates and Clock"
              ["Timestamp..." org-time-stamp] ["Schedule..." org-schedule] ["Deadline..." org-deadline] "--"
              ["Clock In" org-clock-in] ["Clock Out" org-clock-out] ["Go to Clock" org-clock-goto] ["Clock Table" org-clock-report])
            """ + TableMenu.ITEMS + """
             ("Source Blocks"
              ["Run" org-babel-execute-src-block] ["Run Buffer" org-babel-execute-buffer] ["Edit" org-edit-src-code]
              ["Remove Result" org-babel-remove-result-one-or-many] ["Tangle" org-babel-tangle]
              ["Next" org-babel-next-src-block] ["Previous" org-babel-previous-src-block])
             ("Agenda and Export"
              ["Agenda..." org-agenda] ["Add File to Agenda" org-agenda-file-to-front] ["Remove File from Agenda" org-remove-file]
              "--" ["Export..." org-export-dispatch])
             ("Links"
              ["Follow" org-open-at-point] ["Back" org-mark-ring-goto] ["Store" org-store-link] ["Insert..." org-insert-link]
              ["Show Whole" org-toggle-link-display] ["Footnote" org-footnote-action]))
            """;

    private OrgMenu() {}
}
