package stipple.app.reading.help;

import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPushMarkerStack;
import static stipple.app.reading.help.LispDefinitions_Calls.findDefinitionNoselect;
import static stipple.app.reading.help.NamesAtPoint_Calls.functionCalledAtPoint;
import static stipple.app.reading.help.NamesAtPoint_Calls.variableAtPoint;
import static stipple.core.display.FaceFunctions_Calls.facep;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.edit.window.Scrolling_Calls.recenter;
import static stipple.core.file.system.DirectoryListings_Calls.directoryFiles;
import static stipple.core.file.system.FileQueries_Calls.fileAccessibleDirectoryP;
import static stipple.core.keymap.ActiveKeymaps_Calls.keyBinding;
import static stipple.core.keymap.KeyNotation_Calls.keyDescription;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherFrame;
import static stipple.core.window.BufferSwitching_Calls.switchToBufferOtherWindow;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;
import stipple.core.ui.Locations;

/** Goes to the source of Lisp functions, variables, faces and libraries. */
@Feature("find-func")
final class LispDefinitionCommands {
    /** Functions run at a definition that `find-function' or its kin has gone to. */
    @Defvar
    static final String AFTER_HOOK = "find-function-after-hook";

    /** The line of the window at which a definition is shown, as `recenter' takes it. */
    @Defvar("1")
    static final String RECENTER = "find-function-recenter-line";

    private final Lisp lisp;
    private final Buffers buffers;
    private final LispDefinitions definitions;
    private final Locations locations;

    LispDefinitionCommands(Lisp lisp, Buffers buffers, LispDefinitions definitions, Locations locations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.definitions = definitions;
        this.locations = locations;
    }

    /** Go to the definition of SYMBOL, of TYPE as in `find-definition-noselect', showing its buffer with the function SWITCH. */
    @Defun
    void findFunctionDoIt(Symbol symbol, Object type, Object switchFunction) {
        Object place = findDefinitionNoselect(lisp, symbol, type);
        Buffer buffer = buffers.resolveLive(car(place));
        xrefPushMarkerStack(lisp);
        if (buffer == buffers.current()) pushMark(lisp);
        locations.visit(
                new Marker(buffer, cdr(place) instanceof Long at ? at : buffer.point(), false),
                shown -> lisp.funcall(switchFunction, shown));
        if (cdr(place) == NIL) lisp.message("Cannot find the definition of " + symbol + " in this file");
        recenter(lisp, lisp.value(RECENTER));
        lisp.runHook(AFTER_HOOK);
    }

    private void go(Symbol symbol, String type, String where) {
        LispDefinitionCommands_Calls.findFunctionDoIt(
                lisp, symbol, lisp.intern(type), lisp.intern("switch-to-buffer" + where));
    }

    /** Ask for a function, or with TYPE `defvar' or `defface' for one of those, and return a list of it. */
    @Defun
    List<Object> findFunctionRead(@Opt Object type) {
        boolean face = isSymbol(type, "defface");
        Object usual = type == NIL ? functionCalledAtPoint(lisp) : variableAtPoint(lisp, face);
        boolean hasUsual = usual instanceof Symbol && usual != NIL && (!face || facep(lisp, usual));
        String prompt = "Find " + (type == NIL ? "function" : face ? "face" : "variable")
                + (hasUsual ? " (default " + usual + "): " : ": ");
        return List.of(lisp.intern(toText(completingRead(
                lisp,
                prompt,
                lisp.value("obarray"),
                lisp.intern(type == NIL ? "fboundp" : face ? "facep" : "boundp"),
                T,
                NIL,
                NIL,
                hasUsual ? symbolName(usual) : NIL))));
    }

    List<Object> readFunction() {
        return LispDefinitionCommands_Calls.findFunctionRead(lisp);
    }

    List<Object> readVariable() {
        return LispDefinitionCommands_Calls.findFunctionRead(lisp, lisp.intern("defvar"));
    }

    List<Object> readFace() {
        return LispDefinitionCommands_Calls.findFunctionRead(lisp, lisp.intern("defface"));
    }

    /** Go to the definition of FUNCTION. */
    @Command(reader = "readFunction")
    void findFunction(Symbol function) {
        go(function, "nil", "");
    }

    /** Go to the definition of FUNCTION in another window. */
    @Command(reader = "readFunction")
    void findFunctionOtherWindow(Symbol function) {
        go(function, "nil", "-other-window");
    }

    /** Go to the definition of FUNCTION in another frame. */
    @Command(reader = "readFunction")
    void findFunctionOtherFrame(Symbol function) {
        go(function, "nil", "-other-frame");
    }

    /** Go to the definition of VARIABLE. */
    @Command(reader = "readVariable")
    void findVariable(Symbol variable) {
        go(variable, "defvar", "");
    }

    /** Go to the definition of VARIABLE in another window. */
    @Command(reader = "readVariable")
    void findVariableOtherWindow(Symbol variable) {
        go(variable, "defvar", "-other-window");
    }

    /** Go to the definition of VARIABLE in another frame. */
    @Command(reader = "readVariable")
    void findVariableOtherFrame(Symbol variable) {
        go(variable, "defvar", "-other-frame");
    }

    /** Go to the definition of FACE. */
    @Command(reader = "readFace")
    void findFaceDefinition(Symbol face) {
        go(face, "defface", "");
    }

    /** Go to the definition of the function that is called at point, in another window. */
    @Command
    void findFunctionAtPoint() {
        if (!(functionCalledAtPoint(lisp) instanceof Symbol function) || function == NIL)
            throw LispError.userError("No function here");
        go(function, "nil", "-other-window");
    }

    /** Go to the definition of the variable at point, in another window. */
    @Command
    void findVariableAtPoint() {
        if (!(variableAtPoint(lisp) instanceof Symbol variable)) throw LispError.userError("No variable here");
        go(variable, "defvar", "-other-window");
    }

    /** Go to the definition of the command that KEY runs. */
    @Command("kFind function on key: ")
    void findFunctionOnKey(Object key) {
        go(commandOn(key), "nil", "");
    }

    /** Go to the definition of the command that KEY runs, in another window. */
    @Command("kFind function on key: ")
    void findFunctionOnKeyOtherWindow(Object key) {
        go(commandOn(key), "nil", "-other-window");
    }

    /** Go to the definition of the command that KEY runs, in another frame. */
    @Command("kFind function on key: ")
    void findFunctionOnKeyOtherFrame(Object key) {
        go(commandOn(key), "nil", "-other-frame");
    }

    private Symbol commandOn(Object key) {
        if (keyBinding(lisp, key) instanceof Symbol command && command != NIL) return command;
        throw LispError.userError(keyDescription(lisp, key) + " runs no named command");
    }

    /** Ask for the name of a library, and return it. */
    @Defun
    Object readLibraryName() {
        Set<String> known = new TreeSet<>(Conversions.each(lisp.value("features"), Values::symbolName));
        for (Object directory : toList(lisp.value("load-path")))
            if (directory instanceof LispString name && fileAccessibleDirectoryP(lisp, name.toString()))
                for (String file : directoryFiles(lisp, name.toString(), false, "\\.el\\(\\.gz\\)?\\'"))
                    known.add(file.replaceFirst("\\.el(\\.gz)?$", ""));
        return completingRead(lisp, "Library name: ", List.copyOf(known));
    }

    List<Object> readLibrary() {
        return List.of(LispDefinitionCommands_Calls.readLibraryName(lisp));
    }

    /** Visit the source of LIBRARY. */
    @Command(reader = "readLibrary")
    void findLibrary(String library) {
        switchToBuffer(lisp, definitions.bufferOf(library));
        lisp.runHook(AFTER_HOOK);
    }

    /** Visit the source of LIBRARY in another window. */
    @Command(reader = "readLibrary")
    void findLibraryOtherWindow(String library) {
        switchToBufferOtherWindow(lisp, definitions.bufferOf(library));
        lisp.runHook(AFTER_HOOK);
    }

    /** Visit the source of LIBRARY in another frame. */
    @Command(reader = "readLibrary")
    void findLibraryOtherFrame(String library) {
        switchToBufferOtherFrame(lisp, definitions.bufferOf(library));
        lisp.runHook(AFTER_HOOK);
    }

    /** Put `find-function', `find-function-on-key', `find-variable' and `find-library' on F, K, V and L after C-x, C-x 4 and C-x 5. */
    @Defun
    void findFunctionSetupKeys() {
        Map.of("F", "find-function", "K", "find-function-on-key", "V", "find-variable", "L", "find-library")
                .forEach((key, command) -> Map.of("", "", "4", "-other-window", "5", "-other-frame")
                        .forEach((prefix, where) ->
                                defineKey(lisp, lisp.value("ctl-x-map"), prefix + key, lisp.intern(command + where))));
    }
}
