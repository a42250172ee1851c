package stipple.app.develop.debugger;

import static stipple.app.kit.comint.Comint_Calls.comintOutputFilter;
import static stipple.core.file.system.RemoteNames_Calls.expandFileNameWithin;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.process.ProcessControl_Calls.processSendString;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.process.LispProcess;

/** One run of a debugger: its buffers, and what it last reported. */
@Feature("gud")
final class Session implements Dialogue.Listener {
    /** Non-nil in the buffers that belong to a debugger. */
    @Defvar(local = true)
    static final String OWNED = "gud--owned";

    final Buffer console;
    final LispProcess process;
    final Dialogue dialogue;
    final String target;
    final String directory;
    final List<String> watched = new ArrayList<>();
    final Map<Topic, Buffer> panels = new EnumMap<>(Topic.class);

    /** What holds the terminal of the program, if it has one of its own. */
    @Nullable
    LispProcess terminal;

    MiValue frame = MiValue.NONE;
    List<Breakpoint> breakpoints = List.of();

    private final Lisp lisp;
    private final SourceMarks marks;
    private final Panels views;

    Session(
            Lisp lisp,
            SourceMarks marks,
            Panels views,
            Buffer console,
            LispProcess process,
            String target,
            Function<Dialogue.Listener, Dialogue> protocol) {
        this.lisp = lisp;
        this.marks = marks;
        this.views = views;
        this.console = console;
        this.process = process;
        this.target = target;
        directory = toText(console.value(Buffers.DEFAULT_DIRECTORY));
        dialogue = protocol.apply(this);
    }

    void perform(Action action, Object argument) {
        String words = dialogue.words(action);
        if (words.isEmpty()) throw LispError.userError(dialogue.name() + " has no such command");
        String text = argument.toString();
        if (text.chars().anyMatch(Character::isISOControl))
            throw LispError.userError("A debugger's command cannot hold a control character");
        for (String line : words.lines().toList()) dialogue.command(line.replace("%s", text));
    }

    @Override
    public void write(String toDebugger) {
        if (process.isLive()) processSendString(lisp, process, LispString.of(toDebugger));
    }

    @Override
    public void show(String toUser) {
        comintOutputFilter(lisp, process, LispString.of(toUser));
    }

    @Override
    public boolean wants(Topic topic) {
        Buffer panel = panels.get(topic);
        return topic == Topic.FRAME || topic == Topic.BREAKPOINTS || (panel != null && panel.isLive());
    }

    @Override
    public List<String> watched() {
        return watched;
    }

    @Override
    public void report(Topic topic, MiValue report) {
        if (topic == Topic.BREAKPOINTS) {
            List<Breakpoint> before = breakpoints;
            breakpoints = Breakpoint.allIn(report);
            if (!breakpoints.equals(before)) markBreakpoints();
        } else if (topic == Topic.FRAME && !report.get("frame").equals(frame)) {
            frame = report.get("frame");
            showFrame();
        }
        if (topic == Topic.FRAME) setStatus(frame.items().isEmpty() ? "ready" : "stopped");
        Buffer panel = panels.get(topic);
        if (panel != null && panel.isLive()) views.fill(panel, PanelRows.of(topic, report, frame));
    }

    @Override
    public void resumed() {
        frame = MiValue.NONE;
        marks.hideLine();
        setStatus("running");
    }

    private void setStatus(String status) {
        if (console.isLive()) console.setLocal("mode-line-process", list(":" + status));
    }

    void markBreakpoints() {
        marks.showBreakpoints(breakpoints, directory);
    }

    void showFrame() {
        if (frame.text("fullname").isEmpty()) marks.hideLine();
        else marks.showLine(fileOf(frame), frame.number("line"));
    }

    String fileOf(MiValue place) {
        return expandFileNameWithin(lisp, place.text("fullname"), directory);
    }
}
