package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.NO_ARGUMENTS;
import static stipple.core.lisp.value.Values.list;

import org.jspecify.annotations.Nullable;
import stipple.core.declare.Declaration;
import stipple.core.declare.LispType;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispObject;
import stipple.core.lisp.value.Procedure;

/** A function declared in Java. Its class is loaded when it is first called. */
@LispType("subrp")
public final class Builtin extends Procedure implements LispObject {
    private final Lisp lisp;
    private final Declaration declaration;
    private final int slot;
    private final int least;
    private final int most;
    private @Nullable DispatchTable table;

    Builtin(Lisp lisp, Declaration declaration) {
        this.lisp = lisp;
        this.declaration = declaration;
        slot = declaration.slot();
        least = Integer.parseInt(declaration.detail(0));
        most = Integer.parseInt(declaration.detail(1));
    }

    public String name() {
        return declaration.name();
    }

    public boolean isSpecialForm() {
        return declaration.kind() == Declaration.Kind.SPECIAL_FORM;
    }

    public boolean isCommand() {
        return declaration.details().size() > 2;
    }

    @Override
    public Object call(Object[] arguments) {
        return call(this, arguments);
    }

    /** An error in the number of arguments names the function as the caller did. */
    Object call(Object calledAs, Object[] arguments) {
        if (arguments.length < least || (most >= 0 && arguments.length > most))
            throw LispError.signal("wrong-number-of-arguments", calledAs, arguments.length);
        return table().call(slot, arguments);
    }

    @Override
    public int leastArguments() {
        return least;
    }

    @Override
    public int mostArguments() {
        return most;
    }

    @Override
    public Object interactiveForm() {
        if (!isCommand()) return NIL;
        String text = declaration.detail(2);
        int reader = Integer.parseInt(declaration.detail(3));
        Object specification;
        if (reader >= 0)
            specification =
                    list(lisp.intern("funcall"), new JavaFunction(name(), arguments -> readArguments(text, reader)));
        else if (text.startsWith("(")) specification = lisp.read(text);
        else specification = text.isEmpty() ? NIL : text;
        return list(lisp.intern("interactive"), specification);
    }

    private Object readArguments(String flags, int reader) {
        if (!flags.isEmpty()) lisp.userInterface().prepareCommand(flags);
        return table().call(reader, NO_ARGUMENTS);
    }

    private DispatchTable table() {
        if (table == null) table = lisp.declarations().table(declaration);
        return table;
    }

    @Override
    public String typeName() {
        return "subr";
    }

    @Override
    public String describe() {
        return "subr " + name();
    }
}
