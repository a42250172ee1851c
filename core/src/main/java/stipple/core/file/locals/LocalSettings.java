package stipple.core.file.locals;

import static stipple.core.lisp.value.Values.cons;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.LispReader;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.text.Rope;

/** Reads the settings that a text makes for itself: on a -*- line at its start, and in a list at its end. */
final class LocalSettings {
    static final int REACH = 3000;
    private static final String MARK = "-*-";
    private static final String HEADING = "local variables:";

    private final Lisp lisp;
    private final List<Cons> settings = new ArrayList<>();

    private LocalSettings(Lisp lisp) {
        this.lisp = lisp;
    }

    /** The pairs of variable and value on the first line, or on the second after a #! line. */
    static List<Cons> atStart(Lisp lisp, Rope text) {
        LocalSettings reader = new LocalSettings(lisp);
        reader.readFirstLine(text.slice(0, Math.min(text.length(), REACH)).toString());
        return reader.settings;
    }

    /** The pairs of variable and value in the list on the last page. */
    static List<Cons> atEnd(Lisp lisp, Rope text) {
        LocalSettings reader = new LocalSettings(lisp);
        reader.readList(
                text.slice(Math.max(0, text.length() - REACH), text.length()).toString());
        return reader.settings;
    }

    private void readFirstLine(String head) {
        String[] lines = head.stripLeading().split("\n", 3);
        String line = lines.length > 1 && head.startsWith("#!") && !lines[0].contains(MARK) ? lines[1] : lines[0];
        int open = line.indexOf(MARK);
        int close = line.indexOf(MARK, open + MARK.length());
        if (open < 0 || close < 0) return;
        String inner = line.substring(open + MARK.length(), close).strip();
        if (inner.contains(":")) readPairs(inner);
        else if (!inner.isEmpty() && !inner.contains(" ")) settings.add(cons(lisp.intern("mode"), lisp.intern(inner)));
    }

    private void readList(String tail) {
        int heading = tail.lastIndexOf("\n\f") + 1;
        while (heading < tail.length() && !tail.regionMatches(true, heading, HEADING, 0, HEADING.length())) heading++;
        if (heading == tail.length()) return;
        String prefix =
                tail.substring(tail.lastIndexOf('\n', heading) + 1, heading).stripTrailing();
        String[] lines = tail.substring(heading + HEADING.length()).split("\n", -1);
        String suffix = lines[0].strip();
        StringBuilder pairs = new StringBuilder();
        for (int i = 1; i < lines.length; i++) {
            String line = lines[i].stripTrailing();
            if (!line.startsWith(prefix) || !line.substring(prefix.length()).endsWith(suffix)) return;
            String pair = line.substring(prefix.length(), line.length() - suffix.length());
            if (pair.strip().equalsIgnoreCase("end:")) {
                readPairs(pairs.toString());
                return;
            }
            pairs.append(pair).append('\n');
        }
    }

    private void readPairs(String text) {
        String rest = text;
        for (int colon; (colon = rest.indexOf(':')) >= 0; ) {
            String name = rest.substring(0, colon).replace(';', ' ').strip();
            LispString after = LispString.of(rest.substring(colon + 1));
            LispReader reader = new LispReader(lisp, after, 0, after.length()).plainDataOnly();
            settings.add(cons(lisp.intern(name.equalsIgnoreCase("mode") ? "mode" : name), reader.read()));
            rest = after.substring((int) reader.position(), after.length()).toString();
        }
    }
}
