package stipple.app.language.braces;

import static stipple.core.buffer.MajorModes_Calls.runModeHooks;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.layout.BraceStyle;
import stipple.app.language.layout.BraceStyle.Place;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Layout;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Quote;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.mode.fontlock.SyntaxFace;

/** C and Java. */
@Feature("cc-mode")
@Provides(also = {"cc-cmds", "cc-vars"})
final class BraceModes {
    /** How many columns a block of C or Java is indented by, or `set-from-style' for what the style has. */
    @Defvar(value = "set-from-style", local = true, safe = "integerp")
    static final String OFFSET = "c-basic-offset";

    /** The layout of C: "gnu", "k&r", "bsd", "stroustrup" or "linux". It may be an alist by major mode or `other'. */
    @Defvar("\"gnu\"")
    static final String DEFAULT_STYLE = "c-default-style";

    /** The layout of C in this buffer, or nil for `c-default-style'. */
    @Defvar(local = true, safe = "stringp")
    static final String STYLE = "c-file-style";

    /** Functions run by the modes for C, C++ and Java, before the mode's own hook. */
    @Defvar
    static final String COMMON_HOOK = "c-mode-common-hook";

    private static final Map<String, Long> STYLE_OFFSETS =
            Map.of("gnu", 2L, "k&r", 5L, "bsd", 8L, "stroustrup", 4L, "linux", 8L, "java", 4L);
    private static final String NAME = "[[:alpha:]_$][[:alnum:]_$]*";
    private static final String JAVA_TYPE =
            "\\(?:[A-Z][[:alnum:]_]*\\|void\\|boolean\\|byte\\|char\\|short\\|int\\|long\\|float\\|double\\|var\\)";
    private static final String JAVA_TYPE_END =
            "\\(?:\\_<" + JAVA_TYPE + "\\|[[:alnum:]?]>+\\|\\[\\]\\|\\.\\.\\.\\)[ \t]+";
    private static final String JAVA_PREFIX = "^[ \t]*\\(?:[[:alpha:]@<][][:alnum:]_.,<>?&[-]*[ \t]+\\)*";
    private static final String JAVA_CLASS =
            JAVA_PREFIX + "\\(?:class\\|@?interface\\|enum\\|record\\)[ \t]+\\(" + NAME + "\\)";
    private static final String JAVA_METHOD = "^[ \t]+\\(?:[[:alpha:]@<][][:alnum:]_.,<>?&[-]*[ \t]+\\)*[[:alnum:]_.<]*"
            + JAVA_TYPE_END + "\\(" + NAME + "\\)[ \t]*(";
    private static final String C_TYPES =
            "void char short int long float double signed unsigned bool _Bool _Complex FILE va_list";
    private static final String C_FUNCTION = "^\\(?:" + NAME + "[ \t*&:]+\\)*\\(" + NAME + "\\)[ \t]*(";
    private static final String C_RECORD =
            "^\\(?:typedef[ \t]+\\)?\\(?:struct\\|union\\|enum\\|class\\)[ \t]+\\(" + NAME + "\\)[ \t\n]*[{:]";

    private final Lisp lisp;
    private final Languages languages;

    BraceModes(Lisp lisp, Languages languages) {
        this.lisp = lisp;
        this.languages = languages;
    }

    /** The syntax of C. */
    @Defvar
    Object cModeSyntaxTable() {
        return languages.syntax("/", ". 124b", "*", ". 23", "\n", "> b", "'", "\"", "$", "_");
    }

    /** The syntax of Java. */
    @Defvar
    Object javaModeSyntaxTable() {
        return cModeSyntaxTable();
    }

    /** Edit Java. Blocks are indented by `c-basic-offset', and the later lines of a statement by twice that. */
    @MajorMode(
            value = "Java",
            parent = "prog-mode",
            files = "\\.java\\'",
            interpreters = "java",
            map = "C-c C-c = comment-region")
    void javaMode() {
        install(new Language()
                .comments("// ", "", Language.SLASH_COMMENTS)
                .lexer(new Lexer()
                        .slashComments()
                        .string(Quote.of("\"\"\"").multiline())
                        .strings("\"'"))
                .highlight("\\(@" + NAME + "\\)", SyntaxFace.PREPROCESSOR)
                .highlight(
                        "^\\(package\\|import\\(?: static\\)?\\)[ \t]+\\([[:alnum:]_.]*[[:alnum:]_]\\)",
                        SyntaxFace.KEYWORD,
                        SyntaxFace.CONSTANT)
                .words(SyntaxFace.KEYWORD, """
                        abstract assert break case catch class continue default do else enum extends final finally for if
                        implements instanceof interface native new non-sealed permits private protected public return sealed
                        static strictfp super switch synchronized this throw throws transient try volatile while yield""")
                .highlight("\\_<\\(record\\)[ \t]+\\(" + NAME + "\\)[(<]", SyntaxFace.KEYWORD, SyntaxFace.TYPE)
                .words(SyntaxFace.CONSTANT, "true false null")
                .highlight("\\_<\\([A-Z][A-Z0-9_]+\\)\\_>", SyntaxFace.CONSTANT)
                .highlight("\\_<\\(" + JAVA_TYPE + "\\)\\_>", SyntaxFace.TYPE)
                .highlight(
                        JAVA_TYPE_END + "\\(?:\\(" + NAME + "\\)(\\|\\(" + NAME + "\\)[ \t]*[=;,:)]\\)",
                        SyntaxFace.FUNCTION,
                        SyntaxFace.VARIABLE)
                .guessedOffset(OFFSET)
                .layout(text -> javaLayout(), BraceIndenter.ELECTRIC)
                .definitions(
                        JAVA_METHOD + "\\|" + JAVA_CLASS + "\\|" + JAVA_PREFIX + "[A-Z][[:alnum:]_]*(",
                        BraceStatements::definitionEnd)
                .index("", JAVA_METHOD)
                .index("Types", JAVA_CLASS)
                .set("indent-tabs-mode", false));
    }

    /** Edit C. `c-set-style' and `c-basic-offset' say how it is indented. */
    @MajorMode(value = "C", parent = "prog-mode", files = "\\.[ch]\\'", map = "C-c C-c = comment-region")
    void cMode() {
        install(cLanguage().comments("/* ", " */", Language.SLASH_COMMENTS));
    }

    /** Edit C++, as C with more keywords. */
    @MajorMode(name = "c++-mode", value = "C++", parent = "c-mode", files = "\\.\\(?:cc\\|hh\\|[ch]pp\\|[ch]xx\\)\\'")
    void cPlusPlusMode() {
        languages.install(
                cLanguage().comments("// ", "", Language.SLASH_COMMENTS).words(SyntaxFace.KEYWORD, """
                        catch class constexpr decltype delete explicit final friend mutable namespace new noexcept operator
                        override private protected public template this throw try typename using virtual"""));
    }

    private Language cLanguage() {
        return new Language()
                .highlight(
                        "^[ \t]*\\(#[ \t]*[a-z_]+\\)\\(?:[ \t]*\\(<[^>\n]*>\\)\\)?",
                        SyntaxFace.PREPROCESSOR,
                        SyntaxFace.STRING)
                .highlight(
                        "^[ \t]*#[ \t]*define[ \t]+\\(?:\\(" + NAME + "\\)(\\|\\(" + NAME + "\\)\\)",
                        SyntaxFace.FUNCTION,
                        SyntaxFace.VARIABLE)
                .words(SyntaxFace.KEYWORD, """
                        auto break case const continue default do else enum extern for goto if inline register restrict return
                        sizeof static struct switch typedef union volatile while asm typeof __attribute__ _Alignas _Alignof
                        _Atomic _Generic _Noreturn _Static_assert _Thread_local""")
                .words(SyntaxFace.TYPE, C_TYPES)
                .words(SyntaxFace.CONSTANT, "NULL true false nullptr")
                .highlight(
                        "\\_<\\(?:struct\\|union\\|enum\\|class\\)[ \t]+\\(" + NAME + "\\)\\|\\_<\\(" + NAME
                                + "_t\\)\\_>",
                        SyntaxFace.TYPE,
                        SyntaxFace.TYPE)
                .highlight(C_FUNCTION, SyntaxFace.FUNCTION)
                .highlight(
                        "\\_<\\(?:" + C_TYPES.replace(" ", "\\|") + "\\|" + NAME + "_t\\|struct[ \t]+" + NAME
                                + "\\)[ \t*]+\\(" + NAME + "\\)[ \t]*[=;,)[]",
                        SyntaxFace.VARIABLE)
                .indenter((text, line) -> new BraceIndenter(text, cStyle()).column(line), BraceIndenter.ELECTRIC)
                .definitions(C_FUNCTION + "\\|" + C_RECORD, BraceStatements::definitionEnd)
                .index("", C_FUNCTION + "[^;{}]*{")
                .index("Types", C_RECORD)
                .index("Macros", "^#[ \t]*define[ \t]+\\(" + NAME + "\\)");
    }

    private void install(Language language) {
        languages.install(language.constructFace(BraceModes::faceOf)
                .set("comment-end-skip", "[ \t]*\\(?:\\s>\\|\\*+/\\)")
                .set("comment-line-break-function", lisp.intern("c-indent-new-comment-line")));
        runModeHooks(lisp, lisp.intern(COMMON_HOOK));
    }

    private static Object faceOf(SourceText text, ParseState state) {
        if (state.inString()) return SyntaxFace.STRING;
        return text.startsWith(state.constructStart(), "/**") && !text.isAt(state.constructStart() + 3, "*/")
                ? SyntaxFace.DOC
                : SyntaxFace.COMMENT;
    }

    private Layout javaLayout() {
        long offset = offset("java");
        return BraceStyle.of(offset, Trait.BARE_BODIES, Trait.CASES, Trait.LABELS)
                .with(Place.CONTINUATION, 2 * offset)
                .with(Place.ARGUMENTS, 2 * offset)
                .with(Place.CASE_LABEL, offset)
                .layout();
    }

    private OldStyle cStyle() {
        Object chosen = lisp.value(lisp.isTrue(STYLE) ? STYLE : DEFAULT_STYLE);
        if (chosen instanceof Cons) {
            Object own = assq(lisp.value(MajorModes.MAJOR_MODE), chosen);
            chosen = cdr(own != NIL ? own : assq(lisp.intern("other"), chosen));
        }
        String name = chosen == NIL ? "gnu" : toText(chosen).toLowerCase(Locale.ROOT);
        long offset = offset(name);
        return new OldStyle(offset, offset, true, false, name.equals("gnu"));
    }

    private long offset(String style) {
        return lisp.value(OFFSET) instanceof Long offset ? offset : styleOffset(style);
    }

    private static long styleOffset(String style) {
        Long offset = STYLE_OFFSETS.get(style.toLowerCase(Locale.ROOT));
        if (offset == null) throw LispError.userError("Undefined style: " + style);
        return offset;
    }

    /** Indent this buffer in STYLE, one of the names that `c-default-style' takes. */
    @Feature("cc-styles")
    @Command(reader = "readStyle", keys = "c-mode-map: C-c .")
    void cSetStyle(String style) {
        lisp.setLocal(OFFSET, styleOffset(style));
        lisp.setLocal(STYLE, style);
    }

    List<Object> readStyle() {
        return List.of(completingRead(
                lisp, "Which C indentation style? ", list(STYLE_OFFSETS.keySet().toArray()), NIL, T));
    }
}
