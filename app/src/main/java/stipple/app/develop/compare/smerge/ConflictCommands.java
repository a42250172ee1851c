package stipple.app.develop.compare.smerge;

import static stipple.core.buffer.primitives.BufferState_Calls.barfIfBufferReadOnly;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.app.kit.diff.TextLines;
import stipple.app.kit.diff.ThreeWay;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.regex.Regex;

/** Commands that move to a conflict and resolve it. */
@Feature("smerge-mode")
final class ConflictCommands {
    private final Lisp lisp;
    private final Caret caret;
    private final Search search;
    private final Excursions excursions;
    private final SmergeMode mode;

    ConflictCommands(Lisp lisp, Caret caret, Search search, Excursions excursions, SmergeMode mode) {
        this.lisp = lisp;
        this.caret = caret;
        this.search = search;
        this.excursions = excursions;
        this.mode = mode;
    }

    private Conflict here() {
        return Conflict.atPoint(search, caret.buffer());
    }

    private @Nullable Conflict from(long position) {
        return Conflict.from(search, caret.buffer(), position, caret.pointMax());
    }

    /** Move to the next conflict, COUNT times. From the last, move to the end of the buffer. */
    @Command(value = "^p", keys = "smerge-basic-map: n")
    void smergeNext(@Opt(1) long count) {
        Buffer buffer = caret.buffer();
        Regex begin = search.regexp(Conflict.BEGIN, false);
        long at = caret.point();
        boolean atOne = search.lookingAt(buffer, begin, at) != null;
        for (long i = 0; i < Math.abs(count); i++) {
            Match found = count > 0
                    ? search.forward(buffer, begin, buffer.clamp(atOne || i > 0 ? at + 1 : at), buffer.end())
                    : search.backward(buffer, begin, at, buffer.begin());
            if (found == null && (count < 0 || !atOne))
                throw LispError.userError(count > 0 ? "No next conflict" : "No previous conflict");
            at = found == null ? buffer.end() : found.start();
            if (found == null) break;
        }
        caret.goTo(at);
        Conflict conflict = from(at);
        if (conflict != null && conflict.start() == at && lisp.isTrue("diff-refine"))
            mode.refine(conflict, conflict.upper(), conflict.lower());
    }

    /** Move to the previous conflict, COUNT times. */
    @Command(value = "^p", keys = "smerge-basic-map: p")
    void smergePrev(@Opt(1) long count) {
        ConflictCommands_Calls.smergeNext(lisp, -count);
    }

    private void keep(Conflict conflict, List<Piece> kept) {
        barfIfBufferReadOnly(lisp);
        mode.clear(conflict.start(), conflict.end(), true);
        long end = conflict.end();
        for (int i = kept.size() - 1; i >= 0; i--) {
            caret.delete(kept.get(i).end(), end);
            end = kept.get(i).start();
        }
        caret.delete(conflict.start(), end);
        mode.afterResolving();
    }

    /** Keep the upper version, which is ours in a merge. */
    @Command(
            name = {"smerge-keep-upper", "smerge-keep-mine"},
            keys = {"smerge-basic-map: u", "smerge-basic-map: m"})
    void smergeKeepUpper() {
        keep(here(), List.of(here().upper()));
    }

    /** Keep the lower version, which is theirs in a merge. */
    @Command(
            name = {"smerge-keep-lower", "smerge-keep-other"},
            keys = {"smerge-basic-map: l", "smerge-basic-map: o"})
    void smergeKeepLower() {
        keep(here(), List.of(here().lower()));
    }

    /** Keep the ancestor's version. */
    @Command(keys = "smerge-basic-map: b")
    void smergeKeepBase() {
        keep(here(), List.of(here().requireBase()));
    }

    /** Keep all versions, one after another. */
    @Command(keys = "smerge-basic-map: a")
    void smergeKeepAll() {
        keep(here(), here().versions());
    }

    /** Keep the version that point is in. */
    @Command(keys = "smerge-basic-map: RET")
    void smergeKeepCurrent() {
        keep(here(), List.of(here().versionAt(caret.point())));
    }

    /** Drop the version that point is in, and keep the other. */
    @Command
    void smergeKillCurrent() {
        Conflict conflict = here();
        List<Piece> left = new ArrayList<>(conflict.versions());
        left.remove(conflict.versionAt(caret.point()));
        if (left.stream().map(Piece::text).distinct().count() > 1) lisp.message("Two different versions would be left");
        else keep(conflict, left.subList(0, 1));
    }

    /** Exchange the upper and the lower version. */
    @Command("*")
    void smergeSwap() {
        Conflict conflict = here();
        String upper = conflict.upper().text();
        String lower = conflict.lower().text();
        caret.buffer().replace(conflict.lower().start(), conflict.lower().end(), upper);
        caret.buffer().replace(conflict.upper().start(), conflict.upper().end(), lower);
        caret.goTo(conflict.upper().start() + TextLines.length(lower));
    }

    /** Resolve the conflict if only one side has changed, or the two have changed different lines. */
    @Command(keys = "smerge-basic-map: r")
    void smergeResolve() {
        if (!resolve(here())) throw LispError.userError("Don't know how to resolve");
    }

    /** Resolve all the conflicts that `smerge-resolve' can. */
    @Command
    void smergeResolveAll() {
        excursions.keepingPoint(() -> {
            for (Conflict conflict = from(caret.pointMin()); conflict != null; )
                conflict = from(resolve(conflict) ? conflict.start() : conflict.end());
        });
    }

    private boolean resolve(Conflict conflict) {
        String upper = conflict.upper().text();
        String lower = conflict.lower().text();
        String base = conflict.base() == null ? null : conflict.base().text();
        String chosen = ThreeWay.choose(lower, upper, base);
        if (chosen != null) {
            keep(conflict, List.of(chosen.equals(lower) ? conflict.lower() : conflict.upper()));
            return true;
        }
        List<String> merged =
                base == null ? null : ThreeWay.merge(TextLines.of(upper), TextLines.of(lower), TextLines.of(base));
        if (merged == null) return false;
        caret.buffer().replace(conflict.start(), conflict.end(), String.join("", merged));
        mode.afterResolving();
        return true;
    }

    /** Make one conflict of this one, the next and the text between them. */
    @Command(value = "*", keys = "smerge-basic-map: C")
    void smergeCombineWithNext() {
        Conflict first = here();
        Conflict second = from(first.end());
        if (second == null) throw LispError.userError("No next conflict");
        Buffer buffer = caret.buffer();
        String between = buffer.text(first.end(), second.start());
        StringBuilder joined =
                new StringBuilder(buffer.text(first.start(), first.upper().start()));
        joined.append(first.upper().text() + between + second.upper().text());
        Conflict based = first.base() != null ? first : second;
        if (based.base() != null) {
            joined.append(buffer.text(based.upper().end(), based.requireBase().start()));
            joined.append((first.base() != null ? first.base() : first.upper()).text()
                    + between
                    + (second.base() != null ? second.base() : second.upper()).text());
        }
        joined.append("=======\n" + first.lower().text() + between
                + second.lower().text() + buffer.text(first.lower().end(), first.end()));
        buffer.replace(first.start(), second.end(), joined.toString());
        caret.goTo(buffer.lineStart(first.start() + TextLines.length(joined.toString()) - 1));
    }
}
