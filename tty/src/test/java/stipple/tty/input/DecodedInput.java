package stipple.tty.input;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.KeyNotation;

/** A decoder, and what it has given out so far, as words. Mouse positions count from 1. */
final class DecodedInput {
    private final List<String> words = new ArrayList<>();
    private final InputDecoder decoder = new InputDecoder(event -> words.add(describe(event)), this::acceptReply);
    private Reply.@Nullable CellSize cell;

    InputDecoder decoder() {
        return decoder;
    }

    /** Mouse reports count pixels once the terminal confirms mode 1016. */
    void expectPixels(Reply.CellSize size) {
        cell = size;
    }

    void countPixels() {
        if (cell == null) return;
        CellGrid grid = new CellGrid(cell.width(), cell.height(), 1);
        decoder.setPointerUnits((x, y, cause) -> grid.spotAt(x, y));
    }

    /** Has the keypad show that it is in application mode. */
    void useApplicationKeypad() {
        feed("\033Op");
        words.clear();
    }

    /** Each character of the text is one byte. */
    DecodedInput feed(String text) {
        decoder.feed(text.getBytes(StandardCharsets.ISO_8859_1), 0, text.length());
        return this;
    }

    /** Lets so much time go by without input. */
    DecodedInput silence(int millis) {
        int left = millis;
        while (decoder.patienceMillis() > 0 && decoder.patienceMillis() <= left) {
            left -= decoder.patienceMillis();
            decoder.pause();
        }
        return this;
    }

    String words() {
        return String.join(" ", words);
    }

    static String modifiers(int bits) {
        return ((bits & InputEvent.CONTROL) != 0 ? "C" : "")
                + ((bits & InputEvent.META) != 0 ? "M" : "")
                + ((bits & InputEvent.SHIFT) != 0 ? "S" : "");
    }

    static String character(long code) {
        return KeyNotation.describe(List.of(code));
    }

    private void acceptReply(Reply reply) {
        words.add("reply");
        if (reply.equals(new Reply.Mode(1016, 1))) countPixels();
    }

    private String describe(InputEvent event) {
        if (event instanceof InputEvent.Char key) return character(key.code());
        if (event instanceof InputEvent.FunctionKey key)
            return modifiers(key.modifiers()).replaceAll("[CMS]", "$0-") + "<" + key.name() + ">";
        if (event instanceof InputEvent.Focus focus) return focus.gained() ? "focus-in" : "focus-out";
        if (event instanceof InputEvent.Paste paste)
            return "paste," + HexFormat.of().formatHex(paste.text().toString().getBytes(StandardCharsets.UTF_8));
        InputEvent.Mouse mouse = (InputEvent.Mouse) event;
        String word = mouse.action().name().toLowerCase(Locale.ROOT) + "," + mouse.button() + "," + (mouse.column() + 1)
                + "," + (mouse.row() + 1) + "," + modifiers(mouse.modifiers());
        if (cell == null || mouse.withinX() < 0) return word;
        return word + "," + (Math.round((mouse.column() + mouse.withinX()) * cell.width()) + 1) + ","
                + (Math.round((mouse.row() + mouse.withinY()) * cell.height()) + 1);
    }
}
