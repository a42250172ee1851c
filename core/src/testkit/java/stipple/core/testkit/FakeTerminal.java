package stipple.core.testkit;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import stipple.core.display.FrameMatrix;
import stipple.core.lisp.runtime.Host;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.Editor;
import stipple.core.terminal.Terminal;

/** A terminal with no device, and an interactive editor to attach it to. A subclass says what each frame leads to. */
public abstract class FakeTerminal implements Terminal {
    public final Lisp lisp;
    protected final Editor editor;

    private final int columns;
    private final int rows;
    private final int colorCount;

    protected FakeTerminal(Path home, int columns, int rows, int colorCount) {
        this(newEditor(home), columns, rows, colorCount);
    }

    protected FakeTerminal(Editor editor, int columns, int rows, int colorCount) {
        this.editor = editor;
        lisp = editor.lisp();
        this.columns = columns;
        this.rows = rows;
        this.colorCount = colorCount;
    }

    public static Editor newEditor(Path home) {
        OutputStream nowhere = OutputStream.nullOutputStream();
        String directory = home.toString();
        return new Editor(
                new Host(InputStream.nullInputStream(), nowhere, nowhere, Map.of("HOME", directory), directory, false),
                TestEditor.indexes());
    }

    @Override
    public int columns() {
        return columns;
    }

    @Override
    public int rows() {
        return rows;
    }

    @Override
    public int colorCount() {
        return colorCount;
    }

    @Override
    public void showProgress(FrameMatrix frame) {}

    @Override
    public void invalidate() {}

    @Override
    public void beep() {}

    @Override
    public void setMouseEnabled(boolean enabled) {}

    @Override
    public void setClipboard(String text) {}

    @Override
    public void suspend() {}

    @Override
    public void close() {}
}
