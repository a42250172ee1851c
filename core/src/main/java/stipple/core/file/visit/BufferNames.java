package stipple.core.file.visit;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.Lisp;

/** Names buffers after their files. Files of one name are told apart by their directories, as in "Makefile<src>". */
public final class BufferNames {
    /** Non-nil tells buffers of one name apart by their directories, and nil by numbers. */
    @Defvar("post-forward-angle-brackets")
    static final String STYLE = "uniquify-buffer-name-style";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Map<Buffer, Named> named = new LinkedHashMap<>();

    /** A buffer whose name is no longer the given one has been renamed by the user, and is left alone. */
    private record Named(String file, String givenName) {}

    BufferNames(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
        buffers.onKill(this::forget);
    }

    /** A name that starts with a space would hide the buffer. */
    static String plainName(String file) {
        String name = FileNames.fileNameNondirectory(file);
        return name.isEmpty() ? file : name.startsWith(" ") ? "|" + name : name;
    }

    public void nameAfter(Buffer buffer, String file) {
        forget(buffer);
        named.put(buffer, new Named(file, buffer.name()));
        renameAll(plainName(file));
    }

    private void forget(Buffer buffer) {
        Named gone = named.remove(buffer);
        if (gone == null) return;
        if (named.values().stream().noneMatch(other -> plainName(other.file()).equals(plainName(gone.file())))) return;
        // The buffer may hold the plain name, which another is about to take.
        if (buffer.name().equals(plainName(gone.file()))) buffers.rename(buffer, buffers.unusedName(buffer.name()));
        renameAll(plainName(gone.file()));
    }

    private void renameAll(String plain) {
        Map<Buffer, String> files = new LinkedHashMap<>();
        for (Map.Entry<Buffer, Named> entry : named.entrySet()) {
            Named known = entry.getValue();
            if (plainName(known.file()).equals(plain) && entry.getKey().name().equals(known.givenName()))
                files.put(entry.getKey(), known.file());
        }
        for (Map.Entry<Buffer, String> entry : files.entrySet()) {
            Buffer buffer = entry.getKey();
            String directories = lisp.isTrue(STYLE) ? distinguishing(entry.getValue(), files.values()) : "";
            String name = directories.isEmpty() ? plain : plain + "<" + directories + ">";
            if (!buffer.name().equals(name) && !(buffer.name().startsWith(name + "<") && buffers.find(name) != null))
                buffers.rename(buffer, buffers.unusedName(name));
            named.put(buffer, new Named(entry.getValue(), buffer.name()));
        }
    }

    /** The fewest directories that no other file shares, less the last ones that all of them share. */
    private static String distinguishing(String file, Collection<String> all) {
        List<String> own = directoriesOf(file);
        int common = Integer.MAX_VALUE;
        int needed = 0;
        for (String other : all) {
            if (other.equals(file)) continue;
            List<String> theirs = directoriesOf(other);
            int shared = 0;
            while (shared < Math.min(own.size(), theirs.size())
                    && own.get(own.size() - 1 - shared).equals(theirs.get(theirs.size() - 1 - shared))) shared++;
            common = Math.min(common, shared);
            needed = Math.max(needed, Math.min(own.size(), shared + 1));
        }
        return needed == 0 ? "" : String.join("/", own.subList(own.size() - needed, own.size() - common));
    }

    private static List<String> directoriesOf(String file) {
        return Arrays.asList(FileNames.parentOf(file).split("/"));
    }
}
