package stipple.core.edit.macro;

import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import stipple.core.declare.Command;
import stipple.core.declare.Opt;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;

/** Writes a keyboard macro out as a shell command that edits files with it. */
final class MacroCommandLine {
    private static final long QUOTED_INSERT = 0x11;

    private final Lisp lisp;
    private final KeyboardMacros macros;
    private final MacroCounter counter;

    MacroCommandLine(Lisp lisp, KeyboardMacros macros, MacroCounter counter) {
        this.lisp = lisp;
        this.macros = macros;
        this.counter = counter;
    }

    /**
     * Copy a shell command that runs the last keyboard macro on the files named after it, and return it. With HERE, the
     * prefix argument, insert it at point instead.
     */
    @Command(value = "P", keys = "C-x C-k !")
    String kmacroCopyCommandLine(@Opt boolean here) {
        String line = "stipple --in-place " + counterSetting() + "--keys " + quoted(written(macros.last())) + " --";
        if (here) {
            insert(lisp, line);
        } else {
            killNew(lisp, line);
            lisp.message("Copied: " + line);
        }
        return line;
    }

    private String counterSetting() {
        if (counter.first() == 0 && lisp.textValue(MacroCounter.FORMAT).equals("%d")) return "";
        Object setting = list(
                lisp.intern("setq"),
                lisp.intern(MacroCounter.COUNTER),
                counter.first(),
                lisp.intern(MacroCounter.FORMAT),
                lisp.value(MacroCounter.FORMAT));
        return "--eval " + quoted(Printer.print(setting)) + " ";
    }

    private String written(Object macro) {
        List<Object> keys = new ArrayList<>();
        for (Object event : Events.of(macro)) {
            if (isForm(event, "xterm-paste")) addPasted(Events.of(cadr(event)), keys);
            else if (event instanceof Cons)
                throw LispError.userError("A macro that uses the mouse has no command line");
            else keys.add(event);
        }
        // ESC x is usually written as M-x, which C-q would take for one key.
        return hasQuotedEscape(keys)
                ? keys.stream().map(key -> KeyNotation.describe(List.of(key))).collect(Collectors.joining(" "))
                : MacroEditing.describe(keys);
    }

    private static boolean hasQuotedEscape(List<Object> keys) {
        return Collections.indexOfSubList(keys, List.of(QUOTED_INSERT, (long) Events.ESCAPE)) >= 0;
    }

    /** Typed plainly, a newline or a brace could indent, and a space complete. */
    private static void addPasted(List<Object> text, List<Object> keys) {
        for (Object character : text) {
            if (!(character instanceof Long code && Character.isLetterOrDigit(code.intValue())))
                keys.add(QUOTED_INSERT);
            keys.add(character);
        }
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
