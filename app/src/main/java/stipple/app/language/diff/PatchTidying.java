package stipple.app.language.diff;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.Hunk.Line;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Commands that look over a whole patch. */
@Feature("diff-mode")
final class PatchTidying {
    private final Lisp lisp;
    private final Buffers buffers;
    private final PatchedFiles files;
    private final HunkApplying applying;

    PatchTidying(Lisp lisp, Buffers buffers, PatchedFiles files, HunkApplying applying) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.files = files;
        this.applying = applying;
    }

    /** Move to the next hunk that changes the number of lines. */
    @Command
    void diffNextComplexHunk() {
        PatchText text = new PatchText(lisp, buffers.current());
        for (HunkPlace place : text.hunksBetween(text.next(text.buffer.point()), text.buffer.end())) {
            Hunk hunk = HunkReading.of(text, place);
            if (hunk.oldLines().size() == hunk.newLines().size()) continue;
            text.buffer.setPoint(place.start());
            return;
        }
        throw LispError.userError("No next hunk that changes the number of lines");
    }

    /** In the files that have the patch applied, delete the blanks at the ends of the lines that it added. With OTHER-FILE, use the old files. */
    @Command("P")
    void diffDeleteTrailingWhitespace(@Opt boolean otherFile) {
        PatchText text = new PatchText(lisp, buffers.current());
        Set<String> changed = new LinkedHashSet<>();
        for (HunkPlace place : text.hunksBetween(text.buffer.begin(), text.buffer.end())) {
            if (HunkReading.of(text, place).lines().stream()
                    .noneMatch(
                            line -> line.sign() == '+' && !trimmed(line.text()).equals(line.text()))) continue;
            Buffer target = files.visit(
                    files.headerAt(place.start()), otherFile != lisp.isTrue(HunkApplying.JUMP_TO_OLD), true);
            List<String> lines = HunkApplying.linesOf(target);
            Hunk hunk = applying.suited(text, place, target);
            HunkMatch match = HunkMatch.find(hunk, lines);
            if (match == null || !match.applied()) continue;
            int index = match.index();
            for (Line line : hunk.lines()) {
                if (line.sign() == '-') continue;
                String found = lines.get(index);
                if (line.sign() == '+' && !trimmed(found).equals(found)) {
                    Hunk trimming =
                            new Hunk(index, index, "", List.of(new Line('-', found), new Line('+', trimmed(found))));
                    applying.replace(target, lines, new HunkMatch(trimming, index, false, false));
                    changed.add(target.name());
                }
                index++;
            }
        }
        lisp.message(
                changed.isEmpty()
                        ? "No trailing whitespace to delete"
                        : "Deleted trailing whitespace from " + String.join(", ", changed));
    }

    private static String trimmed(String line) {
        return line.replaceFirst("(?<![ \t])[ \t]++(\r?\n?)\\z", "$1");
    }
}
