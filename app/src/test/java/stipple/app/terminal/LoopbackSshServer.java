package stipple.app.terminal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An OpenSSH server of the test's own, on loopback, which lets in only a key made for it. */
public final class LoopbackSshServer implements AutoCloseable {
    private final Path directory;
    private final int port;
    private final Process server;

    public LoopbackSshServer(Path directory) throws IOException, InterruptedException {
        this.directory = directory;
        for (String key : List.of("host_key", "user_key"))
            assertEquals(
                    0,
                    new ProcessBuilder("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", file(key))
                            .start()
                            .waitFor());
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        Files.writeString(
                directory.resolve("known_hosts"),
                "[127.0.0.1]:" + port + " " + Files.readString(directory.resolve("host_key.pub")));
        Files.write(
                directory.resolve("sshd_config"),
                List.of(
                        "ListenAddress 127.0.0.1:" + port,
                        "HostKey " + file("host_key"),
                        "AuthorizedKeysFile " + file("user_key.pub"),
                        "AuthenticationMethods publickey",
                        "DisableForwarding yes",
                        "PidFile none",
                        "StrictModes no"));
        // As root, sshd insists on the empty directory that its service script would have made.
        if (System.getProperty("user.name").equals("root")) Files.createDirectories(Path.of("/run/sshd"));
        server = new ProcessBuilder("/usr/sbin/sshd", "-D", "-e", "-f", file("sshd_config"))
                .redirectError(directory.resolve("sshd.log").toFile())
                .start();
        while (server.isAlive() && !log().contains("listening")) Thread.sleep(20);
        assertTrue(server.isAlive(), log());
    }

    /** The ssh command that runs the shell command on a terminal at the server. */
    List<String> command(String remote) {
        return List.of(
                "ssh",
                "-F",
                "none",
                "-tt",
                "-p",
                Integer.toString(port),
                "-i",
                file("user_key"),
                "-o",
                "IdentitiesOnly=yes",
                "-o",
                "IdentityAgent=none",
                "-o",
                "BatchMode=yes",
                "-o",
                "UserKnownHostsFile=" + file("known_hosts"),
                "127.0.0.1",
                remote);
    }

    /** A configuration for ssh in which every host is this server. */
    public String clientConfiguration() {
        return String.join(
                "\n",
                "HostName 127.0.0.1",
                "Port " + port,
                "IdentityFile " + file("user_key"),
                "IdentitiesOnly yes",
                "IdentityAgent none",
                "GlobalKnownHostsFile /dev/null",
                "UserKnownHostsFile " + file("known_hosts"),
                "");
    }

    String log() throws IOException {
        return Files.readString(directory.resolve("sshd.log"));
    }

    private String file(String name) {
        return directory.resolve(name).toString();
    }

    @Override
    public void close() {
        server.descendants().forEach(ProcessHandle::destroyForcibly);
        server.destroy();
        server.onExit().join();
    }
}
