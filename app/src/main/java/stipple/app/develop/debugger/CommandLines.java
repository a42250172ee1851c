package stipple.app.develop.debugger;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.builtin.WordQuoting_Calls.splitStringShellCommand;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Takes apart the line that starts a debugger. */
final class CommandLines {
    private static final Set<String> WITH_VALUE =
            Set.of("-m", "-c", "-x", "-ex", "-iex", "-d", "-cd", "-p", "-W", "-X");

    private CommandLines() {}

    static List<String> words(Lisp lisp, String line) {
        List<String> words = new ArrayList<>();
        for (String word : splitStringShellCommand(lisp, line))
            words.add(word.startsWith("~/") ? fileLocalName(lisp, home(lisp, word)) : word);
        if (words.isEmpty()) throw LispError.userError("No debugger to run");
        return words;
    }

    private static String home(Lisp lisp, String name) {
        Object machine = fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        return expandFileName(lisp, (machine == NIL ? "" : toText(machine)) + name);
    }

    /** The name of the program to be debugged, or else the debugger's. */
    static String target(List<String> words) {
        for (int i = 1; i < words.size(); i++)
            if (!words.get(i).startsWith("-") && !WITH_VALUE.contains(words.get(i - 1)))
                return FileNames.fileNameNondirectory(words.get(i));
        return FileNames.fileNameNondirectory(words.get(0));
    }
}
