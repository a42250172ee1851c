package stipple.app.language.ada.indent;

import java.util.ArrayList;
import java.util.List;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.core.lisp.runtime.Lisp;

/** Where a line belongs: at a column found from the text at a position and the values of some variables. */
record AdaPlacement(long reference, long column, List<String> variables) {
    static AdaPlacement under(AdaToken token) {
        return new AdaPlacement(token.start(), token.column(), List.of());
    }

    /** Under the start of the token's line. */
    static AdaPlacement underLineOf(AdaToken token) {
        return new AdaPlacement(token.start(), token.indent(), List.of());
    }

    AdaPlacement shifted(long columns) {
        return new AdaPlacement(reference, column + columns, variables);
    }

    AdaPlacement plus(Lisp lisp, String variable) {
        return plus(lisp.longValue(variable), variable);
    }

    AdaPlacement plus(long columns, String variable) {
        List<String> all = new ArrayList<>(variables);
        all.add(variable);
        return new AdaPlacement(reference, column + columns, all);
    }
}
