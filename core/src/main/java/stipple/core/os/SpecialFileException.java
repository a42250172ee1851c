package stipple.core.os;

import java.nio.file.FileSystemException;

/** A directory, device, pipe or socket is where an ordinary file is needed. */
public final class SpecialFileException extends FileSystemException {
    private static final long serialVersionUID = 1;

    private final char type;

    public SpecialFileException(FileStatus status) {
        super(null, null, status.kind());
        type = status.type();
    }

    /** As {@link FileStatus#type} has it. */
    public char type() {
        return type;
    }
}
