package stipple.app.language;

import java.util.List;

/** A language's rules of indentation. */
@FunctionalInterface
public interface Indenter {
    /** The answer for a line that must stay as it is, such as one inside a string. */
    long KEEP = -1;

    /** The column for the line that starts at the position, or {@link #KEEP}. */
    long column(SourceText text, long line);

    /**
     * Where indentation carries meaning, all the columns that the line could have, for TAB to cycle through. A line that
     * has one of them is otherwise left alone.
     */
    default List<Long> choices(SourceText text, long line) {
        return List.of();
    }
}
