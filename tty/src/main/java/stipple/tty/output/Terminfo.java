package stipple.tty.output;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.display.Style;
import stipple.tty.output.TerminalType.Dialect;

/** Reads from a terminfo entry which of the standard sequences a terminal has. The constants are terminfo's names. */
final class Terminfo {
    private static final int AM = 1;
    private static final int XENL = 4;
    private static final int BCE = 28;

    private static final int COLORS = 13;

    private static final int CSR = 3;
    private static final int HPA = 8;
    private static final int CUP = 10;
    private static final int CUD1 = 11;
    private static final int CUB1 = 14;
    private static final int BOLD = 27;
    private static final int SMCUP = 28;
    private static final int DIM = 30;
    private static final int REV = 34;
    private static final int SMUL = 36;
    private static final int ECH = 37;
    private static final int RMCUP = 40;
    private static final int RMUL = 44;
    private static final int RMKX = 88;
    private static final int DCH = 105;
    private static final int DL = 106;
    private static final int CUD = 107;
    private static final int ICH = 108;
    private static final int IL = 110;
    private static final int CUB = 111;
    private static final int CUF = 112;
    private static final int CUU = 114;
    private static final int REP = 121;
    private static final int RI = 130;
    private static final int RMAM = 152;
    private static final int U9 = 296;
    private static final int OP = 297;
    private static final int SITM = 311;
    private static final int KMOUS = 355;
    private static final int SETAF = 359;

    private final TerminfoFile entry;

    private Terminfo(TerminfoFile entry) {
        this.entry = entry;
    }

    static @Nullable Terminfo find(String term, Map<String, String> environment) {
        TerminfoFile entry = TerminfoFile.find(term, environment);
        return entry == null ? null : new Terminfo(entry);
    }

    TerminalType describe(Map<String, String> environment) {
        // The Linux console has a mouse key, but prints parts of xterm's queries.
        boolean likeXterm = entry.string(KMOUS).startsWith("\033[")
                && !environment.getOrDefault("TERM", "").contains("linux");
        Dialect dialect = !isCsi(CUP, 'H') ? Dialect.FOREIGN : likeXterm ? Dialect.XTERM : Dialect.PLAIN;
        int colorCount = colorCount(environment, likeXterm);
        boolean switchesScreens = isLiteral(SMCUP) && isLiteral(RMCUP);
        return new TerminalType(
                dialect,
                new Abilities(colorCount, attributes(), features(colorCount), 0),
                likeXterm && entry.string(REP).endsWith("b"),
                likeXterm || !entry.string(U9).isEmpty(),
                (switchesScreens ? entry.string(SMCUP) : "") + (isLiteral(RMKX) ? entry.string(RMKX) : ""),
                switchesScreens ? entry.string(RMCUP) : "");
    }

    /** COLORTERM may be left over from another terminal, so it counts only for one that has many colours anyway. */
    private int colorCount(Map<String, String> environment, boolean likeXterm) {
        int colors = entry.number(COLORS);
        if (colors < 8 || !entry.string(SETAF).contains("\033[") || TerminalType.isSet(environment, "NO_COLOR"))
            return 0;
        if (colors >= Abilities.TRUE_COLOR) return Abilities.TRUE_COLOR;
        if (colors >= 256) return likeXterm && TerminalType.claimsTrueColor(environment) ? Abilities.TRUE_COLOR : 256;
        return colors >= 16 && likeXterm ? 16 : 8;
    }

    private int attributes() {
        // Striking through is an extension, which comes with italics.
        return when(isCsi(BOLD, 'm'), Style.BOLD)
                | when(is(DIM, "\033[2m"), Style.DIM)
                | when(is(SITM, "\033[3m"), Style.ITALIC | Style.STRIKE_THROUGH)
                | when(isCsi(SMUL, 'm'), Style.UNDERLINE)
                | when(isCsi(REV, 'm'), Style.INVERSE);
    }

    private int features(int colorCount) {
        return when(isCsi(CUU, 'A') && isCsi(CUD, 'B') && isCsi(CUF, 'C') && isCsi(CUB, 'D'), Abilities.RELATIVE_MOVES)
                | when(isCsi(HPA, 'G'), Abilities.COLUMN_ADDRESS)
                | when(is(CUD1, "\n") && is(CUB1, "\b"), Abilities.CONTROL_MOVES)
                | when(isCsi(CSR, 'r') && is(RI, "\033M"), Abilities.SCROLL_REGION)
                | when(isCsi(IL, 'L') && isCsi(DL, 'M'), Abilities.EDIT_LINES)
                | when(isCsi(ICH, '@') && isCsi(DCH, 'P'), Abilities.EDIT_CHARACTERS)
                | when(isCsi(ECH, 'X'), Abilities.ERASE_CHARACTERS)
                | when(entry.flag(BCE), Abilities.ERASE_WITH_COLOR)
                | when(is(RMUL, "\033[24m") && (colorCount == 0 || is(OP, "\033[39;49m")), Abilities.ATTRIBUTES_OFF)
                | when(!entry.flag(AM) || entry.flag(XENL), Abilities.LAST_COLUMN)
                | when(is(RMAM, "\033[?7l"), Abilities.WRAP_SWITCH);
    }

    private static int when(boolean present, int bits) {
        return present ? bits : 0;
    }

    private boolean is(int capability, String sequence) {
        return entry.string(capability).equals(sequence);
    }

    private boolean isCsi(int capability, char last) {
        String sequence = entry.string(capability);
        return (sequence.startsWith("\033[") || sequence.startsWith("\u009B"))
                && sequence.charAt(sequence.length() - 1) == last;
    }

    /** Whether the sequence can be sent as it stands, among UTF-8. */
    private boolean isLiteral(int capability) {
        String sequence = entry.string(capability);
        for (int i = 0; i < sequence.length(); i++) {
            if (sequence.charAt(i) == '%' || sequence.charAt(i) > '~') return false;
        }
        return true;
    }
}
