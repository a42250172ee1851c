package stipple.app.desk.calc.keys;

import static stipple.app.desk.calc.value.Exprs.partsOf;
import static stipple.core.edit.macro.KeyboardMacros_Calls.callLastKbdMacro;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.fset;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.NameReading_Calls.readCommand;
import static stipple.core.minibuffer.TextReading_Calls.readString;

import java.util.List;
import java.util.stream.Stream;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.session.LispForms;
import stipple.app.desk.calc.stack.CalcSession;
import stipple.app.desk.calc.value.Expr;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Keys under z that the user defines, by a formula, a keyboard macro or a command. */
final class UserKeys {
    private final Lisp lisp;
    private final KeyTable table;
    private final CalcSession session;
    private final Questions questions;
    private final LispForms forms;

    UserKeys(Lisp lisp, KeyTable table, CalcSession session, Questions questions, LispForms forms) {
        this.lisp = lisp;
        this.table = table;
        this.session = session;
        this.questions = questions;
        this.forms = forms;
    }

    void install() {
        table.add("Z F", "user-define-formula", "Define a z key by the top formula", prefix -> defineFormula());
        table.addPlain("Z K", "user-define-kbd-macro", "Define a z key by the last macro", prefix -> {
            if (!lisp.isTrue("last-kbd-macro")) throw LispError.userError("No keyboard macro defined");
            bind(questions.key("Define last kbd macro on user key z"), lisp.value("last-kbd-macro"));
        });
        table.addPlain(
                "Z D",
                "user-define",
                "Put a command on a z key",
                prefix -> bind(questions.key("Define user key z"), readCommand(lisp, "Command: ")));
        table.addPlain(
                "Z U", "user-undefine", "Forget a z key", prefix -> bind(questions.key("Undefine user key z"), NIL));
        table.addPlain(
                "X",
                "call-last-kbd-macro",
                "Run the last keyboard macro",
                prefix -> callLastKbdMacro(lisp, prefix.raw()));
    }

    private void bind(char key, Object definition) {
        defineKey(lisp, table.keymap(), "z" + key, definition);
    }

    private void defineFormula() {
        Expr body = session.top();
        char key = questions.key("Define user key z");
        String answer = questions.text("Function name (optional)");
        String name = answer.isBlank() ? "User" + (int) key : questions.checkedName(answer);
        if (session.calc().table().has(name)) throw LispError.userError(name + " is a built-in function");
        List<Expr> variables = Questions.variablesIn(body);
        String usual =
                String.join(", ", variables.stream().map(session.calc()::format).toList());
        List<Expr> parameters =
                partsOf(session.calc().parse("[" + toText(readString(lisp, "Function arguments: ", usual)) + "]"));
        Expr function = MappingKeys.lambda(parameters, body);
        fset(lisp, lisp.intern("calcFunc-" + name), new JavaFunction(name, args -> {
            Calc calc = session.calc();
            return forms.toLisp(calc.invoke(
                    function,
                    Stream.of(args)
                            .map(arg -> forms.fromLisp(arg, calc.modes()))
                            .toList()));
        }));
        bind(
                key,
                table.define(
                        "calc-User-" + name,
                        session.calc().format(function),
                        prefix -> session.run(() -> session.enter(
                                parameters.size(),
                                name,
                                session.calc()
                                        .evaluate(session.calc()
                                                .invoke(function, session.arguments(parameters.size())))))));
    }
}
