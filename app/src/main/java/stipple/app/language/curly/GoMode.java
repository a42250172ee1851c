package stipple.app.language.curly;

import java.util.regex.Pattern;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Layout;
import stipple.app.language.layout.Spelling;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** Go, laid out as gofmt does. */
@Feature("go-mode")
@Provides
final class GoMode {
    private static final String FUNCTION = "^func[ \t]*\\(?:([^()]*)[ \t]*\\)?" + Curly.NAMED;
    private static final String TYPE = "^type[ \t]+" + Curly.NAMED;
    private static final Pattern OUTPUT = Pattern.compile("(?i)// ?(?:unordered )?output:");

    private final Languages languages;
    private final Lisp lisp;

    GoMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of Go. */
    @Defvar
    Object goModeSyntaxTable() {
        return Curly.syntax(languages, "'`", "\"");
    }

    /** Edit Go. Each level is one tab, of `tab-width' columns. */
    @MajorMode(value = "Go", parent = "prog-mode", files = "\\.go\\'")
    void goMode() {
        languages.install(Curly.language(lisp, FUNCTION + "\\|" + TYPE)
                .lexer(new Lexer()
                        .on("/", GoMode::readCodeInComment)
                        .slashComments()
                        .strings("\"'")
                        .string(Quote.of("`").multiline().raw()))
                .toolComments("\\+build|(?:export|extern|line|sys|sysnb)\\s|Code generated |nolint")
                .words(SyntaxFace.KEYWORD, """
                        break case chan const continue default defer else fallthrough for func go goto if import interface
                        map package range return select struct switch type var""")
                .highlight(FUNCTION, SyntaxFace.FUNCTION)
                .highlight(TYPE, SyntaxFace.TYPE)
                .words(SyntaxFace.CONSTANT, "true false nil iota")
                .words(SyntaxFace.TYPE, """
                        any bool byte comparable complex64 complex128 error float32 float64 int int8 int16 int32 int64 rune
                        string uint uint8 uint16 uint32 uint64 uintptr""")
                .highlight(
                        "\\_<\\(" + Curly.anyOf("append cap clear close copy delete len make max min new panic recover")
                                + "\\)(",
                        SyntaxFace.BUILTIN)
                .highlight(
                        "\\_<" + Curly.NAMED + "\\(?:, " + Curly.NAMED + "\\)? :=",
                        SyntaxFace.VARIABLE,
                        SyntaxFace.VARIABLE)
                .layout(text -> layout(text.option("tab-width")), Language.BRACE_CLOSERS)
                .index("", FUNCTION)
                .index("Types", TYPE)
                .set("indent-tabs-mode", true));
    }

    private static Layout layout(long offset) {
        return Spelling.of(GoMode::respell)
                .before(BraceStyle.of(
                                offset, Trait.OPTIONAL_SEMICOLONS, Trait.CASES, Trait.LABELS, Trait.COMMAS_IN_BLOCKS)
                        .layout());
    }

    /** Leaves only the colons of labels and cases, and no operator at the start, where Go never goes on with a statement. */
    private static String respell(String code) {
        if (code.startsWith("case ") && code.endsWith(":")) return "case _:";
        String plain = code.replace(":=", " =").replace("<-", "__");
        return plain.endsWith(":") || plain.startsWith("case") || plain.startsWith("default")
                ? plain
                : plain.replace(':', '=');
    }

    /** The C before import "C", and the output that an example must print, only look like comments. */
    private static boolean readCodeInComment(Scan scan) {
        long start = scan.position();
        if (!scan.isAt(start + 1, "/*") || !scan.atIndentation()) return false;
        boolean output = scan.isAt(scan.skip(start + 2, " "), "OoUu") && scan.match(OUTPUT) != null;
        if (!output && !scan.atLineStart()) return false;
        long end = start;
        if (scan.has(start, "/*")) {
            while (scan.at(end) >= 0 && !scan.has(end + 2, "*/")) end++;
            return scan.has(end + 4, "\nimport \"C\"") && scan.literal(Literal.Kind.INERT, end + 4);
        }
        long above = start - 1;
        while (above > 1 && scan.at(above - 1) != '\n') above--;
        // The first line of a run of comments has looked ahead for all of them.
        if (!output && start > 1 && scan.has(above, "//")) return false;
        end = scan.lineEnd(start);
        while (scan.has(scan.skip(end + 1, " \t"), "//")) end = scan.lineEnd(end + 1);
        return (output || scan.has(end, "\nimport \"C\"")) && scan.unclosed(Literal.Kind.INERT, end);
    }
}
