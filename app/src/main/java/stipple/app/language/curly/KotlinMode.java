package stipple.app.language.curly;

import java.util.regex.Pattern;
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

/** Kotlin. */
@Feature("kotlin-mode")
@Provides
final class KotlinMode {
    /** How many columns each level of Kotlin is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "kotlin-tab-width";

    private static final String MODIFIERS =
            "abstract actual annotation companion const data enum expect external final infix inline "
                    + "inner internal lateinit open operator override private protected public sealed suspend tailrec";
    private static final String START = "^[ \t]*" + Curly.modifiers(MODIFIERS + " value fun @[[:alnum:]]+");
    private static final String FUNCTION =
            START + "fun[ \t]+\\(?:[^(\n`]*[ .]\\)?\\(" + Curly.NAME + "\\|`[^`\n]+`\\)(";
    private static final String CLASS = START + Curly.anyOf("class interface object") + "[ \t]+" + Curly.NAMED;
    private static final Quote RAW = Quote.of("\"\"\"").multiline().raw().interpolating("${");
    private static final Pattern ACCESSOR =
            Pattern.compile("(?:private |internal |protected )?(?:get\\(\\) *[={]|set\\(\\w+\\) *[={]|set$)");

    private final Languages languages;
    private final Lisp lisp;

    KotlinMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of Kotlin. */
    @Defvar
    Object kotlinModeSyntaxTable() {
        return languages.syntax("/", ". 124b", "*", ". 23n", "\n", "> b", "'", "\"");
    }

    /** Edit Kotlin. */
    @MajorMode(value = "Kotlin", parent = "prog-mode", files = "\\.kts?\\'", interpreters = "kotlin")
    void kotlinMode() {
        languages.install(Curly.language(lisp, FUNCTION + "\\|" + CLASS)
                .lexer(new Lexer()
                        .lineComment("//")
                        .nestedComment("/*", "*/")
                        .on("\"", KotlinMode::readRawString)
                        .string(Quote.of("\"").interpolating("${"))
                        .strings("'")
                        .code("`", "`[^`]+`"))
                .toolComments("ktlint-|noinspection ")
                .highlight(FUNCTION, SyntaxFace.FUNCTION)
                .highlight("\\(@" + Curly.NAME + "\\)", SyntaxFace.PREPROCESSOR)
                .words(SyntaxFace.KEYWORD, MODIFIERS)
                .words(SyntaxFace.KEYWORD, """
                        as break by catch class constructor continue crossinline do else finally for fun if import in init
                        interface is noinline object out package reified return super this throw try typealias val var vararg
                        when where while""")
                .words(SyntaxFace.CONSTANT, "true false null")
                .highlight(Curly.CONSTANT, SyntaxFace.CONSTANT)
                .highlight(Curly.TYPE, SyntaxFace.TYPE)
                .highlight("\\_<va[lr][ \t]+" + Curly.NAMED, SyntaxFace.VARIABLE)
                .guessedOffset(OFFSET)
                .layout(text -> layout(text.option(OFFSET)), Curly.ELECTRIC)
                .index("", FUNCTION)
                .index("Classes", CLASS));
    }

    /** Of more than three closing quotes, the first ones are text. */
    private static boolean readRawString(Scan scan) {
        if (!scan.has(scan.position(), RAW.opening())) return false;
        long end = RAW.end(scan, scan.position() + 3);
        return end < 0
                ? scan.unclosed(Literal.Kind.STRING, -end)
                : scan.literal(Literal.Kind.STRING, scan.skip(end, "\""));
    }

    private static Layout layout(long offset) {
        return Spelling.of(KotlinMode::respell)
                .before(BraceStyle.of(offset, Trait.OPTIONAL_SEMICOLONS, Trait.BARE_BODIES, Trait.COMMAS_IN_BLOCKS)
                        .layout());
    }

    private static String respell(String code) {
        if (code.endsWith(".*") || code.endsWith("?")) return Curly.endingWith(code, '_');
        if (code.startsWith("else ->")) return "_" + code.substring(1);
        // A lambda's parameters start no statement, while a property's accessors go on with one.
        int brace = code.lastIndexOf('{');
        if (code.endsWith("->") && brace > code.lastIndexOf('}')) return code.substring(0, brace + 1);
        return ACCESSOR.matcher(code).lookingAt() ? "= " + code : Curly.withoutLoopEnd(code);
    }
}
