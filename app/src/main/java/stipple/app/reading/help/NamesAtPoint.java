package stipple.app.reading.help;

import static stipple.core.buffer.syntax.Parsing_Calls.scanLists;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.setSyntaxTable;
import static stipple.core.buffer.syntax.SyntaxTables_Calls.syntaxTable;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.internSoft;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.boundp;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import stipple.core.buffer.Buffers;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** The Lisp names at point, which are read as Lisp whatever the buffer's mode. */
@Feature("help-fns")
final class NamesAtPoint {
    private final Lisp lisp;
    private final Buffers buffers;

    NamesAtPoint(Lisp lisp, Buffers buffers) {
        this.lisp = lisp;
        this.buffers = buffers;
    }

    /** Return the variable at point, or 0 if there is none. With ANY-SYMBOL, it need not be bound. */
    @Defun
    Object variableAtPoint(@Opt boolean anySymbol) {
        return symbol() instanceof Symbol name && name != NIL && (anySymbol || boundp(lisp, name)) ? name : (Object) 0L;
    }

    /** Return the function whose name is at point, or else the one whose call is around point; or nil. */
    @Defun
    Object functionCalledAtPoint() {
        if (functionHere() != NIL) return functionHere();
        try (Restore excursion = buffers.saveExcursion();
                Restore syntax = inLispSyntax()) {
            return lisp.succeeds("scan-error", () -> {
                        Object opening =
                                toLisp(scanLists(lisp, buffers.current().point(), -1, 1));
                        if (opening instanceof Long position) buffers.current().setPoint(position + 1);
                    })
                    ? functionHere()
                    : NIL;
        }
    }

    private Object functionHere() {
        return symbol() instanceof Symbol name && name.function() != NIL ? name : NIL;
    }

    /** The symbol whose name is at point, or nil. */
    Object symbol() {
        try (Restore syntax = inLispSyntax()) {
            Object name = lisp.call("thing-at-point", lisp.intern("symbol"), T);
            return name == NIL ? NIL : toLisp(internSoft(lisp, name));
        }
    }

    private Restore inLispSyntax() {
        Object own = toLisp(syntaxTable(lisp));
        setSyntaxTable(lisp, lisp.value("emacs-lisp-mode-syntax-table"));
        return () -> setSyntaxTable(lisp, own);
    }
}
