package stipple.app.reading.mail.gnus;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.List;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Symbol;

/** A value of `gnus-select-method': (BACK-END NAME (VARIABLE VALUE)...). */
record SelectMethod(String backEnd, String name, Object settings) {
    static SelectMethod of(Object method) {
        if (!(car(method) instanceof Symbol backEnd))
            throw LispError.userError("A select method is (BACK-END NAME (VARIABLE VALUE)...)");
        return new SelectMethod(backEnd.name(), cadr(method) == NIL ? "" : toText(cadr(method)), cddr(method));
    }

    String serverName() {
        return backEnd + "+" + name;
    }

    String setting(String variable, String otherwise) {
        for (Object setting : toList(settings))
            if (isSymbol(car(setting), variable) && cadr(setting) != NIL)
                return cadr(setting).toString();
        return otherwise;
    }

    /** A setting that would be ignored might be one that the user relies on for safety. */
    void allowOnly(String... variables) {
        for (Object setting : toList(settings))
            if (!List.of(variables).contains(symbolName(car(setting))))
                throw LispError.userError(
                        backEnd + " has no setting " + car(setting) + "; it has: " + String.join(", ", variables));
    }

    int port(String variable, int otherwise) {
        String port = setting(variable, "" + otherwise);
        if (port.matches("[0-9]{1,5}") && Integer.parseInt(port) < 65_536) return Integer.parseInt(port);
        return switch (port) {
            case "imap" -> 143;
            case "imaps" -> 993;
            case "nntp" -> 119;
            case "nntps", "snews" -> 563;
            default -> throw LispError.userError("Not a port: " + port);
        };
    }
}
