package stipple.app.writing.org.entry;

import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toChar;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.syntax.Headline;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.ThisCommand;

/** The priority cookie of a heading. */
@Feature("org")
public final class OrgPriorities {
    /** The character, or number, of the highest priority. */
    @Defvar("65")
    public static final String HIGHEST = "org-priority-highest";

    /** The character, or number, of the lowest priority. */
    @Defvar("67")
    public static final String LOWEST = "org-priority-lowest";

    /** The priority of a heading that has no cookie. */
    @Defvar("66")
    public static final String DEFAULT = "org-priority-default";

    private final Lisp lisp;
    private final OrgText text;
    private final OrgTags tags;
    private final QuickKeys keys;
    private final ThisCommand thisCommand;

    OrgPriorities(Lisp lisp, OrgText text, OrgTags tags, QuickKeys keys, ThisCommand thisCommand) {
        this.lisp = lisp;
        this.text = text;
        this.tags = tags;
        this.keys = keys;
        this.thisCommand = thisCommand;
    }

    public static long rank(String priority) {
        return priority.matches("\\d{1,9}") ? Long.parseLong(priority) : priority.charAt(0);
    }

    private static String name(long rank) {
        return rank < 'A' ? Long.toString(rank) : String.valueOf((char) rank);
    }

    public String of(Headline line) {
        return Objects.requireNonNullElse(line.priority(), name(lisp.longValue(DEFAULT)));
    }

    /** Set this entry's priority. ACTION is its character, `up', `down' or `remove'; by default you are asked. */
    @Command(value = "*", keys = "org-mode-map: C-c ,")
    void orgPriority(@Opt Object action) {
        Headline line = text.headline();
        long highest = lisp.longValue(HIGHEST);
        long lowest = lisp.longValue(LOWEST);
        long step = isSymbol(action, "up") ? -1 : isSymbol(action, "down") ? 1 : 0;
        long rank;
        if (step != 0) {
            rank = line.priority() != null
                    ? rank(line.priority()) + step
                    : !thisCommand.isRepeated() ? lisp.longValue(DEFAULT) : step < 0 ? lowest : highest;
        } else {
            int key = isSymbol(action, "remove")
                    ? ' '
                    : action instanceof Long
                            ? toChar(action)
                            : keys.key("Priority " + name(highest) + "-" + name(lowest) + ", SPC to remove: ");
            rank = key == ' ' ? -1 : lowest < 'A' && Character.isDigit(key) ? key - '0' : Character.toUpperCase(key);
            if (rank >= 0 && (rank < highest || rank > lowest))
                throw LispError.userError(
                        "Priority must be between `" + name(highest) + "' and `" + name(lowest) + "'");
        }
        boolean removes = rank < highest || rank > lowest;
        if (removes && line.priority() == null) throw LispError.userError("No priority cookie found in line");
        put(line, removes ? null : name(rank));
        lisp.message(removes ? "Priority removed" : "Priority of current item set to " + name(rank));
    }

    private void put(Headline line, @Nullable String priority) {
        String written = text.document().line(line.begin());
        if (line.priority() != null) {
            long cookie = line.begin() + written.codePointCount(0, written.indexOf("[#"));
            long end = cookie + line.priority().length() + 3;
            if (priority != null) text.replace(cookie + 2, end - 1, priority);
            else
                text.delete(
                        cookie,
                        end < line.end() && text.document().text(end, end + 1).equals(" ") ? end + 1 : end);
        } else if (line.todo() != null) {
            text.insertAt(
                    line.begin() + written.indexOf(line.todo()) + OrgText.length(line.todo()), " [#" + priority + "]");
        } else {
            text.insertAt(line.begin() + line.level() + 1, "[#" + priority + "] ");
        }
        tags.realign(line.begin());
    }

    /** Raise this entry's priority. */
    @Command("*")
    void orgPriorityUp() {
        OrgPriorities_Calls.orgPriority(lisp, lisp.intern("up"));
    }

    /** Lower this entry's priority. */
    @Command("*")
    void orgPriorityDown() {
        OrgPriorities_Calls.orgPriority(lisp, lisp.intern("down"));
    }
}
