package stipple.app.reading.man;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.buffer.properties.TextProperties_Calls.putTextProperty;
import static stipple.core.edit.motion.PositionReports_Calls.currentWord;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLispString;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.minibuffer.completion.CompletionTables_Calls.completeWithAction;
import static stipple.core.process.ChildProcesses_Calls.makePipeProcess;
import static stipple.core.process.ChildProcesses_Calls.makeProcess;
import static stipple.core.process.ProcessControl_Calls.processSendEof;
import static stipple.core.process.ProcessFunctions_Calls.processLiveP;
import static stipple.core.ui.Buttons_Calls.makeTextButton;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;
import static stipple.core.window.WindowGeometry_Calls.windowBodyWidth;
import static stipple.core.window.WindowTree_Calls.deleteOtherWindows;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Windows;

/** Runs man in the background, and shows the page when it is ready. */
@Feature("man")
@Provides
final class ManPages {
    /** The program that formats manual pages. */
    @Defvar("\"man\"")
    static final String PROGRAM = "manual-program";

    /** Options for `manual-program', such as "-a". */
    @Defvar("\"\"")
    static final String SWITCHES = "Man-switches";

    /** The width of a page. Nil fits it to the window, up to `Man-width-max'. */
    @Defvar
    static final String WIDTH = "Man-width";

    /** The greatest width of a page that is fitted to the window. Nil sets no limit. */
    @Defvar("80")
    static final String MOST_WIDTH = "Man-width-max";

    /**
     * How a page is shown when it is ready: `friendly' in another window, `aggressive' there and selected, `pushy' in this
     * window, `bully' in the whole frame, `polite' and `quiet' with only a message, and `meek' not at all.
     */
    @Defvar(value = "friendly", permanent = true)
    static final String NOTIFY = "Man-notify-method";

    /** What this buffer's page was asked for as. */
    @Defvar(local = true, permanent = true)
    static final String ARGUMENTS = "Man-arguments";

    /** The pages that have been asked for. */
    @Defvar
    static final String HISTORY = "Man-topic-history";

    /** Bold text in a manual page. */
    @Defface("((t :inherit bold))")
    static final String BOLD = "Man-overstrike";

    /** Underlined text in a manual page. */
    @Defface("((t :inherit underline))")
    static final String UNDERLINED = "Man-underline";

    private static final Pattern NAME_AND_SECTION = Pattern.compile("([^\\s(-][^\\s(]*) ?\\((\\w+)\\)");

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final ManTopics topics;
    private final Set<Buffer> awaited = new HashSet<>();

    ManPages(Lisp lisp, Buffers buffers, Windows windows, ManTopics topics) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.topics = topics;
    }

    /** Show the manual page TOPIC, such as "ls", "printf(3)", "3 printf" or "-k word", once it is ready. Return its buffer. */
    @Command(
            name = {"man", "manual-entry"},
            reader = "askTopic")
    Buffer man(String topic) {
        return ManPages_Calls.ManGetpageInBackground(lisp, topic);
    }

    List<Object> askTopic() {
        Object link = getTextProperty(lisp, buffers.current().point(), lisp.intern("button-data"));
        String usual = link instanceof LispString && lisp.isTrue(ARGUMENTS) ? link.toString() : currentWord(lisp);
        Object table = new JavaFunction(
                "man-topics",
                given -> completeWithAction(
                        lisp,
                        nth(2, list(given)),
                        listOf(topics.all()),
                        toLispString(car(list(given))),
                        cadr(list(given))));
        Cons keys = new Cons(
                lisp.intern("keymap"),
                cons(
                        cons((long) ' ', lisp.intern("self-insert-command")),
                        lisp.value("minibuffer-local-completion-map")));
        try (Restore spaces = lisp.bind("minibuffer-local-completion-map", keys)) {
            return List.of(completingRead(
                    lisp,
                    "Manual entry" + (usual == null ? ": " : " (default " + usual + "): "),
                    table,
                    NIL,
                    NIL,
                    NIL,
                    lisp.intern(HISTORY),
                    usual == null ? NIL : usual));
        }
    }

    /** Start formatting the page TOPIC, unless it is at hand, and return its buffer. */
    @Defun("Man-getpage-in-background")
    Buffer manGetpageInBackground(String topic) {
        if (topic.isBlank()) throw LispError.userError("No manual page given");
        Matcher reference = NAME_AND_SECTION.matcher(topic.strip());
        String arguments = reference.matches()
                ? reference.group(2).toLowerCase(Locale.ROOT) + " " + reference.group(1)
                : topic.strip();
        Buffer page = buffers.getOrCreate("*Man " + arguments + "*");
        if (page.size() > 0) announce(page);
        else if (!awaited.contains(page)) format(page, arguments, true);
        return page;
    }

    /** Format this page again, for the present width. */
    @Command(name = "Man-update-manpage", keys = "Man-mode-map: u")
    void update(Object... unusedRevertOptions) {
        if (!lisp.isTrue(ARGUMENTS)) throw LispError.userError("This buffer shows no manual page");
        format(buffers.current(), lisp.textValue(ARGUMENTS), false);
    }

    private void format(Buffer page, String arguments, boolean isNew) {
        long width = lisp.value(WIDTH) instanceof Long given
                ? given
                : Math.min(windowBodyWidth(lisp), lisp.value(MOST_WIDTH) instanceof Long most ? most : Long.MAX_VALUE);
        List<String> command = new ArrayList<>(List.of(lisp.textValue(PROGRAM)));
        command.addAll(
                List.of((lisp.textValue(SWITCHES) + " " + arguments).strip().split("\\s+")));
        List<String> settings =
                List.of("MANWIDTH=" + width, "MAN_KEEP_FORMATTING=1", "GROFF_NO_SGR=1", "MANPAGER=cat", "PAGER=cat");
        Buffer output = buffers.generate(" *man*");
        Buffer errors = buffers.generate(" *man errors*");
        Runnable tidy = () -> {
            awaited.remove(page);
            killBuffer(lisp, output);
            killBuffer(lisp, errors);
            if (page.isLive() && page.size() == 0) killBuffer(lisp, page);
        };
        Object sentinel = new JavaFunction("man-sentinel", given -> {
            if (processLiveP(lisp, given[0]) != NIL) return NIL;
            String text = output.rope().toString();
            if (page.isLive() && !text.isBlank()) fill(page, arguments, new ManText(text));
            if (text.isBlank()) lisp.message("Can't find the " + arguments + " manpage");
            tidy.run();
            if (isNew && page.isLive()) announce(page);
            return NIL;
        });
        try (Restore environment =
                lisp.bind("process-environment", listOf(settings, lisp.value("process-environment")))) {
            Object quiet = makePipeProcess(
                    lisp,
                    key(":name"),
                    "man errors",
                    key(":buffer"),
                    errors,
                    key(":noquery"),
                    T,
                    key(":sentinel"),
                    key("ignore"));
            processSendEof(
                    lisp,
                    makeProcess(
                            lisp,
                            key(":name"),
                            "man",
                            key(":buffer"),
                            output,
                            key(":command"),
                            listOf(command),
                            key(":connection-type"),
                            key("pipe"),
                            key(":noquery"),
                            T,
                            key(":stderr"),
                            quiet,
                            key(":sentinel"),
                            sentinel));
            awaited.add(page);
        } catch (LispError failure) {
            tidy.run();
            throw failure;
        }
    }

    private Symbol key(String name) {
        return lisp.intern(name);
    }

    private void fill(Buffer page, String arguments, ManText text) {
        try (Restore current = buffers.select(page);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            long point = page.point();
            ManMode_Calls.ManMode(lisp);
            lisp.setLocal(ARGUMENTS, arguments);
            page.widen();
            page.replace(1, page.end(), text.text);
            for (ManText.Run run : text.runs)
                putTextProperty(
                        lisp,
                        run.start() + 1,
                        run.end() + 1,
                        key("face"),
                        key(run.look() == ManText.Look.BOLD ? BOLD : UNDERLINED));
            for (ManText.Reference link : text.references())
                makeTextButton(
                        lisp,
                        link.start() + 1L,
                        link.end() + 1L,
                        key("face"),
                        key("link"),
                        key("follow-link"),
                        T,
                        key("button-data"),
                        link.page(),
                        key("action"),
                        key("man-follow"));
            page.setPoint(page.clamp(point));
            page.contents().setModified(false);
        }
    }

    /** Show the page TOPIC that a link names; from a page, in the same window. */
    @Command(
            reader = "askTopic",
            keys = {"Man-mode-map: RET", "Man-mode-map: r"})
    void manFollow(String topic) {
        boolean isFromPage = lisp.isTrue(ARGUMENTS);
        Buffer page;
        try (Restore here = lisp.bind(NOTIFY, isFromPage ? key("pushy") : lisp.value(NOTIFY))) {
            page = ManPages_Calls.ManGetpageInBackground(lisp, topic);
        }
        if (isFromPage && awaited.contains(page)) page.setLocal(NOTIFY, key("pushy"));
    }

    /** No window is taken from a user who is answering a prompt. */
    private void announce(Buffer page) {
        String method = page.value(NOTIFY).toString();
        page.locals().remove(key(NOTIFY));
        switch (windows.isMinibufferActive()
                        && List.of("pushy", "aggressive", "bully").contains(method)
                ? "friendly"
                : method) {
            case "pushy" -> popToBufferSameWindow(lisp, page);
            case "aggressive" -> popToBuffer(lisp, page);
            case "bully" -> {
                popToBuffer(lisp, page);
                deleteOtherWindows(lisp);
            }
            case "polite", "quiet" -> lisp.message("Manual buffer " + page.name() + " is ready");
            case "meek" -> {}
            default -> displayBuffer(lisp, page);
        }
    }
}
