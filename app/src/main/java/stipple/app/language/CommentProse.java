package stipple.app.language;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.syntax.Parsing;
import stipple.core.edit.fill.Prose;

/** The prose of a program: its comments and docstrings. */
final class CommentProse implements Prose {
    /** A run of comment lines is followed so far beyond the text that was asked for. */
    private static final int REACH = 20_000;

    private static final int LONGEST_TAG = 60;

    private final SourceText text;
    private final Lexer lexer;
    private final String toolComments;
    private @Nullable CommentParagraphs paragraphs;

    /** Apart, so that they are compiled only when something is filled. */
    private static final class Delimiters {
        static final Pattern LINE = Pattern.compile("[A-Za-z]+|@c(?:omment)?|(.)\\1*+(?:[!<':|](?=\\s|$))?");
        static final Pattern OPENING = Pattern.compile("[rRuU]?(?:\"\"\"|''')|/\\*+[!<+]?|[^\\w\\s@\\\\]+");
        static final Pattern CLOSING = Pattern.compile("(?:\"\"\"|'''|[-*\\]=#|+]+[/>})\\]#])$");
    }

    CommentProse(SourceText text, Lexer lexer, String toolComments) {
        this.text = text;
        this.lexer = lexer;
        this.toolComments = toolComments;
    }

    private CommentParagraphs splitter() {
        if (paragraphs == null) paragraphs = new CommentParagraphs(text, toolComments);
        return paragraphs;
    }

    @Override
    public List<Paragraph> paragraphs(long start, long end, boolean typing) {
        Buffer buffer = text.buffer();
        Parsing.approach(buffer, start);
        List<Literal> literals =
                List.copyOf(text.lexed(lexer).between(buffer.clamp(start - REACH), buffer.clamp(end + REACH)));
        List<Paragraph> found = new ArrayList<>();
        for (int i = 0; i < literals.size(); ) {
            Literal first = literals.get(i++);
            if (!isProse(first)) continue;
            boolean isBlock = isBlock(first);
            List<Literal> run = new ArrayList<>(List.of(first));
            while (!isBlock && i < literals.size() && goesOn(run.get(run.size() - 1), literals.get(i)))
                run.add(literals.get(i++));
            long last = run.get(run.size() - 1).end();
            // A line more after a comment would fall into the here-document that starts there.
            boolean crowded = i < literals.size() && literals.get(i).start() == last;
            if (crowded || last < text.lineOf(start) || first.start() > end) continue;
            if (!isBlock)
                found.addAll(
                        splitter().split(run.stream().map(this::commentLine).toList(), false));
            else if ((first.closed() || typing) && text.isBlank(last))
                found.addAll(splitter().split(blockLines(first, end), true));
        }
        found.removeIf(paragraph -> paragraph.end() < text.lineOf(start) || text.lineOf(paragraph.start()) > end);
        return found;
    }

    private boolean isProse(Literal literal) {
        return (literal.kind() == Literal.Kind.COMMENT || literal.kind() == Literal.Kind.DOCSTRING)
                && literal.start() >= text.buffer().begin()
                && literal.end() <= text.buffer().end();
    }

    private boolean isBlock(Literal literal) {
        return literal.closed()
                || literal.kind() == Literal.Kind.DOCSTRING
                || literal.end() > text.lineEnd(literal.start())
                || text.startsWith(literal.start(), "/*")
                || text.startsWith(literal.start(), "<!--");
    }

    private boolean goesOn(Literal above, Literal next) {
        return isProse(next)
                && text.skipBlanks(above.end() + 1) == next.start()
                && !isBlock(next)
                && text.columnOf(above.start()) == text.columnOf(next.start())
                && marker(above).equals(marker(next));
    }

    private String marker(Literal comment) {
        Matcher match = Delimiters.LINE.matcher(
                text.chars(comment.start(), Math.min(comment.end(), comment.start() + LONGEST_TAG)));
        return match.lookingAt() ? match.group() : "";
    }

    private CommentParagraphs.Line commentLine(Literal comment) {
        long words = text.skipBlanks(comment.start() + marker(comment).length());
        String prefix = text.blanksBefore(comment.start()) + text.chars(comment.start(), words);
        String rest = text.chars(words, comment.end()).stripTrailing();
        return new CommentParagraphs.Line(
                words, rest, words + rest.length(), prefix, false, comment.start() > text.textStart(words));
    }

    private List<CommentParagraphs.Line> blockLines(Literal block, long wanted) {
        long end = block.closed() ? block.end() : Math.min(block.end(), text.lineEnd(wanted));
        Matcher opening =
                Delimiters.OPENING.matcher(text.chars(block.start(), Math.min(end, block.start() + LONGEST_TAG)));
        if (!opening.lookingAt()) return List.of();
        boolean isDocstring = block.kind() == Literal.Kind.DOCSTRING;
        boolean slashed = text.startsWith(block.start(), "/*");
        long second = text.nextLine(block.start());
        boolean starred = slashed
                && second < end
                && text.isAt(text.skipBlanks(second), "*")
                && !text.startsWith(text.skipBlanks(second), "*/");
        starred |= slashed
                && text.at(block.start() + 2) == '*'
                && (second >= end || text.startsWith(text.skipBlanks(second), "*/"));
        List<CommentParagraphs.Line> lines = new ArrayList<>();
        for (long line = block.start(); line < end; line = text.nextLine(line)) {
            boolean opens = line == block.start();
            long marks = text.skipBlanks(line);
            long words = opens ? line + opening.end() : marks;
            while (!opens && starred && text.at(words) == '*' && text.at(words + 1) != '/') words++;
            long lineEnd = Math.min(end, text.lineEnd(line));
            words = Math.min(lineEnd, text.skipBlanks(words));
            String whole = text.chars(words, lineEnd).stripTrailing();
            Matcher closing =
                    Delimiters.CLOSING.matcher(whole).region(Math.max(0, whole.length() - LONGEST_TAG), whole.length());
            String rest = lineEnd == block.end() && closing.find()
                    ? whole.substring(0, closing.start()).stripTrailing()
                    : whole;
            String prefix = !opens
                    ? text.chars(line, words)
                    : starred ? text.blanksBefore(line) + " * " : text.blanksBefore(isDocstring ? line : words);
            lines.add(new CommentParagraphs.Line(
                    words, rest, words + whole.length(), prefix, opens, opens && line > text.textStart(line)));
        }
        return lines;
    }

    @Override
    public boolean forbidsBreak(long position) {
        long before = position;
        while (text.isAt(before - 1, " \t")) before--;
        long next = text.skipBlanks(position);
        String rest = text.chars(next, Math.min(text.lineEnd(next), next + LONGEST_TAG));
        return text.at(before - 1) == '\\'
                || text.startsWith(before - 3, "??/")
                || (!rest.isEmpty()
                        && (text.isAt(next, "/!")
                                || Delimiters.CLOSING.matcher(rest).matches()
                                || splitter().meansMoreAtLineStart(rest)));
    }
}
