package stipple.core.lisp.runtime;

import static stipple.core.lisp.value.Values.NIL;

import stipple.core.declare.Command;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** Gives the current buffer values of its own, and takes them away. */
public final class LocalVariables {
    private final Variables variables;

    LocalVariables(Variables variables) {
        this.variables = variables;
    }

    /** Whether setting the variable makes it local. */
    public static boolean isLocalIfSet(Symbol variable) {
        return Variables.resolve(variable).localIfSet;
    }

    /** Give VARIABLE a value of its own in this buffer, at first the one that it has now. */
    @Command("vMake Local Variable: ")
    Symbol makeLocalVariable(Symbol variable) {
        Symbol symbol = changeable(variable);
        if (!variables.locals().has(symbol)) variables.locals().put(symbol, variables.findDefault(symbol));
        return variable;
    }

    /** Make VARIABLE become local to whichever buffer sets it. */
    @Command("vMake Variable Buffer Local: ")
    Symbol makeVariableBufferLocal(Symbol variable) {
        Symbol symbol = changeable(variable);
        if (variables.findDefault(symbol) == null) variables.setDefault(symbol, NIL);
        symbol.localIfSet = true;
        return variable;
    }

    /** Make this buffer use the default value of VARIABLE again. */
    @Command("vKill Local Variable: ")
    public Symbol killLocalVariable(Symbol variable) {
        variables.locals().remove(Variables.resolve(variable));
        return variable;
    }

    private static Symbol changeable(Symbol variable) {
        Symbol symbol = Variables.resolve(variable);
        if (symbol.constant) throw LispError.signal("setting-constant", variable);
        return symbol;
    }
}
