package stipple.app.writing.org.babel;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.table.Grid;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Finds, writes and removes the results of code in the buffer. */
@Feature("ob-core")
final class Results {
    /** A result of this many lines or more goes in an example block, and not on lines that start with a colon. */
    @Defvar("10")
    static final String BLOCK_LINES = "org-babel-min-lines-for-block-output";

    private static final Pattern KEYWORD = Pattern.compile("(?i)[ \\t]*#\\+RESULTS(?:\\[([^\\]]*)])?:(.*)");
    private static final Pattern INLINE = Pattern.compile("[ \\t]*\\{\\{\\{results\\(.*?\\)}}}");

    private final Lisp lisp;
    private final OrgText text;
    private final BlockData data;

    Results(Lisp lisp, OrgText text, BlockData data) {
        this.lisp = lisp;
        this.text = text;
        this.data = data;
    }

    /** The start of the code's #+RESULTS line, or 0. */
    long find(OrgNode code) {
        OrgDocument document = text.document();
        if (code.kind().isObject()) return 0;
        String name = code.text("name");
        if (!name.isEmpty()) {
            for (long line : document.keywordLines(1, document.end()))
                if (isKeyword(line, name) && document.rawBlockAt(line) == null) return line;
            return 0;
        }
        long line = code.bodyEnd();
        while (line < document.end() && document.line(line).matches("(?i)\\s*(?:#\\+(?:name|caption|attr_\\w+):.*)?"))
            line = document.nextLine(line);
        return isKeyword(line, "") ? line : 0;
    }

    private boolean isKeyword(long line, String name) {
        Matcher keyword = KEYWORD.matcher(text.document().line(line));
        return keyword.matches() && keyword.group(2).trim().equals(name);
    }

    /** What stands under a #+RESULTS line, if it is of a kind that running makes. Other text is the user's, and is never removed. */
    private @Nullable OrgNode contents(long keyword) {
        OrgDocument document = text.document();
        long line = document.nextLine(keyword);
        if (document.line(line).isBlank() || document.isHeading(line) || line <= document.lineEnd(keyword)) return null;
        OrgNode node = document.elementAt(keyword);
        return switch (node.kind()) {
            case DRAWER,
                    EXAMPLE_BLOCK,
                    EXPORT_BLOCK,
                    FIXED_WIDTH,
                    SPECIAL_BLOCK,
                    SRC_BLOCK,
                    QUOTE_BLOCK,
                    CENTER_BLOCK,
                    VERSE_BLOCK,
                    COMMENT_BLOCK,
                    PLAIN_LIST,
                    TABLE -> node;
            default -> null;
        };
    }

    private long end(long keyword) {
        OrgDocument document = text.document();
        long line = document.nextLine(keyword);
        if (document.line(line).matches("\\s*\\[\\[.*]]\\s*")) return document.nextLine(line);
        OrgNode node = contents(keyword);
        return node == null ? line : document.nextLine(text.textEnd(node.bodyEnd()));
    }

    @Nullable
    Object cached(OrgNode code, String hash) {
        long keyword = find(code);
        if (keyword == 0 || !text.document().line(keyword).contains("[" + hash + "]")) return null;
        OrgNode node = contents(keyword);
        lisp.message("The result is cached");
        return node != null
                ? data.of(node)
                : LispString.of(text.document().line(text.document().nextLine(keyword)));
    }

    void remove(OrgNode code) {
        long keyword = find(code);
        if (code.kind().isObject()) text.delete(code.bodyEnd(), inlineEnd(code));
        else if (keyword != 0)
            text.delete(
                    text.textEnd(keyword) < code.bodyEnd() && keyword >= code.bodyEnd() ? code.bodyEnd() : keyword,
                    end(keyword));
    }

    private long inlineEnd(OrgNode code) {
        Matcher old = INLINE.matcher(text.document().line(code.bodyEnd()));
        return code.bodyEnd() + (old.lookingAt() ? OrgText.length(old.group()) : 0);
    }

    void insert(OrgNode code, Block block, Object value, String hash) {
        if (code.kind().isObject()) {
            text.replace(code.bodyEnd(), inlineEnd(code), " " + inline(block, value));
            return;
        }
        String body = written(block, value);
        long keyword = find(code);
        String indent = OrgText.indentOf(text.document().line(keyword == 0 ? code.postAffiliated() : keyword));
        String head = indent + "#+RESULTS" + (hash.isEmpty() ? "" : "[" + hash + "]") + ":"
                + (block.name().isEmpty() ? "" : " " + block.name()) + "\n";
        String lines = Block.indented(body, indent);
        if (keyword == 0) {
            long place = text.endLine(code.bodyEnd());
            text.insertAt(
                    place, "\n" + head + lines + (text.document().line(place).isBlank() ? "" : "\n"));
            return;
        }
        long start = text.endLine(text.document().nextLine(keyword));
        long end = text.endLine(end(keyword));
        String old = text.document().text(start, end);
        if (block.header().results("append")) lines = old + lines;
        else if (block.header().results("prepend")) lines += old;
        else if (TableNames.isList(value))
            lines += old.lines()
                    .filter(line -> line.matches("(?i)\\s*#\\+TBLFM:.*"))
                    .map(line -> line + "\n")
                    .collect(Collectors.joining());
        text.replace(keyword, end, head + lines);
    }

    private String plain(Object value) {
        return new Printer(lisp, false).toText(value);
    }

    private String inline(Block block, Object value) {
        HeaderArguments header = block.header();
        String result = Block.chomped(plain(value));
        if (value instanceof Cons || result.contains("\n"))
            throw LispError.userError(
                    "Inline error: " + (value instanceof Cons ? "list" : "multiline") + " result cannot be used");
        if (header.results("raw")) return result;
        String marked = header.results("file")
                ? link(header, result)
                : header.results("drawer")
                        ? result
                        : header.results("html", "latex")
                                ? "@@" + (header.results("html") ? "html:" : "latex:") + result + "@@"
                                : header.results("code")
                                        ? "src_" + block.language() + "[]{" + result + "}"
                                        : "=" + result + "=";
        return "{{{results(" + marked.replace(",", "\\,") + ")}}}";
    }

    private static String link(HeaderArguments header, String file) {
        String description = header.get(":file-desc").isEmpty() ? file : header.get(":file-desc");
        return "[[file:" + file.trim() + (header.has(":file-desc") ? "][" + description : "") + "]]";
    }

    private String written(Block block, Object value) {
        HeaderArguments header = block.header();
        String result = value == NIL ? "" : plain(value);
        if (result.isEmpty()) return "";
        String structure = structure(header, value, result);
        String lines = Block.chomped(structure != null ? structure : result) + "\n";
        String wrap = header.has(":wrap") && !header.is(":wrap", "no", "nil")
                ? (header.get(":wrap").isEmpty() ? "results" : header.get(":wrap"))
                : header.results("html")
                        ? "export html"
                        : header.results("latex")
                                ? "export latex"
                                : header.results("org")
                                        ? "src org"
                                        : header.results("code") ? "src " + block.language() : "";
        if (!wrap.isEmpty())
            return "#+begin_" + wrap + "\n" + Block.escaped(lines) + "#+end_" + wrap.split(" ", -1)[0] + "\n";
        if (header.results("drawer")) return ":results:\n" + lines + ":end:\n";
        if (structure != null || header.results("raw")) return lines;
        if (lines.lines().count() >= lisp.longValue(BLOCK_LINES))
            return "#+begin_example\n" + Block.escaped(lines) + "#+end_example\n";
        return lines.replaceAll("(?md)^", ": ");
    }

    /** The value as a link, list or table, if it is one. */
    private @Nullable String structure(HeaderArguments header, Object value, String printed) {
        if (header.results("file")) return link(header, printed);
        boolean isList = TableNames.isList(value);
        if (header.results("list"))
            return (isList
                            ? toList(value).stream()
                                    .map(item -> ShellCode.text(lisp, item, " ").replace('\n', ' '))
                            : printed.lines())
                    .map(item -> "- " + item)
                    .collect(Collectors.joining("\n"));
        if (!isList && !header.results("table", "vector")) return null;
        return String.join(
                "\n",
                Grid.fromLisp(lisp, TableNames.isTable(value) ? value : list(isList ? value : list(value)))
                        .lines(""));
    }
}
