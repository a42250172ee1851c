package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SocketDirectoryTest {
    @TempDir
    Path parent;

    @Test
    void theDirectoryIsMadePrivate() throws IOException {
        open();
        assertEquals(
                "rwx------", PosixFilePermissions.toString(Files.getPosixFilePermissions(parent.resolve("stipple"))));
    }

    @Test
    void aDirectoryThatOthersCanEnterIsRefused() throws IOException {
        Files.setPosixFilePermissions(
                Files.createDirectory(parent.resolve("stipple")), PosixFilePermissions.fromString("rwxr-xr-x"));
        assertTrue(String.valueOf(assertThrows(DaemonRefusal.class, this::open).getMessage())
                .endsWith("its mode is not 700"));
    }

    @Test
    void aSymbolicLinkIsRefused() throws IOException {
        Files.createSymbolicLink(parent.resolve("stipple"), Files.createTempDirectory(parent, "elsewhere"));
        assertTrue(String.valueOf(assertThrows(DaemonRefusal.class, this::open).getMessage())
                .endsWith("it is a symbolic link"));
    }

    @Test
    void anotherUsersDirectoryAndConnectionAreRefused() throws IOException {
        UserPrincipal someoneElse = () -> "someone else";
        SocketDirectory theirs = new SocketDirectory(parent.resolve("stipple"), someoneElse);
        assertThrows(DaemonRefusal.class, () -> new SocketDirectory(parent.resolve("stipple"), someoneElse));
        try (SocketDirectory.Listener listener = theirs.listen();
                SocketChannel ours = SocketChannel.open(UnixDomainSocketAddress.of(theirs.socket()))) {
            assertNull(theirs.admit(listener.channel().accept()));
            assertEquals(-1, ours.read(java.nio.ByteBuffer.allocate(1)));
            assertThrows(DaemonRefusal.class, theirs::connect);
        }
    }

    @Test
    void aRequestSurvivesTheTripAndAnotherVersionsIsRefused() throws IOException {
        Request request =
                new Request("/é", List.of("--eval", "", "a b"), Request.describeTerminal(Map.of("TERM", "xterm")));
        assertEquals(request, Request.decode(request.encode()));
        assertThrows(
                DaemonRefusal.class, () -> Request.decode("stipple 0\0/\0\0\0\0".getBytes(StandardCharsets.UTF_8)));
    }

    private SocketDirectory open() throws IOException {
        return SocketDirectory.open(Map.of("XDG_RUNTIME_DIR", parent.toString()));
    }
}
