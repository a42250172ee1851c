package stipple.core.lisp;

import static stipple.core.lisp.Values.list;
import static stipple.core.lisp.Values.listOf;
import static stipple.core.lisp.Values.toArray;

import java.util.ArrayList;
import java.util.List;
import stipple.core.text.CharSource;
import stipple.core.text.Chars;

/** Reads Lisp forms from text. */
public final class LispReader {
    private static final int MAX_DEPTH = 10_000;

    private final Lisp lisp;
    private final CharSource source;
    private final long end;
    private long position;
    private int depth;

    public LispReader(Lisp lisp, CharSource source, long start, long end) {
        this.lisp = lisp;
        this.source = source;
        position = start;
        this.end = end;
    }

    /** The index after what has been read. */
    public long position() {
        return position;
    }

    /** Passes blanks and comments, and says whether anything follows. */
    public boolean skipToForm() {
        while (position < end) {
            int c = peek();
            boolean shebang = c == '#' && position + 1 < end && source.charAt(position + 1) == '!';
            if (c == ';' || shebang) while (position < end && peek() != '\n') position++;
            else if (c <= ' ' || c == 0xA0) position++;
            else return true;
        }
        return false;
    }

    public Object read() {
        if (!skipToForm()) throw LispError.signal("end-of-file");
        if (++depth > MAX_DEPTH) throw LispError.error("Nesting is too deep to read");
        int c = next();
        Object form = switch (c) {
            case '(' -> readList(')');
            case '[' -> new LispVector(toArray(readList(']')));
            case ')', ']' -> throw LispError.signal("invalid-read-syntax", Character.toString(c));
            case '"' -> readString();
            case '\'' -> prefixed("quote");
            case '`' -> prefixed("`");
            case ',' -> prefixed(skip('@') ? ",@" : ",");
            case '?' -> (long) (skip('\\') ? readEscape() : next());
            case '#' -> {
                if (!skip('\'')) throw LispError.signal("invalid-read-syntax", "#");
                yield prefixed("function");
            }
            default -> readAtom();
        };
        depth--;
        return form;
    }

    private Object prefixed(String symbol) {
        return list(lisp.intern(symbol), read());
    }

    private Object readList(int close) {
        List<Object> items = new ArrayList<>();
        while (skipToForm() && peek() != close) {
            if (peek() == '.' && position + 1 < end && endsAtom(source.charAt(position + 1))) {
                position++;
                Object tail = read();
                skipToForm();
                if (next() != close) throw LispError.signal("invalid-read-syntax", ". in wrong context");
                return listOf(items, tail);
            }
            items.add(read());
        }
        next();
        return listOf(items);
    }

    private Object readString() {
        StringBuilder text = new StringBuilder();
        for (int c = next(); c != '"'; c = next()) {
            if (c == '\\' && (skip('\n') || skip(' '))) continue;
            text.appendCodePoint(Chars.toJava(c == '\\' ? readEscape() : c));
        }
        return LispString.of(text.toString());
    }

    private int readEscape() {
        int c = next();
        int known = "abtnvfr".indexOf(c);
        return known >= 0 ? 7 + known : c == 'e' ? 27 : c == 's' ? ' ' : c == 'd' ? 127 : c;
    }

    private Object readAtom() {
        position--;
        StringBuilder text = new StringBuilder();
        boolean escaped = false;
        while (position < end && !endsAtom(peek())) {
            escaped |= skip('\\');
            text.appendCodePoint(Chars.toJava(next()));
        }
        String token = text.toString();
        if (!escaped && token.matches("[-+]?[0-9]{1,18}")) return Long.parseLong(token);
        if (!escaped && token.matches("[-+]?[0-9]*\\.[0-9]+")) return Double.parseDouble(token);
        return lisp.intern(token);
    }

    private static boolean endsAtom(int c) {
        return c <= ' ' || c == 0xA0 || "\"';()[]`,".indexOf(c) >= 0;
    }

    private int peek() {
        return position < end ? source.charAt(position) : -1;
    }

    private int next() {
        if (position >= end) throw LispError.signal("end-of-file");
        return source.charAt(position++);
    }

    private boolean skip(int c) {
        if (peek() != c) return false;
        position++;
        return true;
    }
}
