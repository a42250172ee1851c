package stipple.app.system.dired;

import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.file.system.DirectoryListings_Calls.fileExpandWildcards;
import static stipple.core.file.system.FileNames_Calls.fileRelativeName;
import static stipple.core.file.system.FileQueries_Calls.accessFile;
import static stipple.core.file.system.FileQueries_Calls.fileSymlinkP;
import static stipple.core.file.system.RemoteNames_Calls.fileRemoteP;
import static stipple.core.lisp.runtime.Calling_Calls.subrp;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.symbolFunction;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.process.SynchronousProcesses_Calls.processFile;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNameHandlers;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Listings that ls or a file name handler has written, and that are read back to find their files. */
@Feature("dired")
final class ForeignListings {
    /** The program that `insert-directory' runs. */
    @Feature("files")
    @Defvar("\"ls\"")
    static final String PROGRAM = "insert-directory-program";

    /** A line of ls -l: the mark; the inode, blocks, modes, owners, size and time; the name. */
    private static final Pattern FILE_LINE = Pattern.compile(
            ". ( *(?:[\\d.,]+\\w? +){0,2}([-a-zA-Z])[-rwxsStTlL]{9}.*? [\\d.,]+\\w? +(?:\\d{4}-\\d\\d-\\d\\d(?: \\d\\d:\\d\\d(?::[\\d.]+ [-+]\\d{4})?)?|\\d\\d-\\d\\d \\d\\d:\\d\\d"
                    + "|(?:[^\\s\\d]+ +\\d\\d?|\\d\\d?\\.? [^\\s\\d]+) +(?:\\d\\d?:\\d\\d|\\d{4})) )(.+)",
            Pattern.DOTALL);

    private static final Pattern HEADING = Pattern.compile(". (/.*):");
    private static final Pattern ESCAPE = Pattern.compile("(?:\\\\[0-3][0-7]{2})++|\\\\(.)");

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileNameHandlers handlers;
    private final DiredLines lines;

    ForeignListings(Lisp lisp, Buffers buffers, FileNames names, FileNameHandlers handlers, DiredLines lines) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.handlers = handlers;
        this.lines = lines;
    }

    /**
     * Insert what `insert-directory-program' prints for FILE with SWITCHES, a string or a list. With WILDCARD, FILE ends
     * in a shell pattern. With WHOLE, list what the directory FILE holds.
     */
    @Feature("files")
    @Defun
    void insertDirectory(String file, Object switches, @Opt boolean wildcard, boolean whole) {
        String name = names.expand(file);
        if (handlers.askFor(name, "insert-directory", file, switches, wildcard, whole) != null) return;
        List<Object> words = switches instanceof LispString
                ? new ArrayList<>(Arrays.asList(switches.toString().split(" +")))
                : toList(switches);
        words.remove("");
        if (!whole) words.add("-d");
        words.add("--");
        String directory = whole && !wildcard ? FileNames.fileNameAsDirectory(name) : FileNames.parentOf(name);
        List<String> matches = wildcard ? fileExpandWildcards(lisp, name, true) : List.of();
        if (!matches.isEmpty()) matches.forEach(match -> words.add(fileRelativeName(lisp, match, directory)));
        else {
            if (fileSymlinkP(lisp, name) == null) accessFile(lisp, name, "Reading directory");
            words.add(
                    whole
                            ? "."
                            : file.contains("/") && toLisp(fileRemoteP(lisp, name)) == NIL
                                    ? name
                                    : FileNames.fileNameNondirectory(FileNames.directoryFileName(name)));
        }
        try (Restore there = lisp.bind(Buffers.DEFAULT_DIRECTORY, directory)) {
            if (!toLisp(processFile(lisp, lisp.textValue(PROGRAM), null, list(T, NIL), false, words.toArray()))
                    .equals(0L)) throw LispError.signal("file-error", "Listing directory failed", name);
        }
    }

    /** Make Dired's lines of the indented output of ls -l from START to END. Names count from the heading above them, or from `default-directory'. */
    @Defun
    void diredInsertSetProperties(long start, long end) {
        Buffer buffer = buffers.current();
        adopt(
                buffer.clamp(start),
                buffer.clamp(end),
                lisp.value(DiredBuffers.SWITCHES) instanceof LispString switches
                        && new ListingSwitches(switches.toString()).has('b'));
    }

    /** Inserts a directory's listing through `insert-directory', if Lisp has a say in that. Returns whether it did. */
    boolean insert(String directory, ListingSwitches switches) {
        boolean handled = handlers.handles("insert-directory", directory);
        if (!handled && subrp(lisp, symbolFunction(lisp, lisp.intern("insert-directory")))) return false;
        Buffer scratch = buffers.generate(" *dired listing*");
        String listing;
        try (Restore current = buffers.select(scratch)) {
            // With -b, a newline in a name cannot pass for the start of another file's line.
            ForeignListings_Calls.insertDirectory(
                    lisp, directory, LispString.of(switches.text() + (handled ? "" : " -b")), false, true);
            listing = scratch.text(1, scratch.end());
        } catch (LispError failure) {
            // A handler may leave this operation to ls, which cannot see its files. Dired's own listing can.
            if (!handled || !failure.is(lisp, "error")) throw failure;
            return false;
        } finally {
            buffers.discard(scratch);
        }
        Buffer buffer = buffers.current();
        long start = buffer.point();
        buffer.insert("  " + NameEscapes.escape(FileNames.directoryFileName(directory)) + ":\n");
        for (String line : listing.split("\n")) buffer.insert((line.startsWith("  ") ? "" : "  ") + line + "\n");
        adopt(start, buffer.point(), !handled || switches.has('b'));
        buffer.setPoint(buffer.end());
        return true;
    }

    private void adopt(long start, long end, boolean escaped) {
        Buffer buffer = buffers.current();
        long after = buffer.end() - end;
        lines.edit(() -> {
            String directory = lines.directoryAt(buffer.clamp(start - 1));
            for (long line = buffer.lineStart(start); line < buffer.end() - after; line = buffer.lineEnd(line) + 1) {
                lisp.pollQuit();
                if (lines.fileOn(line) != null) continue;
                String text = buffer.text(line, buffer.lineEnd(line));
                Matcher file = FILE_LINE.matcher(text);
                Matcher heading = HEADING.matcher(text);
                if (file.matches()) adoptFile(line, directory, file, escaped);
                else if (heading.matches()) {
                    directory = FileNames.fileNameAsDirectory(NameEscapes.unescape(heading.group(1)));
                    put(line + 2, buffer.lineEnd(line) - 1, "face", lisp.intern(ListingText.HEADER));
                }
                put(line, buffer.clamp(buffer.lineEnd(line) + 1), ListingText.SECTION, LispString.of(directory));
            }
        });
    }

    private void adoptFile(long line, String directory, Matcher parts, boolean escaped) {
        Buffer buffer = buffers.current();
        String type = parts.group(2);
        String written = type.equals("l") ? parts.group(3).split(" -> ", 2)[0] : parts.group(3);
        String name = escaped ? unescaped(written) : written;
        String shown = NameEscapes.escape(name);
        long from = line + 2 + length(parts.group(1));
        if (!shown.equals(written)) buffer.replace(from, from + length(written), shown);
        long to = from + length(shown);
        put(
                line,
                buffer.clamp(buffer.lineEnd(line) + 1),
                ListingText.FILE,
                LispString.of(ListingText.absolute(directory, name.replaceFirst("^\\./(?=.)", ""))));
        put(line + 2, from, "invisible", lisp.intern(ListingText.DETAILS));
        put(to, buffer.lineEnd(line), "invisible", lisp.intern(ListingText.DETAILS));
        put(from, to, ListingText.NAME, T);
        put(from, to, "mouse-face", lisp.intern("highlight"));
        if (type.equals("d") || type.equals("l"))
            put(from, to, "face", lisp.intern(type.equals("l") ? ListingText.SYMLINK : ListingText.DIRECTORY));
    }

    /** Undoes ls -b, which writes as C does. */
    private static String unescaped(String written) {
        return ESCAPE.matcher(written).replaceAll(escape -> {
            if (escape.group(1) != null) {
                int control = "abfnrtv".indexOf(escape.group(1));
                return control < 0
                        ? Matcher.quoteReplacement(escape.group(1))
                        : "\007\b\f\n\r\t\013".substring(control, control + 1);
            }
            byte[] bytes = new byte[escape.group().length() / 4];
            for (int i = 0; i < bytes.length; i++)
                bytes[i] = (byte) Integer.parseInt(escape.group(), 4 * i + 1, 4 * i + 4, 8);
            return Matcher.quoteReplacement(new String(bytes, StandardCharsets.UTF_8));
        });
    }

    private static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    private void put(long from, long to, String property, Object value) {
        putTextProperty(lisp, from, to, lisp.intern(property), value);
    }
}
