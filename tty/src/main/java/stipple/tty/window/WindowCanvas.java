package stipple.tty.window;

import com.googlecode.lanterna.SGR;
import com.googlecode.lanterna.TerminalSize;
import com.googlecode.lanterna.TextColor;
import com.googlecode.lanterna.terminal.swing.AWTTerminalFontConfiguration;
import com.googlecode.lanterna.terminal.swing.SwingTerminal;
import com.googlecode.lanterna.terminal.swing.SwingTerminalFontConfiguration;
import com.googlecode.lanterna.terminal.swing.TerminalEmulatorColorConfiguration;
import com.googlecode.lanterna.terminal.swing.TerminalEmulatorDeviceConfiguration;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.event.KeyListener;
import java.awt.event.MouseListener;
import java.awt.im.InputMethodRequests;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;

/** Lanterna's Swing terminal, showing the editor's newest frame. Any thread may hand it one; the rest is Swing's thread's. */
@SuppressWarnings("serial")
final class WindowCanvas extends SwingTerminal {
    private final Dimension cell;
    private final OwnGlyphs glyphs;
    private volatile @Nullable FrameMatrix newest;

    /** What Lanterna's cells hold. */
    private @Nullable FrameMatrix written;

    WindowCanvas(Font font) {
        super(
                TerminalEmulatorDeviceConfiguration.getDefault()
                        .withLineBufferScrollbackSize(0)
                        .withCursorBlinking(false),
                new SwingTerminalFontConfiguration(true, AWTTerminalFontConfiguration.BoldMode.EVERYTHING, font),
                TerminalEmulatorColorConfiguration.getDefault());
        cell = new Dimension(
                getFontConfiguration().getFontWidth(), getFontConfiguration().getFontHeight());
        glyphs = new OwnGlyphs(font);
        for (KeyListener lanternas : getKeyListeners()) removeKeyListener(lanternas);
        for (MouseListener lanternas : getMouseListeners()) removeMouseListener(lanternas);
        setFocusTraversalKeysEnabled(false);
        setCursorVisible(false);
    }

    Dimension cell() {
        return cell;
    }

    /** It is a cell larger than what is seen of it, since Lanterna scrolls when its last cell is written. */
    void fit(int columns, int rows) {
        setSize((columns + 1) * cell.width, (rows + 1) * cell.height);
    }

    void display(FrameMatrix frame) {
        newest = frame;
        repaint();
    }

    /** Without these, what an input method composes arrives as typed keys. */
    @Override
    public @Nullable InputMethodRequests getInputMethodRequests() {
        return null;
    }

    @Override
    protected synchronized void paintComponent(Graphics graphics) {
        FrameMatrix frame = newest;
        int columns = getWidth() / cell.width;
        int rows = getHeight() / cell.height;
        if (!getTerminalSize().equals(new TerminalSize(columns, rows))) {
            // Lanterna learns its size by painting.
            super.paintComponent(graphics.create());
            written = null;
        }
        if (frame != null && frame != written)
            write(frame, Math.min(frame.columns(), columns - 1), Math.min(frame.rows(), rows - 1));
        super.paintComponent(graphics.create());
        if (frame != null) paintOwnGlyphs((Graphics2D) graphics, frame);
    }

    private void write(FrameMatrix frame, int columns, int rows) {
        FrameMatrix old = written;
        if (old == null || old.columns() != frame.columns() || old.rows() != frame.rows()) {
            old = null;
            resetColorAndSGR();
            clearScreen();
        }
        for (int row = 0; row < rows; row++) {
            if (old != null && row != old.cursorRow() && row != frame.cursorRow() && frame.isSameRow(row, old, row))
                continue;
            setCursorPosition(0, row);
            for (int column = 0; column < columns; column++) writeCell(frame, row, column);
        }
        written = frame;
        flush();
    }

    private void writeCell(FrameMatrix frame, int row, int column) {
        CellLook look = lookAt(frame, row, column);
        resetColorAndSGR();
        setForegroundColor(rgb(look.ink()));
        setBackgroundColor(rgb(look.paper()));
        if (look.has(Style.BOLD)) enableSGR(SGR.BOLD);
        if (look.has(Style.ITALIC)) enableSGR(SGR.ITALIC);
        if (look.has(Style.UNDERLINE)) enableSGR(SGR.UNDERLINE);
        if (look.has(Style.STRIKE_THROUGH)) enableSGR(SGR.CROSSED_OUT);
        putCharacter(glyphs.covers(frame, row, column) ? ' ' : (char) frame.charAt(row, column));
    }

    private void paintOwnGlyphs(Graphics2D graphics, FrameMatrix frame) {
        for (int row = 0; row < frame.rows(); row++) {
            for (int column = 0; column < frame.columns(); column++) {
                if (!glyphs.covers(frame, row, column)) continue;
                Rectangle box = new Rectangle(
                        column * cell.width,
                        row * cell.height,
                        OwnGlyphs.widthAt(frame, row, column) * cell.width,
                        cell.height);
                glyphs.paint(graphics, box, frame, row, column, lookAt(frame, row, column));
            }
        }
    }

    private static CellLook lookAt(FrameMatrix frame, int row, int column) {
        int start = frame.charAt(row, column) == FrameMatrix.WIDE_TAIL ? column - 1 : column;
        return CellLook.of(frame.styleAt(row, column), row == frame.cursorRow() && start == frame.cursorColumn());
    }

    private static TextColor rgb(Color color) {
        return new TextColor.RGB(color.getRed(), color.getGreen(), color.getBlue());
    }
}
