package stipple.app.system.eshell.builtin;

import static stipple.core.file.system.FileModes_Calls.defaultFileModes;
import static stipple.core.file.system.FileModes_Calls.setDefaultFileModes;
import static stipple.core.file.system.ProcessEnvironment_Calls.getenv;
import static stipple.core.file.system.ProcessEnvironment_Calls.setenv;
import static stipple.core.file.system.ProcessEnvironment_Calls.userLoginName;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.builtin.ListFunctions_Calls.flattenTree;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.process.ProcessControl_Calls.signalProcess;
import static stipple.core.process.ProcessFunctions_Calls.processId;
import static stipple.core.process.Processes_Calls.processList;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.app.system.eshell.run.Argument;
import stipple.app.system.eshell.run.CommandLookup;
import stipple.app.system.eshell.run.Handover;
import stipple.app.system.eshell.run.Job;
import stipple.app.system.eshell.run.ShellJobs;
import stipple.app.system.eshell.run.ShellState;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.process.LispProcess;

/** Built-in commands for text, the environment and jobs. */
@Feature("eshell")
final class BasicBuiltIns {
    private static final String NO_OPTIONS = CommandLookup.TEXTUAL + " " + Handover.OPTIONS + " \"\"";

    private final Lisp lisp;
    private final Buffers buffers;
    private final ShellJobs jobs;

    BasicBuiltIns(Lisp lisp, Buffers buffers, ShellJobs jobs) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.jobs = jobs;
    }

    /** Return the one of the ARGUMENTS, or a list of several. After -n or -N, return their text and a newline. */
    @Defun("eshell/echo")
    Object echo(Object... arguments) {
        if (arguments.length > 0
                && arguments[0] instanceof LispString first
                && first.toString().matches("-[nN]"))
            return LispString.of(String.join(" ", Argument.words(lisp, cdr(list(arguments)))) + "\n");
        return arguments.length == 0 ? LispString.of("") : arguments.length == 1 ? arguments[0] : list(arguments);
    }

    /** Write each of the ARGUMENTS on a line. */
    @Defun(value = "eshell/printnl", properties = CommandLookup.TEXTUAL)
    void printnl(Object... arguments) {
        Argument.words(lisp, arguments).forEach(jobs::printLine);
    }

    /** Return the ARGUMENTS as a list. A single one that is a list is returned as it is. */
    @Defun("eshell/listify")
    static Object listify(Object... arguments) {
        return arguments.length == 1 ? Argument.asList(arguments[0]) : list(arguments);
    }

    /** Write OBJECT as output of the running command. */
    @Defun
    void eshellPrint(Object object) {
        jobs.print(Argument.shown(lisp, object));
    }

    /** Write OBJECT and a newline as output of the running command. */
    @Defun
    void eshellPrintn(Object object) {
        jobs.printLine(Argument.shown(lisp, object).toString());
    }

    /** Return the ARGUMENTS, with their lists spread out, as one string with spaces between them. */
    @Defun
    String eshellFlattenAndStringify(Object... arguments) {
        return String.join(" ", Argument.words(lisp, arguments));
    }

    /** Return the last part of the file name in NAMES. */
    @Defun(value = "eshell/basename", properties = NO_OPTIONS)
    String basename(Object... names) {
        return FileNames.fileNameNondirectory(only("basename", names));
    }

    /** Return the folder of the file name in NAMES, or nil if it has none. */
    @Defun(value = "eshell/dirname", properties = NO_OPTIONS)
    @Nullable
    String dirname(Object... names) {
        return FileNames.fileNameDirectory(only("dirname", names));
    }

    private String only(String command, Object... names) {
        List<String> words = GivenOptions.of(lisp, command, "", names).operands();
        if (words.size() != 1) throw LispError.error(command + ": one file name is needed");
        return words.get(0);
    }

    /** Return the name of the user on the machine of the current folder. */
    @Defun("eshell/whoami")
    Object whoami() {
        Object remote = toLisp(fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY), lisp.intern("user")));
        return remote != NIL ? remote : toLisp(userLoginName(lisp));
    }

    /** Set the permissions that new files do not get to the octal MASK, or show them. */
    @Defun(value = "eshell/umask", properties = CommandLookup.TEXTUAL)
    void umask(Object... mask) {
        String octal = String.join(" ", Argument.words(lisp, mask));
        if (octal.isEmpty()) jobs.printLine(String.format(Locale.ROOT, "%03o", ~defaultFileModes(lisp) & 0777));
        else if (octal.matches("0?[0-7]{1,3}")) setDefaultFileModes(lisp, ~Long.parseLong(octal, 8) & 0777);
        else throw LispError.error("umask: not an octal mask: " + octal);
    }

    /** Set environment variables of this Eshell, by ASSIGNMENTS of the form NAME=VALUE. */
    @Defun(value = "eshell/export", properties = CommandLookup.TEXTUAL)
    void export(Object... assignments) {
        for (String assignment : Argument.words(lisp, assignments)) {
            String[] sides = assignment.split("=", 2);
            if (sides.length == 2 && !sides[0].isEmpty()) setenv(lisp, sides[0], sides[1]);
            else if (toLisp(getenv(lisp, assignment)) == NIL) jobs.complain("export: not NAME=VALUE: " + assignment);
        }
    }

    /** Remove the environment variables with these NAMES. */
    @Defun(value = "eshell/unset", properties = CommandLookup.TEXTUAL)
    void unset(Object... names) {
        for (String name : Argument.words(lisp, names)) setenv(lisp, name, NIL);
    }

    /** List the environment. With ARGUMENTS, the program env runs instead. */
    @Defun(value = "eshell/env", properties = NO_OPTIONS)
    void env(Object... arguments) {
        if (!Argument.words(lisp, arguments).isEmpty())
            throw LispError.error("env: only the program env takes arguments");
        Argument.words(lisp, lisp.value(ShellJobs.ENVIRONMENT)).stream()
                .filter(entry -> entry.contains("="))
                .sorted()
                .forEach(jobs::printLine);
    }

    /** Add the folders in ARGUMENTS to the end of PATH, or with -b to its start. With none, return PATH. */
    @Defun(value = "eshell/addpath", properties = CommandLookup.TEXTUAL)
    Object addpath(Object... arguments) {
        GivenOptions options = GivenOptions.of(lisp, "addpath", "b", arguments);
        Object path = toLisp(getenv(lisp, "PATH"));
        if (options.operands().isEmpty()) return path;
        List<String> folders = new ArrayList<>(Argument.words(lisp, path));
        folders.addAll(
                options.has("b") ? 0 : folders.size(),
                options.operands().stream()
                        .map(word -> fileLocalName(lisp, GivenOptions.file(lisp, word)))
                        .toList());
        setenv(lisp, "PATH", String.join(":", folders));
        return NIL;
    }

    /** List the jobs that run in the background. */
    @Defun("eshell/jobs")
    void listJobs() {
        for (Job job : ShellState.of(buffers.current()).background) {
            LispProcess process = job.process();
            jobs.printLine(
                    process == null
                            ? "[lisp]"
                            : "[" + process.name() + "] " + Argument.shown(lisp, toLisp(processId(lisp, process))) + " "
                                    + job.description());
        }
    }

    /** Signal the processes in ARGUMENTS, given as objects or numbers. A first -SIGNAL replaces SIGINT. */
    @Defun("eshell/kill")
    void kill(Object... arguments) {
        List<Object> targets = new ArrayList<>(toList(flattenTree(lisp, list(arguments))));
        Object signal = lisp.intern("SIGINT");
        if (!targets.isEmpty()
                && Argument.shown(lisp, targets.get(0)).toString().startsWith("-")) {
            Object given = targets.remove(0);
            signal = given instanceof Long number
                    ? (Object) (-number)
                    : lisp.intern(Argument.shown(lisp, given).toString().substring(1));
        }
        if (targets.isEmpty()) throw LispError.error("Usage: kill [-SIGNAL] PROCESS...");
        for (Object target : targets) {
            Object process = ownProcess(target);
            if (!(process instanceof LispProcess) && !(process instanceof Long id && id > 0))
                jobs.complain("kill: not a process: " + Argument.shown(lisp, target));
            else if (process instanceof Long
                    && toLisp(fileRemoteP(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY))) != NIL)
                jobs.complain("kill: use *kill for a process of another machine");
            else if (!Long.valueOf(0).equals(signalProcess(lisp, process, signal)))
                jobs.complain("kill: cannot signal " + Argument.shown(lisp, target));
        }
    }

    private Object ownProcess(Object target) {
        for (LispProcess process : processList(lisp)) if (target.equals(processId(lisp, process))) return process;
        return target;
    }
}
