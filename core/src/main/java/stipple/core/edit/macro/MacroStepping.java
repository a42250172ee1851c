package stipple.core.edit.macro;

import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.loop.CommandCalls_Calls.executeKbdMacro;
import static stipple.core.loop.EventReading_Calls.readKey;
import static stipple.core.loop.EventReading_Calls.readKeySequenceVector;
import static stipple.core.loop.TerminalLink_Calls.ding;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyDescriptions;
import stipple.core.keymap.KeyNotation;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Keyboard;

/** Edits a keyboard macro while it runs, one command at a time. */
@Feature("kmacro")
final class MacroStepping {
    private static final String CHOICES =
            " (y run, n delete, i insert before, k delete the rest, c run the rest, q cancel) ";

    private final Lisp lisp;
    private final Keyboard keyboard;
    private final KeyboardMacros macros;
    private List<Object> keys = new ArrayList<>();
    private boolean asking;
    private boolean cancelled;

    MacroStepping(Lisp lisp, Keyboard keyboard, KeyboardMacros macros) {
        this.lisp = lisp;
        this.keyboard = keyboard;
        this.macros = macros;
    }

    /** Run the last keyboard macro, asking before each command whether to run it, delete it or insert a key before it. */
    @Command(keys = "C-x C-k SPC")
    void kmacroStepEditMacro() {
        keys = Events.of(macros.last());
        asking = true;
        cancelled = false;
        Symbol hook = lisp.intern("pre-command-hook");
        Object step = JavaFunction.running("kmacro-step", this::step);
        addHook(lisp, hook, step);
        try {
            executeKbdMacro(lisp, macros.last());
        } finally {
            removeHook(lisp, hook, step);
        }
        if (!cancelled) lisp.set(Keyboard.LAST_MACRO, Events.pack(keys));
    }

    private void step() {
        if (!asking
                || !(lisp.value(Keyboard.EXECUTING_MACRO) instanceof LispVector
                        || lisp.value(Keyboard.EXECUTING_MACRO) instanceof LispString)) return;
        List<Object> commandKeys = keyboard.commandKeys();
        int end = Math.min(keys.size(), lisp.intValue(Keyboard.MACRO_INDEX));
        int start = Math.max(0, end - commandKeys.size());
        String prompt = KeyNotation.describe(commandKeys) + ": "
                + KeyDescriptions.nameOf(lisp.value(CommandLoop.THIS_COMMAND)) + CHOICES;
        String answer = KeyNotation.singleKeyDescription(macros.outsideMacro(() -> readKey(lisp, prompt)), false);
        switch (answer) {
            case "y", "SPC", "c", "!" -> {
                asking = answer.equals("y") || answer.equals("SPC");
                return;
            }
            case "n", "d", "DEL" -> keys.subList(start, end).clear();
            case "i" ->
                keys.addAll(start, Events.of(macros.outsideMacro(() -> readKeySequenceVector(lisp, "Insert key: "))));
            case "k", "q", "C-g" -> {
                keys.subList(start, keys.size()).clear();
                cancelled = !answer.equals("k");
            }
            default -> ding(lisp, true);
        }
        lisp.set(CommandLoop.THIS_COMMAND, lisp.intern("ignore"));
        lisp.set(Keyboard.EXECUTING_MACRO, new LispVector(keys.toArray()));
        lisp.set(Keyboard.MACRO_INDEX, start);
    }
}
