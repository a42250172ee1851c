package stipple.app.language.diff;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.diff.HunkPlace.Style;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Finds the files and hunks of a patch in a buffer, by reading only the lines near a position. Absent is -1. */
final class PatchText {
    private static final String RANGE = "(\\d{1,9})(?:,(\\d{1,9}))?";
    static final Pattern UNIFIED = Pattern.compile("@@ -" + RANGE + " \\+" + RANGE + " @@(.*)", Pattern.DOTALL);
    static final Pattern FIRST_HALF = Pattern.compile("\\*\\*\\* " + RANGE + " \\*\\*\\*\\*\r?");
    static final Pattern SECOND_HALF = Pattern.compile("--- " + RANGE + " ----\r?");
    static final Pattern PLAIN = Pattern.compile(RANGE + "([acd])" + RANGE + "\r?");
    static final String STARS = "***************";
    private static final Pattern EXTENDED = Pattern.compile(
            "index |(?:old|new|new file|deleted file) mode |(?:rename|copy) (?:from|to) |(?:dis)?similarity index |={20}|RCS file: |retrieving revision ");
    private static final int LONGEST_HEADER = 10_000;

    final Buffer buffer;
    private final Lisp lisp;

    PatchText(Lisp lisp, Buffer buffer) {
        this.lisp = lisp;
        this.buffer = buffer;
    }

    long next(long line) {
        lisp.pollQuit();
        return Math.min(buffer.end(), buffer.lineEnd(line) + 1);
    }

    long previous(long line) {
        lisp.pollQuit();
        return line <= buffer.begin() ? -1 : buffer.lineStart(line - 1);
    }

    /** The line without its newline, cut short if it is too long to be a header. */
    String head(long line) {
        return buffer.text(line, Math.min(buffer.lineEnd(line), line + LONGEST_HEADER));
    }

    int sign(long line) {
        return line < buffer.end() ? buffer.charAfter(line) : -1;
    }

    boolean startsWith(long line, String ascii) {
        for (int i = 0; i < ascii.length(); i++) if (sign(line + i) != ascii.charAt(i)) return false;
        return true;
    }

    @Nullable
    Matcher match(Pattern pattern, long line) {
        Matcher matcher = pattern.matcher(head(line));
        return matcher.matches() ? matcher : null;
    }

    Matcher header(Pattern pattern, long line) {
        Matcher matcher = match(pattern, line);
        if (matcher == null) throw LispError.userError("The hunk's header is damaged");
        return matcher;
    }

    static int number(Matcher header, int group, int otherwise) {
        return header.group(group) == null ? otherwise : Integer.parseInt(header.group(group));
    }

    @Nullable
    Style styleAt(long line) {
        int sign = sign(line);
        if (startsWith(line, "@@@ -")) return Style.COMBINED;
        if (sign == '@' && match(UNIFIED, line) != null) return Style.UNIFIED;
        if (startsWith(line, STARS) && match(FIRST_HALF, next(line)) != null) return Style.CONTEXT;
        boolean plain = sign >= '0' && sign <= '9' && match(PLAIN, line) != null && "<>".indexOf(sign(next(line))) >= 0;
        return plain ? Style.PLAIN : null;
    }

    /** Whether the two lines that name the old and the new file start here. */
    boolean namesFiles(long line) {
        boolean pair = startsWith(line, "--- ")
                ? startsWith(next(line), "+++ ")
                : startsWith(line, "*** ") && startsWith(next(line), "--- ");
        return pair && styleAt(next(next(line))) != null && match(FIRST_HALF, line) == null;
    }

    boolean introducesFile(long line) {
        return startsWith(line, "diff ") || startsWith(line, "Index: ");
    }

    /** The first line from this one on that is wanted. */
    long forward(long line, LongPredicate wanted) {
        for (long at = line; at < buffer.end(); at = next(at)) if (wanted.test(at)) return at;
        return -1;
    }

    long backward(long line, LongPredicate wanted) {
        for (long at = line; at >= 0; at = previous(at)) if (wanted.test(at)) return at;
        return -1;
    }

    boolean startsHunk(long line) {
        return styleAt(line) != null;
    }

    /** The first hunk that starts on this line or later. */
    @Nullable
    HunkPlace hunkFrom(long line) {
        long start = forward(line, this::startsHunk);
        return start < 0 ? null : hunkAt(start, true);
    }

    @Nullable
    HunkPlace hunkBefore(long position) {
        long start = backward(buffer.lineStart(position), this::startsHunk);
        return start < 0 ? null : hunkAt(start, true);
    }

    /** The hunk that the position is in; else the next one; else the last. */
    @Nullable
    HunkPlace hunkNear(long position) {
        HunkPlace before = hunkBefore(position);
        if (before != null && position < before.end()) return before;
        HunkPlace after = hunkFrom(buffer.lineStart(position));
        return after != null ? after : before;
    }

    HunkPlace requireHunk(long position) {
        HunkPlace hunk = hunkNear(position);
        if (hunk == null) throw LispError.userError("No hunk here");
        return hunk;
    }

    List<HunkPlace> hunksBetween(long from, long to) {
        List<HunkPlace> hunks = new ArrayList<>();
        for (long line = from; line < Math.min(to, buffer.end()); ) {
            HunkPlace hunk = startsHunk(line) ? hunkAt(line, true) : null;
            if (hunk != null) hunks.add(hunk);
            line = hunk == null ? next(line) : hunk.end();
        }
        return hunks;
    }

    /** Unless the header is trusted, the hunk goes on for as long as its lines look like a hunk's. */
    HunkPlace hunkAt(long start, boolean trusted) {
        Style style = Objects.requireNonNull(styleAt(start));
        long body = style == Style.CONTEXT ? next(next(start)) : next(start);
        if (style == Style.CONTEXT) {
            long middle = halfEnd(body);
            return new HunkPlace(
                    style, start, body, middle, match(SECOND_HALF, middle) == null ? middle : halfEnd(next(middle)));
        }
        long end = style == Style.UNIFIED && trusted
                ? countedEnd(start)
                : looseEnd(body, style == Style.PLAIN ? "<>-\\" : " +-\\");
        return new HunkPlace(style, start, body, end, end);
    }

    private long halfEnd(long from) {
        long end = from;
        for (long line = from; "\n +-!\\".indexOf(sign(line)) >= 0 && !startsWith(line, "--"); line = next(line))
            if (sign(line) != '\n') end = next(line);
        return end;
    }

    private long countedEnd(long start) {
        Matcher header = header(UNIFIED, start);
        int old = number(header, 2, 1);
        int fresh = number(header, 4, 1);
        long line = next(start);
        for (; old > 0 || fresh > 0 || sign(line) == '\\'; line = next(line)) {
            int sign = sign(line);
            if (" +-\\\n\r".indexOf(sign) < 0 || (!(old == 1 && fresh == 1) && namesFiles(line))) break;
            if (sign != '+' && sign != '\\') old--;
            if (sign != '-' && sign != '\\') fresh--;
        }
        return line;
    }

    private long looseEnd(long body, String signs) {
        long end = body;
        long line = body;
        for (;
                (sign(line) == '\n' || signs.indexOf(sign(line)) >= 0) && !namesFiles(line) && !isSignature(line);
                line = next(line)) if (sign(line) != '\n') end = next(line);
        return end;
    }

    /** The line that ends a mailed patch looks like a removal. */
    private boolean isSignature(long line) {
        long after = next(line);
        return startsWith(line, "-- \n")
                && after < buffer.end()
                && " +-\\@\n".indexOf(sign(after)) < 0
                && !introducesFile(after);
    }

    /** Where the part for the file that the position is in starts. Text before the first file belongs to that. */
    long fileStart(long position) {
        long line = backward(buffer.lineStart(position), this::marksFile);
        if (line < 0) line = forward(buffer.begin(), this::marksFile);
        if (line < 0) return -1;
        for (long at = previous(line); at >= 0; at = previous(at)) {
            if (startsWith(at, "Index: ") || (introducesFile(at) && !introducesFile(line))) line = at;
            else if (!EXTENDED.matcher(head(at)).lookingAt()) break;
            if (startsWith(line, "Index: ") || startsWith(line, "diff --git ")) break;
        }
        return line;
    }

    private boolean marksFile(long line) {
        return introducesFile(line) || namesFiles(line);
    }

    /** Where the next file's part starts, or else the end of the buffer. */
    long fileEnd(long start) {
        for (long line = next(start); line < buffer.end(); ) {
            if (marksFile(line) && fileStart(line) > start) return line;
            line = startsHunk(line) ? hunkAt(line, true).end() : next(line);
        }
        return buffer.end();
    }

    List<Long> fileStarts() {
        List<Long> starts = new ArrayList<>();
        for (long at = fileStart(buffer.begin()); at >= 0 && at < buffer.end(); at = fileEnd(at)) starts.add(at);
        return starts;
    }
}
