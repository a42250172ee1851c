package stipple.app.writing.org.export;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.file.system.FileNames;

/** Writes HTML. */
final class HtmlBackend extends Backend {
    private static final String SPACE = "&#xa0;";

    HtmlBackend(ExportTree tree) {
        super(tree);
    }

    @Override
    boolean accepts(String format) {
        return format.equals("HTML");
    }

    @Override
    String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\x00-\\x08\\x0b\\x0e-\\x1f\\x7f]", "\ufffd");
    }

    String attribute(String name, String value) {
        return " " + name + "=\"" + escape(value).replace("\"", "&quot;") + "\"";
    }

    @Override
    String prose(String text) {
        return broken(dashes(escape(text)), "<br />\n");
    }

    String dashes(String text) {
        return dashed(text, "&#x00ad;", "&#x2014;", "&#x2013;", "&#x2026;");
    }

    @Override
    String document(boolean bodyOnly) {
        String body = usualContents() + ended(contents(tree.document.root())) + footnotes();
        return bodyOnly ? body : new HtmlPage(this, options).around(body);
    }

    String anchor(OrgNode node) {
        return "<a" + attribute("id", tree.id(node)) + "></a>";
    }

    /** An element's id, if something may lead to it, and what #+ATTR_HTML gives it over the usual attributes. */
    private String attributesOf(OrgNode node, String... usual) {
        Map<String, String> all = new LinkedHashMap<>();
        if (node.string("name") != null || !node.strings("caption").isEmpty()) all.put("id", tree.id(node));
        for (int i = 0; i < usual.length; i += 2) all.put(usual[i], usual[i + 1]);
        if (!node.is(OrgKind.PARAGRAPH) || !ExportTree.isFigure(node)) all.putAll(attributes(node, "attr_html"));
        return written(all);
    }

    private String written(Map<String, String> attributes) {
        return attributes.entrySet().stream()
                .filter(each -> !each.getValue().equals("nil"))
                .map(each -> attribute(each.getKey(), each.getValue()))
                .collect(Collectors.joining());
    }

    private String caption(OrgNode node, String kind) {
        return around(
                "<span class=\"" + kind.toLowerCase(Locale.ROOT) + "-number\">" + kind + " " + tree.number(node)
                        + ":</span> ",
                write(tree.caption(node)),
                "");
    }

    @Override
    String element(OrgNode node) {
        return switch (node.kind()) {
            case HEADLINE -> headline(node);
            case SECTION -> section(node.within(OrgKind.HEADLINE), contents(node));
            case PARAGRAPH -> paragraph(node);
            case PLAIN_LIST -> {
                String tag = node.text("type").equals("ordered")
                        ? "ol"
                        : node.text("type").equals("unordered") ? "ul" : "dl";
                yield "<" + tag + attributesOf(node, "class", "org-" + tag) + ">\n" + contents(node) + "</" + tag + ">";
            }
            case ITEM -> item(node);
            case TABLE -> table(node);
            case HORIZONTAL_RULE -> "<hr" + attributesOf(node) + " />";
            case QUOTE_BLOCK -> "<blockquote" + attributesOf(node) + ">\n" + contents(node) + "</blockquote>";
            case CENTER_BLOCK -> "<div" + attributesOf(node, "class", "org-center") + ">\n" + contents(node) + "</div>";
            case SPECIAL_BLOCK ->
                "<div" + attributesOf(node, "class", node.text("type")) + ">\n" + contents(node) + "\n</div>";
            case VERSE_BLOCK ->
                "<p" + attributesOf(node, "class", "verse") + ">\n"
                        + Pattern.compile("(?m)^ +")
                                .matcher(dedented(contents(node)).replaceAll("(?:<br />)?\n", "<br />\n"))
                                .replaceAll(
                                        spaces -> SPACE.repeat(spaces.group().length()))
                        + "</p>";
            case LATEX_ENVIRONMENT ->
                "<div" + attributesOf(node, "class", "equation") + ">\n" + escape(dedented(node.text("value")))
                        + "</div>";
            default -> "";
        };
    }

    @Override
    String literal(OrgNode node, String lines) {
        if (node.string("language") == null)
            return "<pre" + attributesOf(node, "class", "example") + ">\n" + escape(lines) + "</pre>";
        return "<div class=\"org-src-container\">\n"
                + around("<label class=\"org-src-name\">", caption(node, "Listing"), "</label>") + "<pre"
                + attributesOf(node, "class", "src src-" + node.text("language")) + ">" + escape(lines)
                + "</pre>\n</div>";
    }

    private String section(@Nullable OrgNode headline, String contents) {
        if (headline == null) return contents;
        String name =
                headline.string("CUSTOM_ID") != null || tree.number(headline).isEmpty()
                        ? tree.id(headline)
                        : tree.number(headline).replace('.', '-');
        return "<div class=\"outline-text-" + (tree.level(headline) + 1) + "\"" + attribute("id", "text-" + name)
                + ">\n" + contents + "</div>\n";
    }

    private String title(OrgNode node, String text, boolean inContents) {
        String tags = tags(node, inContents).stream()
                .map(tag -> "<span" + attribute("class", tag) + ">" + escape(tag) + "</span>")
                .collect(Collectors.joining(SPACE));
        return around(
                        "<span" + attribute("class", node.text("todo-type") + " " + todo(node)) + ">",
                        escape(todo(node)),
                        "</span> ")
                + around("<span class=\"priority\">[", priority(node), "]</span> ")
                + text
                + around(SPACE.repeat(3) + "<span class=\"tag\">", tags, "</span>");
    }

    private String headline(OrgNode node) {
        String title = title(node, write(node.nodes("title")), false);
        List<OrgNode> children = tree.children(node);
        if (tree.lowness(node) > 0) {
            String tag = tree.number(node).isEmpty() ? "ul" : "ol";
            return (tree.adjoins(node, -1, OrgKind.HEADLINE) ? "" : "<" + tag + " class=\"org-" + tag + "\">\n")
                    + "<li>" + anchor(node) + title + "<br />\n" + contents(node) + "</li>\n"
                    + (tree.sibling(node, 1) == null ? "</" + tag + ">" : "");
        }
        int level = tree.level(node) + 1;
        String tag = "h" + Math.min(6, level);
        return "<div" + attribute("id", "outline-container-" + tree.id(node))
                + attribute("class", "outline-" + level + around(" ", node.text("HTML_CONTAINER_CLASS"), "")) + ">\n<"
                + tag + attribute("id", tree.id(node)) + ">"
                + around("<span class=\"section-number-" + level + "\">", tree.number(node), ".</span> ") + title + "</"
                + tag + ">\n" + (!children.isEmpty() && children.get(0).is(OrgKind.HEADLINE) ? section(node, "") : "")
                + contents(node) + "</div>";
    }

    /** Whether a paragraph is all of its item, but for a list under it. */
    boolean isBare(OrgNode paragraph) {
        OrgNode parent = paragraph.parent();
        if (parent == null || !parent.is(OrgKind.ITEM) || !paragraph.is(OrgKind.PARAGRAPH)) return false;
        List<OrgNode> all = tree.children(parent);
        return all.get(0).equals(paragraph)
                && (all.size() == 1 || (all.size() == 2 && all.get(1).is(OrgKind.PLAIN_LIST)));
    }

    private String paragraph(OrgNode node) {
        String text = flushLeft(contents(node));
        if (isBare(node) || text.isBlank()) return text;
        if (ExportTree.isFigure(node))
            return "<div" + attributesOf(node, "class", "figure") + ">\n<p>" + text + "</p>\n"
                    + around("<p>", caption(node, "Figure"), "</p>\n") + "</div>";
        return "<p" + attributesOf(node) + ">\n" + text + "</p>";
    }

    private String item(OrgNode node) {
        String state = node.text("checkbox");
        String box = state.isEmpty()
                ? ""
                : "<code>[" + (state.equals("on") ? "X" : state.equals("off") ? SPACE : "-") + "]</code> ";
        String style = around(" class=\"", state, "\"");
        String term = write(node.nodes("tag"));
        if (Objects.requireNonNull(node.parent()).text("type").equals("descriptive"))
            return "<dt" + style + ">" + box + (term.isEmpty() ? "(no term)" : term) + "</dt><dd>"
                    + contents(node).strip() + "</dd>";
        return "<li" + style + (node.string("counter") == null ? "" : " value=\"" + tree.itemNumber(node) + "\"") + ">"
                + box + around("", term, " :: ") + contents(node).strip() + "</li>";
    }

    private String table(OrgNode node) {
        TableShape shape = TableShape.of(node);
        if (shape.groups().isEmpty()) return "";
        List<String> styles = shape.alignments()
                .chars()
                .mapToObj(side -> " class=\"org-" + (side == 'l' ? "left" : side == 'r' ? "right" : "center") + "\"")
                .toList();
        String frame = node.strings("attr_html").isEmpty()
                ? " border=\"2\" cellspacing=\"0\" cellpadding=\"6\" rules=\"groups\" frame=\"hsides\""
                : "";
        StringBuilder text = new StringBuilder("<table" + attributesOf(node) + frame + ">\n"
                + around("<caption class=\"t-above\">", caption(node, "Table"), "</caption>") + "\n\n<colgroup>");
        for (String style : styles) text.append("\n<col " + style + " />\n");
        text.append("</colgroup>\n");
        for (int group = 0; group < shape.groups().size(); group++) {
            boolean isHead = group == 0 && shape.groups().size() > 1;
            text.append(isHead ? "<thead>" : "<tbody>");
            for (List<OrgNode> row : shape.groups().get(group)) {
                text.append("\n<tr>\n");
                List<String> cells = shape.cells(row, this);
                for (int i = 0; i < cells.size(); i++)
                    text.append((isHead ? "<th scope=\"col\"" : "<td") + styles.get(i) + ">"
                            + (cells.get(i).isEmpty() ? SPACE : cells.get(i)) + (isHead ? "</th>\n" : "</td>\n"));
                text.append("</tr>\n");
            }
            text.append(isHead ? "</thead>\n" : "</tbody>\n");
        }
        return text + "</table>";
    }

    @Override
    String object(OrgNode node) {
        return switch (node.kind()) {
            case BOLD, ITALIC, UNDERLINE, STRIKE_THROUGH, SUBSCRIPT, SUPERSCRIPT -> marked(node, contents(node));
            case CODE, VERBATIM, INLINE_SRC_BLOCK, STATISTICS_COOKIE ->
                "<code>" + escape(node.text("value")) + "</code>";
            case ENTITY -> entity(node);
            case LATEX_FRAGMENT ->
                escape(node.text("value")
                        .replaceFirst("(?s)^\\$\\$(.*)\\$\\$$", "\\\\[$1\\\\]")
                        .replaceFirst("(?s)^\\$(.*)\\$$", "\\\\($1\\\\)"));
            case LINE_BREAK -> "<br />\n";
            case TARGET, RADIO_TARGET -> anchor(node) + contents(node);
            case TIMESTAMP ->
                "<span class=\"timestamp-wrapper\"><span class=\"timestamp\">"
                        + escape(node.text("raw-value")).replace("--", "&#x2013;") + "</span></span>";
            case FOOTNOTE_REFERENCE -> {
                String number = tree.number(tree.definition(node));
                yield (tree.adjoins(node, -1, OrgKind.FOOTNOTE_REFERENCE) ? "<sup>, </sup>" : "") + "<sup><a id=\"fnr."
                        + number + (tree.isFirstReference(node) ? "" : "." + node.begin())
                        + "\" class=\"footref\" href=\"#fn." + number + "\" role=\"doc-backlink\">" + number
                        + "</a></sup>";
            }
            default -> "";
        };
    }

    static String marked(OrgNode node, String text) {
        String tag = switch (node.kind()) {
            case BOLD -> "b";
            case ITALIC -> "i";
            case STRIKE_THROUGH -> "del";
            case SUBSCRIPT -> "sub";
            case SUPERSCRIPT -> "sup";
            default -> "span";
        };
        return "<" + tag + (node.is(OrgKind.UNDERLINE) ? " class=\"underline\">" : ">") + text + "</" + tag + ">";
    }

    private String entity(OrgNode node) {
        String name = EntityNames.html(node.text("name"), node.text("utf-8"));
        return name == null ? "&#x%x;".formatted(node.text("utf-8").codePointAt(0)) : "&" + name + ";";
    }

    @Override
    String internalLink(OrgNode target, String description) {
        return "<a" + attribute("href", "#" + tree.id(target)) + ">"
                + (description.isEmpty() ? nameOf(target) : description) + "</a>";
    }

    @Override
    String externalLink(OrgNode link, String description) {
        String address = address(link, ".html");
        if (address.isEmpty())
            return "<i>" + (description.isEmpty() ? escape(link.text("raw-link")) : description) + "</i>";
        if (!description.isEmpty() || !ExportTree.isImage(link))
            return "<a" + attribute("href", address) + ">"
                    + (description.isEmpty() ? escape(link.text("raw-link")) : description) + "</a>";
        Map<String, String> image = new LinkedHashMap<>();
        image.put("src", address);
        image.put("alt", FileNames.fileNameNondirectory(link.text("path")));
        OrgNode paragraph = link.parent();
        if (paragraph != null && ExportTree.isFigure(paragraph)) image.putAll(attributes(paragraph, "attr_html"));
        return "<img" + written(image) + " />";
    }

    @Override
    String tableOfContents(List<OrgNode> headlines, boolean titled) {
        if (headlines.isEmpty()) return "";
        StringBuilder text = new StringBuilder();
        Deque<Long> open = new ArrayDeque<>();
        for (OrgNode node : headlines) {
            long level = node.number("level");
            for (; open.size() > 1 && open.getFirst() > level; open.pop()) text.append("</li>\n</ul>\n");
            if (open.isEmpty() || open.getFirst() < level) {
                open.push(level);
                text.append("\n<ul>\n");
            } else text.append("</li>\n");
            text.append("<li>"
                    + internalLink(node, around("", tree.number(node), ". ") + title(node, shortTitle(node), true)));
        }
        text.append("</li>\n</ul>\n".repeat(open.size()));
        return !titled
                ? "<div role=\"doc-toc\">" + text + "</div>\n"
                : "<div id=\"table-of-contents\" role=\"doc-toc\">\n<h2>Table of Contents</h2>\n<div id=\"text-table-of-contents\" role=\"doc-toc\">"
                        + text + "</div>\n</div>\n";
    }

    private String footnotes() {
        StringBuilder text = new StringBuilder();
        for (OrgNode note : tree.footnotes) {
            String body = note.kind().isObject()
                    ? "<p>" + contents(note) + "</p>"
                    : contents(note).strip();
            text.append(
                    "<div class=\"footdef\"><sup><a id=\"fn.%1$s\" class=\"footnum\" href=\"#fnr.%1$s\" role=\"doc-backlink\">%1$s</a></sup> <div class=\"footpara\" role=\"doc-footnote\">%2$s</div></div>\n\n"
                            .formatted(tree.number(note), body.replace("<p>", "<p class=\"footpara\">")));
        }
        return around(
                "<div id=\"footnotes\">\n<h2 class=\"footnotes\">Footnotes: </h2>\n<div id=\"text-footnotes\">\n\n",
                text.toString(),
                "\n</div>\n</div>");
    }
}
