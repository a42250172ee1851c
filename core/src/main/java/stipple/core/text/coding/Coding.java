package stipple.core.text.coding;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * A coding system: how characters and line ends become bytes. {@link Codings} finds one by name.
 *
 * @param base the name without its line end
 * @param charset the JDK's name for the character set, where the family needs one
 * @param signature whether the bytes start with a byte-order mark
 */
public record Coding(String base, Family family, String charset, boolean signature, char mnemonic, LineEnd lineEnd) {
    public static final Coding UNDECIDED = new Coding("undecided", Family.UNDECIDED, "", false, '-', LineEnd.UNDECIDED);
    public static final Coding UTF_8 = new Coding("utf-8", Family.UTF_8, "", false, 'U', LineEnd.UNDECIDED);
    public static final Coding UTF_8_UNIX = UTF_8.with(LineEnd.UNIX);
    public static final Coding BINARY = new Coding("no-conversion", Family.RAW, "", false, '=', LineEnd.UNIX);

    /** Coding systems that are converted by the same code. */
    public enum Family {
        UNDECIDED,
        UTF_8,
        UTF_16_LE,
        UTF_16_BE,
        RAW,
        CHARSET
    }

    public Coding with(LineEnd newLineEnd) {
        return new Coding(base, family, charset, signature, mnemonic, newLineEnd);
    }

    /** This, with the line end given only if it has none yet. */
    public Coding orElse(LineEnd fallback) {
        return lineEnd == LineEnd.UNDECIDED ? with(fallback) : this;
    }

    /** The same without its byte-order mark, for text that does not start a file. */
    public Coding unsigned() {
        return new Coding(base, family, charset, false, mnemonic, lineEnd);
    }

    public boolean isUtf16() {
        return family == Family.UTF_16_LE || family == Family.UTF_16_BE;
    }

    /** Whether escape sequences switch between character sets, so that one text has many spellings. */
    public boolean hasShiftStates() {
        return family == Family.CHARSET && CharsetCodec.hasShiftStates(Charset.forName(charset));
    }

    public boolean isBinary() {
        return base.equals(BINARY.base);
    }

    /** The name in Lisp, such as utf-8-dos. */
    public String name() {
        return isBinary() ? base : base + lineEnd.suffix();
    }

    /** Written out, since the generated methods of a record are slow to start. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Coding that
                && base.equals(that.base)
                && family == that.family
                && charset.equals(that.charset)
                && signature == that.signature
                && mnemonic == that.mnemonic
                && lineEnd == that.lineEnd;
    }

    @Override
    public int hashCode() {
        return 31 * base.hashCode() + lineEnd.ordinal();
    }
}
