package stipple.app.launch.cli;

import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a file as compilers and grep print it. Lines and columns count from 1; 0 is none. */
record FilePlace(String file, long line, long column) {
    private static final Pattern LAST_NUMBER = Pattern.compile("(?s)(.*[^/]):([0-9]{1,18}):?");

    /**
     * Reads FILE:LINE or FILE:LINE:COLUMN, perhaps with a colon after it. It is null for anything else, and if a file
     * has the whole name. So is it if FILE does not exist, since a new file may be meant, such as notes-12:30.
     */
    static @Nullable FilePlace of(String argument, Predicate<String> exists) {
        Matcher last = LAST_NUMBER.matcher(argument);
        if (!last.matches() || exists.test(argument)) return null;
        long number = Long.parseLong(last.group(2));
        if (exists.test(last.group(1))) return new FilePlace(last.group(1), number, 0);
        Matcher first = LAST_NUMBER.matcher(last.group(1));
        return first.matches() && exists.test(first.group(1))
                ? new FilePlace(first.group(1), Long.parseLong(first.group(2)), number)
                : null;
    }
}
