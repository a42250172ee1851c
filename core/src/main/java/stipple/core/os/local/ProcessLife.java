package stipple.core.os.local;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;

/** Tells the process that left a trace from a later one that was given its number. Times are in milliseconds. */
public final class ProcessLife {
    /** The system knows times of starting only roughly, and a small correction of the clock shifts them. */
    private static final long SLACK = 10_000;

    private ProcessLife() {}

    /** Whether there is a process of that number which may have been running at that time already. */
    public static boolean hasRunSince(long process, long time) {
        return ProcessHandle.of(process).isPresent()
                && startOf(process).map(start -> start - SLACK <= time).orElse(true);
    }

    /** The program that the process runs. Empty if that is hidden, or if it has ended but is yet to be collected. */
    public static String commandOf(long process) {
        return ProcessHandle.of(process)
                .flatMap(handle -> handle.info().command())
                .orElse("");
    }

    /** Whether the machine may have been booted at that time, and not again since. */
    public static boolean isThisBoot(long time) {
        return bootTime().map(boot -> Math.abs(boot - time) <= 6 * SLACK).orElse(true);
    }

    private static Optional<Long> bootTime() {
        try {
            for (String line : Files.readAllLines(Path.of("/proc/stat")))
                if (line.startsWith("btime "))
                    return Optional.of(Long.parseLong(line.substring("btime ".length())) * 1000);
        } catch (IOException | NumberFormatException notLinux) {
            // The first process starts with the machine.
        }
        return startOf(1);
    }

    private static Optional<Long> startOf(long process) {
        return ProcessHandle.of(process)
                .flatMap(handle -> handle.info().startInstant())
                .map(Instant::toEpochMilli);
    }
}
