package stipple.core.edit.indent;

import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.edit.indent.TabCommands_Calls.indentNextTabStop;
import static stipple.core.edit.motion.DefunMotion_Calls.beginningOfDefun;
import static stipple.core.edit.motion.ExpressionMotion_Calls.forwardSexp;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.loop.TransientMaps_Calls.setTransientMap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.buffer.caret.SyntaxContext;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** Indenting many lines, each as its mode likes or all by the same amount. */
public final class RegionIndentation {
    /** A function that indents the lines between two positions, or nil to indent them one at a time. */
    @Defvar
    static final String REGION_FUNCTION = "indent-region-function";
    /** How many columns one level of indentation takes, where the mode has no option of its own. */
    @Defvar(value = "4", safe = "integerp")
    static final String STANDARD = "standard-indent";
    /** The keys that shift the region after `indent-rigidly'. */
    @Defmap
    static final String RIGID_MAP = "indent-rigidly-map";

    private final RegionMark mark;
    private final LineIndentation lines;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;
    private final SyntaxContext syntaxContext;

    RegionIndentation(
            Lisp lisp,
            RegionMark mark,
            LineIndentation lines,
            Caret caret,
            Excursions excursions,
            LineColumns lineColumns,
            SyntaxContext syntaxContext) {

        this.mark = mark;
        this.lines = lines;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
        this.syntaxContext = syntaxContext;
    }

    /** Indent each line from START to END as the major mode does; or to COLUMN, if given; or with the fill prefix, if set. */
    @Command(value = "r\nP", keys = "C-M-\\")
    public void indentRegion(long start, long end, @Opt Object column) {
        String prefix = lines.fillPrefix();
        if (column != NIL) {
            excursions.forEachLine(firstWholeLine(start), end, () -> {
                caret.delete(caret.point(), caret.indentationEnd());
                if (!caret.atLineEnd()) lineColumns.indentTo(numeric(column));
            });
        } else if (!prefix.isEmpty()) {
            excursions.forEachLine(start, end, () -> {
                if (!isEmptyLine() && !lines.startsWith(caret.point(), prefix)) caret.insert(prefix);
            });
        } else if (lisp.isTrue(REGION_FUNCTION)) {
            lisp.funcall(lisp.value(REGION_FUNCTION), start, end);
        } else {
            RegionIndentation_Calls.indentRegionLineByLine(lisp, start, end);
        }
        mark.deactivateAfterCommand();
    }

    /** Call `indent-according-to-mode' on each line from START to END that is not empty. */
    @Defun
    public void indentRegionLineByLine(long start, long end) {
        excursions.forEachLine(start, end, () -> {
            if (!isEmptyLine()) indentAccordingToMode(lisp);
        });
    }

    private boolean isEmptyLine() {
        return caret.atLineStart() && caret.atLineEnd();
    }

    /** Indent the lines of the expression after point. With WHOLE-DEFINITION, indent the definition around point. */
    @Command("P")
    void progIndentSexp(@Opt boolean wholeDefinition) {
        excursions.keepingPoint(() -> {
            if (wholeDefinition) {
                caret.goTo(caret.lineEnd());
                beginningOfDefun(lisp);
            }
            RegionIndentation_Calls.indentRegion(
                    lisp, caret.point(), excursions.positionAfter(() -> forwardSexp(lisp)));
        });
    }

    /** Shift the lines that start from START to END right by COLUMNS. If INTERACTIVE and no number is given, let the arrow keys shift them. */
    @Command(value = "r\nP\np", keys = "C-x TAB")
    public void indentRigidly(long start, long end, Object columns, @Opt boolean interactive) {
        if (columns == NIL && interactive) {
            lisp.message("Indent region with <left>, <right>, S-<left>, or S-<right>.");
            setTransientMap(lisp, lisp.value(RIGID_MAP), T, lisp.intern("deactivate-mark"));
        } else {
            excursions.forEachLine(firstWholeLine(start), end, () -> shiftLine(numeric(columns)));
        }
    }

    /** Shift the lines that start from START to END right by COLUMNS, apart from those that start inside a string. */
    @Command("r\np")
    public void indentCodeRigidly(long start, long end, long columns) {
        excursions.forEachLine(firstWholeLine(start), end, () -> {
            if (!syntaxContext.stateAt(caret.point()).inString()) shiftLine(columns);
        });
    }

    private void shiftLine(long columns) {
        if (!caret.isBlankToLineEnd(caret.point()))
            lineColumns.indentTo(Math.max(0, lineColumns.indentation() + columns));
        caret.delete(caret.point(), caret.skipForward(caret.point(), BLANKS));
    }

    /** Shift the lines from START to END one column left. */
    @Command(value = "r", keys = "indent-rigidly-map: <left>")
    void indentRigidlyLeft(long start, long end) {
        nudge(start, end, -1);
    }

    /** Shift the lines from START to END one column right. */
    @Command(value = "r", keys = "indent-rigidly-map: <right>")
    void indentRigidlyRight(long start, long end) {
        nudge(start, end, 1);
    }

    /** Shift the lines from START to END left to a tab stop. */
    @Command(value = "r", keys = "indent-rigidly-map: S-<left>")
    void indentRigidlyLeftToTabStop(long start, long end) {
        nudgeToTabStop(start, end, true);
    }

    /** Shift the lines from START to END right to a tab stop. */
    @Command(value = "r", keys = "indent-rigidly-map: S-<right>")
    void indentRigidlyRightToTabStop(long start, long end) {
        nudgeToTabStop(start, end, false);
    }

    private void nudgeToTabStop(long start, long end, boolean left) {
        List<Long> columns = new ArrayList<>();
        excursions.forEachLine(firstWholeLine(start), end, () -> {
            if (!caret.isBlankToLineEnd(caret.point())) columns.add(lineColumns.indentation());
        });
        long least = columns.isEmpty() ? 0 : Collections.min(columns);
        nudge(start, end, indentNextTabStop(lisp, least, left) - least);
    }

    /** The region stays active, and a run of nudges is undone as one. */
    private void nudge(long start, long end, long columns) {
        if (symbolName(lisp.value("last-command")).startsWith("indent-rigidly-")
                && lisp.value(UndoRecorder.UNDO_LIST) instanceof Cons newest
                && newest.car == NIL) lisp.set(UndoRecorder.UNDO_LIST, newest.cdr);
        RegionIndentation_Calls.indentRigidly(lisp, start, end, columns);
        lisp.set(EditPath.DEACTIVATE_MARK, NIL);
    }

    private long firstWholeLine(long start) {
        return caret.buffer().lineStart(start) == start ? start : caret.buffer().lineStart(start, 1);
    }
}
