package stipple.core.lisp.library;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.value.Symbol;

/** One load of a file, with the features that it has provided so far. */
record Load(String file, List<Symbol> provided) {
    Load(String file) {
        this(file, new ArrayList<>());
    }

    boolean isBuiltIn() {
        return BuiltInLibraries.isBuiltInFile(file);
    }

    String library() {
        return Loader.withoutSuffix(file.substring(file.lastIndexOf('/') + 1));
    }
}
