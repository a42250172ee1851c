package stipple.core.edit.register;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.ThisCommand.numeric;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Opt;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.loop.ThisCommand;
import stipple.core.text.Chars;
import stipple.core.ui.Reports;

/** Registers: named places for text, rectangles, numbers, positions and window layouts. */
final class Registers {
    /** What the registers hold, as (CHARACTER . CONTENTS). */
    @Defvar
    static final String ALIST = "register-alist";
    /** A register whose text goes between the pieces that are collected in another, or nil. */
    @Defvar
    static final String SEPARATOR = "register-separator";

    private static final int PREVIEW_LENGTH = 60;

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;
    private final ThisCommand thisCommand;
    private final Reports reports;

    Registers(
            Lisp lisp,
            RegionMark mark,
            Caret caret,
            Excursions excursions,
            Matching matching,
            ThisCommand thisCommand,
            Reports reports) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
        this.thisCommand = thisCommand;
        this.reports = reports;
    }

    /** Return the contents of REGISTER, or nil. */
    @Defun
    Object getRegister(Object register) {
        return cdr(assq(register, lisp.value(ALIST)));
    }

    /** Store VALUE in REGISTER, and return it. */
    @Defun
    Object setRegister(Object register, Object value) {
        if (assq(register, lisp.value(ALIST)) instanceof Cons entry) entry.cdr = value;
        else lisp.set(ALIST, cons(cons(register, value), lisp.value(ALIST)));
        return value;
    }

    /** Read the name of a register, showing PROMPT. C-h lists the registers. */
    @Defun
    Object registerReadWithPreview(String prompt) {
        Object key = lisp.call("read-event", prompt);
        for (; key.equals(8L) || isSymbol(key, "f1"); key = lisp.call("read-event", prompt)) listRegisters();
        if (key.equals(7L) || key.equals(27L) || isSymbol(key, "escape")) throw LispError.quit();
        if (key instanceof Long c && c <= Chars.MAX) return key;
        throw LispError.error("Non-character input-event");
    }

    private List<Object> ask(String prompt) {
        return List.of(registerReadWithPreview(prompt), thisCommand.prefix());
    }

    private List<Object> askWithRegion(String prompt) {
        return List.of(registerReadWithPreview(prompt), mark.regionBeginning(), mark.regionEnd(), thisCommand.prefix());
    }

    /** Store point's place in REGISTER; with LAYOUT, the arrangement of the windows too. */
    @Command(
            reader = "readPoint",
            keys = {"C-x r SPC", "C-x r C-SPC", "C-x r C-@"})
    void pointToRegister(Object register, @Opt boolean layout) {
        setRegister(
                register,
                layout
                        ? list(lisp.call("current-window-configuration"), excursions.markerAt(caret.point()))
                        : excursions.markerAt(caret.point()));
        lisp.call("add-hook", lisp.intern("kill-buffer-hook"), lisp.intern("register-swap-out"), NIL, T);
    }

    List<Object> readPoint() {
        return ask("Point to register: ");
    }

    /** Store the arrangement of the windows in REGISTER. */
    @Command(
            reader = "readLayout",
            keys = {"C-x r w", "C-x r f"})
    void windowConfigurationToRegister(Object register, @Opt Object unusedPrefix) {
        pointToRegister(register, true);
    }

    List<Object> readLayout() {
        return ask("Window configuration to register: ");
    }

    /** Make the registers that point into this buffer, which is about to be killed, remember its file. */
    @Defun
    void registerSwapOut() {
        if (!lisp.isTrue(Buffers.FILE_NAME)) return;
        for (Object entry : toArray(lisp.value(ALIST)))
            if (cdr(entry) instanceof Marker place && place.buffer() == caret.buffer())
                setRegister(
                        car(entry), list(lisp.intern("file-query"), lisp.value(Buffers.FILE_NAME), place.position()));
    }

    /** Go to the place, file or window arrangement in REGISTER, or run the keyboard macro in it. */
    @Command(
            name = {"jump-to-register", "register-to-point"},
            reader = "readJump",
            keys = "C-x r j")
    void jumpToRegister(Object register, @Opt Object unusedPrefix) {
        Object value = getRegister(register);
        if (value instanceof Marker place) {
            if (!place.isSet()) throw LispError.userError("That register’s buffer no longer exists");
            lisp.call("switch-to-buffer", place.buffer());
            if (caret.point() != place.position() && !thisCommand.follows("jump-to-register")) lisp.call("push-mark");
            caret.goTo(place.position());
        } else if (isLayout(value)) {
            lisp.call("set-window-configuration", car(value));
            if (cadr(value) instanceof Marker place && place.buffer() == caret.buffer()) caret.goTo(place.position());
        } else if (isForm(value, "file")) {
            lisp.call("find-file", cdr(value));
        } else if (isForm(value, "file-query")) {
            if (lisp.call("get-file-buffer", cadr(value)) == NIL
                    && lisp.call("y-or-n-p", "Visit file " + cadr(value) + " again? ") == NIL)
                throw LispError.userError("Register access aborted");
            lisp.call("find-file", cadr(value));
            caret.goTo(toLong(nth(2, value)));
        } else if (value instanceof LispVector) {
            lisp.call(
                    "execute-kbd-macro",
                    value,
                    thisCommand.prefix() == NIL ? NIL : (Object) numeric(thisCommand.prefix()));
        } else {
            throw LispError.userError("Register doesn’t contain a buffer position or configuration");
        }
    }

    List<Object> readJump() {
        return ask("Jump to register: ");
    }

    private boolean isLayout(Object value) {
        return value instanceof Cons cell && lisp.call("window-configuration-p", cell.car) != NIL;
    }

    private static boolean isRectangle(Object value) {
        return value instanceof Cons cell && cell.car instanceof LispString;
    }

    /** Store in REGISTER the text from START to END, or with REGION the region. With DELETE, delete it too. */
    @Command(
            reader = "readCopy",
            keys = {"C-x r s", "C-x r x"})
    void copyToRegister(Object register, long start, long end, @Opt boolean delete, boolean region) {
        setRegister(register, region ? mark.extract(bool(delete)) : mark.filterBufferSubstring(start, end, delete));
        mark.deactivateAfterCommand();
    }

    List<Object> readCopy() {
        List<Object> arguments = new ArrayList<>(askWithRegion("Copy to register: "));
        arguments.add(T);
        return arguments;
    }

    /** Add the text from START to END to the end of REGISTER's. With DELETE, delete it too. */
    @Command(reader = "readAppend")
    void appendToRegister(Object register, long start, long end, @Opt boolean delete) {
        collect(register, start, end, delete, false);
    }

    List<Object> readAppend() {
        return askWithRegion("Append to register: ");
    }

    /** Add the text from START to END to the start of REGISTER's. With DELETE, delete it too. */
    @Command(reader = "readPrepend")
    void prependToRegister(Object register, long start, long end, @Opt boolean delete) {
        collect(register, start, end, delete, true);
    }

    List<Object> readPrepend() {
        return askWithRegion("Prepend to register: ");
    }

    private void collect(Object register, long start, long end, boolean delete, boolean before) {
        Object old = getRegister(register);
        if (old != NIL && !(old instanceof LispString)) throw LispError.userError("Register does not contain text");
        Object text = mark.filterBufferSubstring(start, end, delete);
        Object separator = old == NIL || !lisp.isTrue(SEPARATOR) ? NIL : getRegister(lisp.value(SEPARATOR));
        setRegister(register, lisp.call("concat", before ? text : old, separator, before ? old : text));
        mark.deactivateAfterCommand();
    }

    /** Store in REGISTER the rectangle from START to END. With DELETE, delete it too. */
    @Command(reader = "readRectangle", keys = "C-x r r")
    void copyRectangleToRegister(Object register, long start, long end, @Opt boolean delete) {
        setRegister(register, lisp.call(delete ? "delete-extract-rectangle" : "extract-rectangle", start, end));
        mark.deactivateAfterCommand();
    }

    List<Object> readRectangle() {
        return askWithRegion("Copy rectangle to register: ");
    }

    /** Insert the contents of REGISTER, with point before and the mark after; with AFTER, as from the keyboard, the other way round. */
    @Command(
            value = "*",
            reader = "readInsert",
            keys = {"C-x r i", "C-x r g"},
            properties = "delete-selection t")
    void insertRegister(Object register, @Opt boolean after) {
        Object value = getRegister(register);
        lisp.call("push-mark");
        if (isRectangle(value)) lisp.call("insert-rectangle", value);
        else if (value instanceof LispString) lisp.call("insert-for-yank", value);
        else if (value instanceof Number) caret.insert(toText(lisp.call("number-to-string", value)));
        else if (value instanceof Marker place && place.isSet()) caret.insert(Long.toString(place.position()));
        else throw LispError.userError("Register does not contain text");
        if (!after) lisp.call("exchange-point-and-mark");
    }

    List<Object> readInsert() {
        return List.of(registerReadWithPreview("Insert register: "), bool(thisCommand.prefix() == NIL));
    }

    /** Store NUMBER in REGISTER. With no number, take the one after point and move over it, or else 0. */
    @Command(reader = "readNumber", keys = "C-x r n")
    void numberToRegister(Object number, Object register) {
        Object value = number == NIL ? 0L : numeric(number);
        if (number == NIL && matching.lookingAt("\\s-*-?[0-9]+")) {
            caret.goTo(matching.matchEnd(0));
            value = lisp.call("string-to-number", caret.buffer().text(matching.matchStart(0), caret.point()));
        }
        setRegister(register, value);
    }

    List<Object> readNumber() {
        return List.of(thisCommand.prefix(), registerReadWithPreview("Number to register: "));
    }

    /** Add AMOUNT, by default 1, to the number in REGISTER. If it holds text, append the region, and with AMOUNT delete that. */
    @Command(reader = "readIncrement", keys = "C-x r +")
    void incrementRegister(Object amount, Object register) {
        Object value = getRegister(register);
        if (value instanceof Number) setRegister(register, lisp.call("+", value, numeric(amount)));
        else if (value == NIL || value instanceof LispString)
            appendToRegister(register, mark.regionBeginning(), mark.regionEnd(), amount != NIL);
        else throw LispError.userError("Register does not contain a number or text");
    }

    List<Object> readIncrement() {
        return List.of(thisCommand.prefix(), registerReadWithPreview("Increment register: "));
    }

    /** Show what REGISTER holds. */
    @Command(reader = "readView")
    void viewRegister(Object register, @Opt Object unusedPrefix) {
        if (getRegister(register) == NIL)
            lisp.message("Register " + lisp.call("single-key-description", register) + " is empty");
        else reports.show("*Output*", describe(register, Integer.MAX_VALUE));
    }

    List<Object> readView() {
        return ask("View register: ");
    }

    /** Show what all the registers hold. */
    @Command
    void listRegisters() {
        TreeSet<String> lines = new TreeSet<>();
        for (Object entry : toArray(lisp.value(ALIST)))
            if (cdr(entry) != NIL)
                lines.add(describe(car(entry), PREVIEW_LENGTH).replace('\n', ' '));
        reports.show("*Output*", lines.isEmpty() ? "All registers are empty" : String.join("\n", lines));
    }

    private String describe(Object register, int limit) {
        return "Register " + lisp.call("single-key-description", register) + " contains "
                + describeValue(getRegister(register), limit);
    }

    private String describeValue(Object value, int limit) {
        if (value instanceof LispString text) return "the text:\n" + text.substring(0, Math.min(limit, text.length()));
        if (isRectangle(value))
            return describeValue(lisp.call("mapconcat", lisp.intern("identity"), value, "\n"), limit)
                    .replaceFirst("text", "rectangle");
        if (value instanceof Marker place)
            return place.isSet()
                    ? "position " + place.position() + " in buffer " + place.buffer()
                    : "a place in a killed buffer";
        if (isLayout(value)) return "a window configuration";
        return toText(lisp.call("prin1-to-string", value));
    }
}
