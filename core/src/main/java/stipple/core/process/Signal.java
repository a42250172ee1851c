package stipple.core.process;

/** The Unix signals. */
enum Signal {
    HUP(1, "Hangup"),
    INT(2, "Interrupt"),
    QUIT(3, "Quit"),
    ILL(4, "Illegal instruction"),
    TRAP(5, "Trace/breakpoint trap"),
    ABRT(6, "Aborted"),
    FPE(8, "Floating point exception"),
    KILL(9, "Killed"),
    SEGV(11, "Segmentation fault"),
    PIPE(13, "Broken pipe"),
    ALRM(14, "Alarm clock"),
    TERM(15, "Terminated"),
    BUS("Bus error"),
    EMT("EMT trap"),
    USR1("User defined signal 1"),
    USR2("User defined signal 2"),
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
    INFO("Information request"),
    IO("I/O possible"),
    PWR("Power failure"),
    SYS("Bad system call");

    /** The number that it has on every system, or 0 if systems differ. */
    final int commonNumber;

    final String description;

    Signal(int commonNumber, String description) {
        this.commonNumber = commonNumber;
        this.description = description;
    }

    Signal(String description) {
        this(0, description);
    }

    /** Whether a process can die of it. */
    boolean isFatal() {
        return switch (this) {
            case CHLD, CONT, STOP, TSTP, TTIN, TTOU, URG, WINCH, INFO -> false;
            default -> true;
        };
    }
}
