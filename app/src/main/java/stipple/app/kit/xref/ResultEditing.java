package stipple.app.kit.xref;

import static stipple.core.buffer.primitives.BufferState_Calls.bufferEnableUndo;
import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.file.io.VisitedFiles_Calls.verifyVisitedFileModtime;
import static stipple.core.file.system.FileNames_Calls.fileNameAbsoluteP;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Lets the lines in a list of matches be edited, and writes them back. */
@Feature("xref")
final class ResultEditing {
    private static final String MENU = """
            ("Xref" ["Save the Changes" xref-edit-save-changes] ["Drop the Changes" xref-edit-abort])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final XrefItems items;
    private final PlaceList list;
    private final FileSearches texts;

    /** A line of a file, and the stretch of the list that stands for it. */
    private record Line(String file, long number, String text, Marker start, Marker end) {}

    private static final class Session {
        final List<Line> lines = new ArrayList<>();
    }

    ResultEditing(Lisp lisp, Buffers buffers, XrefItems items, PlaceList list, FileSearches texts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.items = items;
        this.list = list;
        this.texts = texts;
    }

    /** Edit the listed lines. \[xref-edit-save-changes] writes them to their files, and \[xref-edit-abort] drops the changes. */
    @MajorMode(value = "XREF-Edit", menu = MENU)
    void xrefEditMode() {
        lisp.set("truncate-lines", T);
    }

    /** Make the listed lines editable, each as it now is in its file. */
    @Command(keys = {PlaceList.KEY + "e", PlaceList.KEY + "C-x C-q", PlaceList.KEY + "C-c C-p"})
    void xrefChangeToXrefEditMode() {
        Map<String, Set<Long>> wanted = new LinkedHashMap<>();
        for (Object item : list.items()) {
            Object location = items.location(item);
            if (items.line(location) instanceof Long line && fileNameAbsoluteP(lisp, items.group(location)))
                wanted.computeIfAbsent(items.group(location), unused -> new LinkedHashSet<>())
                        .add(line);
        }
        if (wanted.isEmpty()) throw LispError.userError("No lines of files are listed here");
        Buffer buffer = buffers.current();
        long lineHere = buffer.newlinesBetween(1, buffer.point());
        ResultEditing_Calls.xrefEditMode(lisp);
        List<Line> lines = lines();
        lines.clear();
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            wanted.forEach((file, numbers) -> insertFile(buffer, file, numbers, lines));
        }
        for (Line line : lines) line.end.setAdvances(true);
        buffer.setPoint(lines.stream()
                .mapToLong(line -> line.start.position())
                .filter(start -> start >= buffer.lineStart(1, lineHere))
                .findFirst()
                .orElse(1));
        lisp.set("buffer-read-only", NIL);
        bufferEnableUndo(lisp);
        setBufferModifiedP(lisp, NIL);
        lisp.message("Edit the lines; C-c C-c saves them, and C-c C-k drops the changes");
    }

    private void insertFile(Buffer buffer, String file, Set<Long> numbers, List<Line> lines) {
        Map<Long, String> found = new LinkedHashMap<>();
        texts.examine(file, text -> {
            for (long number : numbers)
                if (number <= text.rope().newlineCount() + 1) found.put(number, lineOf(text.rope(), number));
            return true;
        });
        buffer.insert(fixed(list.heading(file) + "\n", PlaceList.FILE_FACE, true));
        found.forEach((number, text) -> {
            buffer.insert(fixed("%4d: ".formatted(number), PlaceList.LINE_FACE, true));
            Marker start = new Marker(buffer, buffer.point(), false);
            buffer.insert(text);
            lines.add(new Line(file, number, text, start, new Marker(buffer, buffer.point(), false)));
            buffer.insert(fixed("\n", "default", false));
        });
    }

    /** Text can be typed after a label and before a line's end, and nowhere else. */
    private LispString fixed(String text, String face, boolean isLabel) {
        return propertize(
                lisp,
                text,
                lisp.intern("face"),
                lisp.intern(face),
                lisp.intern("read-only"),
                T,
                lisp.intern("front-sticky"),
                bool(isLabel),
                lisp.intern("rear-nonsticky"),
                bool(isLabel));
    }

    private static String lineOf(Rope text, long number) {
        long start = startOf(text, number);
        return text.slice(start, text.lineEnd(start)).toString();
    }

    private static long startOf(Rope text, long number) {
        return number <= 1 ? 0 : text.indexAfterNewline(number - 1);
    }

    /**
     * Put the edited lines in their files and save those. A file that had unsaved edits is changed but not saved. If any
     * of the lines has changed meanwhile, or cannot be written, nothing is done.
     */
    @Command(keys = {"xref-edit-mode-map: C-c C-c", "xref-edit-mode-map: C-x C-s", "xref-edit-mode-map: C-x C-q"})
    void xrefEditSaveChanges() {
        Buffer edited = editing();
        edited.widen();
        Map<Buffer, List<Line>> changes = new LinkedHashMap<>();
        for (Line line : lines()) {
            if (edited.charAfter(line.end.position()) != '\n' || edited.charBefore(line.start.position()) != ' ')
                throw LispError.userError("The list has lost its line numbers; undo, or drop the changes");
            if (!newText(edited, line).equals(line.text))
                changes.computeIfAbsent(target(line), unused -> new ArrayList<>())
                        .add(line);
        }
        List<Buffer> clean =
                changes.keySet().stream().filter(buffer -> !buffer.isModified()).toList();
        changes.forEach((buffer, lines) -> change(edited, buffer, lines));
        lines().clear();
        try {
            for (Buffer buffer : clean)
                try (Restore current = buffers.select(buffer)) {
                    saveBuffer(lisp);
                }
        } finally {
            list.refresh();
        }
        int count = changes.values().stream().mapToInt(List::size).sum();
        int unsaved = changes.size() - clean.size();
        lisp.message("Changed " + count + (count == 1 ? " line in " : " lines in ") + changes.size()
                + (changes.size() == 1 ? " file" : " files")
                + (unsaved == 0 ? "" : "; " + unsaved + " had other edits and must still be saved"));
    }

    private Buffer target(Line line) {
        Buffer buffer = buffers.resolve(findFileNoselect(lisp, line.file));
        String name = list.heading(line.file);
        if (buffer.isTrue("buffer-read-only")) throw LispError.userError(name + " is read-only; nothing was changed");
        if (!verifyVisitedFileModtime(lisp, buffer)
                || line.number > buffer.rope().newlineCount() + 1
                || !lineOf(buffer.rope(), line.number).equals(line.text))
            throw LispError.userError(name + ":" + line.number + " has changed meanwhile; nothing was changed");
        return buffer;
    }

    private void change(Buffer edited, Buffer buffer, List<Line> lines) {
        lines.sort(Comparator.comparingLong(Line::number).reversed());
        try (Restore current = buffers.select(buffer);
                Restore restriction = buffers.saveRestriction()) {
            buffer.widen();
            undoBoundary(lisp);
            for (Line line : lines) {
                long start = startOf(buffer.rope(), line.number) + 1;
                buffer.replace(start, buffer.lineEnd(start), edited.slice(line.start.position(), line.end.position()));
            }
        }
    }

    private static String newText(Buffer edited, Line line) {
        return edited.text(line.start.position(), line.end.position());
    }

    /** Drop the changes, and go back to the list of matches. */
    @Command(keys = "xref-edit-mode-map: C-c C-k")
    void xrefEditAbort() {
        editing();
        lines().clear();
        list.refresh();
    }

    private Buffer editing() {
        if (lines().isEmpty()) throw LispError.userError("No matches are being edited here");
        return buffers.current();
    }

    private List<Line> lines() {
        return buffers.current().attachment(Session.class, unused -> new Session()).lines;
    }
}
