package stipple.core.os;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;

/** A file that has just been made, and is open for writing. */
public interface NewFile extends Closeable {
    OutputStream out();

    /** Makes sure that the contents are on the disk, closes the file, and puts it in the target's place in one step. */
    void publishAs(String target) throws IOException;
}
