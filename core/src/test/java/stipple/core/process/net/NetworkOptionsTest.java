package stipple.core.process.net;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.Socket;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stipple.core.process.KeywordOptions;
import stipple.core.testkit.ProcessFixture;

class NetworkOptionsTest extends ProcessFixture {
    @BeforeEach
    void serve() {
        run("""
                (setq server (make-network-process
                              :name "server" :server 3 :local [127 0 0 1 0]
                              :sentinel (lambda (p event) (when (string-prefix-p "open" event) (process-send-string p "220 hi\\n")))
                              :filter (lambda (p _) (process-send-string p "250 able\\n")))
                      port (process-contact server :service))
                (defun open (&rest options) (apply #'open-network-stream "client" (current-buffer) "127.0.0.1" port options))""");
    }

    @Test
    void aRemoteAddressOverridesTheService() {
        check("""
                (setq client (make-network-process :name "c" :service 1 :remote (process-contact server :local) :nowait t))
                (list (process-contact client :local t) (aref (process-contact client :local) 0)
                      (equal (process-contact client :remote) (vector 127 0 0 1 port)))""", "(nil 127 t)");
    }

    @Test
    void aStoppedClientReadsNothingUntilContinued() {
        check(
                "(setq client (open :stop t)) (accept-process-output client 0.2) (list (process-status client) (buffer-string))",
                "(stop \"\")");
        run("(continue-process client)");
        awaitText("220 hi");
    }

    @Test
    void aStoppedServerKeepsItsClientsWaiting() {
        check("(stop-process server) (accept-process-output (open) 0.2) (buffer-string)", "\"\"");
        check("(process-status (continue-process server))", "listen");
        awaitText("220 hi");
    }

    @Test
    void theGreetingAndTheCapabilitiesAreRead() {
        check(
                "(insert \"old\\n\") (cdr (open :return-list t :end-of-command \"\\n\" :capability-command \"EHLO\\n\"))",
                "(:greeting \"220 hi\n\" :capabilities \"250 able\n\" :type plain :error nil)");
    }

    @Test
    void whatCannotBeDoneIsRefused() {
        check("(open :priority 3)", "ERROR (error \"Unsupported socket option: :priority\")");
        check("(open :family 'carrier-pigeon)", "ERROR (error \"Unknown address family\")");
        check(
                "(open :type 'tls :client-certificate '(\"k\" \"c\"))",
                "ERROR (error \"Client certificates are not supported\")");
        assertTrue(eval("(open :tls-parameters '(x))").contains("not supported"));
        assertTrue(eval("(open :family 'ipv6)").contains("in the family ipv6"));
    }

    @Test
    void socketOptionsReachTheSocket() throws IOException {
        try (Socket socket = new Socket()) {
            SocketSettings.of(new KeywordOptions(editor.lisp.read("(:keepalive t :linger 4 :oobinline t)")))
                    .applyTo(socket);
            assertTrue(socket.getKeepAlive() && socket.getOOBInline());
            assertEquals(4, socket.getSoLinger());
        }
    }
}
