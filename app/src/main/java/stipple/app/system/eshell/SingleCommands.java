package stipple.app.system.eshell;

import static stipple.app.kit.shell.ShellCommands_Calls.displayMessageOrBuffer;
import static stipple.app.system.eshell.EshellMode_Calls.eshellMode;
import static stipple.app.system.eshell.EshellMode_Calls.eshellSendInput;
import static stipple.app.system.eshell.EshellScreen_Calls.eshellEmitPrompt;
import static stipple.app.system.eshell.run.Aliases_Calls.eshellReadAliasesList;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.keymap.Keymaps_Calls.makeSparseKeymap;
import static stipple.core.keymap.Keymaps_Calls.setKeymapParent;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.minibuffer.Completer_Calls.completionAtPoint;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;
import static stipple.core.process.ProcessControl_Calls.acceptProcessOutput;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.system.eshell.run.Argument;
import stipple.app.system.eshell.run.Capture;
import stipple.app.system.eshell.run.Job;
import stipple.app.system.eshell.run.LineRunner;
import stipple.app.system.eshell.run.ShellJobs;
import stipple.app.system.eshell.run.ShellState;
import stipple.app.system.eshell.run.Sink;
import stipple.app.system.eshell.syntax.LineParser;
import stipple.app.system.eshell.syntax.Script;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Running one Eshell command line without an Eshell buffer. */
@Feature("eshell")
final class SingleCommands {
    /** The command lines that `eshell-command' has read. */
    @Defvar
    static final String HISTORY = "eshell-command-history";

    private static final double POLL_SECONDS = 0.01;

    private final Lisp lisp;
    private final Buffers buffers;
    private final LineRunner interpreter;
    private final ShellJobs jobs;

    SingleCommands(Lisp lisp, Buffers buffers, LineRunner interpreter, ShellJobs jobs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.interpreter = interpreter;
        this.jobs = jobs;
    }

    /** Run the command LINE, wait for it, and return the value or the output of its last command. STATUS-VARIABLE gets the exit status. */
    @Defun
    Object eshellCommandResult(@Nullable String line, @Opt Object statusVariable) {
        Capture output = new Capture();
        int status = line == null ? 0 : await(LineParser.parseWhole(lisp, line), text -> {}, output);
        if (statusVariable != NIL) lisp.set(toSymbol(statusVariable).name(), (long) status);
        return output.result();
    }

    /** Runs in a buffer of its own, so that the caller's folder and environment stay as they are. */
    private int await(Script script, Sink early, Sink sink) {
        Buffer shell = prepare(buffers.generate(" *eshell*"));
        int[] status = {0};
        try (Restore current = buffers.select(shell)) {
            Job job = interpreter.newJob(false);
            job.whenOver(ending -> status[0] = ending);
            List<Job> background = ShellState.of(shell).background;
            try {
                interpreter.start(job, script, early, sink);
                while (!job.isOver() || !background.isEmpty()) acceptProcessOutput(lisp, null, POLL_SECONDS);
            } finally {
                jobs.finish(job, ShellJobs.INTERRUPTED);
                List.copyOf(background).forEach(other -> jobs.finish(other, ShellJobs.INTERRUPTED));
            }
            if (job.wasQuit()) throw LispError.quit();
        } finally {
            killBuffer(lisp, shell);
        }
        return status[0];
    }

    private Buffer prepare(Buffer shell) {
        shell.setLocal(Buffers.DEFAULT_DIRECTORY, lisp.value(Buffers.DEFAULT_DIRECTORY));
        shell.setLocal(ShellJobs.ENVIRONMENT, copySequence(lisp, lisp.value(ShellJobs.ENVIRONMENT)));
        eshellReadAliasesList(lisp);
        return shell;
    }

    List<Object> readLine() {
        Object map = makeSparseKeymap(lisp);
        setKeymapParent(lisp, map, lisp.value("minibuffer-local-map"));
        defineKey(lisp, map, LispString.of("\t"), lisp.intern("eshell--complete"));
        return List.of(
                readFromMinibuffer(lisp, "Emacs shell command: ", NIL, map, false, lisp.intern(HISTORY)),
                lisp.value("current-prefix-arg"));
    }

    /** Complete the word before point as Eshell does. */
    @Command(name = "eshell--complete")
    void complete() {
        try (Restore sources =
                lisp.bind("completion-at-point-functions", list(lisp.intern("eshell-completion-at-point")))) {
            completionAtPoint(lisp);
        }
    }

    /**
     * Run the Eshell command LINE and show its output, or with INSERTING put it at point. If it ends in &, it runs in
     * the background, in an Eshell buffer of its own.
     */
    @Command(reader = "readLine")
    void eshellCommand(String line, @Opt boolean inserting) {
        Script script = LineParser.parseWhole(lisp, line);
        if (!script.statements().isEmpty()
                && script.statements().get(script.statements().size() - 1).background()) {
            startInBuffer(line.substring(0, line.lastIndexOf('&')).strip());
            return;
        }
        Capture output = new Capture();
        Sink lines = new Sink() {
            @Override
            public void write(LispString text) {
                output.write(text);
            }

            @Override
            public void accept(Lisp caller, Object value) {
                String text = Argument.shown(caller, value).toString();
                output.write(LispString.of(text.isEmpty() || text.endsWith("\n") ? text : text + "\n"));
            }
        };
        await(script, lines, lines);
        if (inserting) buffers.current().insert(output.text());
        else if (output.text().length() == 0) lisp.message("(There was no command output)");
        else displayMessageOrBuffer(lisp, output.text(), "*Eshell Command Output*");
    }

    private void startInBuffer(String line) {
        Buffer shell = prepare(buffers.generate("*Eshell Async Command Output*"));
        try (Restore current = buffers.select(shell)) {
            eshellMode(lisp);
            displayBuffer(lisp, shell);
            eshellEmitPrompt(lisp);
            shell.insert(line);
            eshellSendInput(lisp);
        }
    }
}
