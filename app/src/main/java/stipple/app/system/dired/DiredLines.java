package stipple.app.system.dired;

import static stipple.core.buffer.primitives.RegionChanges_Calls.substCharInRegion;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.makeOverlay;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.OverlayFunctions_Calls.removeOverlays;
import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.buffer.properties.PropertyChanges_Calls.textPropertyAny;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Overlay;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Reads and marks the lines of the current Dired buffer. A line is given by the position of its start. */
@Feature("dired")
final class DiredLines {
    static final char MARK = '*';
    static final char FLAG = 'D';
    static final char NO_MARK = ' ';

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
        return toLong(nextSinglePropertyChange(lisp, nameStart(line), lisp.intern(ListingText.NAME)));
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
            else highlight(line, mark == FLAG ? FLAGGED : MARKED);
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
        List<Long> lines = prefix == NIL ? markedWith(MARK) : List.of();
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
        List<Long> lines = chosen(prefix);
        if (lines.isEmpty()) throw LispError.userError("No files specified");
        if (!lines.stream().allMatch(this::isOperand)) throw LispError.userError("Cannot operate on ‘.’ or ‘..’");
        return filesOn(lines);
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

    /** Return the marked files, or this line's, named as LOCAL says in `dired-get-filename'. PREFIX takes so many lines instead. */
    @Defun
    List<String> diredGetMarkedFiles(@Opt Object local, Object prefix) {
        if (prefix == NIL && fileOn(current()) == null && markedWith(MARK).isEmpty()) return List.of();
        return filesOn(chosen(prefix)).stream()
                .map(file -> spelled(file, local))
                .toList();
    }

    /** Return the directory whose listing point is in. */
    @Defun
    String diredCurrentDirectory() {
        Buffer buffer = buffers.current();
        Object section = property(Math.min(buffer.point(), buffer.clamp(buffer.end() - 1)), ListingText.SECTION);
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
