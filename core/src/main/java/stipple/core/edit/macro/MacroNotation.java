package stipple.core.edit.macro;

import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isForm;

import java.util.List;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyNotation;

/** Writes keyboard macros as text. */
public final class MacroNotation {
    private MacroNotation() {}

    /** The keys as `kbd' reads them, with runs of letters and digits as words. Pasted text is written as typed. */
    public static String describe(List<Object> events) {
        StringBuilder text = new StringBuilder();
        boolean inWord = false;
        for (int i = 0; i < events.size(); i++) {
            Object event = events.get(i);
            boolean meta = Events.isCharacter(event, Events.ESCAPE)
                    && i + 1 < events.size()
                    && events.get(i + 1) instanceof Long;
            boolean letter = isWordCharacter(event)
                    && (inWord
                            || i == 0
                            || isWordCharacter(events.get(i - 1))
                            || Events.isCharacter(events.get(i - 1), ' '));
            if (i > 0 && !(letter && inWord)) text.append(' ');
            inWord = letter;
            if (isForm(event, "xterm-paste")) text.append(describe(Events.of(cadr(event))));
            else text.append(KeyNotation.describe(events.subList(i, meta ? ++i + 1 : i + 1)));
        }
        return text.toString();
    }

    /** Capitals stand alone, or they could spell a name such as RET. */
    private static boolean isWordCharacter(Object event) {
        return event instanceof Long c
                && c >= 0
                && c <= Character.MAX_CODE_POINT
                && (Character.isLowerCase(c.intValue()) || Character.isDigit(c.intValue()));
    }
}
