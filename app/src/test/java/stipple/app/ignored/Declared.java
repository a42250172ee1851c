package stipple.app.ignored;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** What the sources declare for Lisp, and which names they use. */
final class Declared {
    static final String VARIABLE = "variable";

    /** A major mode finds these by its own name. */
    private static final String OF_A_MODE = ".*-mode-(syntax|abbrev)-table";

    private final List<String> unreadArguments = new ArrayList<>();
    private final List<List<String>> variables = new ArrayList<>();
    private final Set<String> mentions = new HashSet<>();

    void unreadArgument(String function, String argument) {
        if (!function.contains("--")) unreadArguments.add(function + " " + argument);
    }

    /** A variable, which code may mention by its name or by the Java constant that holds the name. */
    void variable(String name, String constant) {
        if (!name.contains("--") && !name.matches(OF_A_MODE)) variables.add(List.of(name, constant));
    }

    void mention(String name) {
        if (!name.isEmpty()) mentions.add(name);
    }

    /** Each is "FUNCTION ARGUMENT", or "NAME variable". */
    Set<String> ignored() {
        Set<String> found = new TreeSet<>(unreadArguments);
        for (List<String> names : variables)
            if (names.stream().noneMatch(mentions::contains)) found.add(names.get(0) + " " + VARIABLE);
        return found;
    }
}
