package stipple.core.edit.typing;

import static stipple.core.lisp.Values.NIL;

import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispError;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Restore;

/** Breaking lines. */
public final class Newlines extends EditingCommands {
    private final SelfInsertion typing;
    private final LineIndentation indentation;

    Newlines(Lisp lisp, SelfInsertion typing, LineIndentation indentation) {
        super(lisp);
        this.typing = typing;
        this.indentation = indentation;
    }

    /** Insert a newline, or COUNT of them. If INTERACTIVE, also do what typing does, such as indenting the new line. */
    @Command(value = "*P\np", keys = "RET", properties = "delete-selection t")
    public void newline(@Opt Object count, boolean interactive) {
        checkWritable();
        if (numeric(count) < 0) throw LispError.error("Repetition argument has to be non-negative");
        try (Restore event = lisp.bind("last-command-event", '\n')) {
            try (Restore hook = lisp.bind(SelfInsertion.HOOK, NIL);
                    Restore filling = lisp.bind(
                            SelfInsertion.AUTO_FILL_FUNCTION,
                            count == NIL ? lisp.value(SelfInsertion.AUTO_FILL_FUNCTION) : NIL)) {
                typing.selfInsertCommand(numeric(count), NIL);
            }
            if (numeric(count) == 0 || indentation.currentLeftMargin() > 0) indentation.moveToLeftMargin(1, true);
            if (interactive) lisp.runHook(SelfInsertion.HOOK);
        }
    }

    /** Insert a newline, or COUNT of them, after point. At the start of a line, the fill prefix goes before it. */
    @Command(
            value = "*p",
            keys = {"C-o", "<insertline>"},
            properties = "delete-selection t")
    public void openLine(long count) {
        boolean wholeLines = atLineStart();
        Marker origin = markerAt(point());
        try (Restore abbrevs = lisp.bind("abbrev-mode", NIL)) {
            newline(count, false);
        }
        goTo(origin.position());
        for (long line = 0; wholeLines && line < count; line++) {
            if (atLineStart()) {
                indentTo(indentation.currentLeftMargin());
                insertInheriting(indentation.fillPrefix());
            }
            forwardLine(1);
        }
        goTo(buffer().lineEnd(origin.position()));
    }

    /** Move the rest of the line straight down. The new line gets this one's fill prefix, unless PLAIN; a string is the prefix. */
    @Command(value = "*P", keys = "C-M-o")
    long splitLine(@Opt Object plain) {
        goTo(skipForward(point(), BLANKS));
        long column = column();
        long origin = point();
        String prefix =
                plain instanceof LispString given ? given.toString() : plain == NIL ? indentation.fillPrefix() : "";
        boolean hasPrefix = indentation.startsWith(lineStart(), prefix);
        newline(1L, false);
        if (hasPrefix) insertInheriting(prefix);
        indentTo(column);
        goTo(origin);
        return origin;
    }

    /** Insert a newline, or COUNT of them, and indent as the major mode does. */
    @Command(value = "*p", properties = "delete-selection t")
    void newlineAndIndent(@Opt(1) long count) {
        deleteBlanksBeforePoint();
        try (Restore electric = lisp.bind("electric-indent-mode", NIL)) {
            for (long i = 0; i < count; i++) {
                newline(NIL, true);
                indentation.indentAccordingToMode();
            }
        }
    }

    /** Indent this line, insert a newline, and indent the new line. */
    @Command(value = "*", properties = "delete-selection t")
    void reindentThenNewlineAndIndent() {
        long end = point();
        newline(NIL, false);
        keepingPoint(() -> {
            goTo(end);
            keepingPoint(indentation::indentAccordingToMode);
            goTo(lineEnd());
            deleteBlanksBeforePoint();
        });
        indentation.indentAccordingToMode();
    }

    /** Insert a newline, and indent it if RET does not: that is, if `electric-indent-mode' is off. */
    @Command(value = "*", keys = "C-j", properties = "delete-selection t")
    void electricNewlineAndMaybeIndent() {
        if (lisp.isTrue("electric-indent-mode")) electricIndentJustNewline(NIL);
        else newlineAndIndent(1);
    }

    /** Insert a newline, or COUNT of them, without indenting. */
    @Command(value = "*P", properties = "delete-selection t")
    void electricIndentJustNewline(Object count) {
        try (Restore electric = lisp.bind("electric-indent-mode", NIL)) {
            newline(count, true);
        }
    }

    private void deleteBlanksBeforePoint() {
        delete(skipBackward(point(), BLANKS), point());
    }
}
