package stipple.core.regex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.text.CharSource;

/** A compiled regexp in Emacs's syntax. It never changes, and {@link RegexMatcher} runs it. */
public final class Regex {
    final RegexStep first;
    final RegexStep[] steps;
    final int groupRegisters;
    final int registers;
    final boolean folds;
    final boolean hasBackReferences;
    final StartScanner scanner;
    final @Nullable Landmark landmark;
    /** Finds newlines, if every match starts a line and that narrows the search more than its first characters do. */
    final @Nullable StartScanner newlines;

    private Regex(RegexTerm term, int lastGroup, boolean hasBackReferences, boolean folds) {
        this.folds = folds;
        this.hasBackReferences = hasBackReferences;
        groupRegisters = 2 * (lastGroup + 1);
        RegexCompiler compiler = new RegexCompiler(groupRegisters, folds);
        first = compiler.compile(term);
        steps = compiler.steps();
        registers = compiler.registers();
        scanner = new StartScanner(first, steps.length, folds);
        landmark = Landmark.of(first, scanner.prefixLength(), steps.length, folds);
        boolean startsLine = first.kind == RegexStep.ANCHOR && first.place == RegexTerm.Place.LINE_START;
        newlines = startsLine && scanner.prefixLength() == 0
                ? new Regex(new RegexTerm.Literal('\n'), 0, false, false).scanner
                : null;
    }

    /** Throws {@link RegexException} if the pattern is malformed. */
    public static Regex compile(CharSource pattern, boolean ignoreCase) {
        RegexParser parser = new RegexParser(pattern, ignoreCase);
        RegexTerm term = parser.parse();
        return new Regex(term, parser.lastGroup(), parser.hasBackReferences(), ignoreCase);
    }

    /** The regexp that matches just this text. */
    public static Regex literal(CharSource text, boolean ignoreCase) {
        List<RegexTerm> terms = new ArrayList<>();
        for (long i = 0; i < text.size(); i++)
            terms.add(new RegexTerm.Literal(ignoreCase ? CaseFold.fold(text.charAt(i)) : text.charAt(i)));
        return new Regex(new RegexTerm.Sequence(terms), 0, false, ignoreCase);
    }

    /** The text, with a backslash before each character that is special in a regexp. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            if ("[*.\\?+^$".indexOf(text.charAt(i)) >= 0) quoted.append('\\');
            quoted.append(text.charAt(i));
        }
        return quoted.toString();
    }
}
