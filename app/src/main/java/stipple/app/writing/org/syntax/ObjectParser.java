package stipple.app.writing.org.syntax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the objects in a stretch of text: emphasis, links, timestamps and the rest. */
final class ObjectParser {
    private static final String SCHEMES =
            "https?|ftp|mailto|file\\+sys|file\\+emacs|file|news|shell|elisp|doi|help|info|id|irc|attachment";
    private static final Pattern TYPED = Pattern.compile("(?s)(" + SCHEMES + "):(.*)");
    private static final Pattern PLAIN_LINK =
            Pattern.compile("(?:" + SCHEMES + "):(?:[^\\s\\[\\]()<>]++|\\([^\\s\\[\\]()<>]*+\\)){1,20}");
    private static final Pattern ANGLE_LINK = Pattern.compile("<((?:" + SCHEMES + "):[^>\\n]{0,2000})>");
    private static final String STAMP = "[<\\[]\\d{4}-\\d\\d-\\d\\d(?: [^\\]>\\n]{0,80})?[>\\]]";
    private static final Pattern TIMESTAMP =
            Pattern.compile("(" + STAMP + ")(?:--(" + STAMP + "))?|<%%\\([^>\\n]{1,500}>");
    private static final Pattern COOKIE = Pattern.compile("\\[\\d*(?:%|/\\d*)]");
    private static final Pattern FOOTNOTE = Pattern.compile("\\[fn:([-\\p{L}\\p{N}_]*)([:\\]])");
    private static final Pattern TARGET = Pattern.compile("<<(<?)([^<>\\s](?:[^<>\\n]*[^<>\\s])?)>>");
    private static final Pattern MACRO = Pattern.compile("(?s)\\{\\{\\{([a-zA-Z][-\\w]*)(?:\\((.{0,2000}?)\\))?}}}");
    private static final Pattern SNIPPET = Pattern.compile("(?s)@@([-A-Za-z0-9]+):(.{0,2000}?)@@");
    private static final Pattern ENTITY =
            Pattern.compile("\\\\(sup[123]|frac[13][24]|[a-zA-Z]++)(?:(\\{})|(?!\\p{L}))");
    private static final Pattern LATEX = Pattern.compile(
            "(?s)\\\\\\(.{0,2000}?\\\\\\)|\\\\\\[.{0,2000}?\\\\]|\\$\\$.{0,2000}?\\$\\$"
                    + "|\\\\[a-zA-Z]+\\*?(?:\\[[^\\]\\[\\n{}]*]|\\{[^{}\\n]*}){0,9}|\\$(?![\\s,.;$])[^$]{1,500}(?<![\\s,.])\\$(?![\\p{L}\\p{N}$])");
    private static final Pattern SCRIPT = Pattern.compile("\\*|[-+]?[\\p{L}\\p{N}.,\\\\]*[\\p{L}\\p{N}]");
    private static final Pattern INLINE = Pattern.compile("(src|call)_([^\\s\\[({]+)");
    private static final int DEEPEST = 50;

    /** How far a closing bracket or mark is looked for, so that many unclosed ones cost no more than their number. */
    private static final int REACH = 5000;

    private final OrgSource source;

    ObjectParser(OrgSource source) {
        this.source = source;
    }

    List<OrgNode> objects(int from, int limit, boolean links, int depth) {
        List<OrgNode> found = new ArrayList<>();
        int plain = from;
        for (int at = from; at < limit && depth < DEEPEST; ) {
            OrgNode node = object(from, at, limit, links, depth);
            if (node == null) {
                at++;
                continue;
            }
            addText(found, plain, at);
            at += (int) (node.end - node.begin);
            if (!node.is(OrgKind.LINE_BREAK)) node.postBlank = (long) Math.min(limit, source.skipSpaces(at)) - at;
            node.end += node.postBlank;
            at += (int) node.postBlank;
            plain = at;
            found.add(node);
        }
        addText(found, plain, limit);
        return found;
    }

    private void addText(List<OrgNode> found, int from, int to) {
        if (from < to) found.add(source.node(OrgKind.PLAIN_TEXT, from, to).with("value", source.text(from, to)));
    }

    private @Nullable OrgNode object(int floor, int at, int limit, boolean links, int depth) {
        char before = at == floor ? '\n' : source.at(at - 1);
        char c = source.at(at);
        return switch (c) {
            case '*', '/', '+', '=', '~' -> emphasis(before, at, limit, links, depth);
            case '_', '^' -> {
                OrgNode script = script(before, at, limit, depth);
                yield script != null || c == '^' ? script : emphasis(before, at, limit, links, depth);
            }
            case '[' ->
                source.at(at + 1) == '[' ? (links ? bracketLink(at, limit, depth) : null) : bracketed(at, limit, depth);
            case '<' -> angled(at, limit, depth);
            case '\\' -> backslashed(before, at, limit);
            case '$' -> before == '$' ? null : whole(OrgKind.LATEX_FRAGMENT, LATEX, at, limit);
            case '{' -> macro(at, limit);
            case '@' -> snippet(at, limit);
            default -> "cdefhimns".indexOf(c) < 0 || Character.isLetterOrDigit(before) ? null : word(at, limit);
        };
    }

    private @Nullable OrgNode whole(OrgKind kind, Pattern pattern, int at, int limit) {
        Matcher match = source.match(pattern, at, limit);
        return match == null ? null : source.node(kind, at, match.end()).with("value", source.group(match, 0));
    }

    private OrgNode holding(OrgNode node, int from, int to, boolean links, int depth) {
        return node.holding(source.position(from), source.position(to), () -> objects(from, to, links, depth + 1));
    }

    private @Nullable OrgNode emphasis(char before, int at, int limit, boolean links, int depth) {
        if (!(Character.isWhitespace(before) || "-('\"{".indexOf(before) >= 0)
                || Character.isWhitespace(source.at(at + 1))) return null;
        char mark = source.at(at);
        int newlines = 0;
        for (int last = at + 2; last < Math.min(limit, at + REACH) && newlines < 2; last++) {
            if (source.at(last) == '\n') newlines++;
            if (source.at(last) != mark || Character.isWhitespace(source.at(last - 1))) continue;
            if (last + 1 < limit && " \t\n-.,:!?;'\")}[".indexOf(source.at(last + 1)) < 0) continue;
            OrgKind kind = List.of(
                            OrgKind.BOLD,
                            OrgKind.ITALIC,
                            OrgKind.UNDERLINE,
                            OrgKind.STRIKE_THROUGH,
                            OrgKind.VERBATIM,
                            OrgKind.CODE)
                    .get("*/_+=~".indexOf(mark));
            OrgNode node = source.node(kind, at, last + 1);
            return mark == '=' || mark == '~'
                    ? node.with("value", source.text(at + 1, last))
                    : holding(node, at + 1, last, links, depth);
        }
        return null;
    }

    /** The index after the bracket that closes this one, or -1. */
    private int closed(int at, int limit, String pair) {
        if (at >= limit || source.at(at) != pair.charAt(0)) return -1;
        int open = 0;
        for (int i = at; i < Math.min(limit, at + REACH); i++) {
            if (source.at(i) == pair.charAt(0)) open++;
            else if (source.at(i) == pair.charAt(1) && --open == 0) return i + 1;
        }
        return -1;
    }

    private @Nullable OrgNode script(char before, int at, int limit, int depth) {
        if (Character.isWhitespace(before) || at + 1 >= limit) return null;
        OrgKind kind = source.at(at) == '_' ? OrgKind.SUBSCRIPT : OrgKind.SUPERSCRIPT;
        int end = closed(at + 1, limit, "{}");
        if (end > 0)
            return holding(source.node(kind, at, end).with("use-brackets-p", true), at + 2, end - 1, true, depth);
        Matcher match = source.match(SCRIPT, at + 1, limit);
        end = match != null ? match.end() : closed(at + 1, limit, "()");
        return end < 0 ? null : holding(source.node(kind, at, end), at + 1, end, true, depth);
    }

    private @Nullable OrgNode bracketLink(int at, int limit, int depth) {
        int reach = Math.min(limit, at + REACH);
        int close = at + 2;
        while (close < reach && source.at(close) != ']' && source.at(close) != '[')
            close += source.at(close) == '\\' ? 2 : 1;
        if (close + 1 >= reach || close == at + 2 || source.at(close) != ']') return null;
        String target =
                source.text(at + 2, close).replaceAll("[ \\t]*\\n[ \\t]*", " ").replaceAll("\\\\([\\[\\]])", "$1");
        if (source.at(close + 1) == ']') return link(at, close + 2, target, "bracket");
        if (source.at(close + 1) != '[') return null;
        for (int last = close + 3; last + 1 < reach; last++)
            if (source.flat.startsWith("]]", last))
                return holding(link(at, last + 2, target, "bracket"), close + 2, last, false, depth);
        return null;
    }

    private OrgNode link(int from, int to, String target, String format) {
        return describeLink(source.node(OrgKind.LINK, from, to), target).with("format", format);
    }

    static OrgNode describeLink(OrgNode link, String target) {
        Matcher typed = TYPED.matcher(target);
        String type = "fuzzy";
        String path = target;
        if (typed.matches()) {
            type = typed.group(1);
            path = typed.group(2);
        } else if (target.matches("(?s)(?:\\.{0,2}|~)/.*")) {
            type = "file";
        } else if (target.startsWith("#")) {
            type = "custom-id";
            path = target.substring(1);
        } else if (target.startsWith("(") && target.endsWith(")")) {
            type = "coderef";
            path = target.substring(1, target.length() - 1);
        }
        if (type.startsWith("file")) {
            if (type.contains("+")) link.with("application", type.substring("file+".length()));
            type = "file";
            String[] parts = path.split("::", 2);
            path = parts[0].replaceFirst("^///+", "/");
            if (parts.length > 1) link.with("search-option", parts[1]);
        }
        return link.with("type", type).with("path", path).with("raw-link", target);
    }

    private @Nullable OrgNode bracketed(int at, int limit, int depth) {
        Matcher note = source.match(FOOTNOTE, at, limit);
        if (note == null) {
            OrgNode stamp = timestamp(at, limit);
            return stamp != null ? stamp : whole(OrgKind.STATISTICS_COOKIE, COOKIE, at, limit);
        }
        int end = closed(at, limit, "[]");
        boolean inline = note.group(2).equals(":");
        if (end < 0 || (!inline && note.group(1).isEmpty())) return null;
        OrgNode node = source.node(OrgKind.FOOTNOTE_REFERENCE, at, end)
                .with("label", source.optional(note, 1))
                .with("type", inline ? "inline" : "standard");
        return inline ? holding(node, note.end(), end - 1, true, depth) : node;
    }

    @Nullable
    OrgNode timestamp(int at, int limit) {
        Matcher match = source.match(TIMESTAMP, at, limit);
        if (match == null) return null;
        OrgNode node = source.node(OrgKind.TIMESTAMP, at, match.end()).with("raw-value", source.group(match, 0));
        OrgTimestamp start = OrgTimestamp.parse(match.group(1));
        if (start == null) return node.with("type", "diary");
        OrgTimestamp end = OrgTimestamp.parse(match.group(2));
        return node.with(
                        "type",
                        (start.active() ? "active" : "inactive")
                                + (end != null || start.until() != null ? "-range" : ""))
                .with("from", start)
                .with("to", end);
    }

    private @Nullable OrgNode angled(int at, int limit, int depth) {
        Matcher match = source.match(TARGET, at, limit);
        if (match != null) {
            if (match.group(1).isEmpty())
                return source.node(OrgKind.TARGET, at, match.end()).with("value", source.group(match, 2));
            if (match.end() == limit || source.at(match.end()) != '>') return null;
            return holding(
                    source.node(OrgKind.RADIO_TARGET, at, match.end() + 1).with("value", source.group(match, 2)),
                    match.start(2),
                    match.end(2),
                    false,
                    depth);
        }
        match = source.match(ANGLE_LINK, at, limit);
        return match != null ? link(at, match.end(), source.group(match, 1), "angle") : timestamp(at, limit);
    }

    private @Nullable OrgNode backslashed(char before, int at, int limit) {
        if (source.at(at + 1) == '\\')
            return before != '\\' && at + 2 <= limit && source.isBlank(at + 2)
                    ? source.node(OrgKind.LINE_BREAK, at, Math.min(limit, source.nextLine(at)))
                    : null;
        Matcher match = source.match(ENTITY, at, limit);
        String character = match == null ? null : OrgEntities.character(match.group(1));
        if (match == null || character == null) return whole(OrgKind.LATEX_FRAGMENT, LATEX, at, limit);
        return source.node(OrgKind.ENTITY, at, match.end())
                .with("name", match.group(1))
                .with("utf-8", character)
                .with("use-brackets-p", match.group(2) != null);
    }

    private @Nullable OrgNode snippet(int at, int limit) {
        Matcher match = source.match(SNIPPET, at, limit);
        if (match == null) return null;
        return source.node(OrgKind.EXPORT_SNIPPET, at, match.end())
                .with("back-end", match.group(1))
                .with("value", source.group(match, 2));
    }

    private @Nullable OrgNode macro(int at, int limit) {
        Matcher match = source.match(MACRO, at, limit);
        if (match == null) return null;
        List<String> arguments = match.start(2) < 0
                ? List.of()
                : Arrays.stream(source.group(match, 2)
                                .strip()
                                .replaceAll("\\s+", " ")
                                .split("(?<!\\\\),", -1))
                        .map(each -> each.replace("\\,", ","))
                        .toList();
        return source.node(OrgKind.MACRO, at, match.end())
                .with("key", match.group(1).toLowerCase(Locale.ROOT))
                .with("value", source.group(match, 0))
                .with("args", arguments);
    }

    private @Nullable OrgNode word(int at, int limit) {
        int end = at;
        while (source.at(end) >= 'a' && source.at(end) <= 'z') end++;
        if (source.at(end) == '_') return inlineCode(at, limit);
        Matcher match = source.at(end) == ':' || source.at(end) == '+' ? source.match(PLAIN_LINK, at, limit) : null;
        if (match == null) return null;
        int path = source.flat.indexOf(':', at) + 1;
        end = match.end();
        while (end > path && !Character.isLetterOrDigit(source.at(end - 1)) && "/)".indexOf(source.at(end - 1)) < 0)
            end--;
        return end - path < 2 ? null : link(at, end, source.text(at, end), "plain");
    }

    private @Nullable OrgNode inlineCode(int at, int limit) {
        Matcher match = source.match(INLINE, at, limit);
        if (match == null) return null;
        boolean isCall = match.group(1).equals("call");
        int body = Math.max(match.end(), closed(match.end(), limit, "[]"));
        int end = closed(body, limit, isCall ? "()" : "{}");
        if (end < 0) return null;
        if (!isCall)
            return source.node(OrgKind.INLINE_SRC_BLOCK, at, end)
                    .with("language", source.group(match, 2))
                    .with("parameters", inside(match.end(), body))
                    .with("value", source.text(body + 1, end - 1));
        int last = Math.max(end, closed(end, limit, "[]"));
        return source.node(OrgKind.INLINE_BABEL_CALL, at, last)
                .with("call", source.group(match, 2))
                .with("inside-header", inside(match.end(), body))
                .with("arguments", inside(body, end))
                .with("end-header", inside(end, last))
                .with("value", source.text(at, last));
    }

    private @Nullable String inside(int from, int to) {
        return to - from > 2 ? source.text(from + 1, to - 1) : null;
    }
}
