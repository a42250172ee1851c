package stipple.app.writing.org.export;

import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;

/** Writes plain text, drawn in ASCII or with Unicode's lines. */
final class TextBackend extends Backend {
    private static final int MARGIN = 2;
    private static final int QUOTE_MARGIN = 6;
    /** Stands for a break that filling must keep. */
    private static final String HARD_BREAK = "\u2028";

    private final BiFunction<String, Integer, String> filler;
    private final boolean isUnicode;
    private final Set<String> notes = new LinkedHashSet<>();
    private int width;
    private boolean endsInNotes;

    /** @param filler fills a paragraph to a width */
    TextBackend(ExportTree tree, BiFunction<String, Integer, String> filler) {
        super(tree);
        this.filler = filler;
        isUnicode = options.is(Setting.CHARSET, "utf-8");
        width = (int) Math.max(1, Math.min(10_000, toLong(options.value(Setting.WIDTH))));
    }

    @Override
    boolean accepts(String format) {
        return format.equals("ASCII");
    }

    @Override
    String escape(String text) {
        return text;
    }

    @Override
    String prose(String text) {
        return broken(isUnicode ? dashed(text, "", "—", "–", "…") : text, HARD_BREAK);
    }

    private String drawn(String ascii, String unicode) {
        return isUnicode ? unicode : ascii;
    }

    @Override
    long blankLinesAfter(OrgNode node) {
        return switch (node.kind()) {
            case HEADLINE -> 2;
            case SECTION -> endsInNotes && node.within(OrgKind.HEADLINE) != null ? 1 : 2;
            case FIXED_WIDTH -> node.postBlank() + 1;
            default -> node.postBlank();
        };
    }

    @Override
    String document(boolean bodyOnly) {
        String front = bodyOnly ? "" : titlePage() + around("", usualContents(), "\n\n");
        String body = ended(contents(tree.document.root()));
        List<String> footnotes = new ArrayList<>();
        for (OrgNode note : tree.footnotes) {
            String label = "[" + tree.number(note) + "] ";
            List<OrgNode> parts = tree.children(note);
            if (note.kind().isObject()) footnotes.add(filled(label + contents(note)));
            else if (parts.isEmpty() || !parts.get(0).is(OrgKind.PARAGRAPH))
                footnotes.add(ended(label + "\n" + contents(note)));
            else
                footnotes.add(
                        ended(filled(label + contents(parts.get(0))) + "\n" + write(parts.subList(1, parts.size()))));
        }
        String end =
                around("\n\n\n" + underlined("Footnotes", drawn("_", "─")) + "\n\n", String.join("\n", footnotes), "")
                        + around("\n\n", takeNotes(), "");
        return (front + body + end + (!bodyOnly && options.has(Setting.CREATOR) ? "\n\nStipple\n" : ""))
                .replace(HARD_BREAK, "\n");
    }

    private String titlePage() {
        String title = keyword(options.shown(Setting.TITLE)).toUpperCase(Locale.ROOT);
        String author = ended(keyword(options.shown(Setting.AUTHOR))) + ended(options.shown(Setting.EMAIL));
        String date = ended(keyword(options.shown(Setting.DATE)));
        if (title.isEmpty()) return around("", author + date, "\n\n");
        String block = filled(title) + filled(keyword(options.keyword("SUBTITLE"))) + around("\n", author, "");
        String rule = drawn("_", "━")
                        .repeat(Math.min(
                                width,
                                block.lines().mapToInt(OrgText::width).max().orElse(0) + 2))
                + "\n";
        return centered(rule + drawn("\n", "") + block + rule + around("\n\n", date, "")) + "\n\n";
    }

    private String centered(String text) {
        return text.lines()
                .map(line -> line.isBlank()
                        ? "\n"
                        : " ".repeat(Math.max(0, width - OrgText.width(line.strip())) / 2) + line.strip() + "\n")
                .collect(Collectors.joining());
    }

    private String filled(String text) {
        StringBuilder lines = new StringBuilder();
        for (String part : Pattern.compile(HARD_BREAK).splitAsStream(text).toList())
            lines.append(ended(filler.apply(flushLeft(part).strip(), Math.max(1, width))));
        return lines.toString();
    }

    private String narrowed(int by, Supplier<String> text) {
        width -= by;
        String result = text.get();
        width += by;
        return result;
    }

    private static String indented(int by, String text) {
        return text.replaceAll("(?md)^(?=[ \\t]*\\S)", " ".repeat(by));
    }

    private static String underlined(String title, String line) {
        return title + "\n" + line.repeat(OrgText.width(title));
    }

    @Override
    String element(OrgNode node) {
        return switch (node.kind()) {
            case HEADLINE -> headline(node);
            case SECTION -> section(node);
            case PARAGRAPH -> filled(contents(node));
            case ITEM -> item(node);
            case TABLE -> table(node) + caption(node, "Table");
            case HORIZONTAL_RULE -> drawn("-", "―").repeat(Math.max(1, width));
            case QUOTE_BLOCK -> indented(QUOTE_MARGIN, narrowed(2 * QUOTE_MARGIN, () -> contents(node)));
            case VERSE_BLOCK -> indented(QUOTE_MARGIN, dedented(contents(node).replace(HARD_BREAK, "\n")));
            case CENTER_BLOCK -> centered(contents(node));
            case LATEX_ENVIRONMENT -> dedented(node.text("value"));
            default -> contents(node);
        };
    }

    private String caption(OrgNode node, String kind) {
        return filled(around(kind + " " + tree.number(node) + ": ", write(tree.caption(node)), ""));
    }

    @Override
    String literal(OrgNode node, String lines) {
        if (node.is(OrgKind.TABLE) || node.is(OrgKind.PROPERTY_DRAWER) || lines.isEmpty()) return lines;
        return drawn(",----\n", "┌────\n")
                + prefixed(drawn("| ", "│ "), lines)
                + drawn("`----\n", "└────\n")
                + caption(node, "Listing");
    }

    private String takeNotes() {
        String text = notes.stream().map(this::filled).collect(Collectors.joining("\n"));
        notes.clear();
        return text;
    }

    private String section(OrgNode node) {
        OrgNode headline = node.within(OrgKind.HEADLINE);
        int margin = headline == null || tree.lowness(headline) > 0 ? 0 : MARGIN;
        String text = indented(margin, narrowed(margin, () -> ended(contents(node))));
        endsInNotes = !notes.isEmpty();
        return text + around("\n\n", takeNotes(), "");
    }

    private String title(OrgNode node, String start, String text, boolean inContents) {
        String title = start + around("", todo(node), " ") + around("(#", priority(node), ") ") + text.strip();
        String tags = tagText(node, inContents);
        String line = title + around(" ".repeat(Math.max(1, width - OrgText.width(title + tags))), tags, "");
        String rules = drawn("=~-", "═─╌┄┈");
        if (inContents || tree.lowness(node) > 0 || tree.level(node) > rules.length()) return line;
        return line + "\n"
                + rules.substring(tree.level(node) - 1, tree.level(node)).repeat(OrgText.width(title));
    }

    private String headline(OrgNode node) {
        int lowness = tree.lowness(node);
        String bullet = lowness == 0 ? "" : drawn(Character.toString("*+-".charAt((lowness - 1) % 3)), "◊") + " ";
        String title = title(node, bullet + around("", tree.number(node), " "), write(node.nodes("title")), false);
        boolean hasSection = tree.children(node).stream().anyMatch(child -> child.is(OrgKind.SECTION));
        String links = hasSection ? "" : around("", takeNotes(), "\n");
        return title + "\n\n" + links + indented(bullet.length(), narrowed(bullet.length(), () -> contents(node)));
    }

    static String checkbox(OrgNode item, String on, String off, String partly) {
        return switch (item.text("checkbox")) {
            case "on" -> on;
            case "off" -> off;
            case "trans" -> partly;
            default -> "";
        };
    }

    private String item(OrgNode node) {
        String box = isUnicode ? checkbox(node, "☑ ", "☐ ", "☒ ") : checkbox(node, "[X] ", "[ ] ", "[-] ");
        String type = Objects.requireNonNull(node.parent()).text("type");
        String term = write(node.nodes("tag"));
        if (type.equals("descriptive"))
            return box + term + "\n" + indented(QUOTE_MARGIN, narrowed(QUOTE_MARGIN, () -> contents(node)));
        String mark = node.text("bullet").strip();
        String bullet = (type.equals("ordered")
                        ? mark.replaceFirst("\\d+", Long.toString(tree.itemNumber(node)))
                        : drawn(mark, mark.replace('-', '•').replace('+', '⁃').replace('*', '‣')))
                + " ";
        return bullet
                + box
                + around("", term, " :: ")
                + indented(bullet.length(), narrowed(bullet.length() + box.length(), () -> contents(node)))
                        .strip();
    }

    private String table(OrgNode node) {
        TableShape shape = TableShape.of(node);
        List<List<List<String>>> groups = shape.groups().stream()
                .map(group -> group.stream().map(row -> shape.cells(row, this)).toList())
                .toList();
        int[] widths = new int[shape.alignments().length()];
        for (List<List<String>> group : groups)
            for (List<String> row : group) Arrays.setAll(widths, i -> Math.max(widths[i], OrgText.width(row.get(i))));
        int total = Arrays.stream(widths).sum() + 2 * widths.length;
        String rule = drawn("-", "─").repeat(total) + "\n";
        String edge = drawn("-", "━").repeat(total) + "\n";
        List<String> parts = new ArrayList<>();
        for (List<List<String>> group : groups) {
            StringBuilder lines = new StringBuilder();
            for (List<String> row : group) {
                for (int i = 0; i < widths.length; i++) {
                    int spare = widths[i] - OrgText.width(row.get(i));
                    int before = spare * "lcr".indexOf(shape.alignments().charAt(i)) / 2;
                    lines.append(" ".repeat(before + 1)).append(row.get(i)).append(" ".repeat(spare - before + 1));
                }
                lines.append('\n');
            }
            parts.add(lines.toString());
        }
        return (isUnicode || shape.ruledAbove() ? edge : "")
                + String.join(rule, parts)
                + (isUnicode || shape.ruledBelow() ? edge : "");
    }

    @Override
    String object(OrgNode node) {
        return switch (node.kind()) {
            case BOLD, ITALIC, UNDERLINE, STRIKE_THROUGH -> mark(node) + contents(node) + mark(node);
            case SUBSCRIPT, SUPERSCRIPT -> unraised(node);
            case CODE, VERBATIM, INLINE_SRC_BLOCK -> "`" + node.text("value") + "'";
            case ENTITY -> isUnicode ? node.text("utf-8") : EntityNames.ascii(node.text("name"), node.text("utf-8"));
            case LINE_BREAK -> HARD_BREAK;
            case TARGET, RADIO_TARGET -> contents(node);
            case TIMESTAMP -> prose(node.text("raw-value"));
            case FOOTNOTE_REFERENCE -> "[" + tree.number(tree.definition(node)) + "]";
            default -> node.text("value");
        };
    }

    @Override
    String internalLink(OrgNode target, String description) {
        if (description.isEmpty()) return nameOf(target);
        notes.add("[" + description + "] See " + (target.is(OrgKind.HEADLINE) ? "section " : "") + nameOf(target));
        return "[" + description + "]";
    }

    @Override
    String externalLink(OrgNode link, String description) {
        String address = "<" + link.text("raw-link") + ">";
        if (description.isEmpty()) return address;
        notes.add("[" + description + "] " + address);
        return "[" + description + "]";
    }

    @Override
    String tableOfContents(List<OrgNode> headlines, boolean titled) {
        StringBuilder text = new StringBuilder();
        for (OrgNode node : headlines) {
            int dots = node.is(OrgKind.HEADLINE) ? 3 * (tree.level(node) - 1) : 0;
            text.append(title(
                            node,
                            (dots == 0 ? "" : ".".repeat(dots - 1) + " ") + around("", tree.lastNumber(node), ". "),
                            shortTitle(node),
                            true))
                    .append('\n');
        }
        return around(titled ? underlined("Table of Contents", drawn("_", "─")) + "\n\n" : "", text.toString(), "");
    }
}
