package stipple.app.develop.debugger;

/** What a key asks of a debugger, in the words of each. %s is the argument. */
enum Action {
    BREAK("break %s", "break %s"),
    BREAK_ONCE("tbreak %s", "tbreak %s"),
    DELETE("delete %s", "clear %s"),
    ENABLE("enable %s", "enable %s"),
    DISABLE("disable %s", "disable %s"),
    RUN("run", "run"),
    CONTINUE("continue", "continue"),
    STEP("step %s", "step"),
    NEXT("next %s", "next"),
    STEP_INSTRUCTION("stepi %s", ""),
    NEXT_INSTRUCTION("nexti %s", ""),
    FINISH("finish", "return"),
    UNTIL("advance %s", "tbreak %s\ncontinue"),
    JUMP("tbreak %s\njump %s", "jump %s"),
    UP("up %s", "up %s"),
    DOWN("down %s", "down %s"),
    THREAD("thread %s", ""),
    PRINT("print %s", "p %s"),
    STATEMENT("%s", "!%s");

    final String gdb;
    final String pdb;

    Action(String gdb, String pdb) {
        this.gdb = gdb;
        this.pdb = pdb;
    }
}
