package stipple.app.language.diff;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.file.io.FileWriting_Calls.writeRegion;
import static stipple.core.file.system.FileCopying_Calls.copyFile;
import static stipple.core.file.system.FileModes_Calls.fileModes;
import static stipple.core.file.system.FileModes_Calls.setFileModes;
import static stipple.core.file.system.FileOperations_Calls.deleteFile;
import static stipple.core.file.system.FileOperations_Calls.makeDirectory;
import static stipple.core.file.system.FileQueries_Calls.fileTruename;
import static stipple.core.file.system.FileQueries_Calls.fileWritableP;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.Saving_Calls.saveBuffer;
import static stipple.core.file.visit.Visiting_Calls.findFileNoselect;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.minibuffer.ShortQuestions_Calls.yesOrNoP;

import com.github.difflib.algorithm.Change;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Comparisons;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.LineChanges;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystems;

/** Applies a whole patch to its files: all of it, or none. */
@Feature("diff-mode")
final class PatchApplying {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileSystems files;
    private final PatchedFiles patched;
    private final HunkApplying applying;
    private final Lazy<Comparisons> comparisons;

    PatchApplying(
            Lisp lisp,
            Buffers buffers,
            FileSystems files,
            PatchedFiles patched,
            HunkApplying applying,
            Lazy<Comparisons> comparisons) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.patched = patched;
        this.applying = applying;
        this.comparisons = comparisons;
    }

    /** What is to happen to one file. {@code from} is null if it is made, and {@code to} if it is deleted. */
    private static final class Plan {
        @Nullable
        String from;

        @Nullable
        String to;

        boolean copies;
        String mode = "";
        List<String> lines = new ArrayList<>();

        @Override
        public String toString() {
            if (from == null) return "create " + to;
            if (to == null) return "delete " + from;
            return from.equals(to) ? "change " + to : (copies ? "copy " : "rename ") + from + " to " + to;
        }
    }

    /**
     * Apply the whole patch and save its files, making, deleting and renaming them as it says. If any part does not fit,
     * nothing is changed. Anything but a change to a file in this tree is confirmed first.
     */
    @Command(keys = "diff-mode-map: C-c RET a")
    void diffApplyBuffer() {
        PatchText text = new PatchText(lisp, buffers.current());
        List<Plan> plans = new ArrayList<>();
        for (long start : text.fileStarts()) plan(text, start, plans);
        if (plans.isEmpty()) throw LispError.userError("No file here");
        List<String> unusual = new ArrayList<>();
        for (Plan plan : plans) {
            for (String file : new String[] {plan.from, plan.to})
                if (file != null && !patched.isExpected(file))
                    unusual.add("reach outside this tree, to " + fileTruename(lisp, file));
            if (plan.from == null || !plan.from.equals(plan.to)) unusual.add(plan.toString());
        }
        for (String action : new LinkedHashSet<>(unusual))
            if (!yesOrNoP(lisp, "Let the patch " + action + "? ")) throw LispError.userError("Nothing was changed");
        carryOut(plans);
        lisp.message("Patched " + plans.size() + (plans.size() == 1 ? " file" : " files"));
    }

    private void plan(PatchText text, long start, List<Plan> plans) {
        FileHeader header = FileHeader.read(text, start);
        long end = text.fileEnd(start);
        HunkApplying.checkText(header);
        for (long line = start; line < end; line = text.next(line))
            if (text.startsWith(line, "Binary files "))
                throw LispError.userError("Cannot apply this: " + text.head(line));
        if (patched.chosen(header, false) instanceof Buffer)
            throw LispError.userError("This patch is for a buffer; apply its hunks with C-c C-a");
        String place = patched.placeFor(header, header.oldName);
        // A series of patches may come back to a file.
        Plan plan = plans.stream()
                .filter(earlier -> place.equals(earlier.to) && !header.copies)
                .findFirst()
                .orElse(null);
        if (plan == null) {
            plan = new Plan();
            plan.from = header.creates ? null : patched.existing(header, header.renames || header.copies);
            if (plan.from == null && !header.creates)
                throw LispError.userError("Cannot find the file " + header.oldName);
            plan.to = plan.from;
            if (plan.from != null) plan.lines = new ArrayList<>(HunkApplying.linesOf(savedBuffer(plan.from)));
            plan.copies = header.copies;
            plans.add(plan);
        }
        if (header.creates || header.renames || header.copies) {
            plan.to = patched.placeFor(header, header.newName);
            if (files.isTaken(plan.to) || getFileBuffer(lisp, plan.to) != null)
                throw LispError.userError("The patch would overwrite " + plan.to);
        }
        for (Plan other : plans)
            if (other != plan && plan.to != null && plan.to.equals(other.to))
                throw LispError.userError("The patch names " + plan.to + " twice");
        if (!header.mode.isEmpty()) plan.mode = header.mode;
        patch(text, start, plan.from == null ? null : savedBuffer(plan.from), plan.lines);
        if (header.deletes && !plan.lines.isEmpty())
            throw LispError.userError("The patch deletes " + header.oldName + ", which has other text");
        if (header.deletes) plan.to = null;
    }

    private Buffer savedBuffer(String file) {
        Buffer buffer = buffers.resolveLive(findFileNoselect(lisp, file));
        if (buffer.isModified()) throw LispError.userError(buffer.name() + " has unsaved changes");
        return buffer;
    }

    private void patch(PatchText text, long start, @Nullable Buffer target, List<String> lines) {
        int shift = 0;
        for (HunkPlace place : text.hunksBetween(start, text.fileEnd(start))) {
            Hunk hunk = applying.suited(text, place, target);
            int expected = hunk.oldIndex() + shift;
            HunkMatch match = HunkMatch.find(new Hunk(expected, expected, "", hunk.lines()), lines);
            if (match == null || match.applied()) {
                text.buffer.setPoint(place.start());
                throw LispError.userError("This hunk " + (match == null ? "does not fit" : "is applied already")
                        + "; nothing was changed");
            }
            List<String> replacement = match.replacement(lines);
            lines.subList(match.index(), match.end()).clear();
            lines.addAll(match.index(), replacement);
            shift += match.offset() + replacement.size() - hunk.oldLines().size();
        }
    }

    /** Each step leaves a way back, which is taken if a later one fails. Files are deleted last. */
    private void carryOut(List<Plan> plans) {
        Deque<Runnable> undoing = new ArrayDeque<>();
        try (Restore steady = lisp.bind(Lisp.INHIBIT_QUIT, T)) {
            try {
                for (Plan plan : plans) if (plan.to != null) write(plan, plan.to, undoing);
                for (Plan plan : plans)
                    if (plan.from != null && !plan.copies && !plan.from.equals(plan.to)) delete(plan.from, undoing);
            } catch (LispError failure) {
                for (Runnable step : undoing) lisp.succeeds("error", step);
                throw failure;
            }
        }
        for (Plan plan : plans) if (plan.from != null && !files.exists(plan.from)) closeBufferOf(plan.from);
    }

    private void closeBufferOf(String file) {
        Buffer buffer = getFileBuffer(lisp, file);
        if (buffer != null) killBuffer(lisp, buffer);
    }

    private void write(Plan plan, String file, Deque<Runnable> undoing) {
        if (!file.equals(plan.from)) {
            makeDirectory(lisp, FileNames.parentOf(file), true);
            if (plan.from == null)
                FileErrors.attempt(
                        "Creating file", () -> files.create(file, false).close(), file);
            else copyFile(lisp, plan.from, file);
            undoing.push(() -> {
                closeBufferOf(file);
                deleteFile(lisp, file);
            });
        }
        if (!fileWritableP(lisp, file)) throw LispError.userError("Cannot write " + file + "; nothing was changed");
        Buffer buffer = savedBuffer(file);
        List<String> before = HunkApplying.linesOf(buffer);
        undoing.push(() -> save(buffer, before));
        save(buffer, plan.lines);
        Integer modes = fileModes(lisp, file);
        if (plan.mode.isEmpty() || modes == null) return;
        // Git records only whether a file can be run.
        setFileModes(lisp, file, (long) (plan.mode.endsWith("755") ? modes | ((modes & 0444) >> 2) : modes & ~0111));
        undoing.push(() -> setFileModes(lisp, file, (long) modes));
    }

    private void save(Buffer buffer, List<String> lines) {
        try (Restore current = buffers.select(buffer);
                Restore restriction = buffers.saveRestriction();
                Restore exact = lisp.bind("require-final-newline", NIL);
                Restore untouched = lisp.bind("before-save-hook", NIL)) {
            buffer.widen();
            List<Change> changes = LineChanges.between(HunkApplying.linesOf(buffer), lines);
            for (int i = changes.size() - 1; i >= 0; i--) {
                Change change = changes.get(i);
                buffer.replace(
                        HunkApplying.positionOf(buffer, change.startOriginal),
                        HunkApplying.positionOf(buffer, change.endOriginal),
                        String.join("", lines.subList(change.startRevised, change.endRevised)));
            }
            if (buffer.isModified()) saveBuffer(lisp);
        }
    }

    private void delete(String file, Deque<Runnable> undoing) {
        Buffer buffer = savedBuffer(file);
        deleteFile(lisp, file);
        undoing.push(() -> {
            try (Restore current = buffers.select(buffer)) {
                writeRegion(lisp, NIL, NIL, file, NIL, T);
            }
        });
    }

    /** Compare the file at point, in Ediff, with a copy that has its hunks applied. Copying a difference to A applies it. */
    @Command(keys = {"diff-mode-map: C-c C-e", "diff-mode-shared-map: A"})
    void diffEdiffPatch() {
        PatchText text = new PatchText(lisp, buffers.current());
        long start = text.fileStart(text.buffer.point());
        if (start < 0) throw LispError.userError("No file here");
        FileHeader header = FileHeader.read(text, start);
        HunkApplying.checkText(header);
        Buffer target = patched.visit(header, true, true);
        List<String> lines = new ArrayList<>(HunkApplying.linesOf(target));
        boolean applied = false;
        List<HunkPlace> hunks = text.hunksBetween(start, text.fileEnd(start));
        for (HunkPlace place : hunks) {
            HunkMatch match = HunkMatch.find(applying.suited(text, place, target), lines);
            if (match == null) throw LispError.userError("Can't find the text to patch");
            if (place.equals(hunks.get(0))) applied = match.applied();
            if (match.applied() != applied) continue;
            List<String> replacement = match.replacement(lines);
            lines.subList(match.index(), match.end()).clear();
            lines.addAll(match.index(), replacement);
        }
        Buffer copy = buffers.generate(target.name() + (applied ? "_orig" : "_patched"));
        try (Restore current = buffers.select(copy)) {
            copy.insert(String.join("", lines));
            lisp.funcall(target.value(MajorModes.MAJOR_MODE));
        }
        comparisons.get().compare(applied ? copy : target, applied ? target : copy, () -> killBuffer(lisp, copy));
    }
}
