package stipple.app.braille.chart.data;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A column of numbers. Whether 1,234 is large or small is settled once the whole file has been seen. */
public final class NumberColumn extends Column {
    private final NumberParser parser = new NumberParser();
    private Doubles values = new Doubles();
    private final boolean positive;
    private final BitSet doubtfulPoints = new BitSet();
    private final BitSet doubtfulCommas = new BitSet();
    private String firstDoubt = "";
    private String firstProof = "";
    private char decimalMark;
    private boolean hasPlainIntegers;

    private final @Nullable Integer kilo;
    private boolean kiloInDoubt;
    private boolean hasPrefixes;

    /** {@code kilo} is what the user says that K stands for. */
    NumberColumn(int index, String name, boolean positive, @Nullable Integer kilo) {
        super(index, name);
        this.kilo = kilo;
        this.positive = positive;
    }

    public static NumberColumn of(String name, Doubles values) {
        NumberColumn column = new NumberColumn(0, name, false, null);
        column.values = values;
        return column;
    }

    String spell(double value) {
        int base = kilo != null ? kilo : 1024;
        double scaled = value;
        int power = 0;
        for (; hasPrefixes && Math.abs(scaled) >= base && power < 5; power++) scaled /= base;
        String text = power == 0 ? plain(value) : plain(Math.rint(scaled * 100) / 100) + "KMGTP".charAt(power - 1);
        return decimalMark == ',' ? text.replace('.', ',') : text;
    }

    static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public Doubles values() {
        return values;
    }

    @Override
    void add(RowReader row, int from, int to) {
        if (from == to) {
            values.add(Double.NaN);
            return;
        }
        if (!parser.parse(row.text(), from, to)) {
            if (takeGap(row)) {
                values.add(Double.NaN);
                return;
            }
            // The second try is for full-width digits.
            if (!parser.parse(Normalizer.normalize(new String(row.text(), from, to - from), Normalizer.Form.NFKC)))
                throw new ChartException(describe(row) + " is not a number");
        }
        if (positive && parser.value() <= 0)
            throw new ChartException(describe(row) + " has no place on a log scale, which needs values above 0");
        char mark = parser.decimalMark();
        if (parser.isDoubtful()) {
            (mark == '.' ? doubtfulPoints : doubtfulCommas).set(values.size());
            if (firstDoubt.isEmpty()) firstDoubt = describe(row);
        } else if (mark == 0) hasPlainIntegers = true;
        else if (decimalMark == 0) {
            decimalMark = mark;
            firstProof = "row " + row.line();
        } else if (mark != decimalMark)
            throw new ChartException(
                    describe(row) + " does not have the decimal " + markName(decimalMark) + " of " + firstProof);
        values.add(parser.isSize() ? size() : parser.value());
    }

    private double size() {
        boolean bare = parser.kilo() == 0;
        int base = kilo != null && parser.kilo() != 1024 ? kilo : bare ? 1024 : parser.kilo();
        kiloInDoubt |= bare && kilo == null;
        hasPrefixes |= parser.power() > 0;
        // Thousands without a B may be of anything.
        if (!bare || base == 1024) values.setUnit(Unit.BYTES);
        return parser.value() * Math.pow(base, parser.power());
    }

    /** The decimal mark that some cell has proved; else 0. */
    char provenMark() {
        return decimalMark;
    }

    /** Settles the doubtful cells by the column's own proof, else by the file's mark, else by a guess that is noted. */
    void settle(char fileMark, char delimiter, Consumer<String> notes) {
        if (kiloInDoubt) notes.accept("K, M and G were read as sizes, in powers of 1024; --kilo 1000 says otherwise");
        if (firstDoubt.isEmpty()) return;
        char mark = decimalMark != 0 ? decimalMark : fileMark;
        if (mark == 0) {
            boolean commas = !doubtfulCommas.isEmpty();
            mark = delimiter == ';' && (commas || hasPlainIntegers) ? ',' : '.';
            if (delimiter == ';' || (commas && delimiter != ','))
                notes.accept(firstDoubt + " was read as if the decimal mark is a " + markName(mark)
                        + "; --decimal says otherwise");
        }
        BitSet thousands = mark == '.' ? doubtfulCommas : doubtfulPoints;
        values.revise(thousands, value -> Math.rint(value * 1000));
    }

    private static String markName(char mark) {
        return mark == '.' ? "point" : "comma";
    }
}
