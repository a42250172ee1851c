package stipple.app.system.eshell.syntax;

import java.util.List;

/** A command line, or the text between braces. */
public record Script(List<Statement> statements) {
    /** When a pipeline runs, given the status of the one before. */
    public enum Condition {
        ALWAYS,
        AFTER_SUCCESS,
        AFTER_FAILURE
    }

    public record Statement(Condition condition, List<Call> pipeline, boolean background) {}

    /** One command. Loops and conditionals are calls too, whose bodies are among the words. */
    public record Call(List<Word> words, List<Redirect> redirects) {}

    public enum Channel {
        INPUT,
        OUTPUT,
        ERRORS,
        BOTH
    }

    /** With {@code JOIN}, the channel goes where the other one does. */
    public enum Writing {
        REPLACE,
        APPEND,
        INSERT,
        JOIN
    }

    public record Redirect(Channel channel, Writing writing, Word place) {}
}
