package stipple.app.language.data;

import stipple.app.language.Indenter;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** JSON, with the comments that its dialects allow. */
@Feature("json-mode")
@Provides
final class JsonMode {
    /** How many columns each level of JSON is indented. */
    @Defvar(value = "2", safe = "integerp")
    static final String OFFSET = "json-indent-offset";

    private final Languages languages;
    private final Lisp lisp;

    JsonMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of JSON. */
    @Defvar
    Object jsonModeSyntaxTable() {
        return languages.syntax("/", ". 124", "*", ". 23b", "\n", ">");
    }

    /** Edit JSON. */
    @MajorMode(value = "JSON", parent = "prog-mode", files = "\\.\\(?:json[cl5]?\\|geojson\\|ipynb\\|webmanifest\\)\\'")
    void jsonMode() {
        languages.install(new Language()
                .comments("// ", "", Language.SLASH_COMMENTS)
                .constructFace(JsonMode::faceOf)
                .words(SyntaxFace.KEYWORD, "true false null")
                .highlight("\\(-?\\_<[0-9]+\\(?:\\.[0-9]+\\)?\\(?:[eE][-+]?[0-9]+\\)?\\)\\_>", SyntaxFace.CONSTANT)
                .indenter(JsonMode::column, "[]}]")
                .index("", "^\\(?: \\{1,4\\}\\|\t\\)\"\\([^\"\n]+\\)\"[ \t]*:")
                .set("indent-tabs-mode", false));
    }

    private static Object faceOf(SourceText text, ParseState state) {
        if (state.inComment()) return SyntaxFace.COMMENT;
        boolean isKey = text.looksAt(state.constructStart(), "\"\\(?:[^\"\\\n]\\|\\\\.\\)\\{0,200\\}\"[ \t]*:");
        return isKey ? SyntaxFace.VARIABLE : SyntaxFace.STRING;
    }

    private static long column(SourceText text, long line) {
        ParseState state = text.state(line);
        long open = state.listStart();
        if (state.constructStart() != 0) return Indenter.KEEP;
        if (open == 0) return 0;
        if (text.isAt(text.skipBlanks(line), "]}")) return text.indentation(open);
        long first = text.codeAfter(open + 1);
        return first < text.lineEnd(open) ? text.columnOf(first) : text.indentation(open) + text.option(OFFSET);
    }

    /** Enter `json-mode'. */
    @Command(properties = "internal--enters-mode json-mode")
    void jsJsonMode() {
        JsonMode_Calls.jsonMode(lisp);
    }
}
