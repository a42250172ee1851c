package stipple.core.edit.transform;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.isSymbol;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.Lisp;

/** Deleting and tidying spaces, tabs and blank lines. */
public final class WhitespaceCommands extends EditingCommands {
    /** Non-nil makes `delete-trailing-whitespace' delete the empty lines at the end of the buffer too. */
    @Defvar("t")
    static final String TRAILING_LINES = "delete-trailing-lines";
    /** A regexp for the whitespace that `tabify' may change. */
    @Defvar("\" [ \\t]+\"")
    static final String TABIFY_REGEXP = "tabify-regexp";

    private final RegionMark mark;
    private final LineIndentation indentation;
    private String spacingBeforeCycle = "";
    private long offsetBeforeCycle;

    WhitespaceCommands(Lisp lisp, RegionMark mark, LineIndentation indentation) {
        super(lisp);
        this.mark = mark;
        this.indentation = indentation;
    }

    /** Delete the spaces and tabs around point; with BACKWARD-ONLY, only those before it. */
    @Command(value = "*P", keys = "M-\\")
    public void deleteHorizontalSpace(@Opt boolean backwardOnly) {
        delete(inField(skipBackward(point(), BLANKS)), backwardOnly ? point() : inField(skipForward(point(), BLANKS)));
    }

    private long inField(long position) {
        return positionAfter(() -> {
            long origin = point();
            goTo(position);
            stayInField(origin);
        });
    }

    /** Leave one space around point, or COUNT. If COUNT is negative, delete newlines too. */
    @Command(value = "*p", keys = "M-SPC")
    void justOneSpace(@Opt(1) long count) {
        String spacing = count < 0 ? " \t\n\r" : BLANKS;
        long start = inField(skipBackward(point(), spacing));
        long kept = Math.min(Math.abs(count), skipForward(start, " ") - start);
        goTo(start + kept);
        delete(point(), inField(skipForward(point(), spacing)));
        insert(repeat(" ", Math.abs(count) - kept));
    }

    /** Leave COUNT spaces around point; when repeated, none; and the third time, the spacing that there was. */
    @Command("*p")
    void cycleSpacing(@Opt(1) long count, boolean keepNewlineBefore, Object mode) {
        String spacing = count < 0 ? " \t\n\r" : BLANKS;
        long start = skipBackward(point(), keepNewlineBefore ? BLANKS : spacing);
        long end = skipForward(point(), spacing);
        if (!isRepeatedCommand() || offsetBeforeCycle < 0 || isSymbol(mode, "single-shot")) {
            spacingBeforeCycle = buffer().text(start, end);
            offsetBeforeCycle = point() - start;
            if (keepNewlineBefore) delete(point(), end);
            justOneSpace(keepNewlineBefore ? Math.abs(count) : count);
        } else if (start < end) {
            delete(start, end);
        } else {
            insert(spacingBeforeCycle);
            goTo(start + offsetBeforeCycle);
            offsetBeforeCycle = -1;
        }
    }

    /** Leave one space around point, or none at the edge of a line, inside a bracket or after a quoting prefix. */
    @Command("*")
    void fixupWhitespace() {
        deleteHorizontalSpace(false);
        if (!atLineStart() && !atLineEnd() && syntaxOf(charAfter()) != ')' && !isOneOf(syntaxOf(charBefore()), "('"))
            buffer().replace(point(), point(), " ");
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
            if (lineEnd() == pointMax() && lineStart() < pointMax()) joins = 0;
            forwardLine(1);
        } else if (start != null && end != null) {
            joins = buffer().newlinesBetween(start, end);
            goTo(joins > 0 ? end : start);
        }
        String prefix = indentation.fillPrefix();
        for (; joins > 0; joins--) {
            forwardLine(0);
            if (atBufferStart()) return;
            delete(point() - 1, point());
            if (indentation.startsWith(point(), prefix))
                delete(point(), point() + prefix.codePointCount(0, prefix.length()));
            fixupWhitespace();
        }
    }

    List<Object> readJoin() {
        return mark.useRegionP() ? List.of(prefix(), mark.regionBeginning(), mark.regionEnd()) : List.of(prefix());
    }

    /** Among blank lines, leave just one; delete a lone one; on any other line, delete the blank lines after it. */
    @Command(value = "*", keys = "C-x C-o")
    void deleteBlankLines() {
        boolean blank = isBlankToLineEnd(lineStart());
        boolean blankBelow = lineEnd() < pointMax() && isBlankToLineEnd(lineEnd() + 1);
        boolean lone = blank
                && !blankBelow
                && (lineStart() == pointMin() || !isBlankToLineEnd(buffer().lineStart(point(), -1)));
        if (blank) {
            long text = skipBackward(lineStart(), WHITESPACE);
            forwardLine(lone ? 1 : 0);
            delete(text == pointMin() ? text : buffer().lineStart(text, 1), point());
        }
        if (!lone) {
            long below = buffer().lineStart(point(), 1);
            long text = skipForward(below, WHITESPACE);
            delete(below, text == pointMax() ? text : buffer().lineStart(text));
        }
        if (atLineStart() && isBlankToLineEnd(point()) && lineEnd() == pointMax() - 1) delete(point(), pointMax());
    }

    /** Delete the whitespace at the ends of the lines from START to END: by default the active region, or the buffer. */
    @Command(value = "*", reader = "readActiveRegion")
    public void deleteTrailingWhitespace(@Nullable Long start, @Nullable Long end) {
        Marker limit = limitAt(end == null ? pointMax() : end, false);
        long from = start == null ? pointMin() : buffer().clamp(start);
        for (long line = from; buffer().lineEnd(line) <= limit.position(); line = buffer().lineEnd(line) + 1) {
            lisp.pollQuit();
            long lineEnd = buffer().lineEnd(line);
            long text = lineEnd;
            while (isTrailingSpace(buffer().charBefore(text))) text--;
            delete(text, lineEnd);
            line = Math.min(line, text);
            if (text == pointMax()) break;
        }
        if (end == null && lisp.isTrue(TRAILING_LINES) && pointMax() > buffer().size()) {
            long newlines = skipBackward(pointMax(), "\n");
            if (newlines < pointMax()) delete(newlines + 1, pointMax());
        }
    }

    private boolean isTrailingSpace(int c) {
        return c != '\n' && c != '\f' && syntaxOf(c) == ' ';
    }

    List<Object> readActiveRegion() {
        return mark.useRegionP() ? List.of(mark.regionBeginning(), mark.regionEnd()) : List.of();
    }

    /** Tidy the active region as `whitespace-cleanup-region' does; or the buffer, deleting blank lines at its ends too. */
    @Command("*")
    void whitespaceCleanup() {
        if (mark.useRegionP()) {
            whitespaceCleanupRegion(mark.regionBeginning(), mark.regionEnd());
            return;
        }
        delete(pointMin(), buffer().lineStart(skipForward(pointMin(), WHITESPACE)));
        delete(buffer().lineStart(skipBackward(pointMax(), WHITESPACE), 1), pointMax());
        whitespaceCleanupRegion(pointMin(), pointMax());
    }

    /** From START to END, delete blanks at the ends of lines, and make indentation follow `indent-tabs-mode'. */
    @Command("*r")
    void whitespaceCleanupRegion(long start, long end) {
        Marker limit = limitAt(end, false);
        deleteTrailingWhitespace(start, end);
        keepingPoint(() -> {
            for (goTo(buffer().lineStart(start)); point() < limit.position(); forwardLine(1)) {
                goTo(indentationEnd());
                respace(lineStart(), point(), lisp.isTrue("indent-tabs-mode"));
            }
        });
    }

    /** Turn the tabs from START to END into spaces. As a command with a prefix argument, do the whole buffer. */
    @Command(reader = "readRegionOrBuffer")
    public void untabify(long start, long end, @Opt Object unusedPrefix) {
        long column = column();
        respaceMatches("\t+", start, end, false);
        moveToColumn(column);
    }

    /** Turn runs of spaces from START to END into tabs where that keeps the columns. A prefix argument takes the whole buffer. */
    @Command(reader = "readRegionOrBuffer")
    void tabify(long start, long end, @Opt Object unusedPrefix) {
        respaceMatches(lisp.value(TABIFY_REGEXP), start, end, true);
    }

    List<Object> readRegionOrBuffer() {
        return prefix() != NIL ? List.of(pointMin(), pointMax()) : List.of(mark.regionBeginning(), mark.regionEnd());
    }

    private void respaceMatches(Object regexp, long start, long end, boolean tabs) {
        Marker limit = limitAt(Math.max(start, end), true);
        keepingPoint(() -> {
            goTo(Math.min(start, end));
            while (searchForward(regexp, limit.position())) respace(matchStart(0), point(), tabs);
        });
    }

    /** Fills the same columns anew, and leaves point after them. */
    private void respace(long from, long to, boolean tabs) {
        long first = columnAt(from);
        long last = columnAt(to);
        long tabWidth = Math.max(1, lisp.longValue("tab-width"));
        long stops = tabs ? last / tabWidth - first / tabWidth : 0;
        String spacing = repeat("\t", stops) + repeat(" ", stops > 0 ? last % tabWidth : last - first);
        if (spacing.equals(buffer().text(from, to))) return;
        delete(from, to);
        insertInheriting(spacing);
    }
}
