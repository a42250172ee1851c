package stipple.app.writing.org.base;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.decodeTime;
import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.encodeTime;
import static stipple.core.lisp.builtin.time.TimeArithmetic_Calls.currentTime;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.text.CharWidth;

/** The current buffer as Org text, and the small edits that Org's commands are made from. */
public final class OrgText {
    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgDocuments documents;
    private final Lazy<OrgModeStarter> mode;

    OrgText(Lisp lisp, Buffers buffers, OrgDocuments documents, Lazy<OrgModeStarter> mode) {
        this.mode = mode;
        this.lisp = lisp;
        this.buffers = buffers;
        this.documents = documents;
    }

    public OrgDocument document() {
        return documents.current();
    }

    public boolean isOrg() {
        return derivedModeP(lisp, lisp.intern("org-mode")) != NIL;
    }

    public void startMode() {
        mode.get().start();
    }

    public OrgSettings settings() {
        return document().settings();
    }

    public Buffer buffer() {
        return buffers.current();
    }

    public long point() {
        return buffer().point();
    }

    public void goTo(long position) {
        buffer().setPoint(buffer().clamp(position));
    }

    public long lineStart() {
        return buffer().lineStart(point());
    }

    public long lineEnd() {
        return buffer().lineEnd(point());
    }

    public String line() {
        return buffer().text(lineStart(), lineEnd());
    }

    public boolean atHeading() {
        return document().isHeading(lineStart());
    }

    public long headingOrTop() {
        return document().headingAt(point());
    }

    /** The heading of the entry at point. */
    public long heading() {
        long heading = headingOrTop();
        if (heading == 0)
            throw LispError.userError("Before first headline at position " + point() + " in buffer " + buffer().name());
        return heading;
    }

    public Headline headline() {
        return document().headline(heading());
    }

    public void insert(String text) {
        buffer().insert(text);
    }

    /** Point stays before text that is inserted where it is. The edit may lie outside the narrowing. */
    public void replace(long from, long to, String text) {
        try (Restore restriction = buffers.saveRestriction()) {
            buffer().widen();
            if (from < to || !text.isEmpty()) buffer().replace(from, to, text);
        }
    }

    public void insertAt(long position, String text) {
        replace(position, position, text);
    }

    public void delete(long from, long to) {
        replace(from, to, "");
    }

    /** Adds lines before the line that starts here. They go in at the end of the line before, so that they fold with it. */
    public void insertLines(long position, String lines) {
        if (position == 1) insertAt(1, lines + "\n");
        else if (document().lineStart(position) == position) insertAt(position - 1, "\n" + lines);
        else insertAt(position, "\n" + lines);
    }

    /** Ends the text with a newline if the position is at its end without one, and returns the position after that. */
    public long endLine(long position) {
        if (document().lineStart(position) == position) return position;
        insertAt(position, "\n");
        return position + 1;
    }

    /** The end of the last text before the position. */
    public long textEnd(long position) {
        long at = position;
        while (at > 1 && " \t\n".contains(document().text(at - 1, at))) at--;
        return at;
    }

    public int blankLinesBefore(long line) {
        OrgDocument document = document();
        int count = 0;
        for (long at = line;
                at > 1 && document.line(document.lineStart(at - 1)).isBlank();
                at = document.lineStart(at - 1)) count++;
        return count;
    }

    public static int length(String text) {
        return text.codePointCount(0, text.length());
    }

    public static String indentOf(String line) {
        int end = 0;
        while (end < line.length() && (line.charAt(end) == ' ' || line.charAt(end) == '\t')) end++;
        return line.substring(0, end);
    }

    /** The column at which this text ends, if it starts a line. */
    public static int width(String text) {
        int column = 0;
        for (int c : text.codePoints().toArray()) column = c == '\t' ? column / 8 * 8 + 8 : column + CharWidth.of(c);
        return column;
    }

    /** A line with each link as it is shown. */
    public static String shown(String line) {
        return !line.contains("[[")
                ? line
                : line.replaceAll("\\[\\[[^\\]\\[]+]\\[(.+?)]]", "$1").replaceAll("\\[\\[([^\\]\\[]+)]]", "$1");
    }

    /** Goes to a position or marker, or for nil stays, with no narrowing. Closing the result comes back. */
    public Restore visit(Object place) {
        Buffer target = place instanceof Marker marker ? marker.buffer() : buffer();
        if (target == null || !target.isLive()) throw LispError.error("Marker does not point anywhere");
        long position = place == NIL ? point() : toLong(place);
        Restore selected = buffers.select(target);
        Restore point = buffers.saveExcursion();
        Restore restriction = buffers.saveRestriction();
        target.widen();
        goTo(position);
        return () -> {
            restriction.close();
            point.close();
            selected.close();
        };
    }

    /** Runs an action, which may edit, with point on each of some lines in turn. */
    public void forEach(long[] lines, Runnable action) {
        List<Marker> places = Arrays.stream(lines)
                .mapToObj(line -> new Marker(buffer(), line, false))
                .toList();
        try (Restore point = buffers.saveExcursion()) {
            for (Marker place : places) {
                lisp.pollQuit();
                goTo(place.position());
                action.run();
            }
        } finally {
            places.forEach(Marker::clear);
        }
    }

    /** The headings that start in the active region. */
    public long[] selectedHeadings() {
        return useRegionP(lisp) ? document().headings(regionBeginning(lisp), regionEnd(lisp)) : new long[0];
    }

    /** Runs an action on each heading in the active region, or else at point. */
    public void forSelection(Runnable action) {
        long[] selected = selectedHeadings();
        if (selected.length == 0) action.run();
        else forEach(selected, action);
    }

    public LocalDateTime now() {
        return local(currentTime(lisp));
    }

    /** A Lisp time in the editor's time zone, to the minute. */
    public LocalDateTime local(Object time) {
        List<Object> parts = toList(decodeTime(lisp, time));
        return LocalDateTime.of(
                toInt(parts.get(5)),
                toInt(parts.get(4)),
                toInt(parts.get(3)),
                toInt(parts.get(2)),
                toInt(parts.get(1)));
    }

    public Object lispTime(LocalDateTime moment) {
        return encodeTime(
                lisp,
                list(
                        0L,
                        (long) moment.getMinute(),
                        (long) moment.getHour(),
                        (long) moment.getDayOfMonth(),
                        (long) moment.getMonthValue(),
                        (long) moment.getYear(),
                        NIL,
                        -1L,
                        NIL));
    }

    public String stampNow() {
        return OrgTimestamp.of(now(), true, false).toString();
    }

    public @Nullable String fileName() {
        Buffer base = Objects.requireNonNullElse(buffer().base(), buffer());
        return base.value(Buffers.FILE_NAME) instanceof LispString name ? name.toString() : null;
    }

    /** How many times C-u was typed for this prefix argument. */
    public static int universals(Object prefix) {
        return prefix instanceof Cons cell && cell.car instanceof Long size ? Long.numberOfTrailingZeros(size) / 2 : 0;
    }

    /** What Lisp is given for a string that may be absent. */
    public static Object value(@Nullable String text) {
        return text == null ? NIL : LispString.of(text);
    }

    public static Object values(Collection<String> texts) {
        return listOf(texts.stream().map(LispString::of).toList());
    }

    public List<String> strings(String variable) {
        return toList(lisp.value(variable)).stream().map(Values::toText).toList();
    }
}
