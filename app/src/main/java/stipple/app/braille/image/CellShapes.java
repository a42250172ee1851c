package stipple.app.braille.image;

import stipple.app.braille.canvas.Braille;

/** Braille, box lines and blocks as shapes, which need no font and meet those of the next cell exactly. */
final class CellShapes {
    /** From U+2500 on, the arms up, down, left and right: 1 is thin, 2 heavy and 3 double. */
    private static final String ARMS = """
            0011 0022 1100 2200 0011 0022 1100 2200 0011 0022 1100 2200 0101 0102 0201 0202
            0110 0120 0210 0220 1001 1002 2001 2002 1010 1020 2010 2020 1101 1102 2101 1201
            2201 2102 1202 2202 1110 1120 2110 1210 2210 2120 1220 2220 0111 0121 0112 0122
            0211 0221 0212 0222 1011 1021 1012 1022 2011 2021 2012 2022 1111 1121 1112 1122
            2111 1211 2211 2121 2112 1221 1212 2122 1222 2221 2212 2222 0011 0022 1100 2200
            0033 3300 0103 0301 0303 0130 0310 0330 1003 3001 3003 1030 3010 3030 1103 3301
            3303 1130 3310 3330 0133 0311 0333 1033 3011 3033 1133 3311 3333 0101 0110 1010
            1001 0000 0000 0000 0010 1000 0001 0100 0020 2000 0002 0200 0012 1200 0021 2100
            """;

    private static final int HEAVY = 2;
    private static final int DOUBLE = 3;
    /** From the middle of a double line to that of each stroke. */
    private static final double GAP = 0.35;

    /** For U+2596 on, a bit for each quarter: 1 and 2 the upper left and right, 4 and 8 the lower. */
    private static final int[] QUARTERS = {4, 8, 1, 13, 9, 7, 11, 2, 6, 14};

    private final Sheet sheet;
    private final double x;
    private final double y;

    /** For the cell with this top left corner. */
    CellShapes(Sheet sheet, double x, double y) {
        this.sheet = sheet;
        this.x = x;
        this.y = y;
    }

    /** Draws the character, or says that it is none of these. */
    boolean draw(int c) {
        if (Braille.isBraille(c))
            Braille.forEachDot(c, 0, 0, (across, down) -> sheet.disc(x + across + 0.5, y + down + 0.5));
        else if (c < '─' || c > '▟') return false;
        else if (c >= '▀') drawBlock(c);
        else if (c >= '╭' && c <= '╰') drawRoundCorner(c);
        else if (c >= '╱' && c <= '╳') drawDiagonals(c);
        else if (c >= '┄' && c <= '┋') drawDashes(c, c < '┈' ? 3 : 4);
        else if (c >= '╌' && c <= '╏') drawDashes(c, 2);
        else for (int arm = 0; arm < 4; arm++) drawArm(c, arm);
        return true;
    }

    private void drawBlock(int c) {
        if (c == '▀') box(0, 0, 2, 2);
        else if (c <= '█') box(0, ('█' - c) / 2.0, 2, 4);
        else if (c <= '▏') box(0, 0, 2 - (c - '█') / 4.0, 4);
        else if (c == '▐') box(1, 0, 2, 4);
        else if (c <= '▓') box(0, 0, 2, 4);
        else if (c == '▔') box(0, 0, 2, 0.5);
        else if (c == '▕') box(1.75, 0, 2, 4);
        else
            for (int quarter = 0; quarter < 4; quarter++) {
                int left = quarter % 2;
                int top = quarter / 2 * 2;
                if ((QUARTERS[c - '▖'] & 1 << quarter) != 0) box(left, top, left + 1, top + 2);
            }
    }

    private void drawRoundCorner(int c) {
        boolean up = weight(c, 0) != 0;
        strip(true, 0, PageLayout.LINE_WIDTH, up ? -1 : 1, up ? -2 : 2);
        sheet.bend(x + 1, y + (up ? 1 : 3), x + 1, y + 2, weight(c, 2) != 0 ? x : x + 2, y + 2);
    }

    private void drawDiagonals(int c) {
        if (c != '╲') sheet.bend(x, y + 4, x + 1, y + 2, x + 2, y);
        if (c != '╱') sheet.bend(x, y, x + 1, y + 2, x + 2, y + 4);
    }

    private void drawDashes(int c, int count) {
        boolean upright = weight(c, 0) != 0;
        double length = upright ? 4 : 2;
        for (int dash = 0; dash < count; dash++) {
            double start = length * ((dash + 0.2) / count - 0.5);
            strip(upright, 0, width(weight(c, upright ? 0 : 2)), start, start + 0.6 * length / count);
        }
    }

    private void drawArm(int c, int arm) {
        int weight = weight(c, arm);
        if (weight == 0) return;
        boolean upright = arm < 2;
        int outward = arm % 2 == 0 ? -1 : 1;
        double edge = outward * (upright ? 2 : 1);
        int before = weight(c, upright ? 2 : 0);
        int after = weight(c, upright ? 3 : 1);
        int crossing = Math.max(before, after);
        double overlap = width(crossing) / 2;
        if (weight != DOUBLE) {
            boolean stopsShort = before == DOUBLE && after == DOUBLE && weight(c, arm ^ 1) == 0;
            double past = crossing != DOUBLE ? 0 : stopsShort ? -GAP : GAP;
            strip(upright, 0, width(weight), -outward * (past + overlap), edge);
            return;
        }
        for (int side = -1; side <= 1; side += 2) {
            // The stroke on the inside of a corner is the shorter.
            double past = crossing != DOUBLE ? 0 : (side < 0 ? before : after) == DOUBLE ? -GAP : GAP;
            strip(upright, side * GAP, PageLayout.LINE_WIDTH, -outward * (past + overlap), edge);
        }
    }

    /** A stretch of line, whose offset and ends are measured from the middle of the cell. */
    private void strip(boolean upright, double offset, double width, double from, double to) {
        double low = Math.min(from, to);
        double high = Math.max(from, to);
        if (upright) box(1 + offset - width / 2, 2 + low, 1 + offset + width / 2, 2 + high);
        else box(1 + low, 2 + offset - width / 2, 1 + high, 2 + offset + width / 2);
    }

    private void box(double left, double top, double right, double bottom) {
        sheet.rectangle(x + left, y + top, right - left, bottom - top);
    }

    private static double width(int weight) {
        return weight == HEAVY ? 3 * PageLayout.LINE_WIDTH : PageLayout.LINE_WIDTH;
    }

    private static int weight(int c, int arm) {
        return ARMS.charAt((c - '─') * 5 + arm) - '0';
    }
}
