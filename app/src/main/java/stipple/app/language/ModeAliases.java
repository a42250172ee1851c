package stipple.app.language;

import static stipple.app.language.data.JsonMode_Calls.jsonMode;
import static stipple.app.language.data.XmlMode_Calls.nxmlMode;
import static stipple.app.language.make.MakefileMode_Calls.makefileMode;
import static stipple.app.language.prose.MarkdownMode_Calls.markdownMode;
import static stipple.app.language.shell.ShellScriptMode_Calls.shMode;

import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;

/** The other names by which files and users ask for the language modes. */
final class ModeAliases {
    private final Lisp lisp;

    ModeAliases(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Enter `nxml-mode'. */
    @Command(properties = "internal--enters-mode nxml-mode")
    void xmlMode() {
        nxmlMode(lisp);
    }

    /** Enter `sh-mode'. */
    @Feature("sh-script")
    @Command(
            name = {"shell-script-mode", "bash-mode"},
            properties = "internal--enters-mode sh-mode")
    void shellScriptMode() {
        shMode(lisp);
    }

    /** Enter `makefile-mode'. */
    @Feature("make-mode")
    @Command(
            name = {"makefile-gmake-mode", "makefile-bsdmake-mode", "makefile-automake-mode"},
            properties = "internal--enters-mode makefile-mode")
    void makefileGmakeMode() {
        makefileMode(lisp);
    }

    /** Enter `markdown-mode'. */
    @Command(properties = "internal--enters-mode markdown-mode")
    void gfmMode() {
        markdownMode(lisp);
    }

    /** Enter `json-mode'. */
    @Command(properties = "internal--enters-mode json-mode")
    void jsJsonMode() {
        jsonMode(lisp);
    }
}
