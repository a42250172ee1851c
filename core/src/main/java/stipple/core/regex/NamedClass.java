package stipple.core.regex;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.core.text.Chars;

/** A class of characters such as [:alpha:]. */
public enum NamedClass {
    ALNUM,
    ALPHA,
    ASCII,
    BLANK,
    CNTRL,
    DIGIT,
    GRAPH,
    LOWER,
    MULTIBYTE,
    NONASCII,
    PRINT,
    PUNCT,
    SPACE,
    UNIBYTE,
    UPPER,
    WORD,
    XDIGIT;

    public static @Nullable NamedClass named(String name) {
        for (NamedClass each : values())
            if (each.name().toLowerCase(Locale.ROOT).equals(name)) return each;
        return null;
    }

    /** Whether the syntax table has a say about this character. */
    boolean needsSyntax(int c) {
        return this == SPACE || this == WORD || (this == PUNCT && c >= 0x80);
    }

    public boolean contains(int c, int syntaxClass) {
        return switch (this) {
            case ALNUM -> isAlphabetic(c) || Character.isDigit(c);
            case ALPHA -> isAlphabetic(c);
            case ASCII -> c < 0x80;
            case BLANK -> c == '\t' || Character.getType(c) == Character.SPACE_SEPARATOR;
            case CNTRL -> c < ' ';
            case DIGIT -> c >= '0' && c <= '9';
            case GRAPH -> isPrintable(c) && !Character.isSpaceChar(c);
            case LOWER -> CaseFold.isLower(c);
            case MULTIBYTE -> c >= 0x80 && !Chars.isRawByte(c);
            case NONASCII -> c >= 0x80;
            case PRINT -> isPrintable(c);
            case PUNCT ->
                c < 0x80 ? c > ' ' && c < 0x7F && !Character.isLetterOrDigit(c) : syntaxClass != SyntaxClass.WORD;
            case SPACE -> syntaxClass == SyntaxClass.WHITESPACE;
            case UNIBYTE -> c < 0x80 || Chars.isRawByte(c);
            case UPPER -> CaseFold.isUpper(c);
            case WORD -> syntaxClass == SyntaxClass.WORD;
            case XDIGIT -> c < 0x80 && Character.digit(c, 16) >= 0;
        };
    }

    private static boolean isAlphabetic(int c) {
        int type = Character.getType(c);
        return Character.isLetter(c)
                || type == Character.LETTER_NUMBER
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK
                || type == Character.ENCLOSING_MARK;
    }

    private static boolean isPrintable(int c) {
        int type = Character.getType(c);
        return type != Character.CONTROL && type != Character.SURROGATE && type != Character.UNASSIGNED;
    }
}
