package stipple.core.os.local;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import stipple.core.os.Launch;
import stipple.core.os.Names;
import stipple.core.os.NativeText;
import stipple.core.os.PseudoTerminal;

/**
 * A program that is about to be started. The child gets the exact bytes of every word, variable and file name. The JDK
 * would write "?" for what its locale cannot spell, so such a start goes through a {@link ShellRelay}.
 */
final class LocalStart {

    private final List<String> words;
    private final Map<String, String> variables;
    private final String directory;
    private final NameSpelling spelling;
    private final ProcessBuilder builder = new ProcessBuilder();
    private final List<Redirection> relayed = new ArrayList<>();

    /** A file that the shell is to open, with the operator for that. */
    record Redirection(String operator, String file) {}

    /** The words are the launch's, after those of any program that prepares for it. */
    LocalStart(Launch launch, List<String> words, NameSpelling spelling) {
        this.spelling = spelling;
        this.words = words;
        variables = Objects.requireNonNullElseGet(launch.environment(), () -> Map.copyOf(builder.environment()));
        directory = spelling.toSystem(Names.unquoted(launch.directory()));
        PseudoTerminal terminal = launch.controllingTerminal();
        if (terminal != null)
            builder.redirectInput(terminal.childSide()).redirectOutput(openable(">", terminal.name()));
        if (launch.inputFile() != null) builder.redirectInput(openable("<", launch.inputFile()));
        if (launch.outputFile() != null) builder.redirectOutput(openable(">", launch.outputFile()));
        if (launch.errorFile() != null) builder.redirectError(openable("2>", launch.errorFile()));
        builder.redirectErrorStream(launch.mergesErrors());
    }

    /** The file if the JDK may open it, and otherwise a stand-in until the shell does. */
    private File openable(String operator, String file) {
        String name = spelling.toSystem(Names.unquoted(file));
        if (NativeText.survivesJava(name) && !mayBlock(NativePaths.of(name))) return new File(name);
        relayed.add(new Redirection(operator, name));
        return new File("/dev/null");
    }

    /** Opening a named pipe waits for its other end, which the editor's thread could not be called back from. */
    private static boolean mayBlock(Path file) {
        try {
            return ((int) Files.getAttribute(file, "unix:mode") & 0170000) == 0010000;
        } catch (IOException absent) {
            return false;
        }
    }

    Process start() throws IOException {
        // A variable that is left alone keeps its bytes, even those that the JDK could not read.
        Map<String, String> passed = builder.environment();
        Set<String> inherited = variables.keySet().stream()
                .filter(name -> Objects.equals(variables.get(name), passed.get(name)))
                .collect(Collectors.toSet());
        passed.keySet().retainAll(inherited);
        boolean direct = relayed.isEmpty()
                && NativeText.survivesJava(directory)
                && words.stream().allMatch(NativeText::survivesJava)
                && variables.keySet().stream()
                        .allMatch(name ->
                                inherited.contains(name) || NativeText.survivesJava(name + "=" + variables.get(name)));
        if (direct) {
            variables.forEach((name, value) -> {
                if (!inherited.contains(name)) passed.put(name, value);
            });
            builder.command(words).directory(new File(directory));
        } else {
            new ShellRelay(words, variables, directory, relayed).prepare(builder);
        }
        try {
            return builder.start();
        } catch (IOException failure) {
            String reason = String.valueOf(
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage());
            throw new IOException(reason.replaceFirst("^error=\\d+, ", ""), failure);
        }
    }
}
