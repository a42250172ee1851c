package stipple.core.lisp.value;

/**
 * A function written in Lisp. To whatever reads lists it is the list (closure ENVIRONMENT PARAMETERS BODY...), or
 * without lexical binding (lambda PARAMETERS BODY...). What runs is compiled from that list, so it is read-only.
 */
public abstract class ListedProcedure extends Procedure {
    public abstract Cons asList();
}
