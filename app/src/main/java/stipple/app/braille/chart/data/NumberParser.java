package stipple.app.braille.chart.data;

/** Reads a number as people write it: with either decimal mark, thousands marks, a currency sign or a percent sign. */
final class NumberParser {
    private static final long LARGEST_MANTISSA = Long.MAX_VALUE / 10 - 10;
    private static final char NO_MARK = 0;

    /** The powers of ten that are exact. */
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private char[] text = {};
    private int at;
    private int end;
    private double value;
    private char decimalMark;
    private boolean doubtful;
    private int power;
    private int kilo;

    /** Says whether the characters are a number. */
    boolean parse(char[] characters, int from, int to) {
        text = characters;
        at = from;
        end = to;
        power = -1;
        if (to > from && text[to - 1] >= 'B') stripSize();
        boolean negative = stripAffixes();
        if (!readDigits()) return false;
        if (negative) value = -value;
        // There are no parts of a byte: 1.2B is billions, or a label.
        return Double.isFinite(value) && (power != 0 || decimalMark == NO_MARK || doubtful);
    }

    boolean parse(String cell) {
        return parse(cell.toCharArray(), 0, cell.length());
    }

    /** A doubtful mark is taken as the decimal one. */
    double value() {
        return value;
    }

    /** The decimal mark that the number shows, or that its thousands marks imply; else 0. */
    char decimalMark() {
        return decimalMark;
    }

    /** Whether the mark could as well be a thousands mark, as in 1,234. */
    boolean isDoubtful() {
        return doubtful;
    }

    /** Whether the number has a unit such as B, K or MiB, which {@link #value} leaves out. */
    boolean isSize() {
        return power >= 0;
    }

    /** 1 for K, 2 for M, and so on. */
    int power() {
        return power;
    }

    /** 1024 for KiB and 1000 for kB; 0 for K, which could be either. */
    int kilo() {
        return kilo;
    }

    private void stripSize() {
        int last = end;
        boolean bytes = text[last - 1] == 'B';
        if (bytes) last--;
        boolean binary = last > at && text[last - 1] == 'i';
        if (binary) last--;
        int prefix = last > at ? "KMGTP".indexOf(text[last - 1] == 'k' ? 'K' : text[last - 1]) : -1;
        if (prefix < 0 && (binary || !bytes)) return;
        end = prefix < 0 ? last : last - 1;
        power = prefix + 1;
        kilo = binary || prefix < 0 ? 1024 : bytes ? 1000 : 0;
    }

    private boolean stripAffixes() {
        boolean negative = end - at > 2 && text[at] == '(' && text[end - 1] == ')';
        if (negative) {
            at++;
            end--;
        }
        boolean signed = negative;
        for (; at < end && !isDigit(text[at]); at++) {
            char c = text[at];
            if (!signed && (c == '+' || c == '-' || c == '−' || c == '–')) {
                signed = true;
                negative = c != '+';
            } else if (!isUnit(c)) break;
        }
        while (end > at && !isDigit(text[end - 1]) && (isUnit(text[end - 1]) || text[end - 1] == '%')) end--;
        if (!signed && end > at && text[end - 1] == '-') {
            end--;
            return true;
        }
        return negative;
    }

    private boolean readDigits() {
        long mantissa = 0;
        int dropped = 0;
        int digits = 0;
        int run = 0;
        char mark = NO_MARK;
        char thousands = NO_MARK;
        boolean canGroup = false;
        for (; at < end; at++) {
            char c = text[at];
            if (isDigit(c)) {
                if (mantissa <= LARGEST_MANTISSA) mantissa = 10 * mantissa + (c - '0');
                else dropped++;
                digits++;
                run++;
                continue;
            }
            if (c != '.' && c != ',' && c != '\'' && c != '’' && !Character.isSpaceChar(c)) break;
            if (mark == NO_MARK) canGroup = run >= 1 && run <= 3 && text[at - run] != '0';
            else {
                // Groups of two are the Indian way: 12,34,567.
                boolean wholeGroup = run == 3 || (run == 2 && c == ',' && mark == ',');
                if (!canGroup || !wholeGroup || (thousands != NO_MARK && mark != thousands)) return false;
                thousands = mark;
            }
            mark = c;
            run = 0;
        }
        boolean fraction = (mark == '.' || mark == ',') && mark != thousands;
        if (digits == 0 || (mark != NO_MARK && !fraction && !(canGroup && run == 3))) return false;
        if (!fraction && thousands != NO_MARK && mark != thousands) return false;
        decimalMark = fraction ? mark : thousands == ',' ? '.' : thousands == '.' ? ',' : NO_MARK;
        doubtful = fraction && thousands == NO_MARK && canGroup && run == 3 && at == end;
        return readExponent(mantissa, dropped - (fraction ? run : 0));
    }

    private boolean readExponent(long mantissa, int shift) {
        int exponent = 0;
        if (at < end) {
            if (text[at] != 'e' && text[at] != 'E') return false;
            boolean negative = ++at < end && text[at] == '-';
            if (negative || (at < end && text[at] == '+')) at++;
            if (at == end || end - at > 4) return false;
            for (; at < end; at++) {
                if (!isDigit(text[at])) return false;
                exponent = 10 * exponent + (negative ? '0' - text[at] : text[at] - '0');
            }
        }
        value = scaled(mantissa, exponent + shift);
        return true;
    }

    private static double scaled(long mantissa, int exponent) {
        if (Math.abs(exponent) >= POWERS.length) return Double.parseDouble(mantissa + "e" + exponent);
        return exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean isUnit(char c) {
        return Character.getType(c) == Character.CURRENCY_SYMBOL || Character.isSpaceChar(c);
    }
}
