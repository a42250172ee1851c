package stipple.core.loop;

import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toLong;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;

/** The command that is running: its prefix argument, and what came before it. */
public final class ThisCommand {
    private final Lisp lisp;

    ThisCommand(Lisp lisp) {
        this.lisp = lisp;
    }

    public boolean follows(String command) {
        return isSymbol(lisp.value("last-command"), command);
    }

    public boolean isRepeated() {
        return lisp.value("last-command") == lisp.value("this-command");
    }

    public void countAs(String command) {
        lisp.set("this-command", lisp.intern(command));
    }

    /** The number that a raw prefix argument stands for. */
    public static long numeric(Object prefix) {
        if (prefix instanceof Cons presses) return toLong(presses.car);
        if (prefix instanceof Long number) return number;
        return isSymbol(prefix, "-") ? -1 : 1;
    }

    /** The prefix argument of the command that is running. */
    public Object prefix() {
        return lisp.value("current-prefix-arg");
    }
}
