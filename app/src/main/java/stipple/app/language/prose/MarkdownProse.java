package stipple.app.language.prose;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.Literal;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.edit.fill.Prose;

/** The paragraphs of Markdown, as against its headings, tables, code, HTML and definitions. */
final class MarkdownProse implements Prose {
    private static final int REACH = 20_000;
    private static final int CODE_DEPTH = 4;
    private static final int LONGEST_MARK = 12;

    private final SourceText text;

    /** Apart, so that they are compiled only when something is filled. */
    private static final class Marks {
        static final Pattern BULLET =
                Pattern.compile("(?:[-*+]|\\d{1,9}[.)]|\\[\\^[^]]+]:|:)(?:[ \\t]{1,4}(?=\\S)|[ \\t]|$)");
        static final Pattern RULE = Pattern.compile("([-*_])(?:[ \\t]*\\1){2,}+\\s*");
        static final Pattern UNDERLINE = Pattern.compile("(?:=+|-+)\\s*");
        static final Pattern TABLE_RULE = Pattern.compile("(?=.*\\|)(?=.*-)[-:| \\t]+");
        static final Pattern ALONE = Pattern.compile("#{1,6}(?:\\s|$)|\\||:::|!!!|\\[!\\w+]\\s*$|\\{[{%]");
        static final Pattern DEFINITION = Pattern.compile("\\[[^]^][^]]*]:");
        static final Pattern HTML = Pattern.compile("<(?:[?!]|/?[A-Za-z][\\w-]*(?:\\s|/?>|$))");
        static final Pattern INLINE_HTML =
                Pattern.compile("<(?:a|b|i|em|strong|code|kbd|span|img|sub|sup)\\b.*>.*[^>\\s]\\s*");
        static final Pattern VERBATIM = Pattern.compile("<(pre|script|style|textarea)\\b|\\$\\$");
        static final Pattern SPACED_CODE = Pattern.compile("^(?:[^`]*+`+[^`]*+`+)*?[^`]*+`+[^`]*(?:  |\\t)");
        static final Pattern STARTS_BLOCK = Pattern.compile(
                "(?:[-*+:]|#{1,6}|\\d+[.)]|[-=*_]+)(?:\\s|$)|[>|<]|```|~~~|\\$\\$|:::|!!!|\\{[{%]|\\[[^]]*]:");
    }

    MarkdownProse(SourceText text) {
        this.text = text;
    }

    @Override
    public List<Paragraph> paragraphs(long start, long end, boolean typing) {
        Parsing.approach(text.buffer(), start);
        Reading reading = new Reading();
        long line = text.lineOf(text.buffer().clamp(start - REACH));
        for (; line < text.buffer().end() && (line <= end || !text.isBlank(line)); line = text.nextLine(line))
            reading.take(line);
        reading.endParagraph();
        reading.found.removeIf(
                paragraph -> paragraph.end() < text.lineOf(start) || text.lineOf(paragraph.start()) > end);
        return reading.found;
    }

    private final class Reading {
        final List<Paragraph> found = new ArrayList<>();

        /** The pieces of the paragraph that is being read, which hard line breaks divide. */
        final List<Paragraph> pieces = new ArrayList<>();

        /** The columns of the text of the list items that are open. */
        final ArrayDeque<Long> items = new ArrayDeque<>();

        boolean inParagraph;
        boolean broken;
        long quotes;
        String prefix = "";

        /** What ends the lines that are being passed over: a text, or nothing for a blank line. */
        @Nullable
        String awaited;

        void endParagraph() {
            found.addAll(pieces);
            pieces.clear();
            inParagraph = false;
        }

        void take(long line) {
            String whole = text.chars(line, text.lineEnd(line));
            int at = 0;
            while (at < whole.length() && " \t>".indexOf(whole.charAt(at)) >= 0) at++;
            String rest = whole.substring(at);
            if (awaited != null && (awaited.isEmpty() ? rest.isEmpty() : rest.contains(awaited))) awaited = null;
            else if (awaited == null && !rest.isEmpty()) takeText(line, whole, at);
            if (rest.isEmpty()) endParagraph();
        }

        private void takeText(long line, String whole, int from) {
            String rest = whole.substring(from);
            long depth = whole.substring(0, from).chars().filter(c -> c == '>').count();
            if (depth > quotes) endParagraph();
            if (inParagraph
                    && (Marks.UNDERLINE.matcher(rest).matches()
                            || Marks.TABLE_RULE.matcher(rest).matches())) {
                pieces.clear();
                endParagraph();
                if (rest.contains("|")) awaited = "";
                return;
            }
            long column = text.columnOf(line + from);
            long margin = depth == 0 ? 0 : text.columnOf(line + whole.lastIndexOf('>', from)) + 2;
            for (long item : items) if (item <= column) margin = Math.max(margin, item);
            boolean deep = column >= margin + CODE_DEPTH || (text.indentation(line) >= CODE_DEPTH && items.isEmpty());
            if (deep && !inParagraph) return;
            boolean isRule = Marks.RULE.matcher(rest).matches();
            int at = from;
            for (Matcher bullet = Marks.BULLET.matcher(whole);
                    !isRule && bullet.region(at, whole.length()).lookingAt();
                    at = bullet.end()) {
                // Such a line may or may not start an item, so both it and the text above keep their place.
                if (inParagraph
                        && (deep
                                || (items.isEmpty()
                                        && Character.isDigit(whole.charAt(at))
                                        && !rest.startsWith("1.")))) {
                    broken = true;
                    return;
                }
                endParagraph();
                while (!items.isEmpty() && items.peek() > text.columnOf(line + at)) items.pop();
                items.push(text.columnOf(line + bullet.end()));
            }
            while (!inParagraph && at == from && !items.isEmpty() && items.peek() > column) items.pop();
            if (isRule || standsApart(line, whole, at)) {
                endParagraph();
                return;
            }
            if (!inParagraph) {
                quotes = depth;
                boolean isNote = whole.startsWith("[^", from) && at > from;
                prefix = whole.substring(0, from)
                        + " ".repeat(isNote ? CODE_DEPTH : (int) (text.columnOf(line + at) - column));
            }
            add(line, whole, at, depth == quotes);
        }

        private boolean standsApart(long line, String whole, int at) {
            String rest = whole.substring(at);
            for (Literal literal : text.lexed(MarkdownLexer.RULES).between(line, line + whole.length()))
                if (literal.end() > line) return true;
            Matcher verbatim = Marks.VERBATIM.matcher(rest);
            if (verbatim.lookingAt()) {
                String closing = verbatim.group(1) == null ? "$$" : "</" + verbatim.group(1);
                if (rest.indexOf(closing, verbatim.end()) < 0) awaited = closing;
                return true;
            }
            if ((Marks.HTML.matcher(rest).lookingAt()
                            && !Marks.INLINE_HTML.matcher(rest).matches())
                    || Marks.DEFINITION.matcher(rest).lookingAt()) awaited = "";
            return awaited != null
                    || rest.isBlank()
                    || " \t>".indexOf(rest.charAt(0)) >= 0
                    || Marks.ALONE.matcher(rest).lookingAt();
        }

        private void add(long line, String whole, int at, boolean sameQuotes) {
            boolean joins = inParagraph && !broken && (sameQuotes || !whole.contains(">"));
            boolean spaced =
                    whole.length() < 1000 && Marks.SPACED_CODE.matcher(whole).find();
            inParagraph = true;
            broken = spaced || whole.endsWith("  ") || whole.endsWith("\\") || whole.endsWith("<br>");
            if (spaced) return;
            long start = joins ? pieces.remove(pieces.size() - 1).start() : line + at;
            pieces.add(new Paragraph(start, line + whole.stripTrailing().length(), prefix, false));
        }
    }

    @Override
    public boolean forbidsBreak(long position) {
        long before = position;
        while (text.isAt(before - 1, " \t")) before--;
        long next = text.skipBlanks(position);
        // A break where no blank stood shows as one, which only ideographs in plain text can bear.
        boolean addsBlank = before == next
                && (text.at(before - 1) < 0x80
                        || text.at(next) < 0x80
                        || text.chars(Math.max(text.lineOf(next), next - REACH), next)
                                                .chars()
                                                .filter(c -> c == '`')
                                                .count()
                                        % 2
                                == 1);
        return addsBlank
                || text.at(before - 1) == '\\'
                || Marks.STARTS_BLOCK
                        .matcher(text.chars(next, Math.min(text.lineEnd(next), next + LONGEST_MARK)))
                        .lookingAt();
    }
}
