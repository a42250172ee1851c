package stipple.app.system.term;

import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.mouse.MouseWindows_Calls.mouseSelectWindow;
import static stipple.core.keymap.KeymapEditing_Calls.copyKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.keymap.Events;
import stipple.core.keymap.InputEvent;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Waiter;
import stipple.core.process.LispProcess;
import stipple.core.process.ProcessControl;
import stipple.core.process.Processes;
import stipple.core.text.Chars;
import stipple.tty.escape.ChildInput;

/** Char mode, where keys and pasted text go to the program. */
@Feature("term")
final class TermKeys {
    static final String ESCAPED = "term-raw-escape-map: ";
    static final String RAW_MAP = "term-raw-map";

    /** The keys after C-c in char mode. It inherits those after C-x. */
    @Defmap(
            parent = "ctl-x-map",
            keys = {
                "M-x = execute-extended-command",
                "M-: = eval-expression",
                "<f10> = menu-bar-open",
                "C-g = keyboard-quit"
            })
    static final String ESCAPE_MAP = "term-raw-escape-map";

    /** What `term-raw-map' starts with. */
    @Defmap(
            menu = TermMode.MENU,
            keys = {
                "<remap> <self-insert-command> = term-send-raw",
                "<xterm-paste> = term--send-pasted",
                "S-<insert> = term-paste",
                "S-<prior> = scroll-down-command",
                "S-<next> = scroll-up-command",
                "<remap> <yank> = term-paste",
                "<mouse-2> = term-mouse-paste"
            })
    static final String BASE_MAP = "term--raw-base-map";

    private static final long CONTROL_C = 3;

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final Events events;
    private final Waiter waiter;
    private final Keyboard keyboard;
    private final Processes processes;
    private final ProcessControl control;
    private final TermMode mode;
    private final TermDisplay display;

    TermKeys(
            Lisp lisp,
            Keymaps keymaps,
            Events events,
            Waiter waiter,
            Keyboard keyboard,
            Processes processes,
            ProcessControl control,
            TermMode mode,
            TermDisplay display) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.events = events;
        this.waiter = waiter;
        this.keyboard = keyboard;
        this.processes = processes;
        this.control = control;
        this.mode = mode;
        this.display = display;
    }

    /** The keys of a terminal in char mode. */
    @Defvar
    Object termRawMap() {
        Cons map = keymaps.require(copyKeymap(lisp, lisp.value(BASE_MAP)));
        List<Object> keys = new ArrayList<>();
        for (long c = 0; c < 0x80; c++) keys.add(c);
        for (long c = ' '; c < 0x7F; c++)
            keys.addAll(List.of(
                    Events.withModifiers(c, InputEvent.CONTROL),
                    Events.withModifiers(c, InputEvent.CONTROL | InputEvent.SHIFT)));
        for (String name : ChildInput.keyNames())
            for (int held = 0; held < 8; held++) keys.add(events.symbol(held * InputEvent.SHIFT, name));
        for (Object key : keys)
            if (keymaps.binding(map, key, false) == NIL)
                keymaps.define(map, List.of(key), lisp.intern("term-send-raw"));
        keymaps.define(map, List.of(CONTROL_C), lisp.value(ESCAPE_MAP));
        keymaps.define(
                map,
                List.of((long) Events.ESCAPE),
                lisp.read("(menu-item \"\" (keymap (t . term-send-raw-meta)) :filter term--escape-binding)"));
        return map;
    }

    /** Return the keymap META, unless an ESC has been typed by itself, which the program is to get at once. */
    @Defun("term--escape-binding")
    Object escapeBinding(Object meta) {
        boolean alone = !lisp.isTrue(CommandLoop.THIS_COMMAND)
                && Events.isCharacter(lisp.value("last-input-event"), Events.ESCAPE)
                && !waiter.inputPendingP(NIL);
        return alone ? lisp.intern("term-send-raw") : meta;
    }

    /** Make KEY a prefix for the editor's commands in char mode, in place of C-c. */
    @Defun
    void termSetEscapeChar(int key) {
        Cons map = keymaps.require(lisp.value(RAW_MAP));
        Object escapes = lisp.value(ESCAPE_MAP);
        for (long c = 0; c < 0x80; c++)
            if (keymaps.binding(map, c, false) == escapes)
                keymaps.define(map, List.of(c), lisp.intern("term-send-raw"));
        keymaps.define(map, List.of((long) key), escapes);
        keymaps.define(keymaps.require(escapes), List.of((long) key), lisp.intern("term-send-raw"));
    }

    /** Send the program the last key. */
    @Command(keys = {ESCAPED + "C-c", ESCAPED + "C-x"})
    void termSendRaw() {
        sendKey(lisp.value("last-command-event"), 0);
    }

    /** Send the program the last key, with Meta. */
    @Command
    void termSendRawMeta() {
        Object event = lisp.value("last-command-event");
        if (event instanceof Long) {
            sendKey(event, InputEvent.META);
            return;
        }
        sendKey((long) Events.ESCAPE, 0);
        if (event != NIL) keyboard.unread(List.of(event));
    }

    private void sendKey(Object event, int extra) {
        ChildInput input = mode.session().input;
        if (event instanceof Long code) {
            int c = (int) (code & Chars.MAX);
            type(
                    c > Character.MAX_CODE_POINT
                            ? LispString.ofChar(c)
                            : LispString.of(input.character(c, code.intValue() | extra)));
            return;
        }
        Events.Parts parts = Events.Parts.of(symbolName(Events.head(event)));
        String text = input.key(parts.base(), parts.modifiers() | extra);
        if (text == null) throw LispError.userError("A terminal has no key " + parts.name());
        type(LispString.of(text));
    }

    /** Send the program TEXT as if it had been typed. */
    @Defun
    void termSendRawString(LispString text) {
        LispProcess process = mode.process();
        mode.session().startPage();
        lisp.set(EditPath.DEACTIVATE_MARK, T);
        display.goToCursor(mode.session());
        TermKeys_Calls.termSendString(lisp, process, text);
    }

    private void type(LispString text) {
        TermKeys_Calls.termSendRawString(lisp, text);
    }

    /** Send PROCESS the TEXT, without waiting for it to be read. */
    @Defun
    void termSendString(Object process, LispString text) {
        control.sendWithoutWaiting(processes.resolve(process), text);
    }

    /** Paste the latest kill into the terminal. */
    @Command(keys = ESCAPED + "C-y")
    void termPaste() {
        paste(toText(currentKill(lisp, 0)));
    }

    /** Paste the latest kill into the terminal that the click EVENT is in. */
    @Command("e")
    void termMousePaste(Object event) {
        mouseSelectWindow(lisp, event);
        TermKeys_Calls.termPaste(lisp);
    }

    /** Paste the text of the EVENT into the terminal. */
    @Command(name = "term--send-pasted", value = "e")
    void sendPasted(Object event) {
        paste(toText(cadr(event)));
    }

    private void paste(String text) {
        type(LispString.of(mode.session().input.paste(text)));
    }
}
