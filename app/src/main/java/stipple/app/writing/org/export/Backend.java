package stipple.app.writing.org.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.lisp.value.LispError;

/** Writes a tree in one format. What all formats share is here: the order, the spacing, and the options that turn markup off. */
abstract class Backend {
    private static final Pattern NUMBERED = Pattern.compile("([-+])n(?: *(\\d{1,9}))?");
    private static final Pattern ATTRIBUTE = Pattern.compile("(?:^|\\s):([-\\w]+)\\s+(.*?)(?=\\s+:[-\\w]+(?:\\s|$)|$)");
    private static final Pattern TOC_DEPTH = Pattern.compile("\\b\\d{1,4}\\b");

    final ExportTree tree;
    final ExportOptions options;
    private long lastLineNumber;

    Backend(ExportTree tree) {
        this.tree = tree;
        options = tree.options;
    }

    /** A user's text, escaped so that it is only text. */
    abstract String escape(String text);

    /** Running text, with its dashes and breaks. */
    abstract String prose(String text);

    abstract String element(OrgNode node);

    abstract String object(OrgNode node);

    abstract String internalLink(OrgNode target, String description);

    abstract String externalLink(OrgNode link, String description);

    /** Lines that are shown as they are. */
    abstract String literal(OrgNode node, String lines);

    abstract String tableOfContents(List<OrgNode> headlines, boolean titled);

    /** Whether raw text that is meant for the named format goes into this one. */
    abstract boolean accepts(String format);

    abstract String document(boolean bodyOnly);

    long blankLinesAfter(OrgNode node) {
        return node.postBlank();
    }

    final String contents(OrgNode node) {
        return write(tree.children(node));
    }

    final String keyword(String text) {
        return write(tree.objects(text));
    }

    final String write(List<OrgNode> nodes) {
        StringBuilder result = new StringBuilder();
        for (OrgNode node : nodes) {
            tree.lisp.pollQuit();
            if (node.kind().isObject()) result.append(anyObject(node)).append(" ".repeat((int) node.postBlank()));
            else {
                String text = ended(anyElement(node));
                if (!text.isEmpty()) result.append(text).append("\n".repeat((int) blankLinesAfter(node)));
            }
        }
        return result.toString();
    }

    private String anyElement(OrgNode node) {
        return switch (node.kind()) {
            case DRAWER, DYNAMIC_BLOCK -> contents(node);
            case EXPORT_BLOCK -> accepts(node.text("type")) ? node.text("value").stripIndent() : "";
            case KEYWORD ->
                node.text("key").equals("TOC")
                        ? requestedContents(node)
                        : accepts(node.text("key")) ? node.text("value") : "";
            case SRC_BLOCK, EXAMPLE_BLOCK, FIXED_WIDTH -> literal(node, code(node));
            case PROPERTY_DRAWER ->
                literal(
                        node,
                        ended(tree.children(node).stream()
                                .map(each -> each.text("key") + ": " + each.text("value"))
                                .collect(Collectors.joining("\n"))));
            case PLANNING, CLOCK -> escape(tree.document.line(node.begin()).strip());
            case TABLE -> node.text("type").equals("org") ? element(node) : literal(node, dedented(node.text("value")));
            case LATEX_ENVIRONMENT ->
                options.is(Setting.LATEX, "verbatim") ? literal(node, dedented(node.text("value"))) : element(node);
            default -> element(node);
        };
    }

    private String anyObject(OrgNode node) {
        boolean braced = node.flag("use-brackets-p");
        return switch (node.kind()) {
            case PLAIN_TEXT -> prose(options.has(Setting.QUOTES) ? curved(node) : node.text("value"));
            case MACRO -> escape(node.text("value"));
            case LINK -> link(node);
            case EXPORT_SNIPPET -> accepts(node.text("back-end").toUpperCase(Locale.ROOT)) ? node.text("value") : "";
            case BOLD, ITALIC, UNDERLINE, STRIKE_THROUGH ->
                options.has(Setting.EMPHASIS) ? object(node) : escape(mark(node)) + contents(node) + escape(mark(node));
            case SUBSCRIPT, SUPERSCRIPT ->
                options.has(Setting.SCRIPTS) && (braced || !options.is(Setting.SCRIPTS, "{}"))
                        ? object(node)
                        : unraised(node);
            case ENTITY ->
                options.has(Setting.ENTITIES) ? object(node) : escape("\\" + node.text("name") + (braced ? "{}" : ""));
            case LATEX_FRAGMENT -> options.is(Setting.LATEX, "verbatim") ? escape(node.text("value")) : object(node);
            default -> object(node);
        };
    }

    static String mark(OrgNode node) {
        return switch (node.kind()) {
            case BOLD -> "*";
            case ITALIC -> "/";
            case STRIKE_THROUGH -> "+";
            case SUPERSCRIPT -> "^";
            default -> "_";
        };
    }

    final String unraised(OrgNode script) {
        return script.flag("use-brackets-p")
                ? escape(mark(script) + "{") + contents(script) + escape("}")
                : escape(mark(script)) + contents(script);
    }

    private String curved(OrgNode text) {
        OrgNode before = tree.sibling(text, -1);
        String opens = "(?<=[\\s(\\[\"“]" + (before == null || before.postBlank() > 0 ? "|^)" : ")");
        return text.text("value")
                .replaceAll(opens + "\"", "“")
                .replace('"', '”')
                .replaceAll(opens + "'", "‘")
                .replace('\'', '’');
    }

    private String link(OrgNode node) {
        OrgNode link = tree.unabbreviated(node);
        String description = contents(node);
        if (!ExportTree.isInternal(link)) return externalLink(link, description);
        OrgNode target = tree.target(link);
        if (target != null) return internalLink(target, description);
        if (link.text("type").equals("coderef")) return description.isEmpty() ? escape(link.text("path")) : description;
        if (!options.has(Setting.BROKEN_LINKS))
            throw LispError.userError("Unable to resolve link: \"" + link.text("path") + "\"");
        return options.is(Setting.BROKEN_LINKS, "mark") ? escape("[BROKEN LINK: " + link.text("path") + "]") : "";
    }

    /** What a link with no description says of a place in the document. */
    final String nameOf(OrgNode target) {
        if (!tree.ordinal(target).isEmpty()) return tree.ordinal(target);
        return escape(target.text(
                target.is(OrgKind.HEADLINE) ? "raw-value" : target.kind().isObject() ? "value" : "name"));
    }

    /** Where a link leads on the web, or "" if only the editor could follow it. A file's name never passes for a scheme. */
    static String address(OrgNode link, String extension) {
        String path = link.text("path");
        String address = switch (link.text("type")) {
            case "http", "https", "ftp", "mailto", "news", "irc" -> link.text("raw-link");
            case "doi" -> "https://doi.org/" + path;
            case "file" ->
                (path.startsWith("/") ? "file://" : path.matches("(?s)[^/]*:.*") ? "./" : "")
                        + path.replaceFirst("\\.org$", extension)
                        + (link.text("search-option").startsWith("#") ? link.text("search-option") : "");
            default -> "";
        };
        StringBuilder encoded = new StringBuilder();
        for (byte each : address.getBytes(java.nio.charset.StandardCharsets.UTF_8))
            encoded.append(
                    each <= ' ' || "\"<>\\^`{|}[]".indexOf(each) >= 0
                            ? "%%%02X".formatted(each)
                            : Character.toString(each));
        return encoded.toString();
    }

    private String requestedContents(OrgNode keyword) {
        String request = keyword.text("value");
        if (!request.startsWith("headlines")) {
            OrgKind kind = request.startsWith("tables")
                    ? OrgKind.TABLE
                    : request.startsWith("listings") ? OrgKind.SRC_BLOCK : OrgKind.PARAGRAPH;
            return tableOfContents(
                    tree.captioned.stream().filter(each -> each.is(kind)).toList(), false);
        }
        Matcher depth = TOC_DEPTH.matcher(request);
        boolean isLocal = request.contains("local");
        return tableOfContents(
                tree.contents(
                        depth.find() ? Long.parseLong(depth.group()) : Long.MAX_VALUE,
                        isLocal ? keyword.within(OrgKind.HEADLINE) : null),
                !isLocal);
    }

    final String usualContents() {
        return tableOfContents(tree.contents(options.depth(Setting.TOC), null), true);
    }

    /** An entry of a table of contents, without what cannot stand in a link or be there twice. */
    final String shortTitle(OrgNode node) {
        List<OrgNode> title = !node.is(OrgKind.HEADLINE)
                ? tree.caption(node)
                : node.string("ALT_TITLE") != null ? tree.objects(node.text("ALT_TITLE")) : node.nodes("title");
        StringBuilder text = new StringBuilder();
        for (OrgNode part : title)
            text.append(
                    switch (part.kind()) {
                        case FOOTNOTE_REFERENCE, TARGET -> " ".repeat((int) part.postBlank());
                        case LINK, RADIO_TARGET ->
                            (part.children().isEmpty() ? escape(part.text("raw-link")) : contents(part))
                                    + " ".repeat((int) part.postBlank());
                        default -> write(List.of(part));
                    });
        return text.toString();
    }

    final String todo(OrgNode headline) {
        return options.has(Setting.TODO) ? headline.text("todo-keyword") : "";
    }

    final String priority(OrgNode headline) {
        return options.has(Setting.PRIORITY) ? headline.text("priority") : "";
    }

    final List<String> tags(OrgNode headline, boolean inContents) {
        return options.has(Setting.TAGS) && !(inContents && options.is(Setting.TAGS, "not-in-toc"))
                ? headline.strings("tags")
                : List.of();
    }

    final String tagText(OrgNode headline, boolean inContents) {
        return around(":", String.join(":", tags(headline, inContents)), ":");
    }

    private String code(OrgNode node) {
        String switches = node.text("switches");
        String code = ended(switches.contains("-i") ? node.text("value") : dedented(node.text("value")));
        code = code.replaceAll("(?m)([ \\t]*)\\(ref:([-\\w ]+)\\)$", switches.contains("-r") ? "" : "$1($2)");
        Matcher numbered = NUMBERED.matcher(switches);
        if (!numbered.find()) return code;
        if (numbered.group(1).equals("-")) lastLineNumber = 0;
        if (numbered.group(2) != null) lastLineNumber += Long.parseLong(numbered.group(2)) - 1;
        String format =
                "%" + Long.toString(lastLineNumber + code.lines().count()).length() + "d  %s\n";
        StringBuilder lines = new StringBuilder();
        for (String line : code.lines().toList()) lines.append(format.formatted(++lastLineNumber, line));
        return lines.toString();
    }

    /** The :name value pairs of an #+ATTR_ line. */
    static Map<String, String> attributes(OrgNode node, String keyword) {
        Map<String, String> found = new LinkedHashMap<>();
        for (Matcher match = ATTRIBUTE.matcher(String.join(" ", node.strings(keyword))); match.find(); )
            found.put(match.group(1), match.group(2));
        return found;
    }

    /** The text with one newline at its end, or "" if it is blank. */
    static String ended(String text) {
        int last = text.stripTrailing().length();
        int end = text.indexOf('\n', last);
        return last == 0 ? "" : (end < 0 ? text : text.substring(0, end)) + "\n";
    }

    static String around(String before, String text, String after) {
        return text.isEmpty() ? "" : before + text + after;
    }

    static String dedented(String text) {
        int common = text.lines()
                .filter(line -> !line.isBlank())
                .mapToInt(line -> OrgText.indentOf(line).length())
                .min()
                .orElse(0);
        return common == 0 ? text : text.replaceAll("(?md)^[ \\t]{1," + common + "}", "");
    }

    static String flushLeft(String text) {
        return text.replaceAll("(?md)^[ \\t]+", "");
    }

    /** Puts a prefix before every line, the empty ones too. */
    static String prefixed(String prefix, String text) {
        return text.replaceAll("(?md)^", prefix);
    }

    final String dashed(String text, String shy, String em, String en, String dots) {
        return !options.has(Setting.SPECIAL_STRINGS)
                ? text
                : text.replace("\\-", shy)
                        .replaceAll("---(?!-)", em)
                        .replaceAll("--(?!-)", en)
                        .replace("...", dots);
    }

    final String broken(String text, String lineEnd) {
        return options.has(Setting.BREAKS) ? text.replace("\n", lineEnd) : text;
    }
}
