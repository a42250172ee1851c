package stipple.app.language.curly;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Place;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Layout;
import stipple.app.language.layout.Spelling;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** PHP, alone or inside a page. */
@Feature("php-mode")
@Provides
final class PhpMode {
    /** How many columns each level of PHP is indented. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "php-indent-offset";

    private static final String START =
            "^[ \t]*" + Curly.modifiers("abstract final public protected private static readonly");
    private static final String FUNCTION = START + "function[ \t&]+" + Curly.NAMED;
    private static final String CLASS = START + Curly.anyOf("class interface trait enum") + "[ \t]+" + Curly.NAMED;
    /** How far to look for a namespace whose author does not indent its body. */
    private static final int HEAD = 2000;

    private static final String FLAT_NAMESPACE = "^namespace[^;{]*{\n+use ";
    private static final Pattern OPENING = Pattern.compile("\\s*(?:(else(?:if)?)|if|for|foreach|while|switch)\\b");
    private static final Pattern CLOSING = Pattern.compile("\\s*end(?:if|for|foreach|while|switch)\\b");

    private final Languages languages;
    private final Lisp lisp;

    PhpMode(Languages languages, Lisp lisp) {
        this.languages = languages;
        this.lisp = lisp;
    }

    /** The syntax of PHP. */
    @Defvar
    Object phpModeSyntaxTable() {
        return Curly.syntax(languages, "'", "\"", "#", "< b");
    }

    /** Edit PHP. The page around its tags is left as it is. */
    @MajorMode(value = "PHP", parent = "prog-mode", files = "\\.\\(?:php\\|phtml\\)\\'", interpreters = "php")
    void phpMode() {
        languages.install(Curly.language(lisp, FUNCTION + "\\|" + CLASS)
                .comments("// ", "", "\\(?://+\\|#+\\|/\\*+\\)\\s *")
                .lexer(PhpLexer.RULES)
                .constructFace(PhpMode::faceOf)
                .toolComments("phpcs:")
                .highlightOver("\\(<\\?\\(?:php\\|=\\)\\|\\?>\\)", SyntaxFace.PREPROCESSOR)
                .highlightOver("</?\\([a-z][a-z0-9]*\\)\\(?:/?>\\| [a-z-]+=\\)", SyntaxFace.FUNCTION)
                .highlight("\\(\\$" + Curly.NAME + "\\)", SyntaxFace.VARIABLE)
                .highlight("\\_<function[ \t&]+" + Curly.NAMED, SyntaxFace.FUNCTION)
                .words(SyntaxFace.KEYWORD, """
                        abstract and as break case catch class clone const continue declare default do echo else elseif
                        endfor endforeach endif endswitch endwhile enum extends final finally fn for foreach function global
                        goto if implements include include_once instanceof insteadof interface match namespace new or parent
                        print private protected public readonly require require_once return self static switch throw trait
                        try use var while xor yield""")
                .words(SyntaxFace.TYPE, "array bool callable float int iterable mixed never object string void")
                .words(SyntaxFace.CONSTANT, "true false null")
                .highlight(Curly.CONSTANT, SyntaxFace.CONSTANT)
                .highlight(Curly.TYPE, SyntaxFace.TYPE)
                .guessedOffset(OFFSET)
                .layout(text -> layout(text), Language.BRACE_CLOSERS + "\\|->\\|end[a-z]+;")
                .index("", FUNCTION)
                .index("Classes", CLASS));
    }

    private static Object faceOf(SourceText text, ParseState state) {
        boolean isPage = state.constructStart() == 1 || text.startsWith(state.constructStart(), "?>");
        return isPage ? "default" : Curly.faceOf(text, state);
    }

    private static Layout layout(SourceText text) {
        long offset = text.option(OFFSET);
        boolean flat =
                text.find(FLAT_NAMESPACE, text.buffer().begin(), text.buffer().clamp(HEAD)) != null;
        return Spelling.of(PhpMode::respell)
                .before(BraceStyle.of(offset, Trait.CASES, Trait.BARE_BODIES, Trait.COMMAS_IN_BLOCKS)
                        .with(Place.CASE_LABEL, offset)
                        .with(Place.NAMESPACE, flat ? 0 : offset)
                        .layout());
    }

    /** Gives braces to the blocks that are written with a colon and a closing word. */
    private static String respell(String code) {
        if (code.contains("end") && CLOSING.matcher(code).lookingAt()) return "}";
        if (!code.endsWith(":")) return code;
        Matcher opening = OPENING.matcher(code);
        return !opening.lookingAt() ? code : opening.group(1) == null ? "{" : "}{";
    }
}
