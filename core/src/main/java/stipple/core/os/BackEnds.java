package stipple.core.os;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.Codings;

/**
 * Chooses the back end for a file's name. As a file system it knows nothing of Lisp's file name handlers, and so is
 * for the primitives that have asked those already. Everything else uses {@link FileSystems}. It is for the editor's thread.
 */
public final class BackEnds extends Dispatcher {
    /** The coding system of this machine's file names. Nil means UTF-8. */
    @Defvar
    static final String NAME_CODING = "file-name-coding-system";

    private final Lisp lisp;
    private final Symbol nameCoding;
    private final List<Registration> registered = new ArrayList<>();
    private final Lazy<RemoteHosts> remoteHosts;
    private BackEnd local;
    private @Nullable Object spelledIn = NIL;

    private static final class Registration {
        private final String clue;
        private final String regexp;
        private final Supplier<? extends BackEnd> maker;
        private @Nullable Pattern pattern;
        private @Nullable BackEnd made;

        Registration(String clue, String regexp, Supplier<? extends BackEnd> maker) {
            this.clue = clue;
            this.regexp = regexp;
            this.maker = maker;
        }

        @Nullable
        BackEnd claim(String name) {
            if (!name.contains(clue)) return null;
            if (pattern == null) pattern = Pattern.compile(regexp, Pattern.DOTALL);
            if (!pattern.matcher(name).lookingAt()) return null;
            if (made == null) made = maker.get();
            return made;
        }
    }

    BackEnds(Lisp lisp, BackEnd local, Lazy<RemoteHosts> remoteHosts) {
        this.remoteHosts = remoteHosts;
        this.lisp = lisp;
        nameCoding = lisp.intern(NAME_CODING);
        this.local = local;
    }

    /**
     * Gives a back end the names whose start matches a Java regexp; the last one registered is asked first. Nothing is
     * compiled until a name contains the clue, and nothing is made until one matches.
     */
    public void register(String clue, String regexp, Supplier<? extends BackEnd> maker) {
        registered.add(0, new Registration(clue, regexp, maker));
    }

    /** Puts another back end, such as one that confines, in the place of this machine's. */
    public void replaceLocal(BackEnd replacement) {
        local = replacement;
        spelledIn = null;
    }

    /** This machine's, which may be used on any thread. */
    public BackEnd local() {
        return local;
    }

    public BackEnd of(String name) {
        followNameCoding();
        if (name.startsWith(Names.QUOTE)) return local;
        for (Registration registration : registered) {
            BackEnd found = registration.claim(name);
            if (found != null) return found;
        }
        int colon = name.indexOf(':');
        boolean mayBeRemote = colon > 0 && name.lastIndexOf('/', colon) == 0 && remoteHosts.isAvailable();
        BackEnd remote = mayBeRemote ? remoteHosts.get().backEndOf(name) : null;
        return remote != null ? remote : local;
    }

    /** The methods and hosts that complete a name in the root directory. One letter is too little to mean one. */
    public List<String> remoteCompletions(String start) {
        return start.length() > 1 && remoteHosts.isAvailable()
                ? remoteHosts.get().completions(start)
                : List.of();
    }

    public boolean isLocal(String name) {
        return of(name) == local;
    }

    @Override
    protected FileSystem route(String name) {
        return of(name).files();
    }

    private void followNameCoding() {
        Object wanted = lisp.variables().get(nameCoding);
        if (wanted == spelledIn) return;
        Coding coding = wanted == NIL ? Coding.UTF_8_UNIX : Codings.find(symbolName(wanted));
        spelledIn = wanted;
        // An unknown name must not put every file out of reach, unsaved work included.
        local.spellNamesIn(coding == null || coding.family() == Coding.Family.UNDECIDED ? Coding.UTF_8_UNIX : coding);
    }
}
