package stipple.core.file.io;

import java.io.IOException;
import java.io.InputStream;
import stipple.core.os.Contents;

/** A format that a file's bytes are wrapped in on disk: a compression, or encryption. */
public interface Envelope {
    int MAGIC_BYTES = 6;

    /** Whether a file that starts with these bytes, at most {@link #MAGIC_BYTES}, is in the format. */
    boolean recognises(byte[] start);

    /** What is inside. Closing it closes the source. */
    InputStream unwrap(InputStream source) throws IOException;

    /** Any question is asked now, before a file is touched. */
    Contents wrap(Contents plain);

    /** The most that data grow by in unwrapping; 0 if they must not be unwrapped a second time to be measured. */
    double greatestRatio();
}
