package stipple.app.desk.calc.session;

import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Values.NIL;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.engine.Calc;
import stipple.app.desk.calc.engine.FunctionTable;
import stipple.app.desk.calc.engine.Surroundings;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Expr.Call;
import stipple.app.desk.calc.value.Modes;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Hands out calculations that read Lisp's variables and stop at C-g. */
public final class CalcEngine {
    private final Lisp lisp;
    private final ModeVariables variables;
    private final LispForms forms;
    private final FunctionTable table = Functions.all();
    private @Nullable String reason;

    CalcEngine(Lisp lisp, ModeVariables variables, LispForms forms) {
        this.lisp = lisp;
        this.variables = variables;
        this.forms = forms;
    }

    /** A calculation under the modes that the Lisp variables hold now. */
    public Calc calc() {
        return calc(variables.current());
    }

    public Calc calc(Modes modes) {
        reason = null;
        return new Calc(table, modes, new InEditor(modes));
    }

    /** Why the first call that was refused since the last calculation began stayed as it is. */
    public @Nullable String reason() {
        return reason;
    }

    private final class InEditor implements Surroundings {
        private final Modes modes;

        InEditor(Modes modes) {
            this.modes = modes;
        }

        @Override
        public void poll() {
            lisp.pollQuit();
        }

        @Override
        public @Nullable Expr variable(String name) {
            Symbol symbol = lisp.intern("var-" + name);
            Object value = boundp(lisp, symbol) ? lisp.value(symbol.name()) : NIL;
            return value == NIL ? null : forms.fromLisp(value, modes);
        }

        @Override
        public @Nullable Expr userFunction(String name, List<Expr> args) {
            Symbol function = lisp.intern("calcFunc-" + name);
            if (!lisp.isFunction(function)) return null;
            Object value =
                    lisp.funcall(function, args.stream().map(forms::toLisp).toArray());
            return value == NIL ? null : forms.fromLisp(value, modes);
        }

        @Override
        public void refused(String why, Call call) {
            if (reason == null) reason = why;
        }
    }
}
