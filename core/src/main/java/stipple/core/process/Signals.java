package stipple.core.process;

import static stipple.core.lisp.value.Values.toSymbol;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispError;
import stipple.core.os.BackEnds;
import stipple.core.os.DistantProcess;
import stipple.core.os.FileErrors;
import stipple.core.os.Launch;

/**
 * Sends signals, and knows this system's numbers for them. The JDK can send only TERM and KILL, and not to a group, so
 * the shell's own kill does both jobs.
 */
class Signals {
    private static final int FATAL_BASE = 128;
    private static final int LAST_CLASSIC = 31;

    private final BackEnds backEnds;
    private @Nullable Map<Signal, Integer> numbers;

    Signals(BackEnds backEnds) {
        this.backEnds = backEnds;
    }

    /** Tests stand another system's shell in. */
    List<String> shell() {
        return List.of("/bin/sh");
    }

    int number(Signal signal) {
        Integer number = signal.commonNumber != 0
                ? (Integer) signal.commonNumber
                : numbers().get(signal);
        if (number == null) throw LispError.error("Undefined signal name " + signal);
        return number;
    }

    /** The number for a Lisp argument: a number, or a symbol such as SIGINT or int. */
    long numberOf(Object code) {
        if (code instanceof Long number) return number;
        String name = toSymbol(code).name();
        for (Signal signal : Signal.values())
            if (name.equalsIgnoreCase(signal.name()) || name.equalsIgnoreCase("SIG" + signal.name()))
                return number(signal);
        throw LispError.error("Undefined signal name " + name);
    }

    @Nullable
    Signal numbered(long number) {
        for (Signal signal : Signal.values()) if (number != 0 && signal.commonNumber == number) return signal;
        for (Map.Entry<Signal, Integer> entry : numbers().entrySet())
            if (entry.getValue() == number) return entry.getKey();
        return null;
    }

    /**
     * The signal that ended a process, or null if it exited. The JDK reports signal N as the status 128 + N, which a
     * program may also choose. Git's usage errors do choose 129, so that is a hang-up only if the editor sent one.
     */
    @Nullable
    Signal behind(int status, boolean hungUp) {
        int number = status - FATAL_BASE;
        Signal signal = number < 1 || number > LAST_CLASSIC ? null : numbered(number);
        return signal != null && signal.isFatal() && (signal != Signal.HUP || hungUp) ? signal : null;
    }

    /** Sends to a process, or if the id is negative to a process group. Says whether there was one. */
    boolean send(long number, long id) {
        if (number < 0 || number >= FATAL_BASE || id != (int) id) return false;
        try {
            // No other form suits every shell: dash needs "--" after -s, and BusyBox fails on "--".
            return backEnds.local().launcher().succeeds(script("kill -" + number + " " + id));
        } catch (IOException failure) {
            throw FileErrors.of("Sending a signal", failure, shell().get(0));
        }
    }

    /** Sends to the group that the child leads, or to the child alone if it has no group yet. */
    void sendToGroupOf(Process child, Signal signal) {
        if (child instanceof DistantProcess distant) distant.signal(signal.name(), DistantProcess.Reach.GROUP);
        else if (!send(number(signal), -child.pid()) && child.isAlive()) send(number(signal), child.pid());
    }

    private Map<Signal, Integer> numbers() {
        if (numbers != null) return numbers;
        List<String> names = classicNames();
        Map<Signal, Integer> found = new EnumMap<>(Signal.class);
        for (Signal signal : Signal.values()) {
            int index = names.indexOf(signal.name());
            if (index >= 0) found.put(signal, index + 1);
        }
        numbers = found;
        return found;
    }

    /** What the shell calls the signals, in the order of their numbers. */
    private List<String> classicNames() {
        StringBuilder listing = new StringBuilder("for n in");
        for (int number = 1; number <= LAST_CLASSIC; number++)
            listing.append(' ').append(number);
        Launch launch = new Launch(script(listing + "; do echo =; kill -l $n; done"), "/").errors(Launch.NOWHERE);
        try (InputStream output = backEnds.local().launcher().start(launch).getInputStream()) {
            return List.of(new String(output.readAllBytes(), StandardCharsets.US_ASCII).split("=", -1)).stream()
                    .skip(1)
                    .map(name -> name.strip().replaceFirst("^SIG", "").replace("POLL", "IO"))
                    .toList();
        } catch (IOException failure) {
            throw FileErrors.of("Listing the signals", failure, shell().get(0));
        }
    }

    private List<String> script(String text) {
        List<String> command = new ArrayList<>(shell());
        command.addAll(List.of("-c", text));
        return command;
    }
}
