package stipple.app.kit.flymake;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Overlay;

/** What Flymake knows of one buffer. */
final class CheckState {
    /** One back end's state. Each check gets a new token, so that the answers to earlier ones can be told apart. */
    static final class OfBackEnd {
        final List<Diagnostic> diagnostics = new ArrayList<>();

        @Nullable
        Object token;

        boolean reported;

        @Nullable
        String disabledBecause;
    }

    final Map<Object, OfBackEnd> backEnds = new LinkedHashMap<>();
    final List<Overlay> marks = new ArrayList<>();
    /** Each as (START END TEXT), the latest first. */
    Object changes = NIL;

    Object timer = NIL;
    boolean hasMargin;

    static CheckState of(Buffer buffer) {
        return buffer.attachment(CheckState.class, unused -> new CheckState());
    }

    List<Diagnostic> all() {
        return backEnds.values().stream()
                .flatMap(state -> state.diagnostics.stream())
                .toList();
    }

    List<Diagnostic> shown() {
        return all().stream()
                .filter(diagnostic -> diagnostic.overlay.buffer() != null)
                .toList();
    }

    List<Object> backEndsThat(Predicate<OfBackEnd> test) {
        return backEnds.entrySet().stream()
                .filter(entry -> test.test(entry.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }
}
