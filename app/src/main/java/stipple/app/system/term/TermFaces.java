package stipple.app.system.term;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.app.kit.comint.StyleFaces;
import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.display.Style;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.tty.escape.StyledText;

/** The colours of a terminal's text, which a theme may change. */
@Feature("term")
final class TermFaces {
    /** What programs in a terminal call black. */
    @Defface("((t :inherit ansi-color-black))")
    static final String BLACK = "term-color-black";

    /** What programs in a terminal call red. */
    @Defface("((t :inherit ansi-color-red))")
    static final String RED = "term-color-red";

    /** What programs in a terminal call green. */
    @Defface("((t :inherit ansi-color-green))")
    static final String GREEN = "term-color-green";

    /** What programs in a terminal call yellow. */
    @Defface("((t :inherit ansi-color-yellow))")
    static final String YELLOW = "term-color-yellow";

    /** What programs in a terminal call blue. */
    @Defface("((t :inherit ansi-color-blue))")
    static final String BLUE = "term-color-blue";

    /** What programs in a terminal call magenta. */
    @Defface("((t :inherit ansi-color-magenta))")
    static final String MAGENTA = "term-color-magenta";

    /** What programs in a terminal call cyan. */
    @Defface("((t :inherit ansi-color-cyan))")
    static final String CYAN = "term-color-cyan";

    /** What programs in a terminal call white. */
    @Defface("((t :inherit ansi-color-white))")
    static final String WHITE = "term-color-white";

    /** What programs in a terminal call bright black. */
    @Defface("((t :inherit ansi-color-bright-black))")
    static final String BRIGHT_BLACK = "term-color-bright-black";

    /** What programs in a terminal call bright red. */
    @Defface("((t :inherit ansi-color-bright-red))")
    static final String BRIGHT_RED = "term-color-bright-red";

    /** What programs in a terminal call bright green. */
    @Defface("((t :inherit ansi-color-bright-green))")
    static final String BRIGHT_GREEN = "term-color-bright-green";

    /** What programs in a terminal call bright yellow. */
    @Defface("((t :inherit ansi-color-bright-yellow))")
    static final String BRIGHT_YELLOW = "term-color-bright-yellow";

    /** What programs in a terminal call bright blue. */
    @Defface("((t :inherit ansi-color-bright-blue))")
    static final String BRIGHT_BLUE = "term-color-bright-blue";

    /** What programs in a terminal call bright magenta. */
    @Defface("((t :inherit ansi-color-bright-magenta))")
    static final String BRIGHT_MAGENTA = "term-color-bright-magenta";

    /** What programs in a terminal call bright cyan. */
    @Defface("((t :inherit ansi-color-bright-cyan))")
    static final String BRIGHT_CYAN = "term-color-bright-cyan";

    /** What programs in a terminal call bright white. */
    @Defface("((t :inherit ansi-color-bright-white))")
    static final String BRIGHT_WHITE = "term-color-bright-white";

    private static final List<String> PALETTE = List.of(
            BLACK,
            RED,
            GREEN,
            YELLOW,
            BLUE,
            MAGENTA,
            CYAN,
            WHITE,
            BRIGHT_BLACK,
            BRIGHT_RED,
            BRIGHT_GREEN,
            BRIGHT_YELLOW,
            BRIGHT_BLUE,
            BRIGHT_MAGENTA,
            BRIGHT_CYAN,
            BRIGHT_WHITE);

    private final Lisp lisp;

    TermFaces(Lisp lisp) {
        this.lisp = lisp;
    }

    /** That part of the text, with its styles as faces. */
    LispString convert(StyledText text, int from, int to) {
        Map<Long, Object> known = new HashMap<>();
        PropertyRuns runs = PropertyRuns.plain(0);
        int start = from;
        for (int i = from + 1; i <= to; i++) {
            if (i < to && text.styleAt(i) == text.styleAt(start)) continue;
            runs = runs.concat(
                    PropertyRuns.of(i - start, known.computeIfAbsent(text.styleAt(start), this::properties)));
            start = i;
        }
        return LispString.ofChars(text.chars(from, to), true).setProperties(runs);
    }

    private Object properties(long style) {
        if (style == Style.PLAIN) return NIL;
        if (style == StyledText.WRAPPED)
            return list(lisp.intern(TermMode.WRAP_PROPERTY), T, lisp.intern("rear-nonsticky"), T);
        return list(
                lisp.intern("font-lock-face"), StyleFaces.of(lisp, style, index -> lisp.intern(PALETTE.get(index))));
    }
}
