package stipple.tty.device;

import org.jspecify.annotations.Nullable;

/** The numbers of the terminal driver that differ between systems. */
enum TermiosLayout {
    LINUX(0x400, 0x4, 0x804B, 6, 5, 0x540F),
    LINUX_POWER(0x200, 0x2, 0x598, 5, 7, 0x40047477),
    BSD(0x200, 0x2, 0x598, 16, 17, 0x40047477);

    final long ixon;
    final long onlcr;

    /** ISIG, ICANON, ECHO, ECHONL and IEXTEN. */
    final long cookedLocal;

    final int vmin;
    final int vtime;
    final long tiocgpgrp;

    TermiosLayout(long ixon, long onlcr, long cookedLocal, int vmin, int vtime, long tiocgpgrp) {
        this.ixon = ixon;
        this.onlcr = onlcr;
        this.cookedLocal = cookedLocal;
        this.vmin = vmin;
        this.vtime = vtime;
        this.tiocgpgrp = tiocgpgrp;
    }

    /** @throws TerminalUnavailable if this system's numbers are not known */
    static TermiosLayout current() {
        String system = System.getProperty("os.name", "");
        String processor = System.getProperty("os.arch", "");
        TermiosLayout layout = of(system, processor);
        if (layout == null) throw new TerminalUnavailable("terminals are not supported on " + system + " " + processor);
        return layout;
    }

    /** Null for the rest, such as Solaris, AIX, and Linux on MIPS, SPARC or Alpha, which each have their own. */
    static @Nullable TermiosLayout of(String system, String processor) {
        if (system.equals("Mac OS X") || system.equals("Darwin") || system.endsWith("BSD")) return BSD;
        if (!system.equals("Linux")) return null;
        return switch (processor) {
            case "amd64", "x86_64", "x86", "i386", "i686", "aarch64", "arm", "riscv64", "s390x", "loongarch64" -> LINUX;
            case "ppc", "ppc64", "ppc64le" -> LINUX_POWER;
            default -> null;
        };
    }

    /** Leaves the terminal with no character that erases a character or the line. */
    void disableErasing(byte[] controlCharacters) {
        byte none = (byte) (this == BSD ? 0xFF : 0);
        controlCharacters[this == BSD ? 3 : 2] = none;
        controlCharacters[this == BSD ? 5 : 3] = none;
    }
}
