package stipple.core.edit.register;

import static stipple.core.edit.kill.Yanking_Calls.insertForYank;
import static stipple.core.edit.mark.MarkRings_Calls.exchangePointAndMark;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.mark.RegionMark_Calls.filterBufferSubstring;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.deleteExtractRectangle;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.extractRectangle;
import static stipple.core.edit.rectangle.RectangleCommands_Calls.insertRectangle;
import static stipple.core.file.visit.FileBufferCommands_Calls.getFileBuffer;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.lisp.builtin.Arithmetic_Calls.sum;
import static stipple.core.lisp.builtin.ArrayFunctions_Calls.aref;
import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.numberToString;
import static stipple.core.lisp.builtin.StringFunctions_Calls.concat;
import static stipple.core.lisp.runtime.Calling_Calls.typeOf;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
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
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.executeKbdMacro;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.minibuffer.ShortQuestions_Calls.yOrNP;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.windowConfigurationP;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.mark.RegionMark;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.loop.ThisCommand;
import stipple.core.window.WindowConfiguration;

/** Registers: named places for text, rectangles, numbers, positions and window layouts. */
@Feature("register")
@Provides(preloaded = true)
final class Registers {
    /** What the registers hold, as (CHARACTER . CONTENTS). */
    @Defvar
    static final String ALIST = "register-alist";
    /** A register whose text goes between the pieces that are collected in another, or nil. */
    @Defvar
    static final String SEPARATOR = "register-separator";

    static final int DATA = 1;
    static final int PRINT = 2;
    private static final int JUMP = 3;
    private static final int INSERT = 4;

    private final RegionMark mark;
    private final Lisp lisp;
    private final Caret caret;
    private final Excursions excursions;
    private final Matching matching;
    private final ThisCommand thisCommand;

    Registers(
            Lisp lisp,
            RegionMark mark,
            Caret caret,
            Excursions excursions,
            Matching matching,
            ThisCommand thisCommand) {

        this.mark = mark;
        this.lisp = lisp;
        this.caret = caret;
        this.excursions = excursions;
        this.matching = matching;
        this.thisCommand = thisCommand;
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

    /** The slot of a value that `registerv-make' made, or nil. */
    static Object slot(Lisp lisp, Object value, int index) {
        return isSymbol(typeOf(lisp, value), "registerv") ? aref(lisp, value, index) : NIL;
    }

    private List<Object> ask(String prompt) {
        return List.of(RegisterListing_Calls.registerReadWithPreview(lisp, prompt), thisCommand.prefix());
    }

    private List<Object> askWithRegion(String prompt) {
        return List.of(
                RegisterListing_Calls.registerReadWithPreview(lisp, prompt),
                mark.regionBeginning(),
                mark.regionEnd(),
                thisCommand.prefix());
    }

    /** Store point's place in REGISTER; with LAYOUT, the arrangement of the windows too. */
    @Command(
            reader = "readPoint",
            keys = {"C-x r SPC", "C-x r C-SPC", "C-x r C-@"})
    void pointToRegister(Object register, @Opt boolean layout) {
        Registers_Calls.setRegister(
                lisp,
                register,
                layout
                        ? list(currentWindowConfiguration(lisp), excursions.markerAt(caret.point()))
                        : excursions.markerAt(caret.point()));
        addHook(lisp, lisp.intern("kill-buffer-hook"), lisp.intern("register-swap-out"), NIL, true);
    }

    List<Object> readPoint() {
        return ask("Point to register: ");
    }

    /** Store the arrangement of the windows in REGISTER. */
    @Command(
            reader = "readLayout",
            keys = {"C-x r w", "C-x r f"})
    void windowConfigurationToRegister(Object register, @Opt Object unusedPrefix) {
        Registers_Calls.pointToRegister(lisp, register, true);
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
                Registers_Calls.setRegister(
                        lisp,
                        car(entry),
                        list(lisp.intern("file-query"), lisp.value(Buffers.FILE_NAME), place.position()));
    }

    /** Go to the place, file or window arrangement in REGISTER, or run the keyboard macro in it. */
    @Command(
            name = {"jump-to-register", "register-to-point"},
            reader = "readJump",
            keys = "C-x r j")
    void jumpToRegister(Object register, @Opt Object unusedPrefix) {
        Object value = Registers_Calls.getRegister(lisp, register);
        if (slot(lisp, value, JUMP) != NIL) {
            lisp.funcall(slot(lisp, value, JUMP), slot(lisp, value, DATA));
        } else if (value instanceof Marker place) {
            if (!place.isSet()) throw LispError.userError("That register’s buffer no longer exists");
            switchToBuffer(lisp, place.buffer());
            if (caret.point() != place.position() && !thisCommand.follows("jump-to-register")) pushMark(lisp);
            caret.goTo(place.position());
        } else if (isLayout(lisp, value)) {
            setWindowConfiguration(lisp, as(WindowConfiguration.class, "window-configuration-p", car(value)));
            if (cadr(value) instanceof Marker place && place.buffer() == caret.buffer()) caret.goTo(place.position());
        } else if (isForm(value, "file")) {
            findFile(lisp, toText(cdr(value)));
        } else if (isForm(value, "file-query")) {
            if (getFileBuffer(lisp, toText(cadr(value))) == null
                    && !yOrNP(lisp, "Visit file " + cadr(value) + " again? "))
                throw LispError.userError("Register access aborted");
            findFile(lisp, toText(cadr(value)));
            caret.goTo(toLong(nth(2, value)));
        } else if (value instanceof LispVector) {
            executeKbdMacro(lisp, value, thisCommand.prefix() == NIL ? NIL : (Object) numeric(thisCommand.prefix()));
        } else {
            throw LispError.userError("Register doesn’t contain a buffer position or configuration");
        }
    }

    List<Object> readJump() {
        return ask("Jump to register: ");
    }

    static boolean isLayout(Lisp lisp, Object value) {
        return value instanceof Cons cell && windowConfigurationP(lisp, cell.car);
    }

    static boolean isRectangle(Object value) {
        return value instanceof Cons cell && cell.car instanceof LispString;
    }

    /** Store in REGISTER the text from START to END, or with REGION the region. With DELETE, delete it too. */
    @Command(
            reader = "readCopy",
            keys = {"C-x r s", "C-x r x"})
    void copyToRegister(Object register, long start, long end, @Opt boolean delete, boolean region) {
        Registers_Calls.setRegister(
                lisp, register, region ? mark.extract(bool(delete)) : filterBufferSubstring(lisp, start, end, delete));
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
        Object old = Registers_Calls.getRegister(lisp, register);
        if (old != NIL && !(old instanceof LispString)) throw LispError.userError("Register does not contain text");
        Object text = filterBufferSubstring(lisp, start, end, delete);
        Object separator =
                old == NIL || !lisp.isTrue(SEPARATOR) ? NIL : Registers_Calls.getRegister(lisp, lisp.value(SEPARATOR));
        Registers_Calls.setRegister(lisp, register, concat(lisp, before ? text : old, separator, before ? old : text));
        mark.deactivateAfterCommand();
    }

    /** Store in REGISTER the rectangle from START to END. With DELETE, delete it too. */
    @Command(reader = "readRectangle", keys = "C-x r r")
    void copyRectangleToRegister(Object register, long start, long end, @Opt boolean delete) {
        Registers_Calls.setRegister(
                lisp,
                register,
                toLisp((delete ? deleteExtractRectangle(lisp, start, end) : extractRectangle(lisp, start, end))));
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
        Object value = Registers_Calls.getRegister(lisp, register);
        pushMark(lisp);
        if (slot(lisp, value, INSERT) != NIL) lisp.funcall(slot(lisp, value, INSERT), slot(lisp, value, DATA));
        else if (isRectangle(value)) insertRectangle(lisp, toList(value));
        else if (value instanceof LispString) insertForYank(lisp, value);
        else if (value instanceof Number) caret.insert(numberToString(lisp, value));
        else if (value instanceof Marker place && place.isSet()) caret.insert(Long.toString(place.position()));
        else throw LispError.userError("Register does not contain text");
        if (!after) exchangePointAndMark(lisp);
    }

    List<Object> readInsert() {
        return List.of(
                RegisterListing_Calls.registerReadWithPreview(lisp, "Insert register: "),
                bool(thisCommand.prefix() == NIL));
    }

    /** Store NUMBER in REGISTER. With no number, take the one after point and move over it, or else 0. */
    @Command(reader = "readNumber", keys = "C-x r n")
    void numberToRegister(Object number, Object register) {
        Object value = number == NIL ? 0L : numeric(number);
        if (number == NIL && matching.lookingAt("\\s-*-?[0-9]+")) {
            caret.goTo(matching.matchEnd(0));
            value = stringToNumber(lisp, caret.buffer().text(matching.matchStart(0), caret.point()));
        }
        Registers_Calls.setRegister(lisp, register, value);
    }

    List<Object> readNumber() {
        return List.of(
                thisCommand.prefix(), RegisterListing_Calls.registerReadWithPreview(lisp, "Number to register: "));
    }

    /** Add AMOUNT, by default 1, to the number in REGISTER. If it holds text, append the region, and with AMOUNT delete that. */
    @Command(reader = "readIncrement", keys = "C-x r +")
    void incrementRegister(Object amount, Object register) {
        Object value = Registers_Calls.getRegister(lisp, register);
        if (value instanceof Number) Registers_Calls.setRegister(lisp, register, sum(lisp, value, numeric(amount)));
        else if (value == NIL || value instanceof LispString)
            Registers_Calls.appendToRegister(lisp, register, mark.regionBeginning(), mark.regionEnd(), amount != NIL);
        else throw LispError.userError("Register does not contain a number or text");
    }

    List<Object> readIncrement() {
        return List.of(
                thisCommand.prefix(), RegisterListing_Calls.registerReadWithPreview(lisp, "Increment register: "));
    }
}
