package stipple.app.writing.org.syntax;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a buffer's #+KEYWORD lines say, over the user's options. */
public final class OrgSettings {
    private static final Pattern TODO_WORD = Pattern.compile("(.+?)(?:\\(([^!@/])?([!@])?(?:/([!@]))?\\))?");

    /**
     * A TODO keyword.
     *
     * @param sequence the number of the line or list that it belongs to
     * @param key its quick key, or ""
     * @param onEntry "!" to log the time of a change to it, "@" to ask for a note, or ""
     */
    public record TodoState(
            String name, boolean done, int sequence, boolean isType, String key, String onEntry, String onExit) {}

    private final Map<String, List<String>> keywords;
    private final Map<String, TodoState> states = new LinkedHashMap<>();
    private int sequences;

    /** @param defaults sequences of TODO keywords for a file that has none, each led by "sequence" or "type" */
    public OrgSettings(Map<String, List<String>> keywords, List<List<String>> defaults) {
        this.keywords = keywords;
        for (String key : List.of("TYP_TODO", "TODO", "SEQ_TODO"))
            for (String line : values(key)) addSequence(split(line), key.equals("TYP_TODO"));
        if (states.isEmpty())
            for (List<String> words : defaults)
                addSequence(words.subList(1, words.size()), words.get(0).equals("type"));
    }

    private void addSequence(List<String> words, boolean isType) {
        int bar = words.indexOf("|");
        for (int i = 0; i < words.size(); i++) {
            Matcher word = TODO_WORD.matcher(words.get(i));
            if (i == bar || !word.matches()) continue;
            states.putIfAbsent(
                    word.group(1),
                    new TodoState(
                            word.group(1),
                            bar < 0 ? i == words.size() - 1 : i > bar,
                            sequences,
                            isType,
                            Objects.toString(word.group(2), ""),
                            Objects.toString(word.group(3), ""),
                            Objects.toString(word.group(4), "")));
        }
        sequences++;
    }

    public static List<String> split(String line) {
        return line.isBlank() ? List.of() : List.of(line.strip().split("\\s+"));
    }

    public static List<String> splitTags(String text) {
        return Arrays.stream(text.split("[:\\s]+"))
                .filter(tag -> !tag.isEmpty())
                .toList();
    }

    /** The values of all the lines with this key, which is in capitals. */
    public List<String> values(String key) {
        return keywords.getOrDefault(key, List.of());
    }

    /** The value of the last line with this key. */
    public @Nullable String value(String key) {
        return values(key).isEmpty() ? null : values(key).get(values(key).size() - 1);
    }

    public List<String> words(String key) {
        return split(String.join(" ", values(key)));
    }

    public List<TodoState> todoStates() {
        return List.copyOf(states.values());
    }

    public @Nullable TodoState todoState(@Nullable String name) {
        return states.get(name);
    }

    public boolean isDone(@Nullable String name) {
        TodoState state = states.get(name);
        return state != null && state.done();
    }

    public List<String> fileTags() {
        return splitTags(String.join(" ", values("FILETAGS")));
    }

    /** What the #+PROPERTY lines give this property; NAME+ adds to it. */
    public @Nullable String property(String name) {
        String found = null;
        for (String line : values("PROPERTY")) {
            String[] parts = line.split("\\s+", 2);
            String value = parts.length > 1 ? parts[1] : "";
            if (parts[0].equalsIgnoreCase(name)) found = value;
            else if (parts[0].equalsIgnoreCase(name + "+")) found = found == null ? value : found + " " + value;
        }
        return found;
    }
}
