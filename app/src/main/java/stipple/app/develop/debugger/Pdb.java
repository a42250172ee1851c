package stipple.app.develop.debugger;

import static stipple.app.develop.debugger.PanelCommands_Calls.gdbRestoreWindows;
import static stipple.app.kit.shell.ShellCommands_Calls.readShellCommand;

import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;

/** Starts Python's debugger. */
@Feature("gud")
final class Pdb {
    /** How `pdb' offers to run Python's debugger. */
    @Defvar("\"python3 -m pdb\"")
    static final String COMMAND = "gud-pdb-command-name";

    /** The commands that pdb was started with. */
    @Defvar
    static final String HISTORY = "gud-pdb-history";

    /** Run when pdb has been started. */
    @Defvar
    static final String HOOK = "pdb-mode-hook";

    private final Lisp lisp;
    private final Gud gud;

    Pdb(Lisp lisp, Gud gud) {
        this.lisp = lisp;
        this.gud = gud;
    }

    List<Object> readCommand() {
        Object offered = lisp.textValue(COMMAND) + " ";
        if (lisp.value(Buffers.FILE_NAME) instanceof LispString file
                && file.toString().endsWith(".py"))
            offered += WordQuoting.shellQuoteArgument(FileNames.fileNameNondirectory(file.toString()));
        else if (lisp.value(HISTORY) instanceof Cons last) offered = last.car;
        return List.of(readShellCommand(lisp, "Run pdb (like this): ", offered, lisp.intern(HISTORY)));
    }

    /** Debug a Python program with pdb, started by COMMAND-LINE. See `gud-mode' for the keys, and `gdb-many-windows'. */
    @Command(reader = "readCommand")
    void pdb(String commandLine) {
        List<String> words = CommandLines.words(lisp, commandLine);
        String target = CommandLines.target(words);
        gud.start("*gud-" + target + "*", target, words, PdbDialogue::new);
        if (lisp.isTrue(PanelCommands.MANY_WINDOWS)) gdbRestoreWindows(lisp);
        lisp.runHook(HOOK);
    }
}
