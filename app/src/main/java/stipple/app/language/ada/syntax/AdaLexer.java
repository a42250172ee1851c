package stipple.app.language.ada.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.language.ada.syntax.AdaToken.Kind;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;
import stipple.core.text.CharWidth;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/** Reads tokens. No Ada token spans lines, so reading may start at the start of any line. */
public final class AdaLexer {
    public static final Set<String> RESERVED = Set.of("""
            abort abs abstract accept access aliased all and array at begin body case constant declare delay delta \
            digits do else elsif end entry exception exit for function generic goto if in interface is limited loop \
            mod new not null of or others out overriding package pragma private procedure protected raise range \
            record rem renames requeue return reverse select separate some subtype synchronized tagged task \
            terminate then type until use when while with xor""".split(" "));
    private static final Set<String> PAIRS = Set.of("=>", "..", "**", ":=", "/=", ">=", "<=", "<<", ">>", "<>");
    private static final int LONGEST_TEXT = 1000;

    /** A line has to be read from its start, so what runs on each key gives up further into one than this. */
    public static final int LONGEST_LINE = 10_000;

    private final RopeReader reader;
    private final int tabWidth;
    private final long limit;
    private long at;
    private long column;
    private long indent = -1;
    private @Nullable AdaToken previous;
    private @Nullable AdaToken ahead;

    /** Reads from the start of a line up to the limit, whatever the narrowing. */
    public AdaLexer(Buffer buffer, long lineStart, long limit) {
        this(buffer.rope(), Columns.tabWidth(buffer), lineStart, limit);
    }

    public AdaLexer(Rope text) {
        this(text, 8, 1, text.length() + 1);
    }

    private AdaLexer(Rope text, int tabWidth, long lineStart, long limit) {
        reader = text.reader();
        this.tabWidth = tabWidth;
        this.limit = Math.min(limit, text.length() + 1);
        at = lineStart;
    }

    public static boolean isWordCharacter(int c) {
        return c == '_' || (Character.isValidCodePoint(c) && Character.isLetterOrDigit(c));
    }

    /** The tokens that overlap the text between two positions, comments included. */
    public static List<AdaToken> between(Buffer buffer, long from, long to) {
        Rope text = buffer.rope();
        AdaLexer lexer = new AdaLexer(buffer, text.lineStart(from - 1) + 1, text.lineEnd(to - 1) + 1);
        List<AdaToken> tokens = new ArrayList<>();
        for (AdaToken token = lexer.next(); token != null && token.start() < to; token = lexer.next())
            if (token.end() > from) tokens.add(token);
        return tokens;
    }

    /** The word or operator name that holds the position, or else ends there. */
    public static @Nullable AdaToken nameAt(Buffer buffer, long position) {
        AdaToken found = null;
        for (AdaToken token : between(buffer, Math.max(1, position - 1), Math.min(position + 1, buffer.size() + 1)))
            if (token.isWord() || token.isName()) found = token;
        return found;
    }

    public @Nullable AdaToken next() {
        AdaToken token = peek();
        ahead = null;
        return token;
    }

    public @Nullable AdaToken nextCode() {
        AdaToken token = next();
        while (token != null && !token.isCode()) token = next();
        return token;
    }

    public @Nullable AdaToken peek() {
        if (ahead == null) ahead = read();
        return ahead;
    }

    private @Nullable AdaToken read() {
        skipSpace();
        if (at >= limit) return null;
        if (indent < 0) indent = column;
        long start = at;
        long startColumn = column;
        Kind kind = scan();
        String text = textFrom(start);
        String key = kind == Kind.DELIMITER ? text : "";
        if (kind == Kind.IDENTIFIER) {
            String lower = text.toLowerCase(Locale.ROOT);
            if (previous != null && previous.is("'")) kind = Kind.ATTRIBUTE;
            else if (RESERVED.contains(lower)) {
                kind = Kind.KEYWORD;
                key = lower;
            }
        }
        previous = new AdaToken(kind, text, key, start, at, startColumn, indent);
        return previous;
    }

    private void skipSpace() {
        for (int c = look(0); c >= 0 && c <= ' '; c = look(0)) {
            advance();
            if (c == '\n') {
                column = 0;
                indent = -1;
                previous = null;
            }
        }
    }

    private Kind scan() {
        int c = look(0);
        if ((c == '-' && look(1) == '-') || (c == '#' && previous == null)) {
            while (!atLineEnd()) advance();
            return c == '#' ? Kind.DIRECTIVE : Kind.COMMENT;
        }
        if (c == '"') return scanString();
        if (c >= '0' && c <= '9') return scanNumber();
        if (isWordCharacter(c)) {
            while (isWordCharacter(look(0))) advance();
            return Kind.IDENTIFIER;
        }
        if (c == '\'' && look(1) != '\n' && look(2) == '\'' && !followsName()) {
            for (int i = 0; i < 3; i++) advance();
            return Kind.CHARACTER;
        }
        advance();
        int second = look(0);
        if (c < 128 && second > ' ' && second < 128 && PAIRS.contains("" + (char) c + (char) second)) advance();
        return Kind.DELIMITER;
    }

    /** After a name an apostrophe is a tick, as in Character'('x'). */
    private boolean followsName() {
        return previous != null
                && (previous.kind() == Kind.IDENTIFIER
                        || previous.kind() == Kind.ATTRIBUTE
                        || previous.isAny(")", "all"));
    }

    private Kind scanString() {
        advance();
        while (!atLineEnd()) {
            boolean quote = look(0) == '"';
            advance();
            if (quote && look(0) != '"') break;
            if (quote) advance();
        }
        return Kind.STRING;
    }

    private Kind scanNumber() {
        while (isWordCharacter(look(0)) || look(0) == '#' || (look(0) == '.' && isWordCharacter(look(1)))) {
            boolean exponent = look(0) == 'e' || look(0) == 'E';
            advance();
            if (exponent && (look(0) == '+' || look(0) == '-') && isWordCharacter(look(1))) advance();
        }
        return Kind.NUMBER;
    }

    private boolean atLineEnd() {
        return look(0) < 0 || look(0) == '\n';
    }

    private int look(int offset) {
        return at + offset < limit ? reader.charAt(at + offset - 1) : -1;
    }

    private void advance() {
        int c = look(0);
        at++;
        if (c == '\t') column += tabWidth - column % tabWidth;
        else column += c < 128 ? 1 : CharWidth.of(c);
    }

    private String textFrom(long start) {
        StringBuilder text = new StringBuilder();
        for (long position = start; position < Math.min(at, start + LONGEST_TEXT); position++) {
            int c = reader.charAt(position - 1);
            text.appendCodePoint(Character.isValidCodePoint(c) ? c : '?');
        }
        return text.toString();
    }
}
