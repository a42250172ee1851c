package stipple.app.develop.debugger;

import static stipple.app.develop.debugger.PanelCommands_Calls.gdbDisplayLocalsBuffer;
import static stipple.core.buffer.primitives.PointMotion_Calls.lineNumberAtPos;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnPoint;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnWindow;
import static stipple.core.file.system.RemoteNames_Calls.fileLocalName;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.process.ProcessControl_Calls.interruptProcess;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.declare.Command;
import stipple.core.declare.Defmap;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.window.Window;

/** The keys and clicks that drive a debugger. */
@Feature("gud")
final class GudCommands {
    /** The keys that drive a debugger from any buffer. */
    @Defmap(prefix = "C-x C-a")
    static final String MAP = "gud-global-map";

    static final String MENU = """
            ("Gud" ["Run or Continue" gud-go] ["Interrupt" gud-stop-subjob] ["Next Line" gud-next] ["Step Into" gud-step]
             ["Finish Function" gud-finish] ["Continue to Here" gud-until] "--"
             ["Set Breakpoint" gud-break] ["Temporary Breakpoint" gud-tbreak] ["Delete Breakpoint" gud-remove] "--"
             ["Print Expression" gud-print] ["Watch Expression" gud-watch] ["Up the Stack" gud-up] ["Down the Stack" gud-down]
             ("Windows" ["All at Once" gdb-many-windows :style toggle :selected gdb-many-windows]
              ["Restore" gdb-restore-windows] ["Stack" gdb-display-stack-buffer] ["Locals" gdb-display-locals-buffer]
              ["Breakpoints" gdb-display-breakpoints-buffer] ["Input and Output" gdb-display-io-buffer]
              ["Threads" gdb-display-threads-buffer] ["Registers" gdb-display-registers-buffer]
              ["Disassembly" gdb-display-disassembly-buffer]))""";

    private static final String GLOBAL = MAP + ": ";
    private static final String CONSOLE = "gud-mode-map: C-c ";
    private static final int MOST_REPEATS = 1000;
    private static final int REACH = 200;

    /** A name with its members and subscripts. */
    private static final Pattern EXPRESSION =
            Pattern.compile("[\\w$]+(?:(?:\\.|->|::)\\w+|\\[[^\\[\\]]*])*", Pattern.UNICODE_CHARACTER_CLASS);

    private final Lisp lisp;
    private final Buffers buffers;
    private final Gud gud;
    private final SourceMarks marks;

    GudCommands(Lisp lisp, Buffers buffers, Gud gud, SourceMarks marks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.gud = gud;
        this.marks = marks;
    }

    /** Set a breakpoint on this line. */
    @Command(keys = {GLOBAL + "C-b", CONSOLE + "C-b"})
    void gudBreak() {
        atLine(Action.BREAK);
    }

    /** Set a breakpoint on this line that is deleted when it is reached. */
    @Command(keys = {GLOBAL + "C-t", CONSOLE + "C-t"})
    void gudTbreak() {
        atLine(Action.BREAK_ONCE);
    }

    /** Continue until this line is reached. */
    @Command(keys = {GLOBAL + "C-u", CONSOLE + "C-u"})
    void gudUntil() {
        atLine(Action.UNTIL);
    }

    /** Make this line the next to run, without running those between. */
    @Command(keys = {GLOBAL + "C-j", CONSOLE + "C-j"})
    void gudJump() {
        Session session = gud.session();
        if (session.dialogue instanceof GdbDialogue) atLine(Action.JUMP);
        else session.perform(Action.JUMP, lineHere(session));
    }

    /** Delete the breakpoints on this line. */
    @Command(keys = {GLOBAL + "C-d", CONSOLE + "C-d"})
    void gudRemove() {
        Session session = gud.session();
        Marker place = here(session);
        if (!change(session, place, breakpoint -> Action.DELETE))
            throw LispError.userError("No breakpoint on this line");
    }

    /** Let the program continue. */
    @Command(keys = {GLOBAL + "C-r", CONSOLE + "C-r"})
    void gudCont() {
        gud.session().perform(Action.CONTINUE, "");
    }

    /** Continue until the selected frame returns. */
    @Command(keys = {GLOBAL + "C-f", CONSOLE + "C-f"})
    void gudFinish() {
        gud.session().perform(Action.FINISH, "");
    }

    /** Show again the line where the program has stopped. */
    @Command(keys = {GLOBAL + "C-l", CONSOLE + "C-l"})
    void gudRefresh() {
        gud.session().showFrame();
    }

    /** Print the value of the region, or of the expression at point. */
    @Command(keys = {GLOBAL + "C-p", CONSOLE + "C-p"})
    void gudPrint() {
        gud.session().perform(Action.PRINT, expression());
    }

    /** Have the debugger run the region or this line as a statement. */
    @Command(keys = GLOBAL + "C-e")
    void gudStatement() {
        Buffer buffer = buffers.current();
        String line = buffer.text(buffer.lineStart(buffer.point()), buffer.lineEnd(buffer.point()));
        gud.session().perform(Action.STATEMENT, useRegionP(lisp) ? expression() : line.strip());
    }

    /** Let the program continue, or start it if it has not been started. */
    @Command(keys = {GLOBAL + "C-v", CONSOLE + "C-v"})
    void gudGo() {
        Session session = gud.session();
        boolean idle =
                session.frame.items().isEmpty() && session.dialogue instanceof GdbDialogue gdb && !gdb.isRunning();
        session.perform(idle ? Action.RUN : Action.CONTINUE, "");
    }

    /** Run COUNT lines, going into the functions that they call. */
    @Command(
            value = "p",
            keys = {GLOBAL + "C-s", CONSOLE + "C-s"})
    void gudStep(@Opt @Nullable Long count) {
        repeat(Action.STEP, count);
    }

    /** Run COUNT lines, without stopping in the functions that they call. */
    @Command(
            value = "p",
            keys = {GLOBAL + "C-n", CONSOLE + "C-n"})
    void gudNext(@Opt @Nullable Long count) {
        repeat(Action.NEXT, count);
    }

    /** Run COUNT machine instructions. */
    @Command(
            value = "p",
            keys = {GLOBAL + "TAB", CONSOLE + "TAB"})
    void gudStepi(@Opt @Nullable Long count) {
        repeat(Action.STEP_INSTRUCTION, count);
    }

    /** Run COUNT machine instructions, without stopping in the functions that they call. */
    @Command("p")
    void gudNexti(@Opt @Nullable Long count) {
        repeat(Action.NEXT_INSTRUCTION, count);
    }

    /** Select the frame COUNT calls further out. */
    @Command(
            value = "p",
            keys = {GLOBAL + "<", CONSOLE + "<"})
    void gudUp(@Opt @Nullable Long count) {
        repeat(Action.UP, count);
    }

    /** Select the frame COUNT calls further in. */
    @Command(
            value = "p",
            keys = {GLOBAL + ">", CONSOLE + ">"})
    void gudDown(@Opt @Nullable Long count) {
        repeat(Action.DOWN, count);
    }

    /** Start the program from its beginning. */
    @Command
    void gudRun() {
        gud.session().perform(Action.RUN, "");
    }

    /** Interrupt the program being debugged. */
    @Command(keys = GLOBAL + "C-c")
    void gudStopSubjob() {
        interruptProcess(lisp, gud.session().process, true);
    }

    /** Keep the value of the expression at point above the locals. With the prefix argument ASK, ask for the expression. */
    @Command(
            value = "P",
            keys = {GLOBAL + "C-w", CONSOLE + "C-w"})
    void gudWatch(@Opt boolean ask) {
        Session session = gud.session();
        String expression = ask ? toText(readString(lisp, "Expression to watch: ")) : expression();
        if (!session.watched.contains(expression)) session.watched.add(expression);
        gdbDisplayLocalsBuffer(lisp);
    }

    /** Send the debugger COMMAND as it is. */
    @Defun
    void gudBasicCall(String command) {
        command.lines().forEach(gud.session().dialogue::command);
    }

    /**
     * Send the debugger COMMAND, in which %f is the name of this source file, %F that name without its ending, %d its
     * directory, %l the number of this line, %e the expression at point, and %p the number ARG.
     */
    @Defun
    void gudCall(String command, @Opt @Nullable Long arg) {
        Session session = gud.session();
        GudCommands_Calls.gudBasicCall(
                lisp,
                Pattern.compile("%[fFdlep]")
                        .matcher(command)
                        .replaceAll(escape -> Matcher.quoteReplacement(
                                switch (escape.group()) {
                                    case "%f" -> FileNames.fileNameNondirectory(fileHere(session));
                                    case "%F" ->
                                        FileNames.fileNameSansExtension(
                                                FileNames.fileNameNondirectory(fileHere(session)));
                                    case "%d" -> FileNames.parentOf(fileHere(session));
                                    case "%l" -> String.valueOf(lineHere(session));
                                    case "%e" -> expression();
                                    default -> arg == null ? "" : arg.toString();
                                })));
    }

    /** Set a breakpoint on the line whose margin EVENT clicked in, or delete those that it has. */
    @Command(value = "e", keys = "gud-minor-mode-map: <left-margin> <mouse-1>")
    void gdbMouseSetClearBreakpoint(Object event) {
        atClick(event, session -> {
            if (!change(session, here(session), breakpoint -> Action.DELETE)) atLine(Action.BREAK);
        });
    }

    /** Turn off, or on again, the breakpoints on the line whose margin EVENT clicked in. */
    @Command(value = "e", keys = "gud-minor-mode-map: <left-margin> C-<mouse-1>")
    void gdbMouseToggleBreakpointMargin(Object event) {
        atClick(
                event,
                session -> change(session, here(session), each -> each.enabled() ? Action.DISABLE : Action.ENABLE));
    }

    /** Continue to the line whose margin EVENT clicked in. */
    @Command(value = "e", keys = "gud-minor-mode-map: <left-margin> <mouse-3>")
    void gdbMouseUntil(Object event) {
        atClick(event, session -> atLine(Action.UNTIL));
    }

    private void atClick(Object event, Consumer<Session> action) {
        Session session = gud.session();
        Object place = eventStart(lisp, event);
        if (!(posnWindow(lisp, place) instanceof Window window && posnPoint(lisp, place) instanceof Long position))
            return;
        try (Restore current = buffers.select(buffers.orCurrent(windowBuffer(lisp, window)));
                Restore point = buffers.saveExcursion()) {
            buffers.current().setPoint(buffers.current().clamp(position));
            action.accept(session);
        }
    }

    private void repeat(Action action, @Nullable Long count) {
        Session session = gud.session();
        long times = count == null ? 1 : Math.max(1, count);
        if (session.dialogue.words(action).contains("%s")) session.perform(action, times);
        else for (int i = 0; i < Math.min(times, MOST_REPEATS); i++) session.perform(action, "");
    }

    /** Point in a source file; in another buffer, where the program has stopped. */
    private Marker here(Session session) {
        Buffer buffer = buffers.current();
        if (buffer.isTrue(Buffers.FILE_NAME)) return new Marker(buffer, buffer.point(), false);
        if (lisp.value(SourceMarks.ARROW) instanceof Marker arrow && arrow.isSet()) return arrow;
        throw LispError.userError("Go to a line of a source file first: " + session.dialogue.name() + " is at none");
    }

    private String fileHere(Session session) {
        return fileLocalName(
                lisp, toText(buffers.orCurrent(here(session).buffer()).value(Buffers.FILE_NAME)));
    }

    private long lineHere(Session session) {
        Marker place = here(session);
        try (Restore current = buffers.select(buffers.orCurrent(place.buffer()))) {
            return lineNumberAtPos(lisp, place.position(), true);
        }
    }

    private void atLine(Action action) {
        Session session = gud.session();
        session.perform(action, session.dialogue.place(fileHere(session), lineHere(session)));
    }

    /** Acts on each breakpoint of the line, and tells whether there was one. */
    private boolean change(Session session, Marker place, Function<Breakpoint, Action> action) {
        List<Breakpoint> found = marks.breakpointsAt(buffers.orCurrent(place.buffer()), place.position()).stream()
                .distinct()
                .toList();
        for (Breakpoint breakpoint : found) session.perform(action.apply(breakpoint), breakpoint.number());
        return !found.isEmpty();
    }

    private String expression() {
        Buffer buffer = buffers.current();
        if (useRegionP(lisp))
            return buffer.text(regionBeginning(lisp), regionEnd(lisp)).strip().replaceAll("[\\n\\t]+", " ");
        long point = buffer.point();
        String before = buffer.text(Math.max(buffer.lineStart(point), point - REACH), point);
        Matcher found = EXPRESSION.matcher(before + buffer.text(point, Math.min(buffer.lineEnd(point), point + REACH)));
        while (found.find())
            if (found.start() <= before.length() && before.length() <= found.end()) return found.group();
        throw LispError.userError("No expression at point");
    }
}
