package stipple.app.writing.org.time;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Minibuffers_Calls.deleteMinibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.minibufferContents;
import static stipple.core.minibuffer.Minibuffers_Calls.readFromMinibuffer;

import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** Asks for a date. */
@Feature("org")
public final class DatePrompt {
    /** Non-nil takes a date with no year or month to be the next such date. */
    @Defvar("t")
    static final String PREFER_FUTURE = "org-read-date-prefer-future";

    /** The keys at the date prompt. */
    @Defmap(parent = "minibuffer-local-map")
    static final String MAP = "org-read-date-minibuffer-local-map";

    /** The answers given at the date prompt. */
    @Defvar
    static final String HISTORY = "org-read-date-history";

    private final Lisp lisp;
    private final OrgText text;
    private @Nullable OrgTimestamp offered;

    DatePrompt(Lisp lisp, OrgText text) {
        this.lisp = lisp;
        this.text = text;
    }

    /** The answer has a time only if one was typed or the default has one. */
    public OrgTimestamp read(String prompt, @Nullable OrgTimestamp usual) {
        offered = usual;
        String question = (prompt + " Date+time [" + parse("", usual).date() + "]: ").stripLeading();
        String time = usual == null || usual.time() == null
                ? ""
                : usual.time() + (usual.until() == null ? "" : "-" + usual.until());
        Object initial = cons(LispString.of(time.isEmpty() ? "" : " " + time), 1L);
        return parse(
                toText(readFromMinibuffer(lisp, question, initial, lisp.value(MAP), false, lisp.intern(HISTORY))),
                usual);
    }

    public OrgTimestamp parse(String input, @Nullable OrgTimestamp usual) {
        LocalDateTime now = text.now();
        if (input.strip().matches("now|[-+]\\d{1,5}h"))
            return OrgTimestamp.of(
                    now.plusHours(
                            input.contains("now")
                                    ? 0
                                    : Long.parseLong(input.strip().replace("h", ""))),
                    true,
                    true);
        return new DateInput(
                        now.toLocalDate(), usual == null ? now.toLocalDate() : usual.date(), lisp.isTrue(PREFER_FUTURE))
                .parse(input);
    }

    /** At the date prompt, step the date: S-left and S-right by a day, S-up and S-down by a week, and with Meta by a month and a year. */
    @Command(
            name = "org--read-date-step",
            keys = {
                MAP + ": S-<left>",
                MAP + ": S-<right>",
                MAP + ": S-<up>",
                MAP + ": S-<down>",
                MAP + ": M-S-<left>",
                MAP + ": M-S-<right>",
                MAP + ": M-S-<up>",
                MAP + ": M-S-<down>"
            })
    void step() {
        String key = lisp.value("last-command-event") instanceof Symbol event ? event.name() : "";
        boolean sideways = key.endsWith("left") || key.endsWith("right");
        char unit = key.contains("M-") ? (sideways ? 'm' : 'y') : sideways ? 'd' : 'w';
        OrgTimestamp typed = parse(toText(minibufferContents(lisp)), offered);
        String moved = typed.movedTo(
                        OrgTimestamp.shift(typed.start(), key.endsWith("left") || key.endsWith("up") ? -1 : 1, unit))
                .toString();
        deleteMinibufferContents(lisp);
        text.insert(moved.substring(1, moved.length() - 1));
    }

    /**
     * Read a date and return it as "2024-05-01", and with WITH-TIME its time too.
     * TO-TIME returns a Lisp time. FROM-STRING is taken in place of an answer to PROMPT. DEFAULT-TIME fills in what is left out.
     */
    @Defun
    Object orgReadDate(
            @Opt boolean withTime,
            boolean toTime,
            @Nullable String fromString,
            @Nullable String prompt,
            Object defaultTime) {
        OrgTimestamp usual = OrgTimestamp.of(defaultTime == NIL ? text.now() : text.local(defaultTime), withTime, true);
        OrgTimestamp answer = fromString != null ? parse(fromString, usual) : read(Objects.toString(prompt, ""), usual);
        if (toTime) return text.lispTime(answer.start());
        return LispString.of(answer.date() + (answer.time() == null || !withTime ? "" : " " + answer.time()));
    }
}
