package stipple.core.edit.transform;

import static stipple.core.edit.indent.LineIndentation_Calls.deleteHorizontalSpace;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.WHITESPACE;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.ThisCommand;

/** Deleting and tidying spaces, tabs and blank lines. */
@Feature("simple")
public final class WhitespaceCommands {
    /** Non-nil makes `delete-trailing-whitespace' delete the empty lines at the end of the buffer too. */
    @Defvar("t")
    static final String TRAILING_LINES = "delete-trailing-lines";
    /** A regexp for the whitespace that `tabify' may change. */
    @Defvar("\" [ \\t]+\"")
    static final String TABIFY_REGEXP = "tabify-regexp";

    private final RegionMark mark;
    private final LineIndentation indentation;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final Matching matching;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;
    private String spacingBeforeCycle = "";
    private long offsetBeforeCycle;

    WhitespaceCommands(
            Lisp lisp,
            RegionMark mark,
            LineIndentation indentation,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            Matching matching,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand) {

        this.mark = mark;
        this.indentation = indentation;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.matching = matching;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
    }

    /** Leave one space around point, or COUNT. If COUNT is negative, delete newlines too. */
    @Command(value = "*p", keys = "M-SPC")
    void justOneSpace(@Opt(1) long count) {
        WhitespaceCommands_Calls.cycleSpacing(lisp, count, false, lisp.intern("single-shot"));
    }

    private void leaveSpaces(long count) {
        String spacing = count < 0 ? " \t\n\r" : BLANKS;
        long start = excursions.inField(caret.skipBackward(caret.point(), spacing));
        long kept = Math.min(Math.abs(count), caret.skipForward(start, " ") - start);
        caret.goTo(start + kept);
        caret.delete(caret.point(), excursions.inField(caret.skipForward(caret.point(), spacing)));
        caret.insert(repeat(" ", Math.abs(count) - kept));
    }

    /** Leave COUNT spaces around point; when repeated, none; and the third time, the spacing that there was. */
    @Command("*p")
    void cycleSpacing(@Opt(1) long count, boolean keepNewlineBefore, Object mode) {
        String spacing = count < 0 ? " \t\n\r" : BLANKS;
        long start = caret.skipBackward(caret.point(), keepNewlineBefore ? BLANKS : spacing);
        long end = caret.skipForward(caret.point(), spacing);
        if (!thisCommand.isRepeated() || offsetBeforeCycle < 0 || isSymbol(mode, "single-shot")) {
            spacingBeforeCycle = caret.buffer().text(start, end);
            offsetBeforeCycle = caret.point() - start;
            if (keepNewlineBefore) caret.delete(caret.point(), end);
            leaveSpaces(keepNewlineBefore ? Math.abs(count) : count);
        } else if (start < end) {
            caret.delete(start, end);
        } else {
            caret.insert(spacingBeforeCycle);
            caret.goTo(start + offsetBeforeCycle);
            offsetBeforeCycle = -1;
        }
    }

    /** Leave one space around point, or none at the edge of a line, inside a bracket or after a quoting prefix. */
    @Command("*")
    void fixupWhitespace() {
        deleteHorizontalSpace(lisp);
        if (!caret.atLineStart()
                && !caret.atLineEnd()
                && syntaxContext.syntaxOf(caret.charAfter()) != ')'
                && !isOneOf(syntaxContext.syntaxOf(caret.charBefore()), "('"))
            caret.buffer().replace(caret.point(), caret.point(), " ");
    }

    /** Join this line to the one above, or with NEXT to the one below. Given START and END, join the lines between them. */
    @Command(
            name = {"delete-indentation", "join-line"},
            value = "*",
            reader = "readJoin",
            keys = "M-^")
    void deleteIndentation(@Opt boolean next, @Nullable Long start, @Nullable Long end) {
        long joins = 1;
        if (next) {
            if (caret.lineEnd() == caret.pointMax() && caret.lineStart() < caret.pointMax()) joins = 0;
            caret.forwardLine(1);
        } else if (start != null && end != null) {
            joins = caret.buffer().newlinesBetween(start, end);
            caret.goTo(joins > 0 ? end : start);
        }
        String prefix = indentation.fillPrefix();
        for (; joins > 0; joins--) {
            caret.forwardLine(0);
            if (caret.atBufferStart()) return;
            caret.delete(caret.point() - 1, caret.point());
            if (indentation.startsWith(caret.point(), prefix))
                caret.delete(caret.point(), caret.point() + prefix.codePointCount(0, prefix.length()));
            WhitespaceCommands_Calls.fixupWhitespace(lisp);
        }
    }

    List<Object> readJoin() {
        return useRegionP(lisp)
                ? List.of(thisCommand.prefix(), mark.regionBeginning(), mark.regionEnd())
                : List.of(thisCommand.prefix());
    }

    /** Among blank lines, leave just one; delete a lone one; on any other line, delete the blank lines after it. */
    @Command(value = "*", keys = "C-x C-o")
    void deleteBlankLines() {
        boolean blank = caret.isBlankToLineEnd(caret.lineStart());
        boolean blankBelow = caret.lineEnd() < caret.pointMax() && caret.isBlankToLineEnd(caret.lineEnd() + 1);
        boolean lone = blank
                && !blankBelow
                && (caret.lineStart() == caret.pointMin()
                        || !caret.isBlankToLineEnd(caret.buffer().lineStart(caret.point(), -1)));
        if (blank) {
            long text = caret.skipBackward(caret.lineStart(), WHITESPACE);
            caret.forwardLine(lone ? 1 : 0);
            caret.delete(text == caret.pointMin() ? text : caret.buffer().lineStart(text, 1), caret.point());
        }
        if (!lone) {
            long below = caret.buffer().lineStart(caret.point(), 1);
            long text = caret.skipForward(below, WHITESPACE);
            caret.delete(below, text == caret.pointMax() ? text : caret.buffer().lineStart(text));
        }
        if (caret.atLineStart() && caret.isBlankToLineEnd(caret.point()) && caret.lineEnd() == caret.pointMax() - 1)
            caret.delete(caret.point(), caret.pointMax());
    }

    /** Delete the whitespace at the ends of the lines from START to END: by default the active region, or the buffer. */
    @Command(value = "*", reader = "readActiveRegion")
    public void deleteTrailingWhitespace(@Nullable Long start, @Nullable Long end) {
        Marker limit = excursions.limitAt(end == null ? caret.pointMax() : end, false);
        long from = start == null ? caret.pointMin() : caret.buffer().clamp(start);
        for (long line = from;
                caret.buffer().lineEnd(line) <= limit.position();
                line = caret.buffer().lineEnd(line) + 1) {
            lisp.pollQuit();
            long lineEnd = caret.buffer().lineEnd(line);
            long text = lineEnd;
            while (isTrailingSpace(caret.buffer().charBefore(text))) text--;
            caret.delete(text, lineEnd);
            line = Math.min(line, text);
            if (text == caret.pointMax()) break;
        }
        if (end == null
                && lisp.isTrue(TRAILING_LINES)
                && caret.pointMax() > caret.buffer().size()) {
            long newlines = caret.skipBackward(caret.pointMax(), "\n");
            if (newlines < caret.pointMax()) caret.delete(newlines + 1, caret.pointMax());
        }
    }

    private boolean isTrailingSpace(int c) {
        return c != '\n' && c != '\f' && syntaxContext.syntaxOf(c) == ' ';
    }

    List<Object> readActiveRegion() {
        return useRegionP(lisp) ? List.of(mark.regionBeginning(), mark.regionEnd()) : List.of();
    }

    /** Tidy the active region as `whitespace-cleanup-region' does; or the buffer, whose first and last blank lines go too if `whitespace-style' has `empty'. */
    @Feature("whitespace")
    @Command("*")
    void whitespaceCleanup() {
        if (useRegionP(lisp)) {
            WhitespaceCommands_Calls.whitespaceCleanupRegion(lisp, mark.regionBeginning(), mark.regionEnd());
            return;
        }
        if (BlankFault.isAsked(lisp, "empty")) {
            caret.delete(caret.pointMin(), caret.buffer().lineStart(caret.skipForward(caret.pointMin(), WHITESPACE)));
            caret.delete(
                    caret.buffer().lineStart(caret.skipBackward(caret.pointMax(), WHITESPACE), 1), caret.pointMax());
        }
        WhitespaceCommands_Calls.whitespaceCleanupRegion(lisp, caret.pointMin(), caret.pointMax());
    }

    /** From START to END, mend the faults of spacing that `whitespace-style' names. */
    @Feature("whitespace")
    @Command("*r")
    void whitespaceCleanupRegion(long start, long end) {
        Marker limit = excursions.limitAt(end, false);
        if (BlankFault.isAsked(lisp, "trailing")) WhitespaceCommands_Calls.deleteTrailingWhitespace(lisp, start, end);
        excursions.keepingPoint(() -> {
            caret.goTo(caret.buffer().lineStart(start));
            while (caret.point() < limit.position()
                    && matching.searchForward("^[ \t]+\\|[ \t][ \t]+", limit.position())) {
                long from = matching.matchStart(0);
                BlankFault fault = BlankFault.find(lisp, caret.buffer(), from, caret.point());
                if (fault != null) respace(from, caret.point(), fault.tabs());
            }
        });
    }

    /** Turn the tabs from START to END into spaces. As a command with a prefix argument, do the whole buffer. */
    @Feature("tabify")
    @Provides
    @Command(reader = "readRegionOrBuffer")
    public void untabify(long start, long end, @Opt Object unusedPrefix) {
        long column = lineColumns.column();
        respaceMatches("\t+", start, end, false);
        lineColumns.moveToColumn(column);
    }

    /** Turn runs of spaces from START to END into tabs where that keeps the columns. A prefix argument takes the whole buffer. */
    @Feature("tabify")
    @Command(reader = "readRegionOrBuffer")
    void tabify(long start, long end, @Opt Object unusedPrefix) {
        respaceMatches(lisp.value(TABIFY_REGEXP), start, end, true);
    }

    List<Object> readRegionOrBuffer() {
        return thisCommand.prefix() != NIL
                ? List.of(caret.pointMin(), caret.pointMax())
                : List.of(mark.regionBeginning(), mark.regionEnd());
    }

    private void respaceMatches(Object regexp, long start, long end, boolean tabs) {
        Marker limit = excursions.limitAt(Math.max(start, end), true);
        excursions.keepingPoint(() -> {
            caret.goTo(Math.min(start, end));
            while (matching.searchForward(regexp, limit.position()))
                respace(matching.matchStart(0), caret.point(), tabs);
        });
    }

    /** Fills the same columns anew, and leaves point after them. */
    private void respace(long from, long to, boolean tabs) {
        long first = lineColumns.columnAt(from);
        long last = lineColumns.columnAt(to);
        long tabWidth = Math.max(1, lisp.longValue("tab-width"));
        long stops = tabs ? last / tabWidth - first / tabWidth : 0;
        String spacing = repeat("\t", stops) + repeat(" ", stops > 0 ? last % tabWidth : last - first);
        if (spacing.equals(caret.buffer().text(from, to))) return;
        caret.delete(from, to);
        caret.insertInheriting(spacing);
    }
}
