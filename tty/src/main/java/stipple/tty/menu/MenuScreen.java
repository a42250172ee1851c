package stipple.tty.menu;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stipple.core.display.Faces;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.TerminalLink;
import stipple.core.terminal.Terminal;
import stipple.core.window.Windows;

/** Lays open menus over the terminal's frame. */
final class MenuScreen {
    private final TerminalLink link;
    private final Faces faces;
    private final Windows windows;

    MenuScreen(TerminalLink link, Faces faces, Windows windows) {
        this.link = link;
        this.faces = faces;
        this.windows = windows;
    }

    @Nullable
    Terminal terminal() {
        return link.terminal();
    }

    Restore show(UnaryOperator<FrameMatrix> painter) {
        return link.showPopup(painter);
    }

    /** Gives the pane its place without showing it. */
    void layOut(MenuPane pane) {
        Terminal terminal = link.terminal();
        if (terminal != null) pane.paint(new FrameMatrix(terminal.columns(), terminal.rows()), faces);
    }

    /** The frame with the panes on it, and with the menu bar highlighted from one column up to another. */
    FrameMatrix paint(FrameMatrix plain, List<MenuPane> panes, int titleStart, int titleEnd) {
        FrameMatrix frame = plain.copy();
        int end = windows.menuBarRows() > 0 ? Math.min(frame.columns(), titleEnd) : 0;
        StringBuilder title = new StringBuilder();
        for (int column = titleStart; column < end; column++) {
            if (plain.charAt(0, column) == FrameMatrix.WIDE_TAIL) continue;
            title.appendCodePoint(plain.charAt(0, column))
                    .append(Objects.requireNonNullElse(plain.marksAt(0, column), ""));
        }
        Labels.paint(frame, 0, titleStart, end, title.toString(), faces.styleOf(MenuCommands.SELECTED_FACE));
        for (MenuPane pane : panes) pane.paint(frame, faces);
        return frame;
    }
}
