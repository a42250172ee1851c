package stipple.core.edit.search;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.buffer.properties.TextProperties_Calls.textPropertiesAt;
import static stipple.core.edit.search.HiLockFiles_Calls.hiLockFindPatterns;
import static stipple.core.edit.search.NearbySymbol_Calls.findTagDefaultAsSymbolRegexp;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.RegexpText;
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
import stipple.core.lisp.value.Equality;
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

    /** The names of the faces that highlights are given by turns. */
    @Defvar("(\"hi-yellow\" \"hi-pink\" \"hi-green\" \"hi-blue\" \"hi-salmon\" \"hi-aquamarine\")")
    static final String FACES = "hi-lock-face-defaults";
    /** Non-nil takes the next unused face without asking, unless there is a prefix argument. */
    @Defvar
    static final String AUTO_FACE = "hi-lock-auto-select-face";
    /** The highlights that were asked for, newest first, each as (REGEXP (GROUP (quote FACE) prepend)). */
    @Defvar(local = true)
    static final String PATTERNS = "hi-lock-interactive-patterns";
    /** The same highlights, each after the name that `unhighlight-regexp' knows it by. */
    @Defvar(local = true)
    static final String NAMES = "hi-lock-interactive-lighters";

    private final SearchPatterns patterns;
    private final Symbol tag;
    private final Lisp lisp;
    private final Caret caret;

    private final ThisCommand thisCommand;
    private final Search search;

    private record Rule(Regex regex, Object face, int group) {}

    /** The stretch of a buffer that its rules have been applied to. */
    private static final class Stretch {

        final Marker start = new Marker();
        final Marker end = new Marker();
    }

    HiLock(Lisp lisp, SearchPatterns patterns, Caret caret, ThisCommand thisCommand, Search search) {

        this.patterns = patterns;
        this.lisp = lisp;
        this.caret = caret;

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
        if (on) {
            hiLockFindPatterns(lisp, true);
        } else {
            lisp.set(HiLockFiles.PATTERNS, NIL);
            HiLock_Calls.unhighlightRegexp(lisp, T);
        }
    }

    /** Highlight each match for REGEXP, or just its GROUP, with FACE. NAME is what `unhighlight-regexp' knows it by. */
    @Command(
            name = {"highlight-regexp", "hi-lock-face-buffer"},
            reader = "readRegexp",
            keys = "M-s h r")
    void highlightRegexp(String regexp, @Opt Object face, int group, Object name) {
        HiLock_Calls.hiLockSetPattern(lisp, regexp, face, group, name, folds(regexp));
    }

    /** Highlight each match for the regexp PHRASE with FACE, letting a space in it match any run of blanks. */
    @Command(
            name = {"highlight-phrase", "hi-lock-face-phrase-buffer"},
            reader = "readPhrase",
            keys = "M-s h p")
    void highlightPhrase(String phrase, @Opt Object face) {
        HiLock_Calls.hiLockSetPattern(lisp, phrase, face, 0, NIL, folds(phrase), lisp.value(SearchPatterns.WHITESPACE));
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
        forget(regexp);
        refresh();
    }

    /**
     * Highlight each match for REGEXP, or its GROUP, with FACE. NAME is what `unhighlight-regexp' knows it by. FOLD
     * ignores case, and SPACES is a regexp that each run of spaces stands for.
     */
    @Defun
    void hiLockSetPattern(
            String regexp, Object face, @Opt int group, Object name, boolean fold, @Nullable String spaces) {
        String sought = spaces == null ? regexp : RegexpText.withSpacesAs(regexp, spaces);
        search.regexp(HiLock_Calls.hiLockRegexpOkay(lisp, sought), fold);
        if (group < 0) throw LispError.argsOutOfRange(group);
        turnOn();
        Object known = name == NIL ? LispString.of(regexp) : name;
        forget(known);
        Object keyword = list(
                propertize(lisp, sought, lisp.intern(Search.CASE_FOLD), bool(fold)),
                list(
                        group,
                        list(lisp.intern("quote"), face == NIL ? lisp.intern(unusedFace()) : face),
                        lisp.intern("prepend")));
        lisp.set(PATTERNS, cons(keyword, lisp.value(PATTERNS)));
        lisp.set(NAMES, cons(cons(known, keyword), lisp.value(NAMES)));
        refresh();
    }

    /** Return REGEXP, or signal an error if it is empty. */
    @Defun
    static String hiLockRegexpOkay(String regexp) {
        if (regexp.isEmpty()) throw LispError.userError("Regexp cannot match an empty string");
        return regexp;
    }

    /** Return the face of KEYWORD, an element of `hi-lock-interactive-patterns'. */
    @Defun("hi-lock-keyword->face")
    static Object faceOf(Object keyword) {
        return cadr(cadr(cadr(keyword)));
    }

    /** Return the face for a new highlight, asking for it unless `hi-lock-auto-select-face' says not to. */
    @Defun
    Object hiLockReadFaceName() {
        String unused = unusedFace();
        if (lisp.isTrue(AUTO_FACE) && thisCommand.prefix() == NIL) return lisp.intern(unused);
        return lisp.intern(toText(completingRead(
                lisp,
                "Highlight using face (default " + unused + "): ",
                lisp.value(FACES),
                NIL,
                NIL,
                NIL,
                NIL,
                unused)));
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
        Stretch stretch = stretch();
        if (!stretch.start.isSet()
                || stretch.start.position() > caret.buffer().clamp(caret.point() - margin)
                || stretch.end.position() < caret.buffer().clamp(caret.point() + margin)) refresh();
    }

    List<Object> readRegexp() {
        return List.of(LispString.of(patterns.ask("Regexp to highlight")), askForFace());
    }

    List<Object> readPhrase() {
        return List.of(LispString.of(patterns.ask("Phrase to highlight")), askForFace());
    }

    List<Object> readHighlighted() {
        if (thisCommand.prefix() != NIL) return List.of(T);
        List<String> regexps = toList(lisp.value(NAMES)).stream()
                .map(entry -> toText(car(entry)))
                .toList();
        if (regexps.isEmpty()) throw LispError.userError("No highlighting to remove");
        String last = regexps.get(0);
        return List.of(completingRead(
                lisp, "Regexp to unhighlight (default " + last + "): ", regexps, NIL, T, NIL, NIL, last));
    }

    Object askForFace() {
        return HiLock_Calls.hiLockReadFaceName(lisp);
    }

    /** Turns the mode on without asking about the patterns in the text. */
    void turnOn() {
        try (Restore unasked = lisp.bind(HiLockFiles.POLICY, lisp.intern("never"))) {
            if (!lisp.isTrue("hi-lock-mode")) HiLock_Calls.hiLockMode(lisp, 1);
        }
    }

    static String wholeLines(String regexp) {
        return "^.*\\(?:" + regexp + "\\).*\n?";
    }

    void add(String regexp, boolean folds, Object face, int group) {
        HiLock_Calls.hiLockSetPattern(lisp, regexp, face, group, NIL, folds);
    }

    /** Drops the highlight with this name or regexp; all of them for t. */
    private void forget(Object name) {
        List<Object> names = toList(lisp.value(NAMES));
        List<Object> keywords = toList(lisp.value(PATTERNS));
        for (Object entry : names) if (Equality.equal(car(entry), name)) keywords.remove(cdr(entry));
        keywords.removeIf(keyword -> name == T || Equality.equal(car(keyword), name));
        names.removeIf(entry -> !keywords.contains(cdr(entry)));
        lisp.set(NAMES, listOf(names));
        lisp.set(PATTERNS, listOf(keywords));
    }

    /** The patterns whose regexp and face are given outright; nothing in one is evaluated. */
    private List<Rule> rules() {
        List<Rule> rules = new ArrayList<>();
        for (Object keyword : toArray(listOf(toList(lisp.value(PATTERNS)), lisp.value(HiLockFiles.PATTERNS)))) {
            if (!(car(keyword) instanceof LispString regexp)
                    || regexp.length() == 0
                    || !isForm(cadr(cadr(keyword)), "quote")) continue;
            Object own = memq(lisp.intern(Search.CASE_FOLD), textPropertiesAt(lisp, 0, regexp));
            boolean folds = own == NIL ? folds(regexp.toString()) : cadr(own) != NIL;
            rules.add(0, new Rule(search.regexp(regexp.toString(), folds), faceOf(keyword), toInt(car(cadr(keyword)))));
        }
        return rules;
    }

    private boolean folds(String regexp) {
        return lisp.isTrue(Search.CASE_FOLD) && patterns.mayFold(regexp, true);
    }

    private String unusedFace() {
        List<Object> faces = toList(lisp.value(FACES));
        List<Rule> rules = rules();
        for (Object face : faces)
            if (rules.stream().noneMatch(rule -> isSymbol(rule.face(), toText(face)))) return toText(face);
        return faces.isEmpty() ? YELLOW : toText(faces.get(rules.size() % faces.size()));
    }

    private Stretch stretch() {
        return caret.buffer().attachment(Stretch.class, unused -> new Stretch());
    }

    void refresh() {
        long half = lisp.longValue(RANGE) / 2;
        Stretch stretch = stretch();
        stretch.start.set(caret.buffer(), caret.buffer().clamp(caret.point() - half));
        stretch.end.set(caret.buffer(), caret.buffer().clamp(caret.point() + half));
        stretch.end.setAdvances(true);
        clear(caret.buffer().overlays().all());
        apply(stretch.start.position(), stretch.end.position());
    }

    private void apply(long from, long to) {
        List<Overlay> stale = caret.buffer().overlays().touching(from, to);
        stale.removeIf(overlay -> overlay.start() < overlay.end() && (overlay.end() == from || overlay.start() == to));
        clear(stale);
        for (Rule rule : rules()) {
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
