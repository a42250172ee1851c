package stipple.app.language.ada.syntax;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What has been read of one declaration or statement, or of one element between parentheses. The text of a block that it
 * opens belongs to other clauses.
 */
public final class AdaClause implements Cloneable {
    private static final Set<String> UNITS = Set.of("procedure", "function", "package", "task", "protected", "entry");

    private final AdaToken first;
    private AdaToken head;
    private AdaToken last;
    private AdaToken operand;
    private AdaToken beforeLast;
    private @Nullable AdaToken value;
    private @Nullable AdaToken connective;
    private @Nullable AdaToken lineLeader;
    private String name = "";
    private boolean naming;
    private int length;
    private Map<String, AdaToken> landmarks = new HashMap<>();

    AdaClause(AdaToken first) {
        this.first = first;
        head = first;
        last = first;
        operand = first;
        beforeLast = first;
    }

    public AdaToken first() {
        return first;
    }

    /** The token that says what this is: the first, but for a statement's name or words such as "overriding". */
    public AdaToken head() {
        return head;
    }

    public AdaToken last() {
        return last;
    }

    /** Where the latest name starts, with its prefixes and arguments: the A of A.B (C).D. */
    public AdaToken operand() {
        return operand;
    }

    /** The latest "and" or "or" that started a line of the current expression. */
    public @Nullable AdaToken connective() {
        return connective;
    }

    /** Where the expression after the latest arrow, assignment, "then" or "else" starts. */
    public @Nullable AdaToken value() {
        return value;
    }

    /** The latest token that started a line, or the first. */
    public AdaToken lineLeader() {
        return lineLeader == null ? first : lineLeader;
    }

    /** The name that this declares or gives to a statement, or an empty string. */
    public String name() {
        return name;
    }

    /** The first of this reserved word or delimiter outside parentheses, "begin" and "end" of its own block included. */
    public @Nullable AdaToken find(String key) {
        return landmarks.get(key);
    }

    public boolean has(String key) {
        return landmarks.containsKey(key);
    }

    /** Whether this declares a subprogram, package, task, protected unit or entry. */
    public boolean isUnit() {
        return UNITS.contains(head.key());
    }

    public boolean isSubprogram() {
        return head.isAny("procedure", "function");
    }

    /** Whether nothing has been read but the name of a loop or block, and its colon. */
    public boolean isOnlyName() {
        return length == 2 && last.is(":");
    }

    void add(AdaToken token, boolean amongStatements) {
        if (amongStatements && isOnlyName()) {
            name = first.text();
            head = token;
        } else if (head.isAny("not", "overriding", "private", "limited")
                && token.isAny("overriding", "with", "procedure", "function", "package", "entry")) {
            head = token;
        }
        readName(token);
        boolean continuesName = last.isAny(".", "'")
                || token.isAny(".", "'")
                || token.closesParenthesis()
                || (token.opensParenthesis() && endsWithName());
        if (!continuesName) operand = token;
        mark(token);
        if (last.isAny("=>", ":=") || (last.isAny("then", "else") && !beforeLast.isAny("and", "or"))) value = token;
        else if (token.is(",")) value = null;
        if (token.equals(value) || token.is(",")) connective = null;
        else if (token.startsLine() && token.isAny("and", "or")) connective = token;
        if (token.startsLine()) lineLeader = token;
        beforeLast = last;
        last = token;
        length++;
    }

    public boolean endsWithName() {
        return last.isName() || last.kind() == AdaToken.Kind.ATTRIBUTE || last.isAny(")", "'", "all");
    }

    void mark(AdaToken token) {
        if (!token.key().isEmpty()) landmarks.putIfAbsent(token.key(), token);
    }

    private void readName(AdaToken token) {
        if (token.start() == head.start()) naming = isUnit() || token.isAny("type", "subtype", "accept");
        else if (naming && (token.is(".") || (token.isName() && (name.isEmpty() || last.is(".")))))
            name += token.text();
        else if (!token.isAny("body", "type")) naming = false;
    }

    @Override
    public AdaClause clone() {
        try {
            AdaClause copy = (AdaClause) super.clone();
            copy.landmarks = new HashMap<>(landmarks);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }
}
