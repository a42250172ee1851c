package stipple.app.kit.comint;

import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;

/** The colours of programs' output, which a theme may change. */
@Feature("ansi-color")
final class AnsiFaces {
    /** The colour that programs call black. */
    @Defface("((t :foreground \"black\" :background \"black\"))")
    static final String BLACK = "ansi-color-black";

    /** The colour that programs call red. */
    @Defface("((t :foreground \"red3\" :background \"red3\"))")
    static final String RED = "ansi-color-red";

    /** The colour that programs call green. */
    @Defface("((t :foreground \"green3\" :background \"green3\"))")
    static final String GREEN = "ansi-color-green";

    /** The colour that programs call yellow. */
    @Defface("((t :foreground \"yellow3\" :background \"yellow3\"))")
    static final String YELLOW = "ansi-color-yellow";

    /** The colour that programs call blue. */
    @Defface("((t :foreground \"blue2\" :background \"blue2\"))")
    static final String BLUE = "ansi-color-blue";

    /** The colour that programs call magenta. */
    @Defface("((t :foreground \"magenta3\" :background \"magenta3\"))")
    static final String MAGENTA = "ansi-color-magenta";

    /** The colour that programs call cyan. */
    @Defface("((t :foreground \"cyan3\" :background \"cyan3\"))")
    static final String CYAN = "ansi-color-cyan";

    /** The colour that programs call white. */
    @Defface("((t :foreground \"gray90\" :background \"gray90\"))")
    static final String WHITE = "ansi-color-white";

    /** The colour that programs call bright black. */
    @Defface("((t :foreground \"gray30\" :background \"gray30\"))")
    static final String BRIGHT_BLACK = "ansi-color-bright-black";

    /** The colour that programs call bright red. */
    @Defface("((t :foreground \"red2\" :background \"red2\"))")
    static final String BRIGHT_RED = "ansi-color-bright-red";

    /** The colour that programs call bright green. */
    @Defface("((t :foreground \"green2\" :background \"green2\"))")
    static final String BRIGHT_GREEN = "ansi-color-bright-green";

    /** The colour that programs call bright yellow. */
    @Defface("((t :foreground \"yellow2\" :background \"yellow2\"))")
    static final String BRIGHT_YELLOW = "ansi-color-bright-yellow";

    /** The colour that programs call bright blue. */
    @Defface("((t :foreground \"blue1\" :background \"blue1\"))")
    static final String BRIGHT_BLUE = "ansi-color-bright-blue";

    /** The colour that programs call bright magenta. */
    @Defface("((t :foreground \"magenta2\" :background \"magenta2\"))")
    static final String BRIGHT_MAGENTA = "ansi-color-bright-magenta";

    /** The colour that programs call bright cyan. */
    @Defface("((t :foreground \"cyan2\" :background \"cyan2\"))")
    static final String BRIGHT_CYAN = "ansi-color-bright-cyan";

    /** The colour that programs call bright white. */
    @Defface("((t :foreground \"white\" :background \"white\"))")
    static final String BRIGHT_WHITE = "ansi-color-bright-white";

    /** The faces whose colours are the first eight of a program's output. */
    @Defvar(
            "[ansi-color-black ansi-color-red ansi-color-green ansi-color-yellow ansi-color-blue ansi-color-magenta ansi-color-cyan ansi-color-white]")
    static final String NORMAL = "ansi-color-normal-colors-vector";

    /** The faces whose colours are the eight bright ones of a program's output. */
    @Defvar(
            "[ansi-color-bright-black ansi-color-bright-red ansi-color-bright-green ansi-color-bright-yellow ansi-color-bright-blue ansi-color-bright-magenta ansi-color-bright-cyan ansi-color-bright-white]")
    static final String BRIGHT = "ansi-color-bright-colors-vector";

    /** Non-nil gives bold text the bright form of its colour. */
    @Defvar
    static final String BOLD_IS_BRIGHT = "ansi-color-bold-is-bright";

    private AnsiFaces() {}
}
