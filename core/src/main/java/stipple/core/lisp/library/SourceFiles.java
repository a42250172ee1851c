package stipple.core.lisp.library;

import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;

/** The port through which the loader finds and reads files. */
public interface SourceFiles {
    /** The name, made absolute in the directory; nil stands for the current one. */
    String absolute(String name, Object directory);

    /** Whether the file exists and is no directory. */
    boolean isLoadable(String file);

    /** The file's text, decoded as visiting it would. */
    LispString read(String file);

    /** Has the file's name handler load it, and returns its answer; null if there is none. */
    @Nullable
    Object loadByHandler(String file, boolean noerror, boolean nomessage);
}
