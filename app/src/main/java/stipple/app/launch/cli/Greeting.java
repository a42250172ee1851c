package stipple.app.launch.cli;

import java.util.ArrayList;
import java.util.List;

/** What a new editor says, in the echo area and in *scratch*. */
final class Greeting {
    static final String SCRATCH = """
            ;; This is Stipple.  C-x is Control-x; M-x is Alt-x, or Esc then x.
            ;;
            ;;   C-x C-f  open a file      M-x braille-mode  draw with the mouse
            ;;   C-x C-s  save             C-h t  tutorial
            ;;   C-x C-c  quit             F10    menus (or click them)
            ;;
            ;; Keep notes and Lisp here: C-j evaluates the form before point.

            """;

    private static final String WELCOME = "Welcome to Stipple.  C-h t teaches, F10 opens menus, C-x C-c quits.";
    /** Both fit this many columns as they are. */
    private static final int COLUMNS = 70;

    private static final int SECOND_COLUMN = 31;

    private Greeting() {}

    static String welcome(int columns) {
        return columns >= COLUMNS ? WELCOME : String.join("\n", wrap(WELCOME, "", columns));
    }

    /** On a narrow screen the table has one column. */
    static String scratch(int columns) {
        if (columns >= COLUMNS) return SCRATCH;
        List<String> lines = new ArrayList<>();
        for (String line : SCRATCH.split("\n", -1)) {
            if (line.startsWith(";;   ")) {
                lines.addAll(wrap(";; " + line.substring(2, SECOND_COLUMN).strip(), ";;   ", columns));
                lines.addAll(wrap(";; " + line.substring(SECOND_COLUMN), ";;   ", columns));
            } else lines.addAll(wrap(line, ";; ", columns));
        }
        return String.join("\n", lines);
    }

    /** The last column is left free, for it would hold the mark of a continued line. */
    private static List<String> wrap(String text, String prefix, int columns) {
        List<String> lines = new ArrayList<>();
        String rest = text;
        while (rest.length() >= columns) {
            int blank = rest.lastIndexOf(' ', columns - 1);
            if (blank <= prefix.length()) break;
            lines.add(rest.substring(0, blank).stripTrailing());
            rest = prefix + rest.substring(blank).stripLeading();
        }
        lines.add(rest);
        return lines;
    }
}
