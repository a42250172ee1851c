package stipple.core.lisp.runtime;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;

/** What an editor is given by the process that it runs in. */
public record Host(
        InputStream in,
        OutputStream out,
        OutputStream err,
        Map<String, String> environment,
        String directory,
        boolean batch) {}
