package stipple.app.develop.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.ui.Location;

/** What a buffer of messages remembers about the current run. */
final class CompilationState {
    /** The end of the heading, which is not searched for messages. */
    final Marker outputStart = new Marker();
    /** The messages before this have been counted. */
    final Marker counted = new Marker();
    /** A position at which {@link #directory} was the one that make had entered. */
    final Marker directoryKnown = new Marker();

    @Nullable
    String directory;
    /** The places that have been visited. */
    final Set<Location> visited = new HashSet<>();
    /** The text in buffers that names of files stand for. */
    final Map<String, StandIn> standIns = new HashMap<>();
    /** How many messages there are of each severity. */
    final long[] counts = new long[Diagnostic.ERROR + 1];
    /** The places in visited files, which move as those are edited. */
    final Map<Location, Location> places = new HashMap<>();

    /** The marker is where this line and column of a file are. */
    record StandIn(Marker marker, long line, long column) {}

    static CompilationState of(Buffer buffer) {
        return buffer.attachment(CompilationState.class, unused -> new CompilationState());
    }

    /** The one location for a message's place in this file. */
    Location placeOf(String file, Diagnostic message) {
        return places.computeIfAbsent(
                Location.inFile(file, message.line(), Math.max(0, message.column())), place -> place);
    }

    /** Starts afresh, with output to come at the end of the buffer. */
    void restart(Buffer buffer) {
        outputStart.set(buffer, buffer.end());
        counted.set(buffer, buffer.end());
        Arrays.fill(counts, 0);
        forgetVisits();
    }

    void forgetVisits() {
        directoryKnown.clear();
        visited.clear();
        standIns.clear();
        places.values().forEach(Location::release);
        places.clear();
    }
}
