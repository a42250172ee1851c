package stipple.app.writing.input;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An input method. Its title stands in the mode line, and its rules are made when they are first wanted. */
final class InputMethod {
    final String name;
    final String language;
    final String title;
    final String description;
    private final Supplier<Rules> source;
    private @Nullable Rules rules;

    InputMethod(String name, String language, String title, String description, Supplier<Rules> source) {
        this.name = name;
        this.language = language;
        this.title = title;
        this.description = description;
        this.source = source;
    }

    Rules rules() {
        if (rules == null) rules = source.get();
        return rules;
    }
}
