package stipple.app.launch.daemon;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/**
 * What a client asks of the daemon.
 *
 * @param directory the client's working directory
 * @param arguments its command line
 * @param terminal the variables that describe its terminal; empty if it offers none
 */
public record Request(String directory, List<String> arguments, Map<String, String> terminal) {
    private static final String PROTOCOL = "stipple 1";
    private static final List<String> TERMINAL_VARIABLES = List.of("TERM", "COLORTERM", "NO_COLOR");
    /** These travel as NAME=VALUE lines after the word "terminal", where a daemon that does not know them skips them. */
    private static final List<String> FURTHER_VARIABLES = List.of("STY", "TMUX", "TERMINFO", "TERMINFO_DIRS");

    static Map<String, String> describeTerminal(Map<String, String> environment) {
        Map<String, String> terminal = new HashMap<>();
        for (String name : TERMINAL_VARIABLES) terminal.put(name, environment.getOrDefault(name, ""));
        for (String name : FURTHER_VARIABLES) terminal.put(name, environment.getOrDefault(name, ""));
        return terminal;
    }

    /** NUL parts the fields, since none can hold one. */
    byte[] encode() {
        StringBuilder offer = new StringBuilder("terminal");
        for (String name : FURTHER_VARIABLES)
            offer.append('\n').append(name).append('=').append(terminal.getOrDefault(name, ""));
        List<String> fields = new ArrayList<>(List.of(PROTOCOL, directory, terminal.isEmpty() ? "" : offer.toString()));
        for (String name : TERMINAL_VARIABLES) fields.add(terminal.getOrDefault(name, ""));
        fields.addAll(arguments);
        return TextEncoder.encode(Rope.of(String.join("\0", fields)), Coding.UTF_8_UNIX);
    }

    /** Reads one that fills the stream. */
    public static Request read(InputStream in) throws IOException {
        return decode(in.readAllBytes());
    }

    static Request decode(byte[] bytes) throws DaemonRefusal {
        Deque<String> fields = new ArrayDeque<>(Arrays.asList(
                TextDecoder.decode(bytes, Coding.UTF_8_UNIX).text().toString().split("\0", -1)));
        if (fields.size() < 3 + TERMINAL_VARIABLES.size() || !fields.remove().equals(PROTOCOL))
            throw new DaemonRefusal("the daemon that is running is another version of Stipple");
        String directory = fields.remove();
        String offer = fields.remove();
        Map<String, String> terminal = new HashMap<>();
        for (String line : offer.split("\n", -1)) {
            String[] parts = line.split("=", 2);
            if (parts.length == 2) terminal.put(parts[0], parts[1]);
        }
        for (String name : TERMINAL_VARIABLES) terminal.put(name, fields.remove());
        return new Request(directory, List.copyOf(fields), offer.isEmpty() ? Map.of() : terminal);
    }
}
