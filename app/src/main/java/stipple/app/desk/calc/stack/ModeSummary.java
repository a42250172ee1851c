package stipple.app.desk.calc.stack;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import stipple.app.desk.calc.stack.CalcSession.Flag;
import stipple.app.desk.calc.value.Modes;

/** Names the modes that are in force, for the mode line. */
final class ModeSummary {
    private ModeSummary() {}

    static String of(Modes modes, boolean algebraic, Set<Flag> flags) {
        List<String> words = new ArrayList<>(List.of("Calc:", String.valueOf(modes.precision())));
        words.add(capitalized(modes.get(Modes.ANGLE)));
        if (modes.get(Modes.SYMBOLIC)) words.add("Symb");
        if (algebraic) words.add("Alg");
        if (modes.get(Modes.POLAR)) words.add("Polar");
        if (modes.get(Modes.FRACTIONS)) words.add("Frac");
        if (modes.get(Modes.INFINITE)) words.add("Inf");
        words.add(
                switch (modes.get(Modes.SIMPLIFY)) {
                    case NONE -> "NoSimp";
                    case NUM -> "NumSimp";
                    case BASIC -> "BasicSimp";
                    case BINARY -> "BinSimp" + modes.get(Modes.WORD_SIZE);
                    case ALG -> "";
                    case EXT -> "ExtSimp";
                    case UNITS -> "UnitSimp";
                });
        words.add(
                switch (modes.get(Modes.RADIX)) {
                    case 2 -> "Bin";
                    case 8 -> "Oct";
                    case 10 -> "";
                    case 16 -> "Hex";
                    default -> "Radix" + modes.get(Modes.RADIX);
                });
        if (modes.get(Modes.TWOS_COMPLEMENT)) words.add("2's Comp");
        if (modes.get(Modes.LEADING_ZEROS)) words.add("Zero");
        Modes.FloatFormat format = modes.get(Modes.FLOAT_FORMAT);
        String digits =
                format.digits() == 0 && format.style() != Modes.Style.FIX ? "" : String.valueOf(format.digits());
        if (format.style() != Modes.Style.FLOAT) words.add(capitalized(format.style()) + digits);
        else if (!digits.isEmpty()) words.add("Norm" + digits);
        flags.forEach(flag -> words.add(capitalized(flag)));
        words.removeIf(String::isEmpty);
        return String.join(" ", words) + " ";
    }

    private static String capitalized(Enum<?> choice) {
        return choice.name().charAt(0) + choice.name().substring(1).toLowerCase(Locale.ROOT);
    }
}
