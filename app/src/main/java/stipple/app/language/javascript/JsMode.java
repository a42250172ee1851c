package stipple.app.language.javascript;

import stipple.app.language.Languages;
import stipple.app.language.curly.Curly;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** JavaScript, with JSX. */
@Feature("js")
@Provides
final class JsMode {
    /** How many columns each level of JavaScript is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "js-indent-level";

    private final Languages languages;
    private final Lisp lisp;

    JsMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of JavaScript. */
    @Defvar
    Object jsModeSyntaxTable() {
        return Curly.syntax(languages, "'`", "\"", "$", "_");
    }

    /** Edit JavaScript, with JSX. */
    @MajorMode(
            value = "JavaScript",
            parent = "prog-mode",
            files = "\\.\\(?:js[mx]?\\|[cm]js\\)\\'",
            interpreters = {"node", "nodejs", "gjs", "rhino"})
    void jsMode() {
        languages.install(EcmaScript.language(lisp, OFFSET, true));
    }

    /** Enter `js-mode'. */
    @Command(properties = "internal--enters-mode js-mode")
    void javascriptMode() {
        JsMode_Calls.jsMode(lisp);
    }

    /** Enter `js-mode', which always knows JSX. */
    @Command(properties = "internal--enters-mode js-mode")
    void jsJsxMode() {
        JsMode_Calls.jsMode(lisp);
    }
}
