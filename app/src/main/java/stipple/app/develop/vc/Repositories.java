package stipple.app.develop.vc;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.memq;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.io.VisitedFile;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileSystems;
import stipple.core.os.Names;

/** Finds the repository of a file by looking at directories, and so runs no program. */
@Feature("vc-hooks")
@Provides(preloaded = true)
final class Repositories {
    /** The version control systems to look for, of `Git' and `Hg'. Nil turns version control off. */
    @Defvar("(Git Hg)")
    static final String HANDLED = "vc-handled-backends";

    /** A regexp for directories in which no repository is looked for. */
    @Defvar("\"\\\\`/\\\\(?:net\\\\|afs\\\\|\\\\.\\\\.\\\\.\\\\)/\\\\'\"")
    static final String IGNORED_DIRECTORIES = "vc-ignore-dir-regexp";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final FileNames names;
    private final Lazy<Tracking> tracking;

    Repositories(Lisp lisp, Buffers buffers, FileSystems files, FileNames names, Lazy<Tracking> tracking) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.names = names;
        this.tracking = tracking;
    }

    /** The file by the very name given. Null if it is in no work tree, or is part of the repository's own store. */
    @Nullable
    Fileset named(String file) {
        if (!lisp.isTrue(HANDLED)) return null;
        String name = Names.unquoted(names.expand(file));
        if (!name.endsWith("/") && files.isDirectory(name) && files.linkTarget(name) == null) name += "/";
        for (String directory = above(name + " "); directory != null; directory = above(directory)) {
            if (directory.endsWith("/.git/") || directory.endsWith("/.hg/")) return null;
            // Asking for a name at the top of an automounted tree would look for a host of that name.
            if (isIgnored(directory)) return null;
            for (VcSystem system : VcSystem.values()) {
                if (memq(lisp.intern(system.lispName), lisp.value(HANDLED)) != NIL
                        && files.exists(directory + system.witness))
                    return new Repository(system, directory).only(name.substring(directory.length()));
            }
        }
        return null;
    }

    private boolean isIgnored(String directory) {
        return lisp.isTrue(IGNORED_DIRECTORIES)
                && stringMatchP(lisp, lisp.textValue(IGNORED_DIRECTORIES), directory) != null;
    }

    private @Nullable String above(String name) {
        int slash = name.lastIndexOf('/', name.length() - 2);
        return slash < files.remotePrefix(name).length() ? null : name.substring(0, slash + 1);
    }

    /** The file whose text the name leads to, through any symbolic links. */
    @Nullable
    Fileset find(String file) {
        Fileset given = named(file);
        try {
            String name = Names.withoutEndSlashes(Names.unquoted(names.expand(file)));
            String real = Names.withoutEndSlashes(files.trueName(name));
            if (real.equals(name) || !lisp.isTrue(HANDLED)) return given;
            Fileset target = named(real);
            boolean isSame = given != null
                    && target != null
                    && given.paths().equals(target.paths())
                    && files.status(given.repository().root())
                            .isSameFile(files.status(target.repository().root()));
            return target == null || isSame ? given : target;
        } catch (IOException looping) {
            return given;
        }
    }

    Fileset require(String file) {
        return present(find(file), file);
    }

    static Fileset present(@Nullable Fileset found, String file) {
        if (found == null) throw LispError.userError(file + " is not under version control");
        return found;
    }

    /** The file that a buffer visits, if it is in a work tree. */
    @Nullable
    Fileset visitedBy(Buffer buffer) {
        Buffer base = buffer.base();
        String name = VisitedFile.nameOf(base == null ? buffer : base);
        Fileset found = name == null ? null : find(name);
        return found == null || found.paths().isEmpty() ? null : found;
    }

    /** Find out the state of this buffer's file, and show it in the mode line and the margin. It does not wait for that. */
    @Command
    void vcRefreshState() {
        refresh(buffers.current());
    }

    /** Find out the state of every visited file. */
    @Defun("vc--refresh-all")
    void refreshAll() {
        for (Buffer buffer : buffers.all()) refresh(buffer);
    }

    private void refresh(Buffer buffer) {
        if (buffer.base() != null || VisitedFile.nameOf(buffer) == null) return;
        Fileset file = visitedBy(buffer);
        if (file != null || tracking.ifMade() != null) tracking.get().follow(buffer, file);
    }
}
