package stipple.core.regex;

/** What a match needs to know besides the characters. */
public interface RegexContext {
    /** The {@link SyntaxClass} of the character {@code c}, which is at the index. */
    int syntaxAt(long index, int c);

    boolean hasCategory(int c, int category);

    /** Whether two word characters side by side still belong to different words, as when their scripts differ. */
    boolean separatesWords(int before, int after);

    /** The index of point, or -1 in a string. */
    long pointIndex();

    /** Called now and then during a long match, which it may end by throwing. */
    void poll();
}
