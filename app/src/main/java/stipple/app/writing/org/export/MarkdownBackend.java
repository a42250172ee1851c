package stipple.app.writing.org.export;

import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;

/** Writes Markdown, with HTML for what Markdown lacks. */
final class MarkdownBackend extends Backend {
    private static final Pattern MARKUP =
            Pattern.compile("[\\\\`*_]|!(?=\\[|$)|<(?![\\s=\\d])|&(?=#?\\w+;)|](?=[(\\[:])|~(?=~)");
    private static final Pattern BLOCK_START =
            Pattern.compile("(?md)^(?:\\d{1,9}(?=[.)](?:\\s|$))|(?=[#>]|[-+](?:\\s|$)|[-=]+[ \\t]*$))");

    private final HtmlBackend html;
    private final Set<OrgNode> listed = new HashSet<>();

    MarkdownBackend(ExportTree tree) {
        super(tree);
        html = new HtmlBackend(tree);
        listed.addAll(
                options.lines("TOC").isEmpty() ? tree.contents(options.depth(Setting.TOC), null) : tree.headlines);
    }

    @Override
    boolean accepts(String format) {
        return format.matches("MD|MARKDOWN|HTML");
    }

    @Override
    String escape(String text) {
        return MARKUP.matcher(text)
                .replaceAll(mark -> mark.group().equals("<")
                        ? "&lt;"
                        : mark.group().equals("!") && mark.end() == text.length() - 1 && text.endsWith("\n")
                                ? "!"
                                : "\\\\$0");
    }

    @Override
    String prose(String text) {
        return broken(html.dashes(escape(text).replace("\\\\-", "\\\\&#45;")), "  \n");
    }

    @Override
    long blankLinesAfter(OrgNode node) {
        return node.is(OrgKind.ITEM) ? node.postBlank() : html.isBare(node) ? 0 : 1;
    }

    @Override
    String document(boolean bodyOnly) {
        String notes = tree.footnotes.stream()
                .map(note -> "<sup><a id=\"fn.%1$s\" href=\"#fnr.%1$s\">%1$s</a></sup> %2$s\n"
                        .formatted(tree.number(note), contents(note).strip()))
                .collect(Collectors.joining("\n"));
        return around("", usualContents(), "\n") + ended(contents(tree.document.root())) + "\n"
                + around("\n# Footnotes\n\n", notes, "");
    }

    @Override
    String element(OrgNode node) {
        return switch (node.kind()) {
            case HEADLINE -> headline(node);
            case SECTION -> contents(node);
            case PLAIN_LIST -> anchored(node) + contents(node);
            case PARAGRAPH ->
                anchored(node) + BLOCK_START.matcher(flushLeft(contents(node))).replaceAll("$0\\\\");
            case ITEM -> item(node);
            case HORIZONTAL_RULE -> "---";
            case QUOTE_BLOCK -> anchored(node) + prefixed("> ", ended(contents(node)));
            case TABLE ->
                html.element(node)
                        .replace("</tr>\n\n", "</tr>\n\n\n")
                        .replace(">\n<tbody>\n<tr>", ">\n\n<tbody>\n<tr>")
                        .replace("</colgroup>\n\n", "</colgroup>\n");
            // An empty line would end the HTML, and what follows would be read as Markdown.
            default -> html.element(node).replaceAll("\n(?=[ \\t]*\n)", "&#10;");
        };
    }

    private String anchored(OrgNode node) {
        return tree.isLinked(node) || listed.contains(node) ? html.anchor(node) + "\n\n" : "";
    }

    @Override
    String literal(OrgNode node, String lines) {
        // After a list, indented lines are more of its last item, where markup is obeyed.
        OrgNode before = tree.sibling(node, -1);
        while (before != null && before.is(OrgKind.KEYWORD)) before = tree.sibling(before, -1);
        boolean fenced = (before == null
                        ? node.within(OrgKind.DRAWER, OrgKind.DYNAMIC_BLOCK, OrgKind.ITEM, OrgKind.FOOTNOTE_DEFINITION)
                                != null
                        : !before.is(OrgKind.PARAGRAPH))
                && lines.matches("(?s).*[<&*_`#\\[\\\\].*");
        String fence = "`".repeat(Math.max(3, longestTicks(lines) + 1));
        return anchored(node) + (fenced ? fence + "\n" + lines + fence : prefixed("    ", lines.replace('\r', ' ')));
    }

    private static int longestTicks(String text) {
        return Pattern.compile("`+")
                .matcher(text)
                .results()
                .mapToInt(ticks -> ticks.group().length())
                .max()
                .orElse(0);
    }

    private String headline(OrgNode node) {
        String title = around("", escape(todo(node)), " ")
                + around("[#", priority(node), "] ")
                + write(node.nodes("title")).replaceFirst("#$", "\\\\#")
                + around("     ", escape(tagText(node, false)), "");
        if (tree.lowness(node) == 0 && tree.level(node) <= 6)
            return "\n" + anchored(node) + "#".repeat(tree.level(node)) + " " + title + "\n\n" + contents(node);
        return bullet(tree.number(node).isEmpty() ? "-" : tree.lastNumber(node) + ".")
                + anchored(node).strip() + BLOCK_START.matcher(title).replaceAll("$0\\\\") + "\n\n"
                + prefixed("    ", contents(node));
    }

    private static String bullet(String mark) {
        return mark + " ".repeat(Math.max(1, 4 - mark.length()));
    }

    private String item(OrgNode node) {
        String bullet = bullet(
                Objects.requireNonNull(node.parent()).text("type").equals("ordered")
                        ? tree.itemNumber(node) + "."
                        : "-");
        return bullet
                + TextBackend.checkbox(node, "[X] ", "[ ] ", "[-] ")
                + around("**", write(node.nodes("tag")), ":** ")
                + prefixed(" ".repeat(bullet.length()), contents(node)).strip();
    }

    @Override
    String object(OrgNode node) {
        return switch (node.kind()) {
            case BOLD -> "**" + contents(node) + "**";
            case ITALIC -> "*" + contents(node) + "*";
            case UNDERLINE, STRIKE_THROUGH, SUBSCRIPT, SUPERSCRIPT -> HtmlBackend.marked(node, contents(node));
            case CODE, VERBATIM, INLINE_SRC_BLOCK -> {
                String code = node.text("value").replace('\n', ' ');
                String ticks = "`".repeat(longestTicks(code) + 1);
                yield ticks + (ticks.length() > 1 ? " " + code + " " : code) + ticks;
            }
            case LATEX_FRAGMENT -> {
                String math = node.text("value")
                        .replaceAll("^\\\\\\(|\\\\\\)$", "\\$")
                        .replaceAll("^\\\\\\[|\\\\]$", "\\$\\$");
                yield math.startsWith("$") ? math.replaceAll("<(?=\\S)", "< ").replace("](", "] (") : escape(math);
            }
            case LINE_BREAK -> "  \n";
            case RADIO_TARGET -> html.anchor(node) + contents(node);
            default -> html.object(node);
        };
    }

    private static String link(String description, String address) {
        return "[" + description.replaceAll("(?<!\\\\)[\\[\\]]", "\\\\$0") + "]("
                + address.replace("(", "%28").replace(")", "%29").replaceAll("&(?=#?\\w+;)", "&amp;") + ")";
    }

    @Override
    String internalLink(OrgNode target, String description) {
        return link(description.isEmpty() ? nameOf(target) : description, "#" + tree.id(target));
    }

    @Override
    String externalLink(OrgNode link, String description) {
        String address = address(link, ".md");
        String text = description.isEmpty() ? escape(link.text("raw-link")) : description;
        if (address.isEmpty()) return text;
        if (!description.isEmpty()) return link(description, address);
        if (!ExportTree.isImage(link))
            return link.text("type").equals("file") ? link(text, address) : "<" + address + ">";
        OrgNode paragraph = link.parent();
        String caption = paragraph == null
                ? ""
                : escape(String.join(" ", paragraph.strings("caption"))).replace("\"", "&quot;");
        String image = link("img", address);
        return "!" + image.substring(0, image.length() - 1) + around(" \"", caption, "\"") + ")";
    }

    @Override
    String tableOfContents(List<OrgNode> headlines, boolean titled) {
        if (headlines.isEmpty()) return "";
        StringBuilder text = new StringBuilder(titled ? "\n# Table of Contents\n\n" : "");
        for (OrgNode node : headlines)
            text.append("    ".repeat((int)
                            Math.max(0, node.number("level") - headlines.get(0).number("level")))
                    + bullet(tree.number(node).isEmpty() ? "-" : tree.lastNumber(node) + ".")
                    + internalLink(node, shortTitle(node)) + escape(tagText(node, true)) + "\n");
        return text.toString();
    }
}
