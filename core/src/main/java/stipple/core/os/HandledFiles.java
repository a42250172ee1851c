package stipple.core.os;

import org.jspecify.annotations.Nullable;

/** The files whose names have a handler written in Lisp. */
public interface HandledFiles {
    /** The file system that asks the name's handler, or null if it has none. */
    @Nullable
    FileSystem of(String name);
}
