package stipple.app.system.eshell.run;

import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileExecutableP;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.Timers_Calls.cancelTimer;
import static stipple.core.loop.Timers_Calls.runAtTime;
import static stipple.core.process.ChildProcesses_Calls.makePipeProcess;
import static stipple.core.process.ChildProcesses_Calls.makeProcess;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Programs_Calls.executableFind;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.comint.ProcessOutput;
import stipple.app.system.eshell.syntax.Script.Channel;
import stipple.app.system.eshell.syntax.Script.Writing;
import stipple.core.buffer.Buffers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.builtin.WordQuoting;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.os.FileSystems;
import stipple.core.process.LispProcess;

/**
 * Starts programs. Neighbours in a pipeline are joined by the system's own pipes, through sh with every word quoted:
 * their data never passes through the editor, so a slow reader holds up only its writer.
 */
final class ProgramStarts {
    static final String CODING = "utf-8-unix";
    /** How long errors are awaited after a program's end, since a child of its may keep the pipe open. */
    private static final double LAST_ERRORS_SECONDS = 0.2;

    private final Lisp lisp;
    private final ShellJobs jobs;
    private final FileSystems files;
    private final Redirections redirections;
    private final Lazy<ProcessOutput> output;

    ProgramStarts(Lisp lisp, ShellJobs jobs, FileSystems files, Redirections redirections, Lazy<ProcessOutput> output) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.files = files;
        this.redirections = redirections;
        this.output = output;
    }

    private String machine() {
        return toLisp(fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY))) instanceof LispString prefix
                ? prefix.toString()
                : "";
    }

    /** The program's file as the current folder's machine names it. */
    @Nullable
    String find(String name) {
        String machine = machine();
        if (name.isEmpty()) return null;
        if (name.contains("/")) {
            String file =
                    name.startsWith("/") && !name.startsWith(machine) ? machine + name : expandFileName(lisp, name);
            return isProgram(file) ? fileLocalName(lisp, file) : null;
        }
        if (!machine.isEmpty()) return executableFind(lisp, name, T);
        if (toLisp(getenv(lisp, "PATH")) instanceof LispString path)
            for (String folder : path.toString().split(":", -1)) {
                String file = expandFileName(lisp, (folder.isEmpty() ? "." : folder) + "/" + name);
                if (isProgram(file)) return file;
            }
        return executableFind(lisp, name);
    }

    private boolean isProgram(String file) {
        return files.isRegular(file) && fileExecutableP(lisp, file);
    }

    /** Whether the system can make all of a program's redirections. */
    boolean isDirect(Stage stage, Predicate<String> isRead) {
        Set<Channel> taken = new HashSet<>();
        for (Stage.Target target : stage.targets()) {
            if (target.writing() == Writing.JOIN) continue;
            if (!(target.place() instanceof LispString name) || target.writing() == Writing.INSERT) return false;
            if (!taken.add(target.channel()) || (taken.size() > 1 && taken.contains(Channel.BOTH))) return false;
            String file = name.toString();
            if (file.equals(Redirections.NOWHERE)) continue;
            if (Redirections.DEVICES.contains(file) || !file.equals(machine() + fileLocalName(lisp, file)))
                return false;
            if (target.channel() != Channel.INPUT && isRead.test(file)) return false;
        }
        return true;
    }

    /** Runs the programs as one pipeline. Their redirections must all be direct. */
    void start(CallContext context, List<Stage> stages, IntConsumer next) {
        Job job = context.job;
        Stage last = stages.get(stages.size() - 1);
        LispString input = context.input.poll();
        String source = input != null
                ? fileLocalName(lisp, redirections.temporaryFile(context, input))
                : job.attended ? "" : Redirections.NOWHERE;
        boolean onlyErrors = last.targets().stream().anyMatch(target -> target.channel() == Channel.OUTPUT)
                && last.targets().stream().noneMatch(target -> target.writing() == Writing.JOIN);
        Sink sink = onlyErrors ? context.err : context.out;
        String name = FileNames.fileNameNondirectory(last.words().get(0));
        LispProcess errors = sink.equals(context.err)
                ? null
                : makePipeProcess(
                        lisp,
                        key("name"),
                        name + " stderr",
                        key("buffer"),
                        job.buffer,
                        key("noquery"),
                        T,
                        key("coding"),
                        lisp.intern(CODING),
                        key("filter"),
                        filter(job, context.err),
                        key("sentinel"),
                        lisp.intern("ignore"));
        LispProcess process = null;
        try (Restore environment = lisp.bind(ShellJobs.ENVIRONMENT, output.get().environment("eshell"))) {
            process = makeProcess(
                    lisp,
                    key("name"),
                    name,
                    key("buffer"),
                    job.buffer,
                    key("command"),
                    listOf(command(stages, source)),
                    key("connection-type"),
                    lisp.intern(sink.isScreen() ? "pty" : "pipe"),
                    key("coding"),
                    lisp.intern(CODING),
                    key("stderr"),
                    toLisp(errors),
                    key("filter"),
                    filter(job, sink),
                    key("file-handler"),
                    T,
                    key("sentinel"),
                    new JavaFunction("eshell-sentinel", arguments -> {
                        if (arguments[0] instanceof LispProcess ended && !ended.isLive())
                            afterErrors(errors, () -> ended(context, ended, next));
                        return NIL;
                    }));
        } finally {
            if (process == null && errors != null) deleteProcess(lisp, errors);
        }
        if (process == null)
            throw LispError.error("Cannot run programs in " + lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        job.process = process;
        job.description = String.join(
                " | ",
                stages.stream().map(stage -> String.join(" ", stage.words())).toList());
    }

    private Symbol key(String name) {
        return lisp.intern(":" + name);
    }

    private JavaFunction filter(Job job, Sink sink) {
        return new JavaFunction("eshell-filter", arguments -> {
            try {
                if (!job.over) sink.write(toLispString(arguments[1]));
            } catch (LispError failure) {
                jobs.finish(job, 1);
                throw failure;
            }
            return NIL;
        });
    }

    private void afterErrors(@Nullable LispProcess errors, Runnable action) {
        if (errors == null || !errors.isLive()) {
            action.run();
            return;
        }
        Object timer = runAtTime(lisp, LAST_ERRORS_SECONDS, NIL, lisp.intern("delete-process"), errors);
        setProcessSentinel(lisp, errors, JavaFunction.running("eshell-errors-ended", () -> {
            cancelTimer(lisp, timer);
            action.run();
        }));
    }

    /** A program that was interrupted or killed takes the rest of its command line with it. */
    private void ended(CallContext context, LispProcess process, IntConsumer next) {
        int status = process.exitStatus() + (process.status() == LispProcess.Status.SIGNAL ? 128 : 0);
        if (process.status() == LispProcess.Status.SIGNAL
                && Set.of(1, 2, 3, 9, 15).contains(process.exitStatus())) jobs.finish(context.job, status);
        else jobs.then(context, () -> next.accept(status));
    }

    private List<String> command(List<Stage> stages, String source) {
        Stage first = stages.get(0);
        if (stages.size() == 1
                && source.isEmpty()
                && first.targets().isEmpty()
                && first.assignments().isEmpty()) return words(first);
        List<String> commands = new ArrayList<>();
        for (Stage stage : stages) {
            StringBuilder line = new StringBuilder();
            for (String assignment : stage.assignments()) {
                int value = assignment.indexOf('=') + 1;
                line.append("export ")
                        .append(assignment, 0, value)
                        .append(quote(assignment.substring(value)))
                        .append("; ");
            }
            line.append("exec");
            for (String word : words(stage)) line.append(' ').append(quote(word));
            if (commands.isEmpty() && !source.isEmpty()) line.append(" <").append(quote(source));
            for (Stage.Target target : stage.targets()) line.append(' ').append(redirection(target));
            commands.add("{ " + line + "; }");
        }
        return List.of("/bin/sh", "-c", String.join(" | ", commands));
    }

    /** A program on another machine knows that machine's files by their plain names. */
    private List<String> words(Stage stage) {
        String machine = machine();
        return stage.words().stream()
                .map(word -> word.startsWith(machine) ? word.substring(machine.length()) : word)
                .toList();
    }

    private String redirection(Stage.Target target) {
        String place = toText(target.place());
        String channel = target.channel() == Channel.ERRORS ? "2" : "";
        if (target.writing() == Writing.JOIN) return channel + ">&" + place;
        String sign = target.channel() == Channel.INPUT ? "<" : target.writing() == Writing.APPEND ? ">>" : ">";
        return channel + sign + quote(fileLocalName(lisp, place)) + (target.channel() == Channel.BOTH ? " 2>&1" : "");
    }

    static String quote(String word) {
        return WordQuoting.shellQuoteArgument(word);
    }
}
