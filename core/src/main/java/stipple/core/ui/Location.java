package stipple.core.ui;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.LispObject;
import stipple.core.text.Rope;

/**
 * A place in a file or buffer. Until it is pinned it is a line and column, and perhaps the text by which the line is
 * found again; once pinned, it moves with the edits of its buffer. Two are equal if they were given alike.
 */
@LispType("location-p")
public final class Location implements LispObject {
    private static final int LONGEST_TEXT = 300;

    private final Object source;
    private final long line;
    private final long column;
    private final String text;
    private final String name;
    private final Marker marker = new Marker();

    private Location(Object source, long line, long column, String text, String name) {
        this.source = source;
        this.line = Math.max(1, line);
        this.column = Math.max(0, column);
        this.text = text;
        this.name = name;
    }

    /** The line counts from 1, and the column is how many characters of the line come before the place. */
    public static Location inFile(String file, long line, long column) {
        return new Location(file, line, column, "", "");
    }

    /** The identifier of this name on the line, or on the nearest line that starts with the text, which may be empty. */
    public static Location ofName(String file, long line, String text, String name) {
        return new Location(file, line, 0, text, name);
    }

    /** A position in a buffer that holds the text of the source, which is a file's name or that buffer itself. */
    public static Location at(Object source, Buffer buffer, long position) {
        Rope all = buffer.rope();
        long start = all.lineStart(position - 1);
        String text = all.slice(start, Math.min(all.lineEnd(start), start + LONGEST_TEXT))
                .toString();
        Location location = new Location(source, all.newlinesBefore(start) + 1, position - 1 - start, text, "");
        if (source == buffer) location.pin(buffer, position);
        return location;
    }

    /** The absolute name of a file as a String, or a Buffer. */
    public Object source() {
        return source;
    }

    /** The name of the file or buffer. */
    public String file() {
        return source instanceof Buffer buffer ? buffer.name() : source.toString();
    }

    public long line() {
        return line;
    }

    public long column() {
        return column;
    }

    /** What stands for it in a list. */
    public String summary() {
        return text.isBlank() ? name : text.strip();
    }

    /** The start of its line as that was when it was found, or nothing. */
    public String lineText() {
        return text;
    }

    /** Whether its line, once it is pinned in this buffer, still reads as it did. */
    public boolean isUnchangedIn(Buffer buffer) {
        Rope all = buffer.rope();
        return beginning(all, all.newlinesBefore(marker.position() - 1)).startsWith(text);
    }

    /** False again once its buffer has been killed. */
    public boolean isPinned() {
        return marker.isSet();
    }

    public void pin(Buffer buffer, long position) {
        marker.set(buffer, position);
    }

    public void release() {
        marker.clear();
    }

    /** Where it now is in a buffer that holds the source. This pins it. */
    long positionIn(Buffer buffer, Runnable pollQuit) {
        if (marker.buffer() != buffer || !isStillOnItsLine(buffer.rope())) pin(buffer, search(buffer.rope(), pollQuit));
        return marker.position();
    }

    /** Replacing the whole text drives markers to its ends, and then the search knows better. */
    private boolean isStillOnItsLine(Rope all) {
        long at = marker.position() - 1;
        return text.isEmpty() || (at > 0 && at < all.length());
    }

    private long search(Rope all, Runnable pollQuit) {
        long last = all.newlineCount();
        long expected = Math.min(line - 1, last);
        for (long distance = 0; distance <= Math.max(expected, last - expected); distance++) {
            pollQuit.run();
            for (long index : new long[] {expected + distance, expected - distance})
                if (index >= 0 && index <= last && beginning(all, index).startsWith(text))
                    return positionOn(all, index);
        }
        return positionOn(all, expected);
    }

    private long positionOn(Rope all, long index) {
        long start = startOf(all, index);
        String beginning = beginning(all, index);
        int found = name.isEmpty() ? -1 : indexOfName(beginning);
        return 1 + Math.min(all.lineEnd(start), start + (found < 0 ? column : beginning.codePointCount(0, found)));
    }

    private int indexOfName(String beginning) {
        for (int at = beginning.indexOf(name); at >= 0; at = beginning.indexOf(name, at + 1))
            if (!isInName(beginning, at - 1) && !isInName(beginning, at + name.length())) return at;
        return -1;
    }

    private static boolean isInName(String text, int index) {
        return index >= 0 && index < text.length() && Character.isJavaIdentifierPart(text.charAt(index));
    }

    private String beginning(Rope all, long index) {
        long start = startOf(all, index);
        return all.slice(start, Math.min(all.lineEnd(start), start + text.length() + LONGEST_TEXT))
                .toString();
    }

    private static long startOf(Rope all, long index) {
        return index == 0 ? 0 : all.indexAfterNewline(index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Location that
                && source.equals(that.source)
                && line == that.line
                && column == that.column
                && text.equals(that.text)
                && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return Objects.hash(source, line, column);
    }

    @Override
    public String typeName() {
        return "location";
    }

    @Override
    public String describe() {
        return "location " + file() + ":" + line;
    }
}
