package stipple.app.develop.vc;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;

/** The commit messages of this session, newest first. A draft that is left for an earlier message joins them. */
@Feature("log-edit")
final class MessageHistory {
    /** How many commit messages are kept. */
    @Defvar("32")
    static final String MOST = "log-edit-maximum-comment-ring-size";

    private static final String RING = "log-edit-comment-ring";

    private final Lisp lisp;

    MessageHistory(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The ring of earlier commit messages. */
    @Defvar
    Object logEditCommentRing() {
        return ringOf(List.of());
    }

    /** A ring is (OLDEST COUNT . VECTOR), and the vector goes from older to newer. */
    private Object ringOf(List<String> newestFirst) {
        Object[] slots = new Object[(int) Math.max(1, Math.min(lisp.longValue(MOST), 100_000))];
        Arrays.fill(slots, NIL);
        int count = Math.min(slots.length, newestFirst.size());
        for (int i = 0; i < count; i++) slots[count - 1 - i] = LispString.of(newestFirst.get(i));
        return cons(0L, cons((long) count, new LispVector(slots)));
    }

    private List<String> messages() {
        Object ring = lisp.value(RING);
        Object[] slots = as(LispVector.class, "ring-p", cddr(ring)).items;
        List<String> messages = new ArrayList<>();
        for (long i = Math.min(toLong(cadr(ring)), slots.length) - 1; i >= 0; i--)
            messages.add(toText(slots[Math.floorMod(toLong(car(ring)) + i, slots.length)]));
        return messages;
    }

    void remember(String message) {
        if (message.isBlank()) return;
        List<String> messages = messages();
        messages.remove(message);
        messages.add(0, message);
        lisp.set(RING, ringOf(messages));
    }

    private int placeOf(String shown) {
        if (!messages().contains(shown)) remember(shown);
        List<String> messages = messages();
        if (messages.isEmpty()) throw LispError.userError("There are no earlier messages");
        return messages.indexOf(shown);
    }

    /** The message so many before the one shown. The history is a ring. */
    String step(String shown, long count) {
        int place = placeOf(shown);
        List<String> messages = messages();
        return messages.get(Math.floorMod((place < 0 && count < 0 ? 0 : place) + count, messages.size()));
    }

    String search(String shown, String text, int direction) {
        int place = placeOf(shown);
        List<String> messages = messages();
        for (int i = place + direction; i >= 0 && i < messages.size(); i += direction)
            if (messages.get(i).contains(text)) return messages.get(i);
        throw LispError.userError("No message has " + text + " in it");
    }
}
