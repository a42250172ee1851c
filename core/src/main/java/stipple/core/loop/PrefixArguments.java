package stipple.core.loop;

import static stipple.core.lisp.builtin.Arithmetic_Calls.difference;
import static stipple.core.lisp.builtin.Arithmetic_Calls.product;
import static stipple.core.lisp.builtin.Arithmetic_Calls.sum;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.loop.TransientMaps_Calls.setTransientMap;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** The prefix argument, and the commands that give it. */
@Feature("simple")
public final class PrefixArguments {
    /** The prefix argument for the next command. */
    @Defvar
    public static final String PREFIX_ARG = "prefix-arg";
    /** This command's prefix argument: nil, a number, the symbol -, or a list of a number for plain C-u. */
    @Defvar
    public static final String CURRENT_PREFIX_ARG = "current-prefix-arg";
    /** The previous command's prefix argument. */
    @Defvar
    static final String LAST_PREFIX_ARG = "last-prefix-arg";

    private final Lisp lisp;
    private final Keymaps keymaps;

    PrefixArguments(Lisp lisp, Keymaps keymaps) {
        this.lisp = lisp;
        this.keymaps = keymaps;
    }

    /** The keys that go on with a prefix argument. */
    @Defvar
    Object universalArgumentMap() {
        Cons map = keymaps.makeSparseKeymap(NIL);
        for (long digit = '0'; digit <= '9'; digit++)
            keymaps.define(map, List.of(digit), lisp.intern("digit-argument"));
        keymaps.define(
                map, List.of(Events.withModifiers('u', InputEvent.CONTROL)), lisp.intern("universal-argument-more"));
        // After digits, a minus is an ordinary key.
        Object beforeDigits = new JavaFunction(
                "minus-filter", command -> lisp.value(PREFIX_ARG) instanceof Number ? NIL : command[0]);
        keymaps.define(
                map,
                List.of((long) '-'),
                list(
                        lisp.intern("menu-item"),
                        "",
                        lisp.intern("negative-argument"),
                        lisp.intern(":filter"),
                        beforeDigits));
        return map;
    }

    /** Return the number that the raw prefix argument RAW means. */
    @Defun
    public static long prefixNumericValue(Object raw) {
        if (isSymbol(raw, "-")) return -1;
        return (raw instanceof Cons list ? list.car : raw) instanceof Long number ? number : 1;
    }

    /** The keys that would give the argument. */
    static String describe(Object raw) {
        if (raw == NIL) return "";
        if (!(raw instanceof Cons)) return "C-u " + raw;
        return "C-u" + " C-u".repeat(Math.max(0, Long.numberOfTrailingZeros(prefixNumericValue(raw)) / 2 - 1));
    }

    /** Begin an argument for the next command: the digits that follow, or 4, times 4 for each further C-u. */
    @Command(keys = "C-u")
    void universalArgument() {
        give(list(4), true);
    }

    /** Multiply ARGUMENT by 4; or, after digits, end it, so that a digit can follow as a command. */
    @Command("P")
    void universalArgumentMore(Object argument) {
        if (argument instanceof Cons list) give(list(product(lisp, 4, list.car)), true);
        else if (isSymbol(argument, "-")) give(list(-4), true);
        else give(argument, false);
    }

    /** Make ARGUMENT, the argument for the next command, negative. */
    @Command(
            value = "P",
            keys = {"M--", "C--", "C-M--"})
    void negativeArgument(Object argument) {
        give(
                argument instanceof Number
                        ? difference(lisp, argument)
                        : isSymbol(argument, "-") ? NIL : lisp.intern("-"),
                true);
    }

    /** Add this key's digit to ARGUMENT, the argument for the next command. */
    @Command(
            value = "P",
            keys = {
                "M-0", "M-1", "M-2", "M-3", "M-4", "M-5", "M-6", "M-7", "M-8", "M-9", "C-0", "C-1", "C-2", "C-3", "C-4",
                "C-5", "C-6", "C-7", "C-8", "C-9", "C-M-0", "C-M-1", "C-M-2", "C-M-3", "C-M-4", "C-M-5", "C-M-6",
                "C-M-7", "C-M-8", "C-M-9"
            })
    void digitArgument(Object argument) {
        long digit = (lisp.longValue(CommandLoop.LAST_COMMAND_EVENT) & 0x7F) - '0';
        if (argument instanceof Number number)
            give(sum(lisp, product(lisp, number, 10), number.doubleValue() < 0 ? -digit : digit), true);
        else if (isSymbol(argument, "-")) give(digit == 0 ? argument : (Object) (-digit), true);
        else give(digit, true);
    }

    /** Let the next command see the previous one as `last-command', and have this one's prefix argument. */
    @Defun
    void prefixCommandPreserveState() {
        lisp.set(CommandLoop.THIS_COMMAND, lisp.value(CommandLoop.LAST_COMMAND));
        lisp.set(CommandLoop.REAL_THIS_COMMAND, lisp.value(CommandLoop.REAL_LAST_COMMAND));
        lisp.set(PREFIX_ARG, lisp.value(CURRENT_PREFIX_ARG));
    }

    private void give(Object argument, boolean mayGoOn) {
        PrefixArguments_Calls.prefixCommandPreserveState(lisp);
        lisp.set(PREFIX_ARG, argument);
        if (mayGoOn) setTransientMap(lisp, lisp.value("universal-argument-map"));
    }
}
