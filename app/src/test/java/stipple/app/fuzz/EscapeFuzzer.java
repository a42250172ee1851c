package stipple.app.fuzz;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import stipple.core.text.CharWidth;
import stipple.tty.escape.Emulation;
import stipple.tty.escape.StyledText;
import stipple.tty.escape.VirtualScreen;

/** A Jazzer target: whatever a program writes, its screen holds only text that fits, and replies hold only numbers. */
public final class EscapeFuzzer implements Emulation.Owner {
    private EscapeFuzzer() {}

    /** A NUL resizes the screen. */
    public static void fuzzerTestOneInput(byte[] input) {
        Emulation emulation = new Emulation(9, 4, new StyledText(), new EscapeFuzzer());
        VirtualScreen screen = emulation.screen();
        int[] chars = new String(input, StandardCharsets.UTF_8).codePoints().toArray();
        for (int i = 0; i < chars.length; i++) {
            if (chars[i] == 0) screen.resize(i % 11, i % 5);
            else emulation.accept(chars[i]);
        }
        StyledText text = new StyledText();
        screen.appendTo(text);
        String[] rows = text.toString().split("\n", -1);
        assertTrue(rows.length <= screen.rows() && screen.row() < screen.rows() && screen.column() < screen.columns());
        for (String row : rows)
            assertTrue(CharWidth.of(row) <= screen.columns() && row.chars().noneMatch(Character::isISOControl));
    }

    @Override
    public void reply(String text) {
        assertTrue(text.matches("\033\\[[?>]?[0-9;]+\\$?[cnRty]"));
    }

    @Override
    public void ring() {}

    @Override
    public void forgetHistory() {}
}
