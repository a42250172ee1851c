package stipple.app.system.remote;

import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.system.remote.FrameReader.Packet;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.EditorExit;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.NativeText;
import stipple.core.os.SafeWrite;

/**
 * The shell at the end of some hops, which is connected when it is first needed. A connection that fails is a Lisp
 * error and no IOException, so that a file which is out of reach is never taken for one that is missing.
 */
final class RemoteShell {
    private static final long POLL_MILLIS = 20;

    private static final String NO_REFUGE = "No refuge in ";

    final String prefix;
    final List<Hop> hops;
    final KnownFiles known = new KnownFiles();

    private final Lisp lisp;
    private final Login login;
    private final TrampOptions options;
    private final Consumer<String> log;
    private @Nullable ShellLink link;
    private @Nullable CompletableFuture<Packet> abandoned;
    private boolean connecting;
    private String home = "/";
    private boolean hasTerminals;
    private List<String> programPath = List.of();

    RemoteShell(Lisp lisp, Login login, TrampOptions options, List<Hop> hops, Consumer<String> log) {
        this.lisp = lisp;
        this.login = login;
        this.options = options;
        this.hops = hops;
        this.log = log;
        prefix = RemoteName.prefixOf(hops);
    }

    boolean isConnected() {
        return link != null && link.isOpen();
    }

    String home() throws IOException {
        link();
        return home;
    }

    List<String> programPath() throws IOException {
        link();
        return programPath;
    }

    boolean hasTerminals() {
        return isConnected() && hasTerminals;
    }

    void close() {
        if (link != null && link.isOpen()) link.close();
        link = null;
        known.clear();
    }

    ShellLink link() throws IOException {
        if (link != null && link.isOpen()) return link;
        if (connecting || lisp.isTrue("non-essential")) throw new FileSystemException(prefix, null, "Not connected");
        if (options.isVerbose(3) && !lisp.host().batch()) lisp.message("Connecting to " + prefix + "...");
        connecting = true;
        boolean done = false;
        try {
            known.clear();
            ShellLink opened = login.open(options.withProxies(hops));
            link = opened;
            learnAbout(opened);
            done = true;
            if (options.isVerbose(3) && !lisp.host().batch()) lisp.message("Connecting to " + prefix + "...done");
            return opened;
        } catch (IOException failure) {
            throw LispError.signal(RemoteConnections.ERROR, "Cannot connect", FileErrors.reason(failure), prefix);
        } finally {
            connecting = false;
            if (!done) close();
        }
    }

    /** Runs a command of the far end and returns its output. That is one round trip. */
    byte[] run(String... words) throws IOException {
        return send(null, words);
    }

    String text(String... words) throws IOException {
        return NativeText.decode(run(words));
    }

    /** As {@link #run}, with input for the command. */
    byte[] send(byte @Nullable [] input, String... words) throws IOException {
        for (String word : words) if (word.indexOf('\0') >= 0) throw new IOException("Invalid argument");
        ShellLink used = link();
        // What a program is started with may be secret.
        if (options.isVerbose(6)) log.accept(prefix + " " + words[0] + (words.length > 1 ? " " + words[1] : ""));
        Packet reply = await(used, used.ask(List.of(words), input));
        if (reply.kind().equals(ShellLink.LOST))
            throw LispError.signal(RemoteConnections.ERROR, "Connection lost", used.cause(), prefix);
        if (!reply.text().startsWith("0 "))
            throw failure(reply.text().substring(reply.text().indexOf(' ') + 1));
        return reply.bytes();
    }

    private void learnAbout(ShellLink opened) throws IOException {
        String[] facts = text("describe").split("\0", -1);
        if (facts.length < 3) throw new IOException("The far end is no POSIX shell");
        home = facts[0].startsWith("/") ? facts[0] : "/";
        hasTerminals = !facts[2].isEmpty();
        Set<String> path = new LinkedHashSet<>();
        for (Object entry : toArray(lisp.value(TrampOptions.PATH))) {
            String places = isSymbol(entry, "tramp-default-remote-path")
                    ? facts[1]
                    : isSymbol(entry, "tramp-own-remote-path")
                            ? text("own_path").replaceFirst("(?s).*\n", "")
                            : toText(entry);
            for (String place : places.split(":", -1))
                if (!place.isEmpty()) path.add(place.startsWith("~/") ? home + place.substring(1) : place);
        }
        programPath = List.copyOf(path);
        opened.tell("eval", "programs=" + ShellWords.quoted(String.join(":", path)));
    }

    /** Quitting ends the connection, unless programs run on it; those get until the next quit to show life. */
    private Packet await(ShellLink used, CompletableFuture<Packet> reply) {
        try {
            while (true) {
                try {
                    return reply.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    lisp.pollQuit();
                    if (lisp.isTrue("quit-flag"))
                        throw LispError.signal(RemoteConnections.ERROR, "Interrupted", prefix);
                }
            }
        } catch (InterruptedException | ExecutionException e) {
            throw new EditorExit(1);
        } finally {
            if (!reply.isDone()) {
                known.clear();
                if (!used.isShared() || (abandoned != null && !abandoned.isDone())) used.drop();
                abandoned = reply;
            }
        }
    }

    /** A tool's complaint ends in the system's words for the cause. */
    private IOException failure(String complaint) {
        if (complaint.startsWith(NO_REFUGE))
            return new SafeWrite.NoRefugeException(prefix + complaint.substring(NO_REFUGE.length()));
        String reason = complaint.substring(complaint.contains(": ") ? complaint.lastIndexOf(": ") + 2 : 0);
        return switch (reason) {
            case "No such file or directory", "Directory nonexistent", "nonexistent directory" ->
                new NoSuchFileException(prefix);
            case "Permission denied" -> new AccessDeniedException(prefix);
            case "File exists" -> new FileAlreadyExistsException(prefix);
            case "Directory not empty" -> new DirectoryNotEmptyException(prefix);
            case "Not a directory" -> new NotDirectoryException(prefix);
            default -> new FileSystemException(prefix, null, reason.isEmpty() ? null : reason);
        };
    }
}
