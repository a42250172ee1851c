package stipple.tty.output;

import java.util.Map;

/**
 * What a terminal can do beyond a VT100.
 *
 * @param colorCount 0, 8, 16, 256 or 16777216
 * @param editing inserting and deleting lines and characters, erasing characters, and moving to a column
 * @param erasesWithColor erasing fills with the current background colour
 * @param repeatLimit REP works for characters below this one
 * @param synchronizedOutput the terminal can hold its screen still until a frame is complete
 */
public record Abilities(
        int colorCount, boolean editing, boolean erasesWithColor, int repeatLimit, boolean synchronizedOutput) {
    public static final int TRUE_COLOR = 1 << 24;

    /** What is safe before the terminal has answered any query. */
    public static Abilities of(Map<String, String> environment) {
        String term = environment.getOrDefault("TERM", "");
        boolean editing = !term.isEmpty() && !term.startsWith("vt1");
        boolean erasesWithColor = editing && !term.startsWith("screen") && !term.startsWith("tmux");
        return new Abilities(colorCount(term, environment), editing, erasesWithColor, 0, false);
    }

    private static int colorCount(String term, Map<String, String> environment) {
        String colorTerm = environment.getOrDefault("COLORTERM", "");
        if (!environment.getOrDefault("NO_COLOR", "").isEmpty()) return 0;
        if (term.isEmpty() || (term.startsWith("vt") && !term.startsWith("vte"))) return 0;
        if (term.endsWith("-mono") || term.endsWith("-m")) return 0;
        if (term.equals("linux") || term.equals("ansi")) return 8;
        if (colorTerm.equals("truecolor") || colorTerm.equals("24bit") || term.endsWith("-direct")) return TRUE_COLOR;
        return switch (term) {
            case "alacritty", "foot", "wezterm", "xterm-kitty", "xterm-ghostty" -> TRUE_COLOR;
            default -> term.contains("256") ? 256 : 16;
        };
    }

    public Abilities withRepeatLimit(int limit) {
        return new Abilities(colorCount, editing, erasesWithColor, limit, synchronizedOutput);
    }

    public Abilities withSynchronizedOutput() {
        return new Abilities(colorCount, editing, erasesWithColor, repeatLimit, true);
    }
}
