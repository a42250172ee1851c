package stipple.tty.menu;

import com.googlecode.lanterna.TerminalSize;
import com.googlecode.lanterna.TextCharacter;
import com.googlecode.lanterna.TextColor;
import com.googlecode.lanterna.graphics.SimpleTheme;
import com.googlecode.lanterna.gui2.AbstractListBox;
import com.googlecode.lanterna.gui2.BasicWindow;
import com.googlecode.lanterna.gui2.Borders;
import com.googlecode.lanterna.gui2.MultiWindowTextGUI;
import com.googlecode.lanterna.gui2.TextGUIGraphics;
import com.googlecode.lanterna.gui2.Window.Hint;
import com.googlecode.lanterna.screen.TerminalScreen;
import com.googlecode.lanterna.terminal.virtual.DefaultVirtualTerminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.text.CharWidth;

/**
 * A Lanterna list box in a border, drawn on a virtual terminal and copied into a frame.
 *
 * <p>Lanterna's idea of character widths differs from the editor's, so it gets one stand-in character for each cell of
 * a label that is not ASCII. Likewise its colours only say which face a cell has.
 */
final class MenuWidget extends AbstractListBox<MenuItem, MenuWidget> {
    private static final char FIRST_STAND_IN = '\uE000';
    private static final char SECOND_HALF = '\uF8FF';
    private static final String[] FACES = {
        MenuCommands.ENABLED_FACE, MenuCommands.DISABLED_FACE, MenuCommands.SELECTED_FACE
    };
    private static final List<TextColor> FACE_COLORS =
            List.of(TextColor.ANSI.WHITE, TextColor.ANSI.BLUE, TextColor.ANSI.RED);
    private static final int ENABLED = 0;
    private static final int DISABLED = 1;
    private static final int SELECTED = 2;
    private static final int KEYS_GAP = 3;

    private final List<Integer> standIns = new ArrayList<>();
    private final DefaultVirtualTerminal terminal = new DefaultVirtualTerminal(new TerminalSize(1, 1));
    private final MultiWindowTextGUI gui;
    private boolean highlighted;

    MenuWidget(String title, List<MenuItem> items) {
        for (MenuItem item : items) addItem(item);
        setListItemRenderer(new ItemRenderer());
        try {
            gui = new MultiWindowTextGUI(new TerminalScreen(terminal));
            gui.getScreen().startScreen();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        gui.setTheme(new SimpleTheme(FACE_COLORS.get(ENABLED), TextColor.ANSI.DEFAULT));
        BasicWindow window = new BasicWindow();
        window.setHints(List.of(Hint.FULL_SCREEN, Hint.NO_DECORATIONS));
        window.setComponent(withBorder(Borders.singleLine(cells(title))));
        gui.addWindow(window);
    }

    /** The columns that the item needs, with a space on either side. */
    int widthOf(MenuItem item) {
        String right = rightText(item);
        return leftText(item).length() + (right.isEmpty() ? 0 : KEYS_GAP + right.length()) + 1;
    }

    /** Highlights the item and scrolls to it; -1 highlights none. */
    void highlight(int index) {
        highlighted = index >= 0;
        if (highlighted) setSelectedIndex(index);
    }

    /** The index of the first item in view. */
    int firstShown() {
        return -scrollOffset.getRow();
    }

    void paint(FrameMatrix frame, MenuPane.Bounds bounds, Faces faces) {
        TerminalSize size = new TerminalSize(bounds.width(), bounds.height());
        if (!size.equals(terminal.getTerminalSize())) terminal.setTerminalSize(size);
        try {
            gui.updateScreen();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        long[] styles = Arrays.stream(FACES).mapToLong(faces::styleOf).toArray();
        for (int row = 0; row < bounds.height(); row++) {
            for (int column = 0; column < bounds.width(); column++) {
                TextCharacter cell = gui.getScreen().getBackCharacter(column, row);
                int shown = cell.getCharacterString().charAt(0);
                if (shown == SECOND_HALF) continue;
                int c = shown >= FIRST_STAND_IN ? standIns.get(shown - FIRST_STAND_IN) : shown;
                boolean wide = column + 1 < bounds.width()
                        && gui.getScreen().getBackCharacter(column + 1, row).is(SECOND_HALF);
                long style = styles[Math.max(ENABLED, FACE_COLORS.indexOf(cell.getForegroundColor()))];
                frame.put(
                        bounds.top() + row,
                        bounds.left() + column,
                        wide || CharWidth.of(c) == 1 ? c : ' ',
                        wide ? 2 : 1,
                        style);
            }
        }
    }

    private String leftText(MenuItem item) {
        return " " + item.mark().text + cells(item.label());
    }

    private String rightText(MenuItem item) {
        return item.kind() == MenuItem.Kind.SUBMENU ? ">" : cells(item.keys());
    }

    private String cells(String text) {
        StringBuilder cells = new StringBuilder();
        for (int c : java.text.Normalizer.normalize(text, java.text.Normalizer.Form.NFC)
                .codePoints()
                .toArray()) {
            boolean unprintable = Character.isISOControl(c) || Character.getType(c) == Character.SURROGATE;
            if (unprintable || FIRST_STAND_IN + standIns.size() >= SECOND_HALF) {
                cells.append('?');
            } else if (c < 0x7F) {
                cells.append((char) c);
            } else if (CharWidth.of(c) > 0) {
                if (!standIns.contains(c)) standIns.add(c);
                cells.append((char) (FIRST_STAND_IN + standIns.indexOf(c)));
                if (CharWidth.of(c) == 2) cells.append(SECOND_HALF);
            }
        }
        return cells.toString();
    }

    private final class ItemRenderer extends ListItemRenderer<MenuItem, MenuWidget> {
        @Override
        public String getLabel(MenuWidget list, int index, MenuItem item) {
            return leftText(item);
        }

        @Override
        public void drawItem(
                TextGUIGraphics graphics,
                MenuWidget list,
                int index,
                MenuItem item,
                boolean selected,
                boolean focused) {
            if (item.kind() == MenuItem.Kind.RULE) {
                graphics.setForegroundColor(FACE_COLORS.get(ENABLED)).fill('─');
                return;
            }
            graphics.setForegroundColor(
                    FACE_COLORS.get(selected && highlighted ? SELECTED : item.enabled() ? ENABLED : DISABLED));
            graphics.fill(' ').putString(0, 0, leftText(item));
            int columns = graphics.getSize().getColumns();
            if (widthOf(item) <= columns + 1)
                graphics.putString(columns - rightText(item).length() - 1, 0, rightText(item));
        }
    }
}
