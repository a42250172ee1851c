package stipple.core.file.io;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Adapter;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.os.FileSystem;
import stipple.core.os.HandledFiles;

/** Gives the names that have a Lisp handler to {@link HandlerFiles}. */
@Adapter
final class HandledNames implements HandledFiles {
    private final FileNameHandlers handlers;
    private final Lazy<HandlerFiles> files;

    HandledNames(FileNameHandlers handlers, Lazy<HandlerFiles> files) {
        this.handlers = handlers;
        this.files = files;
    }

    @Override
    public @Nullable FileSystem of(String name) {
        return handlers.claims(name) ? files.get() : null;
    }
}
