package stipple.tty.window;

import java.awt.AWTError;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Dimension;
import java.awt.Font;
import java.awt.HeadlessException;
import java.awt.Toolkit;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import javax.swing.JFrame;
import javax.swing.JPanel;
import javax.swing.SwingUtilities;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.terminal.PointerLook;
import stipple.core.terminal.Terminal;
import stipple.tty.device.TerminalUnavailable;
import stipple.tty.output.Abilities;

/** A window on the desktop, as a terminal. */
public final class WindowTerminal implements Terminal {
    private static final int FIRST_COLUMNS = 80;
    private static final int FIRST_ROWS = 36;
    private static final int FEWEST_COLUMNS = 10;
    private static final int FEWEST_ROWS = 4;

    private final EventQueue queue;
    private final JFrame frame = new JFrame("Stipple");
    private final JPanel pane = new JPanel(null);
    private final WindowCanvas canvas;
    private final WindowMouse mouse;
    private final WindowClipboard clipboard =
            new WindowClipboard(Toolkit.getDefaultToolkit().getSystemClipboard());
    private volatile InputEvent.Resize size;
    private @Nullable PointerLook pointer;

    private WindowTerminal(EventQueue queue, Font font, Runnable onClosing) {
        this.queue = queue;
        canvas = new WindowCanvas(font);
        Dimension cell = canvas.cell();
        Dimension screen = Toolkit.getDefaultToolkit().getScreenSize();
        size = cellsIn(
                Math.min(FIRST_COLUMNS * cell.width, screen.width),
                Math.min(FIRST_ROWS * cell.height, screen.height * 7 / 8));
        mouse = new WindowMouse(cell, this::post);
        canvas.addKeyListener(new WindowKeys(this::post));
        canvas.addMouseListener(mouse);
        canvas.addMouseMotionListener(mouse);
        canvas.addMouseWheelListener(mouse);
        canvas.fit(size.columns(), size.rows());
        pane.setBackground(Color.BLACK);
        pane.setPreferredSize(new Dimension(size.columns() * cell.width, size.rows() * cell.height));
        pane.add(canvas);
        frame.setContentPane(pane);
        frame.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
        frame.setLocationByPlatform(true);
        frame.pack();
        listen(onClosing);
        frame.setVisible(true);
    }

    /**
     * Opens the window.
     *
     * @param font as in "DejaVu Sans Mono-12", or null for the usual one
     * @param onClosing runs on another thread when the user asks to close the window, which stays open
     * @throws TerminalUnavailable if the display cannot be used, or the font
     */
    public static WindowTerminal open(EventQueue queue, @Nullable String font, Runnable onClosing)
            throws InterruptedException {
        FutureTask<WindowTerminal> opening =
                new FutureTask<>(() -> new WindowTerminal(queue, WindowFonts.find(font), onClosing));
        try {
            SwingUtilities.invokeLater(opening);
            return opening.get();
        } catch (ExecutionException failure) {
            throw explain(Objects.requireNonNull(failure.getCause()));
        } catch (AWTError | LinkageError | HeadlessException failure) {
            throw explain(failure);
        }
    }

    private static TerminalUnavailable explain(Throwable failure) {
        if (failure instanceof TerminalUnavailable clear) return clear;
        String cause = Objects.toString(failure.getMessage(), failure.toString())
                .strip()
                .replace('\n', ' ');
        if (failure instanceof UnsatisfiedLinkError || failure instanceof HeadlessException)
            cause = "this Java is a headless one, or lacks X's libraries (" + cause + ")";
        return new TerminalUnavailable("cannot open a window: " + cause);
    }

    private void listen(Runnable onClosing) {
        pane.addComponentListener(new ComponentAdapter() {
            @Override
            public void componentResized(ComponentEvent event) {
                InputEvent.Resize fitted = cellsIn(pane.getWidth(), pane.getHeight());
                if (fitted.equals(size)) return;
                size = fitted;
                canvas.fit(fitted.columns(), fitted.rows());
                post(fitted);
            }
        });
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                onClosing.run();
            }

            @Override
            public void windowActivated(WindowEvent event) {
                canvas.requestFocusInWindow();
                post(new InputEvent.Focus(true));
            }

            @Override
            public void windowDeactivated(WindowEvent event) {
                post(new InputEvent.Focus(false));
            }
        });
    }

    private InputEvent.Resize cellsIn(int width, int height) {
        return new InputEvent.Resize(
                Math.max(FEWEST_COLUMNS, width / canvas.cell().width),
                Math.max(FEWEST_ROWS, height / canvas.cell().height));
    }

    private void post(InputEvent event) {
        queue.postInput(this, event);
    }

    @Override
    public String name() {
        return "window";
    }

    @Override
    public int columns() {
        return size.columns();
    }

    @Override
    public int rows() {
        return size.rows();
    }

    @Override
    public int colorCount() {
        return Abilities.TRUE_COLOR;
    }

    @Override
    public void show(FrameMatrix next) {
        canvas.display(next);
    }

    @Override
    public void invalidate() {
        canvas.repaint();
    }

    @Override
    public void beep() {
        Toolkit.getDefaultToolkit().beep();
    }

    @Override
    public void setMouseEnabled(boolean enabled) {
        mouse.enabled = enabled;
    }

    @Override
    public Restore reportHovering() {
        mouse.hovers = true;
        return () -> mouse.hovers = false;
    }

    @Override
    public void setFinePointer(@Nullable PointerLook look) {
        if (Objects.equals(look, pointer)) return;
        pointer = look;
        mouse.tellsPixels = look != null;
        int shape = look == null || look.shape().isEmpty() ? Cursor.DEFAULT_CURSOR : Cursor.CROSSHAIR_CURSOR;
        SwingUtilities.invokeLater(() -> canvas.setCursor(Cursor.getPredefinedCursor(shape)));
    }

    @Override
    public void setClipboard(String text) {
        clipboard.put(text);
    }

    @Override
    public @Nullable String clipboardNews() {
        return clipboard.news();
    }

    @Override
    public void suspend() {
        SwingUtilities.invokeLater(() -> frame.setState(JFrame.ICONIFIED));
    }

    @Override
    public void close() {
        SwingUtilities.invokeLater(frame::dispose);
    }
}
