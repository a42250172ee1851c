package stipple.core.edit.transform;

import static stipple.core.edit.indent.TabCommands_Calls.indentNextTabStop;
import static stipple.core.edit.unit.ParagraphMotion_Calls.backwardParagraph;
import static stipple.core.edit.unit.ParagraphMotion_Calls.forwardParagraph;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** Lining up the text of neighbouring lines in columns. */
@Feature("align")
@Provides
final class Alignment {
    /** The least number of spaces before aligned text. */
    @Defvar("1")
    static final String DEFAULT_SPACING = "align-default-spacing";
    /** Non-nil aligns text at a tab stop. If it is a variable's name, that variable decides. */
    @Defvar("indent-tabs-mode")
    static final String TO_TAB_STOP = "align-to-tab-stop";

    /** Whitespace to widen or narrow, and the width of any text after it that is to end at the column instead of starting there. */
    record Gap(Marker start, Marker end, long justifiedWidth) {}

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final Matching matching;
    private final ThisCommand thisCommand;

    Alignment(
            Lisp lisp,
            RegionMark mark,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            Matching matching,
            ThisCommand thisCommand) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.matching = matching;
        this.thisCommand = thisCommand;
    }

    /**
     * Line up the matches of REGEXP on the lines from START to END, by changing the whitespace that its group GROUP matches;
     * a negative GROUP lines up the right edge of the group's text. Leave at least SPACING spaces, or if it is negative go to
     * that column. With REPEAT, line up later matches too. As a command it asks only for the text, unless given a prefix argument.
     */
    @Command(reader = "readRule")
    void alignRegexp(long start, long end, String regexp, @Opt(1) long group, @Nullable Long spacing, boolean repeat) {
        List<List<Gap>> columns = new ArrayList<>();
        excursions.forEachLine(caret.buffer().lineStart(start), end, () -> findGaps(regexp, group, repeat, columns));
        for (List<Gap> gaps : columns)
            excursions.keepingPoint(() -> align(gaps, spacing != null ? spacing : lisp.longValue(DEFAULT_SPACING)));
    }

    List<Object> readRule() {
        long start = mark.regionBeginning();
        long end = mark.regionEnd();
        if (thisCommand.prefix() == NIL)
            return List.of(start, end, LispString.of("\\(\\s-*\\)" + readString(lisp, "Align regexp: ")));
        return List.of(
                start,
                end,
                readString(lisp, "Complex align using regexp: ", "\\(\\s-*\\)"),
                stringToNumber(
                        lisp, toText(readString(lisp, "Parenthesis group to modify (justify if negative): ", "1"))),
                stringToNumber(
                        lisp,
                        toText(readString(
                                lisp,
                                "Amount of spacing (or column if negative): ",
                                lisp.value(DEFAULT_SPACING).toString()))),
                bool(yOrNP(lisp, "Repeat throughout the line? ")));
    }

    /** Apply `align' to the paragraph around point. */
    @Command
    void alignCurrent() {
        long end = excursions.positionAfter(() -> forwardParagraph(lisp));
        AlignmentRules_Calls.align(
                lisp,
                excursions.positionAfter(() -> {
                    caret.goTo(end);
                    backwardParagraph(lisp);
                }),
                end);
    }

    private void findGaps(String regexp, long signedGroup, boolean repeat, List<List<Gap>> columns) {
        int group = (int) Math.abs(signedGroup);
        long lineEnd = caret.lineEnd();
        for (int index = 0;
                (index == 0 || (repeat && caret.point() < lineEnd)) && matching.searchForward(regexp, lineEnd);
                index++) {
            if (!matching.matched(group)) throw LispError.error("No match for subexpression " + group);
            long from = matching.matchStart(group);
            long to = matching.matchEnd(group);
            if (matching.matchStart(0) == caret.point()) caret.goTo(caret.point() + 1);
            if (index == columns.size()) columns.add(new ArrayList<>());
            columns.get(index).add(gap(from, to, signedGroup < 0));
        }
    }

    Gap gap(long from, long to, boolean justified) {
        long blanksEnd = justified ? Math.min(to, caret.skipForward(from, BLANKS)) : to;
        return new Gap(
                excursions.markerAt(from),
                excursions.advancingMarkerAt(blanksEnd),
                lineColumns.columnAt(to) - lineColumns.columnAt(blanksEnd));
    }

    void align(List<Gap> gaps, long spacing) {
        long widest = 0;
        for (Gap gap : gaps)
            widest = Math.max(widest, lineColumns.columnAt(gap.start().position()) + gap.justifiedWidth());
        Object option = lisp.value(TO_TAB_STOP);
        boolean toTabStop = option instanceof Symbol variable ? lisp.isTrue(variable.name()) : option != NIL;
        long column = spacing < 0 ? -spacing : toTabStop ? widest : widest + spacing;
        for (long stops = toTabStop ? spacing : 0; stops > 0; stops--) {
            lisp.pollQuit();
            column = indentNextTabStop(lisp, column);
        }
        for (Gap gap : gaps) {
            long wanted = column - gap.justifiedWidth();
            caret.goTo(gap.end().position());
            if (lineColumns.column() < wanted) {
                caret.delete(gap.start().position(), caret.point());
                lineColumns.indentTo(wanted);
            } else if (lineColumns.column() > wanted) {
                caret.goTo(gap.start().position());
                if (lineColumns.column() < wanted) lineColumns.forceToColumn(wanted);
                caret.delete(caret.point(), gap.end().position());
            }
        }
    }
}
