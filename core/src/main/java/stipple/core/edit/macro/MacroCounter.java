package stipple.core.edit.macro;

import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.lisp.builtin.Format_Calls.format;
import static stipple.core.lisp.value.Values.NIL;

import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.loop.Keyboard;
import stipple.core.loop.PrefixArguments;

/** The number that a keyboard macro can insert, which goes up each time. */
@Feature("kmacro")
final class MacroCounter {
    /** The counter of the last keyboard macro. */
    @Defvar("0")
    static final String COUNTER = "kmacro-counter";
    /** How the counter of the last keyboard macro is inserted. */
    @Defvar("\"%d\"")
    static final String FORMAT = "kmacro-counter-format";
    /** The format that a new keyboard macro's counter starts with. */
    @Defvar("\"%d\"")
    static final String DEFAULT_FORMAT = "kmacro-default-counter-format";

    /** What the counter of the next new keyboard macro starts from, or nil for 0. */
    @Defvar
    static final String INITIAL = "kmacro-initial-counter-value";
    /** What the counter was when this repetition of the keyboard macro began. */
    @Defvar("0")
    static final String AT_START = "kmacro-counter-value-start";

    private final Lisp lisp;

    private long first;
    private long previous;

    MacroCounter(Lisp lisp) {
        this.lisp = lisp;
    }

    void startNew(Object argument) {
        long initial = lisp.isTrue(INITIAL) ? lisp.longValue(INITIAL) : 0;
        previous = argument == NIL ? initial : PrefixArguments.prefixNumericValue(argument);
        first = previous;
        lisp.set(AT_START, previous);
        lisp.set(INITIAL, NIL);
        lisp.set(COUNTER, previous);
        lisp.set(FORMAT, lisp.value(DEFAULT_FORMAT));
    }

    /** What the counter was when the newest macro was begun. */
    long first() {
        return first;
    }

    /** To be called before each repetition of a macro. */
    Object loopFunction() {
        return lisp.intern("kmacro-loop-setup-function");
    }

    /** Note the counter's value before a repetition of a keyboard macro, and return t. */
    @Defun
    boolean kmacroLoopSetupFunction() {
        lisp.set(AT_START, lisp.longValue(COUNTER));
        return true;
    }

    private boolean isInMacro() {
        return lisp.isTrue(Keyboard.DEFINING_MACRO) || lisp.isTrue(Keyboard.EXECUTING_MACRO);
    }

    /** Insert the macro counter and add ARGUMENT, or 1, to it. With C-u, insert its previous value again. */
    @Command(value = "*P", keys = "C-x C-k TAB")
    void kmacroInsertCounter(Object argument) {
        insert(lisp, format(lisp, lisp.value(FORMAT), argument instanceof Cons ? previous : lisp.value(COUNTER)));
        if (!(argument instanceof Cons)) change(lisp.longValue(COUNTER) + PrefixArguments.prefixNumericValue(argument));
    }

    /** Set the macro counter to NUMBER. With C-u in a macro, set it to what it was when this repetition began. */
    @Command(value = "NMacro counter value: ", keys = "C-x C-k C-c")
    void kmacroSetCounter(long number) {
        if (!isInMacro()) lisp.set(INITIAL, number);
        change(
                isInMacro() && lisp.value(PrefixArguments.CURRENT_PREFIX_ARG) instanceof Cons
                        ? lisp.longValue(AT_START)
                        : number);
        report();
    }

    /** Add NUMBER to the macro counter. With C-u, give it back its previous value. */
    @Command(value = "NAdd to macro counter: ", keys = "C-x C-k C-a")
    void kmacroAddCounter(long number) {
        change(
                lisp.value(PrefixArguments.CURRENT_PREFIX_ARG) instanceof Cons
                        ? previous
                        : lisp.longValue(COUNTER) + number);
        report();
    }

    /** Make FORMAT the format of the macro counter; outside a macro, also that of later macros. */
    @Command(value = "sMacro Counter Format: ", keys = "C-x C-k C-f")
    void kmacroSetFormat(String format) {
        lisp.set(FORMAT, format.isEmpty() ? "%d" : format);
        if (!isInMacro()) lisp.set(DEFAULT_FORMAT, lisp.value(FORMAT));
    }

    private void change(long value) {
        previous = lisp.longValue(COUNTER);
        lisp.set(COUNTER, value);
    }

    private void report() {
        if (!lisp.isTrue(Keyboard.EXECUTING_MACRO)) lisp.message("New macro counter value: " + lisp.value(COUNTER));
    }
}
