package stipple.core.edit;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.ThisCommand;

/** The steps of a minor mode's command, for the few modes whose state is not a plain variable of the same name. */
public final class ModeSwitch {
    private ModeSwitch() {}

    /** Whether the mode is to be on. With no argument a user toggles it, and Lisp turns it on. */
    public static boolean decide(Lisp lisp, String command, Object argument, boolean isOn) {
        boolean toggles = isSymbol(argument, "toggle") || (argument == NIL && isTyped(lisp, command));
        return toggles ? !isOn : ThisCommand.numeric(argument) > 0;
    }

    /** Runs the mode's hook, and tells a user what the command did. */
    public static void finish(Lisp lisp, String command, String title, boolean on, String where) {
        lisp.runHook(command + "-hook");
        if (isTyped(lisp, command)) lisp.message(title + (on ? " enabled" : " disabled") + where);
    }

    private static boolean isTyped(Lisp lisp, String command) {
        return isSymbol(lisp.value("this-command"), command);
    }
}
