package stipple.app.language.javascript;

import stipple.app.language.Languages;
import stipple.app.language.curly.Curly;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** TypeScript and TSX. */
@Feature("typescript-mode")
@Provides
final class TypescriptMode {
    /** How many columns each level of TypeScript is indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "typescript-indent-level";

    private final Languages languages;
    private final Lisp lisp;

    TypescriptMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of TypeScript. */
    @Defvar
    Object typescriptModeSyntaxTable() {
        return Curly.syntax(languages, "'`", "\"", "$", "_");
    }

    /** Edit TypeScript. */
    @MajorMode(
            value = "TypeScript",
            parent = "prog-mode",
            files = "\\.[cm]?ts\\'",
            interpreters = {"deno", "ts-node"})
    void typescriptMode() {
        install(false);
    }

    /** Edit TypeScript with JSX. */
    @MajorMode(value = "TSX", parent = "typescript-mode", files = "\\.tsx\\'")
    void tsxMode() {
        install(true);
    }

    private void install(boolean jsx) {
        languages.install(EcmaScript.language(lisp, OFFSET, jsx)
                .words(SyntaxFace.KEYWORD, """
                        abstract asserts declare enum implements infer interface is keyof namespace override private
                        protected public readonly satisfies""")
                .highlight("\\_<\\(type\\)[ \t]+[[:alpha:]{]", SyntaxFace.KEYWORD)
                .words(SyntaxFace.TYPE, "any bigint boolean never number object string symbol unknown"));
    }
}
