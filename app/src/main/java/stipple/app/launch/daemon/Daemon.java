package stipple.app.launch.daemon;

import static stipple.core.file.recovery.AutoSaves_Calls.doAutoSave;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.function.Consumer;
import stipple.core.buffer.Buffer;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.loop.EventQueue;
import stipple.core.loop.TerminalConnections;
import stipple.tty.device.ProcessSignals;
import stipple.tty.device.Threads;

/** An editor with no terminal of its own, which clients reach through a Unix socket. */
public final class Daemon {
    /** Gives a client's command line its meaning. */
    public interface CommandLine {
        boolean hasActions(Request request);

        boolean visitsFiles(Request request);

        /** Carries the request out, handing over the value of each form evaluated. Returns the buffers visited. */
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
        lisp.service(TerminalConnections.class).onHangup(this::onHangup);
        ProcessSignals.handle("HUP", () -> queue.postInput(new InputEvent.Hangup()));
        Threads.startDaemon("daemon listener", () -> acceptClients(listener));
        return listener;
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

    private void onHangup() {
        clients.noteHangup();
        doAutoSave(lisp, true);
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
            Client client = Client.greet(connection);
            Runnable serving = () -> clients.serve(client);
            // If the old link is dead, nobody can type C-g at a command that was left running there.
            if (client.offersTerminal() && clients.isShown()) queue.postUrgent(serving);
            else queue.post(serving);
            if (!client.offersTerminal()) stopWhenAbandoned(client);
        } catch (IOException | java.nio.BufferUnderflowException notAClient) {
            closeStranger(channel);
        }
    }

    /** Interrupting a client stops its request, or an endless one would shut out all others. */
    private void stopWhenAbandoned(Client client) {
        client.awaitDeparture();
        if (!client.running) return;
        lisp.requestQuit();
        queue.postUrgent(() -> clients.forget(client));
    }

    private void closeStranger(SocketChannel channel) {
        try {
            channel.close();
        } catch (IOException failure) {
            queue.post(() -> lisp.message("The daemon could not close a connection: " + failure.getMessage()));
        }
    }
}
