package stipple.app.reading.help;

import static stipple.core.edit.window.Scrolling_Calls.scrollDown;
import static stipple.core.edit.window.Scrolling_Calls.scrollUp;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.EventReading_Calls.readKey;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.ui.HelpMode_Calls.helpBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.List;
import java.util.Objects;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.UndoRecorder;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.keymap.Events;
import stipple.core.keymap.KeyDescriptions;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Declarations;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.Failures;
import stipple.core.window.WindowConfigurations;
import stipple.core.window.Windows;

/** The list of help commands, and the tutorial. */
@Feature("help")
final class GettingStarted {
    private static final String TUTORIAL = "TUTORIAL";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Keymaps keymaps;
    private final HelpBuffer helpBuffer;
    private final KeyDescriptions keyDescriptions;
    private final WindowConfigurations windowConfigurations;
    private final Lazy<Windows> windows;
    private final HelpTexts helpTexts;
    private final Failures failures;

    GettingStarted(
            Lisp lisp,
            Buffers buffers,
            Keymaps keymaps,
            HelpBuffer helpBuffer,
            KeyDescriptions keyDescriptions,
            WindowConfigurations windowConfigurations,
            Lazy<Windows> windows,
            HelpTexts helpTexts,
            Failures failures) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.keymaps = keymaps;
        this.helpBuffer = helpBuffer;
        this.keyDescriptions = keyDescriptions;
        this.windowConfigurations = windowConfigurations;
        this.windows = windows;
        this.helpTexts = helpTexts;
        this.failures = failures;
    }

    /** List the ways to get help. The next key chooses one. */
    @Command(
            name = {"help-for-help", "help"},
            keys = {"C-h C-h", "C-h ?", "C-h <f1>"})
    void helpForHelp() {
        Cons map = keymaps.require(lisp.value("help-map"));
        StringBuilder text = new StringBuilder("Type one of these keys now, or after C-h at any time.\n\n");
        for (KeyDescriptions.Row row : keyDescriptions.rows(map, List.of(), map))
            if (!row.command().equals("help-for-help"))
                text.append(" %-4s %s\n".formatted(row.keys(), summary(row.command())));
        Object command;
        try (Restore layout = windowConfigurations.save()) {
            switchToBuffer(lisp, helpBuffer(lisp));
            helpBuffer.show(text.toString());
            if (!windows.get().selected().isMinibuffer()) deleteOtherWindows(lisp);
            command = lookupKey(lisp, map, new LispVector(readChoice()));
        }
        if (command != NIL && !isSymbol(command, "help-for-help")) callInteractively(lisp, command);
    }

    private String summary(String command) {
        return HelpTexts.firstSentence(helpTexts.documentation(lisp.intern(command), false))
                .replaceFirst("[,;] .*", ".");
    }

    private Object readChoice() {
        while (true) {
            Object key = readKey(lisp, "Type a help key, SPC or DEL to scroll, or q to go back: ");
            if (!Events.isCharacter(key, ' ') && !Events.isCharacter(key, 0x7F)) return key;
            failures.reporting("", Events.isCharacter(key, ' ') ? () -> scrollUp(lisp) : () -> scrollDown(lisp));
        }
    }

    /** Go back to editing. */
    @Command(keys = "C-h q")
    void helpQuit() {
        message(lisp, NIL);
    }

    /** Learn the editor by doing, in ten minutes. */
    @Feature("tutorial")
    @Command(keys = "C-h t")
    void helpWithTutorial() {
        Buffer buffer = buffers.getOrCreate(TUTORIAL);
        if (buffer.size() == 0) {
            buffer.insert(Objects.requireNonNull(Declarations.resource("stipple/help/tutorial.txt")));
            buffer.setLocal(UndoRecorder.UNDO_LIST, NIL);
            buffer.contents().setModified(false);
            buffer.setPoint(1);
        }
        switchToBuffer(lisp, buffer);
    }
}
