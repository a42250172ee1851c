package stipple.core.lisp.syntax;

import java.util.Arrays;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;
import stipple.core.text.Chars;

/** Prints the values that contain no others, with the escapes that let them be read back. */
final class AtomPrinter {
    private final StringBuilder out;
    private final PrintSettings settings;

    AtomPrinter(StringBuilder out, PrintSettings settings) {
        this.out = out;
        this.settings = settings;
    }

    void writeSymbol(Symbol symbol) {
        String name = symbol.name();
        if (!symbol.isInterned() && settings.isOn(PrintSettings.PRINT_GENSYM)) out.append("#:");
        else if (name.isEmpty()) out.append("##");
        if (NumberSyntax.parse(name, 10) != null && !name.startsWith(".")) out.append('\\');
        for (int i = 0; i < name.length(); i++) {
            char c = name.charAt(i);
            if (LispReader.endsAtom(c) || c == '\\' || c == '?' || c == '.') out.append('\\');
            out.append(c);
        }
    }

    void writeString(LispString string) {
        boolean newlines = settings.isOn(PrintSettings.ESCAPE_NEWLINES);
        boolean controls = settings.isOn(PrintSettings.ESCAPE_CONTROLS);
        boolean multibyte = settings.isOn(PrintSettings.ESCAPE_MULTIBYTE);
        out.append('"');
        for (int i = 0; i < string.length(); i++) {
            int c = string.charAt(i);
            int following = i + 1 < string.length() ? string.charAt(i + 1L) : ' ';
            if (c == '"' || c == '\\') {
                out.append('\\').append((char) c);
            } else if (newlines && (c == '\n' || c == '\f')) {
                out.append(c == '\n' ? "\\n" : "\\f");
            } else if (Chars.isRawByte(c) || (controls && (c < ' ' || c == 0x7F))) {
                writeOctal(Chars.toByte(c), following);
            } else if (c > Character.MAX_CODE_POINT || (multibyte && c >= 0x80)) {
                String digits = Integer.toHexString(c);
                out.append("\\x")
                        .append("0".repeat(Math.max(0, 4 - digits.length())))
                        .append(digits);
                if (following < 0x80 && Character.digit(following, 16) >= 0) out.append("\\ ");
            } else {
                out.appendCodePoint(c);
            }
        }
        out.append('"');
    }

    void writeBoolVector(BoolVector vector) {
        out.append("#&").append(vector.length());
        writeString(LispString.ofBytes(Arrays.copyOf(vector.bits().toByteArray(), (vector.length() + 7) / 8)));
    }

    void writeInteger(long value, boolean escapes) {
        if (value < 0 || value > Character.MAX_CODE_POINT || !settings.isOn(PrintSettings.INTEGERS_AS_CHARACTERS)) {
            out.append(value);
            return;
        }
        int c = (int) value;
        int named = "\b\t\n\f\r ".indexOf(c);
        if (named >= 0) {
            out.append("?\\").append("btnfrs".charAt(named));
        } else if (Character.isISOControl(c)
                || !Character.isDefined(c)
                || Character.isSpaceChar(c)
                || CharWidth.of(c) == 0) {
            out.append(value);
        } else {
            out.append(escapes && ";\"'\\(){}[]".indexOf(c) >= 0 ? "?\\" : "?").appendCodePoint(c);
        }
    }

    private void writeOctal(int value, int following) {
        String digits = Integer.toOctalString(value);
        out.append('\\')
                .append(following >= '0' && following <= '7' ? "0".repeat(3 - digits.length()) : "")
                .append(digits);
    }
}
