package stipple.core.buffer.syntax;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;

import stipple.core.regex.SyntaxClass;

/** The syntax that characters have unless a mode says otherwise. */
final class StandardSyntax {
    /** From here on, symbols are mostly pictures, which count as words. */
    private static final int END_OF_SYMBOLS = 0x254C;

    private static final String SIGNS = "▒■□▲△▶▷▼▽◀◁◆◇○◎●◯★☆♀♂♠♡♣♤♥♧♩♪♭♯";

    private final Object whitespace = cons(SyntaxClass.WHITESPACE, NIL);
    private final Object punctuation = cons(SyntaxClass.PUNCTUATION, NIL);
    private final Object word = cons(SyntaxClass.WORD, NIL);
    private final Object symbol = cons(SyntaxClass.SYMBOL, NIL);

    Object entry(int c) {
        if (" \t\n\r\f\u200b".indexOf(c) >= 0) return whitespace;
        if ("$%¥²³¹".indexOf(c) >= 0) return word;
        if ("_-+*/&|<>=ªº¶·¼½¾\u00ad‹›".indexOf(c) >= 0) return symbol;
        if (c == '"') return cons(SyntaxClass.STRING, NIL);
        if (c == '\\') return cons(SyntaxClass.ESCAPE, NIL);
        return switch (Character.getType(c)) {
            case Character.SPACE_SEPARATOR -> whitespace;
            case Character.START_PUNCTUATION -> bracket(SyntaxClass.OPEN, c, 1, Character.END_PUNCTUATION);
            case Character.END_PUNCTUATION -> bracket(SyntaxClass.CLOSE, c, -1, Character.START_PUNCTUATION);
            case Character.CONNECTOR_PUNCTUATION,
                    Character.DASH_PUNCTUATION,
                    Character.INITIAL_QUOTE_PUNCTUATION,
                    Character.FINAL_QUOTE_PUNCTUATION,
                    Character.OTHER_PUNCTUATION -> punctuation;
            case Character.MATH_SYMBOL, Character.CURRENCY_SYMBOL, Character.MODIFIER_SYMBOL, Character.OTHER_SYMBOL ->
                c < 0x80 ? punctuation : isSign(c) ? symbol : word;
            case Character.CONTROL -> c < 0x80 ? punctuation : word;
            case Character.FORMAT -> c >= 0x2000 && c < 0x2028 ? punctuation : word;
            default -> word;
        };
    }

    /** A bracket's partner is next to it in Unicode, or next but one. */
    private Object bracket(int syntaxClass, int c, int direction, int partnerType) {
        for (int distance = 1; distance <= 2; distance++)
            if (Character.getType(c + direction * distance) == partnerType)
                return cons(syntaxClass, c + direction * distance);
        return punctuation;
    }

    private static boolean isSign(int c) {
        return c < END_OF_SYMBOLS || (c >= 0x2A00 && c < 0x2C00) || SIGNS.indexOf(c) >= 0;
    }
}
