package stipple.app.language.display;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.overlayPut;
import static stipple.core.buffer.properties.TextProperties_Calls.addToInvisibilitySpec;
import static stipple.core.buffer.properties.TextProperties_Calls.removeFromInvisibilitySpec;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.language.display.CodeBlocks.Block;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Plists;

/** Folding blocks of code and runs of comments behind an ellipsis. */
@Feature("hideshow")
@Provides
final class HideShow {
    /** Non-nil makes `hs-hide-all' fold comments too. */
    @Defvar("t")
    static final String HIDE_COMMENTS = "hs-hide-comments-when-hiding-all";
    /** Which folds a search opens: `code', `comment', t for both or nil for neither. */
    @Defvar("code")
    static final String SEARCH_OPENS = "hs-isearch-open";
    /** A function that is given each new fold's overlay, or nil. */
    @Defvar
    static final String SET_UP = "hs-set-up-overlay";
    /** Functions run after blocks are folded. */
    @Defvar
    static final String HIDE_HOOK = "hs-hide-hook";
    /** Functions run after blocks are unfolded. */
    @Defvar
    static final String SHOW_HOOK = "hs-show-hook";

    private static final String KEY = "hs-minor-mode-map: C-c @ ";

    private final Lisp lisp;
    private final Caret caret;
    private final CodeBlocks blocks;

    HideShow(Lisp lisp, Caret caret, CodeBlocks blocks) {
        this.lisp = lisp;
        this.caret = caret;
        this.blocks = blocks;
    }

    /** Fold blocks of code. C-c @ C-c folds or unfolds one, C-c @ C-t folds all, and C-c @ C-a unfolds all. */
    @MinorMode(lighter = " hs", menu = """
            ("Hide/Show"
             ["Hide Block" hs-hide-block] ["Show Block" hs-show-block] ["Hide Level" hs-hide-level]
             "--" ["Hide All" hs-hide-all] ["Show All" hs-show-all])""")
    void hsMinorMode(boolean on) {
        Object spec = cons(lisp.intern("hs"), T);
        removeFromInvisibilitySpec(lisp, spec);
        if (on) {
            addToInvisibilitySpec(lisp, spec);
            addHook(lisp, lisp.intern("change-major-mode-hook"), lisp.intern("turn-off-hideshow"), NIL, true);
        } else unfold(1, caret.buffer().size() + 1);
    }

    /** Turn `hs-minor-mode' off. */
    @Defun
    void turnOffHideshow() {
        HideShow_Calls.hsMinorMode(lisp, -1);
    }

    private void requireMode() {
        if (!lisp.isTrue("hs-minor-mode")) throw LispError.userError("M-x hs-minor-mode turns folding on");
    }

    private List<Overlay> foldsIn(long from, long to) {
        return caret.buffer().overlays().touching(from, to).stream()
                .filter(fold ->
                        Plists.get(fold.plist(), lisp.intern("hs")) != NIL && fold.end() > from && fold.start() <= to)
                .sorted(Comparator.comparingLong(Overlay::start))
                .toList();
    }

    private void unfold(long from, long to) {
        foldsIn(from, to).forEach(Overlay::delete);
    }

    /** False if the block has no whole line to hide. */
    private boolean fold(Block block) {
        Buffer buffer = caret.buffer();
        long from = buffer.lineEnd(block.opened());
        if (block.closing() <= from + 1) return false;
        unfold(from, block.closing());
        Object kind = lisp.intern(block.comment() ? "comment" : "code");
        Overlay fold = buffer.overlays().add(from, block.closing());
        overlayPut(lisp, fold, lisp.intern("invisible"), lisp.intern("hs"));
        overlayPut(lisp, fold, lisp.intern("hs"), kind);
        overlayPut(lisp, fold, lisp.intern("hs-b-offset"), block.opened() - from);
        overlayPut(lisp, fold, lisp.intern("evaporate"), T);
        if (lisp.value(SEARCH_OPENS) == T || lisp.value(SEARCH_OPENS) == kind)
            overlayPut(lisp, fold, lisp.intern("isearch-open-invisible"), lisp.intern("delete-overlay"));
        if (lisp.isTrue(SET_UP)) lisp.funcall(lisp.value(SET_UP), fold);
        return true;
    }

    /** Fold every outermost block. */
    @Command(keys = {KEY + "C-M-h", KEY + "C-t"})
    void hsHideAll() {
        requireMode();
        unfold(caret.pointMin(), caret.pointMax());
        blocks.between(caret.pointMin(), caret.pointMax(), lisp.isTrue(HIDE_COMMENTS))
                .forEach(this::fold);
        caret.goTo(caret.lineStart());
        lisp.runHook(HIDE_HOOK);
    }

    /** Unfold everything. */
    @Command(keys = {KEY + "C-M-s", KEY + "C-a"})
    void hsShowAll() {
        requireMode();
        unfold(caret.pointMin(), caret.pointMax());
        lisp.runHook(SHOW_HOOK);
    }

    /** Fold the block or the comments at point, and move to the start; with TO-END, to the end. */
    @Command(
            value = "P",
            keys = {KEY + "C-h", KEY + "C-d"})
    void hsHideBlock(@Opt boolean toEnd) {
        requireMode();
        Block block = blocks.commentsAt(caret.skipForward(caret.point(), " \t"));
        if (block == null) block = blocks.around(caret.point());
        if (block == null) return;
        if (!fold(block) && block.comment()) lisp.message("(not enough comment lines to hide)");
        caret.goTo(toEnd ? block.closing() : block.opened());
        lisp.runHook(HIDE_HOOK);
    }

    /** Unfold the block on this line, or all in the block at point, and move to its start; with TO-END, to its end. */
    @Command(value = "P", keys = KEY + "C-s")
    void hsShowBlock(@Opt boolean toEnd) {
        requireMode();
        Overlay fold = foldHere();
        Block block = fold == null ? blocks.around(caret.point()) : null;
        if (fold != null) {
            boolean stays = isSymbol(Plists.get(fold.plist(), lisp.intern("hs")), "comment");
            long start = fold.start()
                    + (Plists.get(fold.plist(), lisp.intern("hs-b-offset")) instanceof Long offset ? offset : 0);
            caret.goTo(toEnd ? fold.end() : stays ? caret.point() : start);
            fold.delete();
        } else if (block != null) {
            unfold(block.start(), block.end());
            caret.goTo(toEnd ? block.end() : block.start() + 1);
        }
        lisp.runHook(SHOW_HOOK);
    }

    private @Nullable Overlay foldHere() {
        List<Overlay> folds = foldsIn(caret.point(), caret.lineEnd());
        return folds.isEmpty() ? null : folds.get(0);
    }

    /** Return t if a fold starts on this line or holds point. */
    @Defun
    boolean hsAlreadyHiddenP() {
        return foldHere() != null;
    }

    /** Fold the block at point, or unfold it. EVENT is a click, which says where. */
    @Command(
            reader = "readClick",
            keys = {KEY + "C-c", KEY + "C-e", "hs-minor-mode-map: S-<mouse-2>"})
    void hsToggleHiding(@Opt Object event) {
        if (event instanceof Cons) mouseSetPoint(lisp, event);
        if (HideShow_Calls.hsAlreadyHiddenP(lisp)) HideShow_Calls.hsShowBlock(lisp);
        else HideShow_Calls.hsHideBlock(lisp);
    }

    List<Object> readClick() {
        return List.of(lisp.value("last-command-event"));
    }

    /** Fold the blocks that lie DEPTH levels inside the block at point. */
    @Command(value = "p", keys = KEY + "C-l")
    void hsHideLevel(long depth) {
        requireMode();
        Block outer = blocks.around(caret.point());
        foldLevel(
                outer == null ? caret.pointMin() : outer.opened(),
                outer == null ? caret.pointMax() : outer.closing(),
                depth);
        lisp.runHook(HIDE_HOOK);
    }

    private void foldLevel(long from, long to, long depth) {
        unfold(from, to);
        for (Block block : blocks.between(from, to, false))
            if (depth > 1) foldLevel(block.opened(), block.closing(), depth - 1);
            else fold(block);
    }

    /** Fold the comments at the start of the buffer, such as a licence. */
    @Command
    void hsHideInitialCommentBlock() {
        requireMode();
        Block comments = blocks.commentsAt(caret.skipForward(caret.pointMin(), " \t\n\f"));
        if (comments != null) fold(comments);
    }
}
