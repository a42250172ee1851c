package stipple.core.edit.search;

import static stipple.core.edit.comment.CommentingOut_Calls.commentRegion;
import static stipple.core.edit.search.NearbySymbol_Calls.findTagDefaultAsSymbolRegexp;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;
import stipple.core.regex.Regex;

/** Keeps the matches for some regexps highlighted while the text is edited. */
@Feature("hi-lock")
@Provides
final class HiLock {
    /** A yellow highlight. */
    @Defface("((t :background \"yellow\" :foreground \"black\"))")
    static final String YELLOW = "hi-yellow";
    /** A pink highlight. */
    @Defface("((t :background \"pink\" :foreground \"black\"))")
    static final String PINK = "hi-pink";
    /** A green highlight. */
    @Defface("((t :background \"light green\" :foreground \"black\"))")
    static final String GREEN = "hi-green";
    /** A blue highlight. */
    @Defface("((t :background \"light blue\" :foreground \"black\"))")
    static final String BLUE = "hi-blue";
    /** A salmon highlight. */
    @Defface("((t :background \"light salmon\" :foreground \"black\"))")
    static final String SALMON = "hi-salmon";
    /** An aquamarine highlight. */
    @Defface("((t :background \"aquamarine\" :foreground \"black\"))")
    static final String AQUAMARINE = "hi-aquamarine";
    /** How many characters around point are highlighted at a time. In a longer buffer, highlighting follows point. */
    @Defvar("200000")
    static final String RANGE = "hi-lock-highlight-range";

    private static final List<String> FACES = List.of(YELLOW, PINK, GREEN, BLUE, SALMON, AQUAMARINE);

    private static final String LABEL = "Hi-lock:";
    private static final int PATTERNS_RANGE = 10_000;

    private final SearchPatterns patterns;
    private final Symbol tag;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;
    private final ThisCommand thisCommand;
    private final Search search;

    private record Rule(String regexp, Regex regex, Object face, int group) {}

    /** A buffer's rules, and the stretch of it that they have been applied to. */
    private static final class Rules {
        final List<Rule> all = new ArrayList<>();
        final Marker start = new Marker();
        final Marker end = new Marker();
    }

    HiLock(
            Lisp lisp,
            SearchPatterns patterns,
            Caret caret,
            Excursions excursions,
            Matching matching,
            ThisCommand thisCommand,
            Search search) {

        this.patterns = patterns;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
        this.thisCommand = thisCommand;
        this.search = search;
        tag = lisp.intern("hi-lock-overlay");
    }

    /** Keep the regexps of `highlight-regexp' highlighted. Turning it off forgets them. */
    @MinorMode(
            lighter = " Hi",
            map = {
                "C-x w h = highlight-regexp",
                "C-x w r = unhighlight-regexp",
                "C-x w l = highlight-lines-matching-regexp",
                "C-x w p = highlight-phrase",
                "C-x w . = highlight-symbol-at-point",
                "C-x w b = hi-lock-write-interactive-patterns",
                "C-x w i = hi-lock-find-patterns"
            })
    void hiLockMode(boolean on) {
        for (List<String> pair : List.of(
                List.of("after-change-functions", "hi-lock--after-change"),
                List.of("post-command-hook", "hi-lock--follow-point"))) {
            if (on) addHook(lisp, lisp.intern(pair.get(0)), lisp.intern(pair.get(1)), NIL, true);
            else removeHook(lisp, lisp.intern(pair.get(0)), lisp.intern(pair.get(1)), true);
        }
        if (!on) HiLock_Calls.unhighlightRegexp(lisp, T);
    }

    /** Highlight each match for REGEXP, or just its GROUP, with FACE. */
    @Command(
            name = {"highlight-regexp", "hi-lock-face-buffer"},
            reader = "readRegexp",
            keys = "M-s h r")
    void highlightRegexp(String regexp, @Opt Object face, int group) {
        add(regexp, folds(regexp), face, group);
    }

    /** Highlight each match for the regexp PHRASE with FACE, letting a space in it match any run of blanks. */
    @Command(
            name = {"highlight-phrase", "hi-lock-face-phrase-buffer"},
            reader = "readPhrase",
            keys = "M-s h p")
    void highlightPhrase(String phrase, @Opt Object face) {
        add(patterns.regexp(phrase, true, NIL, true, false), folds(phrase), face, 0);
    }

    /** Highlight each line that holds a match for REGEXP with FACE. */
    @Command(
            name = {"highlight-lines-matching-regexp", "hi-lock-line-face-buffer"},
            reader = "readRegexp",
            keys = "M-s h l")
    void highlightLinesMatchingRegexp(String regexp, @Opt Object face) {
        add(wholeLines(regexp), folds(regexp), face, 0);
    }

    /** Highlight the symbol at point wherever it occurs, with the next unused face. */
    @Command(
            name = {"highlight-symbol-at-point", "hi-lock-face-symbol-at-point"},
            keys = "M-s h .")
    void highlightSymbolAtPoint() {
        String regexp = findTagDefaultAsSymbolRegexp(lisp);
        if (regexp == null) throw LispError.userError("No symbol at point");
        add(regexp, folds(regexp), NIL, 0);
    }

    /** Stop highlighting REGEXP; if that is t, or with a prefix argument, all regexps. */
    @Command(
            name = {"unhighlight-regexp", "hi-lock-unface-buffer"},
            reader = "readHighlighted",
            keys = "M-s h u")
    void unhighlightRegexp(Object regexp) {
        rules().all.removeIf(rule -> regexp == T || rule.regexp().equals(toText(regexp)));
        refresh();
    }

    /** Insert a comment for each highlighted regexp, which `hi-lock-find-patterns' reads back. */
    @Command(value = "*", keys = "M-s h w")
    void hiLockWriteInteractivePatterns() {
        if (rules().all.isEmpty()) throw LispError.userError("There are no interactive patterns");
        long start = caret.point();
        try (Restore oneLine = lisp.bind("print-escape-newlines", T)) {
            for (Rule rule : List.copyOf(rules().all)) {
                Object keyword = list(
                        rule.regexp(),
                        list(rule.group(), list(lisp.intern("quote"), rule.face()), lisp.intern("prepend")));
                caret.insert(LABEL + " " + prin1ToString(lisp, list(keyword)) + "\n");
            }
        }
        if (lisp.isTrue("comment-start")) commentRegion(lisp, start, caret.point());
    }

    /** Highlight the regexps in the Hi-lock comments near the start of the buffer. Nothing in them is evaluated. */
    @Command(keys = "M-s h f")
    void hiLockFindPatterns() {
        excursions.keepingPoint(() -> {
            caret.goTo(caret.pointMin());
            while (matching.searchForward(LABEL, caret.buffer().clamp(caret.pointMin() + PATTERNS_RANGE))) {
                for (Object keyword : toArray(lisp.read(caret.buffer().text(caret.point(), caret.lineEnd())))) {
                    Object face = cadr(cadr(keyword));
                    if (car(keyword) instanceof LispString regexp && isForm(face, "quote"))
                        HiLock_Calls.highlightRegexp(
                                lisp, regexp.toString(), toSymbol(cadr(face)), toInt(car(cadr(keyword))));
                }
            }
        });
    }

    /** Highlight again the lines from START to END, which have changed. */
    @Defun("hi-lock--after-change")
    void afterChange(long start, long end, Object unusedOldLength) {
        long reach = lisp.longValue(RANGE) / 100;
        if (end - start > lisp.longValue(RANGE)) refresh();
        else
            apply(
                    Math.max(caret.buffer().lineStart(start), start - reach),
                    Math.min(caret.buffer().lineStart(end, 1), end + reach));
    }

    /** Move the highlighted stretch of a long buffer if point has come near its edge. */
    @Defun("hi-lock--follow-point")
    void followPoint() {
        long margin = lisp.longValue(RANGE) / 8;
        Rules rules = rules();
        if (!rules.start.isSet()
                || rules.start.position() > caret.buffer().clamp(caret.point() - margin)
                || rules.end.position() < caret.buffer().clamp(caret.point() + margin)) refresh();
    }

    List<Object> readRegexp() {
        return List.of(LispString.of(patterns.ask("Regexp to highlight")), askForFace());
    }

    List<Object> readPhrase() {
        return List.of(LispString.of(patterns.ask("Phrase to highlight")), askForFace());
    }

    List<Object> readHighlighted() {
        if (thisCommand.prefix() != NIL) return List.of(T);
        List<String> regexps = rules().all.stream().map(Rule::regexp).toList();
        if (regexps.isEmpty()) throw LispError.userError("No highlighting to remove");
        String last = regexps.get(regexps.size() - 1);
        return List.of(completingRead(
                lisp, "Regexp to unhighlight (default " + last + "): ", regexps, NIL, T, NIL, NIL, last));
    }

    Object askForFace() {
        String unused = unusedFace();
        return lisp.intern(toText(completingRead(
                lisp, "Highlight using face (default " + unused + "): ", FACES, NIL, NIL, NIL, NIL, unused)));
    }

    static String wholeLines(String regexp) {
        return "^.*\\(?:" + regexp + "\\).*\n?";
    }

    void add(String regexp, boolean folds, Object face, int group) {
        Regex regex = search.regexp(regexp, folds);
        if (regexp.isEmpty()) throw LispError.userError("Regexp cannot match an empty string");
        if (!lisp.isTrue("hi-lock-mode")) {
            rules().all.clear();
            HiLock_Calls.hiLockMode(lisp, 1);
        }
        rules().all.removeIf(rule -> rule.regexp().equals(regexp));
        rules().all.add(new Rule(regexp, regex, face == NIL ? lisp.intern(unusedFace()) : face, group));
        refresh();
    }

    private boolean folds(String regexp) {
        return lisp.isTrue(Search.CASE_FOLD) && patterns.mayFold(regexp, true);
    }

    private String unusedFace() {
        for (String face : FACES) if (rules().all.stream().noneMatch(rule -> isSymbol(rule.face(), face))) return face;
        return FACES.get(rules().all.size() % FACES.size());
    }

    private Rules rules() {
        return caret.buffer().attachment(Rules.class, unused -> new Rules());
    }

    private void refresh() {
        long half = lisp.longValue(RANGE) / 2;
        Rules rules = rules();
        rules.start.set(caret.buffer(), caret.buffer().clamp(caret.point() - half));
        rules.end.set(caret.buffer(), caret.buffer().clamp(caret.point() + half));
        rules.end.setAdvances(true);
        clear(caret.buffer().overlays().all());
        apply(rules.start.position(), rules.end.position());
    }

    private void apply(long from, long to) {
        List<Overlay> stale = caret.buffer().overlays().touching(from, to);
        stale.removeIf(overlay -> overlay.start() < overlay.end() && (overlay.end() == from || overlay.start() == to));
        clear(stale);
        for (Rule rule : rules().all) {
            for (long at = from; at < to; ) {
                Match match = search.forward(caret.buffer(), rule.regex(), at, to);
                if (match == null) break;
                if (match.start(rule.group()) < match.end(rule.group()))
                    caret.buffer()
                            .overlays()
                            .add(match.start(rule.group()), match.end(rule.group()))
                            .put(tag, T)
                            .put(lisp.intern("face"), rule.face());
                at = Math.max(match.end(), match.start() + 1);
            }
        }
    }

    private void clear(List<Overlay> overlays) {
        for (Overlay overlay : overlays) if (Plists.get(overlay.plist(), tag) != NIL) overlay.delete();
    }
}
