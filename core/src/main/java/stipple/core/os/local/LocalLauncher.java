package stipple.core.os.local;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import stipple.core.os.Launch;
import stipple.core.os.Launcher;
import stipple.core.os.PseudoTerminal;

/** Starts this machine's programs. */
final class LocalLauncher implements Launcher {
    /** Where the program that gives a child a session of its own may be, whatever PATH says. */
    private static final List<String> SESSION_STARTERS = List.of(
            "/usr/bin/setsid",
            "/bin/setsid",
            "/run/current-system/sw/bin/setsid",
            "/opt/homebrew/opt/util-linux/bin/setsid",
            "/usr/local/opt/util-linux/bin/setsid");

    /** Only GNU's env has this option. */
    private static final List<String> SIGNAL_RESETTER = List.of("/usr/bin/env", "--default-signal");

    private final NameSpelling spelling;
    private final @Nullable String sessionStarter;
    private @Nullable Boolean resetsSignals;

    LocalLauncher(NameSpelling spelling) {
        this.spelling = spelling;
        String found = null;
        for (String candidate : SESSION_STARTERS)
            if (found == null && new File(candidate).canExecute()) found = candidate;
        sessionStarter = found;
    }

    @Override
    public Process start(Launch launch) throws IOException {
        List<String> words = new ArrayList<>();
        if (launch.hasDefaultSignals() && resetsSignals()) words.addAll(SIGNAL_RESETTER);
        if (launch.hasOwnSession() && sessionStarter != null) words.add(sessionStarter);
        if (launch.controllingTerminal() != null) words.add("-c");
        words.add(spelling.toSystem(launch.words().get(0)));
        words.addAll(launch.words().subList(1, launch.words().size()));
        return new LocalStart(launch, words, spelling).start();
    }

    @Override
    public @Nullable String find(String program, String directory) {
        for (String place :
                System.getenv().getOrDefault("PATH", "/usr/bin:/bin").split(":", -1)) {
            Path file = spelling.path(directory)
                    .resolve(NativePaths.of(program.contains("/") ? "" : place))
                    .resolve(spelling.path(program));
            if (Files.isRegularFile(file) && Files.isExecutable(file)) return spelling.nameOf(file);
        }
        return null;
    }

    @Override
    public @Nullable PseudoTerminal openTerminal() {
        Optional<PseudoTerminal.Provider> provider =
                ServiceLoader.load(PseudoTerminal.Provider.class).findFirst();
        try {
            return provider.isPresent() && sessionStarter != null
                    ? provider.get().open()
                    : null;
        } catch (IOException unavailable) {
            return null;
        }
    }

    private synchronized boolean resetsSignals() {
        try {
            if (resetsSignals == null) resetsSignals = sessionStarter != null && succeeds(SIGNAL_RESETTER);
        } catch (IOException missing) {
            resetsSignals = false;
        }
        return resetsSignals;
    }
}
