package stipple.tty.device;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import stipple.core.display.FrameMatrix;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.Restore;
import stipple.core.loop.EventQueue;
import stipple.tty.input.InputDecoder;
import stipple.tty.input.Reply;
import stipple.tty.output.Abilities;

/** A terminal at the far end of a pair of byte streams. A subclass knows the device or the socket behind them. */
public abstract class StreamTerminal implements stipple.core.loop.Terminal {
    /** Longer kills would hold up a slow link, and terminals refuse them anyway. */
    private static final int LONGEST_CLIPBOARD = 100_000;

    private final EventQueue queue;
    private final int colorCount;
    private final Transmitter transmitter;
    private final Negotiation negotiation;
    private final Receiver receiver;
    private final AtomicBoolean ended = new AtomicBoolean();

    /** The events of the bytes being decoded. The receiver's lock guards it. */
    private final List<InputEvent> decoded = new ArrayList<>();

    private volatile ScreenSize size;

    protected StreamTerminal(
            EventQueue queue,
            Map<String, String> environment,
            ScreenSize size,
            InputStream input,
            OutputStream output) {
        this.queue = queue;
        this.size = size;
        Abilities abilities = Abilities.of(environment);
        colorCount = abilities.colorCount();
        Runnable onLoss = this::hangUp;
        transmitter = new Transmitter(output, abilities, onLoss);
        InputDecoder decoder = new InputDecoder(decoded::add, this::acceptReply);
        negotiation = new Negotiation(environment.getOrDefault("TERM", ""), abilities, size, transmitter, decoder);
        receiver = new Receiver(input, decoder, this::postDecoded, this::lose);
    }

    /** Takes the screen over and starts reading. */
    protected final void start() {
        takeScreen();
        Threads.startDaemon("terminal input", receiver);
    }

    /** Sets the terminal's modes and paints the last frame again. */
    protected final void takeScreen() {
        negotiation.enter();
    }

    /** Puts the terminal's modes and screen back as they were. */
    protected final void releaseScreen() {
        negotiation.leave();
    }

    /** Releases the screen for good. No event follows. */
    protected final void stop() {
        ended.set(true);
        releaseScreen();
        transmitter.close();
    }

    /** Terminals rearrange their contents when resized, so the screen is no longer known. */
    protected final void resized(ScreenSize newSize) {
        size = newSize;
        negotiation.resized(newSize);
        transmitter.invalidate();
        post(new InputEvent.Resize(newSize.columns(), newSize.rows()));
    }

    /** Tells the editor, once, that it has lost the terminal. */
    protected final void hangUp() {
        if (!ended.getAndSet(true)) queue.postInput(new InputEvent.Hangup());
    }

    private void lose() {
        transmitter.close();
        hangUp();
    }

    private void postDecoded() {
        if (!ended.get()) queue.postInput(decoded);
        decoded.clear();
    }

    private void post(InputEvent event) {
        if (!ended.get()) queue.postInput(event);
    }

    private void acceptReply(Reply reply) {
        if (reply instanceof Reply.Background background) post(new InputEvent.Background(background.dark()));
        else negotiation.accept(reply);
    }

    @Override
    public final int columns() {
        return size.columns();
    }

    @Override
    public final int rows() {
        return size.rows();
    }

    @Override
    public final int colorCount() {
        return colorCount;
    }

    @Override
    public void show(FrameMatrix frame) {
        transmitter.show(frame);
    }

    @Override
    public final void invalidate() {
        transmitter.invalidate();
    }

    @Override
    public final void beep() {
        transmitter.send("\007");
    }

    @Override
    public final void setMouseEnabled(boolean enabled) {
        negotiation.setMouse(enabled);
    }

    @Override
    public final Restore reportHovering() {
        negotiation.setHovering(true);
        return () -> negotiation.setHovering(false);
    }

    /** Chooses UTF-8 mouse reports (mode 1005) in place of SGR ones. */
    public final void setUtf8Mouse(boolean enabled) {
        negotiation.setUtf8Mouse(enabled);
    }

    @Override
    public final void setClipboard(String text) {
        if (!negotiation.takesQueries() || text.length() > LONGEST_CLIPBOARD) return;
        transmitter.send(
                "\033]52;c;" + Base64.getEncoder().encodeToString(text.getBytes(StandardCharsets.UTF_8)) + "\007");
    }
}
