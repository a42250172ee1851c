package stipple.app.kit.tags;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;

/** What a file in the format of etags holds. All the file names are absolute. */
public record TagsTable(List<String> files, List<TagEntry> tags, List<String> includes) {
    private static final Pattern HEADING = Pattern.compile("(.+),(include|[0-9]*)\\s*", Pattern.DOTALL);
    private static final Pattern PLACE = Pattern.compile("([0-9]{0,18}),[0-9]*\\s*");

    /** The characters that etags leaves out of a name which it does not spell out. */
    private static final String AROUND_NAME = " \f\t\r()=,;";

    /**
     * Reads a table.
     *
     * @param source what to call the table in an error
     * @param expand makes a file name of the table absolute
     */
    public static TagsTable parse(String text, String source, UnaryOperator<String> expand) {
        TagsTable table = new TagsTable(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        String file = null;
        boolean atHeading = false;
        long number = 0;
        for (String line : text.split("\r?\n", -1)) {
            number++;
            if (line.isBlank()) {
                atHeading |= line.contains("\f");
            } else if (atHeading) {
                Matcher heading = HEADING.matcher(line);
                if (!heading.matches()) throw invalid(source, number, "a file name and a size");
                file = expand.apply(heading.group(1));
                (heading.group(2).equals("include") ? table.includes : table.files).add(file);
                atHeading = false;
            } else if (file == null) {
                throw invalid(source, number, "a form feed (make the table with etags or ctags -e)");
            } else if (!line.startsWith("(") || line.indexOf('\177') >= 0) {
                // A list by itself holds the properties of the file, which are of no use here.
                TagEntry tag = parseTag(line, file);
                if (tag == null) throw invalid(source, number, "a tag with its line number");
                if (!tag.name().isEmpty()) table.tags.add(tag);
            }
        }
        return table;
    }

    private static @Nullable TagEntry parseTag(String line, String file) {
        int textEnd = line.lastIndexOf('\177');
        int nameEnd = Math.max(textEnd, line.lastIndexOf('\1'));
        Matcher place = PLACE.matcher(line.substring(nameEnd + 1));
        if (textEnd < 0 || !place.matches()) return null;
        String text = line.substring(0, textEnd);
        String name = nameEnd > textEnd ? line.substring(textEnd + 1, nameEnd) : lastName(text);
        long number = place.group(1).isEmpty() ? 1 : Math.max(1, Long.parseLong(place.group(1)));
        return new TagEntry(withoutAdaKind(name, file), file, number, text);
    }

    private static String lastName(String text) {
        int end = text.length();
        while (end > 0 && AROUND_NAME.indexOf(text.charAt(end - 1)) >= 0) end--;
        int start = end;
        while (start > 0 && AROUND_NAME.indexOf(text.charAt(start - 1)) < 0) start--;
        return text.substring(start, end);
    }

    /** Ada's tags end in a slash and a letter for the kind of unit. */
    private static String withoutAdaKind(String name, String file) {
        int slash = name.length() - 2;
        return slash > 0 && name.charAt(slash) == '/' && file.matches("(?si).*\\.ad[abs]")
                ? name.substring(0, slash)
                : name;
    }

    private static LispError invalid(String source, long line, String expected) {
        return LispError.userError(source + " is not a valid tags table: line " + line + " should be " + expected);
    }
}
