package stipple.core.edit.kill;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.T;
import static stipple.core.lisp.Values.cadr;
import static stipple.core.lisp.Values.car;
import static stipple.core.lisp.Values.nth;
import static stipple.core.lisp.Values.toArray;
import static stipple.core.lisp.Values.toLispString;
import static stipple.core.lisp.Values.toLong;

import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.EditingCommands;
import stipple.core.edit.mark.MarkRings;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Plists;
import stipple.core.lisp.Restore;

/** Putting killed text back. */
public final class Yanking extends EditingCommands {
    /** The text properties that yanking removes, or t for all of them. */
    @Defvar(
            "(category field follow-link fontified font-lock-face help-echo intangible invisible keymap local-map mouse-face read-only yank-handler)")
    static final String EXCLUDED = "yank-excluded-properties";
    /** A function that `yank-pop' calls with the two ends of the yanked text to remove it, or nil to delete it. */
    @Defvar
    static final String UNDO_FUNCTION = "yank-undo-function";

    private final KillRing ring;
    private final RegionMark mark;
    private final MarkRings rings;

    Yanking(Lisp lisp, KillRing ring, RegionMark mark, MarkRings rings) {
        super(lisp);
        this.ring = ring;
        this.mark = mark;
        this.rings = rings;
    }

    /**
     * Insert the newest kill, with the mark before it and point after. A plain C-u puts them the other way round, and
     * a number WHICH takes that kill, counting from 1.
     */
    @Command(
            value = "*P",
            keys = {"C-y", "S-<insert>", "S-<insertchar>"},
            properties = "delete-selection yank")
    void yank(@Opt Object which) {
        // If this fails, there is nothing for yank-pop to replace.
        lisp.set("this-command", T);
        rings.push();
        insertForYank(toLispString(ring.currentKill(which instanceof Cons ? 0 : numeric(which) - 1, false)));
        if (which instanceof Cons) swapEnds();
        setThisCommand("yank");
    }

    /** Replace the text just yanked with the kill COUNT places older. After any other command, choose a kill by completion. */
    @Command(value = "p", keys = "M-y", properties = "delete-selection yank")
    void yankPop(@Opt(1) long count) {
        if (!lastCommandWas("yank")) {
            yankFromKillRing(toLispString(readKill().get(0)), prefix());
            return;
        }
        setThisCommand("yank");
        long other = toLong(mark.mark(true));
        boolean pointFirst = point() < other;
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            if (lisp.isTrue(UNDO_FUNCTION))
                lisp.funcall(lisp.value(UNDO_FUNCTION), Math.min(point(), other), Math.max(point(), other));
            else delete(point(), other);
            buffer().mark().set(buffer(), point());
            insertForYank(toLispString(ring.currentKill(count, false)));
        }
        if (pointFirst) swapEnds();
    }

    /** Insert TEXT, which is chosen from the kill ring by completion. ARGUMENT is as for `yank'. */
    @Command(reader = "readKill", properties = "delete-selection yank")
    void yankFromKillRing(LispString text, @Opt Object argument) {
        rings.push();
        insertForYank(text);
        if (argument instanceof Cons) swapEnds();
    }

    List<Object> readKill() {
        ring.currentKill(0, true);
        Object kills = lisp.call("copy-sequence", lisp.value(KillRing.RING));
        try (Restore history = lisp.bind("read-from-kill-ring-history", kills)) {
            Object chosen = lisp.call(
                    "completing-read",
                    "Yank from kill-ring: ",
                    kills,
                    NIL,
                    NIL,
                    NIL,
                    lisp.intern("read-from-kill-ring-history"));
            return List.of(chosen, prefix());
        }
    }

    /** Unlike exchange-point-and-mark, this does not activate the mark. */
    public void swapEnds() {
        long other = buffer().mark().position();
        buffer().mark().set(buffer(), point());
        goTo(other);
    }

    /**
     * Insert TEXT without its `yank-excluded-properties'. If it has a `yank-handler' property of the form (FUNCTION
     * PARAMETER KEEP-PROPERTIES UNDO-FUNCTION), call FUNCTION with PARAMETER instead.
     */
    @Defun
    public void insertForYank(LispString text) {
        Object handler =
                text.hasProperties() ? Plists.get(text.properties().plistAt(0), lisp.intern("yank-handler")) : NIL;
        lisp.set(UNDO_FUNCTION, nth(3, handler));
        if (car(handler) != NIL) lisp.funcall(car(handler), cadr(handler) == NIL ? text : cadr(handler));
        else buffer().insert(text.hasProperties() && nth(2, handler) == NIL ? withoutExcluded(text) : text);
    }

    private LispString withoutExcluded(LispString text) {
        LispString copy = text.substringWithoutProperties(0, text.length());
        if (lisp.value(EXCLUDED) == T) return copy;
        Object[] excluded = toArray(lisp.value(EXCLUDED));
        return copy.setProperties(text.properties().update(0, text.length(), plist -> {
            Object kept = plist;
            for (Object property : excluded) kept = Plists.without(kept, property);
            return kept;
        }));
    }
}
