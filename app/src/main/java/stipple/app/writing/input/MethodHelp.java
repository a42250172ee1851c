package stipple.app.writing.input;

import static stipple.app.writing.input.InputMethods_Calls.readInputMethodName;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.loop.InputMethodState;
import stipple.core.ui.HelpMode;
import stipple.core.ui.Reports;

/** Help on input methods. */
@Feature("mule-cmds")
final class MethodHelp {
    private static final int WIDTH = 76;

    private final Lisp lisp;
    private final Catalogue catalogue;
    private final Reports reports;

    MethodHelp(Lisp lisp, Catalogue catalogue, Reports reports) {
        this.lisp = lisp;
        this.catalogue = catalogue;
        this.reports = reports;
    }

    /** Show what the keys give in the input method NAME, or if that is nil in this buffer's. */
    @Command(
            reader = "readName",
            keys = {"help-map: I", "help-map: C-\\"})
    void describeInputMethod(Object name) {
        Object wanted = name == NIL ? lisp.value(InputMethodState.CURRENT) : name;
        if (wanted == NIL) throw LispError.userError("No input method is activated now");
        InputMethod method = catalogue.named(wanted.toString());
        StringBuilder text = new StringBuilder("Input method: %s (mode line indicator: %s)\n\n%s\n\n"
                .formatted(method.name, method.title, method.description));
        List<String> cells = new ArrayList<>();
        method.rules().longerThan("").forEach((keys, given) -> cells.add(given + " " + keys.replace(" ", " SPC")));
        int width = 3 + cells.stream().mapToInt(String::length).max().orElse(0);
        int columns = Math.max(1, WIDTH / width);
        for (int i = 0; i < cells.size(); i++) {
            boolean endsRow = (i + 1) % columns == 0 || i == cells.size() - 1;
            text.append(cells.get(i))
                    .append(endsRow ? "\n" : " ".repeat(width - cells.get(i).length()));
        }
        reports.show(HelpMode.BUFFER_NAME, text.toString());
    }

    List<Object> readName() {
        return List.of(readInputMethodName(lisp, "Describe input method (default current choice): "));
    }

    /** List the input methods. */
    @Command
    void listInputMethods() {
        StringBuilder text = new StringBuilder("C-u C-\\ turns an input method on, and C-h I shows its keys.\n\n");
        for (Object entry : toList(lisp.value(InputMethods.ALIST)))
            text.append("%-20s %-4s %s\n".formatted(car(entry), nth(3, entry), cadr(entry)));
        reports.show(HelpMode.BUFFER_NAME, text.toString());
    }
}
