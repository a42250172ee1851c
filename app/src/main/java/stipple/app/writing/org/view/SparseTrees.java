package stipple.app.writing.org.view;

import static stipple.app.writing.org.view.OrgVisibility_Calls.orgOverview;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toInt;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.entry.TagMatch;
import stipple.app.writing.org.entry.TagMatches;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.DatePrompt;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Folds a buffer down to what matches. */
@Feature("org")
final class SparseTrees {
    /** How many days ahead a deadline counts as near. */
    @Defvar("14")
    static final String WARNING_DAYS = "org-deadline-warning-days";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final QuickKeys keys;
    private final TagMatches matches;
    private final DatePrompt dates;
    private final Matching matching;

    private record Highlights(List<Overlay> overlays) {}

    SparseTrees(
            Lisp lisp,
            OrgText text,
            Folds folds,
            QuickKeys keys,
            TagMatches matches,
            DatePrompt dates,
            Matching matching) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.keys = keys;
        this.matches = matches;
        this.dates = dates;
        this.matching = matching;
    }

    /** Show only what matches, after asking what to look for. */
    @Command(keys = "org-mode-map: C-c /")
    void orgSparseTree() {
        int key = keys.key(
                "Sparse tree: [r]egexp [t]odo [T]odo-kwd [m]atch [p]roperty [d]eadlines [b]efore-date [a]fter-date [D]ates range");
        switch (key) {
            case 'r', 'R', '/' -> callInteractively(lisp, lisp.intern("org-occur"));
            case 't', 'T' -> SparseTrees_Calls.orgShowTodoTree(lisp, key == 'T');
            case 'm', 'M' -> callInteractively(lisp, lisp.intern("org-match-sparse-tree"));
            case 'p', 'P' ->
                SparseTrees_Calls.orgMatchSparseTree(
                        lisp,
                        false,
                        toText(readString(lisp, "Property: ")).replace("-", "\\-") + "=\""
                                + toText(readString(lisp, "Value: ")) + "\"");
            case 'd' -> SparseTrees_Calls.orgCheckDeadlines(lisp);
            case 'b' -> showPlanned(LocalDate.MIN, dates.read("Before", null).date());
            case 'a' -> showPlanned(dates.read("From", null).date(), LocalDate.MAX);
            case 'D' ->
                showPlanned(
                        dates.read("From", null).date(),
                        dates.read("Before", null).date());
            default -> throw LispError.userError("No such sparse tree command");
        }
    }

    private void showPlanned(LocalDate from, LocalDate before) {
        showHeadings(heading -> Stream.of("SCHEDULED", "DEADLINE")
                .map(text.document().data(heading)::planned)
                .anyMatch(stamp -> stamp != null
                        && !stamp.date().isBefore(from)
                        && stamp.date().isBefore(before)));
    }

    /** Show the open entries whose deadlines are past, or within DAYS or `org-deadline-warning-days'. */
    @Command("P")
    void orgCheckDeadlines(@Opt Object days) {
        LocalDate last = text.now()
                .toLocalDate()
                .plusDays(days instanceof Cons ? 100_000 : toInt(days == NIL ? lisp.value(WARNING_DAYS) : days));
        showHeadings(heading -> {
            OrgTimestamp deadline = text.document().data(heading).planned("DEADLINE");
            return deadline != null
                    && !deadline.date().isAfter(last)
                    && !text.settings().isDone(text.document().headline(heading).todo());
        });
    }

    /** Show the entries that are still to do. With ASK, those with the keywords that you give, separated by |. */
    @Command("P")
    void orgShowTodoTree(@Opt boolean ask) {
        Object states = OrgText.values(text.settings().todoStates().stream()
                .map(OrgSettings.TodoState::name)
                .toList());
        SparseTrees_Calls.orgMatchSparseTree(
                lisp, !ask, ask ? "/" + toText(completingRead(lisp, "Keyword (or KWD1|KWD2|...): ", states)) : "");
    }

    /** Show the entries that MATCH selects by tags and properties; with TODO-ONLY, just those still to do. */
    @Command(
            name = {"org-match-sparse-tree", "org-tags-sparse-tree"},
            value = "P",
            keys = "org-mode-map: C-c \\")
    void orgMatchSparseTree(@Opt boolean todoOnly, @Nullable String match) {
        TagMatch wanted = matches.compile(match != null ? match : toText(readString(lisp, "Match: ")));
        TagMatch open = matches.compile(todoOnly ? "/!" : "");
        showHeadings(heading -> wanted.test(text.document(), heading) && open.test(text.document(), heading));
    }

    private void showHeadings(LongPredicate wanted) {
        start(false);
        for (long heading :
                text.document().headings(text.buffer().begin(), text.buffer().end())) {
            lisp.pollQuit();
            if (wanted.test(heading)) mark(heading, text.document().lineEnd(heading));
        }
        lisp.message(highlights().size() + " entries found");
    }

    /** Show only the matches for REGEXP, with their headings, and return how many. With KEEP, earlier matches stay too. */
    @Command("sRegexp: \nP")
    long orgOccur(String regexp, @Opt boolean keep) {
        if (regexp.isEmpty()) throw LispError.userError("Regexp cannot be empty");
        start(keep);
        long count = 0;
        try (Restore point = text.visit(1L)) {
            for (;
                    text.point() < text.buffer().end()
                            && matching.searchForward(
                                    LispString.of(regexp), text.buffer().end());
                    count++) {
                long end = matching.matchEnd(0);
                mark(matching.matchStart(0), end);
                if (matching.matchStart(0) == end) text.goTo(end + 1);
            }
        }
        lisp.message(count + " match(es) for regexp " + regexp);
        return count;
    }

    private List<Overlay> highlights() {
        return text.buffer()
                .attachment(Highlights.class, unused -> new Highlights(new ArrayList<>()))
                .overlays();
    }

    private void start(boolean keep) {
        if (!keep || highlights().isEmpty()) {
            SparseTrees_Calls.orgRemoveOccurHighlights(lisp);
            orgOverview(lisp);
        }
        lisp.setLocal("next-error-function", lisp.intern("org-occur-next-match"));
        addHook(lisp, lisp.intern("before-change-functions"), lisp.intern("org-remove-occur-highlights"), NIL, true);
    }

    private void mark(long from, long to) {
        folds.reveal(to);
        highlights()
                .add(text.buffer()
                        .overlays()
                        .add(from, to)
                        .put(lisp.intern("face"), lisp.intern("secondary-selection")));
    }

    /** Take away the highlights of a sparse tree, and return t if there were any. The arguments are a change hook's. */
    @Command
    boolean orgRemoveOccurHighlights(Object... unusedChange) {
        boolean any = !highlights().isEmpty();
        highlights().forEach(Overlay::delete);
        highlights().clear();
        return any;
    }

    /** Go forward COUNT matches of the sparse tree; with RESET, from the top. */
    @Defun
    void orgOccurNextMatch(@Opt(1) long count, boolean reset) {
        long from = reset ? 0 : text.point();
        List<Long> places = highlights().stream()
                .map(Overlay::start)
                .filter(start -> count < 0 ? start < from : start > from)
                .sorted()
                .toList();
        if (count == 0) return;
        if (count > places.size() || count < -places.size()) throw LispError.userError("No more matches");
        text.goTo(places.get((int) (count < 0 ? places.size() + count : count - 1)));
    }
}
