package stipple.core.declare.processor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.declare.Declaration;
import stipple.core.declare.Declaration.Kind;
import stipple.core.declare.processor.LispForm.Shape;

/** Finds what the top-level forms of a bundled Lisp library define and provide, so that using any of it loads it. */
final class LibraryScanner {
    /** A line by which a library says that it counts as loaded from the start. */
    private static final String PRELOADED = ";;;###preloaded";

    private final String library;
    private final List<Declaration> found = new ArrayList<>();
    private final Set<String> variables = new LinkedHashSet<>();
    private final Set<String> features = new LinkedHashSet<>();
    private final Map<String, List<String>> errorConditions = new HashMap<>();
    private final Structures structures = new Structures();

    private LibraryScanner(String library) {
        this.library = library;
    }

    /** The path is the file's among the bundled ones. */
    static List<Declaration> scan(String path, String source) {
        LibraryScanner scanner =
                new LibraryScanner(path.substring(path.lastIndexOf('/') + 1, path.length() - ".el".length()));
        scanner.add(Declaration.libraryKey(scanner.library), Kind.LIBRARY_FILE, path);
        FormReader.readAll(source).forEach(scanner::note);
        for (String feature : scanner.features) scanner.add(Declaration.libraryKey(feature), Kind.PROVIDED_IN_LISP);
        if (source.lines().anyMatch(PRELOADED::equals))
            scanner.add(Declaration.entriesOf(Declaration.PRELOADED), Kind.ENTRY, scanner.library, scanner.library);
        return scanner.found;
    }

    private void note(LispForm form) {
        if (form.shape() != Shape.LIST) return;
        String name = form.item(1).name();
        switch (form.name()) {
            case "progn", "eval-and-compile", "eval-when-compile" ->
                form.itemsFrom(1).forEach(this::note);
            case "defun", "defsubst", "cl-defun", "cl-defsubst", "cl-defgeneric", "define-inline", "iter-defun" -> {
                if (form.item(1).shape() == Shape.ATOM) function(name, typeOfBody(form.itemsFrom(3)));
            }
            case "defmacro", "cl-defmacro" -> function(name, "macro");
            case "define-skeleton", "define-generic-mode" -> function(name, "command");
            case "cl-defstruct" -> structures.functionsOf(form).forEach(each -> function(each, "function"));
            case "defvar", "defconst", "defcustom" -> {
                if (form.items().size() > 2) variable(name, false);
            }
            case "defvar-keymap" -> variable(name, false);
            case "defvar-local" -> variable(name, true);
            case "define-minor-mode" -> minorMode(name, !isGlobal(form), hasKeyword(form, ":variable"));
            case "define-globalized-minor-mode" -> {
                minorMode(name, false, false);
                for (String ending : List.of("-enable-in-buffer", "-check-buffers", "-cmhh"))
                    function(name + ending, "function");
            }
            case "defclass" -> {
                for (String ending : List.of("", "-p", "-child-p")) function(name + ending, "function");
            }
            case "define-ibuffer-filter" -> function("ibuffer-filter-by-" + name, "command");
            case "define-derived-mode" -> majorMode(name, form);
            case "defface" -> face(name, form.item(2), form.item(3));
            default -> {
                if (form.item(1).isQuotedSymbol())
                    noteCall(form, form.item(1).item(0).name());
            }
        }
    }

    /** The definers that are functions, and so take a quoted name. */
    private void noteCall(LispForm form, String name) {
        switch (form.name()) {
            case "defalias", "define-obsolete-function-alias" -> alias(name, form);
            case "defvaralias", "define-obsolete-variable-alias" -> {
                LispForm target = form.item(2);
                if (variables.add(name))
                    add(
                            name,
                            Kind.LIBRARY_VARIABLE,
                            target.isQuotedSymbol() ? target.item(0).name() : "",
                            "");
            }
            case "define-error" -> error(name, form.item(2), form.item(3));
            case "provide" -> features.add(name);
            default -> {}
        }
    }

    private static String typeOfBody(List<LispForm> body) {
        return body.stream().anyMatch(each -> each.isCall("interactive")) ? "command" : "function";
    }

    /** A plain alias needs no loading, and so is a command or a macro just when its target is. */
    private void alias(String name, LispForm form) {
        LispForm definition = form.item(2);
        if (definition.isQuotedSymbol())
            add(name, Kind.ALIAS, definition.item(0).name());
        else if (definition.isCall("cons") && definition.item(1).text().equals("'macro")) function(name, "macro");
        else function(name, typeOfBody(definition.items()));
    }

    private void minorMode(String name, boolean local, boolean keepsStateElsewhere) {
        function(name, "command");
        if (!keepsStateElsewhere) variable(name, local);
        variable(name + "-hook", false);
    }

    private void majorMode(String name, LispForm form) {
        function(name, "command");
        variable(name + "-hook", false);
        variable(name + "-map", false);
        if (!hasKeyword(form, ":syntax-table")) variable(name + "-syntax-table", false);
        if (!hasKeyword(form, ":abbrev-table")) variable(name + "-abbrev-table", false);
        if (!form.item(2).isNil() && !form.item(2).text().equals("fundamental-mode"))
            add(name, Kind.PROPERTIES, "derived-mode-parent " + form.item(2).text());
    }

    private static boolean hasKeyword(LispForm form, String keyword) {
        return form.items().stream().anyMatch(each -> each.text().equals(keyword));
    }

    private static boolean isGlobal(LispForm form) {
        for (int i = 0; i < form.items().size(); i++)
            if (form.item(i).text().equals(":global")) return !form.item(i + 1).isNil();
        return false;
    }

    private void face(String name, LispForm specification, LispForm documentation) {
        if (specification.shape() != Shape.QUOTED || documentation.shape() != Shape.STRING)
            throw new IllegalArgumentException("the face " + name + " needs a quoted specification and a string");
        add(
                name,
                Kind.PROPERTIES,
                "face-defface-spec " + specification.item(0).text() + " face-documentation " + documentation.text());
        add(Declaration.entriesOf(Declaration.FACES), Kind.ENTRY, name, name);
    }

    /** What lies between a parent from elsewhere and `error' is added when the library loads. */
    private void error(String name, LispForm message, LispForm parents) {
        Set<String> conditions = new LinkedHashSet<>(List.of(name));
        for (LispForm parent :
                parents.isQuotedSymbol() ? parents.items() : parents.item(0).items())
            conditions.addAll(errorConditions.getOrDefault(parent.name(), List.of(parent.name())));
        conditions.add("error");
        errorConditions.put(name, List.copyOf(conditions));
        String text = message.shape() == Shape.STRING ? " error-message " + message.text() : "";
        add(name, Kind.PROPERTIES, "error-conditions (" + String.join(" ", conditions) + ")" + text);
    }

    private void function(String name, String type) {
        add(name, Kind.LIBRARY_FUNCTION, type);
    }

    /** A mode's variables may have been defined before it. */
    private void variable(String name, boolean local) {
        if (variables.add(name)) add(name, Kind.LIBRARY_VARIABLE, "", local ? "local" : "");
    }

    private void add(String name, Kind kind, String... details) {
        found.add(new Declaration(name, kind, library, -1, library, List.of(details)));
    }
}
