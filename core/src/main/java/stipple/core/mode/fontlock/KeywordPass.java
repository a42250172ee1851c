package stipple.core.mode.fontlock;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.search.BufferSearches_Calls.reSearchForward;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** Highlights the matches of font-lock-keywords. */
@Feature("font-lock")
final class KeywordPass {
    private final Lisp lisp;
    private final Buffers buffers;
    private final MatchData matchData;
    private final FacePainter painter;

    /** A buffer's keywords, each as (MATCHER HIGHLIGHT...). Kept so that an eval form runs only once. */
    private static final class Normalized {
        Object source = NIL;
        List<Object> rules = List.of();
    }

    KeywordPass(Lisp lisp, Buffers buffers, MatchData matchData, FacePainter painter) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.matchData = matchData;
        this.painter = painter;
    }

    /** Highlight the matches of `font-lock-keywords' from START to END. */
    @Defun
    void fontLockFontifyKeywordsRegion(long start, long end, @Opt Object unusedLoudly) {
        buffers.current().checkRange(start, end);
        boolean hasBareText = painter.hasBareText(start, end);
        try (Restore folding = lisp.bind(Search.CASE_FOLD, lisp.value(FontLockOptions.CASE_FOLD))) {
            for (Object rule : rules()) if (hasBareText || !needsBareWords(rule)) run(rule, start, end);
        }
    }

    /** Such a rule can do nothing amid comments, so showing *scratch* need not load the regexp engine. */
    private static boolean needsBareWords(Object rule) {
        if (!(car(rule) instanceof LispString pattern) || !pattern.toString().contains("\\_>")) return false;
        for (Object highlight : toArray(cdr(rule)))
            if (!(car(highlight) instanceof Long) || nth(2, highlight) != NIL) return false;
        return true;
    }

    private List<Object> rules() {
        Normalized known = buffers.current().attachment(Normalized.class, unused -> new Normalized());
        Object keywords = lisp.value(FontLockOptions.KEYWORDS);
        if (known.source != keywords) {
            List<Object> rules = new ArrayList<>();
            for (Object keyword : toArray(keywords)) rules.add(normalize(keyword));
            known.rules = rules;
            known.source = keywords;
        }
        return known.rules;
    }

    private Object normalize(Object keyword) {
        Object usual = lisp.intern(FontLockOptions.KEYWORD);
        if (!(keyword instanceof Cons cell) || lisp.isFunction(keyword)) return list(keyword, list(0L, usual));
        if (isSymbol(cell.car, "eval")) return normalize(evaluate(cell.cdr));
        if (cell.cdr instanceof Long) return list(cell.car, list(cell.cdr, usual));
        if (cell.cdr == NIL) return keyword;
        if (cell.cdr instanceof Symbol || isForm(cell.cdr, "quote")) return list(cell.car, list(0L, cell.cdr));
        return cadr(cell) instanceof Cons ? keyword : list(cell.car, cell.cdr);
    }

    private void run(Object rule, long start, long end) {
        Buffer buffer = buffers.current();
        buffer.setPoint(start);
        for (long from = start; from < end && find(car(rule), end); from = buffer.point()) {
            Match match = matchData.last();
            if (match.has(0)) markIfMultiline(match.start(), buffer.point());
            for (Cons cell : cells(cdr(rule))) {
                if (car(cell.car) instanceof Long) KeywordPass_Calls.fontLockApplyHighlight(lisp, cell.car);
                else runAnchored(cell.car, end);
            }
            if (buffer.point() <= from) buffer.setPoint(from + 1);
        }
    }

    private void runAnchored(Object anchored, long end) {
        Buffer buffer = buffers.current();
        long anchorStart = matchData.last().start();
        long anchorEnd = buffer.point();
        long limit = evaluate(nth(1, anchored)) instanceof Long given && given > buffer.point()
                ? buffer.clamp(given)
                : Math.min(end, buffer.lineEnd(buffer.point()));
        markIfMultiline(anchorStart, limit);
        try (Restore kept = matchData.preserve()) {
            for (long from = buffer.point(); from < limit && find(car(anchored), limit); from = buffer.point()) {
                for (Object highlight : toArray(cdr(cddr(anchored))))
                    KeywordPass_Calls.fontLockApplyHighlight(lisp, highlight);
                if (buffer.point() <= from) buffer.setPoint(from + 1);
            }
        }
        evaluate(nth(2, anchored));
        if (buffer.point() < anchorEnd) buffer.setPoint(anchorEnd);
    }

    private boolean find(Object matcher, long limit) {
        lisp.pollQuit();
        if (!(matcher instanceof LispString)) return lisp.funcall(matcher, limit) != NIL;
        return reSearchForward(lisp, toText(matcher), limit, T) != null;
    }

    private void markIfMultiline(long start, long end) {
        Buffer buffer = buffers.current();
        if (lisp.isTrue(FontLockOptions.MULTILINE)
                && start >= buffer.begin()
                && start < end
                && buffer.lineEnd(start) + 1 < end) painter.put(start, end, lisp.intern(FontLockOptions.MULTILINE), T);
    }

    /** Carry out HIGHLIGHT, a list (GROUP FACE OVERRIDE LAXMATCH), on the last match. */
    @Defun
    void fontLockApplyHighlight(Object highlight) {
        int group = toInt(car(highlight));
        Match match = matchData.last();
        if (!match.has(group)) {
            if (nth(3, highlight) != NIL) return;
            throw LispError.error("No match " + group + " in highlight " + prin1ToString(lisp, highlight));
        }
        Object face = evaluate(cadr(highlight));
        if (isForm(face, "face")) {
            addTextProperties(lisp, match.start(group), match.end(group), cddr(face));
            face = cadr(face);
        }
        painter.paint(match.start(group), match.end(group), face, nth(2, highlight));
    }

    private Object evaluate(Object form) {
        if (form instanceof Symbol variable) return lisp.variables().get(variable);
        return isForm(form, "quote") ? cadr(form) : lisp.eval(form);
    }
}
