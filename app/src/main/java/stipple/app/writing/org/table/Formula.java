package stipple.app.writing.org.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import stipple.core.lisp.value.LispError;

/** What a formula sets, and its expression with any flags after a semicolon. */
record Formula(String target, String body) {
    private static final Pattern LETTERED = Pattern.compile(
            "\"[^\"]*\"|remote\\([^,)]*|(?<![\\w$@#.]|\\w-)([A-Za-z]{1,2})(\\d{1,6}|&)(?![\\w(])|(?<=\\.\\.)([A-Za-z]{1,2})(\\d{1,6}|&)(?![\\w(])|(?<=[\\d&]-)([A-Za-z]{1,2})(\\d{1,6}|&)(?![\\w(])");

    static List<Formula> parse(String line) {
        List<Formula> formulas = new ArrayList<>();
        for (String each : line.split("::", -1)) {
            if (each.isBlank()) continue;
            String[] sides = each.split("=", 2);
            if (sides.length < 2 || !sides[0].trim().matches("[@$]\\S+"))
                throw LispError.userError("Invalid formula: " + each.trim());
            formulas.add(new Formula(sides[0].trim(), sides[1].trim()));
        }
        return formulas;
    }

    /** Rewrites references such as B3 and C& as @3$2 and $3. Flags, which look like them, stay. */
    static String numbered(String text) {
        int end = flagsStart(text);
        return LETTERED.matcher(text.substring(0, end)).replaceAll(found -> {
                    int group = found.group(1) != null ? 1 : found.group(3) != null ? 3 : 5;
                    if (found.group(group) == null) return "$0";
                    int column = found.group(group)
                            .toUpperCase(Locale.ROOT)
                            .chars()
                            .reduce(0, (sum, letter) -> sum * 26 + letter - 'A' + 1);
                    String row = found.group(group + 1);
                    return (row.equals("&") ? "" : "@" + row) + "\\$" + column;
                })
                + text.substring(end);
    }

    private static int flagsStart(String text) {
        int semicolon = text.lastIndexOf(';');
        boolean inside = semicolon < 0 || text.substring(semicolon).matches("[^%]*[\\])\"].*");
        return inside ? text.length() : semicolon;
    }

    String expression() {
        return body.substring(0, flagsStart(body));
    }

    String flags() {
        return body.substring(Math.min(body.length(), flagsStart(body) + 1));
    }

    boolean isForColumn() {
        return target.matches("\\$(?:\\d+|<+|>+)");
    }

    /** Puts columns before fields, each by their numbers, and names last. */
    String sortKey() {
        String padded = Pattern.compile("\\d+")
                .matcher(target)
                .replaceAll(digits -> "0".repeat(Math.max(0, 9 - digits.group().length())) + digits.group());
        return (target.matches("\\$\\p{L}.*") ? "~" : "") + padded;
    }

    @Override
    public String toString() {
        return target + "=" + body;
    }
}
