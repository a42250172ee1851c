package stipple.app.writing.org.syntax;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Rope;

/**
 * The parts of a heading's line.
 *
 * @param end the end of the line, before its newline
 * @param priority what stands after the # of its cookie
 * @param title without keyword, priority, COMMENT or tags
 * @param tagsBegin the first colon of the tags, or the end of the line
 */
public record Headline(
        long begin,
        long end,
        int level,
        @Nullable String todo,
        @Nullable String priority,
        boolean commented,
        String title,
        long titleBegin,
        long titleEnd,
        List<String> tags,
        long tagsBegin) {
    private static final Pattern PRIORITY = Pattern.compile("\\[#([A-Za-z]|\\d\\d?)]");

    static Headline parse(Rope text, long begin, OrgSettings settings) {
        OrgSource line = new OrgSource(text, begin, text.lineEnd(begin - 1) + 1);
        int level = 0;
        while (line.at(level) == '*') level++;
        int at = line.skipSpaces(level);
        String todo = line.text(at, wordEnd(line, at));
        if (settings.todoState(todo) == null) todo = null;
        else at = line.skipSpaces(wordEnd(line, at));
        Matcher priority = line.at(at) == '[' ? line.line(PRIORITY, at) : null;
        if (priority != null) at = line.skipSpaces(priority.end());
        boolean commented = line.flat.startsWith("COMMENT", at) && wordEnd(line, at) == at + "COMMENT".length();
        if (commented) at = line.skipSpaces(wordEnd(line, at));
        int last = trimmed(line, at, line.length());
        int tags = last;
        while (tags > at && isTagCharacter(line.at(tags - 1))) tags--;
        boolean tagged = last - tags > 2
                && line.at(tags) == ':'
                && line.at(last - 1) == ':'
                && Character.isWhitespace(line.at(tags - 1));
        int titleEnd = tagged ? trimmed(line, at, tags) : last;
        return new Headline(
                begin,
                line.position(line.length()),
                level,
                todo,
                priority == null ? null : priority.group(1),
                commented,
                line.text(at, titleEnd),
                line.position(at),
                line.position(titleEnd),
                tagged ? OrgSettings.splitTags(line.text(tags, last)) : List.of(),
                line.position(tagged ? tags : line.length()));
    }

    public static boolean isTagCharacter(int c) {
        return Character.isLetterOrDigit(c)
                || "_@#%:".indexOf(c) >= 0
                || Character.getType(c) == Character.NON_SPACING_MARK
                || Character.getType(c) == Character.COMBINING_SPACING_MARK;
    }

    private static int wordEnd(OrgSource line, int from) {
        int at = from;
        while (!Character.isWhitespace(line.at(at))) at++;
        return at;
    }

    private static int trimmed(OrgSource line, int floor, int end) {
        int at = end;
        while (at > floor && Character.isWhitespace(line.at(at - 1))) at--;
        return at;
    }

    /** The tags as they are written, or "". */
    public String tagText() {
        return tags.isEmpty() ? "" : ":" + String.join(":", tags) + ":";
    }

    public boolean isArchived() {
        return tags.contains("ARCHIVE");
    }
}
