package stipple.app.system.eshell.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One argument as it was typed, and the predicates and modifiers in parentheses after it. */
public record Word(List<Part> parts, List<String> modifiers) {
    public sealed interface Part {}

    public record Literal(String text, boolean quoted) implements Part {}

    public record Form(Object form) implements Part {}

    public record Block(Script script) implements Part {}

    /** {@code $<...>}: the name of a file that holds the script's output. */
    public record OutputFile(Script script) implements Part {}

    public record Variable(String name) implements Part {}

    public record BufferName(String name) implements Part {}

    public record ProcessName(String name) implements Part {}

    /** What follows a dollar. {@code counted} is {@code $#}, and {@code spliced} is {@code $@}. */
    public record Substitution(Part source, List<List<Word>> indices, boolean counted, boolean spliced, boolean quoted)
            implements Part {}

    public static Word of(Part part) {
        return new Word(List.of(part), List.of());
    }

    /** The only part, if there is just one and nothing modifies it. */
    public @Nullable Part sole() {
        return parts.size() == 1 && modifiers.isEmpty() ? parts.get(0) : null;
    }

    /** The text if it has no quotes or substitutions, as a keyword must; else the empty string. */
    public String bare() {
        return sole() instanceof Literal literal && !literal.quoted() ? literal.text() : "";
    }
}
