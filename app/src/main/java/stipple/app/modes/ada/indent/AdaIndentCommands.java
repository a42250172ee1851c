package stipple.app.modes.ada.indent;

import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.indent.LineIndentation;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.Restore;

/** Indenting Ada. */
final class AdaIndentCommands extends EditingCommands {
    private static final double REFERENCE_SECONDS = 1;

    private final AdaLineRules rules;
    private final LineIndentation lines;

    AdaIndentCommands(Lisp lisp, AdaLineRules rules, LineIndentation lines) {
        super(lisp);
        this.rules = rules;
        this.lines = lines;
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
            buffer().widen();
            AdaPlacement placement = rules.place(buffer(), lineStart());
            lines.indentKeepingPlace(Math.max(0, placement.column()));
            return placement;
        }
    }

    /** Indent the lines from START to END as Ada code. Blank lines are left alone. */
    @Command("*r")
    void adaIndentRegion(long start, long end) {
        forEachLine(start, end, () -> {
            if (!isBlankToLineEnd(lineStart())) indentLine();
        });
    }

    /** Indent the line, show for a moment the line that it was measured from, and name the variables that gave the offset. */
    @Command(value = "*", keys = "ada-mode-map: C-c TAB")
    void adaJustifiedIndentCurrent() {
        AdaPlacement placement = indentLine();
        long line = buffer().rope().newlinesBefore(placement.reference() - 1) + 1;
        lisp.message(
                placement.variables().isEmpty()
                        ? "Lined up with line " + line
                        : String.join(" + ", placement.variables()) + " from line " + line);
        keepingPoint(() -> {
            goTo(buffer().clamp(placement.reference()));
            if (!lisp.isTrue("noninteractive")) lisp.call("sit-for", REFERENCE_SECONDS);
        });
    }

    /** Start a new, indented line. The line that ends is indented too if `ada-indent-after-return' is non-nil. */
    @Command(
            value = "*p",
            keys = {"ada-mode-map: RET", "ada-mode-map: C-j"},
            properties = "delete-selection t")
    void adaIndentNewlineIndentConditional(@Opt(1) long count) {
        for (long i = 0; i < count; i++) {

            if (lisp.isTrue("ada-auto-case")) lisp.call("ada-adjust-case");
            delete(skipBackward(point(), BLANKS), point());
            lisp.call("newline");
            if (lisp.isTrue(AdaIndentOptions.AFTER_RETURN))
                keepingPoint(() -> {
                    forwardLine(-1);
                    if (!atLineEnd()) indentLine();
                });
            indentLine();
        }
    }
}
