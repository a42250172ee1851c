package stipple.app.system.eshell.builtin;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.system.FileCopying_Calls.copyDirectory;
import static stipple.core.file.system.FileCopying_Calls.copyFile;
import static stipple.core.file.system.FileOperations_Calls.addNameToFile;
import static stipple.core.file.system.FileOperations_Calls.deleteDirectory;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileOperations_Calls.makeSymbolicLink;
import static stipple.core.file.system.FileOperations_Calls.renameFile;
import static stipple.core.file.system.FileQueries_Calls.fileEqualP;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.process.Processes_Calls.deleteProcess;

import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import stipple.app.system.eshell.run.CommandLookup;
import stipple.app.system.eshell.run.Handover;
import stipple.app.system.eshell.run.ShellFiles;
import stipple.app.system.eshell.run.ShellJobs;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.process.LispProcess;

/** Built-in commands that change files. They take the names of any machine's files. */
@Feature("eshell")
final class FileBuiltIns {
    private static final String KNOWS = CommandLookup.TEXTUAL + " " + Handover.OPTIONS + " ";
    private static final String RM = "rRfiv";
    private static final String CP = "rRapfinv";
    private static final String MV = "finv";
    private static final String LN = "sfiv";

    /** Non-nil makes rm ask about each file, unless it gets -f. */
    @Defvar
    static final String RM_ASKS = "eshell-rm-interactive-query";

    /** Non-nil makes cp ask before it replaces a file, unless it gets -f. */
    @Defvar
    static final String CP_ASKS = "eshell-cp-interactive-query";

    /** Non-nil makes mv ask before it replaces a file, unless it gets -f. */
    @Defvar
    static final String MV_ASKS = "eshell-mv-interactive-query";

    private interface Transfer {
        void apply(String word, String from, String to);
    }

    private final Lisp lisp;
    private final ShellJobs jobs;
    private final FileSystems files;
    private final ShellFiles text;

    FileBuiltIns(Lisp lisp, ShellJobs jobs, FileSystems files, ShellFiles text) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.files = files;
        this.text = text;
    }

    /** A failure with one word does not stop the others. */
    private void each(String command, List<String> words, BiConsumer<String, String> action) {
        if (words.isEmpty()) throw LispError.error(command + ": missing operand");
        for (String word : words) {
            lisp.pollQuit();
            try {
                action.accept(word, GivenOptions.file(lisp, word));
            } catch (LispError failure) {
                if (!failure.is(lisp, "error")) throw failure;
                jobs.complain(failure.message(lisp));
            }
        }
    }

    private boolean isRealFolder(String file) {
        FileStatus status = files.find(file, LinkOption.NOFOLLOW_LINKS);
        return status != null && status.isDirectory();
    }

    /** Write the contents of the files in ARGUMENTS. */
    @Defun(value = "eshell/cat", properties = KNOWS + "\"\"")
    void cat(Object... arguments) {
        each(
                "cat",
                GivenOptions.of(lisp, "cat", "", arguments).operands(),
                (word, file) -> jobs.print(text.read(file)));
    }

    /** Make the folders in ARGUMENTS; with -p, their parents too. */
    @Defun(value = "eshell/mkdir", properties = KNOWS + "\"p\"")
    void mkdir(Object... arguments) {
        GivenOptions options = GivenOptions.of(lisp, "mkdir", "p", arguments);
        each("mkdir", options.operands(), (word, file) -> makeDirectory(lisp, file, options.has("p")));
    }

    /** Remove the empty folders in ARGUMENTS. */
    @Defun(value = "eshell/rmdir", properties = KNOWS + "\"\"")
    void rmdir(Object... arguments) {
        each(
                "rmdir",
                GivenOptions.of(lisp, "rmdir", "", arguments).operands(),
                (word, file) -> deleteDirectory(lisp, file));
    }

    /** Remove the files, buffers and processes in ARGUMENTS. -r takes folders, -i asks, -f forgives, and -v tells. */
    @Defun(value = "eshell/rm", properties = KNOWS + "\"" + RM + "\"")
    void rm(Object... arguments) {
        List<Object> others = new ArrayList<>();
        for (Object argument : arguments) {
            if (argument instanceof Buffer) killBuffer(lisp, argument);
            else if (argument instanceof LispProcess) deleteProcess(lisp, argument);
            else others.add(argument);
        }
        GivenOptions options = GivenOptions.of(lisp, "rm", RM, others.toArray());
        if (options.operands().isEmpty() && (options.has("f") || others.size() < arguments.length)) return;
        each("rm", options.operands(), (word, file) -> {
            if (word.matches("(?s)(.*/)?\\.\\.?/*") || fileLocalName(lisp, file).matches("/*"))
                jobs.complain("rm: refusing to remove " + word);
            else if (!files.isTaken(file)) {
                if (!options.has("f")) jobs.complain("rm: " + word + ": No such file or directory");
            } else if (isRealFolder(file) && !options.has("rR")) jobs.complain("rm: " + word + ": is a directory");
            else if (!asks(options, lisp.isTrue(RM_ASKS)) || yOrNP(lisp, "rm: remove ‘" + word + "’? ")) {
                if (options.has("v")) jobs.printLine("rm: removing ‘" + word + "’");
                if (isRealFolder(file)) deleteDirectory(lisp, file, true);
                else deleteFile(lisp, file);
            }
        });
    }

    private static boolean asks(GivenOptions options, boolean usually) {
        return (usually || options.has("i")) && !options.has("f");
    }

    /** Copy the files in ARGUMENTS to the last. -r takes folders, -p keeps times, -a does both, -i asks, -n never replaces. */
    @Defun(value = "eshell/cp", properties = KNOWS + "\"" + CP + "\"")
    void cp(Object... arguments) {
        GivenOptions options = GivenOptions.of(lisp, "cp", CP, arguments);
        transfer("cp", options, lisp.isTrue(CP_ASKS), (word, from, to) -> {
            String link = options.has("rRa") ? files.linkTarget(from) : null;
            if (link != null) makeSymbolicLink(lisp, link, to, T);
            else if (!files.isDirectory(from)) copyFile(lisp, from, to, T, options.has("pa"), false, options.has("pa"));
            else if (options.has("rRa")) copyDirectory(lisp, from, to, options.has("pa"), false, true);
            else jobs.complain("cp: " + word + ": omitting directory");
        });
    }

    /** Move the files in ARGUMENTS to the last. -i asks before replacing, -n never replaces, and -v tells. */
    @Defun(value = "eshell/mv", properties = KNOWS + "\"" + MV + "\"")
    void mv(Object... arguments) {
        transfer(
                "mv",
                GivenOptions.of(lisp, "mv", MV, arguments),
                lisp.isTrue(MV_ASKS),
                (word, from, to) -> renameFile(lisp, from, to, T));
    }

    /** Link the files in ARGUMENTS to the last, or into this folder. -s makes symbolic links, and -f or -i replaces. */
    @Defun(value = "eshell/ln", properties = KNOWS + "\"" + LN + "\"")
    void ln(Object... arguments) {
        GivenOptions options = GivenOptions.of(lisp, "ln", LN, arguments);
        if (options.operands().size() == 1) options.operands().add(".");
        transfer("ln", options, false, (word, from, to) -> {
            if (options.has("s")) makeSymbolicLink(lisp, word, to, bool(options.has("fi")));
            else addNameToFile(lisp, from, to, bool(options.has("fi")));
        });
    }

    private void transfer(String command, GivenOptions options, boolean usuallyAsks, Transfer transfer) {
        List<String> words = options.operands();
        if (words.size() < 2) throw LispError.error(command + ": missing destination file or directory");
        String last = words.get(words.size() - 1);
        String target = GivenOptions.file(lisp, last);
        boolean into = files.isDirectory(target);
        if (!into && words.size() > 2)
            throw LispError.error(command + ": with several files, the last argument must be a directory");
        each(command, words.subList(0, words.size() - 1), (word, from) -> {
            boolean contents = word.equals(".") || word.endsWith("/.");
            String to = into && !contents
                    ? FileNames.fileNameAsDirectory(target) + FileNames.fileNameNondirectory(from)
                    : target;
            if (!into && last.endsWith("/") && !files.isDirectory(from))
                jobs.complain(command + ": " + last + ": No such directory");
            else if (files.exists(to)
                    && fileEqualP(lisp, from, to)
                    && !(options.has("s") && files.linkTarget(to) != null))
                jobs.complain(command + ": ‘" + word + "’ and ‘" + last + "’ are the same file");
            else if (!files.isTaken(to)
                    || (!options.has("n")
                            && (!asks(options, usuallyAsks) || yOrNP(lisp, command + ": overwrite ‘" + to + "’? ")))) {
                if (options.has("v")) jobs.printLine(command + ": " + word + " -> " + last);
                transfer.apply(word, from, to);
            }
        });
    }
}
