package stipple.app.develop.debugger;

import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.setWindowBuffer;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;
import static stipple.core.window.WindowTree_Calls.splitWindow;

import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.window.Window;

/** Showing the debugger's other buffers, and acting on their lines. */
@Feature("gdb-mi")
final class PanelCommands {
    /** Non-nil means that a debugger starts with its six windows. */
    @Defvar
    static final String MANY_WINDOWS = "gdb-many-windows";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Gud gud;
    private final Panels panels;
    private final SourceMarks marks;

    PanelCommands(Lisp lisp, Buffers buffers, Gud gud, Panels panels, SourceMarks marks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.gud = gud;
        this.panels = panels;
        this.marks = marks;
    }

    /** Toggle showing the debugger, the locals, the source, the program's output, the stack and the breakpoints at once. A positive ARG turns that on, and another number off. */
    @Command("P")
    void gdbManyWindows(@Opt Object arg) {
        lisp.set(MANY_WINDOWS, arg == NIL ? !lisp.isTrue(MANY_WINDOWS) : prefixNumericValue(lisp, arg) > 0);
        if (gud.current() != null) PanelCommands_Calls.gdbRestoreWindows(lisp);
    }

    /** Lay out the debugger's windows afresh, as `gdb-many-windows' says. */
    @Command
    void gdbRestoreWindows() {
        Session session = gud.session();
        popToBuffer(lisp, session.console);
        deleteOtherWindows(lisp);
        Window top = selectedWindow(lisp);
        boolean many = lisp.isTrue(MANY_WINDOWS);
        long quarter = Math.max(4, (top.bodyHeight() + 1) / 4);
        Window source = many ? splitWindow(lisp, top, quarter + 1) : splitWindow(lisp, top);
        Buffer text = marks.useWindow(source);
        setWindowBuffer(lisp, source, text != null ? text : buffers.other(session.console));
        if (!many) return;
        Window bottom = splitWindow(lisp, source, -quarter);
        setWindowBuffer(lisp, bottom, panels.open(session, Topic.STACK));
        beside(bottom, panels.open(session, Topic.BREAKPOINTS));
        beside(top, panels.open(session, Topic.LOCALS));
        Buffer output = session.terminal == null ? null : session.terminal.liveBuffer();
        if (output != null) beside(source, output);
    }

    private void beside(Window window, Buffer buffer) {
        setWindowBuffer(lisp, splitWindow(lisp, window, NIL, lisp.intern("right")), buffer);
    }

    private void display(Topic topic) {
        gud.displayBelow(panels.open(gud.session(), topic));
    }

    /** Show the stack of the program being debugged. */
    @Command
    void gdbDisplayStackBuffer() {
        display(Topic.STACK);
    }

    /** Show the watched expressions and the variables of the selected frame. */
    @Command
    void gdbDisplayLocalsBuffer() {
        display(Topic.LOCALS);
    }

    /** Show the list of breakpoints. */
    @Command
    void gdbDisplayBreakpointsBuffer() {
        display(Topic.BREAKPOINTS);
    }

    /** Show the threads of the program being debugged. */
    @Command
    void gdbDisplayThreadsBuffer() {
        display(Topic.THREADS);
    }

    /** Show the processor's registers. */
    @Command
    void gdbDisplayRegistersBuffer() {
        display(Topic.REGISTERS);
    }

    /** Show the instructions that come next. */
    @Command
    void gdbDisplayDisassemblyBuffer() {
        display(Topic.DISASSEMBLY);
    }

    /** Show the buffer in which the debugger takes commands. */
    @Command
    void gdbDisplayGdbBuffer() {
        gud.displayBelow(gud.session().console);
    }

    /** Show the buffer with the input and output of the program being debugged. */
    @Command
    void gdbDisplayIoBuffer() {
        Session session = gud.session();
        Buffer output = session.terminal == null ? null : session.terminal.liveBuffer();
        gud.displayBelow(output == null ? session.console : output);
    }

    private MiValue chosen(Object event) {
        if (event instanceof Cons) mouseSetPoint(lisp, event);
        return panels.subjectAtPoint();
    }

    List<Object> readEvent() {
        return List.of(lisp.value("last-nonmenu-event"));
    }

    /** Select the frame on this line, or the one that EVENT clicked on. */
    @Command(
            reader = "readEvent",
            keys = {"gdb-frames-mode-map: RET", "gdb-frames-mode-map: <mouse-1>", "gdb-frames-mode-map: <mouse-2>"})
    void gdbSelectFrame(@Opt Object event) {
        Session session = gud.session();
        long distance = chosen(event).number("level") - session.frame.number("level");
        if (distance == 0) session.showFrame();
        else session.perform(distance > 0 ? Action.UP : Action.DOWN, Math.abs(distance));
    }

    /** Select the thread on this line, or the one that EVENT clicked on. */
    @Command(
            reader = "readEvent",
            keys = {"gdb-threads-mode-map: RET", "gdb-threads-mode-map: <mouse-1>", "gdb-threads-mode-map: <mouse-2>"})
    void gdbSelectThread(@Opt Object event) {
        gud.session().perform(Action.THREAD, chosen(event).number("id"));
    }

    /** Show the source of the breakpoint on this line, or of the one that EVENT clicked on. */
    @Command(
            reader = "readEvent",
            keys = {
                "gdb-breakpoints-mode-map: RET",
                "gdb-breakpoints-mode-map: <mouse-1>",
                "gdb-breakpoints-mode-map: <mouse-2>"
            })
    void gdbGotoBreakpoint(@Opt Object event) {
        MiValue place = Breakpoint.placesOf(chosen(event)).get(0);
        if (marks.visit(gud.session().fileOf(place), place.number("line")) == null)
            throw LispError.userError("This breakpoint has no source file");
    }

    /** Turn the breakpoint on this line off, or on again. */
    @Command(keys = "gdb-breakpoints-mode-map: SPC")
    void gdbToggleBreakpoint() {
        MiValue row = panels.subjectAtPoint();
        gud.session().perform(row.text("enabled").equals("y") ? Action.DISABLE : Action.ENABLE, row.number("number"));
    }

    /** Delete the breakpoint on this line. */
    @Command(keys = "gdb-breakpoints-mode-map: D")
    void gdbDeleteBreakpoint() {
        gud.session().perform(Action.DELETE, panels.subjectAtPoint().number("number"));
    }

    /** Ask for a new value for the variable on this line. */
    @Command(keys = "gdb-locals-mode-map: RET")
    void gdbEditLocalsValue() {
        Session session = gud.session();
        String name = panels.subjectAtPoint().text("name");
        String value = toText(readString(lisp, "New value of " + name + ": "));
        boolean isAda = session.frame.text("file").matches(".*\\.ad[abs]");
        String assignment = name + (isAda ? " := " : " = ") + value;
        session.perform(
                Action.STATEMENT, (session.dialogue instanceof GdbDialogue ? "set variable " : "") + assignment);
    }

    /** Stop watching the expression on this line. */
    @Command(keys = "gdb-locals-mode-map: D")
    void gdbVarDelete() {
        Session session = gud.session();
        if (!session.watched.remove(panels.subjectAtPoint().text("name")))
            throw LispError.userError("This is not a watched expression");
        session.dialogue.refresh();
    }
}
