package stipple.core.lisp.syntax;

import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.text.Chars;

/** The characters that a reader consumes, and the backslash escapes among them. */
final class ReaderInput {
    static final int END = -1;
    private static final int ALT = 1 << 22;
    private static final int SUPER = 1 << 23;
    private static final int HYPER = 1 << 24;
    private static final int SHIFT = 1 << 25;
    private static final int CONTROL = 1 << 26;
    private static final int META = 1 << 27;
    private static final int DELETE = 0x7F;
    private final LispReader.Characters characters;
    private long position;

    ReaderInput(LispReader.Characters characters, long start) {
        this.characters = characters;
        position = start;
    }

    static LispError invalid(String what) {
        return LispError.signal("invalid-read-syntax", what);
    }

    long position() {
        return position;
    }

    int peek() {
        return peek(0);
    }

    int peek(int ahead) {
        return characters.at(position + ahead);
    }

    int next() {
        int c = peek();
        if (c == END) throw LispError.signal("end-of-file");
        position++;
        return c;
    }

    boolean skip(int c) {
        if (peek() != c) return false;
        position++;
        return true;
    }
    /** What follows a question mark. */
    long readCharacter() {
        int first = next();
        if (first == ' ' || first == '\t') return first;
        int c = first == '\\' ? readEscape(false) : first;
        if (Chars.isRawByte(c & Chars.MAX)) c = (c & ~Chars.MAX) | Chars.toByte(c);
        if (peek() > ' ' && "\"';()[]#?`,.".indexOf(peek()) < 0) throw invalid("?");
        return c;
    }
    /** What follows an opening quote. */
    LispString readString() {
        LispStringBuilder text = new LispStringBuilder();
        for (int c = next(); c != '"'; c = next()) {
            if (c != '\\') text.append(c);
            else if (!skip('\n') && !skip(' ')) text.append(foldModifiers(readEscape(true)));
        }
        return text.build();
    }
    /** A string has no room for modifier bits, so only those that ASCII or a high bit can express are allowed. */
    private static int foldModifiers(int event) {
        int c = event & Chars.MAX;
        int modifiers = event & ~Chars.MAX;
        if (c == ' ' && modifiers == CONTROL) return 0;
        if (c < 0x80) {
            if ((modifiers & SHIFT) != 0 && Character.isLetter(c)) {
                c = Character.toUpperCase(c);
                modifiers &= ~SHIFT;
            }
            if (modifiers == META) return Chars.ofByte(c | 0x80);
        }
        if (modifiers != 0) throw invalid("Invalid modifier in string");
        return c;
    }

    private int readEscape(boolean inString) {
        int c = next();
        return switch (c) {
            case 'a' -> 7;
            case 'b' -> '\b';
            case 't' -> '\t';
            case 'n' -> '\n';
            case 'v' -> 11;
            case 'f' -> '\f';
            case 'r' -> '\r';
            case 'e' -> 27;
            case 'd' -> DELETE;
            case 's' -> !inString && peek() == '-' ? SUPER | readModified() : ' ';
            case 'A' -> ALT | readModified();
            case 'H' -> HYPER | readModified();
            case 'S' -> SHIFT | readModified();
            case 'M' -> META | readModified();
            case 'C' -> control(readModified());
            case '^' -> control(readPlainOrEscaped());
            case 'x' -> readHex();
            case 'u' -> readUnicode(4);
            case 'U' -> readUnicode(8);
            case 'N' -> readNamed();
            default -> c >= '0' && c <= '7' ? readOctal(c - '0') : c;
        };
    }

    private int readModified() {
        if (next() != '-') throw LispError.error("Invalid escape character syntax");
        return readPlainOrEscaped();
    }

    private int readPlainOrEscaped() {
        return skip('\\') ? readEscape(false) : next();
    }

    private static int control(int event) {
        int c = event & Chars.MAX;
        int modifiers = event & ~Chars.MAX;
        if (c == '?') return DELETE | modifiers;
        return (c >= '@' && c <= '_') || (c >= 'a' && c <= 'z') ? (c & 0x1F) | modifiers : event | CONTROL;
    }

    private int readOctal(int firstDigit) {
        int value = firstDigit;
        for (int digits = 1; digits < 3 && peek() >= '0' && peek() <= '7'; digits++) value = value * 8 + next() - '0';
        return value < 0x100 ? Chars.ofByte(value) : value;
    }

    private int readHex() {
        long value = 0;
        int digits = 0;
        for (; hexDigit(peek()) >= 0; digits++) {
            value = value * 16 + hexDigit(next());
            if (value >= 2L * META)
                throw LispError.error("Hex character out of range: \\x" + Long.toHexString(value) + "...");
        }
        return digits < 3 ? Chars.ofByte((int) value) : (int) value;
    }

    private int readUnicode(int digits) {
        long value = 0;
        for (int i = 0; i < digits; i++) {
            int c = next();
            if (hexDigit(c) < 0)
                throw LispError.error("Non-hex character used for Unicode escape: "
                        + Character.toString(Chars.toJava(c)) + " (" + c + ")");
            value = value * 16 + hexDigit(c);
        }
        if (value > Character.MAX_CODE_POINT)
            throw LispError.error("Non-Unicode character: 0x" + Long.toHexString(value));
        return (int) value;
    }

    private int readNamed() {
        if (next() != '{') throw invalid("Expected opening brace after \\N");
        StringBuilder text = new StringBuilder();
        for (int c = next(); c != '}'; c = next()) {
            if (c > ' ') text.appendCodePoint(Chars.toJava(c));
            else if (peek() > ' ') text.append(' ');
        }
        String name = text.toString();
        if (name.isEmpty()) throw invalid("Empty character name");
        long c = name.startsWith("U+") && NumberSyntax.parse(name.substring(1), 16) instanceof Long code
                ? code
                : CharNames.find(name);
        if (c < 0 || c > Character.MAX_CODE_POINT || (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE))
            throw invalid("\\N{" + name + "}");
        return (int) c;
    }

    private static int hexDigit(int c) {
        return c < 0x80 ? Character.digit(c, 16) : -1;
    }
}
