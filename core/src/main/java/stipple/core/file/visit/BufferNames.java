package stipple.core.file.visit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;

/** Names buffers after their files. Files of one name are told apart by their directories, as in "Makefile<src>". */
@Feature("uniquify")
@Provides(preloaded = true)
public final class BufferNames {
    /** Non-nil tells buffers of one name apart by their directories, and nil by numbers. */
    @Defvar("post-forward-angle-brackets")
    static final String STYLE = "uniquify-buffer-name-style";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Map<Buffer, Named> named = new HashMap<>();
    private final Map<String, List<Buffer>> visitors = new HashMap<>();
    private final Map<String, Namesakes> byPlainName = new HashMap<>();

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
        visitors.computeIfAbsent(file, unused -> new ArrayList<>()).add(buffer);
        Namesakes namesakes = byPlainName.computeIfAbsent(plainName(file), unused -> new Namesakes());
        renameAll(namesakes, namesakes.add(file));
    }

    private void forget(Buffer buffer) {
        Named gone = named.get(buffer);
        Namesakes namesakes = gone == null ? null : byPlainName.get(plainName(gone.file()));
        if (gone == null || namesakes == null) return;
        String plain = plainName(gone.file());
        Set<String> affected = drop(buffer, gone.file(), namesakes);
        // The buffer may hold the plain name, which another is about to take.
        if (!namesakes.isEmpty() && buffer.name().equals(plain)) buffers.rename(buffer, buffers.unusedName(plain));
        renameAll(namesakes, affected);
        if (namesakes.isEmpty()) byPlainName.remove(plain);
    }

    /** Returns the files whose buffers may need other names now. */
    private Set<String> drop(Buffer buffer, String file, Namesakes namesakes) {
        named.remove(buffer);
        List<Buffer> others = Objects.requireNonNull(visitors.get(file));
        others.remove(buffer);
        if (!others.isEmpty()) return Set.of(file);
        visitors.remove(file);
        return namesakes.remove(file);
    }

    private void renameAll(Namesakes namesakes, Set<String> files) {
        Set<String> affected = new LinkedHashSet<>(files);
        for (String file : files) {
            for (Buffer buffer : List.copyOf(visitors.getOrDefault(file, List.of())))
                if (isRenamed(buffer)) affected.addAll(drop(buffer, file, namesakes));
        }
        for (String file : affected) {
            String directories = lisp.isTrue(STYLE) ? namesakes.distinguishing(file) : "";
            String name = directories.isEmpty() ? plainName(file) : plainName(file) + "<" + directories + ">";
            for (Buffer buffer : visitors.getOrDefault(file, List.of())) rename(buffer, file, name);
        }
    }

    private void rename(Buffer buffer, String file, String name) {
        if (isRenamed(buffer)) return;
        if (!buffer.name().equals(name) && !(buffer.name().startsWith(name + "<") && buffers.find(name) != null))
            buffers.rename(buffer, buffers.unusedName(name));
        named.put(buffer, new Named(file, buffer.name()));
    }

    private boolean isRenamed(Buffer buffer) {
        return !buffer.name().equals(Objects.requireNonNull(named.get(buffer)).givenName());
    }
}
