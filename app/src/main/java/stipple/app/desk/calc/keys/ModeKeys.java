package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.integer;
import static stipple.core.lisp.builtin.TypePredicates_Calls.equal;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stipple.app.desk.calc.session.ModeVariables;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.StackLayout;
import stipple.app.kit.settings.SavedSettings;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The keys that set modes and formats. */
final class ModeKeys {
    /** Keys, command, variable, the value to set or two values to change between, text. */
    private static final String CHOICES = """
            m d | degrees-mode | calc-angle-mode | deg | Angles in degrees
            m r | radians-mode | calc-angle-mode | rad | Angles in radians
            m h | hms-mode | calc-angle-mode | hms | Angles in degrees, minutes and seconds
            m f | frac-mode | calc-prefer-frac | t nil | Divide to fractions
            m s | symbolic-mode | calc-symbolic-mode | t nil | Leave irrational results symbolic
            m i | infinite-mode | calc-infinite-mode | t nil | Allow infinite results
            m p | polar-mode | calc-complex-mode | polar cplx | Polar complex results
            m a | algebraic-mode | calc-algebraic-mode | t nil | Digits begin a formula
            m C | auto-recompute | calc-auto-recompute | t nil | Keep => up to date
            m O | no-simplify-mode | calc-simplify-mode | none alg | Simplify nothing
            m N | num-simplify-mode | calc-simplify-mode | num alg | Simplify only numbers
            m I | basic-simplify-mode | calc-simplify-mode | nil alg | Simplify by the basic rules
            m B | bin-simplify-mode | calc-simplify-mode | binary alg | Clip results to words
            m A | alg-simplify-mode | calc-simplify-mode | alg nil | Simplify algebraically
            m E | ext-simplify-mode | calc-simplify-mode | ext alg | Simplify, ignoring special cases
            m U | units-simplify-mode | calc-simplify-mode | units alg | Simplify units
            m D | default-simplify-mode | calc-simplify-mode | alg | Simplify as usual
            d z | leading-zeros | calc-leading-zeros | t nil | Leading zeros
            d c | complex-notation | calc-complex-format | nil | Complex numbers as pairs
            d i | i-notation | calc-complex-format | i | Complex numbers with i
            d j | j-notation | calc-complex-format | j | Complex numbers with j
            d l | line-numbering | calc-line-numbering | t nil | Number the levels
            d b | line-breaking | calc-line-breaking | t nil | Break long lines
            d < | left-justify | calc-display-just | nil | Entries at the left
            d = | center-justify | calc-display-just | center | Entries in the middle
            d > | right-justify | calc-display-just | right | Entries at the right
            d " | display-strings | calc-display-strings | t nil | Vectors of codes as strings
            d w | auto-why | calc-auto-why | t nil | Explain symbolic results
            d @ | toggle-banner | calc-show-banner | t nil | Heading
            v . | full-vectors | calc-full-vectors | t nil | Show long vectors whole
            v / | break-vectors | calc-break-vectors | t nil | An element on each line
            v , | vector-commas | calc-vector-commas | "," nil | Commas in vectors
            v [ | vector-brackets | calc-vector-brackets | "[]" nil | Vectors in brackets
            v { | vector-braces | calc-vector-brackets | "{}" nil | Vectors in braces
            v ( | vector-parens | calc-vector-brackets | "()" nil | Vectors in parentheses
            """;

    private static final List<String> DATE_FORMATS = List.of(
            "nil",
            "((H \":\" mm C SS pp \" \") Www \" \" Mmm \" \" D \", \" YYYY)",
            "(D \" \" Mmm \" \" YYYY (\", \" h \":\" mm C SS))",
            "(Www \" \" Mmm \" \" BD (\" \" hh \":\" mm \":\" ss) \" \" YYYY)",
            "(M \"/\" D \"/\" Y (\" \" H \":\" mm C SS pp))",
            "(D \".\" M \".\" Y (\" \" h \":\" mm C SS))",
            "(M \"-\" D \"-\" Y (\" \" H \":\" mm C SS pp))",
            "(D \"-\" M \"-\" Y (\" \" h \":\" mm C SS))",
            "(YYYY \"-\" MM \"-\" DD (\" \" hh \":\" mm))");

    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final Questions questions;
    private final Lazy<SavedSettings> settings;
    private final Map<String, Object> saved = new HashMap<>();

    ModeKeys(Lisp lisp, KeyTable table, CalcSession session, Questions questions, Lazy<SavedSettings> settings) {
        this.settings = settings;
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.questions = questions;
    }

    void install() {
        table.add("p", "precision", "Set the precision", prefix -> {
            int digits = questions.number("Precision", prefix);
            session.setMode("calc-internal-prec", (long) digits);
            session.record("prec", integer(digits));
        });
        table.add(
                "b w",
                "word-size",
                "Set the word size",
                prefix -> session.setMode("calc-word-size", (long) questions.number("Binary word size", prefix)));
        installRadixes();
        installFormats();
        for (List<String> row : KeyTable.cells(CHOICES))
            table.add(
                    row.get(0),
                    row.get(1),
                    row.get(4),
                    prefix -> choose(row.get(2), toList(lisp.read("(" + row.get(3) + ")")), prefix, row.get(4)));
        table.add("m m", "save-modes", "Save the modes for later sessions", prefix -> save());
    }

    private void installRadixes() {
        table.add("d 0", "decimal-radix", "Decimal", prefix -> radix(10, false));
        table.add("d 2", "binary-radix", "Binary (C-u: two's complement)", prefix -> radix(2, prefix.isGiven()));
        table.add("d 8", "octal-radix", "Octal", prefix -> radix(8, prefix.isGiven()));
        table.add("d 6", "hex-radix", "Hexadecimal", prefix -> radix(16, prefix.isGiven()));
        table.add(
                "d r",
                "radix",
                "Another radix",
                prefix -> radix(questions.number("Display radix (2-36)", prefix), false));
    }

    private void installFormats() {
        table.add("d n", "normal-notation", "Normal notation", prefix -> floats("float", prefix.or(0)));
        table.add(
                "d f",
                "fix-notation",
                "Fixed point",
                prefix -> floats("fix", questions.number("Digits after decimal point", prefix)));
        table.add("d s", "sci-notation", "Scientific notation", prefix -> floats("sci", prefix.or(0)));
        table.add("d e", "eng-notation", "Engineering notation", prefix -> floats("eng", prefix.or(0)));
        table.add(
                "d g",
                "group-digits",
                "Group digits",
                prefix -> session.setMode(
                        "calc-group-digits",
                        prefix.isGiven() ? groups(prefix.or(0)) : bool(!lisp.isTrue("calc-group-digits"))));
        table.add(
                "d ,",
                "group-char",
                "Set the mark between groups",
                prefix -> character("calc-group-char", "Digit grouping character"));
        table.add(
                "d .",
                "point-char",
                "Set the decimal point",
                prefix -> character("calc-point-char", "Character to use as decimal point"));
        table.add(
                "d o",
                "over-notation",
                "Set the format of fractions",
                prefix -> fractions(questions.text("Fraction separator")));
        table.add(
                "d h",
                "hms-notation",
                "Set the format of times",
                prefix -> times(questions.text("Hours-minutes-seconds format (hms, @ ' \", etc.)")));
        table.add("d d", "date-notation", "Set the format of dates", this::dates);
    }

    private static Object groups(int size) {
        if (size == 0 || size == -1) return NIL;
        return size == 1 ? T : Long.valueOf(size);
    }

    private void choose(String variable, List<Object> values, Prefix prefix, String text) {
        boolean on = values.size() == 1
                || (prefix.isGiven() ? prefix.or(1) > 0 : !equal(lisp, lisp.value(variable), values.get(0)));
        session.setMode(variable, values.get(on ? 0 : 1));
        lisp.message(values.size() == 1 ? text : text + (on ? ": on" : ": off"));
    }

    private void radix(long radix, boolean twosComplement) {
        session.setMode("calc-number-radix", radix);
        session.setMode("calc-twos-complement-mode", bool(twosComplement));
    }

    private void floats(String style, long digits) {
        session.setMode("calc-float-format", list(lisp.intern(style), digits));
    }

    private void character(String variable, String prompt) {
        session.setMode(variable, LispString.ofChar(questions.key(prompt)));
    }

    private void fractions(String answer) {
        Matcher parts = Pattern.compile("([^\\d ]{1,2})(\\d{0,9})").matcher(answer);
        if (!parts.matches())
            throw LispError.userError("Give one or two separators, and perhaps a denominator, as in :/ or :8");
        session.setMode(
                "calc-frac-format",
                list(parts.group(1), parts.group(2).isEmpty() ? NIL : Long.valueOf(parts.group(2))));
    }

    private void times(String answer) {
        Matcher parts =
                Pattern.compile("([^,; ]+?[,; ]*)([^,; ][,; ]*)([^,; ])").matcher(answer);
        if (!parts.matches()) throw LispError.userError("Give a mark each for hours, minutes and seconds");
        session.setMode(
                "calc-hms-format",
                LispString.of("%s" + parts.group(1) + "%s" + parts.group(2) + "%s" + parts.group(3)));
    }

    private void dates(Prefix prefix) {
        String answer =
                prefix.isGiven() ? String.valueOf(prefix.or(0)) : questions.text("Date format (e.g., M/D/YY <h:mm>)");
        Object format = answer.matches("[0-8]?")
                ? lisp.read(DATE_FORMATS.get(answer.isEmpty() ? 1 : Integer.parseInt(answer)))
                : dateParts(answer);
        session.setMode("calc-date-format", format);
    }

    /** Codes become symbols, and what stands in angle brackets a list. */
    private Object dateParts(String pattern) {
        return listOf(Pattern.compile("<[^<>]*>|[A-Za-z]+|[^A-Za-z]")
                .matcher(pattern)
                .results()
                .map(MatchResult::group)
                .map(part -> part.length() > 1 && part.startsWith("<")
                        ? dateParts(part.substring(1, part.length() - 1))
                        : part.matches("[A-Za-z]+") ? lisp.intern(part) : LispString.of(part))
                .toList());
    }

    private static List<String> variables() {
        return Stream.of(ModeVariables.NAMES, StackLayout.NAMES, List.of(CalcSession.ALGEBRAIC))
                .flatMap(List::stream)
                .toList();
    }

    private Object standard(String variable) {
        return lisp.read(lisp.declarations().named(variable).stream()
                .filter(found -> found.kind().isVariable())
                .findFirst()
                .orElseThrow()
                .detail(0));
    }

    /** Notes the modes that the init file has left, the first time that Calc is used. */
    void noteSaved() {
        if (saved.isEmpty()) for (String variable : variables()) saved.put(variable, lisp.value(variable));
    }

    private void save() {
        for (String variable : variables()) {
            Object value = lisp.value(variable);
            if (!equal(lisp, value, standard(variable)) || !equal(lisp, value, saved.get(variable)))
                settings.get().save(lisp.intern(variable), value);
            saved.put(variable, value);
        }
    }

    void reset(boolean toStandard) {
        for (String variable : variables())
            session.setMode(
                    variable, toStandard ? standard(variable) : saved.getOrDefault(variable, standard(variable)));
    }
}
