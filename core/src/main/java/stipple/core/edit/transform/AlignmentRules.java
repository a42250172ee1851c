package stipple.core.edit.transform;

import static stipple.core.buffer.MajorModes_Calls.derivedModeP;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchBackward;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Lining text up by the rules of its mode, a section at a time. */
@Feature("align")
final class AlignmentRules {
    /**
     * The rules of `align', in order, as (NAME . ATTRIBUTES). `regexp' finds the text, or is a function that searches up to its
     * first argument. `group' is the white space to change, by default 1, or a list of such. `modes' and `run-if' say whether
     * the rule holds here, and `valid' whether a match counts. Also `repeat', `justify', `spacing', `column', `tab-stop',
     * `case-fold' and `separate'.
     */
    @Defvar("((text-column (regexp . \"\\\\S-\\\\([ \\t]+\\\\)\") (repeat . t) (run-if . align--text-p))"
            + " (assignment (regexp . \"[^-=!<>:+*/%&|^ \\t]\\\\([ \\t]*\\\\)[-+*/%&|^:]?=[^=]\") (modes . '(prog-mode)))"
            + " (comment (regexp . align--find-comment) (modes . '(prog-mode))))")
    static final String RULES = "align-rules-list";

    /** Rules like those of `align-rules-list' whose groups are text that `align' must leave alone. */
    @Defvar("((dq-string (regexp . \"\\\"\\\\([^\\\"\\n]+\\\\)\\\"\") (repeat . t) (modes . align-dq-string-modes))"
            + " (sq-string (regexp . \"'\\\\([^'\\n]+\\\\)'\") (repeat . t) (modes . align-sq-string-modes))"
            + " (open-comment (regexp . align--find-comment) (group . 2) (modes . align-open-comment-modes)))")
    static final String EXCLUSIONS = "align-exclude-rules-list";

    /** This buffer's own rules, in place of `align-rules-list'; or nil. */
    @Defvar(local = true)
    static final String MODE_RULES = "align-mode-rules-list";

    /** This buffer's own rules, in place of `align-exclude-rules-list'; or nil. */
    @Defvar(local = true)
    static final String MODE_EXCLUSIONS = "align-mode-exclude-rules-list";

    /** The modes in which `align' leaves text between double quotes alone. */
    @Defvar("(prog-mode)")
    static final String DOUBLE_QUOTED = "align-dq-string-modes";

    /** The modes in which `align' leaves text between single quotes alone. */
    @Defvar("(perl-mode python-mode)")
    static final String SINGLE_QUOTED = "align-sq-string-modes";

    /** The modes in which `align' leaves the rest of a line alone after `comment-start'. */
    @Defvar("(prog-mode)")
    static final String COMMENTED = "align-open-comment-modes";

    /** What parts the sections that `align' treats one by one: a regexp for a line, `group' for any line without a match, or `entire' for nothing. */
    @Defvar("\"^\\\\s-*[{}]?\\\\s-*$\"")
    static final String SEPARATE = "align-region-separate";

    private final Lisp lisp;
    private final Alignment alignment;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;

    private record Span(long start, long end) {}

    AlignmentRules(Lisp lisp, Alignment alignment, Caret caret, Excursions excursions, Matching matching) {
        this.lisp = lisp;
        this.alignment = alignment;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
    }

    /** Line up the text from START to END by `align-rules-list'. SEPARATE, RULES and EXCLUSIONS stand in for the options. */
    @Command("r")
    void align(long start, long end, @Opt Object separate, Object rules, Object exclusions) {
        long from = caret.buffer().lineStart(Math.min(start, end));
        Marker limit = excursions.limitAt(Math.max(start, end), true);
        List<Object> spared = holding(exclusions, MODE_EXCLUSIONS, EXCLUSIONS);
        for (Object rule : holding(rules, MODE_RULES, RULES)) {
            Object separator = attribute(rule, "separate", separate != NIL ? separate : lisp.value(SEPARATE));
            apply(rule, spared, separator, from, limit.position());
        }
    }

    /** As `align' from START to END with RULES and EXCLUSIONS, but as one section. */
    @Command("r")
    void alignEntire(long start, long end, @Opt Object rules, Object exclusions) {
        AlignmentRules_Calls.align(lisp, start, end, lisp.intern("entire"), rules, exclusions);
    }

    /** Return t unless the mode is one for programs. */
    @Defun("align--text-p")
    boolean isText() {
        return derivedModeP(lisp, lisp.intern("prog-mode")) == NIL;
    }

    /** Search up to LIMIT, or BACKWARD to it, for a comment after code. Group 1 is the gap before it, and group 2 its text. */
    @Defun("align--find-comment")
    boolean findComment(long limit, boolean backward) {
        if (!lisp.isTrue("comment-start")) return false;
        String regexp = "[^ \t]\\([ \t]+\\)"
                + matching.regexpQuote(lisp.textValue("comment-start").strip()) + "\\(.*\\)";
        return backward ? reSearchBackward(lisp, regexp, limit, T) != null : matching.searchForward(regexp, limit);
    }

    private List<Object> holding(Object given, String local, String global) {
        List<Object> rules = toList(given != NIL ? given : lisp.value(lisp.isTrue(local) ? local : global));
        rules.removeIf(rule -> !passes(rule, "run-if")
                || (attribute(rule, "modes", NIL) != NIL
                        && derivedModeP(lisp, toArray(lisp.eval(attribute(rule, "modes", NIL)))) == NIL));
        return rules;
    }

    private Object attribute(Object rule, String name, Object fallback) {
        return assq(lisp.intern(name), cdr(rule)) instanceof Cons entry ? entry.cdr : fallback;
    }

    private boolean passes(Object rule, String test) {
        return attribute(rule, test, NIL) == NIL || lisp.funcall(attribute(rule, test, NIL)) != NIL;
    }

    private void apply(Object rule, List<Object> exclusions, Object separator, long start, long end) {
        List<List<Alignment.Gap>> columns = new ArrayList<>();
        List<List<Alignment.Gap>> section = new ArrayList<>();
        excursions.forEachLine(start, end, () -> {
            List<Span> found = spans(rule);
            for (Object exclusion : exclusions)
                for (Span spared : spans(exclusion))
                    found.removeIf(span -> span.end() > spared.start() && span.start() < spared.end());
            if (separator instanceof LispString
                    ? matching.lookingAt(separator)
                    : isSymbol(separator, "group") && found.isEmpty()) section.clear();
            if (attribute(rule, "repeat", NIL) == NIL)
                found.subList(Math.min(found.size(), groups(rule).size()), found.size())
                        .clear();
            for (int i = 0; i < found.size(); i++) {
                if (i == section.size()) {
                    section.add(new ArrayList<>());
                    columns.add(section.get(i));
                }
                section.get(i)
                        .add(alignment.gap(
                                found.get(i).start(), found.get(i).end(), attribute(rule, "justify", NIL) != NIL));
            }
        });
        Object column = lisp.eval(attribute(rule, "column", NIL));
        long spacing = column != NIL
                ? -toLong(column)
                : toLong(attribute(rule, "spacing", lisp.value(Alignment.DEFAULT_SPACING)));
        try (Restore stops =
                lisp.bind(Alignment.TO_TAB_STOP, attribute(rule, "tab-stop", lisp.value(Alignment.TO_TAB_STOP)))) {
            for (List<Alignment.Gap> gaps : columns) excursions.keepingPoint(() -> alignment.align(gaps, spacing));
        }
    }

    private List<Object> groups(Object rule) {
        Object groups = attribute(rule, "group", 1L);
        return groups instanceof Cons ? toList(groups) : List.of(groups);
    }

    /** The groups of all the rule's matches on point's line. Point is at its start, and stays there. */
    private List<Span> spans(Object rule) {
        List<Span> spans = new ArrayList<>();
        long lineStart = caret.point();
        long lineEnd = caret.lineEnd();
        Object regexp = attribute(rule, "regexp", NIL);
        try (Restore folding =
                lisp.bind("case-fold-search", attribute(rule, "case-fold", lisp.value("case-fold-search")))) {
            for (long from = lineStart; from < lineEnd; from = Math.max(from + 1, caret.point())) {
                lisp.pollQuit();
                caret.goTo(from);
                if (regexp instanceof LispString
                        ? !matching.searchForward(regexp, lineEnd)
                        : lisp.funcall(regexp, lineEnd, NIL) == NIL) break;
                List<Span> match = new ArrayList<>();
                for (Object group : groups(rule))
                    if (matching.matched(toInt(group)))
                        match.add(new Span(matching.matchStart(toInt(group)), matching.matchEnd(toInt(group))));
                if (passes(rule, "valid")) spans.addAll(match);
            }
        }
        caret.goTo(lineStart);
        return spans;
    }
}
