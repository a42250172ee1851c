package stipple.app.system.eshell.builtin;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.system.FileNames_Calls.expandFileName;
import static stipple.core.file.system.FileQueries_Calls.fileSizeHumanReadable;
import static stipple.core.lisp.builtin.StringWidths_Calls.stringWidth;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;

import java.io.IOException;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import stipple.app.system.eshell.run.CallContext;
import stipple.app.system.eshell.run.CommandLookup;
import stipple.app.system.eshell.run.Handover;
import stipple.app.system.eshell.run.ShellJobs;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.os.DirectoryEntry;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** The built-in ls. */
@Feature("eshell")
final class ListingBuiltIn {
    private static final String LETTERS = "aAdFhlnrRStX1C";
    private static final int GAP = 2;

    /** Folders in a listing. */
    @Defface("((t :inherit font-lock-function-name-face :weight bold))")
    static final String FOLDER = "eshell-ls-directory";

    /** Symbolic links in a listing. */
    @Defface("((t :inherit font-lock-constant-face :weight bold))")
    static final String LINK = "eshell-ls-symlink";

    /** Programs in a listing. */
    @Defface("((t :inherit success))")
    static final String PROGRAM = "eshell-ls-executable";

    /** Arguments that ls always gets: a string or a list of them. */
    @Defvar
    static final String INITIAL = "eshell-ls-initial-args";

    private final Lisp lisp;
    private final ShellJobs jobs;
    private final FileSystems files;

    ListingBuiltIn(Lisp lisp, ShellJobs jobs, FileSystems files) {
        this.lisp = lisp;
        this.jobs = jobs;
        this.files = files;
    }

    /** List the files and folders in ARGUMENTS, with the options -aAdFhlnrRStX1C of the program ls. */
    @Defun(value = "eshell/ls", properties = CommandLookup.TEXTUAL + " " + Handover.OPTIONS + " \"" + LETTERS + "\"")
    void ls(Object... arguments) {
        GivenOptions options = GivenOptions.of(lisp, "ls", LETTERS, lisp.value(INITIAL), list(arguments));
        List<String> words = options.operands().isEmpty() ? List.of(".") : options.operands();
        List<DirectoryEntry> plain = new ArrayList<>();
        List<String> folders = new ArrayList<>();
        for (String word : words) {
            String file = GivenOptions.file(lisp, word);
            FileStatus status = files.find(file, LinkOption.NOFOLLOW_LINKS);
            if (status == null) jobs.complain(word + ": No such file or directory");
            else if (!options.has("d")
                    && (status.isDirectory() || ((!options.has("l") || word.endsWith("/")) && files.isDirectory(file))))
                folders.add(word);
            else plain.add(new DirectoryEntry(word, status, files.linkTarget(file)));
        }
        show(".", plain, options, 8);
        boolean first = plain.isEmpty();
        for (String folder : folders) {
            listFolder(folder, options, words.size() > 1 || options.has("R"), first);
            first = false;
        }
    }

    private void listFolder(String word, GivenOptions options, boolean titled, boolean first) {
        String folder = GivenOptions.file(lisp, word);
        List<DirectoryEntry> entries = new ArrayList<>();
        try {
            for (DirectoryEntry entry : files.list(folder, lisp::pollQuit))
                if (!entry.name().matches("\\.\\.?")
                        && (options.has("aA") || !entry.name().startsWith("."))) entries.add(entry);
            if (options.has("a"))
                for (String dots : List.of(".", ".."))
                    entries.add(new DirectoryEntry(dots, files.status(expandFileName(lisp, dots, folder)), null));
        } catch (IOException failure) {
            jobs.complain(word + ": " + FileErrors.reason(failure));
            return;
        }
        if (titled) jobs.printLine((first ? "" : "\n") + FileNames.directoryFileName(word) + ":");
        if (options.has("ln"))
            jobs.printLine("total "
                    + entries.stream().mapToLong(entry -> entry.status().size()).sum() / 1024);
        show(word, entries, options, 1);
        if (options.has("R"))
            for (DirectoryEntry entry : entries)
                if (entry.status().isDirectory() && !entry.name().matches("\\.\\.?"))
                    listFolder(
                            (word.equals(".") ? "" : FileNames.fileNameAsDirectory(word)) + entry.name(),
                            options,
                            true,
                            false);
    }

    private void show(String folder, List<DirectoryEntry> entries, GivenOptions options, int leastSizeWidth) {
        if (entries.isEmpty()) return;
        Comparator<DirectoryEntry> order = options.has("t")
                ? Comparator.comparing((DirectoryEntry entry) -> entry.status().modified())
                        .reversed()
                : options.has("S")
                        ? Comparator.comparingLong(entry -> -entry.status().size())
                        : Comparator.comparing(entry -> options.has("X")
                                ? Objects.toString(FileNames.fileNameExtension(entry.name(), false), "")
                                : "");
        entries.sort(order.thenComparing(DirectoryEntry::name));
        if (options.has("r")) Collections.reverse(entries);
        List<LispString> names =
                entries.stream().map(entry -> name(entry, options)).toList();
        CallContext context = jobs.current();
        List<LispString> pieces = new ArrayList<>();
        if (options.has("ln")) {
            int width = Math.max(
                    leastSizeWidth,
                    entries.stream()
                            .mapToInt(entry -> size(entry, options).length())
                            .max()
                            .orElse(0));
            String place = GivenOptions.file(lisp, folder);
            for (int i = 0; i < names.size(); i++) {
                DirectoryEntry entry = entries.get(i);
                pieces.addAll(List.of(
                        details(place, entry, options, width),
                        names.get(i),
                        LispString.of(entry.linkTarget() == null ? "\n" : " -> " + entry.linkTarget() + "\n")));
            }
        } else
            columns(
                    names,
                    options.has("1") || (context != null && context.isPiped() && !options.has("C"))
                            ? 0
                            : windowBodyWidth(lisp) - 1,
                    pieces);
        jobs.print(LispString.concat(pieces.toArray(LispString[]::new)));
    }

    private LispString name(DirectoryEntry entry, GivenOptions options) {
        FileStatus status = entry.status();
        int kind = status.isDirectory()
                ? 0
                : status.isLink() ? 1 : status.isRegular() && (status.permissions() & 0111) != 0 ? 2 : -1;
        CallContext context = jobs.current();
        boolean marked = kind >= 0 && options.has("F") && !entry.name().endsWith("/");
        LispString name = LispString.of(entry.name() + (marked ? "/@*".substring(kind, kind + 1) : ""));
        return kind < 0 || context == null || !context.out().isScreen()
                ? name
                : propertize(
                        lisp,
                        name,
                        lisp.intern("font-lock-face"),
                        lisp.intern(List.of(FOLDER, LINK, PROGRAM).get(kind)));
    }

    private String size(DirectoryEntry entry, GivenOptions options) {
        return options.has("h")
                ? fileSizeHumanReadable(lisp, (double) entry.status().size())
                : Long.toString(entry.status().size());
    }

    private LispString details(String folder, DirectoryEntry entry, GivenOptions options, int sizeWidth) {
        FileStatus status = entry.status();
        String size = size(entry, options);
        return LispString.of(String.format(
                Locale.ROOT,
                "%s%4d %-14s %-8s %s %s ",
                status.modeText(),
                status.links(),
                options.has("n") ? Integer.toString(status.owner()) : files.accountName(folder, status.owner(), true),
                options.has("n") ? Integer.toString(status.group()) : files.accountName(folder, status.group(), false),
                " ".repeat(sizeWidth - size.length()) + size,
                formatTimeString(lisp, "%Y-%m-%d %H:%M", status.modified().toMillis() / 1000)));
    }

    /** Lays the names out downwards, in as many columns as fit. */
    private void columns(List<LispString> names, int room, List<LispString> pieces) {
        int[] widths =
                names.stream().mapToInt(name -> (int) stringWidth(lisp, name)).toArray();
        int rows = widths.length;
        for (int count = Math.min(widths.length, room / (GAP + 1)); count > 1; count--) {
            int tried = (widths.length + count - 1) / count;
            if (Arrays.stream(columnWidths(widths, tried)).sum() - GAP > room) continue;
            rows = tried;
            break;
        }
        int[] columns = columnWidths(widths, rows);
        for (int row = 0; row < rows; row++)
            for (int i = row; i < widths.length; i += rows) {
                pieces.add(names.get(i));
                pieces.add(LispString.of(i + rows < widths.length ? " ".repeat(columns[i / rows] - widths[i]) : "\n"));
            }
    }

    private static int[] columnWidths(int[] widths, int rows) {
        int[] columns = new int[(widths.length + rows - 1) / rows];
        for (int i = 0; i < widths.length; i++) columns[i / rows] = Math.max(columns[i / rows], widths[i] + GAP);
        return columns;
    }
}
