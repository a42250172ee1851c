package stipple.core.edit.typing;

import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.edit.indent.LineIndentation_Calls.currentLeftMargin;
import static stipple.core.edit.indent.LineIndentation_Calls.deleteHorizontalSpace;
import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.edit.indent.LineIndentation_Calls.moveToLeftMargin;
import static stipple.core.edit.typing.SelfInsertion_Calls.selfInsertCommand;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.loop.ThisCommand.numeric;

import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.LineColumns;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Breaking lines. */
@Feature("simple")
public final class Newlines {
    private final LineIndentation indentation;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final LineColumns lineColumns;

    Newlines(Lisp lisp, LineIndentation indentation, Caret caret, Excursions excursions, LineColumns lineColumns) {

        this.indentation = indentation;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.lineColumns = lineColumns;
    }

    /** Insert a newline, or COUNT of them. If INTERACTIVE, also do what typing does, such as indenting the new line. */
    @Command(value = "*P\np", keys = "RET", properties = "delete-selection t")
    public void newline(@Opt Object count, boolean interactive) {
        barfIfBufferReadOnly(lisp);
        if (numeric(count) < 0) throw LispError.error("Repetition argument has to be non-negative");
        try (Restore event = lisp.bind("last-command-event", '\n')) {
            try (Restore hook = lisp.bind(SelfInsertion.HOOK, NIL);
                    Restore filling = lisp.bind(
                            SelfInsertion.AUTO_FILL_FUNCTION,
                            count == NIL ? lisp.value(SelfInsertion.AUTO_FILL_FUNCTION) : NIL)) {
                selfInsertCommand(lisp, numeric(count));
            }
            if (lisp.isTrue("use-hard-newlines"))
                Newlines_Calls.setHardNewlineProperties(
                        lisp, caret.buffer().clamp(caret.point() - numeric(count)), caret.point());
            if (numeric(count) == 0 || currentLeftMargin(lisp) > 0) moveToLeftMargin(lisp, 1, true);
            if (interactive) lisp.runHook(SelfInsertion.HOOK);
        }
    }

    /** Mark the newlines from START to END as hard. Text typed after them does not inherit that. */
    @Defun
    void setHardNewlineProperties(long start, long end) {
        Symbol hard = lisp.intern("hard");
        Symbol nonsticky = lisp.intern("rear-nonsticky");
        Object others = getTextProperty(lisp, start, nonsticky);
        putTextProperty(lisp, start, end, hard, T);
        if (others != T && memq(hard, others) == NIL) putTextProperty(lisp, start, end, nonsticky, cons(hard, others));
    }

    /** Insert a newline, or COUNT of them, after point. At the start of a line, the fill prefix goes before it. */
    @Command(
            value = "*p",
            keys = {"C-o", "<insertline>"},
            properties = "delete-selection t")
    public void openLine(long count) {
        boolean wholeLines = caret.atLineStart();
        Marker origin = excursions.markerAt(caret.point());
        try (Restore abbrevs = lisp.bind("abbrev-mode", NIL)) {
            Newlines_Calls.newline(lisp, count);
        }
        caret.goTo(origin.position());
        for (long line = 0; wholeLines && line < count; line++) {
            if (caret.atLineStart()) {
                lineColumns.indentTo(currentLeftMargin(lisp));
                caret.insertInheriting(indentation.fillPrefix());
            }
            caret.forwardLine(1);
        }
        caret.goTo(caret.buffer().lineEnd(origin.position()));
    }

    /** Move the rest of the line straight down. The new line gets this one's fill prefix, unless PLAIN; a string is the prefix. */
    @Command(value = "*P", keys = "C-M-o")
    long splitLine(@Opt Object plain) {
        caret.goTo(caret.skipForward(caret.point(), BLANKS));
        long column = lineColumns.column();
        long origin = caret.point();
        String prefix =
                plain instanceof LispString given ? given.toString() : plain == NIL ? indentation.fillPrefix() : "";
        boolean hasPrefix = indentation.startsWith(caret.lineStart(), prefix);
        Newlines_Calls.newline(lisp, 1L);
        if (hasPrefix) caret.insertInheriting(prefix);
        lineColumns.indentTo(column);
        caret.goTo(origin);
        return origin;
    }

    /** Insert a newline, or COUNT of them, and indent as the major mode does. */
    @Command(value = "*p", properties = "delete-selection t")
    void newlineAndIndent(@Opt(1) long count) {
        deleteHorizontalSpace(lisp, true);
        try (Restore electric = lisp.bind("electric-indent-mode", NIL)) {
            for (long i = 0; i < count; i++) {
                Newlines_Calls.newline(lisp, NIL, true);
                indentAccordingToMode(lisp);
            }
        }
    }

    /** Indent this line, insert a newline, and indent the new line. */
    @Command(value = "*", properties = "delete-selection t")
    void reindentThenNewlineAndIndent() {
        long end = caret.point();
        Newlines_Calls.newline(lisp);
        excursions.keepingPoint(() -> {
            caret.goTo(end);
            excursions.keepingPoint(() -> indentAccordingToMode(lisp));
            caret.goTo(caret.lineEnd());
            deleteHorizontalSpace(lisp, true);
        });
        indentAccordingToMode(lisp);
    }

    /** Insert a newline, and indent it if RET does not: that is, if `electric-indent-mode' is off. */
    @Command(value = "*", keys = "C-j", properties = "delete-selection t")
    void electricNewlineAndMaybeIndent() {
        if (lisp.isTrue("electric-indent-mode")) Newlines_Calls.electricIndentJustNewline(lisp, NIL);
        else Newlines_Calls.newlineAndIndent(lisp, 1);
    }

    /** Insert a newline, or COUNT of them, without indenting. */
    @Command(value = "*P", properties = "delete-selection t")
    void electricIndentJustNewline(Object count) {
        try (Restore electric = lisp.bind("electric-indent-mode", NIL)) {
            Newlines_Calls.newline(lisp, count, true);
        }
    }
}
