package stipple.app.writing.org.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.kit.calculation.Calculator;
import stipple.core.lisp.value.LispError;

/**
 * What follows a formula's semicolon: Calc's modes; N to read fields as numbers, E to keep empty ones and L to put them in
 * Lisp as they are; T, t or U for durations (else a space); and a format as for `format'.
 */
record FormulaFlags(
        Calculator.Options modes, boolean numbers, boolean keepEmpty, boolean literal, char duration, String format) {
    private static final Pattern FLAG = Pattern.compile("[pnfse]-?\\d{1,6}|[DRFSuNELTtU]");

    static FormulaFlags parse(String written) {
        Calculator.Options modes = Calculator.Options.TABLE;
        int percent = written.contains("%") ? written.indexOf('%') : written.length();
        Matcher conversion = Pattern.compile("%[-+ #0-9.]*[a-zA-Z]").matcher(written);
        int end = conversion.find() ? conversion.end() : percent;
        String tail = written.substring(end);
        boolean tailIsFlags = FLAG.matcher(tail).replaceAll("").matches("[ ;]*");
        String head = written.substring(0, percent);
        StringBuilder letters = new StringBuilder();
        for (Matcher flag = FLAG.matcher(head + " " + (tailIsFlags ? tail : "")); flag.find(); ) {
            if (flag.group().matches("[NELTtU]")) letters.append(flag.group());
            else modes = modes.with(flag.group());
        }
        String prefix = FLAG.matcher(head).replaceAll("").stripLeading();
        if (end == percent && !prefix.isBlank()) throw LispError.userError("Unknown flag in formula: " + prefix);
        char duration = (char)
                letters.chars().filter(c -> "TtU".indexOf(c) >= 0).findFirst().orElse(' ');
        return new FormulaFlags(
                modes,
                letters.indexOf("N") >= 0 || duration != ' ',
                letters.indexOf("E") >= 0,
                letters.indexOf("L") >= 0,
                duration,
                end == percent ? "" : prefix + written.substring(percent, tailIsFlags ? end : written.length()));
    }
}
