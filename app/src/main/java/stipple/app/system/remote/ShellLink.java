package stipple.app.system.remote;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.app.system.remote.FrameReader.Packet;
import stipple.core.os.FileErrors;
import stipple.core.os.NativeText;
import stipple.core.process.Background;

/** A connection to a shell. Threads of its own read and write, so nothing here waits for the network. */
final class ShellLink {
    /** The most that one request or reply may carry. */
    static final int LARGEST = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 8);

    /** The kind of the packet that all who wait are given when the connection ends. */
    static final String LOST = "lost";

    private static final int KEPT_COMPLAINTS = 4000;
    private static final long PARTING_MILLIS = 500;

    private interface Step {
        void writeTo(OutputStream out) throws IOException;
    }

    private final Process process;
    private final FrameReader frames;
    private final BlockingQueue<Step> outgoing = new LinkedBlockingQueue<>();
    private final BlockingQueue<Packet> notices = new LinkedBlockingQueue<>();
    private final Map<Long, Consumer<Packet>> listeners = new ConcurrentHashMap<>();
    private final AtomicLong numbers = new AtomicLong();
    private final StringBuilder complaints = new StringBuilder();
    private final Thread complaintReader;
    private volatile String mark;
    private volatile boolean open = true;

    ShellLink(Process process, String mark) {
        this.process = process;
        this.mark = mark;
        frames = new FrameReader(process.getInputStream(), mark, LARGEST + (1 << 20));
        complaintReader = Background.start("remote errors", this::readComplaints);
        Background.start("remote reader", this::read);
        Background.start("remote writer", this::write);
    }

    boolean isOpen() {
        return open;
    }

    void useMark(String secret) {
        mark = secret;
        frames.useMark(secret);
    }

    /** What was sent without being asked for, while logging in. */
    BlockingQueue<Packet> notices() {
        return notices;
    }

    /** What the programs on the way have written as errors. */
    String complaints() {
        synchronized (complaints) {
            return complaints.toString();
        }
    }

    void forgetComplaints() {
        synchronized (complaints) {
            complaints.setLength(0);
        }
    }

    /** The last words of a connection that has ended. */
    String cause() {
        Background.awaitEnd(complaintReader);
        List<String> lines = complaints()
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        return lines.isEmpty()
                ? "The connection was closed"
                : String.join("; ", lines.subList(Math.max(0, lines.size() - 2), lines.size()));
    }

    void sendLine(String line) {
        outgoing.add(out -> out.write(NativeText.encode(line + "\n")));
    }

    /** Has a command run, and expects no reply. */
    void tell(String... words) {
        sendLine(mark + " " + ShellWords.request(List.of(words)));
    }

    /** Has a command run, with the bytes if there are any. */
    CompletableFuture<Packet> ask(List<String> words, byte @Nullable [] bytes) {
        CompletableFuture<Packet> reply = new CompletableFuture<>();
        long number = listen(reply::complete);
        String line = "\n" + mark + " answer " + number + (bytes == null ? " " : " receive " + bytes.length + " ")
                + ShellWords.request(words) + "\n";
        outgoing.add(out -> {
            out.write(line.getBytes(StandardCharsets.US_ASCII));
            if (bytes == null) return;
            out.write(bytes);
            out.flush();
            // The program that takes the bytes may read ahead, so nothing must follow them yet.
            reply.join();
        });
        return reply;
    }

    /** Returns a number whose packets go to the listener, on the reading thread. */
    long listen(Consumer<Packet> listener) {
        long number = numbers.incrementAndGet();
        listeners.put(number, listener);
        if (!open) listener.accept(lost());
        return number;
    }

    void stopListening(long number) {
        listeners.remove(number);
    }

    /** Whether more is under way than one request. */
    boolean isShared() {
        return listeners.size() > 1;
    }

    /** Gives the far end a moment to finish what it has been sent. */
    void close() {
        outgoing.add(OutputStream::close);
        try {
            process.waitFor(PARTING_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        drop();
    }

    void drop() {
        end();
        process.descendants().forEach(ProcessHandle::destroy);
        process.toHandle().destroy();
    }

    private void end() {
        open = false;
        notices.add(lost());
        listeners.values().forEach(listener -> listener.accept(lost()));
        listeners.clear();
        outgoing.add(OutputStream::close);
    }

    private static Packet lost() {
        return new Packet(LOST, 0, "", new byte[0]);
    }

    private void read() {
        try {
            for (Packet packet = frames.next(); packet != null; packet = frames.next()) {
                Consumer<Packet> listener = packet.kind().equals("reply")
                        ? listeners.remove(packet.number())
                        : listeners.get(packet.number());
                if (listener != null) listener.accept(packet);
                else if (packet.number() == 0) notices.add(packet);
            }
        } catch (IOException failure) {
            complain("\n" + FileErrors.reason(failure));
            drop();
        } finally {
            end();
        }
    }

    private void write() {
        try (OutputStream out = process.getOutputStream()) {
            while (open) {
                outgoing.take().writeTo(out);
                out.flush();
            }
        } catch (IOException closed) {
            // The reader is about to see the end.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void readComplaints() {
        byte[] block = new byte[KEPT_COMPLAINTS];
        try (InputStream errors = process.getErrorStream()) {
            for (int count = errors.read(block); count >= 0; count = errors.read(block))
                complain(NativeText.decode(Arrays.copyOf(block, count)));
        } catch (IOException closed) {
            // The reader is about to see the end.
        }
    }

    private void complain(String text) {
        synchronized (complaints) {
            complaints.append(text).delete(0, Math.max(0, complaints.length() - KEPT_COMPLAINTS));
        }
    }
}
