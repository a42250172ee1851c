package stipple.app.develop.vc;

import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;

import stipple.core.lisp.value.LispError;

/** The version control systems that there are back ends for. */
enum VcSystem {
    GIT("Git", ".git"),
    HG("Hg", ".hg");

    final String lispName;

    /** What the root of a work tree holds. */
    final String witness;

    VcSystem(String lispName, String witness) {
        this.lispName = lispName;
        this.witness = witness;
    }

    static VcSystem named(Object symbol) {
        for (VcSystem system : values()) if (isSymbol(symbol, system.lispName)) return system;
        throw LispError.error("There is no back end for version control called " + symbolName(symbol));
    }
}
