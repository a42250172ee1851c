package stipple.core.display;

import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.value.LispString;
import stipple.core.window.Window;

/**
 * What each %-construct of a mode line stands for. The buffer must be current.
 *
 * @param end the position after the last that the window shows
 */
record ModeLineFields(ModeLineFacts facts, Window window, Buffer buffer, long end) {
    /** Further into a line than this, the column is not counted but taken to be the number of characters. */
    private static final int FURTHEST_COUNTED = 50_000;

    String get(int code) {
        return switch (code) {
            case '%' -> "%";
            case 'b' -> buffer.name();
            case 'f' -> textOf(Buffers.FILE_NAME);
            case 'F' -> window.frame().name();
            case 'm' -> textOf("mode-name");
            case 'M' -> textOf("global-mode-string");
            case '*' -> isReadOnly() ? "%" : buffer.isModified() ? "*" : "-";
            case '+' -> buffer.isModified() ? "*" : isReadOnly() ? "%" : "-";
            case '&' -> buffer.isModified() ? "*" : "-";
            case '@' -> "-";
            case 'n' -> buffer.isNarrowed() ? " Narrow" : "";
            case 'l' -> Long.toString(1 + buffer.newlinesBetween(buffer.begin(), point()));
            case 'c' -> Long.toString(column());
            case 'C' -> Long.toString(column() + 1);
            case 'i' -> Long.toString(buffer.end() - buffer.begin());
            case 'I' -> abbreviated(buffer.end() - buffer.begin());
            case 'p', 'o' ->
                showsTop()
                        ? (showsBottom() ? "All" : "Top")
                        : showsBottom() ? "Bottom" : percentage(window.start(), code == 'o' ? end - window.start() : 0);
            case 'P' -> showsBottom() ? (showsTop() ? "All" : "Bottom") : (showsTop() ? "Top" : "") + percentage(end);
            case 'q' ->
                showsTop() && showsBottom()
                        ? "All"
                        : percentage(window.start()).replace('%', '-').strip()
                                + (showsBottom() ? "100%" : percentage(end).strip());
            case '[', ']' -> brackets(Character.toString(code));
            case 's' -> facts.processStatus(buffer);
            case 'z' -> "UU" + facts.codingMnemonics().charAt(0);
            case 'Z' -> "UU" + facts.codingMnemonics();
            default -> "";
        };
    }

    private long point() {
        return window.shows(buffer) ? window.point() : buffer.point();
    }

    private boolean isReadOnly() {
        return buffer.isTrue("buffer-read-only");
    }

    private boolean showsTop() {
        return window.start() <= buffer.begin();
    }

    private boolean showsBottom() {
        return end >= buffer.end();
    }

    private String textOf(String variable) {
        return buffer.value(variable) instanceof LispString text ? text.toString() : "";
    }

    private String percentage(long position) {
        return percentage(position, 0);
    }

    /** How far the position is through the text, leaving so many characters out of the whole. */
    private String percentage(long position, long leftOut) {
        long percent = Math.min(99, (long)
                Math.ceil(100.0 * (position - buffer.begin()) / Math.max(1, buffer.end() - buffer.begin() - leftOut)));
        return (percent < 10 ? " " : "") + percent + "%";
    }

    private long column() {
        long point = point();
        long offset = point - buffer.lineStart(point);
        return offset > FURTHEST_COUNTED ? offset : facts.column(buffer, point);
    }

    private static String abbreviated(long size) {
        double amount = (double) size;
        int power = -1;
        for (; amount >= 999.5; amount /= 1000) power++;
        if (power < 0) return Long.toString(size);
        return (amount < 9.95 ? Double.toString(Math.round(amount * 10) / 10.0) : Long.toString(Math.round(amount)))
                + "kMGTPE".charAt(power);
    }

    private String brackets(String bracket) {

        return bracket.repeat((int) Math.max(0, Math.min(facts.recursiveEdits(), 5)));
    }
}
