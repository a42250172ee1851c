package stipple.app.language.ada.syntax;

import org.jspecify.annotations.Nullable;

/** A construct that is open at some place in the text. */
public final class AdaBlock {
    /** What a block holds at present. */
    public enum Kind {
        FILE,
        GENERIC,
        DECLARATIONS,
        STATEMENTS,
        HANDLERS,
        IF,
        CASE,
        LOOP,
        SELECT,
        RECORD,
        PARENTHESES
    }

    Kind kind;
    private final AdaToken opener;
    private final AdaToken anchor;

    @Nullable
    AdaToken firstInside;

    @Nullable
    AdaToken arm;

    @Nullable
    AdaClause clause;

    AdaBlock(Kind kind, AdaToken opener, AdaToken anchor) {
        this.kind = kind;
        this.opener = opener;
        this.anchor = anchor;
    }

    public Kind kind() {
        return kind;
    }

    /** The token after which the contents start. */
    public AdaToken opener() {
        return opener;
    }

    /** The token that "end" lines up with. */
    public AdaToken anchor() {
        return anchor;
    }

    public @Nullable AdaToken firstInside() {
        return firstInside;
    }

    /** The "when" of the alternative that is open. */
    public @Nullable AdaToken arm() {
        return arm;
    }

    /** The unfinished clause directly inside. */
    public @Nullable AdaClause clause() {
        return clause;
    }

    public boolean holdsStatements() {
        return switch (kind) {
            case FILE, STATEMENTS, HANDLERS, IF, CASE, LOOP, SELECT -> true;
            default -> false;
        };
    }

    /** Whether the token shows that the "is" just read opens no body after all. */
    public boolean isCancelledBy(AdaToken token) {
        return kind == Kind.DECLARATIONS
                && firstInside == null
                && opener.is("is")
                && token.isAny("new", "separate", "abstract", "null", "(", "[", "<>");
    }

    AdaBlock copy() {
        AdaBlock copy = new AdaBlock(kind, opener, anchor);
        copy.firstInside = firstInside;
        copy.arm = arm;
        copy.clause = clause == null ? null : clause.clone();
        return copy;
    }
}
