package stipple.core.regex;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A test of one character: a literal, a bracket expression, or a syntax class or category. */
public final class CharMatcher {
    private static final byte NO = 0;
    private static final byte YES = 1;
    private static final byte ASK = 2;

    private final boolean negated;
    private final boolean folds;
    private final List<NamedClass> classes = new ArrayList<>();
    /** The answers for ASCII, where the context has no say. */
    private final byte[] ascii = new byte[0x80];

    private int[] ranges = new int[0];
    private int syntaxClass = -1;
    private int category = -1;

    public CharMatcher(boolean negated, boolean folds) {
        this.negated = negated;
        this.folds = folds;
    }

    static CharMatcher ofSyntax(int syntaxClass, boolean negated) {
        CharMatcher matcher = new CharMatcher(negated, false);
        matcher.syntaxClass = syntaxClass < 0 ? SyntaxClass.INHERIT : syntaxClass;
        return matcher.finish();
    }

    static CharMatcher ofCategory(int category, boolean negated) {
        CharMatcher matcher = new CharMatcher(negated, false);
        matcher.category = category;
        return matcher.finish();
    }

    public CharMatcher add(int first, int last) {
        ranges = Arrays.copyOf(ranges, ranges.length + 2);
        ranges[ranges.length - 2] = first;
        ranges[ranges.length - 1] = last;
        return this;
    }

    public void add(NamedClass named) {
        classes.add(named);
        if (folds && named == NamedClass.UPPER) classes.add(NamedClass.LOWER);
        if (folds && named == NamedClass.LOWER) classes.add(NamedClass.UPPER);
    }

    /** Ends the adding. */
    public CharMatcher finish() {
        for (int c = 0; c < ascii.length; c++) {
            boolean found = inRanges(c);
            boolean open = syntaxClass >= 0 || category >= 0;
            for (NamedClass named : classes) {
                if (named.needsSyntax(c)) open = true;
                else found |= named.contains(c, 0);
            }
            ascii[c] = open && !found ? ASK : found != negated ? YES : NO;
        }
        return this;
    }

    public boolean matches(int c, long index, RegexContext context) {
        if (c < 0x80 && ascii[c] != ASK) return ascii[c] == YES;
        return contains(c, index, context) != negated;
    }

    boolean mayMatchAscii(int c) {
        return ascii[c] != NO;
    }

    boolean mayMatchBeyondAscii() {
        for (int bound : ranges) if (bound >= 0x80) return true;
        return negated || syntaxClass >= 0 || category >= 0 || !classes.isEmpty();
    }

    private boolean contains(int c, long index, RegexContext context) {
        if (syntaxClass >= 0) return context.syntaxAt(index, c) == syntaxClass;
        if (category >= 0) return context.hasCategory(c, category);
        for (NamedClass named : classes)
            if (named.contains(c, named.needsSyntax(c) ? context.syntaxAt(index, c) : 0)) return true;
        return inRanges(c);
    }

    private boolean inRanges(int c) {
        return holds(c) || (folds && (holds(CaseFold.fold(c)) || holds(CaseFold.upper(c))));
    }

    boolean holds(int c) {
        for (int i = 0; i < ranges.length; i += 2) if (c >= ranges[i] && c <= ranges[i + 1]) return true;
        return false;
    }
}
