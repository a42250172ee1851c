package stipple.app.desk.calc.keys;

import static stipple.core.edit.kill.KillRing_Calls.currentKill;
import static stipple.core.edit.kill.KillRing_Calls.killNew;
import static stipple.core.edit.mark.RegionMark_Calls.deactivateMark;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.register.RegisterListing_Calls.registerReadWithPreview;
import static stipple.core.edit.register.Registers_Calls.getRegister;
import static stipple.core.edit.register.Registers_Calls.setRegister;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.window.WindowSelection_Calls.selectWindow;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import java.util.ArrayList;
import java.util.List;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.notation.FormulaReader;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.stack.CalcStack;
import stipple.app.desk.calc.stack.CalcWindows;
import stipple.app.desk.calc.stack.StackLayout;
import stipple.app.desk.calc.stack.StackView;
import stipple.app.desk.calc.value.Expr;
import stipple.core.buffer.caret.Caret;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.window.Window;

/** The keys that turn entries into text and back: killing, yanking and registers. */
final class TextKeys {
    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final CalcStack stack;
    private final StackView view;
    private final StackLayout layout;
    private final CalcWindows windows;
    private final Caret caret;
    private String killedText = "";
    private List<Expr> killed = List.of();

    TextKeys(
            Lisp lisp,
            KeyTable table,
            CalcSession session,
            CalcStack stack,
            StackView view,
            StackLayout layout,
            CalcWindows windows,
            Caret caret) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.stack = stack;
        this.view = view;
        this.layout = layout;
        this.windows = windows;
        this.caret = caret;
    }

    void install() {
        table.add("C-k", "kill", "Kill the entry", prefix -> kill(lines(prefix), true));
        table.add("M-k", "copy-as-kill", "Copy the entry", prefix -> kill(lines(prefix), false));
        table.add("C-w", "kill-region", "Kill the region's entries", prefix -> kill(region(), true));
        table.add("M-w  C-M-w", "copy-region-as-kill", "Copy the region's entries", prefix -> kill(region(), false));
        table.add("C-y  <mouse-2>", "yank", "Yank", prefix -> yank(toText(currentKill(lisp, 0))));
        table.add(
                "r s",
                "copy-to-register",
                "Copy the top entry to a register",
                prefix -> setRegister(
                        lisp, registerReadWithPreview(lisp, "Copy to register: "), remembered(session.arguments(1))));
        table.add("r i", "insert-register", "Enter a register's text", prefix -> {
            Object contents = getRegister(lisp, registerReadWithPreview(lisp, "Insert register: "));
            if (!(contents instanceof LispString)) throw LispError.userError("The register holds no text");
            yank(toText(contents));
        });
    }

    /** So many entries, of which the one nearest the top is at the level. */
    private record Span(int count, int level) {}

    private Span lines(Prefix prefix) {
        int level = view.levelAtPoint();
        int count = prefix.or(1);
        return count < 0
                ? new Span(-count, level + 1)
                : new Span(Math.min(count, level), Math.max(1, level - count + 1));
    }

    private Span region() {
        if (caret.buffer() != view.buffer()) throw LispError.userError("The region is not in the stack");
        int level = Math.max(1, view.levelAt(Math.max(regionBeginning(lisp), regionEnd(lisp) - 1)));
        return new Span(Math.max(1, view.levelAt(regionBeginning(lisp))) - level + 1, level);
    }

    private void kill(Span span, boolean removes) {
        killNew(
                lisp,
                remembered(session.arguments(span.count() + span.level() - 1).subList(0, span.count())));
        if (removes) stack.replace(span.count(), span.level(), List.of());
        deactivateMark(lisp);
    }

    /** The values are kept beside their text, so that yanking loses no digit that the format hides. */
    private String remembered(List<Expr> values) {
        killed = values;
        killedText = shown(values);
        return killedText;
    }

    private String shown(List<Expr> values) {
        return String.join(
                "\n",
                values.stream()
                        .flatMap(value -> layout.lines(session.calc(), value).stream())
                        .toList());
    }

    private void yank(String text) {
        session.enter(
                0,
                1,
                "yank",
                text.equals(killedText) ? killed : read(session.calc(), text.replaceAll("(?m)^\\d+: +", "")));
    }

    /** Reads a formula from each line. One goes on while a bracket is open, or if the next line begins with a space and an operator. */
    static List<Expr> read(Calc calc, String text) {
        List<Expr> values = new ArrayList<>();
        StringBuilder pending = new StringBuilder();
        long depth = 0;
        for (String line : text.replaceAll("\n +(?=[-+/=] )", " ").lines().toList()) {
            pending.append(line).append(' ');
            depth += line.chars()
                    .map(c -> c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0)
                    .sum();
            if (depth > 0 || pending.toString().isBlank()) continue;
            for (Expr value : new FormulaReader(pending.toString(), calc.modes(), List.of()).readAll())
                values.add(calc.evaluate(value));
            pending.setLength(0);
        }
        if (!pending.toString().isBlank()) values.add(calc.parse(pending.toString()));
        return values;
    }

    /** With C-u the entry replaces the region; with a number, so many entries are copied. */
    void copyToBuffer(Prefix prefix) {
        windows.dismissHelp();
        Window home = selectedWindow(lisp);
        StringBuilder text = new StringBuilder();
        session.run(() -> text.append(shown(session.arguments(prefix.isPlain() ? 1 : prefix.or(1)))));
        selectWindow(lisp, windows.editingWindow());
        try {
            if (prefix.isPlain()) caret.delete(regionBeginning(lisp), regionEnd(lisp));
            caret.insert(text.toString());
        } finally {
            selectWindow(lisp, home);
        }
    }
}
