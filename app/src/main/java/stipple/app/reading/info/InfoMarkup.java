package stipple.app.reading.info;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the menus, references and titles in the text of an Info node. A name with punctuation is between DELs. */
final class InfoMarkup {
    private static final String NAME =
            "(?:\\([^()\\n]{1,200}\\))?(?:\\x7f[^\\x7f]{1,300}\\x7f|(?:[^.,\\t]|\\.(?![\\s)\\]]|$)){0,200})";
    private static final Pattern POINTER =
            Pattern.compile("\\b(Node|Next|Prev|Up)(?:ious)?: *((?:\\([^()]*\\))?\\x7f[^\\x7f]*\\x7f|[^,\\t]+)");
    private static final Pattern REFERENCE =
            Pattern.compile("\\*[Nn]ote\\s+(\\x7f[^\\x7f]{1,300}\\x7f|[^:*]{1,300}):(?::|\\s+(" + NAME + "))");
    private static final Pattern ENTRY = Pattern.compile("\\* +(\\x7f[^\\x7f]+\\x7f|[^:]+):(?::|\\s*(" + NAME + "))");
    private static final Pattern INDEX_ENTRY =
            Pattern.compile("\\* +(.{1,300}):\\s+(\\S.{0,300}?)\\.(?:\\s+\\(line +\\d+\\))?\\s*");
    private static final Pattern LINE = Pattern.compile("\\(line +(\\d{1,8})\\)");
    private static final Pattern ADDRESS = Pattern.compile("https?://[^\\s<>\"'‘’()]*[\\w/]");
    private static final String UNDERLINES = "*=-.";

    private InfoMarkup() {}

    /** The fields of a node's first line. The one labelled "Node" is its own name. */
    static List<Span> pointers(String text) {
        List<Span> spans = new ArrayList<>();
        Matcher field = POINTER.matcher(text).region(0, endOfLine(text, 0));
        while (field.find())
            spans.add(new Span(
                    field.start(2), field.end(2), Span.Kind.POINTER, field.group(1), plain(field.group(2)), 0));
        return spans;
    }

    static List<Span> body(String text, boolean isIndex) {
        List<Span> spans = new ArrayList<>();
        boolean inMenu = false;
        for (int start = endOfLine(text, 0) + 1, above = start, end;
                start < text.length();
                above = start, start = end + 1) {
            end = endOfLine(text, start);
            if (text.regionMatches(true, start, "* Menu:", 0, "* Menu:".length())) inMenu = true;
            else if (inMenu && text.startsWith("* ", start)) entry(text, start, end, isIndex, spans);
            else if (start > above + 1 && end - start == text.codePointCount(above, start - 1))
                title(text, above, start, end, spans);
        }
        for (Matcher note = REFERENCE.matcher(text); note.find(); ) spans.add(link(note, Span.Kind.REFERENCE, 0));
        for (Matcher address = ADDRESS.matcher(text); address.find(); )
            spans.add(new Span(address.start(), address.end(), Span.Kind.ADDRESS, address.group(), address.group(), 0));
        for (int at = text.indexOf(0x7f); at >= 0; at = text.indexOf(0x7f, at + 1))
            spans.add(new Span(at, at + 1, Span.Kind.HIDDEN));
        return spans;
    }

    private static void entry(String text, int start, int end, boolean isIndex, List<Span> spans) {
        Matcher entry = INDEX_ENTRY.matcher(text).region(start, end);
        if (isIndex && entry.matches()) {
            boolean runsOn = end < text.length() && text.startsWith(" ", end + 1);
            Matcher line = LINE.matcher(text).region(entry.end(2), runsOn ? endOfLine(text, end + 1) : end);
            spans.add(link(entry, Span.Kind.MENU, line.find() ? Integer.parseInt(line.group(1)) : 0));
        } else if (entry.usePattern(ENTRY).region(start, end).lookingAt()) {
            spans.add(link(entry, Span.Kind.MENU, 0));
        }
    }

    private static Span link(Matcher found, Span.Kind kind, int line) {
        String label = plain(found.group(1));
        return new Span(
                found.start(1),
                found.end(1),
                kind,
                label,
                found.group(2) == null ? label : plain(found.group(2)),
                line);
    }

    private static void title(String text, int above, int start, int end, List<Span> spans) {
        int level = UNDERLINES.indexOf(text.charAt(start));
        if (level >= 0 && text.substring(start, end).chars().allMatch(c -> c == text.charAt(start)))
            spans.add(new Span(above, start - 1, title(level)));
    }

    /** The highest level is 0. */
    static Span.Kind title(int level) {
        return List.of(Span.Kind.TITLE_1, Span.Kind.TITLE_2, Span.Kind.TITLE_3, Span.Kind.TITLE_4)
                .get(Math.min(level, 3));
    }

    static String plain(String name) {
        return name.replace("\u007f", "").replaceAll("\\s+", " ").strip();
    }

    private static int endOfLine(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }
}
