package stipple.app.develop.changelog;

import static stipple.app.develop.changelog.ChangeLogMode_Calls.changeLogMode;
import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.ProcessEnvironment_Calls.userFullName;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readFileName;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.DefinitionNames;
import stipple.app.kit.diff.Patches;
import stipple.app.kit.diff.TextLines;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.os.FileSystems;

/** Adds entries to a ChangeLog. */
@Feature("add-log")
final class ChangeLogEntries {
    /** The name of ChangeLog files. nil means "ChangeLog". */
    @Defvar
    static final String DEFAULT_NAME = "change-log-default-name";

    /** The files that mark the top of a project, where the search for a ChangeLog ends. */
    @Defvar("(\".bzr\" \".git\" \".hg\" \".svn\")")
    static final String TOP_FILES = "change-log-directory-files";

    /** Your name in new entries. nil means `user-full-name'. */
    @Defvar
    static final String FULL_NAME = "add-log-full-name";

    /** Your address in new entries. nil means `user-mail-address'. */
    @Defvar
    static final String ADDRESS = "add-log-mailing-address";

    /** The function that returns the date of a new entry. */
    @Defvar("add-log-iso8601-time-string")
    static final String TIME_FORMAT = "add-log-time-format";

    /** Non-nil starts a new entry even if today has one of yours. */
    @Defvar
    static final String ALWAYS_NEW = "add-log-always-start-new-record";

    /** Non-nil adds to an item for the same file anywhere in today's entry, and not only at its top. */
    @Defvar
    static final String KEEP_TOGETHER = "add-log-keep-changes-together";

    /** A function that returns the file that this buffer's changes are to. nil means the visited file. */
    @Defvar
    static final String FILE_FUNCTION = "add-log-buffer-file-name-function";

    private final Lisp lisp;
    private final Caret caret;
    private final FileNames names;
    private final FileSystems files;
    private final Lazy<Patches> patches;

    ChangeLogEntries(Lisp lisp, Caret caret, FileNames names, FileSystems files, Lazy<Patches> patches) {
        this.lisp = lisp;
        this.caret = caret;
        this.names = names;
        this.files = files;
        this.patches = patches;
    }

    /** Return the date of TIME, or of now, in ZONE, as year-month-day. */
    @Defun("add-log-iso8601-time-string")
    String isoDate(@Opt Object time, Object zone) {
        return formatTimeString(lisp, "%Y-%m-%d", time, zone);
    }

    /** Return the name of the definition at point, or nil. */
    @Defun
    @Nullable
    String addLogCurrentDefun() {
        return DefinitionNames.atPoint(lisp);
    }

    /** Return FILE-NAME if it is given; else the nearest ChangeLog at or above BUFFER-FILE or this directory, or where one would go. */
    @Defun
    String findChangeLog(@Nullable String fileName, @Nullable String bufferFile) {
        String name = lisp.isTrue(DEFAULT_NAME) ? lisp.textValue(DEFAULT_NAME) : "ChangeLog";
        if (fileName != null)
            return files.isDirectory(names.expand(fileName))
                    ? expandFileName(lisp, name, names.expand(fileName))
                    : names.expand(fileName);
        String start = bufferFile == null ? names.expand(".") : FileNames.parentOf(names.expand(bufferFile));
        for (String directory = start; ; ) {
            String log = expandFileName(lisp, name, directory);
            if (files.exists(log) || getFileBuffer(lisp, log) != null) return log;
            for (Object marker : toList(lisp.value(TOP_FILES)))
                if (files.exists(expandFileName(lisp, toText(marker), directory))) return log;
            String above = expandFileName(lisp, "..", directory);
            if (above.length() >= directory.length()) return expandFileName(lisp, name, start);
            directory = above;
        }
    }

    List<Object> askWho() {
        Object who = lisp.value("current-prefix-arg");
        return List.of(
                who,
                who == NIL
                        ? NIL
                        : readFileName(
                                lisp, "Log file: ", NIL, ChangeLogEntries_Calls.findChangeLog(lisp, null, null)));
    }

    /**
     * Start an item for this file and definition in the ChangeLog, or in FILE-NAME. With WHOAMI, ask for your name and address.
     * OTHER-WINDOW shows it there, and NEW-ENTRY starts a new entry even if today has one.
     */
    @Command(reader = "askWho")
    void addChangeLogEntry(@Opt boolean whoami, @Nullable String fileName, boolean otherWindow, boolean newEntry) {
        Object source =
                lisp.isTrue(FILE_FUNCTION) ? lisp.funcall(lisp.value(FILE_FUNCTION)) : lisp.value(Buffers.FILE_NAME);
        String file = source == NIL ? null : toText(source);
        String definition = ChangeLogEntries_Calls.addLogCurrentDefun(lisp);
        if (whoami) {
            lisp.set(FULL_NAME, readString(lisp, "Full name: ", fullName()));
            lisp.set(ADDRESS, readString(lisp, "Mailing address: ", address()));
        }
        add(ChangeLogEntries_Calls.findChangeLog(lisp, fileName, file), file, definition, otherWindow, newEntry);
    }

    /** As `add-change-log-entry' with WHOAMI and FILE-NAME, but in another window. */
    @Command(reader = "askWho", keys = "C-x 4 a")
    void addChangeLogEntryOtherWindow(@Opt boolean whoami, @Nullable String fileName) {
        ChangeLogEntries_Calls.addChangeLogEntry(lisp, whoami, fileName, true, false);
    }

    /** Start ChangeLog items for all the files and definitions that this patch changes. */
    @Command(keys = "diff-mode-map: C-x 4 A")
    void diffAddChangeLogEntriesOtherWindow() {
        patches.get().changedDefinitions().forEach((file, definitions) -> {
            String log = ChangeLogEntries_Calls.findChangeLog(lisp, null, file);
            if (definitions.isEmpty()) add(log, file, null, true, false);
            for (String definition : definitions) add(log, file, definition, true, false);
        });
    }

    private String fullName() {
        return lisp.isTrue(FULL_NAME) ? lisp.textValue(FULL_NAME) : String.valueOf(userFullName(lisp));
    }

    private String address() {
        Object given = lisp.value(lisp.isTrue(ADDRESS) ? ADDRESS : "user-mail-address");
        return toText(given instanceof Cons ? car(given) : given);
    }

    private void add(
            String log, @Nullable String file, @Nullable String definition, boolean otherWindow, boolean newEntry) {
        String heading = toText(lisp.funcall(lisp.value(TIME_FORMAT))) + "  " + fullName() + "  <" + address() + ">";
        if (otherWindow && getFileBuffer(lisp, log) != caret.buffer()) findFileOtherWindow(lisp, log);
        else findFile(lisp, log);
        if (derivedModeP(lisp, lisp.intern("change-log-mode")) == NIL) changeLogMode(lisp);
        Buffer buffer = caret.buffer();
        buffer.widen();
        caret.goTo(1);
        if (newEntry || lisp.isTrue(ALWAYS_NEW) || !line(1).equals(heading)) caret.insert(heading + "\n\n");
        if (buffer.lineEnd(1) == buffer.end()) buffer.replace(buffer.end(), buffer.end(), "\n\n");
        long top = buffer.lineStart(1, 1);
        if (top < buffer.end() && line(top).isBlank()) top = buffer.lineStart(top, 1);
        boolean named = file != null && !file.equals(log);
        String item = file != null && named ? fileRelativeName(lisp, file, FileNames.parentOf(log)) : "";
        long existing = named ? itemFor(item, top) : -1;
        if (existing >= 0) extend(existing, definition);
        else {
            buffer.replace(top, top, "\n\n");
            caret.goTo(top);
            caret.insert("\t* " + (named ? item + (definition == null ? "" : " (" + definition + ")") + ": " : ""));
        }
    }

    private String line(long start) {
        return caret.buffer().text(start, caret.buffer().lineEnd(start));
    }

    private long next(long line) {
        return caret.buffer().clamp(caret.buffer().lineEnd(line) + 1);
    }

    private long itemFor(String item, long top) {
        for (long at = top; at < caret.pointMax(); at = next(at)) {
            String line = line(at);
            if (line.isBlank() ? !lisp.isTrue(KEEP_TOGETHER) : !Character.isWhitespace(line.charAt(0))) break;
            if (line.matches("\\s+\\* " + Pattern.quote(item) + "[ :].*")) return at;
        }
        return -1;
    }

    /** Adds a line to an item, or only the name if the last line still lacks its text. */
    private void extend(long item, @Nullable String definition) {
        long last = item;
        while (next(last) < caret.pointMax()
                && !line(next(last)).isBlank()
                && !line(next(last)).matches("(\\s+\\* |\\S).*")) last = next(last);
        caret.goTo(caret.buffer().lineEnd(last));
        Matcher open = Pattern.compile(".*\\((.*)(\\): *)").matcher(line(last));
        if (definition != null && open.matches()) {
            if (List.of(open.group(1).split(", ", -1)).contains(definition)) return;
            boolean fits = TextLines.length(line(last) + definition) + 9 <= lisp.longValue("fill-column");
            caret.delete(caret.point() - open.group(2).length(), caret.point());
            caret.insert((fits ? ", " : ")\n\t(") + definition + "): ");
        } else if (definition != null) caret.insert("\n\t(" + definition + "): ");
        else if (!line(last).stripTrailing().endsWith(":")) caret.insert("\n\t");
    }
}
