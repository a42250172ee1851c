package stipple.app.writing.org.agenda;

import static stipple.core.lisp.value.Values.NIL;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What an agenda buffer shows, kept with the buffer. */
final class AgendaView {
    /**
     * One list.
     *
     * @param kind "agenda", "todo", "tags", "tags-todo", "search" or "stuck"
     * @param settings (VARIABLE FORM) for each variable that is bound while it is made
     */
    record Block(String kind, String match, Object settings) {}

    List<Block> blocks = new ArrayList<>();
    /** Settings for all the blocks. */
    Object settings = NIL;
    /** Variables that keys have switched, which hold over all settings. */
    final Map<String, Object> switched = new HashMap<>();

    AgendaFiles.@Nullable Restriction restriction;
    /** The first day, and "day", "week", "fortnight", "month", "year" or a number of days, once they are known. */
    @Nullable
    LocalDate start;

    String span = "";
    List<Row> rows = List.of();
    /** The row of each line of the buffer. */
    List<Row> lines = List.of();
    /** The tests that an entry must pass, by what the mode line shows for them. */
    final Map<String, Predicate<Row>> filters = new LinkedHashMap<>();

    boolean follows;
    boolean showsText;

    /** Takes over what another view asks for. */
    void become(AgendaView other) {
        blocks = new ArrayList<>(other.blocks);
        settings = other.settings;
        restriction = other.restriction;
        start = other.start;
        span = other.span;
        switched.clear();
        filters.clear();
        showsText = false;
    }

    void release() {
        for (Row row : rows) if (row.marker != null) row.marker.clear();
    }
}
