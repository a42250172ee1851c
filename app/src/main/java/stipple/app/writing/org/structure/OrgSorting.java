package stipple.app.writing.org.structure;

import static stipple.app.writing.org.list.OrgLists_Calls.orgListRepair;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.TextReading_Calls.readMinibuffer;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.ContextKeys;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.base.Reordering;
import stipple.app.writing.org.entry.OrgPriorities;
import stipple.app.writing.org.entry.TagMatches;
import stipple.app.writing.org.list.OrgLists;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.ItemLine;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.ClockSums;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Sorts entries and items. */
@Feature("org")
final class OrgSorting {
    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final QuickKeys keys;
    private final OrgLists lists;
    private final Subtrees subtrees;
    private final OrgPriorities priorities;
    private final ContextKeys contextKeys;

    /** What is sorted by: a number, and then a text. */
    private record Key(double number, String text) {}

    OrgSorting(
            Lisp lisp,
            OrgText text,
            Folds folds,
            QuickKeys keys,
            OrgLists lists,
            Subtrees subtrees,
            OrgPriorities priorities,
            ContextKeys contextKeys) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.keys = keys;
        this.lists = lists;
        this.subtrees = subtrees;
        this.priorities = priorities;
        this.contextKeys = contextKeys;
    }

    /** Sort the table, the list, or the entries under this heading. WITH-CASE tells capitals from small letters. */
    @Command(value = "*P", keys = "org-mode-map: C-c ^")
    void orgSort(@Opt boolean withCase) {
        if (contextKeys.run("C-c ^")) return;
        if (lists.atItem()) OrgSorting_Calls.orgSortList(lisp, withCase);
        else OrgSorting_Calls.orgSortEntries(lisp, withCase);
    }

    /**
     * Sort the entries under this heading, in the region, or at the top. WITH-CASE tells capitals apart. TYPE is the character
     * that you would be asked for; a capital reverses. For ?f, GET-KEY is called on each and COMPARE on two keys; for ?r, PROPERTY is used.
     */
    @Command("*P")
    void orgSortEntries(@Opt boolean withCase, Object type, Object getKey, Object compare, @Nullable String property) {
        OrgDocument document = text.document();
        long parent = text.headingOrTop();
        long[] selected = text.selectedHeadings();
        List<Long> entries = selected.length == 0
                ? document.children(parent)
                : Arrays.stream(selected)
                        .filter(each -> document.parent(each) < selected[0])
                        .boxed()
                        .toList();
        if (selected.length == 0 && parent != 0) text.goTo(parent);
        if (entries.isEmpty()) throw LispError.userError("Nothing to sort");
        int how = type != NIL
                ? toChar(type)
                : keys.key(
                        "Sort: [a]lpha [n]umeric [p]riority p[r]operty todo[o]rder [f]unc [t]ime [s]cheduled [d]eadline [c]reated cloc[k]ing; a capital reverses:");
        String name = property != null || Character.toLowerCase(how) != 'r'
                ? Objects.toString(property, "")
                : toText(readString(lisp, "Property: "));
        sort(
                subtrees.pieces(entries),
                how,
                getKey,
                compare,
                piece -> entryKey(piece.begin(), Character.toLowerCase(how), withCase, name));
        text.goTo(selected.length == 0 && parent != 0 ? parent : entries.get(0));
    }

    private Key entryKey(long heading, int how, boolean withCase, String property) {
        OrgDocument document = text.document();
        Headline line = document.headline(heading);
        OrgSettings.TodoState state = document.settings().todoState(line.todo());
        List<OrgSettings.TodoState> states = document.settings().todoStates();
        return switch (how) {
            case 'p' -> new Key(OrgPriorities.rank(priorities.of(line)), "");
            case 'o' ->
                new Key(state == null ? 0 : (states.size() - states.indexOf(state)) * (state.done() ? 1 : -1), "");
            case 'r' -> new Key(0, Objects.toString(document.data(heading).property(property), ""));
            case 's', 'd' -> timeKey(document.data(heading).planned(how == 's' ? "SCHEDULED" : "DEADLINE"));
            case 'c' -> timeKey(stampIn(heading, document.entryEnd(heading), "(?m)^[ \\t]*\\[\\d{4}-.*"));
            case 'k' -> new Key(ClockSums.subtree(document, heading, LocalDateTime.MIN, LocalDateTime.MAX), "");
            default -> commonKey(how, line.title(), withCase, heading, document.entryEnd(heading));
        };
    }

    private Key commonKey(int how, String title, boolean withCase, long from, long to) {
        String plain = OrgText.shown(title).replaceAll("(?<!\\S)([*/_=~+])(\\S.*?)\\1", "$2");
        if (how == 'a') return new Key(0, withCase ? plain : plain.toLowerCase(Locale.ROOT));
        if (how == 'n') return new Key(TagMatches.number(plain), "");
        if (how != 't') throw LispError.userError("Invalid sorting type");
        OrgTimestamp active = stampIn(from, to, "<\\d{4}-.*");
        return timeKey(active != null ? active : stampIn(from, to, "\\[\\d{4}-.*"));
    }

    private @Nullable OrgTimestamp stampIn(long from, long to, String regexp) {
        Matcher match = Pattern.compile(regexp).matcher(text.document().text(from, to));
        return match.find() ? OrgTimestamp.parse(match.group()) : null;
    }

    private Key timeKey(@Nullable OrgTimestamp stamp) {
        return new Key(stamp == null ? 0 : (double) ChronoUnit.MINUTES.between(text.now(), stamp.start()), "");
    }

    /** Sort this list. WITH-CASE, TYPE, GET-KEY and COMPARE are as in `org-sort-entries'. */
    @Command("*P")
    void orgSortList(@Opt boolean withCase, Object type, Object getKey, Object compare) {
        List<Reordering.Piece> items = lists.siblings().stream()
                .map(item -> new Reordering.Piece(item.begin(), item.bodyEnd()))
                .toList();
        int how = type != NIL
                ? toChar(type)
                : keys.key("Sort plain list: [a]lpha [n]umeric [t]ime [f]unc [x]checked; a capital reverses:");
        sort(items, how, getKey, compare, piece -> {
            String line = text.document().line(piece.begin());
            ItemLine item = Objects.requireNonNull(ItemLine.parse(line));
            return Character.toLowerCase(how) == 'x'
                    ? new Key(0, item.box())
                    : commonKey(
                            Character.toLowerCase(how),
                            line.substring(item.length()),
                            withCase,
                            piece.begin(),
                            text.document().lineEnd(piece.begin()));
        });
        text.goTo(items.get(0).begin());
        orgListRepair(lisp);
    }

    private void sort(
            List<Reordering.Piece> pieces,
            int how,
            Object getKey,
            Object compare,
            Function<Reordering.Piece, Key> keyOf) {
        Comparator<Integer> order;
        if (Character.toLowerCase(how) == 'f') {
            order = byFunction(
                    pieces, getKey != NIL ? getKey : readMinibuffer(lisp, "Function for extracting keys: "), compare);
        } else {
            List<Key> found = pieces.stream().map(keyOf).toList();
            order = Comparator.comparing(
                    found::get, Comparator.comparingDouble(Key::number).thenComparing(Key::text));
        }
        List<Integer> places =
                new ArrayList<>(IntStream.range(0, pieces.size()).boxed().toList());
        try {
            places.sort(Character.isUpperCase(how) ? order.reversed() : order);
        } catch (IllegalArgumentException inconsistent) {
            throw LispError.error("The comparison does not give an order");
        }
        Reordering.apply(text, folds, pieces, places);
    }

    private Comparator<Integer> byFunction(List<Reordering.Piece> pieces, Object getKey, Object compare) {
        List<Object> found = new ArrayList<>();
        text.forEach(
                pieces.stream().mapToLong(Reordering.Piece::begin).toArray(), () -> found.add(lisp.funcall(getKey)));
        Object less = compare != NIL ? compare : lisp.intern(found.get(0) instanceof Number ? "<" : "string<");
        return (a, b) -> lisp.funcall(less, found.get(a), found.get(b)) != NIL
                ? -1
                : lisp.funcall(less, found.get(b), found.get(a)) != NIL ? 1 : 0;
    }
}
