package stipple.app.writing.macro;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.bufferString;
import static stipple.core.edit.register.Registers_Calls.setRegister;
import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.EventReading_Calls.readKeySequenceVector;
import static stipple.core.loop.Keyboard_Calls.recentKeys;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.edit.macro.KeyboardMacros;
import stipple.core.edit.macro.MacroNotation;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyListing;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Evaluator;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.Keyboard;

/** Keeping keyboard macros under names and on keys, and editing them as text. */
@Feature("kmacro")
final class MacroEditing {
    private static final String BUFFER_NAME = "*Edit Macro*";
    private static final int COMMENT_COLUMN = 24;

    private final Lisp lisp;
    private final Buffers buffers;
    private final KeyboardMacros macros;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;
    private final KeyNotation keyNotation;
    private final KeyListing keyListing;
    private final Prompts prompts;
    /** Stores the edited keys where they came from. */
    private @Nullable Consumer<Object> destination;

    MacroEditing(
            Lisp lisp,
            Buffers buffers,
            KeyboardMacros macros,
            Keymaps keymaps,
            ActiveKeymaps active,
            KeyNotation keyNotation,
            KeyListing keyListing,
            Prompts prompts) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.macros = macros;
        this.keymaps = keymaps;
        this.active = active;
        this.keyNotation = keyNotation;
        this.keyListing = keyListing;
        this.prompts = prompts;
    }

    private static boolean isMacro(Object definition) {
        return definition instanceof LispString || definition instanceof LispVector;
    }

    /** Make the last keyboard macro a command called NAME. */
    @Command(
            name = {"kmacro-name-last-macro", "name-last-kbd-macro"},
            value = "SName for last kbd macro: ",
            keys = "C-x C-k n")
    void kmacroNameLastMacro(Symbol name) {
        if (name.name().isEmpty()) throw LispError.error("No command name given");
        if (name.function() != NIL && !isMacro(name.function()))
            throw LispError.error("Function " + name + " is already defined and not a keyboard macro");
        name.setFunction(macros.last());
    }

    /** Bind the last keyboard macro to a key. A digit or a capital letter stands for that key after C-x C-k. */
    @Command(keys = "C-x C-k b")
    void kmacroBindToKey() {
        Object macro = macros.last();
        List<Object> keys = Events.of(readKeySequenceVector(lisp, "Bind last macro to key: ", false, true));
        if (keys.isEmpty() || Events.isCharacter(keys.get(0), 7)) throw LispError.quit();
        if (keys.size() == 1 && keys.get(0) instanceof Long c && ((c >= '0' && c <= '9') || (c >= 'A' && c <= 'Z')))
            keys.addAll(0, keyNotation.parse("C-x C-k"));
        Object old = keymaps.lookup(active.composed(NIL), keys, false);
        String description = KeyNotation.describe(keys);
        if (old instanceof Symbol
                && old != NIL
                && !prompts.yesOrNoP(description + " runs command " + old + ".  Bind anyway? ")) return;
        keymaps.define(active.currentGlobalMap(), keys, macro);
        lisp.message("Keyboard macro bound to " + description);
    }

    /** Keep the last keyboard macro in REGISTER. Jumping to the register runs it. */
    @Command(value = "cSave to register: ", keys = "C-x C-k x")
    void kmacroToRegister(Object register) {
        setRegister(lisp, register, new LispVector(Events.of(macros.last()).toArray()));
    }

    /** Insert Lisp that defines the keyboard macro NAME, or the last one if NAME is empty. With KEYS, its global keys too. */
    @Feature("macros")
    @Command("*CInsert kbd macro (name): \nP")
    void insertKbdMacro(Symbol name, @Opt boolean keys) {
        boolean named = !name.name().isEmpty();
        String definition = "(kbd "
                + Printer.print(
                        LispString.of(MacroNotation.describe(Events.of(named ? definitionOf(name) : macros.last()))))
                + "))\n";
        buffers.current()
                .insert((named ? "(fset '" + Printer.print(name) : "(setq last-kbd-macro") + "\n   " + definition);
        if (!keys || !named) return;
        for (List<Object> key : keyListing.keysOf(name, active.currentGlobalMap(), false))
            buffers.current()
                    .insert("(global-set-key (kbd " + Printer.print(LispString.of(MacroNotation.describe(key))) + ") '"
                            + Printer.print(name) + ")\n");
    }

    private static Object definitionOf(Object command) {
        Object definition = Evaluator.indirect(command);
        if (!isMacro(definition)) throw LispError.error(Printer.print(command) + " is not a keyboard macro");
        return definition;
    }

    /** Return the keys of MACRO, by default the last keyboard macro, as `kbd' reads them. If VERBOSE is neither nil nor 1, each command has a line, with its name. */
    @Feature("edmacro")
    @Provides
    @Defun
    String formatKbdMacro(@Opt Object macro, Object verbose) {
        List<Object> events = Events.of(macro == NIL ? macros.last() : definitionOf(macro));
        return verbose == NIL || verbose.equals(1L)
                ? MacroNotation.describe(events)
                : lines(events).stripTrailing();
    }

    /** Edit the last keyboard macro as text. */
    @Command(
            name = {"kmacro-edit-macro", "edit-last-kbd-macro"},
            keys = {"C-x C-k C-e", "C-x C-k RET"})
    void kmacroEditMacro() {
        edit(macros.last(), keys -> lisp.set(Keyboard.LAST_MACRO, keys));
    }

    /** Edit the keys that were typed last, to make a keyboard macro of them. */
    @Command(keys = "C-x C-k l")
    void kmacroEditLossage() {
        edit(recentKeys(lisp), keys -> lisp.set(Keyboard.LAST_MACRO, keys));
    }

    /** Edit the keyboard macro that KEYS run. For M-x, ask for its name; for C-x e, take the last one. */
    @Feature("edmacro")
    @Command(value = "kKeyboard macro to edit (C-x e, M-x, or keys): ", keys = "C-x C-k e")
    void editKbdMacro(Object keys) {
        Object binding = active.keyBinding(keys, false, false, NIL);
        if (isSymbol(binding, "execute-extended-command"))
            binding = prompts.readCommand("Name of keyboard macro to edit: ");
        if (symbolName(binding).startsWith("kmacro-end-")) MacroEditing_Calls.kmacroEditMacro(lisp);
        else if (binding instanceof Symbol name) edit(definitionOf(name), edited -> name.setFunction(edited));
        else edit(definitionOf(binding), edited -> keymaps.defineKey(active.currentGlobalMap(), keys, edited));
    }

    /** Edit the keyboard macro called NAME. */
    @Feature("edmacro")
    @Command("CName of keyboard macro to edit: ")
    void editNamedKbdMacro(Symbol name) {
        edit(definitionOf(name), name::setFunction);
    }

    /** Insert the name of the key sequence KEYS, as `kbd' reads it. */
    @Feature("edmacro")
    @Command(value = "*kKey to insert: ", keys = "edmacro-mode-map: C-c C-q")
    void edmacroInsertKey(Object keys) {
        Buffer buffer = buffers.current();
        List<Object> events = Events.of(keys);
        buffer.insert(
                buffer.lineStart(buffer.point()) == buffer.point()
                        ? lines(events)
                        : KeyNotation.describe(events) + " ");
    }

    private void edit(Object macro, Consumer<Object> store) {
        String text =
                ";; Keyboard macro.  C-c C-c keeps your changes; C-x k RET drops them.\n\n" + lines(Events.of(macro));
        Buffer buffer = buffers.getOrCreate(BUFFER_NAME);
        switchToBuffer(lisp, buffer);
        buffer.replace(1, buffer.end(), text);
        buffer.setPoint(buffer.lineStart(1, 2));
        MacroEditing_Calls.edmacroMode(lisp);
        destination = store;
    }

    /** A line for each command, or for each run of typed characters, with its name as a comment. */
    private String lines(List<Object> events) {
        Cons maps = active.composed(NIL);
        StringBuilder text = new StringBuilder();
        for (int start = 0, end = 1; start < events.size(); start = end++) {
            while (end < events.size() && keymaps.keymapp(keymaps.lookup(maps, events.subList(start, end), false)))
                end++;
            Object command = keymaps.lookup(maps, events.subList(start, end), false);
            while (isSymbol(command, "self-insert-command")
                    && end < events.size()
                    && keymaps.binding(maps, events.get(end), false) == command) end++;
            String keys = MacroNotation.describe(events.subList(start, end));
            text.append(keys);
            if (command != NIL && command instanceof Symbol)
                text.append(" ".repeat(Math.max(1, COMMENT_COLUMN - keys.length())))
                        .append(";; ")
                        .append(command);
            text.append('\n');
        }
        return text.toString();
    }

    /** The major mode for editing a keyboard macro, written as `kbd' reads it. Two semicolons start a comment. */
    @Feature("edmacro")
    @MajorMode("Edit Macro")
    void edmacroMode() {
        lisp.setLocal("comment-start", ";; ");
    }

    /** Make the keys in this buffer the keyboard macro that was being edited, and kill the buffer. */
    @Feature("edmacro")
    @Command(keys = "edmacro-mode-map: C-c C-c")
    void edmacroFinishEdit() {
        if (destination == null || !buffers.current().name().equals(BUFFER_NAME))
            throw LispError.userError("No keyboard macro is being edited here");
        destination.accept(kbd(lisp, bufferString(lisp).toString()));
        destination = null;
        killBuffer(lisp);
    }

    /** Return a command that runs the keyboard macro KEYS with its own COUNTER and FORMAT. */
    @Defun
    Object kmacroLambdaForm(Object keys, @Opt long counter, @Nullable String format) {
        Object item = list(
                lisp.intern("quote"),
                keys instanceof Cons ? keys : list(keys, counter, format == null ? "%d" : format));
        Object body = list(lisp.intern("kmacro-exec-ring-item"), item, lisp.intern("count"));
        return lisp.eval(listOf(
                toList(lisp.read("(lambda (&optional count) \"A keyboard macro.\" (interactive \"p\"))")), list(body)));
    }
}
