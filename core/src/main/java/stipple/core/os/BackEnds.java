package stipple.core.os;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the back end for a file's name. As a file system it knows nothing of Lisp's file name handlers, and so is
 * for the primitives that have asked those already. Everything else uses {@link FileSystems}.
 */
public final class BackEnds extends Dispatcher {
    private final List<Registration> registered = new ArrayList<>();
    private BackEnd local;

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

    public BackEnds(BackEnd local) {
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
    }

    /** This machine's, which may be used on any thread. */
    public BackEnd local() {
        return local;
    }

    public BackEnd of(String name) {
        if (registered.isEmpty() || name.startsWith(Names.QUOTE)) return local;
        for (Registration registration : registered) {
            BackEnd found = registration.claim(name);
            if (found != null) return found;
        }
        return local;
    }

    public boolean isLocal(String name) {
        return of(name) == local;
    }

    @Override
    protected FileSystem route(String name) {
        return of(name).files();
    }
}
