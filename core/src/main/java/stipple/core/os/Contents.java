package stipple.core.os;

import java.io.IOException;
import java.io.OutputStream;

/** What goes into a file. */
@FunctionalInterface
public interface Contents {
    void writeTo(OutputStream out) throws IOException;
}
