package stipple.app.system.dired;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.removeTextProperties;
import static stipple.core.file.io.TemporaryFiles_Calls.makeTempName;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileOperations_Calls.renameFile;
import static stipple.core.keymap.ActiveKeymaps_Calls.useLocalMap;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.Marker;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.file.system.FileOperations;
import stipple.core.file.visit.Reverting;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Lets the names in a listing be edited as text, and then renames the files to match. */
@Feature("wdired")
final class EditableNames {
    /** The keys while the names in a listing are being edited. */
    @Defmap(keys = {"RET = ignore", "C-j = ignore", "C-o = ignore"})
    static final String MAP = "wdired-mode-map";

    /** Functions run when the names in a listing become editable. */
    @Defvar
    static final String HOOK = "wdired-mode-hook";

    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final FileOperations files;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final DiredOperations diredOperations;

    /** A file, the directory that its shown name starts from, and the bounds of that name. */
    private record Field(String file, String directory, Marker start, Marker end) {}

    private record Fields(List<Field> all) {}

    EditableNames(
            Lisp lisp,
            Buffers buffers,
            FileNames names,
            FileOperations files,
            DiredLines lines,
            DiredBuffers listings,
            DiredOperations diredOperations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.files = files;
        this.lines = lines;
        this.listings = listings;
        this.diredOperations = diredOperations;
    }

    /** Make the names editable. C-c C-c renames the files to match, and C-c C-k cancels. An emptied name flags its file. */
    @Command(
            name = {"wdired-change-to-wdired-mode", "dired-toggle-read-only"},
            keys = DiredBuffers.KEY + "C-x C-q")
    void wdiredChangeToWdiredMode() {
        if (!isSymbol(lisp.value(MajorModes.MAJOR_MODE), "dired-mode")) throw LispError.userError("Not a Dired buffer");
        Buffer buffer = buffers.current();
        lines.edit(() -> {
            addTextProperties(lisp, buffer.begin(), buffer.end(), lisp.read("(read-only t front-sticky (read-only))"));
            for (long line : lines.all()) if (lines.isOperand(line)) fields().add(open(buffer, line));
        });
        switchTo("wdired-mode", true);
        lisp.set(MajorModes.MODE_NAME, "Editable Dired");

        lisp.runHook(HOOK);
        lisp.message("Press C-c C-c when finished or C-c C-k to abort changes");
    }

    /** Rename the files whose names were edited. If any new name is taken, nothing is renamed. */
    @Command(keys = {MAP + ": C-c C-c", MAP + ": C-x C-s", MAP + ": C-x C-q"})
    void wdiredFinishEdit() {
        Buffer buffer = buffers.current();
        buffer.widen();
        Map<String, String> renames = new LinkedHashMap<>();
        List<String> emptied = new ArrayList<>();
        for (Field field : fields()) {
            String name = NameEscapes.unescape(
                    buffer.text(field.start().position(), field.end().position()));
            String target = FileNames.directoryFileName(names.expand(ListingText.absolute(field.directory(), name)));
            if (name.isEmpty()) emptied.add(field.file());
            else if (!target.equals(field.file())) renames.put(field.file(), target);
        }
        check(renames);
        renameTogether(renames);
        diredOperations.followRenames(renames);
        leave(renames);
        for (String file : emptied) if (lines.find(file) > 0) lines.setMark(lines.find(file), lines.flag());
    }

    /** Go back to the listing without renaming anything. */
    @Command(keys = {MAP + ": C-c C-k", MAP + ": C-c ESC"})
    void wdiredAbortChanges() {
        leave(Map.of());
        lisp.message("Changes aborted");
    }

    private Field open(Buffer buffer, long line) {
        long start = lines.nameStart(line);
        long end = lines.nameEnd(line);
        String file = lines.requireFileOn(line);
        String shown = NameEscapes.unescape(buffer.text(start, end));
        removeTextProperties(lisp, start, end, lisp.read("(read-only nil)"));
        putTextProperty(lisp, start - 1, start, lisp.intern("rear-nonsticky"), T);
        removeTextProperties(lisp, end, end + 1, lisp.read("(front-sticky nil)"));
        return new Field(
                file,
                file.substring(0, file.length() - shown.length()),
                new Marker(buffer, start, false),
                new Marker(buffer, end, true));
    }

    private void check(Map<String, String> renames) {
        Set<String> targets = new HashSet<>();
        for (String target : renames.values()) {
            if (!targets.add(target))
                throw LispError.userError("Two files would be named " + lines.describe(List.of(target)));
            if (files.isTaken(target) && !renames.containsKey(target))
                throw LispError.userError(lines.describe(List.of(target)) + " already exists");
        }
    }

    /** Files whose names others will take step aside first, so that names can be swapped. A failure undoes it all. */
    private void renameTogether(Map<String, String> renames) {
        Deque<Runnable> undo = new ArrayDeque<>();
        Set<String> targets = new HashSet<>(renames.values());
        Map<String, String> moves = new TreeMap<>(Comparator.reverseOrder());
        try {
            renames.forEach((file, target) -> {
                String source =
                        targets.contains(file) ? makeTempName(lisp, FileNames.parentOf(file) + "renaming-") : file;
                if (!source.equals(file)) move(file, source, undo);
                moves.put(source, target);
            });
            moves.forEach((source, target) -> {
                makeDirectory(lisp, FileNames.parentOf(target), true);
                move(source, target, undo);
            });
        } catch (LispError failure) {
            undo.forEach(Runnable::run);
            throw failure;
        }
    }

    private void move(String file, String target, Deque<Runnable> undo) {
        renameFile(lisp, file, target);
        undo.push(() -> renameFile(lisp, target, file));
    }

    private void leave(Map<String, String> renames) {
        fields().clear();

        switchTo("dired-mode", false);
        listings.refreshAll(renames);
    }

    private void switchTo(String mode, boolean editable) {
        lisp.set(MajorModes.MAJOR_MODE, lisp.intern(mode));
        useLocalMap(lisp, lisp.value(mode + "-map"));
        lisp.set(EditPath.READ_ONLY, !editable);
        lisp.set(UndoRecorder.UNDO_LIST, !editable);
        lisp.set(Reverting.FUNCTION, lisp.intern(editable ? "wdired-revert" : "dired-revert"));
    }

    /** Drop the edits, and list the directory afresh with editable names. */
    @Defun
    void wdiredRevert(@Opt Object unusedIgnoreAuto, Object unusedNoconfirm) {
        leave(Map.of());
        EditableNames_Calls.wdiredChangeToWdiredMode(lisp);
    }

    private List<Field> fields() {
        return buffers.current()
                .attachment(Fields.class, unused -> new Fields(new ArrayList<>()))
                .all();
    }
}
