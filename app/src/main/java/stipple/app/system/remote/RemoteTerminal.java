package stipple.app.system.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.os.DistantProcess;
import stipple.core.os.PseudoTerminal;

/** A terminal at the far end, which comes into being with the program that runs on it. */
final class RemoteTerminal implements PseudoTerminal {
    private final RemoteShell shell;
    private @Nullable RemoteProcess process;
    private String name = "";
    private int columns;
    private int rows;

    RemoteTerminal(RemoteShell shell) {
        this.shell = shell;
    }

    /** The arguments for stty. */
    String settings() {
        return "-echo -onlcr columns " + columns + " rows " + rows;
    }

    void attach(RemoteProcess started, String device) {
        process = started;
        name = device;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public InputStream output() {
        return Objects.requireNonNull(process).getInputStream();
    }

    @Override
    public OutputStream input() {
        return Objects.requireNonNull(process).getOutputStream();
    }

    @Override
    public void releaseChildSide() {
        // This machine never holds it.
    }

    @Override
    public void resize(int newColumns, int newRows) {
        columns = Math.max(0, newColumns);
        rows = Math.max(0, newRows);
        if (process != null) process.resize(columns, rows);
    }

    @Override
    public long foregroundGroup() {
        try {
            String group = process == null || !process.isAlive()
                    ? ""
                    : shell.text("foreground", process.number).strip();
            return group.matches("\\d{1,10}") ? Long.parseLong(group) : 0;
        } catch (IOException unknown) {
            return 0;
        }
    }

    @Override
    public void close() {
        if (process != null && process.isAlive()) process.signal("HUP", DistantProcess.Reach.GROUP);
    }
}
