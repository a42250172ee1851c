package stipple.core.file.io;

import static stipple.core.file.system.FileQueries_Calls.fileEqualP;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.lisp.value.Values.NIL;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** Finds the buffer that visits a file under any of its names, without asking the file system about every buffer. */
final class FileVisitors {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileSystems files;

    /** Where a buffer's file name led when it was set, as each visit, save and revert does. */
    private static final class Place {
        private Object source = NIL;
        private String name = "";
        private String truename = "";
        private @Nullable FileStatus status;

        boolean mayBe(Place other) {
            return truename.equals(other.truename)
                    || (status != null && other.status != null && status.isSameFile(other.status));
        }
    }

    FileVisitors(Lisp lisp, Buffers buffers, FileNames names, FileSystems files) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
    }

    /** A buffer with this very name for the file comes first. The predicate is nil or a function of a buffer. */
    @Nullable
    Buffer find(String name, Object predicate) {
        Symbol variable = lisp.intern(Buffers.FILE_NAME);
        Place wanted = new Place();
        locate(wanted, name);
        Buffer underOtherName = null;
        for (Buffer buffer : buffers.all()) {
            if (!(lisp.variables().find(variable, buffer.locals()) instanceof LispString visited)) continue;
            Place place = buffer.attachment(Place.class, unused -> new Place());
            if (place.source != visited
                    && files.remotePrefix(visited.toString()).isEmpty()) locate(place, visited.toString());
            else if (place.source != visited) recall(place, visited.toString(), buffer);
            place.source = visited;
            boolean same = place.name.equals(name);
            if (!same
                    && !(underOtherName == null
                            && place.mayBe(wanted)
                            && files.isAtHand(place.name)
                            && fileEqualP(lisp, place.name, name))) continue;
            if (predicate != NIL && lisp.funcall(predicate, buffer) == NIL) continue;
            if (same) return buffer;
            underOtherName = buffer;
        }
        return underOtherName;
    }

    /** Asking about each remote buffer's file would cost a round trip, so its hard links go unnoticed. */
    private static void recall(Place place, String name, Buffer buffer) {
        place.name = name;
        place.status = null;
        place.truename = buffer.value(VisitedFiles.TRUENAME) instanceof LispString known ? known.toString() : name;
    }

    private void locate(Place place, String name) {
        place.name = name;
        place.truename = name;
        if (!files.isAtHand(name)) return;
        place.status = files.find(names.expand(name));
        try {
            place.truename = fileTruename(lisp, name);
        } catch (LispError cycleOfLinks) {
            if (!cycleOfLinks.is(lisp, "error")) throw cycleOfLinks;
            place.truename = name;
        }
    }
}
