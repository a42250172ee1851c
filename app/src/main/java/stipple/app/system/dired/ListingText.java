package stipple.app.system.dired;

import static stipple.core.file.system.FileQueries_Calls.fileSystemInfo;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toDouble;

import java.nio.file.LinkOption;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.declare.Defface;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileQueries;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;

/** Writes the text of a directory's listing, in the layout of ls -l. Text properties tie the lines to their files. */
final class ListingText {
    /** On each file's line: its absolute name. */
    static final String FILE = "dired-file";

    /** On the characters of a file's name. */
    static final String NAME = "dired-filename";

    /** On all of a directory's listing: its name. */
    static final String SECTION = "dired-section";

    /** The `invisible' property of what `dired-hide-details-mode' hides. */
    static final String DETAILS = "dired-hide-details-detail";

    /** The face of a listing's heading. */
    @Defface("((t :inherit font-lock-type-face))")
    static final String HEADER = "dired-header";

    /** The face of the names of directories. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String DIRECTORY = "dired-directory";

    /** The face of the names of symbolic links. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String SYMLINK = "dired-symlink";

    private static final DateTimeFormatter RECENT = DateTimeFormatter.ofPattern("MMM ppd HH:mm", Locale.ENGLISH);
    private static final DateTimeFormatter OLD = DateTimeFormatter.ofPattern("MMM ppd  yyyy", Locale.ENGLISH);
    private static final Duration HALF_A_YEAR = Duration.ofDays(182);
    private static final int BLOCK_KIBIBYTES = 4;

    private final Lisp lisp;
    private final FileSystems fileSystems;
    private final FileNames names;
    private final DirectoryListings listings;

    ListingText(Lisp lisp, FileNames names, DirectoryListings listings, FileSystems fileSystems) {
        this.fileSystems = fileSystems;
        this.lisp = lisp;
        this.names = names;
        this.listings = listings;
    }

    /** The names in a directory, with . and .. . */
    List<String> namesIn(String directory) {
        List<String> all = new ArrayList<>(listings.entries(directory));
        all.addAll(List.of(".", ".."));
        return all;
    }

    /** Inserts the listing of the named files, which are relative to the directory, at point. */
    void insert(Buffer buffer, String directory, List<String> fileNames, ListingSwitches switches) {
        List<ListedFile> files = new ArrayList<>();
        for (String name : fileNames) {
            lisp.pollQuit();
            FileStatus status = fileSystems.find(names.expand(absolute(directory, name)), LinkOption.NOFOLLOW_LINKS);
            if (status != null) files.add(new ListedFile(name, status));
        }
        files.sort(switches.order());
        Object section = list(lisp.intern(SECTION), directory);
        put(buffer, "  ", section);
        put(
                buffer,
                NameEscapes.escape(FileNames.directoryFileName(directory)),
                with("face", lisp.intern(HEADER), section));
        put(buffer, ":\n", section);
        put(buffer, "  " + summary(directory, files) + "\n", with("invisible", lisp.intern(DETAILS), section));
        Map<Integer, String> users = new HashMap<>();
        Map<Integer, String> groups = new HashMap<>();
        List<List<String>> details = files.stream()
                .map(file -> detailsOf(
                        file.status(),
                        nameOf(directory, users, file.status().owner(), true),
                        nameOf(directory, groups, file.status().group(), false),
                        switches))
                .toList();
        String layout = "%s %" + widest(details, 1) + "s %-" + widest(details, 2) + "s %-" + widest(details, 3) + "s %"
                + widest(details, 4) + "s %s ";
        for (int i = 0; i < files.size(); i++) {
            lisp.pollQuit();
            insertLine(
                    buffer,
                    directory,
                    files.get(i),
                    layout.formatted(details.get(i).toArray()),
                    section);
        }
    }

    static String absolute(String directory, String name) {
        return name.startsWith("/") ? name : directory + name;
    }

    private void insertLine(Buffer buffer, String directory, ListedFile file, String details, Object section) {
        String name = absolute(directory, file.name());
        Object line = with(FILE, name, section);
        Object hideable = with("invisible", lisp.intern(DETAILS), line);
        Object ofName = with(NAME, T, with("mouse-face", lisp.intern("highlight"), line));
        String target = file.status().isLink() ? fileSystems.linkTarget(names.expand(name)) : null;
        if (file.status().isDirectory() || target != null)
            ofName = with("face", lisp.intern(target != null ? SYMLINK : DIRECTORY), ofName);
        put(buffer, "  ", line);
        put(buffer, details, hideable);
        put(buffer, NameEscapes.escape(file.name()), ofName);
        if (target != null) put(buffer, " -> " + NameEscapes.escape(target), hideable);
        put(buffer, "\n", line);
    }

    private List<String> detailsOf(FileStatus status, String owner, String group, ListingSwitches switches) {
        Instant time = status.modified().toInstant();
        boolean recent = Duration.between(time, Instant.now()).abs().compareTo(HALF_A_YEAR) < 0;
        return List.of(
                status.modeText(),
                Long.toString(status.links()),
                owner,
                group,
                switches.has('h')
                        ? FileQueries.fileSizeHumanReadable((double) status.size(), NIL, null, null)
                                .toUpperCase(Locale.ROOT)
                        : Long.toString(status.size()),
                (recent ? RECENT : OLD).format(time.atZone(ZoneId.systemDefault())));
    }

    /** Java cannot see a file's blocks, so the total counts each file in whole blocks of the usual size. */
    private String summary(String directory, List<ListedFile> files) {
        long blocks = files.stream()
                .filter(file -> !file.status().isLink())
                .mapToLong(file -> -Math.floorDiv(-file.status().size(), BLOCK_KIBIBYTES * 1024L))
                .sum();
        Object free = nth(2, fileSystemInfo(lisp, directory));
        return "total used in directory " + blocks * BLOCK_KIBIBYTES
                + (free == NIL
                        ? ""
                        : " available "
                                + FileQueries.fileSizeHumanReadable(toDouble(free), lisp.intern("iec"), " ", null));
    }

    private String nameOf(String directory, Map<Integer, String> known, int number, boolean isUser) {
        return known.computeIfAbsent(
                number,
                unused -> Objects.requireNonNullElse(
                        fileSystems.accountName(names.expand(directory), number, isUser), Integer.toString(number)));
    }

    private static int widest(List<List<String>> rows, int column) {
        return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1);
    }

    private Object with(String property, Object value, Object plist) {
        return cons(lisp.intern(property), cons(value, plist));
    }

    private static void put(Buffer buffer, String text, Object plist) {
        LispString string = LispString.of(text);
        buffer.insert(string.setProperties(PropertyRuns.of(string.length(), plist)));
    }
}
