package stipple.core.regex;

/** The classes that a syntax table sorts characters into, by Emacs's numbers. */
public final class SyntaxClass {
    public static final int WHITESPACE = 0;
    public static final int PUNCTUATION = 1;
    public static final int WORD = 2;
    public static final int SYMBOL = 3;
    public static final int OPEN = 4;
    public static final int CLOSE = 5;
    public static final int PREFIX = 6;
    public static final int STRING = 7;
    public static final int PAIRED = 8;
    public static final int ESCAPE = 9;
    public static final int CHAR_QUOTE = 10;
    public static final int COMMENT_START = 11;
    public static final int COMMENT_END = 12;
    public static final int INHERIT = 13;
    public static final int COMMENT_FENCE = 14;
    public static final int STRING_FENCE = 15;

    private static final String LETTERS = " .w_()'\"$\\/<>@!|";

    private SyntaxClass() {}

    /** The class that the letter stands for, or -1. */
    public static int ofLetter(int letter) {
        return letter == '-' ? WHITESPACE : LETTERS.indexOf(letter);
    }

    public static char letter(int syntaxClass) {
        return LETTERS.charAt(syntaxClass & 15);
    }

    public static boolean isWordOrSymbol(int syntaxClass) {
        return syntaxClass == WORD || syntaxClass == SYMBOL;
    }

    public static boolean isQuoting(int syntaxClass) {
        return syntaxClass == ESCAPE || syntaxClass == CHAR_QUOTE;
    }
}
