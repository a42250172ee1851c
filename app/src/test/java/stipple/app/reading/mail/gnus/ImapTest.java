package stipple.app.reading.mail.gnus;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Against a Dovecot of its own, on loopback. */
@Tag("real")
class ImapTest extends GnusFixture {
    private void run(String script) throws IOException, InterruptedException {
        Process shell = new ProcessBuilder("sh", "-ec", "PATH=$PATH:/usr/sbin; " + script)
                .directory(home.toFile())
                .redirectErrorStream(true)
                .redirectOutput(home.resolve("said").toFile())
                .start();
        assertEquals(0, shell.waitFor(), Files.readString(home.resolve("said")));
    }

    private static int freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return probe.getLocalPort();
        }
    }

    private void startDovecot(int plain, int secure) throws IOException, InterruptedException {
        String me = System.getProperty("user.name");
        String user = me.equals("root") ? "nobody" : me;
        Files.setPosixFilePermissions(home, PosixFilePermissions.fromString("rwxr-xr-x"));
        write("conf", """
                base_dir = HOME/run
                state_dir = HOME/run
                log_path = HOME/log
                protocols = imap
                listen = 127.0.0.1
                ssl_cert = <HOME/cert
                ssl_key = <HOME/key
                default_login_user = USER
                default_internal_user = USER
                first_valid_uid = 1
                mail_location = maildir:HOME/Maildir
                passdb {
                  driver = static
                  args = password=secret
                }
                userdb {
                  driver = static
                  args = uid=USER gid=GROUP
                }
                default_internal_group = GROUP
                service anvil {
                  chroot =
                }
                service imap-login {
                  chroot =
                  inet_listener imap {
                    port = %d
                  }
                  inet_listener imaps {
                    port = %d
                  }
                }
                """.formatted(plain, secure).replace("USER", user).replace("HOME", home.toString()));
        run("sed -i s/GROUP/$(id -gn " + user + ")/ conf; mkdir Maildir/tmp; chown -R " + user + " Maildir;"
                + "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key -out cert -subj /CN=test"
                + " -addext subjectAltName=IP:127.0.0.1; dovecot -c conf");
    }

    @AfterEach
    void stopDovecot() throws IOException, InterruptedException {
        run("kill $(cat run/master.pid)");
    }

    private static String method(String host, int port, String stream) {
        return "(nnimap \"" + host + "\" (nnimap-server-port " + port + ") (nnimap-stream " + stream + "))";
    }

    @Test
    void verifiesTheServerAndAgreesWithIt() throws IOException, InterruptedException {
        int plain = freePort();
        int secure = freePort();
        maildir();
        write(".authinfo", "default login ann password secret\n");
        startDovecot(plain, secure);
        assertHas("not trusted", start(method("127.0.0.1", secure, "tls")));
        assertHas("not trusted", start(method("127.0.0.1", plain, "starttls")));
        write(".gnus", "(setq gnutls-trustfiles '(\"~/cert\"))");
        assertHas("not for the host", start(method("localhost", secure, "tls")));
        assertHas("not for the host", start(method("localhost", plain, "starttls")));
        assertEquals("nil", start(method("127.0.0.1", plain, "starttls")));
        assertEquals("nil", start(method("127.0.0.1", secure, "tls")));
        assertEquals(" 3: INBOX\n 0: old\n", after("G m old RET"));
        assertHas("R [Ann ] First\n [Ann ] Re: First\n", after("G G first RET RET"));
        run("test -f Maildir/cur/1:2,S");
        assertEquals(" [Ann ] Re: First\n", after("B m old RET"));
        run("test ! -f Maildir/cur/1:2,S; grep -q Body Maildir/.old/cur/*,S");
        after("q J j RET M-< ! q");
        run("test -f Maildir/cur/3:2,");
        after("J j");
        run("test -f Maildir/cur/3:2,FS");
        after("J j RET M-< M-u q q");
        run("rm Maildir/dovecot.index* Maildir/dovecot.list* -f; sed -i '1s/V[0-9]*/V7/' Maildir/dovecot-uidlist");
        start(method("127.0.0.1", secure, "tls"));
        assertHas("! [Ann ] Re: First", after("RET"));
    }
}
