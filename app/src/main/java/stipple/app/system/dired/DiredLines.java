package stipple.app.system.dired;

import static stipple.core.buffer.primitives.RegionChanges_Calls.substCharInRegion;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.makeOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.removeOverlays;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.textPropertyAny;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.file.system.FileNames_Calls.abbreviateFileName;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.Waiter_Calls.sitFor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;

/** Reads and marks the lines of the current Dired buffer. A line is given by the position of its start. */
@Feature("dired")
final class DiredLines {
    static final char NO_MARK = ' ';

    /** The character that marks files. Lisp binds it to work with another mark. */
    @Defvar("42")
    static final String MARKER = "dired-marker-char";

    /** The character that flags files for deletion. */
    @Defvar("68")
    static final String DELETION_MARKER = "dired-del-marker";

    /** The directories that this buffer lists, the last first, as (DIRECTORY . MARKER) with the marker at the heading. */
    @Defvar(local = true, permanent = true)
    static final String SECTIONS = "dired-subdir-alist";

    /** The subdirectories that a buffer lists after its own. */
    private record Subdirectories(Set<String> names) {}

    /** The face of marked files. */
    @Defface("((t :inherit warning))")
    static final String MARKED = "dired-marked";

    /** The face of files that are flagged for deletion. */
    @Defface("((t :inherit error))")
    static final String FLAGGED = "dired-flagged";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;

    DiredLines(Lisp lisp, Buffers buffers, FileNames names) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
    }

    char mark() {
        return toMark(lisp.value(MARKER));
    }

    char flag() {
        return toMark(lisp.value(DELETION_MARKER));
    }

    static char toMark(Object character) {
        if (character == NIL) return NO_MARK;
        long code = toLong(character);
        if (code < 1 || code == '\n' || code >= Character.MIN_SURROGATE) throw LispError.error("Invalid mark " + code);
        return (char) code;
    }

    Set<String> subdirectories() {
        return buffers.current()
                .attachment(Subdirectories.class, unused -> new Subdirectories(new TreeSet<>()))
                .names();
    }

    /** Where each directory's listing starts, in order. */
    Map<String, Long> sections() {
        Buffer buffer = buffers.current();
        Map<String, Long> starts = new LinkedHashMap<>();
        for (long line = buffer.begin(); line < buffer.end(); line = buffer.lineEnd(line) + 1)
            if (property(line, ListingText.SECTION) instanceof LispString directory)
                starts.putIfAbsent(directory.toString(), line);
        return starts;
    }

    /** Set `dired-subdir-alist' from the buffer's listings, and return it. */
    @Command
    Object diredBuildSubdirAlist() {
        Object alist = NIL;
        for (Map.Entry<String, Long> section : sections().entrySet())
            alist = cons(cons(section.getKey(), new Marker(buffers.current(), section.getValue(), false)), alist);
        lisp.set(SECTIONS, alist);
        return alist;
    }

    /** The mark of each file that has one. */
    Map<String, Character> marks() {
        Map<String, Character> marks = new HashMap<>();
        for (long line : all()) if (markOn(line) != NO_MARK) marks.put(requireFileOn(line), markOn(line));
        return marks;
    }

    void setMarks(Map<String, Character> marks) {
        if (marks.isEmpty()) return;
        for (long line : all()) setMark(line, marks.getOrDefault(requireFileOn(line), markOn(line)));
    }

    long current() {
        return buffers.current().lineStart(buffers.current().point());
    }

    /** All the lines that show a file, . and .. included. */
    List<Long> all() {
        Buffer buffer = buffers.current();
        List<Long> lines = new ArrayList<>();
        for (long line = buffer.begin(); line < buffer.end(); line = buffer.lineEnd(line) + 1)
            if (fileOn(line) != null) lines.add(line);
        return lines;
    }

    @Nullable
    String fileOn(long line) {
        return property(line, ListingText.FILE) instanceof LispString file ? file.toString() : null;
    }

    String requireFileOn(long line) {
        String file = fileOn(line);
        if (file == null) throw LispError.userError("No file on this line");
        return file;
    }

    /** Whether the line shows a file other than . and .. . */
    boolean isOperand(long line) {
        String file = fileOn(line);
        return file != null && !file.endsWith("/.") && !file.endsWith("/..");
    }

    /** The line of the file, or 0. */
    long find(String file) {
        for (long line : all()) if (file.equals(fileOn(line))) return line;
        return 0;
    }

    /** Where the file's name starts; on other lines, their start. */
    long nameStart(long line) {
        long end = buffers.current().lineEnd(line);
        return toLisp(textPropertyAny(lisp, line, end, lisp.intern(ListingText.NAME), T)) instanceof Long start
                ? start
                : line;
    }

    long nameEnd(long line) {
        return toLisp(nextSinglePropertyChange(lisp, nameStart(line), lisp.intern(ListingText.NAME)))
                        instanceof Long end
                ? end
                : buffers.current().lineEnd(line);
    }

    void moveTo(long line) {
        buffers.current().setPoint(nameStart(line));
    }

    char markOn(long line) {
        return (char) buffers.current().charAfter(line);
    }

    List<Long> markedWith(char mark) {
        return all().stream().filter(line -> markOn(line) == mark).toList();
    }

    List<String> filesOn(List<Long> lines) {
        return lines.stream().map(this::requireFileOn).toList();
    }

    void setMark(long line, char mark) {
        if (markOn(line) == mark) return;
        long point = buffers.current().point();
        edit(() -> {
            substCharInRegion(lisp, line, line + 1, markOn(line), mark);
            if (mark == NO_MARK)
                removeOverlays(lisp, line, buffers.current().lineEnd(line), lisp.intern(ListingText.FILE), T);
            else highlight(line, mark == flag() ? FLAGGED : MARKED);
        });
        buffers.current().setPoint(point);
    }

    /** Changes the read-only listing, which stays unmodified. */
    void edit(Runnable change) {
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            change.run();
        } finally {
            buffers.current().contents().setModified(false);
        }
    }

    /** The lines that a command works on: with a prefix argument so many from point, else the marked, else this one. */
    List<Long> chosen(Object prefix) {
        List<Long> lines = prefix == NIL ? markedWith(mark()) : List.of();
        if (!lines.isEmpty()) return lines;
        long count = prefix instanceof Long number ? number : 1;
        long here = current();
        if (count == 1) requireFileOn(here);
        List<Long> side = all().stream()
                .filter(line -> count > 0 ? line >= here : line < here)
                .toList();
        return count > 0
                ? side.stream().limit(count).toList()
                : side.subList((int) Math.max(0, side.size() + count), side.size());
    }

    /** The files that a command changes, which . and .. must not be. */
    List<String> operands(Object prefix) {
        List<String> files = markedNames(NIL, prefix);
        if (files.isEmpty())
            throw LispError.userError(chosen(prefix).isEmpty() ? "No files specified" : "No file chosen");
        if (files.stream().anyMatch(file -> file.endsWith("/.") || file.endsWith("/..")))
            throw LispError.userError("Cannot operate on ‘.’ or ‘..’");
        return files;
    }

    List<String> markedNames(Object local, Object prefix) {
        return DiredLines_Calls.diredGetMarkedFiles(lisp, local, prefix).stream()
                .map(Values::toText)
                .toList();
    }

    /** How a question names the files. */
    String describe(List<String> files) {
        return files.size() == 1 ? NameEscapes.escape(relative(files.get(0))) : "[" + files.size() + " files]";
    }

    String relative(String file) {
        String directory = names.expand(lisp.textValue(Buffers.DEFAULT_DIRECTORY));
        return file.startsWith(directory) ? file.substring(directory.length()) : file;
    }

    /**
     * Return the name of this line's file: absolute, without its directory if LOCAL is `no-dir', or relative for any
     * other LOCAL. On another line return nil with NO-ERROR.
     */
    @Defun
    @Nullable
    String diredGetFilename(@Opt Object local, boolean noError) {
        return noError && fileOn(current()) == null ? null : spelled(requireFileOn(current()), local);
    }

    /** Return the marked files, or this line's, named as LOCAL says in `dired-get-filename'. PREFIX takes so many lines instead.
     * FILTER is a function that says which names to keep. With DISTINGUISH, a single marked file comes after t. If there are no files, ERROR signals one, with that text if it is a string. */
    @Defun
    List<Object> diredGetMarkedFiles(
            @Opt Object local, Object prefix, Object filter, boolean distinguish, Object error) {
        List<Object> files = new ArrayList<>();
        for (long line : chosenOrNone(prefix)) {
            Object name = LispString.of(spelled(requireFileOn(line), local));
            if (filter == NIL || lisp.funcall(filter, name) != NIL) files.add(name);
        }
        if (files.isEmpty() && error != NIL)
            throw LispError.userError(error instanceof LispString ? error.toString() : "No files specified");
        if (distinguish && !files.isEmpty() && isOneMarked(prefix)) files.add(0, T);
        return files;
    }

    /** Call FUNCTION on each line that PREFIX chooses, and return its values. SHOW-PROGRESS and DISTINGUISH are as in `dired-map-over-marks'. */
    @Defun("dired--map-over-marks")
    List<Object> mapOverMarks(Object function, Object prefix, boolean showProgress, boolean distinguish) {
        Buffer buffer = buffers.current();
        List<Object> values = new ArrayList<>(distinguish && isOneMarked(prefix) ? List.of(T) : List.of());
        List<Marker> places = chosenOrNone(prefix).stream()
                .map(line -> new Marker(buffer, line, false))
                .toList();
        Marker point = new Marker(buffer, buffer.point(), false);
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            for (Marker place : places) {
                if (!place.isSet()) break;
                try (Restore current = buffers.select(buffer)) {
                    moveTo(buffer.lineStart(buffer.clamp(place.position())));
                    if (showProgress) sitFor(lisp, 0);
                    values.add(lisp.funcall(function));
                }
            }
        } finally {
            if (point.isSet()) buffer.setPoint(point.position());
            point.clear();
            places.forEach(Marker::clear);
        }
        return values;
    }

    private boolean isOneMarked(Object prefix) {
        return prefix == NIL && markedWith(mark()).size() == 1;
    }

    private List<Long> chosenOrNone(Object prefix) {
        if (isSymbol(prefix, "marked")) return markedWith(mark());
        return prefix == NIL && fileOn(current()) == null && markedWith(mark()).isEmpty() ? List.of() : chosen(prefix);
    }

    /** Move to the end of this line's file name, and return that position; if there is none, an error, or nil with NO-ERROR. */
    @Defun
    Object diredMoveToEndOfFilename(@Opt boolean noError) {
        if (noError && fileOn(current()) == null) return NIL;
        requireFileOn(current());
        buffers.current().setPoint(nameEnd(current()));
        return buffers.current().point();
    }

    /** Return FILE without DIRECTORY, by default `default-directory', if it starts with that. */
    @Defun
    String diredMakeRelative(String file, @Nullable String directory) {
        String start = names.expand(directory == null ? lisp.textValue(Buffers.DEFAULT_DIRECTORY) : directory);
        return file.startsWith(start) ? file.substring(start.length()) : file;
    }

    /** Return the name of this line's file, abbreviated and with a slash after a directory's, or nil. */
    @Defun
    @Nullable
    String diredFileNameAtPoint() {
        String file = fileOn(current());
        return file == null ? null : abbreviateFileName(lisp, fileDirectoryP(lisp, file) ? file + "/" : file);
    }

    /** Return the directory whose listing point is in. */
    @Defun
    String diredCurrentDirectory() {
        return directoryAt(buffers.current().point());
    }

    String directoryAt(long position) {
        Buffer buffer = buffers.current();
        Object section = property(Math.min(position, buffer.clamp(buffer.end() - 1)), ListingText.SECTION);
        return section instanceof LispString
                ? section.toString()
                : names.expand(lisp.textValue(Buffers.DEFAULT_DIRECTORY));
    }

    /** Move to the start of this line's file name, and return that position; if there is none, nil, or with RAISE-ERROR an error. */
    @Defun
    Object diredMoveToFilename(@Opt boolean raiseError) {
        if (raiseError && fileOn(current()) == null) throw LispError.error("No file on this line");
        moveTo(current());
        return fileOn(current()) == null ? NIL : Long.valueOf(buffers.current().point());
    }

    private String spelled(String file, Object local) {
        return local == NIL ? file : isSymbol(local, "no-dir") ? FileNames.fileNameNondirectory(file) : relative(file);
    }

    private void highlight(long line, String face) {
        removeOverlays(lisp, line, buffers.current().lineEnd(line), lisp.intern(ListingText.FILE), T);
        Object overlay = makeOverlay(lisp, nameStart(line), nameEnd(line));
        overlayPut(lisp, as(Overlay.class, "overlayp", overlay), lisp.intern(ListingText.FILE), T);
        overlayPut(lisp, as(Overlay.class, "overlayp", overlay), lisp.intern("evaporate"), T);
        overlayPut(lisp, as(Overlay.class, "overlayp", overlay), lisp.intern("face"), lisp.intern(face));
    }

    private Object property(long position, String name) {
        return getTextProperty(lisp, position, lisp.intern(name));
    }
}
