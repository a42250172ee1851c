package stipple.app.kit.xref;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import stipple.core.buffer.Buffers;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Writes items into the current buffer, under the names of their files. */
final class PlaceLines {
    private final Lisp lisp;
    private final Buffers buffers;
    private final XrefItems items;

    PlaceLines(Lisp lisp, Buffers buffers, XrefItems items) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.items = items;
    }

    /** Matches on one line of a file share a line of the list. */
    void insert(List<Object> found, UnaryOperator<String> heading) {
        Map<String, List<Object>> groups = new LinkedHashMap<>();
        for (Object item : found)
            groups.computeIfAbsent(items.group(items.location(item)), unused -> new ArrayList<>())
                    .add(item);
        groups.forEach((group, members) -> {
            buffers.current().insert(painted(heading.apply(group), PlaceList.FILE_FACE));
            Object previous = NIL;
            for (Object item : members) {
                Object line = items.line(items.location(item));
                boolean continues = line != NIL && line.equals(previous) && items.length(item) != NIL;
                if (!continues) buffers.current().insert("\n");
                insertItem(item, continues ? "" : line instanceof Long number ? "%4d: ".formatted(number) : "  ");
                previous = line;
            }
            buffers.current().insert("\n");
        });
    }

    private void insertItem(Object item, String number) {
        lisp.pollQuit();
        LispString text = LispString.concat(painted(number, PlaceList.LINE_FACE), items.summary(item));
        buffers.current()
                .insert(propertize(
                        lisp,
                        text,
                        lisp.intern(PlaceList.ITEM),
                        item,
                        lisp.intern("mouse-face"),
                        lisp.intern("highlight"),
                        lisp.intern("follow-link"),
                        T));
    }

    private LispString painted(String text, String face) {
        return propertize(lisp, text, lisp.intern("face"), lisp.intern(face));
    }
}
