package stipple.app.language.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.primitives.Columns;

/** The width of a level in a text, and whether it is indented with tabs. */
public record IndentGuess(long offset, boolean tabs) {
    private static final int REACH = 40_000;
    private static final int WIDEST = 8;
    private static final int LEAST_VOTES = 3;

    /** Goes by the steps after lines that may open a block. Null unless most of them agree. */
    public static @Nullable IndentGuess of(Buffer buffer) {
        int tabWidth = Columns.tabWidth(buffer);
        int[] votes = new int[WIDEST + 1];
        int all = 0;
        int tabbed = 0;
        int spaced = 0;
        long opener = -1;
        for (String line : buffer.text(buffer.begin(), buffer.clamp(buffer.begin() + REACH))
                .split("\n", -1)) {
            String text = line.strip();
            if (text.isEmpty() || "*#".indexOf(text.charAt(0)) >= 0) continue;
            long column = indentation(line, tabWidth);
            if (line.charAt(0) == '\t') tabbed++;
            else if (column >= tabWidth) spaced++;
            if (opener >= 0 && column > opener && column - opener <= WIDEST) {
                votes[(int) (column - opener)]++;
                all++;
            }
            opener = mayOpen(text) ? column : -1;
        }
        int best = 1;
        for (int step = 2; step <= WIDEST; step++) if (votes[step] > votes[best]) best = step;
        boolean isUnanimous = votes[best] == all && all > 0 && buffer.size() < REACH && best > 1;
        return (votes[best] >= LEAST_VOTES || isUnanimous) && 3 * votes[best] >= 2 * all
                ? new IndentGuess(best, tabbed > spaced)
                : null;
    }

    /** The column of the text of a line that is not blank. */
    public static long indentation(String line, int tabWidth) {
        long column = 0;
        for (int i = 0; line.charAt(i) == ' ' || line.charAt(i) == '\t'; i++)
            column = line.charAt(i) == ' ' ? column + 1 : (column / tabWidth + 1) * tabWidth;
        return column;
    }

    private static boolean mayOpen(String text) {
        for (String ending : List.of("{", "[", ">", " do", "then", "else", "begin"))
            if (text.endsWith(ending)) return true;
        for (String word : List.of("def ", "class ", "module ", "function ", "local function "))
            if (text.startsWith(word) && !text.endsWith(",")) return true;
        return false;
    }
}
