package stipple.app.language.lexer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/** The text as a lexer's rule sees it. Positions are the buffer's. The methods that take text return true, for a rule to return. */
public final class Scan {
    /** A regexp sees so much of a line. */
    private static final int MATCH_REACH = 200;

    private static final int LONGEST_LINE = 2000;
    private static final int DEEPEST = 60;

    private final Lexer lexer;
    private final RopeReader text;
    private final long size;
    private final Findings found;
    private final List<Predicate<String>> hereDocuments = new ArrayList<>();
    private long position;
    private long reach;
    private long codeEnd;
    private boolean afterLiteral;
    private int nesting;
    private long lastMarked;
    private @Nullable Object state;

    /** Where a scan can go on from, as long as the text up to its reach stays the same. */
    record Checkpoint(
            long position,
            long reach,
            long codeEnd,
            boolean afterLiteral,
            @Nullable Object state) {}

    Scan(Lexer lexer, Rope rope, Findings found, Checkpoint from) {
        this.lexer = lexer;
        this.found = found;
        text = rope.reader();
        size = rope.length();
        position = from.position();
        reach = from.reach();
        codeEnd = from.codeEnd();
        afterLiteral = from.afterLiteral();
        state = from.state();
    }

    @Nullable
    Checkpoint checkpoint() {
        return hereDocuments.isEmpty()
                ? new Checkpoint(position, Math.max(reach, position), codeEnd, afterLiteral, state)
                : null;
    }

    /** Reads one token, by the language's rules. */
    void step() {
        int c = at(position);
        long from = position;
        if (!lexer.lineRules.isEmpty() && atLineStart())
            for (Lexer.Rule rule : lexer.lineRules) if (rule.read(this) && position > from) return;
        if (c == '\n' && !hereDocuments.isEmpty() && at(position - 1) != '\\') {
            for (Predicate<String> last : hereDocuments) if (at(position) >= 0) throughLine(Literal.Kind.STRING, last);
            hereDocuments.clear();
            return;
        }
        List<Lexer.Rule> rules = lexer.rulesFor(c);
        for (int i = 0; i < rules.size(); i++) if (rules.get(i).read(this) && position > from) return;
        if (c <= ' ') position++;
        else code(Math.max(position + 1, nameEnd(position)));
    }

    public long position() {
        return position;
    }

    /** The character after the position, or -1. */
    public int at(long at) {
        if (at > reach) reach = at;
        return at < 1 || at > size ? -1 : text.charAt(at - 1);
    }

    public boolean isAt(long at, String characters) {
        int c = at(at);
        return c >= 0 && characters.indexOf(c) >= 0;
    }

    public boolean has(long at, String wanted) {
        for (int i = 0; i < wanted.length(); i++) if (at(at + i) != wanted.charAt(i)) return false;
        return true;
    }

    public long skip(long from, String characters) {
        long at = from;
        while (isAt(at, characters)) at++;
        return at;
    }

    public long lineEnd(long from) {
        long at = from;
        for (int c = at(at); c >= 0 && c != '\n'; c = at(at)) at++;
        return at;
    }

    public static boolean isName(int c) {
        return c == '_' || c >= 0x80 || Character.isLetterOrDigit(c);
    }

    public long nameEnd(long from) {
        long at = from;
        while (isName(at(at))) at++;
        return at;
    }

    /** One char for each character: those beyond 16 bits read as U+FFFD. */
    public String text(long from, long to) {
        char[] chars = new char[(int) (to - from)];
        for (int i = 0; i < chars.length; i++) chars[i] = (char) Math.min(at(from + i), 0xFFFD);
        return new String(chars);
    }

    public boolean atLineStart() {
        return position == 1 || at(position - 1) == '\n';
    }

    /** Whether only blanks stand before the position on its line. */
    public boolean atIndentation() {
        long at = position;
        while (isAt(at - 1, " \t")) at--;
        return at == 1 || at(at - 1) == '\n';
    }

    /** The match that starts at the position, within the line, or null. */
    public @Nullable Matcher match(Pattern pattern) {
        long end = position;
        while (end - position < MATCH_REACH && at(end) >= 0 && at(end) != '\n') end++;
        Matcher matcher = pattern.matcher(text(position, end));
        return matcher.lookingAt() ? matcher : null;
    }

    public long endOf(Matcher match) {
        return position + match.end();
    }

    /** The position after the last code or string, before white space and comments; 0 if there is none. */
    public long previousEnd() {
        return codeEnd;
    }

    /** The last character of code; a double quote if that was any string; -1 at the start. */
    public int previous() {
        return afterLiteral ? '"' : at(codeEnd - 1);
    }

    /** The name that the last code ends with, or nothing. */
    public String previousWord() {
        long start = codeEnd;
        while (!afterLiteral && codeEnd - start < MATCH_REACH && isName(at(start - 1))) start--;
        return text(start, codeEnd);
    }

    /** Whether an operand is due, and not an operator: after punctuation, or one of these words. */
    public boolean expectsValue(List<String> words) {
        int c = previous();
        if (isName(c))
            return words.contains(previousWord()) && at(codeEnd - previousWord().length() - 1) != '.';
        boolean counts = (c == '+' || c == '-') && at(codeEnd - 2) == c;
        return !counts && c != '"' && c != ')' && c != ']' && c != '$';
    }

    /** What the language's own rules have chosen to remember. */
    public @Nullable Object state() {
        return state;
    }

    /** The value must never change. */
    public void remember(@Nullable Object value) {
        state = value;
    }

    /** Takes the text up to the end as code. */
    public boolean code(long end) {
        position = Math.min(end, size + 1);
        codeEnd = position;
        afterLiteral = false;
        return true;
    }

    /** Takes the text up to the end, with its closing delimiter, as a string or comment. */
    public boolean literal(Literal.Kind kind, long end) {
        return take(new Literal(kind, position, Math.min(end, size + 1), true));
    }

    /** Takes a string or comment that has no closing delimiter, up to the end of a line or of the text. */
    public boolean unclosed(Literal.Kind kind, long end) {
        return take(new Literal(kind, position, Math.min(end, size + 1), false));
    }

    private boolean take(Literal literal) {
        if (nesting == 0 && literal.end() > position) found.literals.add(literal);
        position = literal.end();
        if (!literal.isComment()) {
            codeEnd = position;
            afterLiteral = true;
        }
        return true;
    }

    public boolean lineComment() {
        return unclosed(Literal.Kind.COMMENT, lineEnd(position));
    }

    /** Takes a literal that ends with the first closing from a position on. */
    public boolean through(Literal.Kind kind, long from, String closing) {
        long at = from;
        while (at(at) >= 0 && !has(at, closing)) at++;
        return at(at) < 0 ? unclosed(kind, at) : literal(kind, at + closing.length());
    }

    /** Takes a literal that ends with the first later line which passes the test. */
    public boolean throughLine(Literal.Kind kind, Predicate<String> isLast) {
        for (long end = lineEnd(position); at(end) >= 0; ) {
            long start = end + 1;
            end = lineEnd(start);
            if (end - start < LONGEST_LINE && isLast.test(text(start, end)))
                return end > start ? literal(kind, end) : unclosed(kind, end);
        }
        return unclosed(kind, size + 1);
    }

    /** Announces a here-document, which starts after this line and those announced before it. */
    public void hereDocument(Predicate<String> isLast) {
        hereDocuments.add(isLast);
    }

    /** Gives a character of code another syntax, written as for modify-syntax-entry. */
    public void syntax(long at, String descriptor) {
        lastMarked = at;
        if (nesting == 0) found.marks.add(new Findings.Mark(at, descriptor));
    }

    /** The position after the bracket that closes the one given, reading code between them. The scan does not move. */
    public long pastCode(long bracket) {
        if (nesting >= DEEPEST) return bracket + 1;
        Checkpoint outer = new Checkpoint(position, reach, codeEnd, afterLiteral, state);
        int open = at(bracket);
        int close = open == '(' ? ')' : open + 2;
        nesting++;
        code(bracket + 1);
        for (int depth = 1; depth > 0 && at(position) >= 0; ) {
            long from = position;
            int c = at(from);
            step();
            if (position == from + 1 && !afterLiteral) depth += isPlain(from) ? 0 : c == open ? 1 : c == close ? -1 : 0;
        }
        long end = position;
        nesting--;
        position = outer.position();
        codeEnd = outer.codeEnd();
        afterLiteral = outer.afterLiteral();
        state = outer.state();
        return end;
    }

    private boolean isPlain(long at) {
        return lastMarked == at;
    }
}
