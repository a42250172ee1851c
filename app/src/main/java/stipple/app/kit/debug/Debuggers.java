package stipple.app.kit.debug;

import java.util.List;

/** The port to GUD. */
public interface Debuggers {
    /** Runs, in `default-directory' and the buffer of that name, a command that starts gdb with -i=mi. */
    void startGdb(String bufferName, List<String> command);
}
