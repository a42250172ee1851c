package stipple.core.lisp.library;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.declare.Declaration.Kind;
import stipple.core.declare.Defun;
import stipple.core.lisp.runtime.Declarations;
import stipple.core.lisp.runtime.Lisp;

/** What the declarations say about the libraries that are built in, whether of Java, of bundled Lisp or of both. */
final class BuiltInLibraries {

    private final Declarations declarations;

    BuiltInLibraries(Lisp lisp) {
        declarations = lisp.declarations();
    }

    static boolean isBuiltInFile(String file) {
        return file.startsWith(Declaration.BUILT_IN_FOLDER);
    }

    /** The built-in library that a name given to `load' stands for, or null. One that provides nothing has only its whole name. */
    @Nullable
    String named(String file) {
        String name = Loader.withoutSuffix(file);
        if (!isBuiltInFile(name)) return isProvided(name) ? name : null;
        String library = name.substring(Declaration.BUILT_IN_FOLDER.length());
        return factsAbout(library).isEmpty() ? null : library;
    }

    boolean isProvided(String feature) {
        return fact(feature, Kind.PROVIDED_IN_JAVA) != null || fact(feature, Kind.PROVIDED_IN_LISP) != null;
    }

    /** Whether the library is used even if `load-path' has one of its name: the editor leans on those written in Lisp. */
    boolean comesFirst(String feature) {
        return isProvided(feature)
                && fact(feature, Kind.PROVIDED_IN_JAVA) == null
                && fact(feature, Kind.LIBRARY_FILE) != null;
    }

    /** The features that a use of the library provides: none if it is only a part of Emacs's. */
    List<String> featuresOf(String library) {
        Declaration provision = fact(library, Kind.PROVIDED_IN_JAVA);
        return provision != null ? provision.details() : isProvided(library) ? List.of(library) : List.of();
    }

    /** The bundled files that make up the library, by their own names. */
    List<String> lispOf(String library) {
        List<String> files = new ArrayList<>();
        for (Declaration fact : factsAbout(library))
            if (fact.kind() != Kind.PROVIDED_IN_JAVA && !files.contains(fact.owner())) files.add(fact.owner());
        return files;
    }

    /** Return the Lisp that is part of the built-in library FILE; it may be empty. */
    @Defun("internal--built-in-source")
    String wholeSource(String file) {
        String library = named(file);
        if (library == null) return "";
        StringJoiner text = new StringJoiner("\f\n");
        for (String part : lispOf(library)) text.add(Objects.requireNonNullElse(sourceOf(part), ""));
        return text.toString();
    }

    /** The text of a bundled file, or null if there is none of that name. */
    @Nullable
    String sourceOf(String library) {
        Declaration file = fact(library, Kind.LIBRARY_FILE);
        return file == null ? null : Declarations.resource("stipple/lisp/" + file.detail(0));
    }

    /** How the name is declared as a "defun", a "defvar" or a "defface"; or null. */
    @Nullable
    Declaration declarationOf(String name, String type) {
        boolean isFace = type.equals("defface");
        for (Declaration each : isFace ? declarations.entries(Declaration.FACES) : declarations.named(name))
            if (type.equals(typeOf(each)) && name.equals(definedBy(each))) return each;
        return null;
    }

    /** What the declaration defines, as `symbol-file' names the types; or null. */
    static @Nullable String typeOf(Declaration declaration) {
        if (declaration.kind().isFunction()) return "defun";
        if (declaration.kind().isVariable()) return "defvar";
        return declaration.name().equals(Declaration.entriesOf(Declaration.FACES)) ? "defface" : null;
    }

    static String definedBy(Declaration declaration) {
        return declaration.kind() == Kind.ENTRY ? declaration.detail(1) : declaration.name();
    }

    private @Nullable Declaration fact(String library, Kind kind) {
        for (Declaration fact : factsAbout(library)) if (fact.kind() == kind) return fact;
        return null;
    }

    private List<Declaration> factsAbout(String library) {
        return declarations.named(Declaration.libraryKey(library));
    }
}
