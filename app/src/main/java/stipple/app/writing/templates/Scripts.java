package stipple.app.writing.templates;

import static stipple.core.file.visit.UnsavedBuffers_Calls.saveSomeBuffers;
import static stipple.core.lisp.builtin.WordQuoting_Calls.shellQuoteArgument;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.process.Programs_Calls.executableFind;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.compile.CompilationBuffers;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** The #! line of a script, and running the script. */
@Feature("executable")
final class Scripts {
    /** Non-nil makes `executable-set-magic' name the interpreter through /usr/bin/env. */
    @Defvar
    static final String THROUGH_ENV = "executable-prefix-env";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Lazy<CompilationBuffers> compilations;

    Scripts(Lisp lisp, Buffers buffers, Caret caret, Lazy<CompilationBuffers> compilations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.compilations = compilations;
    }

    /** Make the first line #! with INTERPRETER and ARGUMENT, and have saving make the file executable. Return the program. */
    @Command("*sName or file name of interpreter: \nsArgument: ")
    String executableSetMagic(
            String interpreter, @Opt @Nullable String argument, Object unusedNoQuery, Object unusedInsert) {
        if ((interpreter + argument).contains("\n")) throw LispError.userError("A #! line cannot hold a newline");
        Object found = interpreter.startsWith("/") ? interpreter : executableFind(lisp, interpreter);
        if (found == null && !lisp.isTrue(THROUGH_ENV))
            throw LispError.userError("Interpreter " + interpreter + " not found");
        String program = lisp.isTrue(THROUGH_ENV) && !interpreter.startsWith("/")
                ? "/usr/bin/env " + interpreter
                : String.valueOf(found);
        String line = "#!" + program + (argument == null || argument.isEmpty() ? "" : " " + argument);
        try (Restore narrowing = buffers.saveRestriction()) {
            Buffer buffer = caret.buffer();
            buffer.widen();
            if (buffer.text(1, buffer.clamp(3)).equals("#!")) buffer.replace(1, buffer.lineEnd(1), line);
            else buffer.replace(1, 1, line + "\n");
            if (buffer.point() == 1) buffer.setPoint(buffer.lineStart(1, 1));
        }
        addHook(
                lisp,
                lisp.intern("after-save-hook"),
                lisp.intern("executable-make-buffer-file-executable-if-script-p"),
                NIL,
                true);
        return program;
    }

    /** Offer to save buffers, and run the shell COMMAND, by default this script. `next-error' visits its messages. */
    @Command(reader = "readCommand", keys = "sh-mode-map: C-c C-x")
    void executableInterpret(String command) {
        saveSomeBuffers(lisp);
        compilations
                .get()
                .start(
                        command,
                        T,
                        new JavaFunction("interpretation-name", unused -> LispString.of("*interpretation*")));
    }

    List<Object> readCommand() {
        if (!lisp.isTrue(Buffers.FILE_NAME)) throw LispError.userError("This buffer has no file to run");
        return List.of(readString(
                lisp,
                "Run script: ",
                shellQuoteArgument(lisp, "./" + FileNames.fileNameNondirectory(lisp.textValue(Buffers.FILE_NAME)))));
    }
}
