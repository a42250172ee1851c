package stipple.core.edit.kill;

import static stipple.core.buffer.properties.PropertyChanges_Calls.nextSinglePropertyChange;
import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.mark.RegionMark_Calls.mark;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.copySequence;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.MarkRings;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;

/** Putting killed text back. */
@Feature("simple")
public final class Yanking {
    /** The text properties that yanking removes, or t for all of them. */
    @Defvar(
            "(category field follow-link fontified font-lock-face help-echo intangible invisible keymap local-map mouse-face read-only yank-handler)")
    static final String EXCLUDED = "yank-excluded-properties";
    /** A function that `yank-pop' calls with the two ends of the yanked text to remove it, or nil to delete it. */
    @Defvar
    static final String UNDO_FUNCTION = "yank-undo-function";

    private final MarkRings rings;
    private final Lisp lisp;
    private final Caret caret;
    private final ThisCommand thisCommand;

    Yanking(Lisp lisp, MarkRings rings, Caret caret, ThisCommand thisCommand) {

        this.rings = rings;
        this.lisp = lisp;
        this.caret = caret;
        this.thisCommand = thisCommand;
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
        Yanking_Calls.insertForYank(
                lisp, toLispString(currentKill(lisp, which instanceof Cons ? 0 : numeric(which) - 1)));
        if (which instanceof Cons) swapEnds();
        thisCommand.countAs("yank");
    }

    /** Replace the text just yanked with the kill COUNT places older. After any other command, choose a kill by completion. */
    @Command(value = "p", keys = "M-y", properties = "delete-selection yank")
    void yankPop(@Opt(1) long count) {
        if (!thisCommand.follows("yank")) {
            Yanking_Calls.yankFromKillRing(lisp, toLispString(readKill().get(0)), thisCommand.prefix());
            return;
        }
        thisCommand.countAs("yank");
        long other = toLong(mark(lisp, true));
        boolean pointFirst = caret.point() < other;
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            if (lisp.isTrue(UNDO_FUNCTION))
                lisp.funcall(lisp.value(UNDO_FUNCTION), Math.min(caret.point(), other), Math.max(caret.point(), other));
            else caret.delete(caret.point(), other);
            caret.buffer().mark().set(caret.buffer(), caret.point());
            Yanking_Calls.insertForYank(lisp, toLispString(currentKill(lisp, count)));
        }
        if (pointFirst) swapEnds();
    }

    /** Insert TEXT, which is chosen from the kill ring by completion. ARGUMENT is as for `yank'. */
    @Command(reader = "readKill", properties = "delete-selection yank")
    void yankFromKillRing(LispString text, @Opt Object argument) {
        rings.push();
        Yanking_Calls.insertForYank(lisp, text);
        if (argument instanceof Cons) swapEnds();
    }

    List<Object> readKill() {
        return List.of(Yanking_Calls.readFromKillRing(lisp, "Yank from kill-ring: "), thisCommand.prefix());
    }

    /** Read one of the kills after PROMPT, with completion. */
    @Defun
    Object readFromKillRing(LispString prompt) {
        currentKill(lisp, 0, true);
        Object kills = copySequence(lisp, lisp.value(KillRing.RING));
        try (Restore history = lisp.bind("read-from-kill-ring-history", kills)) {
            return completingRead(lisp, prompt, kills, NIL, NIL, NIL, lisp.intern("read-from-kill-ring-history"));
        }
    }

    /** Unlike exchange-point-and-mark, this does not activate the mark. */
    public void swapEnds() {
        long other = caret.buffer().mark().position();
        caret.buffer().mark().set(caret.buffer(), caret.point());
        caret.goTo(other);
    }

    /**
     * Insert TEXT without its `yank-excluded-properties'. If it has a `yank-handler' property of the form (FUNCTION
     * PARAMETER KEEP-PROPERTIES UNDO-FUNCTION), call FUNCTION with PARAMETER instead.
     */
    @Defun
    public void insertForYank(LispString text) {
        int from = 0;
        while (text.hasProperties()
                && nextSinglePropertyChange(lisp, from, lisp.intern("yank-handler"), text) instanceof Long to) {
            Yanking_Calls.insertForYank1(lisp, text.substring(from, to.intValue()));
            from = to.intValue();
        }
        Yanking_Calls.insertForYank1(lisp, from == 0 ? text : text.substring(from, text.length()));
    }

    /** As `insert-for-yank', for a TEXT that has one `yank-handler' throughout. */
    @Defun("insert-for-yank-1")
    void insertForYank1(LispString text) {
        Object handler =
                text.hasProperties() ? Plists.get(text.properties().plistAt(0), lisp.intern("yank-handler")) : NIL;
        lisp.set(UNDO_FUNCTION, nth(3, handler));
        if (car(handler) != NIL) lisp.funcall(car(handler), cadr(handler) == NIL ? text : cadr(handler));
        else caret.buffer().insert(text.hasProperties() && nth(2, handler) == NIL ? withoutExcluded(text) : text);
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
