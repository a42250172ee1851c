package stipple.app.system.customize;

import static stipple.core.lisp.value.Values.NIL;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.value.Symbol;

/** What a Customize buffer holds: its entries, and what its widgets do. */
final class Page {
    /** One setting on a page, and the widgets that show it. */
    static final class Entry {
        final Setting setting;
        Object frame = NIL;
        Object editor = NIL;
        Object status = NIL;
        boolean isOpen;
        boolean isEdited;
        boolean isLisp;

        Entry(Setting setting, boolean isOpen) {
            this.setting = setting;
            this.isOpen = isOpen;
        }
    }

    final List<Entry> entries = new ArrayList<>();
    /** A widget names these by their index, since its properties are Lisp values. Each takes the mouse's event. */
    final List<Consumer<Object>> actions = new ArrayList<>();

    List<Symbol> parents = List.of();
    /** What C-x C-s does on a page that has no entries. */
    @Nullable
    Runnable save;

    static Page of(Buffer buffer) {
        return buffer.attachment(Page.class, unused -> new Page());
    }

    void clear() {
        entries.clear();
        actions.clear();
        parents = List.of();
        save = null;
    }

    long register(Consumer<Object> action) {
        actions.add(action);
        return actions.size() - 1L;
    }
}
