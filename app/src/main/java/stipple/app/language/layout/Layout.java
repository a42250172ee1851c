package stipple.app.language.layout;

import java.util.List;

/** Rules of indentation that read the lines of a text in order, and remember what is open. */
public interface Layout {
    /** The answer for a line that must stay as it is. */
    long KEEP = -1;

    /** The column for the next line, or {@link #KEEP}. It may be blank or a comment, but never starts inside a literal. */
    long column(CodeLine line);

    /** Takes in the next line, whose {@link CodeLine#indent} is now settled. Lines that are only white space are left out. */
    void advance(CodeLine line);

    /** One that can go on from here by itself. */
    Layout copy();

    /** The options that it was made with. What was remembered under others is thrown away. */
    Object settings();

    /** Where indentation carries meaning, all the columns that the next line could have, for TAB to cycle through. */
    default List<Long> choices(CodeLine line) {
        return List.of();
    }
}
