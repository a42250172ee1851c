package stipple.tty.input;

/** Reads the answers to queries. */
final class Replies {
    private static final String BACKGROUND = "]11;rgb";

    private Replies() {}

    static Reply ofCsi(ControlSequence sequence, int last) {
        boolean isPrivate = sequence.leader() == '?';
        if (last == 'c' && isPrivate) return new Reply.Attributes();
        if (last == 'c' && sequence.leader() == '>') return new Reply.Identity(sequence.get(0), sequence.get(1));
        if (last == 'y' && isPrivate) return new Reply.Mode(sequence.get(0), sequence.get(1));
        if (last == 'R') return new Reply.CursorPosition(sequence.get(0), sequence.get(1));
        if (last == 't' && sequence.get(0) == 6 && sequence.get(1) > 0 && sequence.get(2) > 0)
            return new Reply.CellSize(sequence.get(2), sequence.get(1));
        if (last == 't' && sequence.get(0) == 4 && sequence.get(1) > 0 && sequence.get(2) > 0)
            return new Reply.TextArea(sequence.get(2), sequence.get(1));
        return new Reply.Other();
    }

    /** Reads a control string, given from the byte after ESC up to its terminator. */
    static Reply ofString(String text) {
        if (!text.startsWith(BACKGROUND)) return new Reply.Other();
        String[] channels = text.substring(text.indexOf(':') + 1).split("/", -1);
        if (channels.length < 3) return new Reply.Other();
        try {
            double brightness = 0.30 * level(channels[0]) + 0.59 * level(channels[1]) + 0.11 * level(channels[2]);
            return new Reply.Background(brightness < 0.5);
        } catch (NumberFormatException malformed) {
            return new Reply.Other();
        }
    }

    private static double level(String hexDigits) {
        return Integer.parseInt(hexDigits, 16) / (Math.pow(16, hexDigits.length()) - 1);
    }
}
