package stipple.app.desk.calc.keys;

import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.CommandCalls_Calls.commandExecute;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.List;
import stipple.core.lisp.runtime.Lisp;

/** Every group of keys, in the order in which help and menus list them. */
final class AllKeys {
    private final Lisp lisp;
    private final KeyTable table;
    private final TextKeys text;
    private final List<Runnable> groups;

    AllKeys(
            Lisp lisp,
            KeyTable table,
            NumberEntry numbers,
            FormulaEntry formulas,
            StackKeys stack,
            FunctionKeys functions,
            SpecialKeys special,
            MappingKeys mapping,
            UnitKeys units,
            VariableKeys variables,
            ModeKeys modes,
            TrailKeys trail,
            GraphKeys graphs,
            TextKeys text,
            EntryEditing editing,
            UserKeys own,
            ControlKeys control,
            CalcHelp help) {
        this.lisp = lisp;
        this.table = table;
        this.text = text;
        groups = List.of(
                numbers::install,
                stack::install,
                formulas::install,
                variables::install,
                special::install,
                mapping::install,
                units::install,
                functions::install,
                modes::install,
                trail::install,
                graphs::install,
                text::install,
                editing::install,
                own::install,
                control::install,
                help::install);
    }

    TextKeys text() {
        return text;
    }

    void install() {
        table.addPlain("x", "execute-extended-command", "Run a command of Calc by name", prefix -> {
            Object name = completingRead(lisp, "M-x ", lisp.value("obarray"), lisp.intern("commandp"), T, "calc-");
            lisp.set("prefix-arg", prefix.raw());
            commandExecute(lisp, lisp.intern(toText(name)));
        });
        groups.forEach(Runnable::run);
        for (String binding : List.of(
                "<remap> <self-insert-command> = undefined",
                "< = scroll-right",
                "> = scroll-left",
                "{ = scroll-down-command",
                "} = scroll-up-command",
                "V & = calc-inv")) {
            String[] sides = binding.split(" = ", -1);
            table.bind(sides[0], lisp.intern(sides[1]));
        }
    }
}
