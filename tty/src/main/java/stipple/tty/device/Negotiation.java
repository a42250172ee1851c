package stipple.tty.device;

import org.jspecify.annotations.Nullable;
import stipple.tty.input.InputDecoder;
import stipple.tty.input.Reply;
import stipple.tty.output.Abilities;

/** Sets a terminal's modes, asks what else it can do, and acts on the answers whenever they come. */
public final class Negotiation {
    private static final int PIXEL_MOUSE = 1016;
    private static final int META_SENDS_ESCAPE = 1036;
    private static final int SYNCHRONIZED_OUTPUT = 2026;
    private static final String MOUSE_OFF = "\033[?1016l\033[?1006l\033[?1003l\033[?1002l";
    private static final String CELL_SIZE_QUERY = "\033[16t";

    /** Repeats a space on row 2 and a no-break space on row 3, and asks where that left the cursor. */
    private static final String REPEAT_PROBES = "\033[2H \033[2b\033[6n\033[3H\u00A0\033[2b\033[6n";

    private static final int COLUMN_AFTER_REPEAT = 4;

    private final Transmitter transmitter;
    private final InputDecoder decoder;

    private final String term;

    private Abilities abilities;
    private ScreenSize size;
    private Reply.@Nullable CellSize reportedCell;
    private boolean mouseEnabled = true;
    private boolean utf8Mouse;
    private boolean hasPixels;
    private boolean pixelsRequested;
    private boolean pixelsOn;

    /** Null until the terminal has told how it was before the editor first set it. */
    private @Nullable Boolean metaWasOn;

    private int hoverers;

    Negotiation(String term, Abilities abilities, ScreenSize size, Transmitter transmitter, InputDecoder decoder) {
        this.abilities = abilities;
        this.size = size;
        this.transmitter = transmitter;
        this.decoder = decoder;
        this.term = term;
    }

    /** Undoes the modes that do not depend on the terminal's answers. It serves even when the editor that set them is gone. */
    public static String exitSequence(String term) {
        return (takesQueries(term) ? "\033[>4m\033[?1004l" : "") + MOUSE_OFF + "\033[?2004l\033[m\033[?1049l";
    }

    /** The Linux console and real VT terminals print parts of the queries that they do not know. */
    private static boolean takesQueries(String term) {
        boolean vt = term.startsWith("vt") && !term.startsWith("vte");
        return !term.isEmpty() && !vt && !term.startsWith("linux") && !term.equals("ansi");
    }

    boolean takesQueries() {
        return takesQueries(term);
    }

    synchronized void enter() {
        String modes = "\033[?1049h\033[?1l\033>\033[?2004h" + mouseModes();
        String queries = "\033[?1036$p\033[?1036h\033[>4;1m\033[?1004h\033[?1016$p\033[?2026$p" + CELL_SIZE_QUERY
                + "\033[>c\033]11;?\033\\" + REPEAT_PROBES;
        transmitter.resume(takesQueries() ? modes + queries : modes);
    }

    /** Without an alternate screen, the shell's prompt takes the last row. */
    void leave() {
        transmitter.drain();
        String exit;
        synchronized (this) {
            exit = "\033[m\033[" + size.rows() + "H\033[K"
                    + (takesQueries() && !Boolean.TRUE.equals(metaWasOn) ? "\033[?1036l" : "")
                    + (utf8Mouse ? "\033[?1005l" : "")
                    + exitSequence(term);
            forgetPixels();
        }
        transmitter.pause(exit);
    }

    synchronized void setMouse(boolean enabled) {
        if (enabled != mouseEnabled) switchMouse(enabled, utf8Mouse);
    }

    /** Terminals have one tracking mode, so ending this one ends the other too. */
    synchronized void setHovering(boolean reported) {
        hoverers += reported ? 1 : -1;
        if (mouseEnabled && hoverers == (reported ? 1 : 0))
            transmitter.send(reported ? "\033[?1003h" : "\033[?1003l\033[?1002h");
    }

    synchronized void setUtf8Mouse(boolean utf8) {
        if (utf8 != utf8Mouse) switchMouse(mouseEnabled, utf8);
    }

    /** A new size may come from a new font. */
    synchronized void resized(ScreenSize newSize) {
        size = newSize;
        if (reportedCell != null) transmitter.send(CELL_SIZE_QUERY);
        updatePixels();
    }

    synchronized void accept(Reply reply) {
        if (reply instanceof Reply.Attributes) {
            transmitter.acceptReceipt();
        } else if (reply instanceof Reply.Identity identity) {
            decoder.setPutty(identity.isPutty());
        } else if (reply instanceof Reply.Mode mode) {
            acceptMode(mode);
        } else if (reply instanceof Reply.CellSize cell) {
            reportedCell = cell;
            updatePixels();
        } else if (reply instanceof Reply.CursorPosition position && position.column() == COLUMN_AFTER_REPEAT) {
            setAbilities(abilities.withRepeatLimit(position.row() == 2 ? 0x80 : Character.MAX_CODE_POINT));
        }
    }

    private void acceptMode(Reply.Mode mode) {
        boolean usable = mode.isSet() || mode.isReset();
        if (mode.number() == META_SENDS_ESCAPE) {
            if (metaWasOn == null) metaWasOn = mode.isSet();
        } else if (mode.number() == SYNCHRONIZED_OUTPUT && usable) {
            setAbilities(abilities.withSynchronizedOutput());
        } else if (mode.number() == PIXEL_MOUSE) {
            hasPixels = usable;
            pixelsOn = mode.isSet();
            updatePixels();
        }
    }

    /** Reports in pixels look like reports in cells, so the unit changes only when the terminal confirms the mode. */
    private void updatePixels() {
        Reply.CellSize cell = reportedCell != null ? reportedCell : size.cell();
        boolean wanted = hasPixels && mouseEnabled && !utf8Mouse && cell != null;
        if (wanted != pixelsRequested)
            transmitter.send((wanted ? "\033[?1016h" : "\033[?1016l\033[?1006h") + "\033[?1016$p");
        pixelsRequested = wanted;
        if (!pixelsOn || cell != null) decoder.setPixelCell(pixelsOn ? cell : null);
    }

    private void switchMouse(boolean enabled, boolean utf8) {
        String off = utf8Mouse ? "\033[?1005l" + MOUSE_OFF : MOUSE_OFF;
        mouseEnabled = enabled;
        utf8Mouse = utf8;
        decoder.setUtf8Mouse(utf8);
        transmitter.send(off + mouseModes());
        forgetPixels();
        updatePixels();
    }

    private void forgetPixels() {
        pixelsRequested = false;
        pixelsOn = false;
        decoder.setPixelCell(null);
    }

    private String mouseModes() {
        if (!mouseEnabled) return "";
        return utf8Mouse ? "\033[?1002h\033[?1005h" : "\033[?1002h\033[?1006h";
    }

    private void setAbilities(Abilities learned) {
        abilities = learned;
        transmitter.setAbilities(learned);
    }
}
