package stipple.core.buffer.syntax;

import java.lang.Character.UnicodeScript;

/** What a character's writing system means for words and categories. */
final class Scripts {
    private static final int END_OF_LATIN = 0x300;
    private static final int KATAKANA_LONG_VOWEL = 0x30FC;

    private Scripts() {}

    /** A word ends where the script changes, except at a combining mark or at the kana ending of a Han stem. */
    static boolean separateWords(int before, int after) {
        UnicodeScript first = of(before);
        UnicodeScript second = of(after);
        if (first == second || first == UnicodeScript.INHERITED || second == UnicodeScript.INHERITED) return false;
        if (second == UnicodeScript.HIRAGANA) return first != UnicodeScript.HAN && first != UnicodeScript.KATAKANA;
        return !(second == UnicodeScript.KATAKANA && first == UnicodeScript.HAN);
    }

    /** The letters of the character's standard categories. */
    static String categories(int c) {
        if (c < ' ') return "";
        if (c < 0x80) return Character.isLetter(c) ? ".Lalr" : c == ' ' ? ".al" : ".alr";
        return switch (of(c)) {
            case LATIN -> Character.isLetter(c) ? ".Ll" : ".l";
            case GREEK -> ".Lg";
            case CYRILLIC -> ".Ly";
            case HAN -> ".CLchj|";
            case HIRAGANA -> ".HLchj|";
            case KATAKANA -> ".KLchj|";
            case HANGUL -> ".Lh";
            case HEBREW -> ".Rw";
            case ARABIC -> ".Rb";
            case THAI -> ".Lt";
            case LAO -> ".Lo";
            case TIBETAN -> ".Lq";
            case ETHIOPIC -> ".Le";
            case DEVANAGARI -> ".Li";
            case INHERITED -> "^";
            default -> ".";
        };
    }

    private static UnicodeScript of(int c) {
        if (c < END_OF_LATIN) return UnicodeScript.LATIN;
        if (c == KATAKANA_LONG_VOWEL) return UnicodeScript.KATAKANA;
        return c > Character.MAX_CODE_POINT ? UnicodeScript.UNKNOWN : UnicodeScript.of(c);
    }
}
