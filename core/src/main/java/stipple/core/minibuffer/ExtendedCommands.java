package stipple.core.minibuffer;

import static stipple.core.buffer.primitives.BufferState_Calls.currentBuffer;
import static stipple.core.buffer.primitives.BufferText_Calls.precedingChar;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.builtin.PrintFunctions_Calls.prin1ToString;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.commandExecute;
import static stipple.core.loop.Messages_Calls.currentMessage;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.loop.TransientMaps_Calls.setTransientMap;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.MinibufferHistory_Calls.addToHistory;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.KeyListing;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.CommandCalls;
import stipple.core.loop.CommandLoop;
import stipple.core.loop.Keyboard;
import stipple.core.loop.Messages;
import stipple.core.loop.PrefixArguments;
import stipple.core.minibuffer.completion.CompletionTables;

/** Running commands by name, and running them again. */
@Feature("simple")
final class ExtendedCommands {
    /** The commands that were run by name, newest first. */
    @Defvar
    static final String HISTORY = "extended-command-history";
    /** Non-nil tells the key of a command that was run by name. */
    @Defvar("t")
    static final String SUGGEST_KEYS = "suggest-key-bindings";
    /** While `repeat-complex-command' reads, the texts of `command-history'. */
    @Defvar
    static final String REDO_HISTORY = "internal--redo-history";

    /** A function that says which commands M-x offers, or nil for all. It gets a command and the current buffer. */
    @Defvar
    static final String PREDICATE = "read-extended-command-predicate";

    private final Lisp lisp;
    private final CommandCalls calls;
    private final ActiveKeymaps active;
    private final KeyListing keyListing;
    private final Messages messages;
    private final CompletionTables completionTables;
    private final Keymaps keymaps;
    private Object repeated = NIL;

    ExtendedCommands(
            Lisp lisp,
            CommandCalls calls,
            ActiveKeymaps active,
            KeyListing keyListing,
            Messages messages,
            CompletionTables completionTables,
            Keymaps keymaps) {
        this.lisp = lisp;
        this.calls = calls;
        this.active = active;
        this.keyListing = keyListing;
        this.messages = messages;
        this.completionTables = completionTables;
        this.keymaps = keymaps;
    }

    /** Run the command called NAME, with the prefix argument ARGUMENT. */
    @Command(
            value = "(list current-prefix-arg (read-extended-command))",
            keys = {"M-x", "<menu>", "<execute>"})
    void executeExtendedCommand(Object argument, @Nullable String name, Object unusedTyped) {
        String chosen = name != null ? name : toText(ExtendedCommands_Calls.readExtendedCommand(lisp));
        Symbol command = lisp.intern(chosen);
        if (!calls.commandp(command, false)) throw LispError.error("‘" + chosen + "’ is not a valid command name");
        // The command itself goes into the history, in place of this one.
        if (isForm(car(lisp.value("command-history")), "execute-extended-command"))
            lisp.set("command-history", cdr(lisp.value("command-history")));
        lisp.set(CommandLoop.THIS_COMMAND, command);
        lisp.set(CommandLoop.REAL_THIS_COMMAND, command);
        lisp.set(PrefixArguments.PREFIX_ARG, argument);
        commandExecute(lisp, command, true);
        if (!lisp.isTrue(SUGGEST_KEYS)
                || lisp.isTrue(Keyboard.EXECUTING_MACRO)
                || lisp.host().batch()
                || currentMessage(lisp) != null) return;
        List<Object> keys = keyListing.bestKey(command, active.composed(NIL));
        if (keys != null && keys.get(0) instanceof Long)
            messages.show(LispString.of("You can run the command ‘" + chosen + "’ with " + KeyNotation.describe(keys)));
    }

    /** Read the name of a command, as M-x does. */
    @Defun
    Object readExtendedCommand() {
        Object filter = lisp.value(PREDICATE);
        Object buffer = toLisp(currentBuffer(lisp));
        return readCommandName(
                "M-x ",
                filter == NIL
                        ? lisp.intern("commandp")
                        : new JavaFunction(
                                "offered-command-p",
                                symbol -> calls.commandp(symbol[0], false)
                                        && lisp.funcall(filter, symbol[0], buffer) != NIL));
    }

    private Object readCommandName(String prompt, Object predicate) {
        Object argument = lisp.value(PrefixArguments.CURRENT_PREFIX_ARG);
        String shown = argument == NIL
                ? ""
                : argument instanceof Cons list
                        ? (Equality.eq(list.car, 4L) ? "C-u " : list.car + " ")
                        : argument + " ";
        Object metadata = list(
                cons(lisp.intern("category"), lisp.intern("command")),
                cons(lisp.intern("annotation-function"), keyAnnotations(active.composed(NIL))));
        Object table = completionTables.withMetadata(lisp.value("obarray"), metadata);
        return completingRead(lisp, shown + prompt, table, predicate, T, NIL, lisp.intern(HISTORY));
    }

    /** A function that gives a command's key in parentheses. It looks through the keymaps once, when first called. */
    private Object keyAnnotations(Cons maps) {
        Map<String, String> keys = new HashMap<>();
        return new JavaFunction("command-key", name -> {
            if (keys.isEmpty())
                for (KeyListing.Binding binding : keyListing.bindings(maps))
                    if (binding.keys().stream().allMatch(key -> key instanceof Long)
                            && keyListing.isVisible(maps, binding))
                        keys.putIfAbsent(
                                symbolName(binding.definition()), " (" + KeyNotation.describe(binding.keys()) + ")");
            return keys.get(toText(name[0]));
        });
    }

    /** As `execute-extended-command' with ARGUMENT, but offer only the commands that this buffer's modes have keys for. */
    @Command(value = "P", keys = "M-X")
    void executeExtendedCommandForBuffer(Object argument) {
        List<Object> maps = active.currentActiveMaps(false, NIL);
        maps.remove(maps.size() - 1);
        Set<Object> commands = new HashSet<>();
        for (KeyListing.Binding binding : keyListing.bindings(makeComposedKeymap(lisp, listOf(maps))))
            commands.add(binding.definition());
        Object name = readCommandName(
                "M-X ",
                new JavaFunction(
                        "local-command-p", symbol -> commands.contains(symbol[0]) && calls.commandp(symbol[0], false)));
        ExtendedCommands_Calls.executeExtendedCommand(lisp, argument, toText(name));
    }

    /** Run the previous command again, with ARGUMENT or else its own. Repeating the last key repeats it further. */
    @Feature("repeat")
    @Command(value = "P", keys = "C-x z")
    void repeat(Object argument) {
        Object last = lisp.value("last-repeatable-command");
        if (!isSymbol(last, "repeat")) repeated = last;
        if (repeated == NIL) throw LispError.error("There is nothing to repeat");
        Object key = lisp.value(CommandLoop.LAST_COMMAND_EVENT);
        Object prefix = argument != NIL ? argument : lisp.value("last-prefix-arg");
        lisp.set(CommandLoop.THIS_COMMAND, repeated);
        lisp.set(PrefixArguments.PREFIX_ARG, prefix);

        Object typed = isSymbol(repeated, "self-insert-command") ? precedingChar(lisp) : key;
        try (Restore event = lisp.bind(CommandLoop.LAST_COMMAND_EVENT, typed)) {
            Object form = assq(repeated, list(car(lisp.value("command-history"))));
            if (!lisp.isTrue(Keyboard.EXECUTING_MACRO))
                message(lisp, form == NIL ? "Repeating command %S" : "Repeating %S", form == NIL ? repeated : form);
            if (form == NIL) commandExecute(lisp, repeated);
            else evalAsCommand(form);
        }
        lisp.set(PrefixArguments.PREFIX_ARG, NIL);
        lisp.set(PrefixArguments.CURRENT_PREFIX_ARG, prefix);
        if (!(key instanceof Long)) return;
        Cons map = keymaps.makeSparseKeymap(NIL);
        keymaps.define(map, List.of(key), lisp.intern("repeat"));
        setTransientMap(lisp, map);
    }

    /** Edit the COUNTth last command that used the minibuffer, as a Lisp form, and run it. */
    @Command(
            value = "p",
            keys = {"C-x ESC ESC", "C-x M-:"})
    void repeatComplexCommand(long count) {
        List<Object> texts = new ArrayList<>();
        for (Object form : toArray(lisp.value("command-history"))) texts.add(prin1ToString(lisp, form));
        if (count < 1 || count > texts.size())
            throw LispError.error(
                    texts.isEmpty()
                            ? "There are no previous complex commands to repeat"
                            : "Argument " + count + " is beyond length of command history");
        Object form;
        try (Restore history = lisp.bind(REDO_HISTORY, texts)) {
            form = readFromMinibuffer(
                    lisp, "Redo: ", texts.get((int) count - 1), NIL, true, cons(lisp.intern(REDO_HISTORY), count));
        }
        addToHistory(lisp, lisp.intern("command-history"), form);
        evalAsCommand(form);
    }

    private void evalAsCommand(Object form) {
        if (form instanceof Cons call && lisp.isFunction(call.car))
            lisp.eval(listOf(
                    List.of(lisp.intern("funcall-interactively"), list(lisp.intern("quote"), call.car)), call.cdr));
        else lisp.eval(form);
    }
}
