package stipple.app.language.braces;

import static stipple.core.buffer.MajorModes_Calls.runModeHooks;

import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Quote;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.mode.fontlock.SyntaxFace;

/** C and Java. */
@Feature("cc-mode")
@Provides(also = {"cc-cmds", "cc-vars"})
final class BraceModes {
    /** Functions run by the modes for C, C++ and Java, before the mode's own hook. */
    @Defvar
    static final String COMMON_HOOK = "c-mode-common-hook";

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
    private static final String CPP_MEMBER =
            "^[ \t]+\\(?:[[:alnum:]_:<>,]+[ \t*&]+\\)*~?" + NAME + "[ \t]*(\\|^[ \t]+\\(?:class\\|struct\\)[ \t]";
    private static final String C_RECORD =
            "^\\(?:typedef[ \t]+\\)?\\(?:struct\\|union\\|enum\\|class\\)[ \t]+\\(" + NAME + "\\)[ \t\n]*[{:]";

    private final Lisp lisp;
    private final Languages languages;

    private final CStyles styles;

    BraceModes(Lisp lisp, Languages languages, CStyles styles) {
        this.styles = styles;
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
        install(
                true,
                new Language()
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
                        .layout(text -> styles.java().layout(), Language.BRACE_CLOSERS)
                        .definitions(
                                JAVA_METHOD + "\\|" + JAVA_CLASS + "\\|" + JAVA_PREFIX + "[A-Z][[:alnum:]_]*(",
                                BraceDefinitions::end)
                        .index("", JAVA_METHOD)
                        .index("Types", JAVA_CLASS)
                        .set("indent-tabs-mode", false));
    }

    /** Edit C. `c-set-style' and `c-basic-offset' say how it is indented. */
    @MajorMode(value = "C", parent = "prog-mode", files = "\\.[ch]\\'", map = "C-c C-c = comment-region")
    void cMode() {
        install(false, cLanguage().comments("/* ", " */", Language.SLASH_COMMENTS));
    }

    /** Edit C++. It is indented by the same styles as C. */
    @MajorMode(
            name = "c++-mode",
            value = "C++",
            parent = "c-mode",
            files = "\\.\\(?:cc\\|hh\\|[ch]pp\\|[ch]xx\\|tcc\\|ipp\\)\\'")
    void cPlusPlusMode() {
        languages.install(cLanguage()
                .comments("// ", "", Language.SLASH_COMMENTS)
                .constructFace(BraceModes::faceOf)
                .definitions(C_FUNCTION + "\\|" + C_RECORD + "\\|" + CPP_MEMBER, BraceDefinitions::end)
                .highlight(
                        "\\_<namespace[ \t]+\\(" + NAME + "\\)\\|\\_<\\(" + NAME + "\\)::",
                        SyntaxFace.CONSTANT,
                        SyntaxFace.CONSTANT)
                .highlight("\\_<typename[ \t.]+\\(" + NAME + "\\)", SyntaxFace.TYPE)
                .index("Namespaces", "^[ \t]*namespace[ \t]+\\([[:alnum:]_:]+\\)[ \t\n]*{")
                .words(SyntaxFace.KEYWORD, """
                        catch class constexpr decltype delete explicit final friend mutable namespace new noexcept operator
                        override private protected public template this throw try typename using virtual
                        alignas alignof co_await co_return co_yield concept const_cast consteval constinit dynamic_cast export
                        reinterpret_cast requires static_assert static_cast thread_local typeid"""));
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
                .lexer(CLexer.RULES)
                .offset(CStyles.OFFSET)
                .layout(
                        text -> styles.c().layout(),
                        Language.BRACE_CLOSERS + "\\|\\(?:public\\|protected\\|private\\):")
                .definitions(C_FUNCTION + "\\|" + C_RECORD, BraceDefinitions::end)
                .index("", C_FUNCTION + "[^;{}]*{")
                .index("Types", C_RECORD)
                .index("Macros", "^#[ \t]*define[ \t]+\\(" + NAME + "\\)");
    }

    private void install(boolean isJava, Language language) {
        languages.install(language.offset(CStyles.OFFSET)
                .constructFace(BraceModes::faceOf)
                .set("comment-end-skip", "[ \t]*\\(?:\\s>\\|\\*+/\\)")
                .set("comment-line-break-function", lisp.intern("c-indent-new-comment-line")));
        styles.enter(isJava);
        runModeHooks(lisp, lisp.intern(COMMON_HOOK));
    }

    private static Object faceOf(SourceText text, ParseState state) {
        if (state.inString()) return SyntaxFace.STRING;
        return text.startsWith(state.constructStart(), "/**") && !text.isAt(state.constructStart() + 3, "*/")
                ? SyntaxFace.DOC
                : SyntaxFace.COMMENT;
    }
}
