package stipple.app.language.server;

import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.layout.Blocks;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;
import stipple.core.buffer.Match;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** TOML. */
@Feature("conf-mode")
final class TomlMode {
    /** How many columns the elements of a TOML array are indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "toml-indent-offset";

    private static final Blocks BRACKETS = Blocks.words("", "", "").aligningArguments();

    private static final int GUESS_REACH = 40_000;

    private final SourceText source;
    private final Languages languages;
    private final Lisp lisp;

    TomlMode(Languages languages, Lisp lisp, SourceText source) {
        this.source = source;
        this.languages = languages;
        this.lisp = lisp;
    }

    /** Edit TOML. */
    @MajorMode(
            value = "Conf[TOML]",
            parent = "conf-mode",
            files = {"\\.toml\\'", "/\\(?:Pipfile\\|\\(?:Cargo\\|poetry\\|uv\\)\\.lock\\)\\'"})
    void confTomlMode() {
        // One array is enough to go by, since most files have too few for the usual guess.
        Match first = source.find(
                "\\[\n\\( \\{1,8\\}\\)[^ \n]",
                source.buffer().begin(),
                source.buffer().clamp(GUESS_REACH));
        if (first != null) lisp.setLocal(OFFSET, first.end(1) - first.start(1));
        Lexer lexer = new Lexer()
                .lineComment("#")
                .on("\"'", TomlMode::longString)
                .strings("\"")
                .string(Quote.of("'").raw());
        languages.install(ConfSyntax.sectioned("#", lexer, "^[ \t]*\\([[:alnum:]_.-]+\\)[ \t]*=")
                .words(SyntaxFace.KEYWORD, "true false inf nan")
                .highlight("\\_<\\([0-9][[:alnum:]_:.+-]*\\)", SyntaxFace.CONSTANT)
                .guessedOffset(OFFSET)
                .layout(text -> BRACKETS.layout(text.option(OFFSET)), "[]}]")
                .set("indent-tabs-mode", false));
    }

    /** The text may itself end in quotes, just before the three that close it. */
    private static boolean longString(Scan scan) {
        String mark = Character.toString(scan.at(scan.position()));
        if (!scan.has(scan.position(), mark.repeat(3))) return false;
        Quote quote = Quote.of(mark.repeat(3)).multiline();
        long end = (mark.equals("'") ? quote.raw() : quote).end(scan, scan.position() + 3);
        return end < 0
                ? scan.unclosed(Literal.Kind.STRING, -end)
                : scan.literal(Literal.Kind.STRING, scan.skip(end, mark));
    }

    /** Enter `conf-toml-mode'. */
    @Command(properties = "internal--enters-mode conf-toml-mode")
    void tomlMode() {
        TomlMode_Calls.confTomlMode(lisp);
    }
}
