package stipple.core.declare.processor;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.declare.Declaration;
import stipple.core.declare.Declaration.Kind;

/** Finds the public definitions of a bundled Lisp library, so that using any of them loads it. */
final class LibraryScanner {
    private static final Pattern DEFINITION = Pattern.compile(
            "\\((?:cl-)?(defun|defsubst|defmacro|defalias|defgeneric|define-minor-mode|define-globalized-minor-mode|define-derived-mode|defvar|defvar-local|defconst|defcustom) '?([^\\s()]+)");

    private LibraryScanner() {}

    static List<Declaration> scan(Path root, Path file) throws IOException {
        String library = file.getFileName().toString().replaceFirst("\\.el$", "");
        List<Declaration> found = new ArrayList<>();
        found.add(new Declaration(
                Declaration.libraryKey(library),
                Kind.LIBRARY_FILE,
                library,
                -1,
                List.of(root.relativize(file).toString())));
        for (String form : Files.readString(file).split("\n(?=\\()")) {
            Matcher definition = DEFINITION.matcher(form);
            if (!definition.lookingAt()) continue;
            String name = definition.group(2);
            String definer = definition.group(1);
            if (definer.startsWith("defvar") || definer.startsWith("defc")) {
                found.add(new Declaration(name, Kind.LIBRARY_VARIABLE, library, -1, List.of()));
            } else {
                boolean command = definer.endsWith("-mode") || form.contains("\n  (interactive");
                String type = definer.equals("defmacro") ? "macro" : command ? "command" : "function";
                found.add(new Declaration(name, Kind.LIBRARY_FUNCTION, library, -1, List.of(type)));
            }
        }
        return found;
    }
}
