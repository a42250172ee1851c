package stipple.app.language.curly;

import stipple.app.language.Languages;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Place;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Layout;
import stipple.app.language.layout.Spelling;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Quote;
import stipple.app.language.lexer.Scan;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** C#. */
@Feature("csharp-mode")
@Provides
final class CsharpMode {
    /** How many columns each level of C# is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "csharp-indent-offset";

    private static final String MODIFIERS =
            "abstract async extern internal override partial private protected public readonly sealed static unsafe virtual";
    private static final String TYPE = "^[ \t]*" + Curly.modifiers(MODIFIERS + " record ref")
            + Curly.anyOf("class struct interface enum record") + "[ \t]+" + Curly.NAMED;
    private static final String METHOD = "^[ \t]*" + Curly.anyOf(MODIFIERS + " void")
            + "[ \t]+\\(?:[^=;{\n]*?[ .]\\)??\\([[:upper:]_][[:alnum:]_]*\\)\\(?:<[^()<>\n]*>\\)?[ \t]*(";
    private static final Quote VERBATIM =
            Quote.of("@\"", "\"").multiline().raw().doubling();

    private final Languages languages;
    private final Lisp lisp;

    CsharpMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of C#. */
    @Defvar
    Object csharpModeSyntaxTable() {
        return Curly.syntax(languages, "'", "\"");
    }

    /** Edit C#. */
    @MajorMode(value = "C#", parent = "prog-mode", files = "\\.csx?\\'")
    void csharpMode() {
        languages.install(Curly.language(lisp, METHOD + "\\|" + TYPE)
                .lexer(new Lexer()
                        .slashComments()
                        .code("#", "#\\s*(?:region|endregion|error|warning)\\b.*")
                        .rawString("$\"", "\\$*(\"{3,})", "$1")
                        .string(VERBATIM)
                        .on("$@", CsharpMode::readInterpolatedVerbatim)
                        .string(Quote.of("$\"", "\"").interpolating("{"))
                        .strings("\"'"))
                .toolComments("/? ?</?[a-z]|ReSharper ")
                .highlight("^[ \t]*\\(#[ \t]*[a-z]+\\)", SyntaxFace.PREPROCESSOR)
                .words(SyntaxFace.KEYWORD, MODIFIERS)
                .words(SyntaxFace.KEYWORD, """
                        as await base break case catch checked class const continue default delegate do else enum event
                        explicit finally fixed for foreach get goto if implicit in init interface is lock nameof namespace new
                        operator out params record ref required return set sizeof stackalloc struct switch this throw try
                        typeof unchecked using var volatile when where while with yield""")
                .words(
                        SyntaxFace.TYPE,
                        "bool byte char decimal double dynamic float int long object sbyte short string uint ulong ushort void")
                .words(SyntaxFace.CONSTANT, "true false null")
                .highlight(METHOD, SyntaxFace.FUNCTION)
                .highlight(
                        "\\_<" + Curly.anyOf("class struct interface enum record new") + "[ \t]+" + Curly.TYPE,
                        SyntaxFace.TYPE)
                .highlight(Curly.TYPE + "\\(?:<\\|[]?[]* [[:alpha:]_]\\)", SyntaxFace.TYPE)
                .guessedOffset(OFFSET)
                .layout(text -> layout(text.option(OFFSET)), Curly.ELECTRIC)
                .index("", METHOD)
                .index("Types", TYPE));
    }

    private static boolean readInterpolatedVerbatim(Scan scan) {
        long at = scan.position();
        return (scan.has(at, "$@\"") || scan.has(at, "@$\""))
                && VERBATIM.interpolating("{").read(scan, at + 3);
    }

    private static Layout layout(long offset) {
        return Spelling.of(CsharpMode::respell)
                .before(BraceStyle.of(offset, Trait.DIRECTIVES, Trait.CASES, Trait.BARE_BODIES, Trait.COMMAS_IN_BLOCKS)
                        .with(Place.CASE_LABEL, offset)
                        .layout());
    }

    /** What follows an attribute stands under it. */
    private static String respell(String code) {
        return code.startsWith("[") && code.endsWith("]") ? code + ";" : code;
    }
}
