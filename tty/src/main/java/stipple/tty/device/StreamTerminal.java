package stipple.tty.device;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import stipple.core.display.FrameMatrix;
import stipple.core.display.TerminalReordering;
import stipple.core.keymap.InputEvent;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.terminal.PointerLook;
import stipple.tty.input.InputDecoder;
import stipple.tty.input.Reply;
import stipple.tty.output.PuttyOrder;
import stipple.tty.output.TerminalType;

/** A terminal at the far end of a pair of byte streams. A subclass knows the device or the socket behind them. */
public abstract class StreamTerminal implements stipple.core.terminal.Terminal {
    private final EventQueue queue;
    private final int colorCount;
    private final @Nullable String typeName;
    private final Transmitter transmitter;
    private final Negotiation negotiation;
    private final MouseModes mouse;
    private final InputDecoder decoder;
    private final Receiver receiver;
    private final AtomicBoolean ended = new AtomicBoolean();

    /** The events of the bytes being decoded. The receiver's lock guards it. */
    private final List<InputEvent> decoded = new ArrayList<>();

    /** Guards {@link #lastFrame}, which the receiver's thread may have to show again. */
    private final Object showing = new Object();

    private @Nullable FrameMatrix lastFrame;

    /** Null unless the last frame was rearranged for PuTTY. */
    private volatile @Nullable PuttyOrder puttyOrder;

    private volatile ScreenSize size;
    private volatile @Nullable Runnable onResume;

    protected StreamTerminal(
            EventQueue queue,
            Map<String, String> environment,
            ScreenSize size,
            InputStream input,
            OutputStream output) {
        this.queue = queue;
        this.size = size;
        typeName = environment.get("TERM");
        TerminalType type = TerminalType.of(environment);
        colorCount = type.abilities().colorCount();
        Runnable onLoss = this::hangUp;
        transmitter = new Transmitter(output, type.abilities(), onLoss);
        mouse = new MouseModes(type.takesModes(), size, transmitter::send, new ThreadAlarm());
        decoder = new InputDecoder(decoded::add, this::acceptReply);
        decoder.setPointerUnits(mouse);
        negotiation = new Negotiation(type, mouse, transmitter, decoder);
        receiver = new Receiver(input, decoder, this::postDecoded, this::lose);
    }

    /**
     * Takes the screen over and starts reading.
     *
     * @throws TerminalUnavailable if no thread can be started to read; the screen is then untouched
     */
    protected final void start() {
        // Holding the receiver keeps input from being acted on before the screen is taken.
        synchronized (receiver) {
            if (Threads.tryStartDaemon("terminal input", receiver) == null) {
                ended.set(true);
                transmitter.close();
                throw new TerminalUnavailable(
                        "cannot start a thread to read the terminal; a limit on processes or memory has been reached");
            }
            takeScreen();
        }
    }

    /** Leaves all writing to another thread, for an editor that has other terminals to serve if this one stalls. */
    protected final void neverBlock() {
        transmitter.neverBlock();
    }

    /** Runs something that waits for the far end without keeping the editor waiting, if a thread can be had. */
    protected static void aside(Runnable action) {
        if (Threads.tryStartDaemon("terminal release", action) == null) action.run();
    }

    /** Sets the terminal's modes and paints the last frame again. */
    protected final void takeScreen() {
        negotiation.enter();
    }

    /** Puts the terminal's modes and screen back as they were. */
    protected final void releaseScreen() {
        negotiation.leave(size.rows());
    }

    /** Releases the screen for good. No event follows. */
    protected final void stop() {
        ended.set(true);
        releaseScreen();
        silence();
    }

    /** Ends all events and all writing. */
    protected final void silence() {
        ended.set(true);
        transmitter.close();
    }

    @Override
    public final boolean isStalled() {
        return transmitter.isStalled();
    }

    /** Terminals rearrange their contents when resized, so the screen is no longer known. */
    protected final void resized(ScreenSize newSize) {
        size = newSize;
        mouse.resized(newSize);
        transmitter.invalidate();
        post(new InputEvent.Resize(newSize.columns(), newSize.rows()));
    }

    /** Tells the editor, once, that it has lost the terminal. */
    protected final void hangUp() {
        if (!ended.getAndSet(true)) queue.postInput(this, new InputEvent.Hangup());
    }

    @Override
    public final void onResume(Runnable action) {
        onResume = action;
    }

    /** Tells the editor that a stopped client has the screen again. */
    protected final void resumed() {
        Runnable action = onResume;
        if (action != null) queue.post(action);
    }

    private void lose() {
        transmitter.close();
        hangUp();
    }

    private void postDecoded() {
        PuttyOrder order = puttyOrder;
        for (int i = 0; order != null && i < decoded.size(); i++)
            if (decoded.get(i) instanceof InputEvent.Mouse at)
                decoded.set(
                        i,
                        new InputEvent.Mouse(
                                at.action(),
                                at.button(),
                                at.modifiers(),
                                order.seenColumn(at.column(), at.row()),
                                at.row(),
                                at.withinX(),
                                at.withinY()));
        if (!ended.get()) queue.postInput(this, decoded);
        decoded.clear();
    }

    final void post(InputEvent event) {
        if (!ended.get()) queue.postInput(this, event);
    }

    private void acceptReply(Reply reply) {
        if (reply instanceof Reply.Background background) post(new InputEvent.Background(background.dark()));
        else negotiation.accept(reply);
        if (!(reply instanceof Reply.Identity)) return;
        synchronized (showing) {
            if (lastFrame != null && lastFrame.reordering() != null) transmit(lastFrame);
        }
    }

    final ScreenSize size() {
        return size;
    }

    @Override
    public final @Nullable String type() {
        return typeName;
    }

    @Override
    public final boolean send(String sequence) {
        transmitter.send(sequence);
        return true;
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
        synchronized (showing) {
            lastFrame = frame;
            transmit(frame);
        }
    }

    private void transmit(FrameMatrix frame) {
        PuttyOrder order = null;
        if (frame.reordering() != null) {
            if (frame.reordering() == TerminalReordering.PUTTY || negotiation.isPutty())
                order = new PuttyOrder(frame, puttyOrder);
            else negotiation.takeOverReordering();
        }
        puttyOrder = order;
        transmitter.show(order == null ? frame : order.frame());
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
        mouse.setEnabled(enabled);
    }

    @Override
    public final Restore reportHovering() {
        mouse.setHovering(true);
        return () -> mouse.setHovering(false);
    }

    @Override
    public final void setFinePointer(@Nullable PointerLook look) {
        mouse.setPixelsWanted(look != null);
        negotiation.setPointerLook(look);
    }

    /** Chooses UTF-8 mouse reports (mode 1005) in place of SGR ones. */
    public final void setUtf8Mouse(boolean enabled) {
        decoder.setUtf8Mouse(enabled);
        mouse.setUtf8(enabled);
    }

    @Override
    public final void setClipboard(String text) {
        setSelection('c', text);
    }

    /** The selection is named by its letter in OSC 52. Returns false, having sent nothing, if the text is too long for this terminal. */
    final boolean setSelection(char selection, String text) {
        return negotiation.setSelection(selection, text);
    }
}
