package stipple.core.regex;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.regex.RegexTerm.Place;
import stipple.core.text.CharSource;
import stipple.core.text.Chars;

/** Reads Emacs's regexp syntax. */
final class RegexParser {
    private static final int MAX_DEPTH = 500;
    private static final int MAX_COUNT = 0xFFFF;
    private static final String PREMATURE_END = "Premature end of regular expression";
    private static final String INVALID = "Invalid regular expression";
    private static final String BAD_INTERVAL = "Invalid content of \\{\\}";

    private final CharSource pattern;
    private final boolean folds;
    private final List<Integer> openGroups = new ArrayList<>();
    private long at;
    private int lastGroup;
    private boolean hasBackReferences;

    RegexParser(CharSource pattern, boolean folds) {
        this.pattern = pattern;
        this.folds = folds;
    }

    RegexTerm parse() {
        RegexTerm term = choice();
        if (at < pattern.size()) throw new RegexException("Unmatched ) or \\)");
        return term;
    }

    int lastGroup() {
        return lastGroup;
    }

    boolean hasBackReferences() {
        return hasBackReferences;
    }

    private RegexTerm choice() {
        List<RegexTerm> branches = new ArrayList<>();
        do {
            branches.add(sequence());
        } while (skip("\\|"));
        return branches.size() == 1 ? branches.get(0) : new RegexTerm.Choice(branches);
    }

    private RegexTerm sequence() {
        List<RegexTerm> terms = new ArrayList<>();
        if (skip("^")) terms.add(new RegexTerm.Anchor(Place.LINE_START));
        // Where the terms start that a postfix operator would repeat. With none, the operator is a literal.
        int operand = -1;
        int repeats = 0;
        while (!atBranchEnd()) {
            if (operand >= 0 && (isRepeatSign(peek()) || sees("\\{"))) {
                if (++repeats > MAX_DEPTH) throw RegexException.tooBig();
                List<RegexTerm> repeated = terms.subList(operand, terms.size());
                RegexTerm body = join(new ArrayList<>(repeated));
                repeated.clear();
                terms.add(skip("\\{") ? interval(body) : repetition(body));
            } else {
                RegexTerm term = atom();
                if (isOperand(term)) {
                    operand = terms.size();
                    repeats = 0;
                }
                terms.add(term);
            }
        }
        return join(terms);
    }

    private static RegexTerm join(List<RegexTerm> terms) {
        return terms.size() == 1 && isOperand(terms.get(0)) ? terms.get(0) : new RegexTerm.Sequence(terms);
    }

    private static boolean isOperand(RegexTerm term) {
        if (!(term instanceof RegexTerm.Anchor anchor)) return true;
        return switch (anchor.place()) {
            case TEXT_START, TEXT_END, WORD_EDGE, NOT_WORD_EDGE -> false;
            default -> true;
        };
    }

    private boolean atBranchEnd() {
        return peek() < 0 || sees("\\|") || sees("\\)");
    }

    private static boolean isRepeatSign(int c) {
        return c == '*' || c == '+' || c == '?';
    }

    private RegexTerm repetition(RegexTerm body) {
        boolean none = false;
        boolean many = false;
        boolean greedy = true;
        while (isRepeatSign(peek())) {
            int sign = next(PREMATURE_END);
            if (sign == '?' && (none || many)) {
                greedy = false;
            } else {
                none |= sign != '+';
                many |= sign != '?';
            }
        }
        return new RegexTerm.Repeat(body, none ? 0 : 1, many ? RegexTerm.Repeat.UNBOUNDED : 1, greedy);
    }

    private RegexTerm interval(RegexTerm body) {
        int least = Math.max(0, number(BAD_INTERVAL));
        int most = skip(",") ? number(BAD_INTERVAL) : least;
        if (peek() < 0) throw new RegexException("Unmatched \\{");
        if ((most >= 0 && most < least) || !skip("\\") || next("Trailing backslash") != '}')
            throw new RegexException(BAD_INTERVAL);
        return new RegexTerm.Repeat(body, least, most, true);
    }

    /** -1 if there are no digits. */
    private int number(String ifTooBig) {
        int value = -1;
        while (peek() >= '0' && peek() <= '9') {
            value = Math.max(value, 0) * 10 + next(PREMATURE_END) - '0';
            if (value > MAX_COUNT) throw new RegexException(ifTooBig);
        }
        return value;
    }

    private RegexTerm atom() {
        int c = next(PREMATURE_END);
        if (c == '$' && atBranchEnd()) return new RegexTerm.Anchor(Place.LINE_END);
        return switch (c) {
            case '.' ->
                new RegexTerm.OneOf(new CharMatcher(true, false).add('\n', '\n').finish());
            case '[' -> bracket();
            case '\\' -> escape(next("Trailing backslash"));
            default -> literal(c);
        };
    }

    private RegexTerm literal(int c) {
        return new RegexTerm.Literal(folds ? CaseFold.fold(c) : c);
    }

    private RegexTerm escape(int c) {
        if (c >= '1' && c <= '9') return backReference(c - '0');
        return switch (c) {
            case '(' -> group();
            case '{' -> strayBrace();
            case 'w', 'W' -> new RegexTerm.OneOf(CharMatcher.ofSyntax(SyntaxClass.WORD, c == 'W'));
            case 's', 'S' ->
                new RegexTerm.OneOf(CharMatcher.ofSyntax(SyntaxClass.ofLetter(next(PREMATURE_END)), c == 'S'));
            case 'c', 'C' -> new RegexTerm.OneOf(CharMatcher.ofCategory(next(PREMATURE_END), c == 'C'));
            case '`' -> new RegexTerm.Anchor(Place.TEXT_START);
            case '\'' -> new RegexTerm.Anchor(Place.TEXT_END);
            case '=' -> new RegexTerm.Anchor(Place.POINT);
            case 'b' -> new RegexTerm.Anchor(Place.WORD_EDGE);
            case 'B' -> new RegexTerm.Anchor(Place.NOT_WORD_EDGE);
            case '<' -> new RegexTerm.Anchor(Place.WORD_START);
            case '>' -> new RegexTerm.Anchor(Place.WORD_END);
            case '_' -> symbolEdge(next(PREMATURE_END));
            default -> literal(c);
        };
    }

    /** An interval with nothing to repeat is literal text, but must still be well formed. */
    private RegexTerm strayBrace() {
        long start = at;
        interval(literal('{'));
        at = start;
        return literal('{');
    }

    private static RegexTerm symbolEdge(int c) {
        if (c != '<' && c != '>') throw new RegexException(INVALID);
        return new RegexTerm.Anchor(c == '<' ? Place.SYMBOL_START : Place.SYMBOL_END);
    }

    private RegexTerm backReference(int group) {
        if (group > lastGroup || openGroups.contains(group)) throw new RegexException("Invalid back reference");
        hasBackReferences = true;
        return new RegexTerm.BackReference(group);
    }

    private RegexTerm group() {
        int number = lastGroup + 1;
        if (at + 1 < pattern.size() && skip("?")) {
            if (peek() == '0') throw new RegexException(INVALID);
            number = number(INVALID);
            if (next(PREMATURE_END) != ':' || (number > 0 && openGroups.contains(number)))
                throw new RegexException(INVALID);
        }
        if (openGroups.size() >= MAX_DEPTH) throw RegexException.tooBig();
        lastGroup = Math.max(lastGroup, number);
        openGroups.add(number);
        RegexTerm body = choice();
        if (!skip("\\)")) throw new RegexException("Unmatched ( or \\(");
        openGroups.remove(openGroups.size() - 1);
        return number < 0 ? body : new RegexTerm.Group(number, body);
    }

    private RegexTerm bracket() {
        String unmatched = "Unmatched [ or [^";
        CharMatcher matcher = new CharMatcher(skip("^"), folds);
        do {
            NamedClass named = namedClass();
            if (named != null) {
                matcher.add(named);
            } else {
                int first = next(unmatched);
                matcher.add(first, !sees("-]") && skip("-") ? next(unmatched) : first);
            }
        } while (!skip("]"));
        return new RegexTerm.OneOf(matcher.finish());
    }

    private @Nullable NamedClass namedClass() {
        long start = at;
        if (!skip("[:")) return null;
        StringBuilder name = new StringBuilder();
        while (peek() >= 0) {
            if (skip(":]")) {
                NamedClass named = NamedClass.named(name.toString());
                if (named == null) throw new RegexException("Invalid character class name");
                return named;
            }
            name.appendCodePoint(Chars.toJava(next(PREMATURE_END)));
        }
        at = start;
        return null;
    }

    private int peek() {
        return at < pattern.size() ? pattern.charAt(at) : -1;
    }

    private int next(String ifMissing) {
        if (at >= pattern.size()) throw new RegexException(ifMissing);
        return pattern.charAt(at++);
    }

    private boolean sees(String text) {
        if (at + text.length() > pattern.size()) return false;
        for (int i = 0; i < text.length(); i++) if (pattern.charAt(at + i) != text.charAt(i)) return false;
        return true;
    }

    private boolean skip(String text) {
        boolean seen = sees(text);
        if (seen) at += text.length();
        return seen;
    }
}
