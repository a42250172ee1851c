package stipple.core.lisp.runtime;

import stipple.core.declare.Defun;
import stipple.core.declare.Syntax;
import stipple.core.lisp.value.Body;
import stipple.core.lisp.value.Procedure;

/** Declares the special forms that {@link SpecialFormCompiler} compiles. */
final class SpecialForms {
    /** Whether a form must not be compiled before it is reached. */
    static boolean mustWait(Procedure procedure) {
        return procedure instanceof Builtin builtin
                && builtin.isSpecialForm()
                && builtin.name().startsWith("let");
    }

    /** Return the value of FIRST, after evaluating BODY. */
    @Defun
    static Object prog1(Object first, Body body) {
        body.run();
        return first;
    }

    /** Return OBJECT without evaluating it. */
    @Syntax("object")
    static final String QUOTE = "quote";
    /** Return FUNCTION without evaluating it; a lambda expression becomes a closure. */
    @Syntax("function")
    static final String FUNCTION = "function";
    /** Evaluate the forms of BODY in order, and return the last value. */
    @Syntax("&rest body")
    static final String PROGN = "progn";
    /** Evaluate the forms of BODY as `progn' does. */
    @Syntax("&rest body")
    static final String INLINE = "inline";

    /** Evaluate THEN if TEST is non-nil, and otherwise the forms of ELSE. */
    @Syntax("test then &rest else")
    static final String IF = "if";
    /** Run the first of CLAUSES, each (TEST BODY...), whose test is non-nil. */
    @Syntax("&rest clauses")
    static final String COND = "cond";
    /** Evaluate FORMS until one is nil, and return the last value. */
    @Syntax("&rest forms")
    static final String AND = "and";
    /** Evaluate FORMS until one is non-nil, and return its value. */
    @Syntax("&rest forms")
    static final String OR = "or";
    /** Evaluate BODY again and again while TEST is non-nil. */
    @Syntax("test &rest body")
    static final String WHILE = "while";
    /** Set each variable in PAIRS to the value of the form after it. */
    @Syntax("&rest pairs")
    static final String SETQ = "setq";
    /** Evaluate BODY with BINDINGS, each (VARIABLE FORM), made all at once. */
    @Syntax("bindings &rest body")
    static final String LET = "let";
    /** Evaluate BODY with BINDINGS, each (VARIABLE FORM), made one after another. */
    @Syntax("bindings &rest body")
    static final String LET_STAR = "let*";
    /** Make NAME a dynamic variable, and give it VALUE unless it has one. */
    @Syntax("name &optional value documentation")
    static final String DEFVAR = "defvar";
    /** Make NAME a dynamic variable, and give it VALUE. */
    @Syntax("name value &optional documentation")
    static final String DEFCONST = "defconst";
    /** Evaluate FORM, and then CLEANUP however FORM ends. */
    @Syntax("form &rest cleanup")
    static final String UNWIND_PROTECT = "unwind-protect";
    /**
     * Evaluate FORM. If it signals an error, run the first of HANDLERS, each (CONDITION BODY...), that matches, with
     * VARIABLE bound to the error.
     */
    @Syntax("variable form &rest handlers")
    static final String CONDITION_CASE = "condition-case";
    /** At the start of a function, make it a command whose arguments are read as SPECIFICATION says. */
    @Syntax("&optional specification &rest modes")
    static final String INTERACTIVE = "interactive";
}
