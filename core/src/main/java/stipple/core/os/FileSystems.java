package stipple.core.os;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;

/** Every file, wherever its name says that it is: with a Lisp handler, or with a back end. For the editor's thread only. */
public final class FileSystems extends Dispatcher {
    /**
     * The functions that stand in for the file primitives, as (REGEXP . HANDLER). For a file whose name matches, HANDLER
     * is called with the primitive's symbol and its arguments. See `find-file-name-handler'.
     */
    @Defvar
    public static final String HANDLERS = "file-name-handler-alist";

    private final Lisp lisp;
    private final BackEnds backEnds;
    private final Lazy<HandledFiles> handled;

    FileSystems(Lisp lisp, BackEnds backEnds, Lazy<HandledFiles> handled) {
        this.lisp = lisp;
        this.backEnds = backEnds;
        this.handled = handled;
    }

    /** Whether the name is that of a file on this machine, which a local program could open. */
    public boolean isLocal(String name) {
        return route(name) == backEnds.local().files();
    }

    /**
     * The name for one that a file or a program in the directory gave. An absolute one stays on the directory's machine,
     * however it is spelt, so that text cannot make the editor connect anywhere.
     */
    public String nameWithin(String name, String directory) {
        if (!name.startsWith("/")) return name;
        String prefix = remotePrefix(directory);
        if (!prefix.isEmpty() && name.startsWith(prefix)) return name;
        return (prefix.isEmpty() && !backEnds.remotePrefix(name).isEmpty() ? Names.QUOTE : prefix) + name;
    }

    @Override
    public FileStamp write(SafeWrite how, Contents contents) throws IOException {
        FileSystem files = handlerOf(how.target());
        return files != null ? files.write(how, contents) : super.write(how, contents);
    }

    /** A handler makes its files' backups itself, wherever they go. */
    @Override
    public void backUp(SafeWrite how) throws IOException {
        FileSystem files = handlerOf(how.target());
        if (files != null) files.backUp(how);
        else super.backUp(how);
    }

    @Override
    protected FileSystem route(String name) {
        FileSystem files = handlerOf(name);
        return files != null ? files : backEnds.route(name);
    }

    private @Nullable FileSystem handlerOf(String name) {
        return lisp.isTrue(HANDLERS) ? handled.get().of(name) : null;
    }
}
