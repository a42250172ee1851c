package stipple.core.process;

import static stipple.core.lisp.Values.toSymbol;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.file.system.FileErrors;
import stipple.core.lisp.LispError;

/** The Unix signals, in the order of Linux's numbers for them. */
enum Signal {
    HUP("Hangup"),
    INT("Interrupt"),
    QUIT("Quit"),
    ILL("Illegal instruction"),
    TRAP("Trace/breakpoint trap"),
    ABRT("Aborted"),
    BUS("Bus error"),
    FPE("Floating point exception"),
    KILL("Killed"),
    USR1("User defined signal 1"),
    SEGV("Segmentation fault"),
    USR2("User defined signal 2"),
    PIPE("Broken pipe"),
    ALRM("Alarm clock"),
    TERM("Terminated"),
    STKFLT("Stack fault"),
    CHLD("Child exited"),
    CONT("Continued"),
    STOP("Stopped (signal)"),
    TSTP("Stopped"),
    TTIN("Stopped (tty input)"),
    TTOU("Stopped (tty output)"),
    URG("Urgent I/O condition"),
    XCPU("CPU time limit exceeded"),
    XFSZ("File size limit exceeded"),
    VTALRM("Virtual timer expired"),
    PROF("Profiling timer expired"),
    WINCH("Window changed"),
    IO("I/O possible"),
    PWR("Power failure"),
    SYS("Bad system call");

    private static final List<Signal> BY_NUMBER = List.of(values());
    private static final int FATAL_BASE = 128;

    final String description;

    Signal(String description) {
        this.description = description;
    }

    int number() {
        return BY_NUMBER.indexOf(this) + 1;
    }

    /** The signal for a number, or for a symbol such as SIGINT or int. */
    static Signal of(Object code) {
        if (code instanceof Long number && number > 0 && number <= BY_NUMBER.size())
            return BY_NUMBER.get(number.intValue() - 1);
        String name = code instanceof Long ? code.toString() : toSymbol(code).name();
        for (Signal signal : BY_NUMBER)
            if (name.equalsIgnoreCase(signal.name()) || name.equalsIgnoreCase("SIG" + signal.name())) return signal;
        throw LispError.error("Undefined signal name " + name);
    }

    /**
     * The signal that ended a process, or null if it exited. The JDK reports signal N as the status 128 + N, which a
     * program may also choose. Git's usage errors do choose 129, so that is a hang-up only if the editor sent one.
     */
    static @Nullable Signal behind(int status, boolean hungUp) {
        int number = status - FATAL_BASE;
        if (number < 1 || number > BY_NUMBER.size()) return null;
        Signal signal = BY_NUMBER.get(number - 1);
        return switch (signal) {
            case HUP -> hungUp ? signal : null;
            case CHLD, CONT, STOP, TSTP, TTIN, TTOU, URG, WINCH -> null;
            default -> signal;
        };
    }

    /** Sends this to a process, or if the id is negative to a process group. Says whether there was one. */
    boolean sendTo(long id) {
        return kill(name(), id);
    }

    /** Sends this to the group that the child leads, or to the child alone if it has no group yet. */
    void sendToGroupOf(Process child) {
        if (!sendTo(-child.pid()) && child.isAlive()) sendTo(child.pid());
    }

    /** The JDK can send only TERM and KILL, and not to a group, so the shell's own kill does it. */
    static boolean kill(String name, long id) {
        try {
            return Background.succeeds(List.of("/bin/sh", "-c", "kill -s \"$0\" -- \"$1\"", name, Long.toString(id)));
        } catch (IOException failure) {
            throw FileErrors.of("Sending a signal", failure, "/bin/sh");
        }
    }
}
