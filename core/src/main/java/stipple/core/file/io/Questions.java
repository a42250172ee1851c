package stipple.core.file.io;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.EventReading_Calls.readEvent;
import static stipple.core.loop.Messages_Calls.message;

import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** Questions that one key answers. */
public final class Questions {
    private static final long HELP_KEY = 8;
    private static final long QUIT_KEY = 7;

    private Questions() {}

    /** Asks until one of the answers is typed. C-h or ? shows the help after the question. */
    public static char choose(Lisp lisp, String question, String answers, String help) {
        String prompt = question;
        try (Restore cursor = lisp.bind("cursor-in-echo-area", T)) {
            while (true) {
                if (!(readEvent(lisp, prompt) instanceof Long key)) continue;
                if (key == QUIT_KEY) throw LispError.quit();
                if (key < Character.MAX_VALUE && answers.indexOf(key.intValue()) >= 0) {
                    message(lisp, NIL);
                    return (char) key.intValue();
                }
                prompt = key == HELP_KEY || key == '?' ? help + "\n" + question : question;
            }
        }
    }
}
