package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toChar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;
import stipple.core.text.Chars;

/** A value for every character. Where it has nil, its default applies, and then its parent. */
@LispType("char-table-p")
public final class CharTable {
    private static final int ASCII = 128;
    private final Object subtype;
    private final Object[] extras;
    private final Object[] ascii = new Object[ASCII];
    /** Each value holds from its key up to the next key. */
    private final TreeMap<Integer, Object> runs = new TreeMap<>();

    private Object defaultValue;
    private @Nullable CharTable parent;
    private @Nullable IntFunction<Object> computed;
    private int changes;
    /** Characters from FROM to TO, both included, that share a value. */
    public record Range(int from, int to, Object value) {}

    public CharTable(Object subtype, Object initial, int extraSlots) {
        this.subtype = subtype;
        defaultValue = initial;
        extras = new Object[extraSlots];
        Arrays.fill(extras, initial);
        Arrays.fill(ascii, initial);
        runs.put(ASCII, initial);
    }

    public Object get(int c) {
        Object value = getOwn(c);
        if (value == NIL) value = defaultValue;
        return value == NIL && parent != null ? parent.get(c) : value;
    }
    /** The entry itself, without the default or the parent. */
    public Object getOwn(int c) {
        Object value = c < ASCII ? ascii[c] : runAt(c);
        return value == NIL && computed != null ? computed.apply(c) : value;
    }

    public void set(int c, Object value) {
        setRange(c, c, value);
    }
    /** Both ends are included. */
    public void setRange(int from, int to, Object value) {
        changes++;
        for (int c = from; c <= to && c < ASCII; c++) ascii[c] = value;
        int start = Math.max(from, ASCII);
        if (to < start) return;
        if (to < Chars.MAX) runs.put(to + 1, runAt(to + 1));
        runs.subMap(start, to + 1).clear();
        runs.put(start, value);
    }
    /** Supplies the entries that are nil by a rule, which spares building a table for all of Unicode. */
    public void setComputed(IntFunction<Object> rule) {
        computed = rule;
        changes++;
    }
    /** Its own stored entries that are not nil, in order. */
    public List<Range> ranges() {
        List<Range> ranges = new ArrayList<>();
        for (int c = 0; c < ASCII; c++) addRange(ranges, c, c, getOwn(c));
        for (Map.Entry<Integer, Object> run : runs.entrySet()) {
            Integer next = runs.higherKey(run.getKey());
            addRange(ranges, run.getKey(), next == null ? Chars.MAX : next - 1, run.getValue());
        }
        return ranges;
    }

    private static void addRange(List<Range> ranges, int from, int to, Object value) {
        if (value == NIL) return;
        int last = ranges.size() - 1;
        if (last >= 0 && ranges.get(last).to == from - 1 && Equality.eq(ranges.get(last).value, value))
            ranges.set(last, new Range(ranges.get(last).from, to, value));
        else ranges.add(new Range(from, to, value));
    }

    private Object runAt(int c) {
        return Objects.requireNonNull(runs.floorEntry(c)).getValue();
    }

    public Object subtype() {
        return subtype;
    }

    public Object defaultValue() {
        return defaultValue;
    }

    public void setDefault(Object value) {
        defaultValue = value;
        changes++;
    }

    public @Nullable CharTable parent() {
        return parent;
    }

    public void setParent(@Nullable CharTable table) {
        for (CharTable above = table; above != null; above = above.parent)
            if (above == this) throw LispError.error("Attempt to make a chartable be its own parent");
        // The sum in changes() must not fall back to an earlier value.
        changes = changes() + 1;
        parent = table;
    }
    /** A number that grows whenever this table or an ancestor changes, for those who cache its entries. */
    public int changes() {
        return parent == null ? changes : changes + parent.changes();
    }

    public int extraSlots() {
        return extras.length;
    }

    public Object extra(int slot) {
        return extras[checkSlot(slot)];
    }

    public void setExtra(int slot, Object value) {
        extras[checkSlot(slot)] = value;
        changes++;
    }

    private int checkSlot(int slot) {
        if (slot < 0 || slot >= extras.length) throw LispError.argsOutOfRange(this, slot);
        return slot;
    }

    public CharTable copy() {
        CharTable copy = new CharTable(subtype, defaultValue, extras.length);
        System.arraycopy(extras, 0, copy.extras, 0, extras.length);
        System.arraycopy(ascii, 0, copy.ascii, 0, ASCII);
        copy.runs.putAll(runs);
        copy.parent = parent;
        copy.computed = computed;
        return copy;
    }
    /** Its contents as a list, which is what printing shows and equal compares. */
    public Object asList() {
        List<Object> entries = new ArrayList<>();
        for (Range range : ranges()) entries.add(list(range.from, range.to, range.value));
        return list(defaultValue, parent, subtype, entries, Arrays.asList(extras));
    }
    /** The reverse of {@link #asList}. */
    public static CharTable fromList(Object contents) {
        Object[] extras = toArray(nth(4, contents));
        CharTable table = new CharTable(nth(2, contents), NIL, extras.length);
        System.arraycopy(extras, 0, table.extras, 0, extras.length);
        table.defaultValue = car(contents);
        if (cadr(contents) instanceof CharTable inherited) table.parent = inherited;
        for (Object entry : toArray(nth(3, contents)))
            table.setRange(toChar(car(entry)), toChar(cadr(entry)), nth(2, entry));
        return table;
    }
}
