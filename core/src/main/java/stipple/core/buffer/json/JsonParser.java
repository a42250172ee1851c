package stipple.core.buffer.json;

import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.List;
import stipple.core.lisp.syntax.NumberSyntax;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.text.CharSource;
import stipple.core.text.Chars;

/** Reads one JSON value. */
final class JsonParser {
    static final int END = -1;
    private static final int MAX_DEPTH = 2048;
    private final CharSource source;
    private final Dialect dialect;
    private long position;
    private int depth;
    /** What may be wrong with the text. */
    enum Fault {
        VALUE,
        KEYWORD,
        NUMBER,
        STRING,
        ESCAPE,
        KEY,
        COLON,
        ARRAY_END,
        OBJECT_END,
        TRAILING
    }
    /** How values are represented and faults reported. */
    interface Dialect {
        Object array(List<Object> elements);

        Object object(List<LispString> keys, List<Object> values);

        Object nullValue();

        Object falseValue();
        /** The token is the text from the place of the fault up to the index END; it is empty at the end of the text. */
        LispError error(Fault fault, String token, long end);
    }

    JsonParser(LispString text, Dialect dialect) {
        source = text.toRope().reader();
        this.dialect = dialect;
    }

    long position() {
        return position;
    }

    boolean hasMore() {
        return skipBlanks() != END;
    }

    Object readWhole() {
        Object value = read();
        if (hasMore()) throw fault(Fault.TRAILING);
        return value;
    }

    Object read() {
        int c = skipBlanks();
        if (c == '"') return readString();
        if (c == '-' || isDigit(c)) return readNumber();
        if (c != '[' && c != '{') return readKeyword();
        if (++depth > MAX_DEPTH) throw LispError.signal("json-object-too-deep");
        position++;
        Object container = c == '[' ? readArray() : readObject();
        depth--;
        return container;
    }

    private Object readArray() {
        List<Object> elements = new ArrayList<>();
        if (!accept(']')) {
            do {
                if (skipBlanks() == END) throw fault(Fault.ARRAY_END);
                elements.add(read());
            } while (accept(','));
            if (!accept(']')) throw fault(Fault.ARRAY_END);
        }
        return dialect.array(elements);
    }

    private Object readObject() {
        List<LispString> keys = new ArrayList<>();
        List<Object> values = new ArrayList<>();
        if (!accept('}')) {
            do {
                if (skipBlanks() != '"') throw fault(Fault.KEY);
                keys.add(readString());
                if (!accept(':')) throw fault(Fault.COLON);
                values.add(read());
            } while (accept(','));
            if (!accept('}')) throw fault(Fault.OBJECT_END);
        }
        return dialect.object(keys, values);
    }

    private Object readKeyword() {
        String word = readToken();
        return switch (word) {
            case "true" -> T;
            case "false" -> dialect.falseValue();
            case "null" -> dialect.nullValue();
            default ->
                throw dialect.error(
                        !word.isEmpty() && "tfn".indexOf(word.charAt(0)) >= 0 ? Fault.KEYWORD : Fault.VALUE,
                        word,
                        position);
        };
    }

    private Object readNumber() {
        StringBuilder text = new StringBuilder();
        while (isDigit(peek()) || "+-.eE".indexOf(peek()) >= 0) text.append((char) next());
        String token = text.toString();
        String size = token.startsWith("-") ? token.substring(1) : token;
        boolean wellFormed = !size.isEmpty()
                && isDigit(size.charAt(0))
                && !size.endsWith(".")
                && !(size.length() > 1 && size.charAt(0) == '0' && isDigit(size.charAt(1)));
        Object number = wellFormed ? NumberSyntax.parse(token, 10) : null;
        if (number == null) throw dialect.error(Fault.NUMBER, token, position);
        return number;
    }

    private LispString readString() {
        long start = position++;
        LispStringBuilder text = new LispStringBuilder();
        for (int c = next(); c != '"'; c = next()) {
            if (c < ' ') throw dialect.error(c == END ? Fault.STRING : Fault.ESCAPE, textFrom(start), position);
            text.append(c == '\\' ? readEscape(start) : c);
        }
        return text.build();
    }

    private int readEscape(long start) {
        int c = next();
        int simple = "\"\\/bfnrt".indexOf(c);
        if (simple >= 0) return "\"\\/\b\f\n\r\t".charAt(simple);
        if (c != 'u') throw dialect.error(Fault.ESCAPE, textFrom(start), position);
        char unit = readUnit(start);
        if (!Character.isSurrogate(unit)) return unit;
        char low = next() == '\\' && next() == 'u' ? readUnit(start) : 0;
        if (!Character.isSurrogatePair(unit, low)) throw dialect.error(Fault.ESCAPE, textFrom(start), position);
        return Character.toCodePoint(unit, low);
    }

    private char readUnit(long start) {
        int unit = 0;
        for (int i = 0; i < 4; i++) {
            int digit = Character.digit(next(), 16);
            if (digit < 0) throw dialect.error(Fault.ESCAPE, textFrom(start), position);
            unit = unit * 16 + digit;
        }
        return (char) unit;
    }
    /** A run of letters and digits, or any other one character. */
    private String readToken() {
        long start = position;
        if (Character.isLetterOrDigit(next())) {
            while (Character.isLetterOrDigit(peek())) position++;
        }
        return textFrom(start);
    }

    private String textFrom(long start) {
        StringBuilder text = new StringBuilder();
        for (long at = start; at < position; at++) text.appendCodePoint(Chars.toJava(source.charAt(at)));
        return text.toString();
    }

    private LispError fault(Fault fault) {
        String token = readToken();
        return dialect.error(fault, token, position);
    }

    private boolean accept(int c) {
        if (skipBlanks() != c) return false;
        position++;
        return true;
    }

    private int skipBlanks() {
        while (" \t\r\n".indexOf(peek()) >= 0) position++;
        return peek();
    }

    private int peek() {
        return position < source.size() ? source.charAt(position) : END;
    }

    private int next() {
        return position < source.size() ? source.charAt(position++) : END;
    }

    private static boolean isDigit(int c) {
        return c >= '0' && c <= '9';
    }
}
