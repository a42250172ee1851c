package stipple.app.launch.daemon;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;

/** What /proc tells of a launcher script that asks to be served. */
final class ShellProcess {
    /** The descriptors on which the script keeps its line and its terminal. */
    private static final String ASK = "fd/7";

    private static final String TERMINAL = "fd/9";

    /** Fields of the file stat, counted from the one after the program's name. */
    private static final int GROUP = 2;

    private static final int CONTROLLING_TERMINAL = 4;
    private static final int FOREGROUND_GROUP = 5;

    private final Path directory;

    ShellProcess(long id) {
        directory = Path.of("/proc", Long.toString(id));
    }

    /** Whether it is this user's and has the line open. From inside a container, its id may name another process. */
    boolean isCaller(Path ask, UserPrincipal user) throws IOException {
        return Files.getOwner(directory).equals(user) && Files.isSameFile(directory.resolve(ASK), ask);
    }

    Path terminal() {
        return directory.resolve(TERMINAL);
    }

    /**
     * Whether the terminal controls the script and not the daemon. Opening one that controls nobody would make it the
     * daemon's own, and reading its own would stop the daemon.
     */
    boolean canLendTerminal() throws IOException {
        String device = status(directory)[CONTROLLING_TERMINAL];
        return device.equals(Files.getAttribute(terminal(), "unix:rdev").toString())
                && !device.equals("0")
                && !device.equals(status(Path.of("/proc/self"))[CONTROLLING_TERMINAL])
                && isInForeground();
    }

    boolean isInForeground() {
        try {
            String[] status = status(directory);
            return status[GROUP].equals(status[FOREGROUND_GROUP]);
        } catch (IOException ended) {
            return false;
        }
    }

    private static String[] status(Path process) throws IOException {
        String line = Files.readString(process.resolve("stat"), StandardCharsets.ISO_8859_1);
        return line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
    }
}
