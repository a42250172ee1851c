package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers_Calls.diredMode;
import static stipple.core.buffer.primitives.BufferState_Calls.bufferDisableUndo;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.builtin.WordQuoting_Calls.shellQuoteArgument;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readDirectoryName;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.process.ChildProcesses_Calls.startFileProcess;
import static stipple.core.process.ProcessFunctions_Calls.setProcessFilter;
import static stipple.core.process.ProcessFunctions_Calls.setProcessQueryOnExitFlag;
import static stipple.core.process.ProcessFunctions_Calls.setProcessSentinel;
import static stipple.core.process.Processes_Calls.deleteProcess;
import static stipple.core.process.Processes_Calls.getBufferProcess;
import static stipple.core.process.Programs_Calls.executableFind;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.file.visit.Reverting;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;

/** Listings of the files that find or locate names. The program runs in the background, and the listing grows as it answers. */
@Feature("find-dired")
@Provides
final class FoundFiles {
    /** The arguments that have been given to `find-dired'. */
    @Defvar
    static final String HISTORY = "find-args-history";

    /** The arguments that `find-dired' was last given. */
    @Defvar
    static final String LAST = "find-args";

    /** The options of grep for `find-grep-dired'. */
    @Defvar("\"-q\"")
    static final String GREP_OPTIONS = "find-grep-options";

    /** The program that `locate' runs. */
    @Defvar("\"locate\"")
    @Feature("locate")
    static final String LOCATE = "locate-command";

    /** The keys that a listing of found files has besides Dired's. */
    @Defmap(parent = "dired-mode-map")
    static final String MAP = "find-dired-map";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final DiredBuffers listings;
    private final Search search;

    FoundFiles(Lisp lisp, Buffers buffers, FileNames names, DiredBuffers listings, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.listings = listings;
        this.search = search;
    }

    List<Object> readSearch() {
        return List.of(
                readDirectoryName(lisp, "Run find in directory: ", NIL, "", T),
                readString(lisp, "Run find (with args): ", lisp.value(LAST), lisp.intern(HISTORY)));
    }

    /** List in Dired the files below DIRECTORY that find selects by ARGUMENTS, which a shell reads. In the list, g searches again. */
    @Command(reader = "readSearch")
    void findDired(String directory, String arguments) {
        lisp.set(LAST, arguments);
        start(
                "*Find*",
                directory,
                "find . " + (arguments.isBlank() ? "" : "\\( " + arguments + " \\) ") + "-print0",
                name -> true);
    }

    /** List in Dired the files below DIRECTORY in which grep finds REGEXP. */
    @Command("DFind-grep (directory): \nsFind-grep (grep regexp): ")
    void findGrepDired(String directory, String regexp) {
        FoundFiles_Calls.findDired(
                lisp,
                directory,
                "-type f -exec grep " + lisp.textValue(GREP_OPTIONS) + " -e " + shellQuoteArgument(lisp, regexp)
                        + " {} \\;");
    }

    /** List in Dired the files that `locate-command' knows to have TEXT in their names, and that match the regexp FILTER if it is given. */
    @Feature("locate")
    @Command("sLocate: ")
    void locate(String text, @Nullable String filter) {
        if (executableFind(lisp, lisp.textValue(LOCATE), T) == null)
            throw LispError.userError("The program " + lisp.textValue(LOCATE) + " is not installed");
        String root = fileRemoteP(lisp, names.expand("")) instanceof LispString host ? host + "/" : "/";
        start(
                "*Locate*",
                root,
                shellQuoteArgument(lisp, lisp.textValue(LOCATE)) + " -0 -- " + shellQuoteArgument(lisp, text),
                name -> filter == null || search.matches(filter, name, false));
    }

    /** As `locate' for TEXT, with only the names that match the regexp FILTER. */
    @Feature("locate")
    @Command("sLocate: \nsFilter: ")
    void locateWithFilter(String text, String filter) {
        FoundFiles_Calls.locate(lisp, text, filter);
    }

    /** Stop the search of this listing. */
    @Command(keys = MAP + ": C-c C-k")
    void killFind() {
        if (toLisp(getBufferProcess(lisp, buffers.current())) instanceof LispProcess process)
            deleteProcess(lisp, process);
    }

    private void start(String name, String directory, String command, Predicate<String> wanted) {
        String root = FileNames.fileNameAsDirectory(names.expand(directory));
        if (!fileDirectoryP(lisp, root)) throw LispError.userError("Not a directory: " + directory);
        Buffer buffer = buffers.getOrCreate(name);
        popToBufferSameWindow(lisp, buffer);
        FoundFiles_Calls.killFind(lisp);
        lisp.set(Buffers.DEFAULT_DIRECTORY, root);
        lisp.set(DiredBuffers.DIRECTORY, list(root));
        diredMode(lisp);
        bufferDisableUndo(lisp);
        useLocalMap(lisp, lisp.value(MAP));
        lisp.setLocal(
                Reverting.FUNCTION,
                JavaFunction.running("find-again", () -> start(buffer.name(), root, command, wanted)));
        lisp.setLocal("mode-line-process", list(":%s"));
        listings.refresh(Map.of());
        LispProcess process;
        // Errors are marked off from names by NULs of their own, and by a start that no name has.
        try (Restore pipe = lisp.bind("process-connection-type", NIL);
                Restore coding = lisp.bind("coding-system-for-read", lisp.intern("utf-8-unix"))) {
            process = startFileProcess(
                    lisp,
                    "find",
                    buffer,
                    "sh",
                    "-c",
                    "exec 3>&1; errors=$(exec 2>&1 >&3; eval \"$1\"); status=$?; printf '!%s\\0' \"$errors\"; exit $status",
                    "sh",
                    command);
        }
        if (process == null) throw LispError.userError("No program can be run in " + root);
        Output output = new Output(buffer, root, wanted);
        setProcessQueryOnExitFlag(lisp, process, NIL);
        setProcessFilter(lisp, process, new JavaFunction("find-filter", call -> output.add(toText(call[1]))));
        setProcessSentinel(lisp, process, JavaFunction.running("find-sentinel", () -> {
            if (buffer.isLive() && getBufferProcess(lisp, buffer) == null || getBufferProcess(lisp, buffer) == process)
                output.finish();
        }));
    }

    private final class Output {
        private final Buffer buffer;
        private final String root;
        private final Predicate<String> wanted;
        private final Set<String> files = new TreeSet<>();
        private String rest = "";
        private String complaint = "";
        private int shown;

        Output(Buffer buffer, String root, Predicate<String> wanted) {
            this.buffer = buffer;
            this.root = root;
            this.wanted = wanted;
        }

        /** The listing is made anew each time that it has doubled, so the work stays in proportion to its length. */
        Object add(String text) {
            String[] parts = (rest + text).split("\0", -1);
            rest = parts[parts.length - 1];
            for (String part : Arrays.copyOf(parts, parts.length - 1))
                if (part.startsWith("!"))
                    complaint = part.substring(1).lines().findFirst().orElse("");
                else if (wanted.test(part) && !part.equals(".")) files.add(part.replaceFirst("^\\.?/", ""));
            if (files.size() > 2 * shown) show();
            return NIL;
        }

        private void show() {
            if (!buffer.isLive() || !isSymbol(buffer.value(MajorModes.MAJOR_MODE), "dired-mode")) return;
            shown = files.size();
            try (Restore current = buffers.select(buffer)) {
                lisp.set(DiredBuffers.DIRECTORY, cons(LispString.of(root), listOf(List.copyOf(files))));
                listings.refresh(Map.of());
            }
        }

        void finish() {
            if (files.size() > shown) show();
            lisp.message("Found " + files.size() + (files.size() == 1 ? " file" : " files")
                    + (complaint.isEmpty() ? "" : "; " + complaint));
        }
    }
}
