package stipple.core.lisp;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.cadr;
import static stipple.core.lisp.Values.isSymbol;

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
    public static final double GROWTH = 1.5;
    private static final int NONE = -1;
    private final Test test;
    private final Object weakness;
    private @Nullable Object[] keys;
    private Object[] values;
    private int[] hashes;
    /** The next slot in the same bucket, or in the chain of free slots. */
    private int[] next;

    private int[] buckets = {};
    private int firstFree = NONE;
    private int used;
    private int count;
    /** What makes two keys the same. */
    public record Test(String name, BiPredicate<Object, Object> same, ToIntFunction<Object> hash) {
        public static final Test EQ = new Test("eq", Equality::eq, Equality::hashEql);
        public static final Test EQL = new Test("eql", Equality::eql, Equality::hashEql);
        public static final Test EQUAL = new Test("equal", Equality::equal, Equality::hashEqual);
        /** The built-in test of this name, or the one that define-hash-table-test gave it. */
        public static Test named(Lisp lisp, Object name) {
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
        this(test, DEFAULT_SIZE, NIL);
    }
    /** The weakness is only remembered: entries stay until they are removed. */
    public HashTable(Test test, int size, Object weakness) {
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

    public Object weakness() {
        return weakness;
    }

    public int count() {
        return count;
    }

    public int capacity() {
        return keys.length;
    }

    public Object get(Object key, Object absent) {
        int slot = find(key, hash(key));
        return slot == NONE ? absent : values[slot];
    }

    public void put(Object key, Object value) {
        int hash = hash(key);
        int slot = find(key, hash);
        if (slot == NONE) {
            slot = takeSlot();
            keys[slot] = key;
            hashes[slot] = hash;
            link(slot);
            count++;
        }
        values[slot] = value;
    }

    public void remove(Object key) {
        int hash = hash(key);
        int slot = find(key, hash);
        if (slot == NONE) return;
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
            Object key = keys[slot];
            if (key != null) action.accept(key, values[slot]);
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
        HashTable copy = new HashTable(test, capacity(), weakness);
        forEach(copy::put);
        return copy;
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
            Object other = keys[slot];
            if (hashes[slot] == hash && other != null && (other == key || test.same.test(key, other))) return slot;
        }
        return NONE;
    }

    private int takeSlot() {
        if (firstFree != NONE) {
            int slot = firstFree;
            firstFree = next[slot];
            return slot;
        }
        if (used == keys.length) {
            int capacity = Math.max(used + 1, (int) (used * GROWTH));
            keys = Arrays.copyOf(keys, capacity);
            values = Arrays.copyOf(values, capacity);
            hashes = Arrays.copyOf(hashes, capacity);
            next = new int[capacity];
            rebuildBuckets();
        }
        return used++;
    }

    private void rebuildBuckets() {
        buckets = new int[Integer.highestOneBit(keys.length) * 2];
        Arrays.fill(buckets, NONE);
        for (int slot = 0; slot < used; slot++) link(slot);
    }

    private void link(int slot) {
        int bucket = bucketOf(hashes[slot]);
        next[slot] = buckets[bucket];
        buckets[bucket] = slot;
    }
}
