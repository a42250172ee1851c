package stipple.app.reading.info;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stipple.core.file.system.FileNames;

/** Lays out a page of Stipple's documentation as the text of a node. */
final class MarkdownPage {
    private static final int WIDTH = 76;
    private static final Pattern INLINE =
            Pattern.compile("(`+)(.+?)\\1(?!`)|(!?)\\[([^\\]\\[]*)\\]\\(([^)\\s]+)\\)|\\*\\*(.+?)\\*\\*");
    private static final Pattern ITEM = Pattern.compile(" *(?:[-*]|\\d+\\.) +");
    private static final Pattern HEADING = Pattern.compile("(#+) +(.*)");

    /** A heading or a piece of code, and the line that it is on. */
    record Mention(String text, int line) {}

    /** Words on one line, whose spans count from their start. */
    private record Phrase(String text, List<Span> spans) {}

    final StringBuilder text;
    final List<Span> spans = new ArrayList<>();
    final List<Mention> headings = new ArrayList<>();
    final List<Mention> terms = new ArrayList<>();
    private final String page;
    private int line = 2;

    MarkdownPage(String page, String firstLine, String markdown) {
        this.page = page;
        text = new StringBuilder(firstLine + "\n\n");
        List<String> lines = markdown.lines().toList();
        for (int at = 0; at < lines.size(); ) at = block(lines, at);
    }

    /** Lays out the block that starts at this line, and returns the line after it. */
    private int block(List<String> lines, int start) {
        String first = lines.get(start);
        int end = start + 1;
        Matcher heading = HEADING.matcher(first);
        if (first.isBlank()) {
            newLine();
        } else if (isFence(first)) {
            for (; end < lines.size() && !isFence(lines.get(end)); end++) {
                put(new Phrase(lines.get(end), List.of()), "    ");
                newLine();
            }
            end++;
        } else if (heading.matches()) {
            String title = inline(heading.group(2)).text();
            headings.add(new Mention(title, line));
            put(
                    new Phrase(
                            title,
                            List.of(new Span(
                                    0,
                                    title.length(),
                                    InfoMarkup.title(heading.group(1).length() - 1)))),
                    "");
            newLine();
        } else if (first.startsWith("|")) {
            while (end < lines.size() && lines.get(end).startsWith("|")) end++;
            table(lines.subList(start, end));
        } else {
            while (end < lines.size() && continues(lines.get(end))) end++;
            Matcher item = ITEM.matcher(first);
            String lead = item.lookingAt() ? item.group() : "";
            String words = String.join(
                    " ", lines.subList(start, end).stream().map(String::strip).toList());
            fill(
                    inline(words.substring(
                            Math.min(words.length(), lead.stripLeading().length()))),
                    lead,
                    " ".repeat(lead.length()));
        }
        return end;
    }

    private static boolean isFence(String source) {
        return source.strip().startsWith("```");
    }

    private static boolean continues(String source) {
        return !source.isBlank()
                && !isFence(source)
                && !source.startsWith("|")
                && !ITEM.matcher(source).lookingAt()
                && !HEADING.matcher(source).matches();
    }

    /** A table that is too wide becomes a list: each first cell, with the others below it. */
    private void table(List<String> source) {
        List<List<Phrase>> rows = source.stream()
                .filter(row -> !row.matches("[-|: ]+"))
                .map(row -> Stream.of(row.strip().substring(1).split("(?<!\\\\)\\|"))
                        .map(cell -> inline(cell.strip().replace("\\|", "|")))
                        .toList())
                .filter(row -> !row.isEmpty())
                .toList();
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        for (List<Phrase> row : rows)
            for (int i = 0; i < row.size(); i++)
                widths[i] = Math.max(widths[i], row.get(i).text().length() + 2);
        boolean fits = Arrays.stream(widths).sum() <= WIDTH;
        for (int r = fits ? 0 : 1; r < rows.size(); r++) {
            List<Phrase> row = rows.get(r);
            for (int i = 0; i < row.size(); i++) {
                if (fits)
                    put(
                            row.get(i),
                            " "
                                    .repeat(
                                            i == 0
                                                    ? 2
                                                    : widths[i - 1]
                                                            - row.get(i - 1)
                                                                    .text()
                                                                    .length()));
                else if (i == 0) fill(row.get(i), "  ", "  ");
                else if (!row.get(i).text().isEmpty())
                    fill(
                            row.get(i),
                            "      "
                                    + (widths.length > 2 && i < rows.get(0).size()
                                            ? rows.get(0).get(i).text() + ": "
                                            : ""),
                            "      ");
            }
            if (fits) newLine();
        }
    }

    private Phrase inline(String source) {
        StringBuilder words = new StringBuilder();
        List<Span> found = new ArrayList<>();
        int done = 0;
        for (Matcher mark = INLINE.matcher(source); mark.find(); done = mark.end()) {
            int start = words.append(source, done, mark.start()).length();
            if (mark.group(1) != null) {
                String code = mark.group(2).strip();
                found.add(new Span(start, words.append(code).length(), Span.Kind.CODE, code, "", 0));
            } else if (mark.group(6) != null) {
                found.add(new Span(
                        start, words.append(inline(mark.group(6)).text()).length(), Span.Kind.STRONG));
            } else {
                String label = inline(mark.group(4)).text().replaceFirst("\\.md$", "");
                String target = mark.group(5);
                words.append(label);
                if (target.contains("://"))
                    found.add(new Span(start, words.length(), Span.Kind.ADDRESS, label, target, 0));
                else if (target.contains(".md") || target.startsWith("#"))
                    found.add(new Span(start, words.length(), Span.Kind.REFERENCE, label, placeOf(target), 0));
            }
        }
        return new Phrase(words.append(source, done, source.length()).toString(), found);
    }

    private String placeOf(String link) {
        return link.startsWith("#")
                ? page + link
                : FileNames.fileNameNondirectory(link).replace(".md", "");
    }

    /** Spaces become line ends, so the spans keep their places but for the indentation. */
    private void fill(Phrase phrase, String lead, String indent) {
        String words = phrase.text();
        int start = 0;
        for (String before = lead; ; before = indent) {
            int room = Math.max(20, WIDTH - before.length());
            int end = words.length() - start <= room ? words.length() : words.lastIndexOf(' ', start + room);
            if (end <= start) end = words.indexOf(' ', start + 1) < 0 ? words.length() : words.indexOf(' ', start + 1);
            List<Span> within = new ArrayList<>();
            for (Span span : phrase.spans())
                if (span.start() < end && span.end() > start)
                    within.add(new Span(
                            Math.max(span.start(), start) - start,
                            Math.min(span.end(), end) - start,
                            span.kind(),
                            span.label(),
                            span.target(),
                            0));
            put(new Phrase(words.substring(start, end), within), before);
            newLine();
            start = end + 1;
            if (start >= words.length()) return;
        }
    }

    private void put(Phrase phrase, String before) {
        int start = text.append(before).length();
        text.append(phrase.text());
        for (Span span : phrase.spans()) {
            spans.add(new Span(start + span.start(), start + span.end(), span.kind(), span.label(), span.target(), 0));
            if (span.kind() == Span.Kind.CODE) terms.add(new Mention(span.label(), line));
        }
    }

    private void newLine() {
        text.append('\n');
        line++;
    }
}
