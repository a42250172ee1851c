package stipple.app.develop.compare.smerge;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import stipple.app.develop.compare.ediff.EdiffSessions;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.Patches;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.app.kit.diff.TextLines;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Shows the versions in a conflict as a patch, or in Ediff. */
@Feature("smerge-mode")
final class ConflictComparing {
    /** The name of the buffer that shows the differences between two versions. */
    @Defvar("\"*vc-diff*\"")
    static final String BUFFER_NAME = "smerge-diff-buffer-name";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final Lazy<Patches> patches;
    private final Lazy<EdiffSessions> sessions;
    private final SmergeMode mode;

    ConflictComparing(
            Lisp lisp,
            Buffers buffers,
            Search search,
            Lazy<Patches> patches,
            Lazy<EdiffSessions> sessions,
            SmergeMode mode) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.patches = patches;
        this.sessions = sessions;
        this.mode = mode;
    }

    /** Show the differences from the base to the upper version. */
    @Command(keys = "smerge-basic-map: = <")
    void smergeDiffBaseUpper() {
        show("base", Conflict::requireBase, "upper", Conflict::upper);
    }

    /** Show the differences from the base to the lower version. */
    @Command(keys = "smerge-basic-map: = >")
    void smergeDiffBaseLower() {
        show("base", Conflict::requireBase, "lower", Conflict::lower);
    }

    /** Show the differences from the upper to the lower version. */
    @Command(keys = "smerge-basic-map: = =")
    void smergeDiffUpperLower() {
        show("upper", Conflict::upper, "lower", Conflict::lower);
    }

    private void show(String oldName, Function<Conflict, Piece> old, String newName, Function<Conflict, Piece> fresh) {
        Buffer source = buffers.current();
        Conflict conflict = Conflict.atPoint(search, source);
        List<Hunk> hunks = Hunk.between(
                TextLines.of(old.apply(conflict).text()),
                TextLines.of(fresh.apply(conflict).text()),
                3);
        Buffer output = buffers.getOrCreate(lisp.textValue(BUFFER_NAME));
        try (Restore current = buffers.select(output);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            output.insert(hunks.isEmpty() ? "No differences found.\n" : "--- " + oldName + "\n+++ " + newName + "\n");
            for (Hunk hunk : hunks) output.insert(hunk.unified());
            patches.get().enterMode();
            patches.get().compares(source, source);
            lisp.set(EditPath.READ_ONLY, true);
            output.setPoint(1);
        }
        displayBuffer(lisp, output);
    }

    /** Resolve the buffer's conflicts in Ediff, with this buffer as the merge. */
    @Command(value = "*", keys = "smerge-basic-map: E")
    void smergeEdiff() {
        Buffer buffer = buffers.current();
        buffer.widen();
        List<Conflict> conflicts = new ArrayList<>();
        for (Conflict next = Conflict.from(search, buffer, 1, buffer.end());
                next != null;
                next = Conflict.from(search, buffer, next.end(), buffer.end())) conflicts.add(next);
        if (conflicts.isEmpty()) throw LispError.userError("No conflicts");
        List<List<Piece>> places = new ArrayList<>();
        for (int i = 0; i < conflicts.size(); i++) places.add(new ArrayList<>());
        List<Buffer> copies = new ArrayList<>();
        copies.add(version(buffer, "UPPER", conflicts, Conflict::upper, places));
        copies.add(version(buffer, "LOWER", conflicts, Conflict::lower, places));
        for (int i = 0; i < conflicts.size(); i++)
            places.get(i)
                    .add(new Piece(
                            buffer, conflicts.get(i).start(), conflicts.get(i).end()));
        if (conflicts.stream().allMatch(conflict -> conflict.base() != null))
            copies.add(version(buffer, "BASE", conflicts, Conflict::requireBase, places));
        sessions.get().resolve(places, () -> {
            copies.forEach(copy -> killBuffer(lisp, copy));
            if (buffer.isLive())
                try (Restore current = buffers.select(buffer)) {
                    mode.afterResolving();
                }
        });
    }

    /** A copy of the text with one version of each conflict, whose places are noted. */
    private Buffer version(
            Buffer buffer,
            String name,
            List<Conflict> conflicts,
            Function<Conflict, Piece> side,
            List<List<Piece>> places) {
        Buffer copy = buffers.generate("*" + buffer.name() + " " + name + "*");
        try (Restore current = buffers.select(copy)) {
            long at = 1;
            for (int i = 0; i < conflicts.size(); i++) {
                copy.insert(buffer.slice(at, conflicts.get(i).start()));
                long start = copy.point();
                copy.insert(side.apply(conflicts.get(i)).text());
                places.get(i).add(new Piece(copy, start, copy.point()));
                at = conflicts.get(i).end();
            }
            copy.insert(buffer.slice(at, buffer.end()));
            lisp.funcall(buffer.value(MajorModes.MAJOR_MODE));
        }
        return copy;
    }
}
