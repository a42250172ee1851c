package stipple.app.develop.vc;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.value.LispError;

/** The commit messages of this session, newest first. A draft that is left for an earlier message joins them. */
final class MessageHistory {
    private static final int MOST = 32;

    private final List<String> messages = new ArrayList<>();

    void remember(String message) {
        if (message.isBlank()) return;
        messages.remove(message);
        messages.add(0, message);
        if (messages.size() > MOST) messages.remove(MOST);
    }

    private int placeOf(String shown) {
        if (!messages.contains(shown)) remember(shown);
        if (messages.isEmpty()) throw LispError.userError("There are no earlier messages");
        return messages.indexOf(shown);
    }

    /** The message so many before the one shown. The history is a ring. */
    String step(String shown, long count) {
        int place = placeOf(shown);
        return messages.get(Math.floorMod((place < 0 && count < 0 ? 0 : place) + count, messages.size()));
    }

    String search(String shown, String text, int direction) {
        for (int i = placeOf(shown) + direction; i >= 0 && i < messages.size(); i += direction)
            if (messages.get(i).contains(text)) return messages.get(i);
        throw LispError.userError("No message has " + text + " in it");
    }
}
