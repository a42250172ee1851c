package stipple.core.buffer;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.text.Rope;
import stipple.core.text.RopeReader;

/** What a buffer shares with its indirect buffers: text, properties, markers, and the counts of changes. */
public final class BufferContents {
    private final MarkerTree stayingMarkers = new MarkerTree();
    private final MarkerTree advancingMarkers = new MarkerTree();
    private final List<ChangeListener> listeners = new CopyOnWriteArrayList<>();
    final List<Buffer> views = new ArrayList<>();
    private RopeReader reader = Rope.empty().reader();
    private PropertyRuns properties = PropertyRuns.plain(0);
    boolean multibyte = true;
    private long tick = 1;
    private long charsTick = 1;
    private long savedTick = 1;

    public Rope rope() {
        return reader.rope();
    }

    /** A reader of the text as it is now, which remembers where the last read was. */
    public RopeReader reader() {
        return reader;
    }

    /** Holds the text in another rope, which must have the very same characters. That is no change. */
    public void exchange(Rope sameText) {
        reader = sameText.reader();
    }

    /** Indexed from 0, as the rope is. */
    public PropertyRuns properties() {
        return properties;
    }

    /** Grows with every change of text or properties. */
    public long tick() {
        return tick;
    }

    /** The tick of the last change of the characters. */
    public long charsTick() {
        return charsTick;
    }

    public boolean isModified() {
        return savedTick < tick;
    }

    public void setModified(boolean modified) {
        savedTick = modified ? 0 : tick;
    }

    public void addListener(ChangeListener listener) {
        listeners.add(listener);
    }

    public void removeListener(ChangeListener listener) {
        listeners.remove(listener);
    }

    int charAt(long position) {
        return reader.charAt(position - 1);
    }

    MarkerTree markers(boolean advancing) {
        return advancing ? advancingMarkers : stayingMarkers;
    }

    /** The markers from one position to the other, both included. */
    public List<Marker> markersBetween(long from, long to) {
        List<Marker> owners = new ArrayList<>();
        stayingMarkers.collect(from, to, owners);
        advancingMarkers.collect(from, to, owners);
        return owners;
    }

    /** A position inside replaced text goes to its start, and one at its end stays at its end. */
    void replace(long from, long to, Rope text, PropertyRuns runs, boolean beforeMarkers) {
        long length = text.length();
        Rope edited = rope().replace(from - 1, to - 1, text);
        properties = properties.replace(from - 1, to - 1, runs);
        reader = edited.reader();
        stayingMarkers.move(from == to && !beforeMarkers ? to + 1 : to, length, 0);
        advancingMarkers.move(to, length, 0);
        if (from < to) {
            // With the new text counted in after the old, deleting the old takes what was inside it to its start.
            stayingMarkers.move(from + 1, from - to, from);
            advancingMarkers.move(from + 1, from - to, from);
        }
        for (Buffer view : views) view.follow(from, to, length, beforeMarkers);
        charsTick = ++tick;
        for (ChangeListener listener : listeners) listener.textChanged(from, to, from + length);
    }

    /** Without {@code runs}, the properties stay. */
    void overwrite(long from, Rope text, @Nullable PropertyRuns runs) {
        long to = from + text.length();
        reader = rope().replace(from - 1, to - 1, text).reader();
        if (runs != null) properties = properties.replace(from - 1, to - 1, runs);
        charsTick = ++tick;
        for (ChangeListener listener : listeners) listener.textChanged(from, to, to);
    }

    void setProperties(PropertyRuns runs, long from, long to, boolean counts) {
        boolean wasModified = isModified();
        properties = runs;
        tick++;
        if (!counts && !wasModified) savedTick = tick;
        for (ChangeListener listener : listeners) listener.propertiesChanged(from, to);
    }
}
