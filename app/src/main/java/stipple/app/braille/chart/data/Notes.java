package stipple.app.braille.chart.data;

/** Wording that several notes share. */
final class Notes {
    private Notes() {}

    static String skipped(long count, long firstLine, String reason) {
        return count == 1
                ? "Row " + firstLine + " was skipped: " + reason + " it"
                : count + " rows were skipped, from row " + firstLine + ": " + reason + " them";
    }
}
