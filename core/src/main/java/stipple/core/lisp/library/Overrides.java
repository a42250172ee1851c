package stipple.core.lisp.library;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.declare.Declaration;
import stipple.core.declare.Declaration.Kind;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** What happens when users' code defines a name that is built in, and when that definition is taken back. */
final class Overrides {
    private final Lisp lisp;
    private final BuiltInLibraries builtIn;
    private final Lazy<Loader> loader;
    private final Map<String, Set<Symbol>> functionsByOwner = new HashMap<>();
    private final Set<Symbol> variables = new HashSet<>();

    Overrides(Lisp lisp, BuiltInLibraries builtIn, Lazy<Loader> loader) {
        this.lisp = lisp;
        this.builtIn = builtIn;
        this.loader = loader;
    }

    void noteFunction(Symbol name) {
        Declaration declared = builtIn.declarationOf(name.name(), "defun");
        if (declared != null)
            functionsByOwner
                    .computeIfAbsent(declared.owner(), unused -> new HashSet<>())
                    .add(name);
    }

    /** Until the result is closed, the bundled file may load: the functions that users have defined then come back. */
    Restore keepFunctionsOf(String library) {
        Map<Symbol, Object> definitions = new HashMap<>();
        for (Symbol name : functionsByOwner.getOrDefault(library, Set.of())) definitions.put(name, name.function());
        return () -> definitions.forEach(Symbol::setFunction);
    }

    /**
     * A package that is named after a built-in library, or after one of its functions as python-mode.el is, defines that
     * library's variables afresh. So the variable is made void, unless it has been set.
     */
    void beforeVariable(Symbol name, String packageName) {
        Declaration declared = builtIn.declarationOf(name.name(), "defvar");
        if (declared == null || declared.library().isEmpty() || declared.kind() == Kind.LIBRARY_VARIABLE) return;
        Declaration namesake = builtIn.declarationOf(packageName, "defun");
        boolean isReplaced = declared.library().equals(packageName)
                || (namesake != null && declared.library().equals(namesake.library()));
        if (!isReplaced || !lisp.declarations().hasFirstValue(name)) return;
        name.pendingValue = null;
        name.value = null;
        variables.add(name);
    }

    /** Return t if NAME is built in as the TYPE `defun' or `defvar'. */
    @Defun("internal--built-in-p")
    boolean isBuiltIn(Symbol name, Symbol type) {
        return builtIn.declarationOf(name.name(), type.name()) != null;
    }

    /** Return the variables that have a default value by now. Those still to be computed are left so. */
    @Defun("internal--variables-in-use")
    List<Symbol> variablesInUse() {
        return lisp.obarray().all().stream()
                .filter(symbol -> symbol.value != null)
                .toList();
    }

    /** Take away the default value of VARIABLE, which `makunbound' cannot if setting it makes it local. */
    @Defun("internal--make-default-void")
    static void makeDefaultVoid(Symbol variable) {
        if (!variable.constant) variable.value = null;
    }

    /** If NAME is built in as the TYPE `defun' or `defvar', undo what users' code defined it as, and return t. */
    @Defun("internal--restore-built-in")
    boolean restore(Symbol name, Symbol type) {
        Declaration declared = builtIn.declarationOf(name.name(), type.name());
        if (declared == null) return false;
        if (declared.kind().isFunction()) {
            functionsByOwner
                    .computeIfAbsent(declared.owner(), unused -> new HashSet<>())
                    .remove(name);
            if (declared.kind() == Kind.LIBRARY_FUNCTION) loader.get().allowReload(declared.owner());
            lisp.declarations().install(name, declared);
        } else if (variables.remove(name)) {
            lisp.declarations().install(name, declared);
        }
        return true;
    }
}
