package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Frame;
import stipple.core.window.Windows;

/** The attributes that have been set in faces directly. Frames share them until one is given a setting of its own. */
final class FaceSettings {
    private final Windows windows;

    /** What new frames get. Every face that has been made is a key. */
    private final Map<Symbol, Map<String, Object>> shared = new LinkedHashMap<>();

    private final Map<Frame, Map<Symbol, Map<String, Object>>> byFrame = new WeakHashMap<>();

    FaceSettings(Windows windows) {
        this.windows = windows;
    }

    Set<Symbol> made() {
        return shared.keySet();
    }

    void make(Symbol face) {
        shared.putIfAbsent(face, new LinkedHashMap<>());
    }

    /** The frame whose settings are in force, or null while all frames have the same. */
    @Nullable
    Frame distinctFrame() {
        return byFrame.isEmpty() ? null : windows.frame();
    }

    /** The face's settings in the frame that a Lisp argument names: nil is the selected one, and t is new frames. */
    Map<String, Object> of(Symbol face, Object frame) {
        return (frame == T ? shared : byFrame.getOrDefault(windows.frameOf(frame), shared))
                .getOrDefault(face, Map.of());
    }

    /** The settings to change for a Lisp argument: nil is all frames, new ones too, and t is new frames alone. */
    List<Map<String, Object>> toChange(Symbol face, Object frame) {
        make(face);
        List<Map<Symbol, Map<String, Object>>> tables = new ArrayList<>();
        if (frame == T) for (Frame existing : windows.frames()) own(existing);
        if (frame == NIL) tables.addAll(byFrame.values());
        tables.add(frame == NIL || frame == T ? shared : own(windows.frameOf(frame)));
        List<Map<String, Object>> settings = new ArrayList<>();
        for (Map<Symbol, Map<String, Object>> table : tables) {
            table.putIfAbsent(face, new LinkedHashMap<>());
            settings.add(table.get(face));
        }
        return settings;
    }

    private Map<Symbol, Map<String, Object>> own(Frame frame) {
        return byFrame.computeIfAbsent(frame, unused -> {
            Map<Symbol, Map<String, Object>> copy = new HashMap<>();
            shared.forEach((face, attributes) -> copy.put(face, new LinkedHashMap<>(attributes)));
            return copy;
        });
    }
}
