package stipple.app.language.data;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.layout.Blocks;
import stipple.app.language.lexer.Lexer;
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

    private static final Blocks BRACKETS = Blocks.words("", "", "").aligningArguments();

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
                .lexer(new Lexer().slashComments().strings("\"'"))
                .constructFace(JsonMode::faceOf)
                .words(SyntaxFace.KEYWORD, "true false null")
                .highlight("\\(-?\\_<[0-9]+\\(?:\\.[0-9]+\\)?\\(?:[eE][-+]?[0-9]+\\)?\\)\\_>", SyntaxFace.CONSTANT)
                .guessedOffset(OFFSET)
                .layout(text -> BRACKETS.layout(text.option(OFFSET)), "[]}]")
                .index("", "^\\(?: \\{1,4\\}\\|\t\\)\"\\([^\"\n]+\\)\"[ \t]*:")
                .set("indent-tabs-mode", false));
    }

    private static Object faceOf(SourceText text, ParseState state) {
        if (state.inComment()) return SyntaxFace.COMMENT;
        boolean isKey = text.looksAt(state.constructStart(), "\"\\(?:[^\"\\\n]\\|\\\\.\\)\\{0,200\\}\"[ \t]*:");
        return isKey ? SyntaxFace.VARIABLE : SyntaxFace.STRING;
    }

    /** Enter `json-mode'. */
    @Command(properties = "internal--enters-mode json-mode")
    void jsJsonMode() {
        JsonMode_Calls.jsonMode(lisp);
    }
}
