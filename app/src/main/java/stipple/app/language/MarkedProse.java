package stipple.app.language;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import stipple.app.language.lexer.Lexer;
import stipple.app.language.lexer.Literal;
import stipple.core.edit.fill.Prose;

/** The paragraphs of a markup language in which a line break is a blank, but for some lines that must stay as they are. */
public final class MarkedProse implements Prose {
    private static final int REACH = 20_000;

    private final SourceText text;
    private final Lexer lexer;
    private final Prose comments;
    private final Pattern apart;
    private final Pattern opening;

    /** Java regexps for a line without its indentation: one that is never joined to another, and one that starts a paragraph. */
    public MarkedProse(SourceText text, Lexer lexer, String apart, String opening) {
        this.text = text;
        this.lexer = lexer;
        comments = new CommentProse(text, lexer, "!|\\\\\\w|\\[if|#");
        this.apart = Pattern.compile(apart);
        this.opening = Pattern.compile(opening);
    }

    @Override
    public List<Paragraph> paragraphs(long start, long end, boolean typing) {
        List<Paragraph> found = new ArrayList<>();
        boolean joins = false;
        boolean isSecondLine = false;
        long line = text.lineOf(text.buffer().clamp(start - REACH));
        for (; line < text.buffer().end() && (line <= end || joins); line = text.nextLine(line)) {
            long first = text.skipBlanks(line);
            String words = text.chars(first, text.lineEnd(line)).stripTrailing();
            if (words.isEmpty() || apart.matcher(words).find() || holdsFixedText(line)) {
                joins = false;
                continue;
            }
            joins &= !opening.matcher(words).lookingAt();
            Paragraph above = joins ? found.remove(found.size() - 1) : null;
            String prefix = above == null || isSecondLine ? text.chars(line, first) : above.prefix();
            found.add(new Paragraph(
                    above == null ? first : above.start(),
                    first + words.codePointCount(0, words.length()),
                    prefix,
                    false));
            isSecondLine = !joins;
            joins = true;
        }
        found.removeIf(paragraph -> paragraph.end() < text.lineOf(start) || text.lineOf(paragraph.start()) > end);
        // A comment after text may be there only to hide the line's end.
        for (Paragraph comment : comments.paragraphs(start, end, typing)) if (!comment.afterCode()) found.add(comment);
        found.sort(Comparator.comparingLong(Paragraph::start));
        return found;
    }

    /** A comment, a literal of several lines, or one whose blanks filling would change. */
    private boolean holdsFixedText(long line) {
        long end = text.lineEnd(line);
        for (Literal literal : text.lexed(lexer).between(line, end)) {
            if (literal.end() <= line) continue;
            if (literal.kind() != Literal.Kind.STRING || literal.start() < line || literal.end() > end) return true;
            String contents = text.chars(literal.start(), literal.end());
            if (contents.contains("  ") || contents.contains("\t")) return true;
        }
        return false;
    }

    @Override
    public boolean forbidsBreak(long position) {
        Literal around = text.lexed(lexer).around(position);
        if (around != null && around.isComment()) return comments.forbidsBreak(position);
        long before = position;
        while (text.isAt(before - 1, " \t")) before--;
        long next = text.skipBlanks(position);
        return before == next
                || text.isAt(before - 1, "\\@")
                || text.lexed(lexer).around(before) != null
                || opening.matcher(text.chars(next, Math.min(text.lineEnd(next), next + 40)))
                        .lookingAt();
    }
}
