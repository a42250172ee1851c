package stipple.app.writing.org.agenda;

import static stipple.core.buffer.primitives.BufferState_Calls.undoBoundary;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.Headline;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.text.Rope;

/** Changes entries in their files from the agenda, and takes such changes back. */
@Feature("org-agenda")
final class RemoteEdits {
    private record Change(Buffer buffer, Rope before, Rope after) {}

    private static final int REMEMBERED = 50;
    private final Deque<List<Change>> history = new ArrayDeque<>();
    private final Lisp lisp;
    private final Buffers buffers;
    private final Agenda agenda;
    private final OrgText text;

    RemoteEdits(Lisp lisp, Buffers buffers, Agenda agenda, OrgText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.agenda = agenda;
        this.text = text;
    }

    void edit(Runnable action) {
        edit(List.of(agenda.entry()), row -> action.run());
    }

    /** Runs an action at the heading of each row, and then shows what became of them. */
    void edit(List<Row> rows, Consumer<Row> action) {
        Buffer home = buffers.current();
        AgendaView view = agenda.view();
        Map<Buffer, Rope> before = new HashMap<>();
        for (Buffer buffer : buffers.all()) if (buffer.isTrue(Buffers.FILE_NAME)) before.put(buffer, buffer.rope());
        for (Row row : rows)
            if (row.source().buffer.isLive())
                before.put(row.source().buffer, row.source().buffer.rope());
        try {
            for (Row row : rows) if (view.rows.contains(row)) editOne(view, row, action);
        } finally {
            List<Change> changes = new ArrayList<>();
            before.forEach((buffer, rope) -> {
                if (buffer.isLive() && !buffer.rope().equals(rope))
                    changes.add(new Change(buffer, rope, buffer.rope()));
            });
            if (!changes.isEmpty()) history.push(changes);
            if (history.size() > REMEMBERED) history.removeLast();
            if (home.isLive())
                try (Restore selected = buffers.select(home)) {
                    agenda.repaint();
                }
        }
    }

    private void editOne(AgendaView view, Row row, Consumer<Row> action) {
        Marker marker = Objects.requireNonNull(row.marker);
        Source old = row.source();
        try (Restore back = text.visit(marker)) {
            long heading = text.headingOrTop();
            if (heading == 0 || !isSame(text.headline(), old.line))
                throw LispError.userError("The entry has changed in its file; type r to refresh the agenda");
            long end = text.document().subtreeEnd(heading);
            long entryEnd = text.document().entryEnd(heading);
            List<Row> inside = view.rows.stream()
                    .filter(each -> each.marker != null
                            && old.buffer.equals(each.marker.buffer())
                            && each.marker.position() >= heading
                            && each.marker.position() < end)
                    .toList();
            List<Row> same = inside.stream()
                    .filter(each -> Objects.requireNonNull(each.marker).position() < entryEnd)
                    .toList();
            // These meet only if the first star goes, and with it the entry.
            Marker from = new Marker(old.buffer, heading, true);
            Marker to = new Marker(old.buffer, heading + 1, false);
            text.goTo(heading);
            undoBoundary(lisp);
            try {
                action.accept(row);
                buffers.setCurrent(old.buffer);
                if (from.position() >= to.position()) {
                    inside.forEach(each -> Objects.requireNonNull(each.marker).clear());
                    view.rows = view.rows.stream()
                            .filter(each -> each.marker == null || !inside.contains(each))
                            .toList();
                } else
                    for (Row each : same) {
                        each.source =
                                old.reread(text.document(), text.document().headingAt(from.position()));
                        if (each.source.isDone() != old.isDone()) each.face = old.isDone() ? "" : AgendaFaces.DONE;
                    }
            } finally {
                from.clear();
                to.clear();
            }
        }
    }

    /** Counts of finished subtasks change by themselves. */
    private static boolean isSame(Headline now, Headline then) {
        String cookie = "\\[\\d*(?:%|/\\d*)]";
        return now.title().replaceAll(cookie, "").equals(then.title().replaceAll(cookie, ""));
    }

    /** Take back the last change that was made from the agenda. */
    @Command(keys = {"org-agenda-mode-map: C-_", "org-agenda-mode-map: C-/", "org-agenda-mode-map: C-x u"})
    void orgAgendaUndo() {
        agenda.view();
        if (history.isEmpty()) throw LispError.userError("No further undo information");
        for (Change change : history.getFirst())
            if (!change.buffer.isLive() || !change.buffer.rope().toString().equals(change.after.toString()))
                throw LispError.userError("The file has been changed since; undo in its own buffer");
        for (Change change : history.pop())
            try (Restore selected = buffers.select(change.buffer)) {
                int[] old = change.before.toString().codePoints().toArray();
                int[] now = change.after.toString().codePoints().toArray();
                int head = Arrays.mismatch(old, now);
                if (head < 0) continue;
                int tail = 0;
                while (head + tail < Math.min(old.length, now.length)
                        && old[old.length - 1 - tail] == now[now.length - 1 - tail]) tail++;
                undoBoundary(lisp);
                text.replace(head + 1L, now.length - tail + 1L, new String(old, head, old.length - tail - head));
            }
        agenda.rebuild();
    }
}
