package stipple.tty.escape;

/**
 * The two character sets that a program has designated, each by the last character of its sequence.
 *
 * @param shifted whether the second is in use
 */
record CharacterSets(int first, int second, boolean shifted) {
    static final CharacterSets ASCII = new CharacterSets('B', 'B', false);

    /** DEC's special graphics, which stand for the characters from underscore to tilde. */
    private static final String GRAPHICS = " ◆▒␉␌␍␊°±␤␋┘┐┌└┼⎺⎻─⎼⎽├┤┴┬│≤≥π≠£·";

    int translate(int c) {
        int set = shifted ? second : first;
        if (set == '0' && c >= '_' && c <= '~') return GRAPHICS.charAt(c - '_');
        return set == 'A' && c == '#' ? '£' : c;
    }

    CharacterSets designating(boolean isFirst, int set) {
        return new CharacterSets(isFirst ? set : first, isFirst ? second : set, shifted);
    }

    CharacterSets using(boolean theSecond) {
        return new CharacterSets(first, second, theSecond);
    }
}
