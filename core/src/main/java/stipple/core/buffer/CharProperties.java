package stipple.core.buffer;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cells;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** What a character's properties are, once overlays, categories, aliases and defaults have had their say. */
public final class CharProperties {
    /** A property list of values for the properties that a character does not have. */
    @Defvar
    static final String DEFAULTS = "default-text-properties";
    /** Each element (PROPERTY ALTERNATIVE...) names what to look at when a character lacks PROPERTY. */
    @Defvar
    static final String ALIASES = "char-property-alias-alist";
    /** Which values of the `invisible' property hide text: t for all, or a list of ATOM and (ATOM . ELLIPSIS). */
    @Defvar(value = "t", local = true)
    public static final String INVISIBILITY_SPEC = "buffer-invisibility-spec";

    private final Lisp lisp;
    private final Symbol category;
    private final Symbol priority;
    private final Symbol window;
    private final Symbol invisible;
    private final Symbol defaults;
    private final Symbol aliases;

    /** How text is hidden. */
    public enum Visibility {
        VISIBLE,
        HIDDEN,
        ELLIPSIS
    }

    CharProperties(Lisp lisp) {
        this.lisp = lisp;
        category = lisp.intern("category");
        priority = lisp.intern("priority");
        window = lisp.intern("window");
        invisible = lisp.intern("invisible");
        defaults = lisp.intern(DEFAULTS);
        aliases = lisp.intern(ALIASES);
    }

    /** The value that a character with this property list has. */
    public Object fromPlist(Object plist, Object property) {
        Object value = find(plist, property);
        return value != null ? value : Plists.get(lisp.variables().get(defaults), property);
    }

    public Object get(Overlay overlay, Object property) {
        return Objects.requireNonNullElse(find(overlay.plist(), property), NIL);
    }

    /** The text property of the character after the position, whatever the narrowing. */
    public Object textProperty(Buffer buffer, long position, Object property) {
        return fromPlist(buffer.contents().properties().plistAt(position - 1), property);
    }

    /** As get-char-property: an overlay's value if one has it, else the text's. */
    public Object get(Buffer buffer, long position, Object property) {
        return get(buffer, position, property, NIL);
    }

    /** Unless {@code shownIn} is nil, overlays that belong to other windows do not count. */
    public Object get(Buffer buffer, long position, Object property, Object shownIn) {
        Overlay overlay = overlayWith(buffer, position, property, shownIn);
        return overlay != null ? get(overlay, property) : textProperty(buffer, position, property);
    }

    /** The overlay of highest priority that gives the character the property. */
    public @Nullable Overlay overlayWith(Buffer buffer, long position, Object property, Object shownIn) {
        if (buffer.overlays().isEmpty()) return null;
        Overlay best = null;
        for (Overlay overlay : buffer.overlays().at(position))
            if (get(overlay, property) != NIL
                    && appliesTo(overlay, shownIn)
                    && (best == null || outranks(overlay, best))) best = overlay;
        return best;
    }

    /** The overlays on the character that apply in the window (or nil for any), lowest priority first. */
    public List<Overlay> overlaysByPriority(Buffer buffer, long position, Object shownIn) {
        List<Overlay> overlays = buffer.overlays().at(position);
        overlays.removeIf(overlay -> !appliesTo(overlay, shownIn));
        sortByPriority(overlays);
        return overlays;
    }

    /** Lowest first. The order is not transitive, which the library's sort would reject. */
    public void sortByPriority(List<Overlay> overlays) {
        for (int i = 1; i < overlays.size(); i++)
            for (int j = i; j > 0 && outranks(overlays.get(j - 1), overlays.get(j)); j--)
                Collections.swap(overlays, j - 1, j);
    }

    /** Deletes the overlay if it is empty and has the evaporate property. */
    public void evaporate(Overlay overlay) {
        if (overlay.start() == overlay.end() && get(overlay, lisp.intern("evaporate")) != NIL) overlay.delete();
    }

    public boolean appliesTo(Overlay overlay, Object shownIn) {
        Object only = shownIn == NIL ? NIL : get(overlay, window);
        return only == shownIn || !(only instanceof LispObject);
    }

    /** The first position after this one where a text property or an overlay changes, but at most the limit. */
    public static long nextChange(Buffer buffer, long position, long limit) {
        PropertyRuns runs = buffer.contents().properties();
        long textChange =
                position > runs.length() ? limit : runs.runAt(position - 1).end() + 1;
        return buffer.overlays().nextBoundary(position, Math.min(limit, textChange));
    }

    public static long previousChange(Buffer buffer, long position, long limit) {
        long textChange = position <= 1
                ? limit
                : buffer.contents().properties().runAt(position - 2).start() + 1;
        return buffer.overlays().previousBoundary(position, Math.max(limit, textChange));
    }

    /** The first position after this one where the character property has another value, but at most the limit. */
    public long nextChangeOf(Buffer buffer, long position, Object property, long limit) {
        Object value = get(buffer, position, property);
        long at = position;
        do {
            at = nextChange(buffer, at, limit);
        } while (at < limit && Equality.eq(value, get(buffer, at, property)));
        return at;
    }

    public long previousChangeOf(Buffer buffer, long position, Object property, long limit) {
        Object value = get(buffer, position - 1, property);
        long at = position;
        do {
            at = previousChange(buffer, at, limit);
        } while (at > limit && Equality.eq(value, get(buffer, at - 1, property)));
        return at;
    }

    /** Whether the character after the position is hidden. */
    public Visibility visibilityAt(Buffer buffer, long position) {
        return visibility(buffer, get(buffer, position, invisible));
    }

    /** What a value of the invisible property means in the buffer. */
    public static Visibility visibility(Buffer buffer, Object value) {
        if (value == NIL) return Visibility.VISIBLE;
        Object spec = buffer.value(INVISIBILITY_SPEC);
        if (spec == T) return Visibility.HIDDEN;
        Visibility result = visibilityOfAtom(spec, value);
        for (Cons cell : cells(value)) if (result == Visibility.VISIBLE) result = visibilityOfAtom(spec, cell.car);
        return result;
    }

    private static Visibility visibilityOfAtom(Object spec, Object atom) {
        for (Cons cell : cells(spec)) {
            if (Equality.eq(cell.car, atom)) return Visibility.HIDDEN;
            if (cell.car instanceof Cons pair && Equality.eq(pair.car, atom))
                return pair.cdr == NIL ? Visibility.HIDDEN : Visibility.ELLIPSIS;
        }
        return Visibility.VISIBLE;
    }

    private @Nullable Object find(Object plist, Object property) {
        if (plist == NIL) return null;
        if (Plists.member(plist, property) instanceof Cons found) return car(found.cdr);
        if (Plists.get(plist, category) instanceof Symbol kind && kind != NIL) {
            Object value = Plists.get(lisp.plist(kind), property);
            if (value != NIL) return value;
        }
        for (Object rest = cdr(assq(property, lisp.variables().get(aliases)));
                rest instanceof Cons cell;
                rest = cell.cdr) {
            Object value = Plists.get(plist, cell.car);
            if (value != NIL) return value;
        }
        return null;
    }

    /** Priority decides, then lying inside the other, then secondary priority, then starting later, then age. */
    private boolean outranks(Overlay a, Overlay b) {
        long primary = rank(a, true) - rank(b, true);
        if (primary != 0) return primary > 0;
        long starts = a.start() - b.start();
        long ends = b.end() - a.end();
        if (starts + ends != 0 && Long.signum(starts) * Long.signum(ends) >= 0) return starts + ends > 0;
        long secondary = rank(a, false) - rank(b, false);
        if (secondary != 0) return secondary > 0;
        return starts != 0 ? starts > 0 : a.serial > b.serial;
    }

    private long rank(Overlay overlay, boolean primary) {
        Object value = get(overlay, priority);
        Object part = value instanceof Cons pair ? (primary ? pair.car : pair.cdr) : primary ? value : NIL;
        return part instanceof Long number ? number : 0;
    }
}
