package stipple.app.writing.org.syntax;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How the first line of an item starts. Each part is as it is written, and "" if it is absent.
 *
 * @param gap the white space after the bullet
 * @param start a cookie such as [@5], with the space after it
 * @param length how long all these are, with the space after the box
 */
public record ItemLine(String indent, String bullet, String gap, String start, String box, int length) {
    static final Pattern PATTERN = Pattern.compile(
            "([ \\t]*)([-+]|(?<=[ \\t])\\*|\\d{1,9}[.)])([ \\t]+|$)(\\[@(?:start:)?\\d{1,9}][ \\t]*)?(?:(\\[[ xX-]])(?:[ \\t]+|$))?");

    public static @Nullable ItemLine parse(String line) {
        Matcher match = PATTERN.matcher(line);
        return match.lookingAt() ? of(match) : null;
    }

    static ItemLine of(Matcher match) {
        return new ItemLine(
                match.group(1),
                match.group(2),
                match.group(3),
                Objects.toString(match.group(4), ""),
                Objects.toString(match.group(5), ""),
                match.end() - match.start());
    }

    public boolean isOrdered() {
        return bullet.length() > 1;
    }

    public @Nullable Long counter() {
        return start.isEmpty() ? null : Long.valueOf(start.replaceAll("\\D", ""));
    }

    /** How many characters precede the place of the checkbox. */
    public int boxOffset() {
        return indent.length() + bullet.length() + gap.length() + start.length();
    }
}
