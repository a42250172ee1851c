package stipple.core.lisp;

import static stipple.core.lisp.Values.NIL;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import stipple.core.declare.Defvar;
import stipple.core.text.CharSource;

/** Loads Lisp libraries: from the directories of load-path, or else the bundled ones. */
public final class Loader {
    /** The directories in which `load' and `require' look for libraries. */
    @Defvar
    static final String LOAD_PATH = "load-path";
    /** The file being loaded, or nil. */
    @Defvar
    static final String LOAD_FILE_NAME = "load-file-name";
    /** Non-nil while a file is being loaded. */
    @Defvar
    static final String LOAD_IN_PROGRESS = "load-in-progress";

    private final Lisp lisp;
    private final Set<String> bundledLoaded = new HashSet<>();

    Loader(Lisp lisp) {
        this.lisp = lisp;
    }

    void autoload(String library) {
        loadBundled(library);
    }

    /** Loads a bundled library once. Returns whether there is one of this name. */
    public boolean loadBundled(String library) {
        if (bundledLoaded.contains(library)) return true;
        String source = Declarations.resource("stipple/lisp/" + library + ".el");
        if (source == null) return false;
        bundledLoaded.add(library);
        evalAll(LispString.of(source), true);
        return true;
    }

    /** Evaluates every form of the source. */
    public Object evalAll(CharSource source, boolean lexical) {
        LispReader reader = new LispReader(lisp, source, 0, source.size());
        Scope scope = Scope.top(lexical).with(List.of());
        Object result = NIL;
        while (reader.skipToForm()) result = lisp.evaluator().eval(reader.read(), scope, new Object[] {NIL});
        return result;
    }
}
