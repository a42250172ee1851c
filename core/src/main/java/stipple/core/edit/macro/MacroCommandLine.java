package stipple.core.edit.macro;

import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toChar;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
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
    /** C-x and C-c, after which a letter is not the start of a word. */
    private static final Set<Object> PREFIXES = Set.of(0x18L, 0x03L);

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
        StringJoiner text = new StringJoiner(" ");
        for (int at = 0, end; at < keys.size(); at = end) {
            end = wordEnd(keys, at);
            String word = KeyNotation.describe(keys.subList(at, end));
            text.add(isAlphanumeric(keys.get(at)) ? word.replace(" ", "") : word);
        }
        return text.toString();
    }

    /** Letters that were typed in a row make a word, but not capitals, which could spell a name such as RET. */
    private static int wordEnd(List<Object> keys, int at) {
        Object before = at == 0 ? NIL : keys.get(at - 1);
        // ESC x is written as M-x, unless C-q takes the ESC alone.
        if (Events.isCharacter(keys.get(at), Events.ESCAPE) && !before.equals(QUOTED_INSERT))
            return at + 1 < keys.size() && keys.get(at + 1) instanceof Long ? at + 2 : at + 1;
        if (!isAlphanumeric(keys.get(at)) || PREFIXES.contains(before)) return at + 1;
        int end = at + 1;
        while (end < keys.size() && isAlphanumeric(keys.get(end)) && !Character.isUpperCase(toChar(keys.get(end))))
            end++;
        return end;
    }

    private static boolean isAlphanumeric(Object key) {
        return key instanceof Long code
                && code <= Character.MAX_CODE_POINT
                && Character.isLetterOrDigit(code.intValue());
    }

    /** Typed plainly, a newline or a brace could indent, and a space complete. */
    private static void addPasted(List<Object> text, List<Object> keys) {
        for (Object character : text) {
            if (!isAlphanumeric(character)) keys.add(QUOTED_INSERT);
            keys.add(character);
        }
    }

    private static String quoted(String word) {
        return "'" + word.replace("'", "'\\''") + "'";
    }
}
