package stipple.app.language;

import stipple.core.declare.Command;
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
        lisp.call("nxml-mode");
    }

    /** Enter `sh-mode'. */
    @Command(
            name = {"shell-script-mode", "bash-mode"},
            properties = "internal--enters-mode sh-mode")
    void shellScriptMode() {
        lisp.call("sh-mode");
    }

    /** Enter `makefile-mode'. */
    @Command(
            name = {"makefile-gmake-mode", "makefile-bsdmake-mode", "makefile-automake-mode"},
            properties = "internal--enters-mode makefile-mode")
    void makefileGmakeMode() {
        lisp.call("makefile-mode");
    }

    /** Enter `markdown-mode'. */
    @Command(properties = "internal--enters-mode markdown-mode")
    void gfmMode() {
        lisp.call("markdown-mode");
    }

    /** Enter `json-mode'. */
    @Command(properties = "internal--enters-mode json-mode")
    void jsJsonMode() {
        lisp.call("json-mode");
    }
}
