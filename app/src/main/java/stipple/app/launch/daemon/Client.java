package stipple.app.launch.daemon;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.terminal.Terminal;
import stipple.tty.device.Threads;

/** One client, on the daemon's side: its request, its terminal if it is shown on one, and the buffers that it waits for. */
final class Client {
    final Request request;
    final Link link;

    /** The buffers that are not done yet. Only the editor's thread uses it. */
    final List<Buffer> awaited = new ArrayList<>();

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

    /** Null until the editor is shown there. */
    @Nullable
    Terminal terminal;

    /** Whether the editor is carrying out the request. */
    volatile boolean running;

    Client(Request request, Link link) {
        this.request = request;
        this.link = link;
    }

    /** The client prints the line when it exits. */
    void printLine(String line) {
        printed.writeBytes((line + "\n").getBytes(StandardCharsets.UTF_8));
    }

    /** Lets the client exit. Its link may be dead without anyone knowing, so this is done on the thread returned; if none can be started, it is done now. */
    @Nullable
    Thread dismiss(int status, String complaint) {
        Runnable farewell = () -> {
            try {
                link.finish(status, printed.toByteArray(), complaint);
            } catch (IOException lost) {
                // It has gone by itself.
            }
        };
        Thread thread = Threads.tryStartDaemon("client dismissal", farewell);
        if (thread == null) farewell.run();
        return thread;
    }
}
