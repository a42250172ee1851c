package stipple.app.writing.org.clock;

import static stipple.core.buffer.properties.OverlayFunctions_Calls.removeOverlays;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.removeListOfTextProperties;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.ContextKeys;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.TagMatch;
import stipple.app.writing.org.entry.TagMatches;
import stipple.app.writing.org.structure.OrgFiles;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.app.writing.org.time.ClockSums;
import stipple.app.writing.org.time.DatePrompt;
import stipple.app.writing.org.time.OrgDurations;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;

/** Adds up clocked time, and reports it. */
@Feature("org-clock")
final class ClockTable {
    /** The minutes that `org-clock-sum' last found in this buffer. */
    @Defvar(local = true)
    static final String TOTAL = "org-clock-file-total-minutes";

    private static final Pattern BLOCK =
            Pattern.compile("(today|yesterday|(?:this|last)(?:week|month|year))([-+]\\d{1,4})?");

    private final Lisp lisp;
    private final Buffers buffers;
    private final OrgText text;
    private final DatePrompt dates;
    private final TagMatches matches;
    private final OrgFiles files;
    private final EditPath editPath;
    private final ContextKeys contextKeys;

    private record Period(LocalDateTime from, LocalDateTime to) {}

    private record Row(int level, String title, long minutes) {}

    ClockTable(
            Lisp lisp,
            Buffers buffers,
            OrgText text,
            DatePrompt dates,
            TagMatches matches,
            OrgFiles files,
            ContextKeys contextKeys,
            EditPath editPath) {
        this.editPath = editPath;
        this.lisp = lisp;
        this.buffers = buffers;
        this.text = text;
        this.dates = dates;
        this.matches = matches;
        this.files = files;
        this.contextKeys = contextKeys;
    }

    private LocalDateTime moment(Object time, LocalDateTime otherwise) {
        return time == NIL
                ? otherwise
                : time instanceof LispString
                        ? dates.parse(toText(time).replaceAll("[<>\\[\\]]", ""), null)
                                .start()
                        : text.local(time);
    }

    /** Each heading's minutes, with those under it. The key 0 has the total. */
    private Map<Long, Long> sums(long from, long to, Period period, TagMatch wanted) {
        OrgDocument document = text.document();
        Map<Long, Long> sums = new TreeMap<>(Map.of(0L, 0L));
        for (long heading : document.headings(from, to)) {
            lisp.pollQuit();
            long minutes =
                    ClockSums.minutes(document.text(heading, document.entryEnd(heading)), period.from, period.to);
            if (minutes == 0 || !wanted.test(document, heading)) continue;
            for (long each = heading; each >= from; each = document.parent(each)) sums.merge(each, minutes, Long::sum);
            sums.merge(0L, minutes, Long::sum);
        }
        return sums;
    }

    /** Return the minutes clocked in the buffer, between the times START and END if given. Each heading gets its own as the property :org-clock-minutes. */
    @Defun
    long orgClockSum(@Opt Object start, Object end) {
        Map<Long, Long> sums = sums(
                text.buffer().begin(),
                text.buffer().end(),
                new Period(moment(start, LocalDateTime.MIN), moment(end, LocalDateTime.MAX)),
                (document, heading) -> true);
        Symbol property = lisp.intern(":org-clock-minutes");

        try (Restore silent = editPath.silently(text.buffer())) {
            removeListOfTextProperties(
                    lisp, text.buffer().begin(), text.buffer().end(), List.of(property));
            sums.forEach((heading, minutes) -> {
                if (heading != 0) putTextProperty(lisp, heading, text.buffer().lineEnd(heading), property, minutes);
            });
        }

        lisp.set(TOTAL, sums.getOrDefault(0L, 0L));
        return lisp.longValue(TOTAL);
    }

    /** Return the minutes clocked in this subtree. */
    @Defun
    long orgClockSumCurrentItem() {
        return ClockSums.subtree(text.document(), text.heading(), LocalDateTime.MIN, LocalDateTime.MAX);
    }

    /** Show each subtree's clocked time beside its heading, until the next change. */
    @Command(keys = "org-mode-map: C-c C-x C-d")
    void orgClockDisplay() {
        ClockTable_Calls.orgClockRemoveOverlays(lisp);
        sums(1, text.document().end(), new Period(LocalDateTime.MIN, LocalDateTime.MAX), (document, heading) -> true)
                .forEach((heading, minutes) -> {
                    String time = OrgDurations.orgDurationFromMinutes(minutes, NIL);
                    if (heading == 0) lisp.message("Total file time: " + time);
                    else
                        text.buffer()
                                .overlays()
                                .add(heading, text.document().lineEnd(heading))
                                .put(lisp.intern("org-clock"), T)
                                .put(lisp.intern("after-string"), LispString.of(" · " + time));
                });
        addHook(lisp, lisp.intern("before-change-functions"), lisp.intern("org-clock-remove-overlays"), NIL, true);
    }

    /** Take away what `org-clock-display' shows. The arguments are a change hook's. */
    @Command
    void orgClockRemoveOverlays(Object... unusedChange) {
        removeOverlays(lisp, 1L, text.document().end(), lisp.intern("org-clock"), T);
        removeHook(lisp, lisp.intern("before-change-functions"), lisp.intern("org-clock-remove-overlays"), true);
    }

    /** Insert a table of the time clocked in this subtree, or before the first heading in the file; or update the one at point. */
    @Command(value = "*", keys = "org-mode-map: C-c C-x C-r")
    void orgClockReport() {
        if (text.document().elementAt(text.point()).within(OrgKind.DYNAMIC_BLOCK) == null) {
            long at = text.endLine(
                    text.line().isBlank() ? text.lineStart() : text.document().nextLine(text.point()));
            text.insertAt(
                    at,
                    "#+BEGIN: clocktable :scope " + (text.headingOrTop() == 0 ? "file" : "subtree")
                            + " :maxlevel 2\n#+END:\n");
            text.goTo(at);
        }
        ClockTable_Calls.orgUpdateDblock(lisp);
    }

    /** Write this dynamic block afresh, by the function org-dblock-write:NAME. If that fails, the block stays as it was. */
    @Command(
            name = {"org-update-dblock", "org-dblock-update"},
            value = "*",
            keys = "org-mode-map: C-c C-x C-u")
    void orgUpdateDblock() {
        OrgNode block = text.document().elementAt(text.point()).within(OrgKind.DYNAMIC_BLOCK);
        if (block == null) throw LispError.userError("Not in a dynamic block");
        Object parameters = cons(
                lisp.intern(":name"),
                cons(LispString.of(block.text("block-name")), lisp.read("(" + block.text("arguments") + "\n)")));
        Symbol writer = lisp.intern("org-dblock-write:" + block.text("block-name"));
        String old = text.document().text(block.contentsBegin(), block.contentsEnd());
        text.replace(block.contentsBegin(), block.contentsEnd(), "\n");
        long after = text.document().end() - block.contentsBegin() - 1;
        text.goTo(block.contentsBegin());
        try {
            lisp.funcall(writer, parameters);
        } catch (LispError failure) {
            text.replace(
                    block.contentsBegin(),
                    Math.max(block.contentsBegin(), text.document().end() - after),
                    old);
            throw failure;
        } finally {
            text.goTo(block.begin());
        }
    }

    /** Write all the dynamic blocks afresh. */
    @Command("*")
    void orgUpdateAllDblocks() {
        text.forEach(
                text.document().root().all(OrgKind.DYNAMIC_BLOCK).stream()
                        .mapToLong(OrgNode::begin)
                        .toArray(),
                () -> ClockTable_Calls.orgUpdateDblock(lisp));
    }

    /** Insert a clock table. PARAMETERS are :scope, :maxlevel, :block, :tstart, :tend and :match. */
    @Defun("org-dblock-write:clocktable")
    void writeClockTable(Object parameters) {
        for (Cons key : Plists.keyCells(parameters))
            if (cadr(key) != NIL && !symbolName(key.car).matches(":(?:name|scope|maxlevel|block|tstart|tend|match)"))
                throw LispError.userError("Clock tables have no parameter " + key.car);
        Function<String, Object> parameter = name -> Plists.get(parameters, lisp.intern(name));
        Period period = parameter.apply(":block") != NIL
                ? period(parameter.apply(":block").toString())
                : new Period(
                        moment(parameter.apply(":tstart"), LocalDateTime.MIN),
                        moment(parameter.apply(":tend"), LocalDateTime.MAX));
        TagMatch wanted = matches.compile(parameter.apply(":match") == NIL ? "" : toText(parameter.apply(":match")));
        long deepest = parameter.apply(":maxlevel") == NIL ? 2 : toLong(parameter.apply(":maxlevel"));
        Object scope = parameter.apply(":scope");
        String kind = scope instanceof Symbol symbol ? symbol.name() : "files";
        if (!kind.matches("nil|files?|subtree|tree|agenda")) throw LispError.userError("Unknown scope: " + kind);
        // A file names only files: a function there would be run.
        Object named = kind.equals("files")
                ? OrgText.values(toList(scope).stream().map(Values::toText).toList())
                : kind.equals("agenda") ? lisp.intern("org-agenda-files") : NIL;
        List<Row> rows = new ArrayList<>();
        long total = 0;
        for (Buffer buffer : files.named(named))
            try (Restore selected = buffers.select(buffer)) {
                OrgDocument document = text.document();
                long top = kind.equals("subtree")
                        ? text.heading()
                        : kind.equals("tree") ? document.lineage(text.heading()).get(0) : 0;
                for (Map.Entry<Long, Long> sum : sums(Math.max(1, top), document.subtreeEnd(top), period, wanted)
                        .entrySet()) {
                    if (sum.getKey() == 0) total += sum.getValue();
                    else if (document.level(sum.getKey()) <= deepest)
                        rows.add(new Row(
                                document.level(sum.getKey()),
                                document.headline(sum.getKey()).title(),
                                sum.getValue()));
                }
            }
        text.insert("#+CAPTION: Clock summary at " + text.stampNow() + "\n" + table(rows, total));
        contextKeys.run("<align>");
    }

    private static String table(List<Row> rows, long total) {
        int columns = rows.stream().mapToInt(Row::level).max().orElse(1);
        String more = "|".repeat(columns);
        StringBuilder table = new StringBuilder("|Headline|Time" + more + "\n|-\n|*Total time*|*"
                + OrgDurations.orgDurationFromMinutes((double) total, NIL) + "*" + more);
        if (!rows.isEmpty()) table.append("\n|-");
        for (Row row : rows)
            table.append("\n|")
                    .append(row.level == 1 ? "" : "\\_" + "  ".repeat(row.level - 1))
                    .append(row.title.replace("|", "\\vert{}"))
                    .append("|".repeat(row.level))
                    .append(OrgDurations.orgDurationFromMinutes((double) row.minutes, NIL))
                    .append("|".repeat(columns - row.level + 1));
        return table.toString();
    }

    private Period period(String block) {
        LocalDate day = text.now().toLocalDate();
        Matcher relative = BLOCK.matcher(block);
        long shift = 0;
        char unit;
        if (relative.matches()) {
            unit = relative.group(1).endsWith("day") ? 'd' : block.charAt("this".length());
            shift = (block.startsWith("t") ? 0 : -1)
                    + (relative.group(2) == null ? 0 : Long.parseLong(relative.group(2)));
        } else {
            unit = block.matches("\\d{4}")
                    ? 'y'
                    : block.matches("\\d{4}-\\d\\d?") ? 'm' : block.contains("W") ? 'w' : 'd';
            day = dates.parse(block + (unit == 'y' ? "-1-1" : unit == 'm' ? "-1" : ""), null)
                    .date();
        }
        LocalDate first = unit == 'y'
                ? day.withDayOfYear(1)
                : unit == 'm' ? day.withDayOfMonth(1) : unit == 'w' ? day.with(DayOfWeek.MONDAY) : day;
        return new Period(
                OrgTimestamp.shift(first.atStartOfDay(), shift, unit),
                OrgTimestamp.shift(first.atStartOfDay(), shift + 1, unit));
    }
}
