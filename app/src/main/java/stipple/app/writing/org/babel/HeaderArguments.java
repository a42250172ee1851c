package stipple.app.writing.org.babel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.syntax.OrgSettings;

/** A block's header arguments as they are written, the later over the earlier. Nothing here evaluates anything. */
final class HeaderArguments {
    private static final List<List<String>> EXCLUSIVE = List.of(
            List.of("file", "list", "vector", "table", "scalar", "verbatim"),
            List.of("raw", "html", "latex", "org", "code", "pp", "drawer", "link", "graphics"),
            List.of("replace", "silent", "none", "append", "prepend"),
            List.of("output", "value"));
    private static final Pattern ASSIGNMENT = Pattern.compile("(?s)([^\\s=\"(\\[]+)\\s*=\\s*(.*)");

    private final Map<String, String> values = new LinkedHashMap<>();
    private final Map<String, String> variables = new LinkedHashMap<>();
    private final Set<String> results = new LinkedHashSet<>();

    HeaderArguments copy() {
        HeaderArguments copy = new HeaderArguments();
        copy.values.putAll(values);
        copy.variables.putAll(variables);
        copy.results.addAll(results);
        return copy;
    }

    /** Cuts text before each place that the test accepts, but not within quotes or brackets. */
    static List<String> split(String text, IntPredicate cutsAt) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        int depth = 0;
        boolean quoted = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (!quoted && depth == 0 && cutsAt.test(at)) {
                parts.add(text.substring(start, at));
                start = at;
            }
            if (c == '\\' && quoted) at++;
            else if (c == '"') quoted = !quoted;
            else if (!quoted && (c == '(' || c == '[')) depth++;
            else if (!quoted && depth > 0 && (c == ')' || c == ']')) depth--;
        }
        parts.add(text.substring(start));
        return parts.stream().map(String::trim).filter(part -> !part.isEmpty()).toList();
    }

    HeaderArguments add(@Nullable String header) {
        if (header == null) return this;
        for (String part : split(
                header, at -> header.charAt(at) == ':' && at > 0 && Character.isWhitespace(header.charAt(at - 1)))) {
            String[] sides = part.split("\\s+", 2);
            if (sides[0].startsWith(":")) put(sides[0], sides.length > 1 ? sides[1] : "");
        }
        return this;
    }

    void put(String key, String value) {
        if (key.equals(":var")) assign(value);
        else if (!key.equals(":results") || value.startsWith("(")) values.put(key, value);
        else
            for (String word : OrgSettings.split(value.replace("\"", ""))) {
                EXCLUSIVE.stream().filter(group -> group.contains(word)).forEach(results::removeAll);
                results.add(word);
            }
    }

    /** Takes NAME=VALUE pairs. Values without names go to the variables in their order. */
    HeaderArguments assign(String assignments) {
        String text = assignments.trim();
        Iterator<String> unnamed = List.copyOf(variables.keySet()).iterator();
        IntPredicate parting = at -> text.charAt(at) == ','
                || (at > 0
                        && text.charAt(at) == ' '
                        && "= ".indexOf(text.charAt(at - 1)) < 0
                        && text.substring(at).matches("(?s) +[^\\s=\"(\\[]+ *=.*"));
        for (String part : split(text, parting)) {
            String each = part.replaceFirst("^, *", "");
            Matcher pair = ASSIGNMENT.matcher(each);
            if (pair.matches()) variables.put(pair.group(1), pair.group(2));
            else if (!each.isEmpty()) variables.put(unnamed.hasNext() ? unnamed.next() : "", each);
        }
        return this;
    }

    Map<String, String> variables() {
        return variables;
    }

    Map<String, String> values() {
        return values;
    }

    boolean has(String key) {
        return values.containsKey(key);
    }

    /** The value without its quotes, or "". */
    String get(String key) {
        String value = values.getOrDefault(key, "");
        boolean quoted = value.length() > 1 && value.startsWith("\"") && value.endsWith("\"");
        return !quoted
                ? value
                : Pattern.compile("(?s)\\\\(.)")
                        .matcher(value.substring(1, value.length() - 1))
                        .replaceAll(escape -> escape.group(1).equals("n")
                                ? "\n"
                                : escape.group(1).equals("t") ? "\t" : "$1");
    }

    boolean is(String key, String... choices) {
        return List.of(choices).contains(get(key));
    }

    /** Whether :results has any of these words. */
    boolean results(String... words) {
        return Arrays.stream(words).anyMatch(results::contains);
    }

    Set<String> resultWords() {
        return results;
    }

    /** Whether the result is to stay text, and not be read as a table. */
    boolean wantsText() {
        return results("scalar", "verbatim", "html", "code", "pp", "file")
                || (results("output", "raw", "org", "drawer") && !results("table", "vector"));
    }
}
