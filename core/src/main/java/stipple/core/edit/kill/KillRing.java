package stipple.core.edit.kill;

import static stipple.core.display.ScreenPositions_Calls.posVisibleInWindowP;
import static stipple.core.edit.mark.RegionMark_Calls.filterBufferSubstring;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;

import java.util.Collections;
import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** The ring of killed text, and its link to the system's clipboard. */
@Feature("simple")
public final class KillRing {
    /** The killed texts, newest first. */
    @Defvar
    static final String RING = "kill-ring";
    /** How many texts `kill-ring' holds. */
    @Defvar("60")
    static final String RING_MAX = "kill-ring-max";
    /** The tail of `kill-ring' that begins with the text to yank. */
    @Defvar
    static final String POINTER = "kill-ring-yank-pointer";
    /** Non-nil keeps a text off the kill ring if it equals the newest one. */
    @Defvar
    static final String NO_DUPLICATES = "kill-do-not-save-duplicates";

    private static final String CUT_FUNCTION = "interprogram-cut-function";
    /** A function that returns text that another program has offered since the last kill, if there is any; or nil. */
    @Defvar
    static final String PASTE_FUNCTION = "interprogram-paste-function";
    /** Non-nil lets a kill command copy read-only text without an error. */
    @Defvar
    static final String READ_ONLY_OK = "kill-read-only-ok";

    /** A function that is given each text on its way to the kill ring, and returns what to keep, or nil for nothing; or nil. */
    @Defvar
    static final String TRANSFORM = "kill-transform-function";

    /** Non-nil puts another program's clipboard text on the ring before a kill replaces it; a number, only if it is shorter than that. */
    @Defvar
    static final String SAVE_PASTE = "save-interprogram-paste-before-kill";

    /** Non-nil makes moving round the kill ring offer each text to other programs. */
    @Defvar
    static final String POP_OFFERS = "yank-pop-change-selection";

    /** Non-nil makes kills that join into one text one step for undo too. */
    @Defvar
    static final String MERGE_UNDO = "kill-append-merge-undo";

    private static final String KILL_REGION = "kill-region";

    private static final int QUOTED_LENGTH = 40;

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    KillRing(Lisp lisp, RegionMark mark, Caret caret, ThisCommand thisCommand) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
    }

    /** A function that is given each killed text, to offer it to other programs; or nil. */
    @Defvar
    Object interprogramCutFunction() {
        Symbol clipboard = lisp.intern("gui-select-text");
        return lisp.isFunction(clipboard) ? clipboard : NIL;
    }

    /** Make TEXT the newest kill. With REPLACE, it takes the place of the newest one. */
    @Defun
    public void killNew(Object text, @Opt boolean replace) {
        Object kept = lisp.isTrue(TRANSFORM) ? lisp.funcall(lisp.value(TRANSFORM), text) : text;
        if (kept == NIL && lisp.isTrue(TRANSFORM)) return;
        if (!replace && lisp.isTrue(SAVE_PASTE))
            for (Object offered : offeredTexts())
                if (!(lisp.value(SAVE_PASTE) instanceof Long limit) || length(offered) < limit)
                    remember(offered, false);
        remember(kept, replace);
        offer(kept);
    }

    private void offer(Object text) {
        if (lisp.isTrue(CUT_FUNCTION)) lisp.funcall(lisp.value(CUT_FUNCTION), text);
    }

    /** What other programs have offered, oldest first. */
    private List<Object> offeredTexts() {
        Object offered = lisp.isTrue(PASTE_FUNCTION) ? lisp.funcall(lisp.value(PASTE_FUNCTION)) : NIL;
        List<Object> texts = toList(offered == NIL || offered instanceof Cons ? offered : list(offered));
        Collections.reverse(texts);
        return texts;
    }

    private void remember(Object text, boolean replace) {
        if (lisp.value(RING) instanceof Cons newest
                && (replace || (lisp.isTrue(NO_DUPLICATES) && Equality.equal(text, newest.car)))) {
            newest.car = text;
        } else {
            try (Restore all = lisp.bind("history-delete-duplicates", NIL)) {
                addToHistory(lisp, lisp.intern(RING), text, lisp.value(RING_MAX), true);
            }
        }
        lisp.set(POINTER, lisp.value(RING));
    }

    /** Add TEXT to the end of the newest kill, or with BEFORE to its start. */
    @Defun
    public void killAppend(LispString text, boolean before) {
        LispString old = car(lisp.value(RING)) instanceof LispString newest ? newest : LispString.of("");
        KillRing_Calls.killNew(lisp, before ? LispString.concat(text, old) : LispString.concat(old, text), true);
        if (!lisp.isTrue(MERGE_UNDO) || lisp.isTrue(EditPath.READ_ONLY)) return;
        if (lisp.value(UndoRecorder.UNDO_LIST) instanceof Cons entries)
            for (Cons cell : cells(entries))
                if (cell.cdr instanceof Cons next && next.car == NIL) {
                    cell.cdr = next.cdr;
                    return;
                }
    }

    /** Move COUNT kills back round the ring and return the text there. With STAY, only return it. */
    @Defun
    public Object currentKill(long count, @Opt boolean stay) {
        List<Object> offered = count == 0 ? offeredTexts() : List.of();
        for (Object text : offered) remember(text, false);
        if (!offered.isEmpty()) return offered.get(offered.size() - 1);
        Object tail = lisp.value(RING);
        if (tail == NIL) throw LispError.error("Kill ring is empty");
        for (long i = Math.floorMod(count - length(lisp.value(POINTER)), length(tail)); i > 0; i--) tail = cdr(tail);
        if (!stay) lisp.set(POINTER, tail);
        if (!stay && count > 0 && lisp.isTrue(POP_OFFERS)) offer(car(tail));
        return car(tail);
    }

    /** Move COUNT kills back round the ring. */
    @Command("p")
    Object rotateYankPointer(long count) {
        return KillRing_Calls.currentKill(lisp, count);
    }

    /** Kills from point to where the motion goes. */
    public void killOver(Runnable motion) {
        long origin = caret.point();
        motion.run();
        KillRing_Calls.killRegion(lisp, origin, caret.point());
    }

    /**
     * Delete the text from START to END and save it on the kill ring; kills in a row make one text. With REGION, kill
     * the region instead, which may be a rectangle.
     */
    @Command(
            reader = "readRegion",
            keys = {"C-w", "S-<delete>", "S-<deletechar>"})
    public void killRegion(long start, long end, @Opt boolean region) {
        try {
            save(start, end, region, true);
        } catch (LispError error) {
            if (!error.is(lisp, "buffer-read-only")) throw error;
            save(start, end, region, false);
            thisCommand.countAs(KILL_REGION);
            if (!lisp.isTrue(READ_ONLY_OK)) throw error;
            lisp.message("Read only text copied to kill ring");
        }
        thisCommand.countAs(KILL_REGION);
    }

    /** Save the text from START to END on the kill ring without deleting it. With REGION, save the region instead. */
    @Command(
            reader = "readRegion",
            keys = {"M-w", "C-<insert>", "C-<insertchar>"})
    public void killRingSave(long start, long end, @Opt boolean region) {
        KillRing_Calls.copyRegionAsKill(lisp, start, end, region);
        if (region && isSymbol(lisp.value("this-command"), "kill-ring-save")) showFarEnd();
    }

    /** As `kill-ring-save' with START, END and REGION, but without saying what was copied. */
    @Command(reader = "readRegion")
    void copyRegionAsKill(long start, long end, @Opt boolean region) {
        save(start, end, region, false);
    }

    /** Says where the copied text ends, if the window does not show that. */
    private void showFarEnd() {
        if (lisp.host().batch() || lisp.isTrue("executing-kbd-macro")) return;
        long far = caret.buffer().clamp(mark.position());
        if (posVisibleInWindowP(lisp, far) != NIL) return;
        long length = Math.min(QUOTED_LENGTH, Math.abs(far - caret.point()));
        String quoted = far > caret.point()
                ? "until \"" + caret.buffer().text(far - length, far)
                : "from \"" + caret.buffer().text(far, far + length);
        lisp.message("Copied text " + quoted.replace("\n", "^J") + '"');
    }

    List<Object> readRegion() {
        if (!mark.isSet()) throw LispError.userError("The mark is not set now, so there is no region");
        return List.of(mark.position(), caret.point(), T);
    }

    private void save(long start, long end, boolean region, boolean delete) {
        Object text = region
                ? mark.extract(delete ? lisp.intern("delete") : NIL)
                : filterBufferSubstring(lisp, start, end, delete);
        if (text != NIL && thisCommand.follows(KILL_REGION))
            KillRing_Calls.killAppend(lisp, toLispString(text), end < start);
        else if (text != NIL) KillRing_Calls.killNew(lisp, text);
        mark.deactivateAfterCommand();
    }

    /** Make the next kill add to the newest one on the ring. INTERACTIVE is non-nil when a key ran this. */
    @Command(value = "p", keys = "C-M-w")
    void appendNextKill(@Opt boolean interactive) {
        lisp.set(interactive ? "this-command" : "last-command", lisp.intern(KILL_REGION));
        if (interactive) lisp.message("If the next command is a kill, it will append");
    }
}
