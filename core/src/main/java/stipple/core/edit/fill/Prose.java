package stipple.core.edit.fill;

import java.util.List;
import stipple.core.lisp.value.LispObject;

/** Says which text of the current buffer may be filled, in a mode where the rest must keep its lines. */
public interface Prose extends LispObject {
    /**
     * Text that may be filled as one.
     *
     * @param start where its first word is
     * @param prefix what its later lines start with
     * @param afterCode whether its first line starts with code
     */
    record Paragraph(long start, long end, String prefix, boolean afterCode) {}

    /** Those with text on the lines from START to END, in order. While TYPING, a comment need not be closed yet. */
    List<Paragraph> paragraphs(long start, long end, boolean typing);

    /** Whether a line break in the blanks around the position would give the text another meaning. */
    boolean forbidsBreak(long position);

    @Override
    default String typeName() {
        return "prose";
    }

    @Override
    default String describe() {
        return "#<prose>";
    }
}
