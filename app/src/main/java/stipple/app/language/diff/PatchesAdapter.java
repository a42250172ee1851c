package stipple.app.language.diff;

import static stipple.app.language.diff.DiffMode_Calls.diffMode;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stipple.app.kit.diff.Patches;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Adapter;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;

/** Lends the mode for patches to other features. */
@Adapter
final class PatchesAdapter implements Patches {
    private final Lisp lisp;
    private final Buffers buffers;
    private final PatchedFiles files;
    private final Lazy<HunkApplying> applying;

    PatchesAdapter(Lisp lisp, Buffers buffers, PatchedFiles files, Lazy<HunkApplying> applying) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.applying = applying;
    }

    @Override
    public void enterMode() {
        diffMode(lisp);
    }

    @Override
    public void compares(Object old, Object fresh) {
        lisp.setLocal(PatchedFiles.COMPARED, old == NIL ? NIL : list(old, fresh));
    }

    @Override
    public Map<String, List<String>> changedDefinitions() {
        PatchText text = new PatchText(lisp, buffers.current());
        Map<String, List<String>> changed = new LinkedHashMap<>();
        for (long start : text.fileStarts()) {
            FileHeader header = FileHeader.read(text, start);
            String file = files.existing(header, false);
            List<String> names = changed.computeIfAbsent(
                    file != null ? file : files.placeFor(header, header.newName), unused -> new ArrayList<>());
            for (HunkPlace hunk : text.hunksBetween(start, text.fileEnd(start)))
                for (long line = hunk.body(); line < hunk.end(); line = text.next(line)) {
                    if (text.sign(line) == ' ' || (line > hunk.body() && text.sign(text.previous(line)) != ' '))
                        continue;
                    String name = applying.get().definitionAt(text, hunk, line);
                    if (name != null && !names.contains(name)) names.add(name);
                }
        }
        return changed;
    }
}
