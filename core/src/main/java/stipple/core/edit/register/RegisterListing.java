package stipple.core.edit.register;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.getBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.keymap.KeyNotation_Calls.singleKeyDescription;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.builtin.SequenceFunctions_Calls.mapconcat;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventReading_Calls.readEvent;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;

import java.util.List;
import java.util.TreeSet;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Chars;
import stipple.core.ui.Reports;
import stipple.core.window.WindowConfiguration;

/** Asking for a register, and showing what the registers hold. */
@Feature("register")
final class RegisterListing {
    /** How many seconds a prompt for a register waits before it lists them, or nil to wait for C-h. */
    @Defvar("1")
    static final String DELAY = "register-preview-delay";

    /** The function that is given (REGISTER . CONTENTS) and returns its line of the list. */
    @Defvar("register-preview-default")
    static final String FUNCTION = "register-preview-function";

    private static final String PREVIEW = "*Register Preview*";
    private static final int PREVIEW_LENGTH = 60;

    private final Lisp lisp;
    private final Reports reports;

    RegisterListing(Lisp lisp, Reports reports) {
        this.lisp = lisp;
        this.reports = reports;
    }

    /** Read the name of a register, showing PROMPT. The registers are listed after `register-preview-delay', or on C-h. */
    @Defun
    Object registerReadWithPreview(String prompt) {
        boolean waits = lisp.isTrue(Registers.ALIST) && lisp.isTrue(DELAY);
        Object key = readEvent(lisp, prompt, false, waits ? lisp.value(DELAY) : NIL);
        if (key == NIL || isHelp(key)) key = readWhileListing(prompt);
        if (key.equals(7L) || key.equals(27L) || isSymbol(key, "escape")) throw LispError.quit();
        if (key instanceof Long c && c <= Chars.MAX) return key;
        throw LispError.error("Non-character input-event");
    }

    private static boolean isHelp(Object key) {
        return key.equals(8L) || isSymbol(key, "f1");
    }

    private Object readWhileListing(String prompt) {
        Object layout = currentWindowConfiguration(lisp);
        try {
            RegisterListing_Calls.registerPreview(lisp, PREVIEW, true);
            Object key = readEvent(lisp, prompt);
            while (isHelp(key)) key = readEvent(lisp, prompt);
            return key;
        } finally {
            setWindowConfiguration(lisp, as(WindowConfiguration.class, "window-configuration-p", layout));
            if (toLisp(getBuffer(lisp, PREVIEW)) instanceof Buffer list) killBuffer(lisp, list);
        }
    }

    /** List the registers in BUFFER, a line for each. If all are empty, do so only with EVEN-EMPTY. */
    @Defun
    void registerPreview(Object buffer, @Opt boolean evenEmpty) {
        StringBuilder text = new StringBuilder();
        for (Object entry : toArray(lisp.value(Registers.ALIST)))
            if (cdr(entry) != NIL) text.append(toText(lisp.funcall(lisp.value(FUNCTION), entry)));
        if (evenEmpty || !text.isEmpty())
            reports.show(
                    buffer instanceof Buffer given ? given.name() : toText(buffer),
                    text.isEmpty() ? "All registers are empty" : text.toString());
    }

    /** Return the line that lists ENTRY, which is (REGISTER . CONTENTS). */
    @Defun
    String registerPreviewDefault(Object entry) {
        return singleKeyDescription(lisp, car(entry)) + ": "
                + RegisterListing_Calls.registerDescribeOneline(lisp, car(entry)) + "\n";
    }

    /** Return what REGISTER holds, in a few words. */
    @Defun
    String registerDescribeOneline(Object register) {
        return describeValue(Registers_Calls.getRegister(lisp, register), PREVIEW_LENGTH)
                .replace('\n', ' ');
    }

    /** Show what REGISTER holds. */
    @Command(reader = "readView")
    void viewRegister(Object register, @Opt Object unusedPrefix) {
        if (Registers_Calls.getRegister(lisp, register) == NIL)
            lisp.message("Register " + singleKeyDescription(lisp, register) + " is empty");
        else reports.show("*Output*", describe(register, Integer.MAX_VALUE));
    }

    List<Object> readView() {
        return List.of(RegisterListing_Calls.registerReadWithPreview(lisp, "View register: "));
    }

    /** Show what all the registers hold. */
    @Command
    void listRegisters() {
        TreeSet<String> lines = new TreeSet<>();
        for (Object entry : toArray(lisp.value(Registers.ALIST)))
            if (cdr(entry) != NIL)
                lines.add(describe(car(entry), PREVIEW_LENGTH).replace('\n', ' '));
        reports.show("*Output*", lines.isEmpty() ? "All registers are empty" : String.join("\n", lines));
    }

    private String describe(Object register, int limit) {
        return "Register " + singleKeyDescription(lisp, register) + " contains "
                + describeValue(Registers_Calls.getRegister(lisp, register), limit);
    }

    private String describeValue(Object value, int limit) {
        if (Registers.slot(lisp, value, Registers.PRINT) != NIL) return printed(value);
        if (value instanceof LispString text) return "the text:\n" + text.substring(0, Math.min(limit, text.length()));
        if (Registers.isRectangle(value))
            return describeValue(mapconcat(lisp, lisp.intern("identity"), value, "\n"), limit)
                    .replaceFirst("text", "rectangle");
        if (value instanceof Marker place)
            return place.isSet()
                    ? "position " + place.position() + " in buffer " + place.buffer()
                    : "a place in a killed buffer";
        if (Registers.isLayout(lisp, value)) return "a window configuration";
        return toText(prin1ToString(lisp, value));
    }

    private String printed(Object value) {
        StringBuilder text = new StringBuilder();
        try (Restore output = lisp.bind("standard-output", new JavaFunction("collect", arguments -> {
            text.appendCodePoint(Math.min(Character.MAX_CODE_POINT, toChar(arguments[0])));
            return NIL;
        }))) {
            lisp.funcall(Registers.slot(lisp, value, Registers.PRINT), Registers.slot(lisp, value, Registers.DATA));
        }
        return text.toString();
    }
}
