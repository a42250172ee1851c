package stipple.app.language.lisp;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;

/** What a check of Lisp has found, and where in the source. */
final class Findings {
    private record Finding(long index, String kind, Object definition, String text) {}

    private record Visit(Object form, long index) {}

    private final IdentityHashMap<Cons, Long> places = new IdentityHashMap<>();
    private final List<Finding> found = new ArrayList<>();

    /** For the reader to fill. */
    IdentityHashMap<Cons, Long> places() {
        return places;
    }

    boolean isWritten(Cons form) {
        return places.containsKey(form);
    }

    void warn(String kind, Object name, Site site, String text) {
        if (!site.isExcused(kind, name)) found.add(new Finding(indexOf(name, site), kind, site.definition(), text));
    }

    void error(Site site, String text) {
        found.add(new Finding(places.getOrDefault(site.source(), 0L), "error", site.definition(), text));
    }

    void withdraw(Set<String> kinds) {
        found.removeIf(finding -> kinds.contains(finding.kind));
    }

    void unreadable(long index, String text) {
        found.add(new Finding(index, "error", NIL, text));
    }

    /** Macros copy forms, so a name is looked for in the nearest form that they left as it was written. */
    private long indexOf(Object name, Site site) {
        long start = places.getOrDefault(site.source(), 0L);
        Set<Cons> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Visit> waiting = new ArrayDeque<>(List.of(new Visit(site.source(), start)));
        while (!waiting.isEmpty()) {
            Visit visit = waiting.pop();
            if (!(visit.form instanceof Cons cell) || !seen.add(cell)) continue;
            long index = places.getOrDefault(cell, visit.index);
            if (cell.car == name) return index;
            waiting.push(new Visit(cell.cdr, index));
            waiting.push(new Visit(cell.car, index));
        }
        return start;
    }

    /** Each as (OFFSET KIND DEFINITION TEXT), in the order of the source. */
    Object toLisp(Lisp lisp) {
        return listOf(found.stream()
                .distinct()
                .sorted(Comparator.comparingLong(Finding::index))
                .map(each -> list(each.index, lisp.intern(each.kind), each.definition, LispString.of(each.text)))
                .toList());
    }
}
