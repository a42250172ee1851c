package stipple.app.writing.org.base;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnPoint;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.loop.EventReading_Calls.readCharExclusive;
import static stipple.core.loop.EventReading_Calls.readKey;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;
import static stipple.core.window.WindowResizing_Calls.fitWindowToBuffer;

import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;
import stipple.core.window.WindowConfiguration;

/** Asks for one key, with the choices in a window for as long as it waits. */
public final class QuickKeys {
    private static final String BUFFER = "*Org Select*";

    private final Lisp lisp;
    private final Buffers buffers;

    QuickKeys(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** @param choices what each key stands for; a click on its line chooses it too */
    public String ask(String prompt, Map<String, String> choices) {
        WindowConfiguration windows = currentWindowConfiguration(lisp);
        Buffer menu = buffers.getOrCreate(BUFFER);
        try (Restore current = buffers.select(buffers.current())) {
            try (Restore selected = buffers.select(menu)) {
                choices.forEach((key, label) -> menu.insert("[" + key + "] " + label.replace('\n', ' ') + "\n"));
                menu.setPoint(1);
            }
            Window window = displayBuffer(lisp, menu);
            if (window != null) fitWindowToBuffer(lisp, window);
            while (true) {
                Object event = readKey(lisp, prompt);
                if (event instanceof Long key) {
                    if (key == 7) throw LispError.quit();
                    return Character.isValidCodePoint(key.intValue()) ? Character.toString(key.intValue()) : "";
                }
                if (isForm(event, "mouse-1")
                        && car(eventStart(lisp, event)).equals(window)
                        && posnPoint(lisp, eventStart(lisp, event)) instanceof Long at
                        && at < menu.end()) return List.copyOf(choices.keySet()).get((int) menu.newlinesBetween(1, at));
            }
        } finally {
            try (Restore current = buffers.select(buffers.current())) {
                setWindowConfiguration(lisp, windows);
                killBuffer(lisp, menu);
            }
        }
    }

    /** Reads a key after a prompt that itself names the choices. */
    public int key(String prompt) {
        return toChar(readCharExclusive(lisp, prompt));
    }
}
