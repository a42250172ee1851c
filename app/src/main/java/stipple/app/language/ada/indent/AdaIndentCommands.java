package stipple.app.language.ada.indent;

import static stipple.app.language.ada.casing.AdaCasing_Calls.adaAdjustCase;
import static stipple.core.edit.typing.Newlines_Calls.newline;
import static stipple.core.lisp.value.Texts.BLANKS;
import static stipple.core.loop.Waiter_Calls.sitFor;

import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Indenting Ada. */
@Feature("ada-mode")
final class AdaIndentCommands {
    private static final double REFERENCE_SECONDS = 1;

    private final AdaLineRules rules;
    private final LineIndentation lines;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;

    AdaIndentCommands(
            Lisp lisp, AdaLineRules rules, LineIndentation lines, Buffers buffers, Caret caret, Excursions excursions) {

        this.rules = rules;
        this.lines = lines;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
    }

    /** Indent the current line as Ada code. */
    @Command(
            value = "*",
            name = {"ada-indent-current", "ada-indent-current-function"})
    void adaIndentCurrent() {
        indentLine();
    }

    private AdaPlacement indentLine() {
        try (Restore restriction = buffers.saveRestriction()) {
            caret.buffer().widen();
            AdaPlacement placement = rules.place(caret.buffer(), caret.lineStart());
            lines.indentKeepingPlace(Math.max(0, placement.column()));
            return placement;
        }
    }

    /** Indent the lines from START to END as Ada code. Blank lines are left alone. */
    @Command("*r")
    void adaIndentRegion(long start, long end) {
        excursions.forEachLine(start, end, () -> {
            if (!caret.isBlankToLineEnd(caret.lineStart())) indentLine();
        });
    }

    /** Indent the line, show for a moment the line that it was measured from, and name the variables that gave the offset. */
    @Command(value = "*", keys = "ada-mode-map: C-c TAB")
    void adaJustifiedIndentCurrent() {
        AdaPlacement placement = indentLine();
        long line = caret.buffer().rope().newlinesBefore(placement.reference() - 1) + 1;
        lisp.message(
                placement.variables().isEmpty()
                        ? "Lined up with line " + line
                        : String.join(" + ", placement.variables()) + " from line " + line);
        excursions.keepingPoint(() -> {
            caret.goTo(caret.buffer().clamp(placement.reference()));
            if (!lisp.isTrue("noninteractive")) sitFor(lisp, REFERENCE_SECONDS);
        });
    }

    /** Start a new, indented line. The line that ends is indented too if `ada-indent-after-return' is non-nil. */
    @Command(
            value = "*p",
            keys = {"ada-mode-map: RET", "ada-mode-map: C-j"},
            properties = "delete-selection t")
    void adaIndentNewlineIndentConditional(@Opt(1) long count) {
        for (long i = 0; i < count; i++) {

            if (lisp.isTrue("ada-auto-case")) adaAdjustCase(lisp);
            caret.delete(caret.skipBackward(caret.point(), BLANKS), caret.point());
            newline(lisp);
            if (lisp.isTrue(AdaIndentOptions.AFTER_RETURN))
                excursions.keepingPoint(() -> {
                    caret.forwardLine(-1);
                    if (!caret.atLineEnd()) indentLine();
                });
            indentLine();
        }
    }
}
