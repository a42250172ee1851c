package stipple.app.system.term;

import static stipple.app.system.term.SerialPorts_Calls.makeSerialProcess;
import static stipple.app.system.term.SerialPorts_Calls.serialProcessConfigure;
import static stipple.app.system.term.TermMode_Calls.termCharMode;
import static stipple.app.system.term.TermPrograms_Calls.termCheckProc;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.tty.menu.MenuCommands_Calls.xPopupMenu;

import java.util.List;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.process.LispProcess;
import stipple.core.process.Processes;

/** A terminal on a serial port. */
@Feature("term")
final class SerialTerm {
    private static final String SETTINGS = """
            ("Serial Port" ("" ("7 data bits" :bytesize 7) ("8 data bits" :bytesize 8)
             ("No parity" :parity nil) ("Even parity" :parity even) ("Odd parity" :parity odd)
             ("1 stop bit" :stopbits 1) ("2 stop bits" :stopbits 2) ("No flow control" :flowcontrol nil)
             ("Hardware flow control" :flowcontrol hw) ("Software flow control" :flowcontrol sw)))""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Processes processes;
    private final Prompts prompts;
    private final TermMode mode;
    private final TermPrograms programs;
    private final TermOutput output;

    SerialTerm(
            Lisp lisp,
            Buffers buffers,
            Processes processes,
            Prompts prompts,
            TermMode mode,
            TermPrograms programs,
            TermOutput output) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.processes = processes;
        this.prompts = prompts;
        this.mode = mode;
        this.programs = programs;
        this.output = output;
    }

    /**
     * Open a terminal on the serial PORT at SPEED bits a second; nil leaves the port's settings. With LINE-MODE, start in
     * line mode. A click on the speed or on 8N1 in the mode line changes the settings.
     */
    @Command(reader = "askPort")
    Buffer serialTerm(String port, Object speed, @Opt boolean lineMode) {
        Buffer buffer = buffers.find(port);
        if (buffer == null || !termCheckProc(lisp, buffer)) buffer = open(port, speed);
        popToBufferSameWindow(lisp, buffer);
        if (!lineMode) termCharMode(lisp);
        return buffer;
    }

    private Buffer open(String port, Object speed) {
        LispProcess process = Objects.requireNonNull(makeSerialProcess(
                lisp,
                lisp.intern(":port"),
                port,
                lisp.intern(":speed"),
                speed,
                lisp.intern(":coding"),
                lisp.intern("utf-8-unix"),
                lisp.intern(":noquery"),
                T));
        Buffer buffer = Objects.requireNonNull(process.liveBuffer());
        try (Restore current = buffers.select(buffer)) {
            programs.prepare();
            output.connect(process);
            lisp.setLocal(
                    "mode-line-process",
                    lisp.read("(\": \" (:eval (term--status)) (:eval (serial-term--status)) \" %s\")"));
        }
        return buffer;
    }

    List<Object> askPort() {
        Object port = prompts.readFileName("Serial port: ", "/dev/", NIL, T);
        return List.of(port, askSpeed(), bool(lisp.isTrue("current-prefix-arg")));
    }

    private Object askSpeed() {
        String answer = toText(prompts.readString("Speed (default 9600 b/s): ")).strip();
        if (answer.equals("nil")) return NIL;
        if (!answer.matches("[0-9]{0,9}")) throw LispError.userError("Invalid speed: " + answer);
        return answer.isEmpty() ? 9600L : Long.parseLong(answer);
    }

    /** Return what the mode line says of the port's settings. */
    @Defun("serial-term--status")
    Object status() {
        LispProcess process = processes.getBufferProcess(buffers.current());
        if (process == null || !process.contact().has(":summary")) return NIL;
        return list(
                " ",
                mode.button(process.contact().get(":speed").toString(), "serial-term-set-speed"),
                " ",
                mode.button(toText(process.contact().get(":summary")), "serial-term-configure"));
    }

    /** Ask for a new speed for this terminal's port. */
    @Command
    void serialTermSetSpeed() {
        serialProcessConfigure(lisp, lisp.intern(":process"), mode.process(), lisp.intern(":speed"), askSpeed());
    }

    /** Choose the data bits, parity, stop bits or flow control of this terminal's port from a menu. */
    @Command
    void serialTermConfigure() {
        LispProcess process = mode.process();
        Object choice = toLisp(xPopupMenu(lisp, T, lisp.read(SETTINGS)));
        if (choice != NIL) serialProcessConfigure(lisp, lisp.intern(":process"), process, car(choice), cadr(choice));
    }
}
