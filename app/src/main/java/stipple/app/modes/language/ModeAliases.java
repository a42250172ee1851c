package stipple.app.modes.language;

import stipple.core.declare.Command;
import stipple.core.lisp.Lisp;

/** The other names by which files and users ask for the language modes. */
final class ModeAliases {
    private final Lisp lisp;

    ModeAliases(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Enter `nxml-mode'. */
    @Command
    void xmlMode() {
        lisp.call("nxml-mode");
    }

    /** Enter `sh-mode'. */
    @Command(name = {"shell-script-mode", "bash-mode"})
    void shellScriptMode() {
        lisp.call("sh-mode");
    }

    /** Enter `makefile-mode'. */
    @Command(name = {"makefile-gmake-mode", "makefile-bsdmake-mode", "makefile-automake-mode"})
    void makefileGmakeMode() {
        lisp.call("makefile-mode");
    }

    /** Enter `markdown-mode'. */
    @Command
    void gfmMode() {
        lisp.call("markdown-mode");
    }

    /** Enter `json-mode'. */
    @Command
    void jsJsonMode() {
        lisp.call("json-mode");
    }
}
