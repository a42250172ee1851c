package stipple.app.writing.org.agenda;

import static stipple.core.buffer.primitives.BufferState_Calls.setBufferModifiedP;
import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;
import static stipple.core.window.WindowSelection_Calls.getBufferWindow;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.Headline;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Writes a view's rows into the current buffer. Faces and the properties that Lisp reads are added to lines as they are shown. */
@Feature("org-agenda")
final class AgendaPainter {
    /** The column at which tags start, or if negative end; `auto' is the window's edge. */
    @Defvar("auto")
    static final String TAGS_COLUMN = "org-agenda-tags-column";

    /** Non-nil shows no tags. */
    @Defvar
    static final String REMOVE_TAGS = "org-agenda-remove-tags";

    /** Non-nil also shows the tags that an entry inherits. */
    @Defvar("t")
    static final String INHERITED = "org-agenda-show-inherited-tags";

    /** How many lines of each entry `org-agenda-entry-text-mode' shows. */
    @Defvar("5")
    static final String TEXT_LINES = "org-agenda-entry-text-maxlines";

    private static final Pattern LINK = Pattern.compile("\\[\\[(?:[^\\]\\[]+]\\[)?(.+?)]]");
    private final Lisp lisp;
    private final Buffers buffers;

    AgendaPainter(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    void paint(AgendaView view) {
        Buffer buffer = buffers.current();
        long column = lisp.value(TAGS_COLUMN) instanceof Long own
                ? Math.max(-1000, Math.min(1000, own))
                : -windowBodyWidth(lisp, getBufferWindow(lisp, buffer)) + (lisp.isTrue("noninteractive") ? 0 : 1);
        boolean showsTags = !lisp.isTrue(REMOVE_TAGS);
        boolean inherits = lisp.isTrue(INHERITED);
        StringBuilder text = new StringBuilder();
        List<Row> lines = new ArrayList<>();
        for (Row row : view.rows) {
            lisp.pollQuit();
            if (row.source != null && !view.filters.values().stream().allMatch(test -> test.test(row))) continue;
            String line = row.source == null ? row.prefix : row.prefix + row.heading() + row.note;
            if (row.marked) line = ">" + line.substring(line.startsWith(" ") ? 1 : 0);
            String tags = row.source != null && showsTags ? tags(row, inherits) : "";
            text.append(line);
            if (!tags.isEmpty())
                text.append(" ".repeat((int) Math.max(
                                1,
                                (column < 0 ? -column - OrgText.width(tags) : column)
                                        - OrgText.width(OrgText.shown(line)))))
                        .append(tags);
            text.append('\n');
            for (long i = line.indexOf('\n') < 0 ? 1 : line.split("\n", -1).length; i > 0; i--) lines.add(row);
            if (view.showsText && row.source != null)
                for (String more : body(row.source)) {
                    text.append("    > ").append(more).append('\n');
                    lines.add(Row.plain("text", "", "shadow"));
                }
        }
        view.lines = lines;
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            eraseBuffer(lisp);
            buffer.insert(text.toString());
        }
        setBufferModifiedP(lisp, NIL);
    }

    private List<String> body(Source source) {
        String body = source.document.text(source.data().end(), source.document.entryEnd(source.line.begin()));
        return body.replaceAll("(?ms)^[ \\t]*:\\w+:[ \\t]*$.*?:END:", "")
                .lines()
                .filter(line -> !line.isBlank())
                .limit(Math.max(0, lisp.longValue(TEXT_LINES)))
                .toList();
    }

    /** A second colon ends the inherited tags. As in Emacs, only a tag search repeats one. */
    private static String tags(Row row, boolean inherits) {
        Headline line = row.source().line;
        List<String> inherited = new ArrayList<>();
        if (inherits)
            for (String tag : row.source().inheritedTags()) {
                if (!row.type.equals("tagsmatch")) inherited.remove(tag);
                if (row.type.equals("tagsmatch") || !line.tags().contains(tag)) inherited.add(tag);
            }
        return inherited.isEmpty()
                ? line.tagText()
                : ":" + String.join(":", inherited) + ":" + (line.tags().isEmpty() ? ":" : line.tagText());
    }

    /** Give the agenda's lines from BEGIN to END their faces and properties. */
    @Defun("org-agenda--decorate")
    void decorate(long begin, long end) {
        Buffer buffer = buffers.current();
        AgendaView view = buffer.existingAttachment(AgendaView.class);
        if (view == null || view.lines.isEmpty()) return;
        long at = buffer.lineStart(buffer.clamp(begin));
        try (Restore writable = lisp.bind("inhibit-read-only", T)) {
            for (int line = (int) buffer.newlinesBetween(1, at);
                    at < Math.min(end, buffer.end()) && line < view.lines.size();
                    at = buffer.lineEnd(at) + 1)
                decorate(view.lines.get(line++), at, buffer.text(at, buffer.lineEnd(at)));
        }
        setBufferModifiedP(lisp, NIL);
    }

    private void decorate(Row row, long at, String line) {
        if (!row.face.isEmpty()) put(at, line, 0, line.length(), "face", lisp.intern(row.face));
        Source source = row.source;
        if (source == null || row.marker == null || !line.startsWith(row.heading(), row.prefix.length())) return;
        addTextProperties(
                lisp,
                at,
                at + OrgText.length(line),
                list(
                        lisp.intern("org-marker"),
                        row.marker,
                        lisp.intern("org-hd-marker"),
                        row.marker,
                        lisp.intern("org-category"),
                        LispString.of(source.category()),
                        lisp.intern("type"),
                        LispString.of(row.type),
                        lisp.intern("todo-state"),
                        OrgText.value(source.line.todo())));
        int heading = row.prefix.length();
        put(at, line, heading, heading + row.heading().length(), "mouse-face", lisp.intern("highlight"));
        if (source.line.todo() != null)
            put(
                    at,
                    line,
                    heading,
                    heading + source.line.todo().length(),
                    "face",
                    lisp.intern(source.isDone() ? "org-done" : "org-todo"));
        if (line.length() > heading + row.heading().length() + row.note.length())
            put(at, line, line.lastIndexOf(' ') + 1, line.length(), "face", lisp.intern("org-tag"));
        for (Matcher link = LINK.matcher(line); link.find(); ) {
            put(at, line, link.start(), link.start(1), "invisible", T);
            put(at, line, link.start(1), link.end(1), "face", lisp.intern("org-link"));
            put(at, line, link.end(1), link.end(), "invisible", T);
        }
    }

    private void put(long at, String line, int from, int to, String property, Object value) {
        putTextProperty(
                lisp, at + line.codePointCount(0, from), at + line.codePointCount(0, to), lisp.intern(property), value);
    }
}
