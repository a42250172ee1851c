package stipple.app.braille.ans;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;
import stipple.tty.escape.ControlSequence;
import stipple.tty.escape.EscapeListener;
import stipple.tty.escape.EscapeParser;
import stipple.tty.escape.GraphicRendition;

/** Divides the text of an .ans file into characters with their looks, and the sequences that select no look. */
final class AnsReader implements EscapeListener {
    /** The most blanks that one move of the cursor to the right stands for. */
    private static final int LONGEST_SKIP = 255;

    private static final int MOST_EXTRAS = 16;

    interface Sink {
        void character(int c, Look look);

        /** A sequence, whole or broken, that stands before the next character. */
        default void unknown(Rope sequence) {}
    }

    private final Sink sink;
    private final GraphicRendition rendition = new GraphicRendition();
    private final Set<String> extras = new LinkedHashSet<>();
    private Look look = Look.PLAIN;
    private boolean understood;

    private AnsReader(Sink sink) {
        this.sink = sink;
    }

    static void read(Rope text, Sink sink) {
        AnsReader reader = new AnsReader(sink);
        RopeReader characters = text.reader();
        EscapeParser parser = new EscapeParser(reader);
        for (long at = 0; at < characters.size(); ) {
            if (characters.charAt(at) != '\033') {
                sink.character(characters.charAt(at++), reader.look);
                continue;
            }
            long start = at;
            reader.understood = false;
            parser.reset();
            do parser.accept(characters.charAt(at++));
            while (parser.isInSequence() && at < characters.size() && continuesSequence(characters, start, at));
            if (!reader.understood) sink.unknown(text.slice(start, at));
        }
    }

    /** No sequence goes on past its line, and only a control string holds more than printable ASCII. */
    private static boolean continuesSequence(RopeReader text, long start, long at) {
        int c = text.charAt(at);
        if (c >= ' ' && c <= '~') return true;
        if (c == '\n' || at == start + 1 || "P]X^_".indexOf(text.charAt(start + 1)) < 0) return false;
        return c != '\033' || (at + 1 < text.size() && text.charAt(at + 1) == '\\');
    }

    /** The parser is given nothing but sequences. */
    @Override
    public void print(int c) {}

    @Override
    public void sequence(ControlSequence sequence) {
        understood = sequence.is('m') || sequence.is('C');
        if (sequence.is('C')) {
            // Art programs skip blank cells in this way.
            int count = Math.max(1, Math.min(LONGEST_SKIP, sequence.parameter(0, 1)));
            for (int i = 0; i < count; i++) sink.character(' ', Look.PLAIN);
        } else if (sequence.is('m')) {
            rendition.apply(sequence);
            noteExtras(sequence);
            look = new Look(rendition.style(), String.join("", extras));
        }
    }

    private void noteExtras(ControlSequence sequence) {
        if (sequence.count() == 0) extras.clear();
        for (int index = 0; index < sequence.count(); ) {
            int code = sequence.parameter(index, 0);
            int end = index + 1;
            if ((code == 38 || code == 48 || code == 58) && sequence.partCount(index) == 1) {
                int model = sequence.parameter(index + 1, 0);
                end = Math.min(sequence.count(), index + (model == 2 ? 5 : model == 5 ? 3 : 2));
            }
            switch (code) {
                case 0 -> extras.clear();
                case 25 -> extras.removeAll(List.of(";5", ";6"));
                case 28 -> extras.remove(";8");
                case 55 -> extras.remove(";53");
                default -> {
                    if (!isShown(code)) addExtra(spelling(sequence, index, end));
                }
            }
            index = end;
        }
    }

    /** The latest comes last, so that writing them in order leaves a terminal in the same state. */
    private void addExtra(String parameters) {
        extras.remove(parameters);
        if (extras.size() == MOST_EXTRAS) extras.remove(extras.iterator().next());
        extras.add(parameters);
    }

    private static boolean isShown(int code) {
        return switch (code) {
            case 1, 2, 3, 4, 7, 9, 21, 22, 23, 24, 27, 29 -> true;
            default -> (code >= 30 && code <= 49) || (code >= 90 && code <= 107);
        };
    }

    private static String spelling(ControlSequence sequence, int from, int to) {
        StringBuilder text = new StringBuilder();
        for (int index = from; index < to; index++)
            for (int part = 0; part < sequence.partCount(index); part++)
                text.append(part == 0 ? ';' : ':').append(sequence.part(index, part, 0));
        return text.toString();
    }
}
