package stipple.core.lisp.runtime;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.HashTable;

/**
 * Prunes the weak hash tables when Lisp asks for a collection. Weak references do most of that at any time, but cannot
 * drop an entry whose value holds its own key, nor keep a key for as long as its value is in use. So here the entries
 * are left to an object with a finalizer: the collector clears the weak references to what only they hold, and the
 * finalizer then hands them all back.
 */
final class WeakTables {
    /** A kept entry may be what keeps another. Entries at the end of a longer chain than this are all kept. */
    private static final int MAX_ROUNDS = 8;

    private final Set<HashTable> tables = Collections.newSetFromMap(new WeakHashMap<>());
    /** Where the last parcel comes back. An earlier one that is late must not pass for it. */
    private BlockingQueue<List<HashTable.Entry>> returned = new LinkedBlockingQueue<>();

    private record Probe(Reference<Object> key, Reference<Object> value) {}

    private final class Parcel {
        private final List<HashTable.Entry> entries;
        private final BlockingQueue<List<HashTable.Entry>> destination = returned;

        Parcel(List<HashTable.Entry> entries) {
            this.entries = new ArrayList<>(entries);
        }

        @Override
        @SuppressWarnings({"deprecation", "removal", "Finalize"})
        protected void finalize() {
            destination.add(entries);
        }
    }

    void watch(HashTable table) {
        tables.add(table);
    }

    void collect() {
        List<HashTable.Entry> doubtful = new ArrayList<>();
        // The JVM's options may have turned off finalizers, or collections on request.
        abandon(doubtful);
        if (awaitReturn() == null) return;
        for (HashTable table : tables) table.detachInto(doubtful);
        for (int round = 0; round < MAX_ROUNDS; round++) {
            if (!restoreUsed(doubtful)) {
                doubtful.forEach(HashTable.Entry::drop);
                doubtful.clear();
                break;
            }
        }
        doubtful.forEach(HashTable.Entry::restore);
        tables.forEach(HashTable::weaken);
    }

    /** Moves the entries that are in use from the list back to their tables, and says whether there were any. */
    private boolean restoreUsed(List<HashTable.Entry> doubtful) {
        if (doubtful.isEmpty()) return false;
        List<Probe> probes = abandon(doubtful);
        List<HashTable.Entry> entries = awaitReturn();
        while (entries == null) entries = awaitReturn();
        for (int i = 0; i < entries.size(); i++) {
            HashTable.Entry entry = entries.get(i);
            Probe probe = probes.get(i);
            if (entry.table().weakness().keeps(isInUse(entry.key(), probe.key), isInUse(entry.value(), probe.value)))
                entry.restore();
            else doubtful.add(entry);
        }
        return doubtful.size() < entries.size();
    }

    private static boolean isInUse(Object value, Reference<Object> probe) {
        return !HashTable.isCollectable(value) || !probe.refersTo(null);
    }

    /** Empties the list into a parcel that nothing holds. */
    private List<Probe> abandon(List<HashTable.Entry> entries) {
        List<Probe> probes = new ArrayList<>();
        for (HashTable.Entry entry : entries)
            probes.add(new Probe(new WeakReference<>(entry.key()), new WeakReference<>(entry.value())));
        returned = new LinkedBlockingQueue<>();
        Parcel parcel = new Parcel(entries);
        try {
            entries.clear();
        } finally {
            Reference.reachabilityFence(parcel);
        }
        return probes;
    }

    private @Nullable List<HashTable.Entry> awaitReturn() {
        System.gc();
        try {
            return returned.poll(2, TimeUnit.SECONDS);
        } catch (InterruptedException ignoredSinceTheEntriesMustComeBack) {
            return null;
        }
    }
}
