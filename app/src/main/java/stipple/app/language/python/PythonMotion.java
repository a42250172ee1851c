package stipple.app.language.python;

import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.motion.DefunMotion_Calls.markDefun;
import static stipple.core.lisp.value.Values.isSymbol;

import org.jspecify.annotations.Nullable;
import stipple.app.language.SourceText;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.syntax.ParseState;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** Moves over Python's statements and blocks. A statement is named by the start of its first line. */
@Feature("python")
final class PythonMotion {
    private static final String BLOCK_START =
            "\\(?:async\\|def\\|class\\|if\\|elif\\|else\\|try\\|except\\|finally\\|for\\|while\\|with\\)\\_>\\|\\(?:match\\|case\\)\\_>.*:[ \t]*\\(?:#\\|$\\)";

    private final Lisp lisp;
    private final Caret caret;
    private final SourceText text;

    PythonMotion(Lisp lisp, Caret caret, SourceText text) {
        this.lisp = lisp;
        this.caret = caret;
        this.text = text;
    }

    private static boolean startsStatement(SourceText text, long line) {
        ParseState state = text.state(line);
        return state.constructStart() == 0
                && state.listStart() == 0
                && !(text.at(line - 2) == '\\' && text.isCode(line - 2));
    }

    private static boolean isStatement(SourceText text, long line) {
        return !text.isBlank(line) && text.at(text.skipBlanks(line)) != '#' && startsStatement(text, line);
    }

    /** The end of the last line of the block that starts at the position. */
    static long blockEnd(SourceText text, long start) {
        long depth = text.indentation(start);
        long line = text.nextLine(start);
        while (line < text.buffer().end() && (text.indentation(line) > depth || !isStatement(text, line)))
            line = text.nextLine(line);
        return text.nextLine(text.codeBefore(line));
    }

    private long statementStart(long position) {
        long line = text.lineOf(position);
        while (line > caret.pointMin() && !startsStatement(text, line)) line = text.lineOf(line - 1);
        return line;
    }

    /** The next statement in a direction, or 0. */
    private long neighbour(long statement, boolean forward) {
        for (long line = statement; forward ? text.lineEnd(line) < caret.pointMax() : line > caret.pointMin(); ) {
            lisp.pollQuit();
            line = forward ? text.nextLine(line) : text.lineOf(line - 1);
            if (isStatement(text, line)) return line;
        }
        return 0;
    }

    private boolean startsBlock(long statement) {
        return text.looksAt(text.skipBlanks(statement), BLOCK_START);
    }

    /** The head of the innermost block around a statement, or 0. */
    private long enclosing(long statement) {
        long line = neighbour(statement, false);
        while (line != 0 && text.indentation(line) >= text.indentation(statement)) line = neighbour(line, false);
        return line;
    }

    private long blockStart() {
        long statement = statementStart(caret.point());
        if (!isStatement(text, statement)) statement = neighbour(statement, false);
        return statement == 0 || startsBlock(statement) ? statement : enclosing(statement);
    }

    private @Nullable Long goToText(long line) {
        if (line == 0) return null;
        caret.goTo(text.skipBlanks(line));
        return caret.point();
    }

    /** Move to the start of this statement, and return that position. */
    @Command("^")
    @Nullable
    Long pythonNavBeginningOfStatement() {
        return goToText(statementStart(caret.point()));
    }

    /** Move to the end of this statement's last line, and return that position. */
    @Command("^")
    long pythonNavEndOfStatement() {
        long end = caret.lineEnd();
        while (end < caret.pointMax() && !startsStatement(text, end + 1)) end = text.lineEnd(end + 1);
        caret.goTo(end);
        return end;
    }

    /** Move to the start of the next statement, COUNT times; backward if it is negative. */
    @Command("^p")
    void pythonNavForwardStatement(@Opt(1) long count) {
        for (long i = 0; i < Math.abs(count); i++)
            if (goToText(neighbour(statementStart(caret.point()), count > 0)) == null) return;
    }

    /** Move to the start of the previous statement, COUNT times. */
    @Command("^p")
    void pythonNavBackwardStatement(@Opt(1) long count) {
        PythonMotion_Calls.pythonNavForwardStatement(lisp, -count);
    }

    /** Move to the head of the block that point is in, and return that position; nil if there is none. */
    @Command("^")
    @Nullable
    Long pythonNavBeginningOfBlock() {
        return goToText(blockStart());
    }

    /** Move to the end of the block that point is in, and return that position; nil if there is none. */
    @Command("^")
    @Nullable
    Long pythonNavEndOfBlock() {
        long start = blockStart();
        if (start == 0) return null;
        caret.goTo(caret.skipBackward(blockEnd(text, start), "\n"));
        return caret.point();
    }

    /** Move to the head of the next block, COUNT times; backward if it is negative. Return the position, or nil if there is none. */
    @Command(value = "^p", keys = "python-mode-map: M-e")
    @Nullable
    Long pythonNavForwardBlock(@Opt(1) long count) {
        for (long i = 0; i < Math.abs(count); i++) {
            long line = statementStart(caret.point());
            boolean fromInside = count < 0 && startsBlock(line) && caret.point() > text.skipBlanks(line);
            if (!fromInside) line = neighbour(line, count > 0);
            while (line != 0 && !startsBlock(line)) line = neighbour(line, count > 0);
            if (goToText(line) == null) return null;
        }
        return caret.point();
    }

    /** Move to the head of the previous block, COUNT times. Return the position, or nil if there is none. */
    @Command(value = "^p", keys = "python-mode-map: M-a")
    @Nullable
    Long pythonNavBackwardBlock(@Opt(1) long count) {
        return PythonMotion_Calls.pythonNavForwardBlock(lisp, -count);
    }

    /** Move back out of a bracket, or else to the head of the block around this statement, COUNT times. */
    @Command(value = "^p", keys = "python-mode-map: C-M-u")
    void pythonNavBackwardUpList(@Opt(1) long count) {
        for (long i = 0; i < count; i++) {
            long bracket = text.state(caret.point()).listStart();
            if (bracket != 0) caret.goTo(bracket);
            else if (goToText(enclosing(statementStart(caret.point()))) == null) return;
        }
    }

    private boolean startsDefinition(long statement) {
        return text.looksAt(text.skipBlanks(statement), "\\(?:async[ \t]+\\)?def\\_>\\|class\\_>");
    }

    /** Mark the function or class that point's line belongs to, with its decorators. When repeated, take in the next one. */
    @Command(keys = "python-mode-map: C-M-h")
    void pythonMarkDefun() {
        long line = statementStart(caret.point());
        if (!isStatement(text, line)) line = neighbour(line, true);
        while (line != 0 && text.at(text.skipBlanks(line)) == '@') line = neighbour(line, true);
        while (line != 0 && !startsDefinition(line)) line = enclosing(line);
        if (line == 0 || (useRegionP(lisp) && isSymbol(lisp.value("last-command"), "python-mark-defun"))) {
            markDefun(lisp, 1L);
            return;
        }
        pushMark(lisp, blockEnd(text, line), true, true);
        for (long above = neighbour(line, false);
                above != 0 && text.at(text.skipBlanks(above)) == '@';
                above = neighbour(above, false)) line = above;
        caret.goTo(line > caret.pointMin() && text.isBlank(text.lineOf(line - 1)) ? text.lineOf(line - 1) : line);
    }
}
