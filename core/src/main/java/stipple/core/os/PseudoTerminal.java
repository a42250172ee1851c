package stipple.core.os;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A pseudo-terminal, on which a child runs as it would on a real one. It neither echoes nor adds carriage returns. */
public interface PseudoTerminal extends Closeable {
    /** Opens pseudo-terminals. That takes native code, so another module supplies it, through ServiceLoader. */
    interface Provider {
        PseudoTerminal open() throws IOException;
    }

    /** The device's file name. */
    String name();

    /** What the child writes. Reading fails or ends once no process has the terminal open. */
    InputStream output();

    /** What the child reads. */
    OutputStream input();

    /** The child's side, for its standard input. The JDK cannot use one descriptor twice, so output goes by name. */
    default ProcessBuilder.Redirect childSide() {
        return ProcessBuilder.Redirect.PIPE;
    }

    /** Gives up this process's own hold on the child's side, once the child has it. */
    void releaseChildSide() throws IOException;

    void resize(int columns, int rows);

    /** The process group that has the terminal now, or 0 if that is not known. */
    long foregroundGroup();
}
