package stipple.tty.output;

import java.util.Map;
import stipple.core.display.Style;

/**
 * What the environment says of a terminal. The common ones are known by name, which keeps their start quick, and the
 * rest by their terminfo entries.
 *
 * @param mayRepeat whether it is safe to try REP
 * @param identifiesItself whether it may be asked for its primary device attributes
 * @param entrance takes the alternate screen, if there is one, and puts the keypad in its normal mode
 * @param exit gives the screen back
 */
public record TerminalType(
        Dialect dialect,
        Abilities abilities,
        boolean mayRepeat,
        boolean identifiesItself,
        String entrance,
        String exit) {
    /** How a terminal takes the sequences that terminfo does not describe. */
    public enum Dialect {
        /** It has xterm's modes and queries, or passes over them. */
        XTERM,
        /** As xterm, but it cuts control strings short. */
        GNU_SCREEN,
        /** It may be given private modes, which the standard says to ignore, but it might print queries. */
        UNKNOWN,
        /** It gets nothing but what its entry has. */
        PLAIN,
        /** It does not place its cursor in the standard's way, and cannot be used. */
        FOREIGN
    }

    private static final int BASIC_ATTRIBUTES = Style.BOLD | Style.UNDERLINE | Style.INVERSE;
    private static final int ALL_ATTRIBUTES = BASIC_ATTRIBUTES | Style.DIM | Style.ITALIC | Style.STRIKE_THROUGH;
    private static final int SAFE_FEATURES = Abilities.RELATIVE_MOVES | Abilities.CONTROL_MOVES;
    private static final int SCREEN_FEATURES = SAFE_FEATURES
            | Abilities.COLUMN_ADDRESS
            | Abilities.SCROLL_REGION
            | Abilities.EDIT_LINES
            | Abilities.EDIT_CHARACTERS
            | Abilities.ATTRIBUTES_OFF
            | Abilities.LAST_COLUMN
            | Abilities.WRAP_SWITCH;
    private static final int TMUX_FEATURES = SCREEN_FEATURES | Abilities.ERASE_CHARACTERS;
    private static final int XTERM_FEATURES = TMUX_FEATURES | Abilities.ERASE_WITH_COLOR;
    private static final String ENTRANCE = "\033[?1049h\033[?1l\033>";
    private static final String EXIT = "\033[?1049l";

    public static TerminalType of(Map<String, String> environment) {
        String term = environment.getOrDefault("TERM", "");
        boolean inScreen = isSet(environment, "STY");
        if (term.startsWith("tmux") || (term.startsWith("screen") && isSet(environment, "TMUX") && !inScreen))
            return likeXterm(TMUX_FEATURES, environment);
        if (term.startsWith("screen") || (inScreen && isCommon(term))) return gnuScreen(environment);
        if (isCommon(term)) return likeXterm(XTERM_FEATURES, environment);
        Terminfo entry = Terminfo.find(term, environment);
        if (entry != null) return entry.describe(environment);
        return switch (term.split("[-.]", -1)[0]) {
            case "xterm", "putty", "vte", "gnome", "konsole", "foot", "alacritty", "mintty", "rxvt", "st" ->
                likeXterm(XTERM_FEATURES, environment);
            default -> unknown(environment);
        };
    }

    public boolean takesQueries() {
        return dialect == Dialect.XTERM || dialect == Dialect.GNU_SCREEN;
    }

    /** Whether it is asked for mouse reports and bracketed paste. */
    public boolean takesModes() {
        return takesQueries() || dialect == Dialect.UNKNOWN;
    }

    private static boolean isCommon(String term) {
        return switch (term) {
            case "xterm", "xterm-256color", "xterm-direct", "putty", "putty-256color" -> true;
            default -> hasTrueColor(term);
        };
    }

    private static boolean hasTrueColor(String term) {
        return switch (term) {
            case "alacritty", "foot", "wezterm", "xterm-kitty", "xterm-ghostty" -> true;
            default -> false;
        };
    }

    private static TerminalType likeXterm(int features, Map<String, String> environment) {
        Abilities abilities = new Abilities(colorCount(environment, 16, true), ALL_ATTRIBUTES, features, 0);
        return new TerminalType(Dialect.XTERM, abilities, true, true, ENTRANCE, EXIT);
    }

    /** It shows italics as standout, and COLORTERM is left over from the terminal outside. Without STY, it may be tmux. */
    private static TerminalType gnuScreen(Map<String, String> environment) {
        int colorCount = Math.min(256, colorCount(environment, 8, false));
        Abilities abilities = new Abilities(colorCount, BASIC_ATTRIBUTES | Style.DIM, SCREEN_FEATURES, 0);
        return new TerminalType(Dialect.GNU_SCREEN, abilities, !isSet(environment, "STY"), true, ENTRANCE, EXIT);
    }

    private static TerminalType unknown(Map<String, String> environment) {
        String term = environment.getOrDefault("TERM", "");
        boolean colored = term.contains("color") || term.equals("linux") || term.equals("ansi");
        Abilities abilities =
                new Abilities(colorCount(environment, colored ? 8 : 0, false), BASIC_ATTRIBUTES, SAFE_FEATURES, 0);
        return new TerminalType(Dialect.UNKNOWN, abilities, false, true, ENTRANCE, EXIT);
    }

    /** @param usual the count if neither the terminal's name nor the environment gives one */
    private static int colorCount(Map<String, String> environment, int usual, boolean heedColorTerm) {
        String term = environment.getOrDefault("TERM", "");
        if (isSet(environment, "NO_COLOR") || term.endsWith("-mono") || term.endsWith("-m")) return 0;
        if ((heedColorTerm && claimsTrueColor(environment)) || term.endsWith("-direct") || hasTrueColor(term))
            return Abilities.TRUE_COLOR;
        return term.contains("256") ? 256 : usual;
    }

    static boolean claimsTrueColor(Map<String, String> environment) {
        String colorTerm = environment.getOrDefault("COLORTERM", "");
        return (colorTerm.equals("truecolor") || colorTerm.equals("24bit")) && !isSet(environment, "STY");
    }

    static boolean isSet(Map<String, String> environment, String variable) {
        return !environment.getOrDefault(variable, "").isEmpty();
    }
}
