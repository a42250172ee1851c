package stipple.core.process.net;

import static stipple.core.lisp.value.Values.NIL;

import java.io.IOException;
import java.net.Socket;
import java.util.List;
import stipple.core.lisp.value.LispError;
import stipple.core.process.KeywordOptions;

/** The socket options among the arguments of make-network-process. {@code linger} is negative for none. */
record SocketSettings(boolean keepAlive, int linger, boolean urgentInline, boolean reuseAddress, int backlog) {
    private static final int LONGEST_LINGER = 0xFFFF;

    static SocketSettings of(KeywordOptions options) {
        for (String option : List.of(":bindtodevice", ":dontroute", ":priority"))
            if (options.has(option) && !options.get(option).equals(0L))
                throw LispError.error("Unsupported socket option: " + option);
        Object linger = options.get(":linger");
        return new SocketSettings(
                options.has(":keepalive"),
                linger == NIL ? -1 : linger instanceof Long seconds ? (int) Math.min(seconds, LONGEST_LINGER) : 0,
                options.has(":oobinline"),
                options.has(":reuseaddr") || !options.mentions(":reuseaddr"),
                options.get(":server") instanceof Long length ? length.intValue() : 0);
    }

    Socket applyTo(Socket socket) throws IOException {
        socket.setKeepAlive(keepAlive);
        socket.setSoLinger(linger >= 0, linger);
        socket.setOOBInline(urgentInline);
        return socket;
    }
}
