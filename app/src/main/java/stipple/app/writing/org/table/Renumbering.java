package stipple.app.writing.org.table;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** How the numbers of rows or columns have changed. A number that is gone becomes 0. */
interface Renumbering {
    Pattern NUMBERED = Pattern.compile("remote\\([^)]*\\)|([@$])([1-9]\\d{0,8})");

    int of(int number);

    static Renumbering inserted(int place) {
        return number -> number >= place ? number + 1 : number;
    }

    static Renumbering removed(int place) {
        return number -> number == place ? 0 : number > place ? number - 1 : number;
    }

    static Renumbering swapped(int one, int other) {
        return number -> number == one ? other : number == other ? one : number;
    }

    /** The formulas of a #+TBLFM line with their references mended, less those for what is gone. The sign is @ or $. */
    default String applyTo(String formulas, char sign) {
        return Arrays.stream(formulas.split("::", -1))
                .map(formula -> NUMBERED.matcher(formula).replaceAll(found -> {
                    if (found.group(1) == null || found.group(1).charAt(0) != sign) return "$0";
                    int number = of(Integer.parseInt(found.group(2)));
                    return "$1" + (number == 0 ? "INVALID" : number);
                }))
                .filter(formula -> !formula.split("=", -1)[0].contains("INVALID"))
                .collect(Collectors.joining("::"));
    }
}
