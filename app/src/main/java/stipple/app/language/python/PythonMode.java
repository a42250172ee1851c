package stipple.app.language.python;

import static stipple.core.edit.indent.RegionIndentation_Calls.indentRigidly;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.ThisCommand.numeric;

import java.util.List;
import stipple.app.language.Language;
import stipple.app.language.Languages;
import stipple.app.language.SourceText;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;
import stipple.core.mode.fontlock.SyntaxFace;

/** Python. */
@Feature("python")
@Provides
final class PythonMode {
    /** How many columns a block of Python is indented by. */
    @Defvar(value = "4", safe = "integerp")
    static final String OFFSET = "python-indent-offset";

    /** Non-nil takes `python-indent-offset' from the first block of each file. */
    @Defvar(value = "t", safe = "booleanp")
    static final String GUESS = "python-indent-guess-indent-offset";

    private static final String NAME = "\\([[:alpha:]_][[:alnum:]_]*\\)";
    private static final String FUNCTION = "^[ \t]*\\(?:async[ \t]+\\)?def[ \t]+" + NAME;
    private static final String CLASS = "^[ \t]*class[ \t]+" + NAME;
    private static final String FIRST_BLOCK =
            "^\\(?:def\\|class\\|if\\|for\\|while\\|try\\|with\\|async\\)\\_>.*:\n+\\([ \t]+\\)[^ \t\n#]";
    private static final int GUESSING_REACH = 20_000;

    private final Languages languages;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final ThisCommand thisCommand;
    private final SourceText sourceText;

    PythonMode(
            Lisp lisp,
            Languages languages,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            ThisCommand thisCommand,
            SourceText sourceText) {

        this.languages = languages;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.thisCommand = thisCommand;
        this.sourceText = sourceText;
    }

    /** The syntax of Python. */
    @Defvar
    Object pythonModeSyntaxTable() {
        return languages.syntax("#", "<", "\n", ">", "'", "\"");
    }

    /** Edit Python. Repeating TAB tries each depth that the line could have, and DEL in the indentation leaves a block. */
    @MajorMode(
            value = "Python",
            menu = """
            ("Python"
             ["Start Python" run-python] ["Go to Python" python-shell-switch-to-shell]
             ["Run Buffer" python-shell-send-buffer] ["Run Definition" python-shell-send-defun]
             ["Run Statement or Region" python-shell-send-statement])""",
            parent = "prog-mode",
            files = "\\.py[iw]?\\'",
            interpreters = "\\(?:python\\|pypy\\)[0-9.]*",
            map = {"DEL = language-dedent-or-delete", "<backtab> = language-dedent-line"})
    void pythonMode() {
        languages.install(new Language()
                .comments("# ", "", "#+\\s-*")
                .lexer(PythonLexer.RULES)
                .constructFace(PythonMode::faceOf)
                .words(SyntaxFace.KEYWORD, """
                        and as assert async await break class continue def del elif else except finally for from global if
                        import in is lambda nonlocal not or pass raise return self try while with yield""")
                .highlight("^[ \t]*\\(match\\|case\\)[ \t]+[^=\n].*:[ \t]*$", SyntaxFace.KEYWORD)
                .words(SyntaxFace.CONSTANT, "True False None Ellipsis NotImplemented")
                .highlight(
                        FUNCTION + "\\|" + CLASS + "\\|^[ \t]*\\(@[[:alnum:]_.]+\\)",
                        SyntaxFace.FUNCTION,
                        SyntaxFace.TYPE,
                        SyntaxFace.TYPE)
                .highlight("^[ \t]*" + NAME + "[ \t]*[-+*/|&]?=[^=]", SyntaxFace.VARIABLE)
                .highlight("\\_<\\([A-Z][[:alpha:]]*\\(?:Error\\|Warning\\)\\|Exception\\)\\_>", SyntaxFace.TYPE)
                .highlight(
                        "\\(?:^\\|[^.]\\)\\_<\\(" + """
                        abs all any bin bool bytearray bytes callable chr classmethod dict dir divmod enumerate eval filter float
                        format frozenset getattr hasattr hash hex id input int isinstance issubclass iter len list map max min
                        next object open ord pow print property range repr reversed round set setattr slice sorted staticmethod
                        str sum super tuple type vars zip __name__ __file__""".replace('\n', ' ').replace(" ", "\\|") + "\\)\\_>",
                        SyntaxFace.BUILTIN)
                .offset(OFFSET)
                .layout(
                        text -> new PythonLayout(text.option(OFFSET)),
                        "[])}]\\|\\(?:else\\|elif\\|except\\|finally\\|case\\)\\_>.*:")
                .definitions(FUNCTION + "\\|" + CLASS, PythonMotion::blockEnd)
                .index("", FUNCTION)
                .index("Classes", CLASS)
                .set("outline-regexp", "[ \t]*\\(?:class\\|def\\|async def\\)\\_>")
                .set("outline-level", lisp.read("(lambda () (1+ (current-indentation)))"))
                .set("prettify-symbols-alist", lisp.read("((\"lambda\" . 955) (\"and\" . 8743) (\"or\" . 8744))"))
                .set("electric-indent-inhibit", true)
                .set("indent-tabs-mode", false));
        if (lisp.isTrue(GUESS)) guessOffset(sourceText);
        addHook(lisp, lisp.intern("post-self-insert-hook"), lisp.intern("python--close-triple-quote"), 90L, true);
    }

    /** With `electric-pair-mode', close the string that a third quote has just opened. */
    @Defun("python--close-triple-quote")
    void closeTripleQuote() {
        long start = caret.point() - 3;
        String quotes = caret.charBefore() == '"' ? "\"\"\"" : "'''";
        if (!lisp.isTrue("electric-pair-mode") || !sourceText.startsWith(start, quotes)) return;
        if (sourceText.state(caret.point()).constructStart() != start) return;
        long present = Math.min(3, caret.skipForward(caret.point(), quotes) - caret.point());
        excursions.keepingPoint(() -> caret.buffer().replace(start + 3, start + 3, quotes.substring((int) present)));
        caret.goTo(start + 3);
    }

    private void guessOffset(SourceText text) {
        Match block = text.find(FIRST_BLOCK, caret.pointMin(), caret.buffer().clamp(GUESSING_REACH));
        while (block != null && !text.isCode(block.start()))
            block = text.find(FIRST_BLOCK, block.end(), caret.buffer().clamp(GUESSING_REACH));
        if (block == null) return;
        lisp.setLocal(OFFSET, text.columnOf(block.end(1)));
        if (text.at(block.start(1)) == '\t') lisp.setLocal("indent-tabs-mode", true);
    }

    private static Object faceOf(SourceText text, ParseState state) {
        if (state.inComment()) return SyntaxFace.COMMENT;
        long start = state.constructStart();
        boolean isTriple = text.at(start + 1) == text.at(start) && text.at(start + 2) == text.at(start);
        return isTriple && state.listStart() == 0 && start - text.textStart(start) <= 1
                ? SyntaxFace.DOC
                : SyntaxFace.STRING;
    }

    /** Shift the lines from START to END right by COUNT columns, or by one level. */
    @Command(reader = "readLines", keys = "python-mode-map: C-c >")
    void pythonIndentShiftRight(long start, long end, @Opt Object count) {
        caret.buffer().checkRange(start, end);
        shift(start, end, columns(count));
    }

    /** Shift the lines from START to END left by COUNT columns, or by one level. */
    @Command(reader = "readLines", keys = "python-mode-map: C-c <")
    void pythonIndentShiftLeft(long start, long end, @Opt Object count) {
        caret.buffer().checkRange(start, end);
        excursions.forEachLine(caret.buffer().lineStart(start), end, () -> {
            if (!caret.isBlankToLineEnd(caret.point()) && lineColumns.indentation() < columns(count))
                throw LispError.userError("Can't shift all lines enough");
        });
        shift(start, end, -columns(count));
    }

    private long columns(Object count) {
        return count == NIL ? lisp.longValue(OFFSET) : numeric(count);
    }

    private void shift(long start, long end, long columns) {
        indentRigidly(lisp, caret.buffer().lineStart(start), end, columns);
        lisp.set(EditPath.DEACTIVATE_MARK, NIL);
    }

    List<Object> readLines() {
        if (!useRegionP(lisp)) return List.of(caret.lineStart(), caret.lineEnd(), thisCommand.prefix());
        return List.of(regionBeginning(lisp), regionEnd(lisp), thisCommand.prefix());
    }
}
