package stipple.app.language.ada;

/** The Ada menu. */
final class AdaMenu {
    static final String ITEMS = """
            ("Ada"
             ["Check File" ada-check-current]
             ["Compile File" ada-compile-current]
             ["Set Main and Build" ada-set-main-compile-application]
             ["Show Main" ada-show-current-main]
             ["Build" ada-compile-application]
             ["Run" ada-run-application]
             ["Debug" ada-gdb-application]
             "--"
             ("Project"
              ["Load..." ada-set-default-project-file]
              ["Edit" ada-prj-edit])
             ("Goto"
              ["Declaration or Body" ada-goto-declaration]
              ["Back" ada-xref-goto-previous-reference]
              ["List References" ada-find-references]
              ["Other File" ff-find-other-file]
              ["Index..." imenu]
              ["Next Error" next-error]
              "--"
              ["Next Procedure" ada-next-procedure]
              ["Previous Procedure" ada-previous-procedure]
              ["Next Package" ada-next-package]
              ["Previous Package" ada-previous-package]
              ["Start of Block" ada-move-to-start]
              ["End of Block" ada-move-to-end])
             ("Edit"
              ["Indent Line" ada-indent-current]
              ["Indent and Explain" ada-justified-indent-current]
              ["Indent Region" indent-region :active mark-active]
              ["Format Parameter List" ada-format-paramlist]
              ["Complete Identifier" ada-complete-identifier]
              "--"
              ["Comment Region" comment-region :active mark-active]
              ["Uncomment Region" uncomment-region :active mark-active]
              ["Fill Comment" fill-paragraph]
              "--"
              ["Adjust Case in Region" ada-adjust-case-region :active mark-active]
              ["Adjust Case in Buffer" ada-adjust-case-buffer]
              ["Create Case Exception" ada-create-case-exception]
              ["Create Case Exception Substring" ada-create-case-exception-substring]
              ["Reload Case Exceptions" ada-case-read-exceptions]
              "--"
              ["Make Body File" ada-make-body]
              ["Make Subprogram Body" ada-make-subprogram-body])
             ("Statements"
              ["If" ada-if] ["Elsif" ada-elsif] ["Else" ada-else] ["Case" ada-case] ["When" ada-when]
              ["Loop" ada-loop] ["For Loop" ada-for-loop] ["While Loop" ada-while] ["Exit" ada-exit]
              ["Declare Block" ada-declare-block] ["Exception Block" ada-exception-block] ["Exception" ada-exception])
             ("Declarations"
              ["Header" ada-header] ["With" ada-with] ["Use" ada-use]
              ["Package Spec" ada-package-spec] ["Package Body" ada-package-body] ["Private" ada-private]
              ["Procedure Spec" ada-procedure-spec] ["Function Spec" ada-function-spec]
              ["Subprogram Body" ada-subprogram-body] ["Task Spec" ada-task-spec] ["Task Body" ada-task-body]
              ["Type" ada-type] ["Subtype" ada-subtype] ["Record" ada-record] ["Array" ada-array])
             "--"
             ["Customize" ada-customize])""";

    private AdaMenu() {}
}
