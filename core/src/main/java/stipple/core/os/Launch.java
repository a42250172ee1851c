package stipple.core.os;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A program that is about to be started. Its input, output and errors are pipes unless files are named for them. */
public final class Launch {
    /** As a file for input it is empty, and it discards output. */
    public static final String NOWHERE = "/dev/null";

    private final List<String> words;
    private final String directory;
    private @Nullable Map<String, String> variables;
    private @Nullable String input;
    private @Nullable String output;
    private @Nullable String errors;
    private @Nullable PseudoTerminal terminal;
    private boolean mergesErrors;
    private boolean ownSession;
    private boolean defaultSignals;

    /** The first word is the program. The directory is a whole name, with any remote prefix. */
    public Launch(List<String> words, String directory) {
        this.words = List.copyOf(words);
        this.directory = directory;
    }

    /** All of the environment, in place of the editor's own. */
    public Launch variables(Map<String, String> all) {
        variables = all;
        return this;
    }

    public Launch input(String file) {
        input = file;
        return this;
    }

    public Launch output(String file) {
        output = file;
        return this;
    }

    public Launch errors(String file) {
        errors = file;
        return this;
    }

    /** Whether errors go where output goes. */
    public Launch mergeErrors(boolean merged) {
        mergesErrors = merged;
        return this;
    }

    /** Starts a new session, where /dev/tty is not the editor's. */
    public Launch inOwnSession() {
        ownSession = true;
        return this;
    }

    /** For a child that may be sent any signal. It would otherwise inherit the JVM's blocking of QUIT. */
    public Launch withDefaultSignals() {
        defaultSignals = true;
        return this;
    }

    /** Gives it a session with this controlling terminal, for its input, output and errors. */
    public Launch terminal(PseudoTerminal own) {
        terminal = own;
        return inOwnSession().mergeErrors(true);
    }

    public List<String> words() {
        return words;
    }

    public String directory() {
        return directory;
    }

    public @Nullable Map<String, String> environment() {
        return variables;
    }

    public @Nullable String inputFile() {
        return input;
    }

    public @Nullable String outputFile() {
        return output;
    }

    public @Nullable String errorFile() {
        return errors;
    }

    public @Nullable PseudoTerminal controllingTerminal() {
        return terminal;
    }

    public boolean mergesErrors() {
        return mergesErrors;
    }

    public boolean hasOwnSession() {
        return ownSession;
    }

    public boolean hasDefaultSignals() {
        return defaultSignals;
    }
}
