package stipple.app.desk.calc.keys;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowConfigurations_Calls.currentWindowConfiguration;
import static stipple.core.window.WindowConfigurations_Calls.setWindowConfiguration;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.notation.FormulaPrinter;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Vec;
import stipple.app.desk.calc.value.Modes;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.window.WindowConfiguration;

/** Edits entries and variables as text, in a buffer. */
@Feature("calc")
final class EntryEditing {
    private static final String BUFFER = "*Calc Edit*";

    private record Edit(Consumer<List<Expr>> finish, WindowConfiguration windows) {}

    private final Lisp lisp;
    private final Buffers buffers;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;
    private final Questions questions;
    private final VariableKeys variables;
    private @Nullable Edit edit;

    EntryEditing(
            Lisp lisp,
            Buffers buffers,
            KeyTable table,
            CalcSession session,
            CalcStack stack,
            Questions questions,
            VariableKeys variables) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.table = table;
        this.session = session;
        this.stack = stack;
        this.questions = questions;
        this.variables = variables;
    }

    void install() {
        table.add("`", "edit", "Edit the top entry", prefix -> editEntries(prefix.or(1)));
        table.add("s e", "edit-variable", "Edit a variable", prefix -> editVariable(questions.variable("Edit")));
        table.add("s H", "edit-Holidays", "Edit the holidays", prefix -> editVariable("Holidays"));
        table.add("s U", "edit-Units", "Edit your units", prefix -> editVariable("Units"));
    }

    private void editEntries(int count) {
        int depth = count == 0 ? stack.size() : Math.abs(count);
        List<Expr> entries = session.arguments(depth).subList(0, count < 0 ? 1 : depth);
        begin(entries, values -> {
            // If the stack has changed meanwhile, the results go on top and nothing is lost.
            boolean same = stack.size() >= depth
                    && stack.top(depth).subList(0, entries.size()).equals(entries);
            session.enter(same ? entries.size() : 0, same && count < 0 ? depth : 1, "edit", values);
        });
    }

    private void editVariable(String name) {
        begin(
                Stream.ofNullable(session.calc().variable(name)).toList(),
                values -> variables.store(name, values.size() == 1 ? values.get(0) : new Vec(values)));
    }

    /** The text is in the standard formats, which hide no digit and can be read back. */
    private void begin(List<Expr> values, Consumer<List<Expr>> finish) {
        Modes modes = session.calc().modes();
        FormulaPrinter printer =
                new FormulaPrinter(Modes.STANDARD.with(Modes.PRECISION, modes.precision()), lisp::pollQuit);
        String text = String.join(
                "\n",
                values.stream().flatMap(value -> printer.lines(value).stream()).toList());
        edit = new Edit(finish, currentWindowConfiguration(lisp));
        Buffer buffer = buffers.getOrCreate(BUFFER);
        switchToBuffer(lisp, buffer);
        EntryEditing_Calls.calcEditMode(lisp);
        buffer.replace(buffer.begin(), buffer.end(), text + "\n");
        buffer.setPoint(buffer.begin());
    }

    /** Major mode for editing Calc's values, one on a line. RET or C-c C-c finishes, C-j breaks a line, and C-c C-k cancels. */
    @MajorMode(
            value = "Calc Edit",
            map = "C-j = newline",
            menu = "(\"Calc Edit\" [\"Finish\" calc-edit-finish] [\"Cancel\" calc-edit-cancel])")
    void calcEditMode() {
        lisp.setLocal("header-line-format", "RET finishes, C-c C-k cancels");
    }

    /** Give the edited text back to Calc. */
    @Command(keys = {"calc-edit-mode-map: C-c C-c", "calc-edit-mode-map: RET"})
    void calcEditFinish() {
        Edit current = current();
        Buffer buffer = buffers.current();
        session.run(() ->
                current.finish().accept(TextKeys.read(session.calc(), buffer.text(buffer.begin(), buffer.end()))));
        EntryEditing_Calls.calcEditCancel(lisp);
    }

    /** Leave the edited text, and change nothing in Calc. */
    @Command(keys = "calc-edit-mode-map: C-c C-k")
    void calcEditCancel() {
        Edit current = current();
        edit = null;
        Buffer buffer = buffers.current();
        setWindowConfiguration(lisp, current.windows());
        killBuffer(lisp, buffer);
        buffers.setCurrent(buffers.orCurrent(windowBuffer(lisp)));
        session.redraw();
    }

    private Edit current() {
        if (edit == null || !buffers.current().name().equals(BUFFER))
            throw LispError.userError("No value of Calc is being edited here");
        return edit;
    }
}
