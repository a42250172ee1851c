package stipple.tty.menu;

import com.googlecode.lanterna.TerminalSize;
import com.googlecode.lanterna.TextColor;
import com.googlecode.lanterna.graphics.SimpleTheme;
import com.googlecode.lanterna.gui2.AbstractListBox;
import com.googlecode.lanterna.gui2.BasicWindow;
import com.googlecode.lanterna.gui2.Borders;
import com.googlecode.lanterna.gui2.MultiWindowTextGUI;
import com.googlecode.lanterna.gui2.Window.Hint;
import com.googlecode.lanterna.screen.TerminalScreen;
import com.googlecode.lanterna.terminal.virtual.DefaultVirtualTerminal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.ui.menu.MenuItem;

/**
 * Paints one menu. A Lanterna list box on a virtual terminal keeps the selection in view and draws the border and the
 * scroll bar. The text goes straight into the frame, since Lanterna's character widths are not the editor's.
 */
final class MenuWidget extends AbstractListBox<MenuItem, MenuWidget> {
    private static final int KEYS_GAP = 3;
    private static final int TITLE_INDENT = 2;

    private final String title;
    private final DefaultVirtualTerminal terminal = new DefaultVirtualTerminal(new TerminalSize(1, 1));
    private final MultiWindowTextGUI gui;
    private boolean highlighted;

    MenuWidget(String title, List<MenuItem> items) {
        this.title = title;
        for (MenuItem item : items) addItem(item);
        setListItemRenderer(new ListItemRenderer<>() {
            @Override
            public String getLabel(MenuWidget list, int index, MenuItem item) {
                return " ";
            }
        });
        try {
            gui = new MultiWindowTextGUI(new TerminalScreen(terminal));
            gui.getScreen().startScreen();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        gui.setTheme(new SimpleTheme(TextColor.ANSI.DEFAULT, TextColor.ANSI.DEFAULT));
        BasicWindow window = new BasicWindow();
        window.setHints(List.of(Hint.FULL_SCREEN, Hint.NO_DECORATIONS));
        window.setComponent(withBorder(Borders.singleLine()));
        gui.addWindow(window);
    }

    /** The columns that the item needs, with a space on either side. */
    static int widthOf(MenuItem item) {
        int right = Labels.width(rightText(item));
        return Labels.width(leftText(item)) + (right == 0 ? 0 : KEYS_GAP + right) + 1;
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
        long style = faces.styleOf(MenuCommands.ENABLED_FACE);
        paintBox(frame, bounds, style);
        int right = bounds.left() + bounds.width();
        Labels.paint(frame, bounds.top(), bounds.left() + TITLE_INDENT, right - TITLE_INDENT, title, style);
        int rows = bounds.height() - 2;
        int end = right - (getItemCount() > rows ? 2 : 1);
        for (int row = 0; row < rows && firstShown() + row < getItemCount(); row++) {
            int index = firstShown() + row;
            paintItem(
                    frame,
                    bounds.top() + 1 + row,
                    bounds.left() + 1,
                    end,
                    getItemAt(index),
                    faces.styleOf(faceOf(index)));
        }
    }

    private void paintBox(FrameMatrix frame, MenuPane.Bounds bounds, long style) {
        TerminalSize size = new TerminalSize(bounds.width(), bounds.height());
        if (!size.equals(terminal.getTerminalSize())) terminal.setTerminalSize(size);
        try {
            gui.updateScreen();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        for (int row = 0; row < bounds.height(); row++) {
            for (int column = 0; column < bounds.width(); column++) {
                int c = gui.getScreen()
                        .getBackCharacter(column, row)
                        .getCharacterString()
                        .charAt(0);
                frame.put(bounds.top() + row, bounds.left() + column, c, 1, style);
            }
        }
    }

    private String faceOf(int index) {
        MenuItem item = getItemAt(index);
        if (highlighted && index == getSelectedIndex()) return MenuCommands.SELECTED_FACE;
        return item.enabled() || item.kind() == MenuItem.Kind.RULE
                ? MenuCommands.ENABLED_FACE
                : MenuCommands.DISABLED_FACE;
    }

    private static void paintItem(FrameMatrix frame, int row, int start, int end, MenuItem item, long style) {
        boolean rule = item.kind() == MenuItem.Kind.RULE;
        frame.fill(row, start, end, rule ? '─' : ' ', style);
        if (rule) return;
        Labels.paint(frame, row, start, end, leftText(item), style);
        String keys = rightText(item);
        if (widthOf(item) <= end - start + 1) Labels.paint(frame, row, end - 1 - Labels.width(keys), end, keys, style);
    }

    private static String leftText(MenuItem item) {
        return " " + item.mark().text + item.label();
    }

    private static String rightText(MenuItem item) {
        return item.kind() == MenuItem.Kind.SUBMENU ? ">" : item.keys();
    }
}
