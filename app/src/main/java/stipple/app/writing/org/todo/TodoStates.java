package stipple.app.writing.org.todo;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.entry.Logbook;
import stipple.app.writing.org.entry.OrgProperties;
import stipple.app.writing.org.entry.OrgTags;
import stipple.app.writing.org.list.Cookies;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.loop.ThisCommand;

/** Changes the TODO keyword of an entry, with all that follows from that. */
@Feature("org")
public final class TodoStates {
    /** `time' adds CLOSED and the time to an entry that is done; `note' asks for a note too. */
    @Defvar
    static final String LOG_DONE = "org-log-done";

    /** What is recorded when a repeating entry is done: nil, `time' or `note'. */
    @Defvar("time")
    static final String LOG_REPEAT = "org-log-repeat";

    /** Non-nil keeps an entry from being done before those under it, or under an ORDERED parent, those before it. */
    @Defvar
    static final String DEPENDENCIES = "org-enforce-todo-dependencies";

    /** Non-nil keeps an entry from being done while it has an empty checkbox. */
    @Defvar
    static final String BOX_DEPENDENCIES = "org-enforce-todo-checkbox-dependencies";

    /** Non-nil has `org-todo' ask for a key, if the keywords have keys, as in TODO(t). */
    @Defvar("auto")
    static final String FAST = "org-use-fast-todo-selection";

    /** Functions run on an entry whose keyword has changed from `org-last-state' to `org-state'. */
    @Defvar
    static final String HOOK = "org-after-todo-state-change-hook";

    /** The new keyword, for `org-after-todo-state-change-hook'. */
    @Defvar
    static final String STATE = "org-state";

    /** The old keyword, for `org-after-todo-state-change-hook'. */
    @Defvar
    static final String LAST_STATE = "org-last-state";

    private final Lisp lisp;
    private final OrgText text;
    private final OrgTags tags;
    private final OrgProperties properties;
    private final Logbook logbook;
    private final Cookies cookies;
    private final Repeats repeats;
    private final QuickKeys keys;
    private final ThisCommand thisCommand;
    private Runnable whenDone = () -> {};

    /** The sequence that an entry with no keyword goes back into when the command is repeated. */
    private int lastSequence;

    TodoStates(
            Lisp lisp,
            OrgText text,
            OrgTags tags,
            OrgProperties properties,
            Logbook logbook,
            Cookies cookies,
            Repeats repeats,
            QuickKeys keys,
            ThisCommand thisCommand) {
        this.lisp = lisp;
        this.text = text;
        this.tags = tags;
        this.properties = properties;
        this.logbook = logbook;
        this.cookies = cookies;
        this.repeats = repeats;
        this.keys = keys;
        this.thisCommand = thisCommand;
    }

    /** The action runs with point in each entry that becomes done. */
    public void whenDone(Runnable action) {
        whenDone = action;
    }

    /**
     * Give this entry, or those in the region, the next TODO keyword. ARG may be a keyword, its number, `none', `done', `left',
     * `right', `nextset' or `previousset'. With one C-u, take a note of the change; with three, ignore what blocks it.
     */
    @Command(value = "*P", keys = "org-mode-map: C-c C-t")
    void orgTodo(@Opt Object arg) {
        text.forSelection(() -> {
            try (Restore back = text.visit(text.heading())) {
                change(chosen(arg), OrgText.universals(arg));
            }
        });
    }

    private @Nullable String chosen(Object arg) {
        List<OrgSettings.TodoState> all = text.settings().todoStates();
        OrgSettings.TodoState old = text.settings().todoState(text.headline().todo());
        if (old != null || !thisCommand.isRepeated()) lastSequence = old == null ? 0 : old.sequence();
        int index = old == null ? -1 : all.indexOf(old);
        if (arg instanceof LispString) {
            if (!toText(arg).isEmpty() && text.settings().todoState(toText(arg)) == null)
                throw LispError.userError("State `" + arg + "' not valid in this file");
            return toText(arg).isEmpty() ? null : toText(arg);
        }
        if (arg instanceof Long number) return nameAt(all, number - 1);
        int sequences = all.isEmpty() ? 1 : all.get(all.size() - 1).sequence() + 1;
        return switch (arg instanceof Symbol symbol
                ? symbol.name()
                : OrgText.universals(arg) == 2 ? "nextset" : "nil") {
            case "none" -> null;
            case "right" -> nameAt(all, index + 1L);
            case "left" -> nameAt(all, (old == null ? all.size() : index) - 1L);
            case "done" -> first(lastSequence, true);
            case "nextset" -> first((lastSequence + 1) % sequences, false);
            case "previousset" -> first(Math.floorMod(lastSequence - 1, sequences), false);
            default -> {
                if (lisp.isTrue(FAST)
                        && all.stream().anyMatch(state -> !state.key().isEmpty())) yield asked(all);
                if (old == null) yield first(lastSequence, false);
                if (old.isType() && !old.done() && !thisCommand.isRepeated()) yield first(lastSequence, true);
                yield index + 1 < all.size() && all.get(index + 1).sequence() == old.sequence()
                        ? nameAt(all, index + 1L)
                        : null;
            }
        };
    }

    private static @Nullable String nameAt(List<OrgSettings.TodoState> all, long index) {
        return index >= 0 && index < all.size() ? all.get((int) index).name() : null;
    }

    private @Nullable String first(int sequence, boolean done) {
        for (OrgSettings.TodoState state : text.settings().todoStates())
            if (state.sequence() == sequence && (state.done() || !done)) return state.name();
        return null;
    }

    private @Nullable String asked(List<OrgSettings.TodoState> all) {
        Map<String, String> choices = new LinkedHashMap<>();
        for (OrgSettings.TodoState state : all) if (!state.key().isEmpty()) choices.put(state.key(), state.name());
        for (OrgSettings.TodoState state : all)
            for (char key : (state.name().toLowerCase(Locale.ROOT) + "0123456789").toCharArray())
                if (!choices.containsValue(state.name())) choices.putIfAbsent(String.valueOf(key), state.name());
        String key = keys.ask("State, or SPC for none: ", choices);
        if (!key.equals(" ") && !choices.containsKey(key)) throw LispError.quit();
        return choices.get(key);
    }

    private void change(@Nullable String state, int universals) {
        long heading = text.heading();
        String old = text.headline().todo();
        boolean finishes = text.settings().isDone(state) && !text.settings().isDone(old);
        String blocker = finishes && universals != 3 ? blocker(heading) : null;
        if (blocker != null)
            throw LispError.userError(
                    "TODO state change from " + old + " to " + state + " blocked (by " + blocker + ")");
        write(state);
        if (finishes) whenDone.run();
        boolean repeating = finishes && repeats.advance(heading);
        log(old, state, finishes, repeating, universals == 1);
        try (Restore now = lisp.bind(STATE, OrgText.value(state));
                Restore before = lisp.bind(LAST_STATE, OrgText.value(old));
                Restore back = text.visit(NIL)) {
            cookies.countAbove(heading);
            lisp.runHook(HOOK);
        }
        if (!repeating) return;
        String wanted = text.document().inheritedProperty(text.heading(), "REPEAT_TO_STATE");
        write(text.settings().todoState(wanted) != null ? wanted : old == null ? null : first(lastSequence, false));
        cookies.countAbove(text.heading());
    }

    private void write(@Nullable String state) {
        Headline line = text.headline();
        long from = line.begin() + line.level();
        String rest = text.document().line(from);
        String after = rest.stripLeading()
                .substring(Objects.toString(line.todo(), "").length())
                .stripLeading();
        text.replace(
                from, from + OrgText.length(rest) - OrgText.length(after), state == null ? " " : " " + state + " ");
        tags.realign(line.begin());
    }

    private void log(@Nullable String old, @Nullable String state, boolean finishes, boolean repeating, boolean noted) {
        long heading = text.heading();
        OrgSettings.TodoState from = text.settings().todoState(old);
        OrgSettings.TodoState to = text.settings().todoState(state);
        boolean quiet = "nil".equals(text.document().inheritedProperty(heading, "LOGGING"));
        String how = noted
                ? "@"
                : to == null || quiet ? "" : !to.onEntry().isEmpty() || from == null ? to.onEntry() : from.onExit();
        if (repeating && lisp.isTrue(LOG_REPEAT) && !quiet) {
            properties.put(heading, "LAST_REPEAT", text.stampNow());
            if (how.isEmpty()) how = isSymbol(lisp.value(LOG_REPEAT), "note") ? "@" : "!";
        }
        boolean closing = lisp.isTrue(LOG_DONE) && !quiet;
        if (finishes && !repeating && closing) properties.plan(heading, "CLOSED", text.stampNow());
        else if ((closing || !how.isEmpty()) && (repeating || !text.settings().isDone(state)))
            properties.plan(heading, "CLOSED", null);
        if (!how.isEmpty())
            logbook.record(
                    String.format("State %-12s from %-12s %s", quoted(state), quoted(old), text.stampNow()),
                    how.equals("@"));
        else if (finishes && closing && isSymbol(lisp.value(LOG_DONE), "note"))
            logbook.record("CLOSING NOTE " + text.stampNow(), true);
    }

    private static String quoted(@Nullable String state) {
        return state == null ? "" : "\"" + state + "\"";
    }

    private @Nullable String blocker(long heading) {
        OrgDocument document = text.document();
        if (document.data(heading).property("NOBLOCKING") != null) return null;
        if (lisp.isTrue(BOX_DEPENDENCIES)
                && document.section(heading).all(OrgKind.ITEM).stream()
                        .anyMatch(item -> item.text("checkbox").matches("off|trans"))) return "contained checkboxes";
        if (!lisp.isTrue(DEPENDENCIES)) return null;
        List<Long> before = new ArrayList<>(Arrays.stream(document.headings(heading + 1, document.subtreeEnd(heading)))
                .boxed()
                .toList());
        for (long each : document.lineage(heading))
            if (document.parent(each) != 0
                    && !Objects.toString(document.data(document.parent(each)).property("ORDERED"), "nil")
                            .equals("nil"))
                document.children(document.parent(each)).stream()
                        .filter(sibling -> sibling < each)
                        .forEach(before::add);
        return before.stream()
                .map(document::headline)
                .filter(line -> line.todo() != null && !document.settings().isDone(line.todo()))
                .map(line -> "\"" + line.title() + "\"")
                .findFirst()
                .orElse(null);
    }

    /** Return the TODO keyword of this entry, or nil. */
    @Defun
    @Nullable
    String orgGetTodoState() {
        return text.headline().todo();
    }

    /** Return t if this entry has a keyword that means done. */
    @Defun
    boolean orgEntryIsDoneP() {
        return text.settings().isDone(text.headline().todo());
    }

    /** Return t if this entry has a keyword that does not mean done. */
    @Defun
    boolean orgEntryIsTodoP() {
        return text.headline().todo() != null
                && !text.settings().isDone(text.headline().todo());
    }
}
