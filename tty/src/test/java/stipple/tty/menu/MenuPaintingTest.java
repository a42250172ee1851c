package stipple.tty.menu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static stipple.core.lisp.value.Values.NIL;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.testkit.TestEditor;
import stipple.core.ui.menu.MenuItem;

class MenuPaintingTest {
    private final Faces faces = new TestEditor().lisp.service(Faces.class);

    @Test
    void labelsKeepWideCombiningControlAndPrivateCharacters() {
        MenuPane pane = pane("題", "日本語", "q\u0323\u0307x", "a\tb\033", "\uE000\uF8FF😀");
        assertEquals(
                List.of(
                        "┌─題─────────┐",
                        "│ 日本語   k │",
                        "│ q\u0323\u0307x       k │",
                        "│ a^Ib^[   k │",
                        "│ \uE000\uF8FF😀     k │",
                        "└────────────┘"),
                painted(pane, 20, 6));
    }

    @Test
    void aWideCharacterThatDoesNotFitLeavesTheBorderWhole() {
        assertEquals("│ 日本 │", painted(pane("", "日本語"), 8, 3).get(1));
    }

    @Test
    void aLongMenuScrollsToItsSelection() {
        MenuPane pane = pane("", IntStream.range(0, 9).mapToObj(n -> "項" + n).toArray(String[]::new));
        pane.selectEnd(1);
        List<String> rows = painted(pane, 20, 5);
        assertEquals(List.of("│ 項6   k ▲│", "│ 項8   k ▼│"), List.of(rows.get(1), rows.get(3)));
    }

    private static MenuPane pane(String title, String... labels) {
        return new MenuPane(
                title,
                Arrays.stream(labels)
                        .map(label ->
                                new MenuItem(NIL, MenuItem.Kind.ACTION, label, NIL, true, "k", MenuItem.Mark.NONE))
                        .toList(),
                0,
                0);
    }

    private List<String> painted(MenuPane pane, int columns, int rows) {
        FrameMatrix frame = new FrameMatrix(columns, rows);
        pane.paint(frame, faces);
        return IntStream.range(0, rows).mapToObj(frame::rowText).toList();
    }
}
