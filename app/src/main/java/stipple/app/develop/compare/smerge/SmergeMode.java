package stipple.app.develop.compare.smerge;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayGet;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockFlush;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockRegister;
import static stipple.core.mode.fontlock.JitLock_Calls.jitLockUnregister;
import static stipple.tty.menu.MenuCommands_Calls.popupMenu;

import java.util.List;
import stipple.app.kit.diff.Refinement;
import stipple.app.kit.diff.Refinement.Piece;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;

/** The minor mode for conflicts, and their highlighting. */
@Feature("smerge-mode")
@Provides
final class SmergeMode {
    /** Non-nil turns `smerge-mode' off when the last conflict is resolved. */
    @Defvar("t")
    static final String AUTO_LEAVE = "smerge-auto-leave";

    /** The keys that follow C-c ^ in `smerge-mode'. */
    @Defmap(prefix = "smerge-mode-map: C-c ^")
    static final String BASIC_MAP = "smerge-basic-map";

    /** The key that the commands of `smerge-basic-map' follow, besides C-c ^. */
    @Defvar("\"\\C-c^\"")
    static final String PREFIX = "smerge-command-prefix";

    /** The upper version in a conflict. */
    @Defface("((((class color)) :foreground \"red\"))")
    static final String UPPER = "smerge-upper";
    /** The lower version in a conflict. */
    @Defface("((((class color)) :foreground \"green\"))")
    static final String LOWER = "smerge-lower";
    /** The ancestor's version in a conflict. */
    @Defface("((((class color)) :foreground \"yellow\"))")
    static final String BASE = "smerge-base";
    /** The lines that mark a conflict. */
    @Defface("((t :inherit shadow :weight bold))")
    static final String MARKERS = "smerge-markers";
    /** Words that differ between versions. */
    @Defface("((t :inverse-video t))")
    static final String CHANGED = "smerge-refined-changed";
    /** Words that only the earlier version has. */
    @Defface("((t :inherit smerge-refined-changed))")
    static final String REMOVED = "smerge-refined-removed";
    /** Words that only the later version has. */
    @Defface("((t :inherit smerge-refined-changed))")
    static final String ADDED = "smerge-refined-added";

    private static final String MENU = """
            ("SMerge"
             ["Next Conflict" smerge-next] ["Previous Conflict" smerge-prev]
             "--"
             ["Keep Upper" smerge-keep-upper] ["Keep Lower" smerge-keep-lower] ["Keep Base" smerge-keep-base]
             ["Keep Current" smerge-keep-current] ["Keep All" smerge-keep-all]
             "--"
             ["Resolve if Possible" smerge-resolve] ["Resolve All Possible" smerge-resolve-all]
             ["Swap Upper and Lower" smerge-swap] ["Combine with Next" smerge-combine-with-next]
             "--"
             ["Show Changed Words" smerge-refine] ["Diff Upper and Lower" smerge-diff-upper-lower] ["Merge in Ediff" smerge-ediff])""";

    /** Drawing looks no further than this for a conflict's markers. */
    private static final int REACH = 50_000;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;

    SmergeMode(Lisp lisp, Buffers buffers, Search search) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
    }

    /** Resolve the conflicts that a merge has marked. C-c ^ n finds the next; C-c ^ u, l, b and a keep its upper, lower, base or all. */
    @MinorMode(lighter = " SMerge", menu = MENU)
    void smergeMode(boolean on) {
        if (on) defineKey(lisp, lisp.value("smerge-mode-map"), lisp.value(PREFIX), lisp.value(BASIC_MAP));
        if (on) jitLockRegister(lisp, lisp.intern("smerge--decorate"));
        else {
            jitLockUnregister(lisp, lisp.intern("smerge--decorate"));
            clear(1, buffers.current().size() + 1, true);
        }
        fontLockFlush(lisp);
    }

    /** Turn `smerge-mode' on if the buffer has a conflict. With SAY, tell how to go on. */
    @Command("p")
    void smergeStartSession(@Opt boolean say) {
        Buffer buffer = buffers.current();
        boolean found = Conflict.from(search, buffer, buffer.begin(), buffer.end()) != null;
        if (found) SmergeMode_Calls.smergeMode(lisp, 1);
        if (say) lisp.message(found ? "C-c ^ n moves to the next conflict" : "No conflicts");
    }

    void afterResolving() {
        Buffer buffer = buffers.current();
        if (lisp.isTrue(AUTO_LEAVE)
                && !buffer.isNarrowed()
                && Conflict.from(search, buffer, buffer.begin(), buffer.end()) == null)
            SmergeMode_Calls.smergeMode(lisp, -1);
    }

    void clear(long from, long to, boolean wordsToo) {
        for (Overlay overlay : buffers.current().overlays().touching(from, to)) {
            Object kind = overlayGet(lisp, overlay, lisp.intern("smerge"));
            if (kind != NIL && (wordsToo || isSymbol(kind, "conflict")) && overlay.start() < to && overlay.end() > from)
                overlay.delete();
        }
    }

    /** Highlight the conflicts from START to END, which are about to be shown. */
    @Defun("smerge--decorate")
    void decorate(long start, long end) {
        Buffer buffer = buffers.current();
        buffer.checkRange(start, end);
        clear(start, end, false);
        long limit = buffer.clamp(end + REACH);
        Match before = search.startingBetween(
                buffer, search.regexp(Conflict.BEGIN, false), start, buffer.clamp(start - REACH));
        Conflict conflict = Conflict.from(search, buffer, before == null ? start : before.start(), limit);
        for (;
                conflict != null && conflict.start() < end;
                conflict = Conflict.from(search, buffer, conflict.end(), limit)) {
            clear(conflict.start(), conflict.end(), false);
            cover(new Piece(buffer, conflict.start(), conflict.end()), MARKERS, 1);
            cover(conflict.upper(), UPPER, 2);
            cover(conflict.lower(), LOWER, 2);
            if (conflict.base() != null) cover(conflict.base(), BASE, 2);
        }
    }

    private void cover(Piece piece, String face, long priority) {
        if (piece.start() == piece.end()) return;
        piece.buffer()
                .overlays()
                .add(piece.start(), piece.end())
                .put(lisp.intern("smerge"), lisp.intern("conflict"))
                .put(
                        lisp.intern("face"),
                        priority == 1 ? lisp.intern(face) : list(lisp.intern(face), lisp.read("(:weight normal)")))
                .put(lisp.intern("priority"), priority)
                .put(lisp.intern("evaporate"), T)
                .put(lisp.intern("keymap"), lisp.value(CONFLICT_MAP));
    }

    /** The keys on the text of a conflict. */
    @Defmap
    static final String CONFLICT_MAP = "smerge--conflict-map";

    /** Offer the ways to resolve the conflict that EVENT is at. */
    @Command(
            value = "e",
            keys = {"smerge--conflict-map: <down-mouse-3>"})
    void smergePopupContextMenu(Object event) {
        mouseSetPoint(lisp, event);
        popupMenu(lisp, lisp.read(MENU), event);
    }

    /** Highlight the words that differ between the upper and the lower version. With PART 1 or 3, compare the base with the other of them. */
    @Command(value = "P", keys = "smerge-basic-map: R")
    void smergeRefine(@Opt Object part) {
        Conflict conflict = Conflict.atPoint(search, buffers.current());
        long left = part instanceof Long number ? number : 2;
        refine(
                conflict,
                left == 1 ? conflict.requireBase() : conflict.upper(),
                left == 3 ? conflict.requireBase() : conflict.lower());
    }

    void refine(Conflict conflict, Piece old, Piece fresh) {
        clear(conflict.start(), conflict.end(), true);
        decorate(conflict.start(), conflict.end());
        for (Overlay overlay : Refinement.mark(lisp, List.of(old), REMOVED, List.of(fresh), ADDED))
            overlay.put(lisp.intern("smerge"), lisp.intern("refine"));
    }
}
