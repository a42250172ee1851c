package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.builtin.TypePredicates_Calls.equal;

import java.util.List;
import stipple.core.lisp.runtime.Builtin;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** Knows when a built-in command leaves its work to the program of the same name. */
public final class Handover {
    /** The property that holds the letters of the options that a built-in command knows. */
    public static final String OPTIONS = "eshell-built-in-options";

    private static final long LARGEST_FILE = 256 * 1024;

    private final Lisp lisp;
    private final FileSystems files;

    Handover(Lisp lisp, FileSystems files) {
        this.lisp = lisp;
        this.files = files;
    }

    boolean isForProgram(Symbol function, List<String> words) {
        if (!(function.function() instanceof Builtin) || !(lisp.get(function, OPTIONS) instanceof LispString letters))
            return false;
        for (String word : words) {
            if (word.equals("--")) break;
            if (word.startsWith("-")
                    && !word.substring(1)
                            .chars()
                            .allMatch(c -> letters.toString().indexOf(c) >= 0)) return true;
        }
        return switch (function.name()) {
            case "eshell/cat" ->
                words.isEmpty() || words.contains("-") || words.stream().anyMatch(this::isForCat);
            case "eshell/env" -> !words.isEmpty();
            case "eshell/basename", "eshell/dirname" -> words.size() > 1;
            default -> false;
        };
    }

    /** A program must read what is large, endless or missing, if it can reach it. */
    private boolean isForCat(String word) {
        String file = expandFileName(lisp, word);
        if (!equal(lisp, fileRemoteP(lisp, file), fileRemoteP(lisp, expandFileName(lisp, ".")))) return false;
        FileStatus status = files.find(file);
        return status == null || !status.isRegular() || status.size() == 0 || status.size() > LARGEST_FILE;
    }
}
