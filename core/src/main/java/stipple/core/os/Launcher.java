package stipple.core.os;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.EditorExit;

/** The port to programs. */
public interface Launcher {
    Process start(Launch launch) throws IOException;

    /** The program's name as the directory's machine would find it along its own PATH, or null. */
    @Nullable
    String find(String program, String directory) throws IOException;

    /** The directories in which another machine looks for programs. */
    default List<String> searchPath() throws IOException {
        return List.of();
    }

    /** A terminal for {@link Launch#terminal}. Null where there is none to be had; pipes then have to do. */
    default @Nullable PseudoTerminal openTerminal() {
        return null;
    }

    /** Runs one of the system's small utilities, without input or output, and says whether it succeeded. */
    default boolean succeeds(List<String> command) throws IOException {
        try {
            return start(new Launch(command, "/")
                                    .input(Launch.NOWHERE)
                                    .output(Launch.NOWHERE)
                                    .errors(Launch.NOWHERE))
                            .waitFor()
                    == 0;
        } catch (InterruptedException e) {
            throw new EditorExit(1);
        }
    }
}
