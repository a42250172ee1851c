package stipple.core.lisp.builtin;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Weakness;

/** Hash tables. */
final class HashTableFunctions {
    private final Lisp lisp;

    HashTableFunctions(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return a new hash table. The keyword OPTIONS are :test, which is `eql' by default, :size, :weakness, :rehash-size and :rehash-threshold. */
    @Defun
    HashTable makeHashTable(Object... options) {
        HashTable.Test test = HashTable.Test.EQL;
        int size = HashTable.DEFAULT_SIZE;
        Weakness weakness = Weakness.NIL;
        Object step = NIL;
        Object threshold = NIL;
        for (int i = 0; i < options.length; i += 2) {
            Object value = Conversions.optional(options, i + 1);
            switch (i + 1 < options.length ? symbolName(options[i]) : "") {
                case ":test" -> test = HashTable.Test.named(lisp, value);
                case ":size" -> {
                    if (value != NIL && !TypePredicates.natnump(value))
                        throw LispError.signal("error", "Invalid hash table size", value);
                    if (value != NIL) size = Numbers.natural(value);
                }
                case ":weakness" -> weakness = Weakness.named(value);
                case ":rehash-size" -> step = value;
                case ":rehash-threshold" -> threshold = value;
                case ":purecopy" -> {}
                default -> throw LispError.signal("error", "Invalid argument list", options[i]);
            }
        }
        return lisp.watched(new HashTable(test, size, weakness, HashTable.Growth.of(step, threshold)));
    }
    /** Make NAME a :test for `make-hash-table'. TEST compares two keys, and HASH gives a key's hash code. */
    @Defun
    Object defineHashTableTest(Symbol name, Object test, Object hash) {
        Object functions = list(test, hash);
        lisp.put(name, "hash-table-test", functions);
        return functions;
    }
    /** Return the value of KEY in TABLE, or FALLBACK if it has none. */
    @Defun
    static Object gethash(Object key, HashTable table, @Opt Object fallback) {
        return table.get(key, fallback);
    }
    /** Give KEY the VALUE in TABLE, and return VALUE. */
    @Defun
    static Object puthash(Object key, Object value, HashTable table) {
        table.put(key, value);
        return value;
    }
    /** Remove KEY from TABLE. */
    @Defun
    static void remhash(Object key, HashTable table) {
        table.remove(key);
    }
    /** Empty TABLE, and return it. */
    @Defun
    static HashTable clrhash(HashTable table) {
        table.clear();
        return table;
    }
    /** Call FUNCTION with each key of TABLE and its value. */
    @Defun
    void maphash(Object function, HashTable table) {
        table.forEach((key, value) -> {
            lisp.pollQuit();
            lisp.funcall(function, key, value);
        });
    }
    /** Return a copy of TABLE that shares its keys and values. */
    @Defun
    HashTable copyHashTable(HashTable table) {
        return lisp.watched(table.copy());
    }
    /** Return the number of entries in TABLE. */
    @Defun
    static long hashTableCount(HashTable table) {
        return table.count();
    }
    /** Return t if TABLE has no entries. */
    @Defun
    static boolean hashTableEmptyP(HashTable table) {
        return table.count() == 0;
    }
    /** Return how many entries TABLE can hold before it grows. */
    @Defun
    static long hashTableSize(HashTable table) {
        return table.capacity();
    }
    /** Return the name of the test that TABLE compares keys with. */
    @Defun
    Symbol hashTableTest(HashTable table) {
        return lisp.intern(table.test().name());
    }
    /** Return the factor, or the number of entries, by which TABLE grows. */
    @Defun
    static Object hashTableRehashSize(HashTable table) {
        return table.growth().step();
    }

    /** Return the :rehash-threshold that TABLE was made with. */
    @Defun
    static double hashTableRehashThreshold(HashTable table) {
        return table.growth().threshold();
    }

    /** Return the :weakness that TABLE was made with. */
    @Defun
    Object hashTableWeakness(HashTable table) {
        return lisp.intern(table.weakness().lispName());
    }
    /** Return a list of the keys of TABLE. */
    @Defun
    static List<Object> hashTableKeys(HashTable table) {
        List<Object> keys = new ArrayList<>();
        table.forEach((key, value) -> keys.add(key));
        return keys;
    }
    /** Return a list of the values of TABLE. */
    @Defun
    static List<Object> hashTableValues(HashTable table) {
        List<Object> values = new ArrayList<>();
        table.forEach((key, value) -> values.add(value));
        return values;
    }
    /** Return a hash code that is the same for all objects `equal' to OBJECT. */
    @Defun({"sxhash-equal", "sxhash", "sxhash-equal-including-properties"})
    static long sxhashEqual(Object object) {
        return Equality.hashEqual(object);
    }
    /** Return a hash code that is the same for all objects `eql' to OBJECT. */
    @Defun({"sxhash-eql", "sxhash-eq"})
    static long sxhashEql(Object object) {
        return Equality.hashEql(object);
    }
}
