package stipple.tty.device;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.terminal.PointerLook;
import stipple.tty.input.InputDecoder;
import stipple.tty.input.Reply;
import stipple.tty.output.Abilities;
import stipple.tty.output.TerminalType;

/** Sets a terminal's modes, asks what else it can do, and acts on the answers whenever they come. */
public final class Negotiation {
    private static final int META_SENDS_ESCAPE = 1036;
    private static final int SYNCHRONIZED_OUTPUT = 2026;
    private static final String QUERIES = "\033[?1036$p\033[?1036h\033[>4;1m\033[?1004h" + MouseModes.UNIT_QUERY
            + "\033[?2026$p\033[>c\033]11;?\033\\";

    /** Repeats a space on row 2 and a no-break space on row 3, and asks where that left the cursor. */
    private static final String REPEAT_PROBES = "\033[2H \033[2b\033[6n\033[3H\u00A0\033[2b\033[6n";

    private static final int COLUMN_AFTER_REPEAT = 4;

    /** ECMA-48's mode BDSM, by which VTE and mintty are told who reorders right-to-left text. */
    private static final String EXPLICIT_ORDER = "\033[8l";

    private static final String IMPLICIT_ORDER = "\033[8h";

    /** Longer kills would hold up a slow link, and terminals refuse them anyway. */
    private static final int LONGEST_CLIPBOARD = 100_000;

    /**
     * GNU screen 4 keeps 767 bytes of a control string and prints the rest. Pieces would not be safe: its own output
     * can come between them, and so can another screen.
     */
    private static final int MOST_CLIPBOARD_BYTES_IN_SCREEN = 558;

    private final TerminalType type;
    private final MouseModes mouse;
    private final Transmitter transmitter;
    private final InputDecoder decoder;

    private Abilities abilities;
    private boolean inGnuScreen;
    private boolean putty;
    private boolean explicitOrder;

    /** Only xterm is known to take X's names for the pointer. This is false while the screen is given back. */
    private boolean stylesPointer;

    private @Nullable PointerLook wantedLook;
    private @Nullable PointerLook shownLook;

    /** Null until the terminal has told how it was before the editor first set it. */
    private @Nullable Boolean metaWasOn;

    Negotiation(TerminalType type, MouseModes mouse, Transmitter transmitter, InputDecoder decoder) {
        this.type = type;
        this.mouse = mouse;
        this.transmitter = transmitter;
        this.decoder = decoder;
        abilities = type.abilities();
        inGnuScreen = type.dialect() == TerminalType.Dialect.GNU_SCREEN;
    }

    /** Undoes the modes that do not depend on the terminal's answers. It serves even when the editor that set them is gone. */
    public static String exitSequence(Map<String, String> environment) {
        TerminalType type = TerminalType.of(environment);
        return exitSequence(type, type.takesModes() ? MouseModes.OFF : "");
    }

    private static String exitSequence(TerminalType type, String mouseOff) {
        return (type.takesQueries() ? "\033[>4m\033[?1004l" : "") + mouseOff + (type.takesModes() ? "\033[?2004l" : "")
                + "\033[m" + type.exit();
    }

    synchronized void enter() {
        transmitter.resume(
                type.entrance()
                        + (type.takesModes() ? "\033[?2004h" : "")
                        + (explicitOrder ? EXPLICIT_ORDER : "")
                        + mouse.enter()
                        + (type.takesQueries() ? QUERIES : "")
                        + (type.mayRepeat() ? REPEAT_PROBES : ""),
                type.identifiesItself());
    }

    /** Without an alternate screen, the shell's prompt takes the last row. */
    void leave(int rows) {
        if (mouse.leave()) transmitter.sendReceiptQuery();
        transmitter.drain();
        String exit;
        synchronized (this) {
            stylesPointer = false;
            exit = changeLook(null) + "\033[m\033[" + rows + ";1H\033[K"
                    + (type.takesQueries() && !Boolean.TRUE.equals(metaWasOn) ? "\033[?1036l" : "")
                    + (explicitOrder ? IMPLICIT_ORDER : "")
                    + exitSequence(type, mouse.exit());
        }
        transmitter.pause(exit);
    }

    synchronized boolean isPutty() {
        return putty;
    }

    /** Tells the terminal to leave right-to-left text as it is sent. That holds only for rows written afterwards. */
    synchronized void takeOverReordering() {
        if (explicitOrder || !type.takesModes()) return;
        explicitOrder = true;
        transmitter.send(EXPLICIT_ORDER);
        transmitter.invalidate();
    }

    synchronized void setPointerLook(@Nullable PointerLook look) {
        wantedLook = look;
        String change = stylesPointer ? changeLook(look) : "";
        if (!change.isEmpty()) transmitter.send(change);
    }

    private String changeLook(@Nullable PointerLook look) {
        if (look == null && shownLook == null) return "";
        PointerLook from = shownLook == null ? PointerLook.USUAL : shownLook;
        PointerLook to = look == null ? PointerLook.USUAL : look;
        shownLook = look;
        String change = "";
        if (!to.shape().equals(from.shape()))
            change += "\033]22;" + (to.shape().isEmpty() ? "xterm" : to.shape()) + "\007";
        if (!to.color().equals(from.color()))
            change += to.color().isEmpty() ? "\033]113\007" : "\033]13;" + to.color() + "\007";
        return change;
    }

    /** Returns false if the text is too long for the terminal. */
    synchronized boolean setSelection(char selection, String text) {
        if (!type.takesQueries()) return true;
        if (text.length() > LONGEST_CLIPBOARD) return false;
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        if (inGnuScreen && bytes.length > MOST_CLIPBOARD_BYTES_IN_SCREEN) return false;
        String request = "\033]52;" + selection + ";" + Base64.getEncoder().encodeToString(bytes) + "\007";
        // GNU screen passes on only what is wrapped in a device control string.
        transmitter.send(inGnuScreen ? "\033P" + request + "\033\\" : request);
        return true;
    }

    synchronized void accept(Reply reply) {
        mouse.accept(reply);
        if (reply instanceof Reply.Attributes) {
            transmitter.acceptReceipt();
        } else if (reply instanceof Reply.Identity identity) {
            putty = identity.isPutty();
            decoder.setPutty(putty);
            inGnuScreen = identity.isGnuScreen();
            stylesPointer = identity.isXterm();
            setPointerLook(wantedLook);
            if (identity.isTmux()) setAbilities(abilities.with(Abilities.ERASE_CHARACTERS));
        } else if (reply instanceof Reply.Mode mode) {
            if (mode.number() == META_SENDS_ESCAPE && metaWasOn == null) metaWasOn = mode.isSet();
            if (mode.number() == SYNCHRONIZED_OUTPUT && (mode.isSet() || mode.isReset()))
                setAbilities(abilities.with(Abilities.SYNCHRONIZED_OUTPUT));
        } else if (reply instanceof Reply.CursorPosition position && position.column() == COLUMN_AFTER_REPEAT) {
            setAbilities(abilities.withRepeatLimit(position.row() == 2 ? 0x80 : Character.MAX_CODE_POINT));
        }
    }

    private void setAbilities(Abilities learned) {
        abilities = learned;
        transmitter.setAbilities(learned);
    }
}
