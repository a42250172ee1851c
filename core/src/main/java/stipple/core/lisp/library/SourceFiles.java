package stipple.core.lisp.library;

import stipple.core.lisp.value.LispString;

/** The port through which the loader finds and reads files. */
public interface SourceFiles {
    /** The name, made absolute in the directory; nil stands for the current one. */
    String absolute(String name, Object directory);

    /** Whether the file exists and is no directory. */
    boolean isLoadable(String file);

    /** The file's text, decoded as visiting it would. */
    LispString read(String file);
}
