package stipple.app.system.eshell.builtin;

import static stipple.core.file.system.FileNames_Calls.expandFileName;

import java.util.ArrayList;
import java.util.List;
import stipple.app.system.eshell.run.Argument;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The letters of a built-in command's options, and its other words. */
record GivenOptions(String letters, List<String> operands) {
    static GivenOptions of(Lisp lisp, String command, String known, Object... arguments) {
        StringBuilder letters = new StringBuilder();
        List<String> operands = new ArrayList<>();
        boolean ended = false;
        for (String word : Argument.words(lisp, arguments)) {
            if (ended || !word.startsWith("-") || word.length() == 1) operands.add(word);
            else if (word.equals("--")) ended = true;
            else if (word.substring(1).chars().allMatch(c -> known.indexOf(c) >= 0))
                letters.append(word, 1, word.length());
            else throw LispError.error(command + ": unrecognized option " + word);
        }
        return new GivenOptions(letters.toString(), operands);
    }

    /** Whether any of these letters was given. */
    boolean has(String any) {
        return any.chars().anyMatch(c -> letters.indexOf(c) >= 0);
    }

    /** The absolute name, with no last slash. A tilde that the command line has not expanded is part of a name. */
    static String file(Lisp lisp, String word) {
        if (word.isEmpty()) throw LispError.error("A file name cannot be empty");
        return FileNames.directoryFileName(
                expandFileName(lisp, word.startsWith("~") && !word.startsWith("~/") ? "./" + word : word));
    }
}
