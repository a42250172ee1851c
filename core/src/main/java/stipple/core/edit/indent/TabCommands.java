package stipple.core.edit.indent;

import static stipple.core.buffer.search.StringSearches_Calls.splitString;
import static stipple.core.edit.indent.LineIndentation_Calls.deleteHorizontalSpace;
import static stipple.core.edit.indent.RegionIndentation_Calls.indentCodeRigidly;
import static stipple.core.edit.indent.RegionIndentation_Calls.indentRegion;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Texts.isOneOf;
import static stipple.core.lisp.value.Texts.repeat;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.Completer_Calls.completionAtPoint;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import java.util.StringJoiner;
import java.util.TreeSet;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.abbrev.AbbrevExpansion_Calls;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** The TAB key, and tab stops. */
public final class TabCommands {
    /** What TAB does: t indents; nil indents only at the start of a line and else inserts a tab; `complete' indents or else completes. */
    @Defvar("t")
    static final String ALWAYS_INDENT = "tab-always-indent";
    /** The columns of the tab stops. The last interval repeats; with nil, stops are `tab-width' apart. */
    @Defvar(safe = "listp")
    static final String STOPS = "tab-stop-list";

    /**
     * Where a first TAB may complete, if `tab-always-indent' is `complete': nil is anywhere, `eol' at the end of a line; `word',
     * `word-or-paren' and `word-or-paren-or-punct' are anywhere but before those. A second TAB always may.
     */
    @Defvar
    static final String FIRST_COMPLETION = "tab-first-completion";

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final SyntaxContext syntaxContext;
    private final ThisCommand thisCommand;

    TabCommands(
            Lisp lisp,
            RegionMark mark,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            SyntaxContext syntaxContext,
            ThisCommand thisCommand) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.syntaxContext = syntaxContext;
        this.thisCommand = thisCommand;
    }

    /** Indent the active region, or the line. With a prefix ARGUMENT, shift the expression that starts on the line along with it. */
    @Command(value = "P", keys = "TAB")
    void indentForTabCommand(@Opt Object argument) {
        if (useRegionP(lisp)) {
            indentRegion(lisp, mark.regionBeginning(), mark.regionEnd());
            return;
        }
        Object function = lisp.value(LineIndentation.LINE_FUNCTION);
        if (isSymbol(function, "indent-to-left-margin")
                || (!lisp.isTrue(ALWAYS_INDENT)
                        && (caret.point() > caret.indentationEnd() || thisCommand.isRepeated()))) {
            TabCommands_Calls.insertTab(lisp, argument);
            return;
        }
        long tick = caret.buffer().contents().charsTick();
        long origin = caret.point();
        long before = lineColumns.indentation();
        boolean completes = isSymbol(lisp.value(ALWAYS_INDENT), "complete");
        if (isSymbol(lisp.funcall(function), "noindent") && (!completes || caret.point() <= caret.indentationEnd()))
            TabCommands_Calls.indentRelative(lisp);
        if (completes
                && caret.point() == origin
                && mayComplete()
                && tick == caret.buffer().contents().charsTick()) completionAtPoint(lisp);
        else if (argument != NIL) shiftRestOfExpression(lineColumns.indentation() - before);
    }

    private boolean mayComplete() {
        if (!lisp.isTrue(FIRST_COMPLETION) || thisCommand.isRepeated() || caret.atLineEnd()) return true;
        int next = syntaxContext.syntaxOf(caret.charAfter());
        return switch (symbolName(lisp.value(FIRST_COMPLETION))) {
            case "word" -> next != 'w';
            case "word-or-paren" -> !isOneOf(next, "w()");
            case "word-or-paren-or-punct" -> !isOneOf(next, "w().");
            default -> false;
        };
    }

    private void shiftRestOfExpression(long columns) {
        long end = excursions.positionAfter(() -> {
            caret.forwardLine(0);
            forwardSexp(lisp);
        });
        if (columns != 0 && caret.lineEnd() < end) indentCodeRigidly(lisp, caret.lineEnd() + 1, end, columns);
    }

    /** Insert a tab, or COUNT of them; or spaces to the same column if `indent-tabs-mode' is nil. */
    @Defun
    void insertTab(@Opt Object count) {
        expandAbbrev();
        long width = Math.max(1, lisp.longValue("tab-width"));
        if (lisp.isTrue("indent-tabs-mode")) caret.insert(repeat("\t", numeric(count)));
        else lineColumns.indentTo(width * (numeric(count) + lineColumns.column() / width));
    }

    /**
     * Indent to under the next word of the last line that has text. With FIRST-ONLY, only its first word counts. If there
     * is no such word, go to the next tab stop, unless MAY-STAY.
     */
    @Command("P")
    void indentRelative(@Opt boolean firstOnly, boolean mayStay) {
        expandAbbrev();
        long column = lineColumns.column();
        long above = caret.skipBackward(caret.lineStart(), "\n");
        long word = above == caret.pointMin()
                ? 0
                : excursions.positionAfter(() -> {
                    caret.goTo(above);
                    if (lineColumns.moveToColumn(column) > column) caret.goTo(caret.point() - 1);
                    while (!firstOnly && !caret.atLineEnd() && !isOneOf(caret.charAfter(), BLANKS))
                        caret.goTo(caret.point() + 1);
                });
        boolean found = word > 0
                && (caret.skipForward(word, BLANKS) < above
                        || isOneOf(caret.buffer().charAfter(word), BLANKS)
                        || firstOnly);
        if (found) lineColumns.indentTo(lineColumns.columnAt(caret.skipForward(word, BLANKS)));
        else if (!mayStay) TabCommands_Calls.tabToTabStop(lisp);
    }

    /** Indent to under the first word of the last line that has text, if point is not past it. */
    @Command(name = {"indent-relative-first-indent-point", "indent-relative-maybe"})
    void indentRelativeFirstIndentPoint() {
        TabCommands_Calls.indentRelative(lisp, true, true);
    }

    /** Insert spaces or tabs up to the next tab stop. */
    @Command(keys = "M-i")
    void tabToTabStop() {
        expandAbbrev();
        long stop = TabCommands_Calls.indentNextTabStop(lisp, lineColumns.column());
        deleteHorizontalSpace(lisp, true);
        lineColumns.indentTo(stop);
    }

    /** Move to the next tab stop, lengthening the line if need be. */
    @Command
    void moveToTabStop() {
        lineColumns.forceToColumn(TabCommands_Calls.indentNextTabStop(lisp, lineColumns.column()));
    }

    /** Return the first tab stop after COLUMN, or with PREVIOUS the last one before it. */
    @Defun
    public long indentNextTabStop(long column, @Opt boolean previous) {
        long last = 0;
        long step = Math.max(1, lisp.longValue("tab-width"));
        Object[] stops = toArray(lisp.value(STOPS));
        for (int i = 0; i < stops.length; i++) {
            long stop = toLong(stops[i]);
            if (previous ? stop >= column : stop > column) return previous ? last : stop;
            if (i > 0) step = Math.max(1, stop - last);
            last = stop;
        }
        return previous
                ? Math.max(0, last + Math.floorDiv(column - 1 - last, step) * step)
                : last + ((column - last) / step + 1) * step;
    }

    /** Set the tab stops to COLUMNS, which are read as numbers with spaces between them. */
    @Command(reader = "readStops")
    void editTabStops(Object columns) {
        lisp.set(STOPS, columns);
    }

    List<Object> readStops() {
        StringJoiner shown = new StringJoiner(" ");
        for (Object stop : toArray(lisp.value(STOPS))) shown.add(stop.toString());
        TreeSet<Long> stops = new TreeSet<>();
        for (Object word : splitString(lisp, readString(lisp, "Tab stop columns: ", shown.toString()))) {
            if (!word.toString().matches("[0-9]{1,9}")) throw LispError.userError("Not a column number: " + word);
            stops.add(Long.parseLong(word.toString()));
        }
        return List.of(listOf(List.copyOf(stops)));
    }

    private void expandAbbrev() {
        if (lisp.isTrue("abbrev-mode") && syntaxContext.syntaxOf(caret.charBefore()) == 'w')
            AbbrevExpansion_Calls.expandAbbrev(lisp);
    }
}
