package stipple.app.language;

import static stipple.core.lisp.value.Values.isSymbol;

import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.regex.Regex;

/** Moves over the definitions that a language declares. */
final class LanguageMotion {
    private final Languages languages;
    private final SourceText text;
    private final Search search;
    private final Lisp lisp;
    private final Caret caret;

    LanguageMotion(Lisp lisp, Languages languages, SourceText text, Search search, Caret caret) {

        this.languages = languages;
        this.text = text;
        this.search = search;
        this.lisp = lisp;
        this.caret = caret;
    }

    private Language.Definitions definitions() {
        Language.Definitions definitions = languages.current().definitions;
        if (definitions == null) throw LispError.error("This buffer's language has no definitions");
        return definitions;
    }

    /** Move back to the start of a definition, COUNT times; forward if it is negative. Return t if there was one. */
    @Defun
    boolean languageBeginningOfDefun(@Opt(1) long count) {
        for (long i = 0; i < Math.abs(count); i++) {
            long start = nextStart(caret.point(), count < 0);
            caret.goTo(start != 0 ? start : count < 0 ? caret.pointMax() : caret.pointMin());
            if (start == 0) return false;
        }
        return true;
    }

    private long nextStart(long origin, boolean forward) {
        Regex regex = search.regexp(definitions().start(), languages.current().ignoresCase);
        for (long from = origin; forward ? from < caret.pointMax() : from > caret.pointMin(); ) {
            Match match = forward
                    ? search.startingBetween(caret.buffer(), regex, from, caret.pointMax())
                    : search.startingBetween(caret.buffer(), regex, from - 1, caret.pointMin());
            if (match == null) break;
            if (text.isCode(match.start())
                    && definitions().end().of(text, match.start()) != 0
                    && !isAt(match.start(), origin)) return match.start();
            from = forward ? match.start() + 1 : match.start();
        }
        return 0;
    }

    /** end-of-defun goes forward from just past one definition, and must not miss another that starts right there. */
    private boolean isAt(long start, long origin) {
        return start == origin && !isSymbol(lisp.value("this-command"), "end-of-defun");
    }

    /** Move from the start of a definition to its end. */
    @Defun
    void languageEndOfDefun() {
        boolean atStart = search.lookingAt(
                        caret.buffer(),
                        search.regexp(definitions().start(), languages.current().ignoresCase),
                        caret.point())
                != null;
        if (atStart) caret.goTo(Math.max(caret.point(), definitions().end().of(text, caret.point())));
    }
}
