package stipple.app.writing.org.export;

import static stipple.core.lisp.builtin.time.CalendarTimes_Calls.formatTimeString;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;

/** Writes LaTeX that needs only the packages of a basic installation. */
final class LatexBackend extends Backend {
    private static final List<String> SECTIONS =
            List.of("part", "chapter", "section", "subsection", "subsubsection", "paragraph", "subparagraph");
    private static final String PACKAGES = """
    \\usepackage[utf8]{inputenc}
    \\usepackage[T1]{fontenc}
    \\usepackage{graphicx}
    \\usepackage{longtable}
    \\usepackage{amsmath}
    \\usepackage{amssymb}
    \\IfFileExists{ulem.sty}{\\usepackage[normalem]{ulem}}{\\let\\uline\\underline\\let\\sout\\textsl}
    \\usepackage{hyperref}
    """;
    private static final int DEEPEST_LIST = 4;

    private int listDepth;

    LatexBackend(ExportTree tree) {
        super(tree);
    }

    @Override
    boolean accepts(String format) {
        return format.equals("LATEX");
    }

    @Override
    String escape(String text) {
        return LatexText.escape(text);
    }

    @Override
    String prose(String text) {
        String escaped = escape(text).replaceAll("\n([ \\t]*)(?=[\\[*])", "\n$1{}");
        return broken(
                options.has(Setting.SPECIAL_STRINGS)
                        ? escaped.replace("...", "\\ldots{}")
                        : escaped.replaceAll("-(?=-)", "-{}"),
                "\\\\\n");
    }

    @Override
    String document(boolean bodyOnly) {
        String body = ended(contents(tree.document.root()));
        if (bodyOnly) return body;
        String title = keyword(options.shown(Setting.TITLE));
        String date = !options.has(Setting.DATE)
                ? ""
                : options.lines("DATE").isEmpty() ? "\\today" : keyword(options.keyword("DATE"));
        String rest = "\\author{" + keyword(options.shown(Setting.AUTHOR))
                + around("\\thanks{", escape(options.shown(Setting.EMAIL)), "}") + "}\n\\date{" + date + "}\n\\title{"
                + title
                + around("\\\\\\medskip\n\\large ", title.isEmpty() ? "" : keyword(options.keyword("SUBTITLE")), "")
                + "}\n"
                + (options.value(Setting.NUMBERS) instanceof Long depth
                        ? "\\setcounter{secnumdepth}{" + depth + "}\n"
                        : "")
                + "\\begin{document}\n\n" + (title.isEmpty() ? "" : "\\maketitle\n")
                + (options.value(Setting.TOC) instanceof Long depth ? "\\setcounter{tocdepth}{" + depth + "}\n" : "")
                + (options.has(Setting.TOC) ? "\\tableofcontents\n\n" : "") + body
                + (options.has(Setting.CREATOR) ? "\nStipple\n" : "") + "\\end{document}\n";
        return (options.has(Setting.STAMP) ? "% Created " + formatTimeString(tree.lisp, "%F %a %R") + "\n" : "")
                + "\\documentclass"
                + (options.lines("LATEX_CLASS_OPTIONS").isEmpty() ? "[11pt]" : options.keyword("LATEX_CLASS_OPTIONS"))
                + "{" + options.text(Setting.LATEX_CLASS) + "}\n" + PACKAGES + LatexText.fallbacks(rest)
                + ended(String.join("\n", options.lines("LATEX_HEADER")))
                + ended(String.join("\n", options.lines("LATEX_HEADER_EXTRA"))) + rest;
    }

    private static String environment(String name, String arguments, String text) {
        return around("\\begin{" + name + "}" + arguments + "\n", ended(text), "\\end{" + name + "}\n");
    }

    private String name(OrgNode node) {
        return (node.is(OrgKind.HEADLINE) ? "sec:" : "") + "org%07x".formatted(node.begin());
    }

    private String label(OrgNode node) {
        return "\\label{" + name(node) + "}";
    }

    private String labelIfNamed(OrgNode node) {
        return node.string("name") == null ? "" : label(node) + "\n";
    }

    private String floated(OrgNode node, String kind, String text) {
        if (node.strings("caption").isEmpty()) return environment("center", "", labelIfNamed(node) + text);
        String caption = "\\caption[{" + shortTitle(node) + "}]{" + label(node) + write(tree.caption(node)) + "}\n";
        return environment(
                kind,
                attributes(node, "attr_latex").getOrDefault("placement", "[htbp]"),
                "\\centering\n" + (kind.equals("table") ? caption + text : ended(text) + caption));
    }

    @Override
    String element(OrgNode node) {
        return switch (node.kind()) {
            case HEADLINE -> headline(node);
            case PARAGRAPH ->
                ExportTree.isFigure(node)
                        ? floated(node, "figure", contents(node))
                        : labelIfNamed(node) + LatexText.guarded(flushLeft(contents(node)));
            case PLAIN_LIST ->
                labelIfNamed(node)
                        + list(
                                node.text("type").equals("ordered")
                                        ? "enumerate"
                                        : node.text("type").equals("unordered") ? "itemize" : "description",
                                () -> contents(node));
            case ITEM -> item(node);
            case TABLE -> table(node);
            case HORIZONTAL_RULE -> "\n\\noindent\\rule{\\textwidth}{0.5pt}";
            case QUOTE_BLOCK -> environment("quote", "", labelIfNamed(node) + contents(node));
            case CENTER_BLOCK -> environment("center", "", labelIfNamed(node) + contents(node));
            case SPECIAL_BLOCK -> {
                String name = node.text("type").replaceAll("[^A-Za-z*]", "");
                yield "\\ifcsname " + name + "\\endcsname\\else\\newenvironment{" + name + "}{}{}\\fi\n"
                        + environment(
                                name,
                                attributes(node, "attr_latex").getOrDefault("options", ""),
                                labelIfNamed(node) + contents(node));
            }
            case VERSE_BLOCK ->
                environment(
                        "verse",
                        "",
                        dedented(contents(node))
                                .lines()
                                .map(LatexBackend::verseLine)
                                .collect(Collectors.joining("\n")));
            case LATEX_ENVIRONMENT ->
                dedented(node.text("value")).replaceFirst("\n", "\n" + Matcher.quoteReplacement(labelIfNamed(node)));
            default -> contents(node);
        };
    }

    private static String verseLine(String line) {
        int indent = OrgText.indentOf(line).length();
        return line.isBlank()
                ? ""
                : (indent > 0 ? "\\hspace*{" + indent + "em}" : "")
                        + LatexText.guarded(line.strip())
                        + (line.endsWith("\\\\") ? "" : "\\\\");
    }

    @Override
    String literal(OrgNode node, String lines) {
        return labelIfNamed(node)
                + LatexText.verbatim(lines, node.within(OrgKind.FOOTNOTE_DEFINITION) != null)
                + environment(
                        "center", "", around("Listing " + tree.number(node) + ": ", write(tree.caption(node)), ""));
    }

    /** LaTeX refuses lists deeper than four, so the items of those join the list around them. */
    private String list(String name, Supplier<String> items) {
        listDepth++;
        String text = items.get();
        return --listDepth >= DEEPEST_LIST ? text : environment(name, "", text);
    }

    private String headline(OrgNode node) {
        String start = around("{\\bfseries\\sffamily ", escape(todo(node)), "} ")
                + around("\\framebox{\\#", priority(node), "} ");
        String title = start
                + write(node.nodes("title"))
                + around("\\hfill{}\\textsc{", escape(String.join(":", tags(node, false))), "}");
        boolean isNumbered = !tree.number(node).isEmpty();
        int rank = tree.level(node) + (options.text(Setting.LATEX_CLASS).matches("report|book") ? -1 : 1);
        if (tree.lowness(node) > 0 || rank >= SECTIONS.size()) {
            String name = isNumbered ? "enumerate" : "itemize";
            boolean fits = listDepth++ < DEEPEST_LIST;
            String text = "\\item " + LatexText.guarded(title) + "\n" + label(node) + "\n" + contents(node);
            listDepth--;
            return (fits && !tree.adjoins(node, -1, OrgKind.HEADLINE) ? "\\begin{" + name + "}\n" : "")
                    + ended(text)
                    + (fits && tree.sibling(node, 1) == null ? "\\end{" + name + "}" : "");
        }
        String brief = start
                + shortTitle(node)
                + around("\\hfill{}\\textsc{", escape(String.join(":", tags(node, true))), "}");
        return "\\" + SECTIONS.get(rank) + (!isNumbered ? "*" : brief.equals(title) ? "" : "[{" + brief + "}]") + "{"
                + title + "}\n" + label(node) + "\n" + contents(node);
    }

    private String item(OrgNode node) {
        String mark = (TextBackend.checkbox(node, "$\\boxtimes$ ", "$\\square$ ", "$\\boxminus$ ")
                        + write(node.nodes("tag")))
                .strip();
        return (node.string("counter") == null
                                ? ""
                                : "\\setcounter{\\csname @enumctr\\endcsname}{" + (tree.itemNumber(node) - 1) + "}\n")
                        .repeat(
                                Objects.requireNonNull(node.parent())
                                                .text("type")
                                                .equals("ordered")
                                        ? 1
                                        : 0)
                + "\\item" + around("[{", mark, "}]") + " " + contents(node).strip();
    }

    private String table(OrgNode node) {
        TableShape shape = TableShape.of(node);
        if (shape.alignments().isEmpty()) return "";
        Map<String, String> attributes = attributes(node, "attr_latex");
        String rows = shape.groups().stream()
                .map(group -> group.stream()
                        .map(row -> LatexText.guarded(String.join(" & ", shape.cells(row, this))) + "\\\\\n")
                        .collect(Collectors.joining()))
                .collect(Collectors.joining(
                        "\\hline\n", shape.ruledAbove() ? "\\hline\n" : "", shape.ruledBelow() ? "\\hline\n" : ""));
        String name = attributes.getOrDefault("environment", "tabular");
        String columns = around("{", attributes.getOrDefault("width", ""), "}") + "{"
                + attributes.getOrDefault("align", shape.alignments()) + "}";
        return name.equals("longtable")
                ? environment(
                        name, columns, around("\\caption{" + label(node), write(tree.caption(node)), "}\\\\\n") + rows)
                : floated(node, "table", environment(name, columns, rows));
    }

    @Override
    String object(OrgNode node) {
        return switch (node.kind()) {
            case BOLD -> "\\textbf{" + contents(node) + "}";
            case ITALIC -> "\\emph{" + contents(node) + "}";
            case UNDERLINE -> "\\uline{" + contents(node) + "}";
            case STRIKE_THROUGH -> "\\sout{" + contents(node) + "}";
            case SUBSCRIPT -> "\\textsubscript{" + contents(node) + "}";
            case SUPERSCRIPT -> "\\textsuperscript{" + contents(node) + "}";
            case CODE, VERBATIM, INLINE_SRC_BLOCK -> LatexText.code(node.text("value"));
            case ENTITY -> {
                String math = EntityNames.math(node.text("utf-8"));
                yield math == null ? escape(node.text("utf-8")) : "\\(\\" + math + "\\)";
            }
            case LATEX_FRAGMENT -> fragment(node);
            case LINE_BREAK -> "\\leavevmode\\newline\n";
            case TARGET, RADIO_TARGET -> label(node) + contents(node);
            case TIMESTAMP -> "\\textit{" + escape(node.text("raw-value")) + "}";
            case FOOTNOTE_REFERENCE -> {
                OrgNode note = tree.definition(node);
                yield tree.isFirstReference(node)
                        ? "\\footnote{" + contents(note).strip() + "}"
                        : "\\textsuperscript{" + tree.number(note) + "}";
            }
            default -> escape(node.text("value"));
        };
    }

    /** Mathematics and commands are the author's own LaTeX; a backslash inside a word, as in a Windows path, is not. */
    private String fragment(OrgNode node) {
        String text = node.text("value");
        OrgNode before = tree.sibling(node, -1);
        boolean isInWord = before != null
                && before.postBlank() == 0
                && !before.text("value").matches("(?s).*\\s");
        if (isInWord && text.matches("\\\\[a-zA-Z]+\\*?")) return escape(text);
        return text.replaceFirst("(?s)^\\$([^$]*)\\$$", "\\\\($1\\\\)");
    }

    @Override
    String internalLink(OrgNode target, String description) {
        if (description.isEmpty() && !tree.number(target).isEmpty() && !target.is(OrgKind.SRC_BLOCK))
            return "\\ref{" + name(target) + "}";
        return "\\hyperref[" + name(target) + "]{" + (description.isEmpty() ? nameOf(target) : description) + "}";
    }

    @Override
    String externalLink(OrgNode link, String description) {
        String address = address(link, ".org").replaceAll("[%#&]", "\\\\$0");
        String path = link.text("path");
        if (description.isEmpty()
                && ExportTree.isImage(link)
                && link.text("type").equals("file")
                && path.matches("(?i)[-\\w./ ]+\\.(?:png|jpe?g)")) {
            Map<String, String> attributes = attributes(Objects.requireNonNullElse(link.parent(), link), "attr_latex");
            String size = Stream.of("width", "height", "scale")
                    .filter(attributes::containsKey)
                    .map(key -> key + "=" + attributes.get(key))
                    .collect(Collectors.joining(","));
            return "\\includegraphics[" + (size.isEmpty() ? "width=.9\\linewidth" : size) + "]{" + path + "}";
        }
        String text = description.isEmpty() ? LatexText.code(link.text("raw-link")) : description;
        if (address.isEmpty()) return text;
        return description.isEmpty() && address.equals(link.text("raw-link"))
                ? "\\url{" + address + "}"
                : "\\href{" + address + "}{" + text + "}";
    }

    @Override
    String tableOfContents(List<OrgNode> headlines, boolean titled) {
        if (titled)
            return "\\setcounter{tocdepth}{"
                    + headlines.stream().mapToInt(tree::level).max().orElse(1) + "}\n\\tableofcontents";
        return environment(
                "itemize",
                "",
                headlines.stream()
                        .map(node -> "\\item[" + tree.number(node) + "] " + internalLink(node, shortTitle(node)) + "\n")
                        .collect(Collectors.joining()));
    }
}
