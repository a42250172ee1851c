package stipple.core.file.visit;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Names buffers after their files. Files of one name are told apart by their directories, as in "Makefile<src>". */
@Feature("uniquify")
@Provides(preloaded = true)
public final class BufferNames {
    /**
     * How buffers of one name are told apart by their directories: `forward' as in "src/a", `reverse' as in "a\src",
     * `post-forward' as in "a|src", or `post-forward-angle-brackets' as in "a<src>". Nil numbers them.
     */
    @Defvar("post-forward-angle-brackets")
    static final String STYLE = "uniquify-buffer-name-style";

    /** If non-nil, the text that stands for the separator in the styles `reverse' and `post-forward'. */
    @Defvar
    static final String SEPARATOR = "uniquify-separator";

    /** Non-nil leaves out of buffers' names the last directories that all the files of that name share. */
    @Defvar("t")
    static final String STRIP = "uniquify-strip-common-suffix";

    /** How many directories a buffer's name shows at least. */
    @Defvar("0")
    static final String LEAST = "uniquify-min-dir-content";

    /** Non-nil shortens the names of the other buffers again when one is killed. */
    @Defvar("t")
    static final String AFTER_KILL = "uniquify-after-kill-buffer-p";

    /** If non-nil, a regexp for the names that are numbered and not told apart by directories. */
    @Defvar
    static final String IGNORED = "uniquify-ignore-buffers-re";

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
        if (lisp.isTrue(AFTER_KILL)) {
            // The buffer may hold the plain name, which another is about to take.
            if (!namesakes.isEmpty() && buffer.name().equals(plain)) buffers.rename(buffer, buffers.unusedName(plain));
            renameAll(namesakes, affected);
        }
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
            String name = styled(plainName(file), directories(namesakes, file));
            for (Buffer buffer : visitors.getOrDefault(file, List.of())) rename(buffer, file, name);
        }
    }

    private List<String> directories(Namesakes namesakes, String file) {
        if (!lisp.isTrue(STYLE)
                || (lisp.value(IGNORED) instanceof LispString regexp
                        && stringMatchP(lisp, regexp.toString(), plainName(file)) != null)) return List.of();
        return namesakes.distinguishing(file, lisp.isTrue(STRIP), lisp.value(LEAST) instanceof Long least ? least : 0);
    }

    private String styled(String name, List<String> directories) {
        if (directories.isEmpty()) return name;
        String path = String.join("/", directories);
        String separator = lisp.value(SEPARATOR) instanceof LispString given ? given.toString() : null;
        if (isSymbol(lisp.value(STYLE), "forward")) return path + "/" + name;
        if (isSymbol(lisp.value(STYLE), "post-forward"))
            return name + Objects.requireNonNullElse(separator, "|") + path;
        if (!isSymbol(lisp.value(STYLE), "reverse")) return name + "<" + path + ">";
        List<String> parts = new ArrayList<>(directories);
        parts.add(name);
        Collections.reverse(parts);
        return String.join(Objects.requireNonNullElse(separator, "\\"), parts);
    }

    /** Name BUFFER as if it visited a file called BASE in DIRECTORY, so that it is told apart from its namesakes. */
    @Defun
    void uniquifyRationalizeFileBufferNames(String base, String directory, Buffer buffer) {
        if (!buffer.isLive() || base.isEmpty()) throw LispError.error("A live buffer and a name are needed");
        if (!base.contains("/")) nameAfter(buffer, FileNames.fileNameAsDirectory(directory) + base);
        else if (!buffer.name().equals(base)) buffers.rename(buffer, buffers.unusedName(base));
    }

    /** Return the buffer's name without the directories that tell it apart, or nil if it is not named after a file. */
    @Defun
    @Nullable
    String uniquifyBufferBaseName() {
        Named own = named.get(buffers.current());
        return own == null || isRenamed(buffers.current()) ? null : plainName(own.file());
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
