package stipple.app.launch.daemon;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.EventQueue;
import stipple.tty.device.ProcessSignals;
import stipple.tty.device.TerminalUnavailable;
import stipple.tty.device.Threads;

/** An editor with no terminal of its own, which clients reach through a Unix socket. */
public final class Daemon {
    /** Gives a client's command line its meaning. */
    public interface CommandLine {
        boolean hasActions(Request request);

        boolean visitsFiles(Request request);

        /** Whether the client stays for its files, or for as long as its terminal is used. */
        boolean waits(Request request);

        /** Whether the client has nothing to do but wait: nothing to read, check or print. */
        boolean suitsScript(Request request);

        /** Carries the request out, handing over the value of each form evaluated. Returns the buffers to wait for. */
        List<Buffer> run(Request request, Consumer<Object> values);
    }

    private final Lisp lisp;
    private final SocketDirectory directory;
    private final EventQueue queue;
    private final Clients clients;

    public Daemon(Lisp lisp, SocketDirectory directory) {
        this.lisp = lisp;
        this.directory = directory;
        queue = lisp.service(EventQueue.class);
        clients = lisp.service(Clients.class);
    }

    /** Takes the socket, and queues its clients for the command loop until the result is closed. */
    public Closeable listen(CommandLine commandLine) throws IOException {
        SocketDirectory.Listener listener = directory.listen();
        clients.start(commandLine);
        ProcessSignals.handle("HUP", () -> queue.post(() -> doAutoSave(lisp, true)));
        ShellLines lines =
                new ShellLines(directory.lines(), (ask, said, answers) -> greetScript(commandLine, ask, said, answers));
        lines.open();
        Threads.startDaemon("daemon listener", () -> acceptClients(listener));
        return () -> {
            lines.close();
            listener.close();
        };
    }

    /** Has every client exit with this status and complaint, which may be empty. */
    public void dismissClients(int status, String complaint) throws InterruptedException {
        clients.dismissAll(status, complaint);
    }

    public boolean hasClients() {
        return clients.any();
    }

    /** Serves clients from an editor that has a terminal of its own, where their files are shown. Closing the result ends that. */
    public Closeable serveBesideTerminal(CommandLine commandLine) throws IOException {
        SocketDirectory.Listener listener = directory.listen();
        clients.startBesideTerminal(commandLine);
        Threads.startDaemon("server listener", () -> acceptClients(listener));
        return () -> {
            try (listener) {
                clients.dismissAll(0, "");
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        };
    }

    private void acceptClients(SocketDirectory.Listener listener) {
        try {
            while (true) {
                SocketChannel channel = listener.channel().accept();
                if (Threads.tryStartDaemon("client greeting", () -> greet(channel)) == null) closeStranger(channel);
            }
        } catch (ClosedChannelException exiting) {
            return;
        } catch (IOException failure) {
            queue.post(() -> lisp.message("The daemon takes no more clients: " + failure.getMessage()));
        }
    }

    private void greet(SocketChannel channel) {
        try {
            Connection connection = directory.admit(channel);
            if (connection == null) return;
            receive(SocketLink.greet(queue, connection));
        } catch (IOException | java.nio.BufferUnderflowException notAClient) {
            closeStranger(channel);
        }
    }

    /** Whatever the script cannot be served with is left to the client with a JVM, which knows what to say. */
    private void greetScript(CommandLine commandLine, Path ask, InputStream said, OutputStream answers)
            throws IOException {
        ShellLink link = new ShellLink(said, answers);
        Request request;
        try {
            request = link.greet();
            directory.checkPrivate();
            if (!link.process().isCaller(ask, directory.user()) || !commandLine.suitsScript(request))
                throw new DaemonRefusal("not for a script");
            if (commandLine.waits(request)) link.borrowTerminal(queue, request);
        } catch (IOException | TerminalUnavailable unsuitable) {
            link.decline();
            return;
        }
        receive(new Client(request, link));
    }

    private void receive(Client client) {
        Runnable serving = () -> clients.serve(client);
        // If another link is dead, nobody can type C-g at a command that was left running there.
        if (client.link.offersTerminal() && clients.isShown()) queue.postUrgent(serving);
        else queue.post(serving);
        client.link.awaitDeparture();
        if (client.link.offersTerminal()) return;
        // Interrupting a client stops its request, or an endless one would shut out all others.
        Runnable forgetting = () -> clients.forget(client);
        if (client.running) {
            lisp.requestQuit();
            queue.postUrgent(forgetting);
        } else {
            queue.post(forgetting);
        }
    }

    private void closeStranger(SocketChannel channel) {
        try {
            channel.close();
        } catch (IOException failure) {
            queue.post(() -> lisp.message("The daemon could not close a connection: " + failure.getMessage()));
        }
    }
}
