package stipple.tty.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;
import stipple.core.display.TerminalReordering;
import stipple.core.keymap.InputEvent;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.EventQueue;
import stipple.core.terminal.PointerLook;
import stipple.core.testkit.TerminalEmulator.Model;
import stipple.core.testkit.TestEditor;

@Timeout(20)
class StreamTerminalTest {
    private final TestEditor editor = new TestEditor();
    private final EventQueue queue = editor.editor.queue();

    @Test
    void xtermGivesPositionsInsideTheCell() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.XTERM);
        link.setFinePointer(PointerLook.USUAL);
        link.deliverUntil(() -> link.emulator.modes().contains(1016));
        assertEquals(
                new InputEvent.Mouse(InputEvent.Mouse.Action.PRESS, 1, 0, 2, 1, 0.5, 0.25),
                typed(link, "\033[<0;21;21M"));
        assertEquals(
                new InputEvent.Mouse(InputEvent.Mouse.Action.MOVE, 1, 0, -1, 0, 0.5, 0), typed(link, "\033[<32;-3;1M"));
    }

    @Test
    void puttyGivesCellsAndItsOwnControlArrows() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.PUTTY);
        assertEquals(new InputEvent.FunctionKey("left", InputEvent.CONTROL), typed(link, "\033OD"));
        assertEquals(
                new InputEvent.Mouse(InputEvent.Mouse.Action.PRESS, 1, 0, 20, 20, -1, -1),
                typed(link, "\033[<0;21;21M"));
    }

    @Test
    void aVt100IsAskedNothingThatItWouldPrint() throws Exception {
        String sent = String.join("", negotiated("vt100", Model.VT100).delivered());
        assertFalse(sent.contains("$p") || sent.contains("\033]") || sent.contains("\033[>"), sent);
    }

    @Test
    void repeatIsUsedOnceTheProbeHasShownIt() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.PUTTY);
        link.show(filled(() -> '-'));
        link.deliverUntil(() -> link.emulator.screen().line(23).length() == EmulatedLink.COLUMNS);
        assertTrue(String.join("", link.delivered()).contains("-\033[79b"));
    }

    @Test
    void aSlowLinkGetsTheNewestFrameAndNotTheStaleOnes() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.PUTTY);
        Random random = new Random(1);
        List<FrameMatrix> frames = Stream.generate(() -> filled(() -> 'a' + random.nextInt(26)))
                .limit(100)
                .toList();
        frames.forEach(link::show);
        link.deliverUntil(
                () -> link.emulator.screen().line(23).equals(frames.get(99).rowText(23)));
        assertTrue(link.delivered().size() < 10, link.delivered().size() + " writes");
    }

    @Test
    void everyModeIsUndoneOnClosing() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.XTERM);
        link.setFinePointer(PointerLook.USUAL);
        link.deliverUntil(() -> link.emulator.modes().contains(1016));
        link.close();
        link.deliverUntil(() -> !link.emulator.modes().contains(1049));
        assertEquals(Set.of(7), link.emulator.modes());
    }

    @Test
    void aUsersOwnMetaSettingIsLeftOn() throws Exception {
        EmulatedLink link = EmulatedLink.open(queue, "xterm", Model.XTERM);
        link.emulator.feed("\033[?1036h".getBytes(StandardCharsets.UTF_8));
        link.setFinePointer(PointerLook.USUAL);
        link.deliverUntil(() -> link.emulator.modes().contains(1016));
        link.close();
        link.deliverUntil(() -> !link.emulator.modes().contains(1049));
        assertEquals(Set.of(7, 1036), link.emulator.modes());
    }

    @Test
    void theMouseGoesOffAndComesBack() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.XTERM);

        editor.eval("(xterm-mouse-mode -1)");
        link.deliverUntil(() -> Collections.disjoint(link.emulator.modes(), Set.of(1002, 1006, 1016)));
        editor.eval("(xterm-mouse-mode 1) (xterm-mouse-utf-8 1)");
        link.deliverUntil(() -> link.emulator.modes().containsAll(Set.of(1002, 1005)));
        assertEquals(299, ((InputEvent.Mouse) typed(link, "\033[M \u00C5\u008C!")).column());
    }

    @Test
    void killsReachTheClipboardOnlyUnderTheOption() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.XTERM);

        editor.eval("(kill-new \"secret\") (setq select-enable-clipboard t) (kill-new \"é\\e]0;x\")");
        link.deliverUntil(() -> !link.emulator.clipboard().isEmpty());
        assertEquals("é\033]0;x", link.emulator.clipboard());
    }

    @Test
    void theTypeChoosesTheSelection() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.XTERM);

        editor.eval("(gui-set-selection 'PRIMARY \"aaa\") (gui-set-selection 'CLIPBOARD \"b\")");
        link.deliverUntil(() -> link.emulator.clipboard().equals("b"));
        assertTrue(link.delivered().contains("\033]52;p;YWFh\007"));
    }

    @Test
    void aTerminalIsToldNotToReorderOnlyOnceThereIsNeed() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.XTERM);
        link.show(filled(() -> '-'));
        link.deliverUntil(() -> link.emulator.screen().line(23).startsWith("--"));
        assertFalse(String.join("", link.delivered()).contains("\033[8l"));
        link.show(rightToLeft());
        link.deliverUntil(() -> link.emulator.screen().line(0).equals("xבא"));
        assertTrue(String.join("", link.delivered()).contains("\033[8l"));
    }

    @Test
    void puttysReorderingIsUndoneOnTheScreenAndInItsReports() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.PUTTY);
        link.show(rightToLeft());
        link.deliverUntil(() -> link.emulator.screen().line(0).equals("xאב"));
        assertEquals(2, ((InputEvent.Mouse) typed(link, "\033[<0;2;1M")).column());
    }

    private static FrameMatrix rightToLeft() {
        FrameMatrix frame = new FrameMatrix(EmulatedLink.COLUMNS, EmulatedLink.ROWS);
        for (int column = 0; column < 3; column++) frame.put(0, column, "xבא".charAt(column), 1, Style.PLAIN);
        frame.setReordering(TerminalReordering.DETECT);
        return frame;
    }

    @Test
    void aLostLinkIsAHangup() throws Exception {
        EmulatedLink link = negotiated("xterm", Model.PUTTY);
        link.drop();
        link.deliverUntil(editor.lisp::clearQuit);
        assertTrue(queue.pollTask() != null);
    }

    /** The key typed last comes after the answers, so they have been acted on when it arrives. */
    private EmulatedLink negotiated(String term, Model model) throws Exception {
        EmulatedLink link = EmulatedLink.open(queue, term, model);
        editor.lisp.service(CommandLoop.class).attach(link);
        link.deliverUntil(() -> !link.delivered().isEmpty());
        assertEquals(new InputEvent.Char('x'), typed(link, "x"));
        return link;
    }

    private @Nullable InputEvent typed(EmulatedLink link, String bytes) throws InterruptedException {
        link.type(bytes);
        link.deliverUntil(queue::hasInput);
        return queue.pollInput();
    }

    private static FrameMatrix filled(java.util.function.IntSupplier characters) {
        FrameMatrix frame = new FrameMatrix(EmulatedLink.COLUMNS, EmulatedLink.ROWS);
        for (int row = 0; row < frame.rows(); row++) {
            for (int column = 0; column < frame.columns(); column++)
                frame.put(row, column, characters.getAsInt(), 1, Style.PLAIN);
        }
        return frame;
    }
}
