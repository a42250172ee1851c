package stipple.app.system.eshell.run;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;

/** What one Eshell buffer remembers between commands. */
public final class ShellState {
    public final List<Job> background = new ArrayList<>();
    /** The folders that were left, latest first. */
    public final List<String> earlierFolders = new ArrayList<>();
    /** What pushd has put aside, top first. */
    public final List<String> folderStack = new ArrayList<>();
    /** Where /dev/eshell leads. */
    public Sink screen = text -> {};

    Object lastArguments = NIL;

    public static ShellState of(Buffer buffer) {
        return buffer.attachment(ShellState.class, unused -> new ShellState());
    }
}
