package stipple.core.display;

import java.util.Arrays;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.CharWidth;
import stipple.core.text.Chars;

/** The characters of a mode line as they are gathered, each with its properties. */
final class ModeLineText {
    private int[] chars = new int[128];
    private Object[] plists = new Object[128];
    private int length;

    int length() {
        return length;
    }

    void append(int c, Object plist) {
        if (length == chars.length) makeRoom(1);
        chars[length] = c;
        plists[length++] = plist;
    }

    void append(String text, Object plist) {
        for (int at = 0; at < text.length(); ) {
            int c = text.codePointAt(at);
            append(Chars.fromJava(c), plist);
            at += Character.charCount(c);
        }
    }

    void repeat(int c, int count, Object plist) {
        if (count <= 0) return;
        if (length + count > chars.length) makeRoom(count);
        Arrays.fill(chars, length, length + count, c);
        Arrays.fill(plists, length, length + count, plist);
        length += count;
    }

    /** Pads what was added since {@code start} to a positive width, or cuts it to a negative one. */
    void fit(int start, long width, Object plist) {
        long columns = 0;
        for (int at = start; at < length; at++) {
            columns += CharWidth.of(chars[at]);
            if (width < 0 && columns > -width) length = at;
        }
        if (width > 0) repeat(' ', (int) (width - columns), plist);
    }

    boolean isSame(ModeLineText other) {
        if (length != other.length) return false;
        for (int at = 0; at < length; at++)
            if (chars[at] != other.chars[at] || plists[at] != other.plists[at]) return false;
        return true;
    }

    private void makeRoom(int more) {
        chars = Arrays.copyOf(chars, 2 * length + more);
        plists = Arrays.copyOf(plists, chars.length);
    }

    LispString toLispString() {
        PropertyRuns runs = PropertyRuns.plain(0);
        for (int start = 0, end = 0; start < length; start = end) {
            while (end < length && Equality.eq(plists[end], plists[start])) end++;
            runs = runs.concat(PropertyRuns.of(end - start, plists[start]));
        }
        return LispString.ofChars(Arrays.copyOf(chars, length), true).setProperties(runs);
    }
}
