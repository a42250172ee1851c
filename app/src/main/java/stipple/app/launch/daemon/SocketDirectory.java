package stipple.app.launch.daemon;

import java.io.Closeable;
import java.io.IOException;
import java.net.SocketException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.FileChannel;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.Map;
import java.util.Set;
import jdk.net.ExtendedSocketOptions;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.printing.Complaints;
import stipple.core.os.local.NativePaths;

/** The private directory that holds the daemon's socket. Whoever can connect can run anything, so only its owner may. */
public final class SocketDirectory {
    private static final Set<PosixFilePermission> OWNER_ONLY = PosixFilePermissions.fromString("rwx------");
    private static final int LONGEST_SOCKET_NAME = 100;

    private final Path directory;
    private final UserPrincipal user;

    /** The socket, and the lock that shows that its daemon lives. */
    record Listener(ServerSocketChannel channel, FileChannel lock, Path socket) implements Closeable {
        @Override
        public void close() throws IOException {
            Files.deleteIfExists(socket);
            channel.close();
            lock.close();
        }
    }

    SocketDirectory(Path directory, UserPrincipal user) throws IOException {
        this.directory = directory;
        this.user = user;
        if (socket().toString().getBytes(StandardCharsets.UTF_8).length > LONGEST_SOCKET_NAME)
            throw new DaemonRefusal(
                    socket() + " is too long a name for a socket; set XDG_RUNTIME_DIR to a shorter one");
        if (!create(directory)) checkPrivate();
    }

    /** Finds the directory, and makes it if need be. */
    public static SocketDirectory open(Map<String, String> environment) throws IOException {
        String lack = Complaints.missingModule("jdk.net", "the daemon");
        if (lack != null) throw new DaemonRefusal(lack);
        String runtime = environment.getOrDefault("XDG_RUNTIME_DIR", "");
        String temporary = environment.getOrDefault("TMPDIR", "");
        boolean hasRuntime = runtime.startsWith("/") && Files.isWritable(NativePaths.of(runtime));
        Path parent = NativePaths.of(hasRuntime ? runtime : temporary.startsWith("/") ? temporary : "/tmp");
        if (!Files.isDirectory(parent) || !Files.isWritable(parent))
            throw new DaemonRefusal(
                    "cannot keep the daemon's socket in " + parent + ": it is not a writable directory");
        // Java has no getuid, and a user need not have a name; a file just made tells who this is.
        Path probe = Files.createTempFile(parent, "stipple", null);
        try {
            String name = hasRuntime ? "stipple" : "stipple-" + Files.getAttribute(probe, "unix:uid");
            return new SocketDirectory(parent.resolve(name), Files.getOwner(probe));
        } finally {
            Files.delete(probe);
        }
    }

    private static boolean create(Path directory) throws IOException {
        try {
            Files.createDirectory(directory, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
            return true;
        } catch (FileAlreadyExistsException exists) {
            return false;
        }
    }

    void checkPrivate() throws IOException {
        PosixFileAttributes found =
                Files.readAttributes(directory, PosixFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
        String fault = null;
        if (!found.isDirectory()) fault = found.isSymbolicLink() ? "it is a symbolic link" : "it is not a directory";
        else if (!found.owner().equals(user))
            fault = "it belongs to " + found.owner().getName();
        else if (!found.permissions().equals(OWNER_ONLY)) fault = "its mode is not 700";
        if (fault != null) throw new DaemonRefusal("will not use " + directory + " for the daemon's socket: " + fault);
    }

    UserPrincipal user() {
        return user;
    }

    /** The directory of {@link ShellLines}. */
    Path lines() {
        return directory.resolve("lines");
    }

    Path socket() {
        return directory.resolve("server");
    }

    /** Where a daemon in the background writes what it would have written to standard error. */
    Path log() {
        return directory.resolve("log");
    }

    /** Takes the socket's name. A socket whose daemon has died, and so has let go of the lock, is removed. */
    Listener listen() throws IOException {
        FileChannel lock =
                FileChannel.open(directory.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            lock.close();
            throw alreadyRunning();
        }
        lock.truncate(0)
                .write(StandardCharsets.US_ASCII.encode(ProcessHandle.current().pid() + "\n"));
        Files.deleteIfExists(socket());
        ServerSocketChannel channel = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        channel.bind(UnixDomainSocketAddress.of(socket()));
        Files.setPosixFilePermissions(socket(), PosixFilePermissions.fromString("rw-------"));
        return new Listener(channel, lock, socket());
    }

    DaemonRefusal alreadyRunning() {
        if (!Files.exists(socket()))
            return new DaemonRefusal(
                    "a daemon is already running, but " + socket() + " was removed; end the process named in "
                            + directory.resolve("lock") + ", and use M-x recover-session");
        return new DaemonRefusal("a daemon is already running on " + socket());
    }

    /** Null if no daemon listens. */
    @Nullable
    Connection connect() throws IOException {
        SocketChannel channel;
        try {
            channel = SocketChannel.open(UnixDomainSocketAddress.of(socket()));
        } catch (SocketException nobodyListens) {
            return null;
        }
        Connection connection = admit(channel);
        if (connection == null) throw new DaemonRefusal("the daemon on " + socket() + " belongs to another user");
        return connection;
    }

    /** Closes the channel and returns null unless the process at its other end is this user's. */
    @Nullable
    Connection admit(SocketChannel channel) throws IOException {
        if (channel.getOption(ExtendedSocketOptions.SO_PEERCRED).user().equals(user)) return new Connection(channel);
        channel.close();
        return null;
    }
}
