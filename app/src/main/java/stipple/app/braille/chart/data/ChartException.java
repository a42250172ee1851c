package stipple.app.braille.chart.data;

/** A reason why no chart can be made, in words for the user. */
@SuppressWarnings("serial")
public final class ChartException extends RuntimeException {
    private static final int LONGEST_QUOTATION = 40;

    public ChartException(String message) {
        super(message, null, false, false);
    }

    /** A piece of the user's data as a message shows it. */
    static String quote(String text) {
        return '"' + (text.length() > LONGEST_QUOTATION ? text.substring(0, LONGEST_QUOTATION) + "..." : text) + '"';
    }
}
