package stipple.core.lisp.value;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.isSymbol;

import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.LispType;

/** A hash table. Entries are visited in the order of their slots, and a removed entry's slot is the next one used. */
@LispType("hash-table-p")
public final class HashTable {
    public static final int DEFAULT_SIZE = 65;

    private static final int NONE = -1;
    private final Test test;
    private final Weakness weakness;
    private final Growth growth;
    private @Nullable Object[] keys;
    private Object[] values;
    private int[] hashes;
    /** The next slot in the same bucket, or in the chain of free slots. */
    private int[] next;

    private int[] buckets = {};
    private int firstFree = NONE;
    private int used;
    private int count;
    /** A key or value that the table does not keep alive. */
    private static final class Weak extends WeakReference<Object> {
        Weak(Object referent) {
            super(referent);
        }
    }

    /** A full table grows by a factor, if that is a float, or by so many entries. The threshold is only remembered. */
    public record Growth(Number step, double threshold) {
        public static final Growth USUAL = new Growth(1.5, 0.8125);

        /** Either may be nil, for the usual. */
        public static Growth of(Object step, Object threshold) {
            if (!(step == NIL
                    || (step instanceof Long entries && entries > 0)
                    || (step instanceof Double factor && factor > 1)))
                throw LispError.signal("error", "Invalid hash table rehash size", step);
            if (!(threshold == NIL || (threshold instanceof Double part && part > 0 && part <= 1)))
                throw LispError.signal("error", "Invalid hash table rehash threshold", threshold);
            return new Growth(
                    step instanceof Number given ? given : USUAL.step,
                    threshold instanceof Double given ? given : USUAL.threshold);
        }

        int after(int capacity) {
            double wanted = step instanceof Double factor ? capacity * factor : capacity + step.doubleValue();
            // Small steps would make filling a table quadratic.
            return (int) Math.max(capacity + 1 + capacity / 8, Math.min(wanted, Integer.MAX_VALUE - 16));
        }
    }

    /** An entry that {@link WeakTables} has taken out, while its slot waits for it. */
    public record Entry(HashTable table, int slot, Object key, Object value) {
        public void restore() {
            table.keys[slot] = key;
            table.values[slot] = value;
        }

        public void drop() {
            table.free(slot);
        }
    }

    /** What makes two keys the same. */
    public record Test(String name, BiPredicate<Object, Object> same, ToIntFunction<Object> hash) {
        public static final Test EQ = new Test("eq", Equality::eq, Equality::hashEql);
        public static final Test EQL = new Test("eql", Equality::eql, Equality::hashEql);
        public static final Test EQUAL = new Test("equal", Equality::equal, Equality::hashEqual);
        /** The built-in test of this name, or the one that define-hash-table-test gave it. */
        public static Test named(Environment lisp, Object name) {
            for (Test test : List.of(EQ, EQL, EQUAL)) if (isSymbol(name, test.name)) return test;
            if (!(name instanceof Symbol symbol && lisp.get(symbol, "hash-table-test") instanceof Cons functions))
                throw LispError.signal("error", "Invalid hash table test", name);
            return new Test(
                    symbol.name(),
                    (a, b) -> lisp.funcall(functions.car, a, b) != NIL,
                    key -> Equality.hashEqual(lisp.funcall(cadr(functions), key)));
        }
    }

    public HashTable(Test test) {
        this(test, DEFAULT_SIZE, Weakness.NIL, Growth.USUAL);
    }
    /** A weak table is to be given to {@link WeakTables#watched}. */
    public HashTable(Test test, int size, Weakness weakness, Growth growth) {
        this.growth = growth;
        this.test = test;
        this.weakness = weakness;
        int capacity = Math.max(size, 1);
        keys = new Object[capacity];
        values = new Object[capacity];
        hashes = new int[capacity];
        next = new int[capacity];
        rebuildBuckets();
    }

    public Test test() {
        return test;
    }

    public Growth growth() {
        return growth;
    }

    public Weakness weakness() {
        return weakness;
    }

    public int count() {
        dropCollected();
        return count;
    }

    public int capacity() {
        return keys.length;
    }

    public Object get(Object key, Object absent) {
        int slot = find(key, hash(key));
        Object value = slot == NONE ? null : held(values[slot]);
        return value == null ? absent : value;
    }

    public void put(Object key, Object value) {
        int hash = hash(key);
        int slot = find(key, hash);
        if (slot == NONE) {
            slot = takeSlot();
            keys[slot] = holding(key, weakness.needsKey());
            hashes[slot] = hash;
            link(slot);
            count++;
        }
        values[slot] = holding(value, weakness.needsValue());
    }

    public void remove(Object key) {
        int slot = find(key, hash(key));
        if (slot != NONE) free(slot);
    }

    private void free(int slot) {
        int hash = hashes[slot];
        int before = buckets[bucketOf(hash)];
        if (before == slot) {
            buckets[bucketOf(hash)] = next[slot];
        } else {
            while (next[before] != slot) before = next[before];
            next[before] = next[slot];
        }
        keys[slot] = null;
        values[slot] = NIL;
        next[slot] = firstFree;
        firstFree = slot;
        count--;
    }

    public void clear() {
        Arrays.fill(keys, null);
        Arrays.fill(values, NIL);
        Arrays.fill(buckets, NONE);
        firstFree = NONE;
        used = 0;
        count = 0;
    }
    /** The action may change the table. */
    public void forEach(BiConsumer<Object, Object> action) {
        for (int slot = 0; slot < used; slot++) {
            Object key = held(keys[slot]);
            Object value = held(values[slot]);
            if (key != null && value != null) action.accept(key, value);
        }
    }
    /** Keys and values, by turns. */
    public List<Object> entries() {
        List<Object> entries = new ArrayList<>();
        forEach((key, value) -> {
            entries.add(key);
            entries.add(value);
        });
        return entries;
    }

    public HashTable copy() {
        HashTable copy = new HashTable(test, capacity(), weakness, growth);
        forEach(copy::put);
        return copy;
    }

    /** Moves the entries to the list. Each must be restored or dropped, and {@link #weaken} must follow. */
    public void detachInto(List<Entry> entries) {
        for (int slot = 0; slot < used; slot++) {
            if (keys[slot] == null) continue;
            Object key = held(keys[slot]);
            Object value = held(values[slot]);
            keys[slot] = NIL;
            values[slot] = NIL;
            if (key == null || value == null) free(slot);
            else entries.add(new Entry(this, slot, key, value));
        }
    }

    public void weaken() {
        for (int slot = 0; slot < used; slot++) {
            Object key = keys[slot];
            if (key == null) continue;
            keys[slot] = holding(key, weakness.needsKey());
            values[slot] = holding(values[slot], weakness.needsValue());
        }
    }

    /** An integer is the same as any other of its value, so it is always in use. */
    public static boolean isCollectable(Object value) {
        return !(value instanceof Long);
    }

    private static Object holding(Object value, boolean weakly) {
        return weakly && isCollectable(value) ? new Weak(value) : value;
    }

    private static @Nullable Object held(@Nullable Object stored) {
        return stored instanceof Weak weak ? weak.get() : stored;
    }

    private void dropCollected() {
        if (weakness == Weakness.NIL) return;
        for (int slot = 0; slot < used; slot++)
            if (keys[slot] != null && (held(keys[slot]) == null || held(values[slot]) == null)) free(slot);
    }

    private int hash(Object key) {
        int hash = test.hash.applyAsInt(key) * 0x9E3779B9;
        return hash ^ (hash >>> 16);
    }

    private int bucketOf(int hash) {
        return hash & (buckets.length - 1);
    }

    private int find(Object key, int hash) {
        for (int slot = buckets[bucketOf(hash)]; slot != NONE; slot = next[slot]) {
            Object other = held(keys[slot]);
            if (hashes[slot] == hash && other != null && (other == key || test.same.test(key, other))) return slot;
        }
        return NONE;
    }

    private int takeSlot() {
        if (count == keys.length) makeRoom();
        if (firstFree == NONE) return used++;
        int slot = firstFree;
        firstFree = next[slot];
        return slot;
    }

    private void makeRoom() {
        dropCollected();
        if (count <= keys.length / 2) return;
        int capacity = growth.after(keys.length);
        keys = Arrays.copyOf(keys, capacity);
        values = Arrays.copyOf(values, capacity);
        hashes = Arrays.copyOf(hashes, capacity);
        next = Arrays.copyOf(next, capacity);
        rebuildBuckets();
    }

    private void rebuildBuckets() {
        buckets = new int[Integer.highestOneBit(keys.length) * 2];
        Arrays.fill(buckets, NONE);
        for (int slot = 0; slot < used; slot++) if (keys[slot] != null) link(slot);
    }

    private void link(int slot) {
        int bucket = bucketOf(hashes[slot]);
        next[slot] = buckets[bucket];
        buckets[bucket] = slot;
    }
}
