package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.NO_ARGUMENTS;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.declare.DeclarationIndex;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Gives symbols what the build declared for them, as late as possible. */
public final class Declarations {
    private final Lisp lisp;
    private final List<DeclarationIndex> indexes;
    private final Set<String> librariesInUse = new LinkedHashSet<>();
    private final Map<Symbol, Object> firstValues = new HashMap<>();
    private @Nullable Consumer<String> onFirstUse;

    /** A declaration's help: the arguments as Lisp writes them, and the text. */
    public record Help(String lambdaList, String text) {}

    Declarations(Lisp lisp, List<DeclarationIndex> indexes) {
        this.lisp = lisp;
        this.indexes = indexes;
    }

    public List<Declaration> named(String name) {
        List<Declaration> found = new ArrayList<>();
        int bucket = Declaration.bucketOf(name);
        for (DeclarationIndex index : indexes) Declaration.decode(index.bucket(bucket), name, found);
        return found;
    }

    /** What was declared for a keymap or an association list; each has a key and a symbol's name as its details. */
    public List<Declaration> entries(String collection) {
        return named(Declaration.entriesOf(collection));
    }

    public List<Declaration> all() {
        List<Declaration> found = new ArrayList<>();
        for (DeclarationIndex index : indexes)
            for (int bucket = 0; bucket < Declaration.BUCKETS; bucket++)
                Declaration.decode(index.bucket(bucket), null, found);
        return found;
    }

    /** The help for a "function", "variable" or "face" that is declared in Java. */
    public @Nullable Help help(String kind, String name) {
        for (Declaration declaration : named(name)) {
            String text = resource("stipple/declared/" + declaration.owner() + ".help");
            List<Declaration> found = new ArrayList<>();
            if (text != null) Declaration.decode(text, kind + " " + name, found);
            if (!found.isEmpty())
                return new Help(found.get(0).detail(0), found.get(0).detail(1));
        }
        return null;
    }

    /** The libraries of which a function that is declared in Java has been called, oldest first. */
    public Set<String> librariesInUse() {
        return Collections.unmodifiableSet(librariesInUse);
    }

    /** Has the action run, with the library's name, before the first call of any further library's function. */
    public void onFirstUse(Consumer<String> action) {
        onFirstUse = action;
    }

    /** Whether a library's variable is still as it was declared: not yet read, or read and not set to another value. */
    public boolean hasFirstValue(Symbol variable) {
        Object first = firstValues.get(variable);
        return variable.pendingValue != null || (first != null && first == variable.value);
    }

    /** A text file that the build bundled, or null. */
    public static @Nullable String resource(String path) {
        try (InputStream in = Declarations.class.getResourceAsStream("/" + path)) {
            return in == null ? null : new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw LispError.error("Cannot read the bundled file " + path + ": " + e.getMessage());
        }
    }

    void install(Symbol symbol) {
        for (Declaration declaration : named(symbol.name())) install(symbol, declaration);
    }

    /** Gives the symbol what one declaration says, in place of what it has. */
    public void install(Symbol symbol, Declaration declaration) {
        switch (declaration.kind()) {
            case FUNCTION, SPECIAL_FORM -> symbol.function = new Builtin(lisp, declaration);
            case MACRO -> symbol.function = new Cons(lisp.intern("macro"), new Builtin(lisp, declaration));
            case ALIAS -> symbol.function = lisp.intern(declaration.detail(0));
            case LIBRARY_FUNCTION -> symbol.function = autoloadOf(declaration);
            case PROPERTIES ->
                symbol.pendingProperties =
                        Objects.requireNonNullElse(symbol.pendingProperties, "") + " " + declaration.detail(0);
            case VARIABLE, KEYMAP, LIBRARY_VARIABLE -> {
                symbol.special = true;
                if (declaration.kind() == Declaration.Kind.LIBRARY_VARIABLE
                        && !declaration.detail(0).isEmpty()) symbol.alias = lisp.intern(declaration.detail(0));
                else symbol.pendingValue = declaration;
                if (declaration.isPrefix())
                    symbol.function = list(
                            lisp.intern("autoload"),
                            Declaration.fileOf(declaration.library()),
                            NIL,
                            NIL,
                            lisp.intern("keymap"));
                symbol.localIfSet = declaration.kind() != Declaration.Kind.KEYMAP
                        && !declaration.detail(1).isEmpty();
            }
            default -> {}
        }
    }

    /** Whether the name is that of a declared keymap which is also a prefix command. */
    boolean isPrefix(Symbol name) {
        for (Declaration declaration : named(name.name())) if (declaration.isPrefix()) return true;
        return false;
    }

    private Object autoloadOf(Declaration declaration) {
        String type = declaration.detail(0);
        return list(
                lisp.intern("autoload"),
                Declaration.fileOf(declaration.owner()),
                NIL,
                type.equals("command"),
                type.equals("macro") ? lisp.intern("macro") : NIL);
    }

    /** Computes a declared variable's first value. */
    void initialize(Symbol symbol, Declaration declaration) {
        symbol.pendingValue = null;
        if (declaration.kind() == Declaration.Kind.LIBRARY_VARIABLE) {
            lisp.libraries().loadBundled(declaration.owner());
        } else if (declaration.kind() == Declaration.Kind.KEYMAP) {
            symbol.value = lisp.service(KeymapSource.class)
                    .declaredKeymap(declaration.name(), declaration.detail(0), declaration.detail(2));
        } else {
            symbol.value = declaration.slot() >= 0
                    ? tableOf(declaration).call(declaration.slot(), NO_ARGUMENTS)
                    : literal(declaration.detail(0));
        }
        if (symbol.value != null && !declaration.library().isEmpty()) firstValues.put(symbol, symbol.value);
    }

    private Object literal(String text) {
        return text.equals("nil") ? NIL : text.equals("t") ? T : lisp.read(text);
    }

    /** The table through which a function is about to be called for the first time. */
    DispatchTable table(Declaration function) {
        String library = function.library();
        if (!library.isEmpty() && librariesInUse.add(library) && onFirstUse != null) onFirstUse.accept(library);
        return tableOf(function);
    }

    private DispatchTable tableOf(Declaration declaration) {
        return (DispatchTable) lisp.service(classNamed(declaration.owner() + "_Table"));
    }

    Class<?> classNamed(String name) {
        try {
            return Class.forName(name, true, topModule());
        } catch (ClassNotFoundException e) {
            throw LispError.error("The installation is incomplete: " + name + " is missing");
        }
    }

    /** The launcher puts core on the boot class path, from where the other modules cannot be seen. */
    private @Nullable ClassLoader topModule() {
        return indexes.get(indexes.size() - 1).getClass().getClassLoader();
    }
}
