package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.memq;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Which properties text inserted at a position takes from its neighbours. */
public final class Stickiness {
    /** Each element (PROPERTY . t) keeps PROPERTY from spreading to text inserted after it. */
    @Defvar(value = "((fontified . t) (composition . t) (syntax-table . t) (display . t))")
    static final String NONSTICKY = "text-property-default-nonsticky";

    private final Lisp lisp;
    private final CharProperties properties;
    private final Symbol frontSticky;
    private final Symbol rearNonsticky;

    Stickiness(Lisp lisp, CharProperties properties) {
        this.lisp = lisp;
        this.properties = properties;
        frontSticky = lisp.intern("front-sticky");
        rearNonsticky = lisp.intern("rear-nonsticky");
    }

    /** The text, with what it inherits at the position laid over its own properties. */
    public LispString inherit(Buffer buffer, long position, LispString text) {
        Object inherited = inheritedPlist(plistBefore(buffer, position), plistAfter(buffer, position));
        if (inherited == NIL) return text;
        PropertyRuns runs = text.properties().update(0, text.length(), own -> {
            Object merged = inherited;
            for (Cons rest : Plists.keyCells(own))
                if (Plists.member(merged, car(rest)) == NIL) merged = Plists.with(merged, car(rest), cadr(rest));
            return merged;
        });
        return text.substringWithoutProperties(0, text.length()).setProperties(runs);
    }

    private Object inheritedPlist(Object before, Object after) {
        if (before == NIL && after == NIL) return NIL;
        if (before == after && isWhollySticky(before)) return before;
        Set<Object> names = new LinkedHashSet<>();
        for (Object plist : List.of(after, before)) for (Cons rest : Plists.keyCells(plist)) names.add(car(rest));
        names.remove(frontSticky);
        names.remove(rearNonsticky);
        List<Object> merged = new ArrayList<>();
        List<Object> front = new ArrayList<>();
        List<Object> rear = new ArrayList<>();
        for (Object name : names) {
            Object source = source(before, after, name);
            if (Plists.member(source, name) == NIL) continue;
            merged.add(name);
            merged.add(Plists.get(source, name));
            if (covers(source, frontSticky, name)) front.add(name);
            if (covers(source, rearNonsticky, name)) rear.add(name);
        }
        if (!rear.isEmpty()) merged.addAll(0, List.of(rearNonsticky, listOf(rear)));
        if (!front.isEmpty()) merged.addAll(0, List.of(frontSticky, listOf(front)));
        return listOf(merged);
    }

    /** As get-pos-property: the value that a character inserted at the position would have. */
    public Object positionProperty(Buffer buffer, long position, Object property) {
        List<Overlay> overlays = buffer.overlays().touching(position, position);
        properties.sortByPriority(overlays);
        for (int i = overlays.size() - 1; i >= 0; i--) {
            Overlay overlay = overlays.get(i);
            boolean excluded = (overlay.start() == position && overlay.frontAdvances())
                    || (overlay.end() == position && !overlay.rearAdvances());
            if (!excluded && properties.get(overlay, property) != NIL) return properties.get(overlay, property);
        }
        return properties.fromPlist(
                source(plistBefore(buffer, position), plistAfter(buffer, position), property), property);
    }

    static Object plistBefore(Buffer buffer, long position) {
        return position <= buffer.begin() ? NIL : buffer.contents().properties().plistAt(position - 2);
    }

    static Object plistAfter(Buffer buffer, long position) {
        return position >= buffer.end() ? NIL : buffer.contents().properties().plistAt(position - 1);
    }

    boolean sticksToRear(Object plist, Object property) {
        return !covers(plist, rearNonsticky, property) && cdr(assq(property, lisp.value(NONSTICKY))) == NIL;
    }

    boolean sticksToFront(Object plist, Object property) {
        return covers(plist, frontSticky, property);
    }

    /** In the middle of a run, text inherits the run's list as it is unless something in it does not stick. */
    private boolean isWhollySticky(Object plist) {
        Object rear = properties.fromPlist(plist, rearNonsticky);
        if (properties.fromPlist(plist, frontSticky) == T && !(rear instanceof Symbol && rear != NIL)) return true;
        for (Cons rest : Plists.keyCells(plist))
            if (!sticksToRear(plist, car(rest)) && !sticksToFront(plist, car(rest))) return false;
        return true;
    }

    /** The neighbour's list that the property comes from, or nil. */
    private Object source(Object before, Object after, Object property) {
        boolean fromBefore = sticksToRear(before, property);
        if (!sticksToFront(after, property)) return fromBefore ? before : NIL;
        return fromBefore && properties.fromPlist(before, property) != NIL ? before : after;
    }

    private boolean covers(Object plist, Symbol kind, Object property) {
        Object value = properties.fromPlist(plist, kind);
        return value instanceof Cons ? memq(property, value) != NIL : value != NIL;
    }
}
