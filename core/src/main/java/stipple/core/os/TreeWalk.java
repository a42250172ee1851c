package stipple.core.os;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.runtime.Lisp;

/** Walks a tree of directories, depth first and in the order of names. It heeds C-g, and ends on loops of links. */
public final class TreeWalk {
    private final Lisp lisp;
    private final FileSystems files;

    /** What a walk tells. Each name is the top's with more parts after it. The top itself is not told. */
    @FunctionalInterface
    public interface Visitor {
        /** Anything but a directory or a link to one. */
        void file(String name, FileStatus status);

        /** Whether to go into a directory. If it is a link to one, the status is the link's own. */
        default boolean enter(String name, FileStatus status) {
            return !status.isLink();
        }

        /** Follows each {@link #enter}, and all that was found inside. */
        default void leave(String name) {}

        /** A directory could not be listed. Returning passes over it. */
        default void unreadable(String name, IOException failure) {
            throw FileErrors.of("Opening directory", failure, name);
        }
    }

    TreeWalk(Lisp lisp, FileSystems files) {
        this.lisp = lisp;
        this.files = files;
    }

    /** The top is an absolute name. */
    public void walk(String top, Visitor visitor) {
        descend(top, null, new HashSet<>(), visitor);
    }

    /** The ordinary files of a tree, without the files and directories that are to be skipped. Links are not followed. */
    public List<String> filesUnder(String top, Predicate<String> skipped) {
        List<String> found = new ArrayList<>();
        walk(top, new Visitor() {
            @Override
            public void file(String name, FileStatus status) {
                if (status.isRegular() && !skipped.test(name)) found.add(name);
            }

            @Override
            public boolean enter(String name, FileStatus status) {
                return !status.isLink() && !skipped.test(name);
            }
        });
        return found;
    }

    /** {@code above} has the true names of the directories that the walk is in. */
    private void descend(String directory, @Nullable String knownTrueName, Set<String> above, Visitor visitor) {
        String trueName;
        List<DirectoryEntry> entries;
        try {
            trueName = knownTrueName != null ? knownTrueName : files.trueName(directory);
            if (above.contains(trueName)) return;
            entries = new ArrayList<>(files.list(directory, lisp::pollQuit));
        } catch (IOException failure) {
            visitor.unreadable(directory, failure);
            return;
        }
        entries.sort(Comparator.comparing(DirectoryEntry::name));
        above.add(trueName);
        for (DirectoryEntry entry : entries) {
            lisp.pollQuit();
            String name = Names.child(directory, entry.name());
            FileStatus status = entry.status();
            if (status.isDirectory() || (status.isLink() && files.isDirectory(name))) {
                if (visitor.enter(name, status))
                    descend(name, status.isLink() ? null : Names.child(trueName, entry.name()), above, visitor);
                visitor.leave(name);
            } else {
                visitor.file(name, status);
            }
        }
        above.remove(trueName);
    }
}
