package stipple.app.writing.org.table;

/** The menu of tables. */
public final class TableMenu {
    public static final String ITEMS = """
            ("Table"
             ["Create or Convert Region" org-table-create-or-convert-from-region] ["Align" org-table-align] "--"
             ("Row" ["Insert" org-table-insert-row] ["Delete" org-table-kill-row] ["Move Up" org-table-move-row-up]
              ["Move Down" org-table-move-row-down] ["Insert Rule" org-table-insert-hline] ["Sort..." org-table-sort-lines])
             ("Column" ["Insert" org-table-insert-column] ["Delete" org-table-delete-column] ["Move Left" org-table-move-column-left]
              ["Move Right" org-table-move-column-right] ["Shrink or Expand" org-table-toggle-column-width])
             ("Fields" ["Edit" org-table-edit-field] ["Blank" org-table-blank-field] ["Copy Down" org-table-copy-down]
              ["Cut" org-table-cut-region] ["Copy" org-table-copy-region] ["Paste" org-table-paste-rectangle] ["Wrap" org-table-wrap-region])
             ("Calculate" ["Column Formula..." org-table-eval-formula] ["Edit Formulas" org-table-edit-formulas]
              ["Recalculate Row" org-table-recalculate] ["Recalculate Table" org-table-iterate] ["Sum" org-table-sum]
              ["Show Coordinates" org-table-toggle-coordinate-overlays]) "--"
             ["Transpose" org-table-transpose-table-at-point] ["Plot" org-plot/gnuplot]
             ["Import..." org-table-import] ["Export..." org-table-export])
            """;

    private TableMenu() {}
}
