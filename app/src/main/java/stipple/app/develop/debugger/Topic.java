package stipple.app.develop.debugger;

/** What a debugger can report about the stopped program. */
enum Topic {
    FRAME,
    BREAKPOINTS,
    STACK,
    LOCALS,
    THREADS,
    REGISTERS,
    DISASSEMBLY
}
