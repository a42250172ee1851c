package stipple.app.language.layout;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.layout.BraceStyle.Place;
import stipple.app.language.layout.BraceStyle.Trait;
import stipple.app.language.layout.Bracket.Kind;

/** Indents by the innermost open bracket, and by whether the line starts a statement. */
final class BraceLayout implements Layout {
    private static final Pattern CASE = Pattern.compile("case\\b(?!\\s*[:=])|default\\s*(?::|->)");
    private static final Pattern LABEL = Pattern.compile("\\w+\\s*:(?!:)");
    private static final Pattern ACCESS = Pattern.compile("\\w+(?:\\s+\\w+)?\\s*:(?!:)");

    private final BraceStyle style;
    private BraceReader reader;
    private boolean inDirective;
    private @Nullable CodeLine above;
    private @Nullable Conditional conditional;

    /** The state at an #if, from which each of its branches starts. */
    private record Conditional(
            BraceReader before, boolean dead, @Nullable Conditional outer) {}

    BraceLayout(BraceStyle style) {
        this.style = style;
        reader = new BraceReader(style);
    }

    @Override
    public Layout copy() {
        BraceLayout copy = new BraceLayout(style);
        copy.reader = reader.copy();
        copy.inDirective = inDirective;
        copy.above = above;
        copy.conditional = conditional;
        return copy;
    }

    @Override
    public Object settings() {
        return style;
    }

    private boolean isDirective(CodeLine line) {
        return line.at(0) == '#' && style.has(Trait.DIRECTIVES);
    }

    @Override
    public void advance(CodeLine line) {
        boolean goesOn = inDirective
                && above != null
                && line.start() - line.had() <= above.start() + above.text().length() + 1;
        if (goesOn || isDirective(line)) {
            if (!goesOn) branch(line);
            inDirective = line.text().endsWith("\\");
            if (inDirective) above = line;
            return;
        }
        inDirective = false;
        if (line.code().isEmpty()) return;
        reader.read(line);
        above = line;
    }

    private void branch(CodeLine line) {
        int name = line.skipBlanks(1);
        if (line.code().startsWith("if", name)) {
            conditional = new Conditional(
                    reader.copy(), isDead() || line.code().substring(name).equals("if 0"), conditional);
        } else if (conditional != null && line.code().startsWith("el", name)) {
            Conditional outer = conditional.outer();
            reader = conditional.before().copy();
            conditional = new Conditional(conditional.before(), outer != null && outer.dead(), outer);
        } else if (conditional != null && line.code().startsWith("endif", name)) {
            if (conditional.dead()) reader = conditional.before().copy();
            conditional = conditional.outer();
        }
    }

    /** Whether this is under #if 0, where any text may stand. */
    private boolean isDead() {
        return conditional != null && conditional.dead();
    }

    @Override
    public long column(CodeLine line) {
        if (inDirective)
            return line.had() > 0 || line.inRegion()
                    ? KEEP
                    : Math.max(style.offset(), above == null ? 0 : above.indent());
        if (isDirective(line)) return respects(line) ? KEEP : 0;
        if (isDead() && line.inRegion()) return KEEP;
        if (respects(line) && style.has(Trait.DIRECTIVES) && line.had() == 0 && BraceReader.isMacro(line.code()))
            return KEEP;
        Bracket in = reader.top();
        long usual = Math.max(0, usual(line, in));
        return respects(line) && isAlsoRight(line, in) ? line.had() + shift(line, in) : usual;
    }

    private boolean respects(CodeLine line) {
        return line.inRegion() && !style.has(Trait.STRICT);
    }

    private long shift(CodeLine line, Bracket in) {
        return in.statement != Bracket.NONE && !closes(line) ? in.shift : in.baseShift;
    }

    private static boolean closes(CodeLine line) {
        return Blocks.bracket(line.at(line.skipBlanks(0))) == Blocks.Role.CLOSE;
    }

    /** Whether the line stands where another common habit puts it. No one rule holds inside statements. */
    private boolean isAlsoRight(CodeLine line, Bracket in) {
        long chosen = line.had() + shift(line, in);
        if (above == null || chosen < 0) return false;
        if (line.code().isEmpty()
                && line.had() > 0
                && (chosen == in.label || (chosen == in.base && in.kind != Kind.TOP))) return true;
        if (in.holdsElements() && line.had() > 0) {
            if (closes(line)) return chosen >= in.base && (in.kind == Kind.PARENTHESES || chosen < in.aligned);
            return chosen > in.base;
        }
        if (closes(line)) return false;
        if (in.isAnnotation && chosen == in.statement) return true;
        if (in.kind == Kind.NAMESPACE && in.sibling == Bracket.NONE && style.has(Trait.C_DECLARATIONS))
            return chosen == in.base || chosen == in.base + style.offset();
        if (style.has(Trait.C_DECLARATIONS) && in.holdsDeclarations() && BraceReader.isMacro(line.code())) return true;
        if (in.statement != Bracket.NONE
                && in.holdsDeclarations()
                && BraceReader.isMacro(in.firstWord)
                && chosen >= in.statement) return true;
        if (in.firstWord.equals("template") && chosen > in.statement) return true;
        if (isLabel(line, in)) return line.had() > 0 && chosen <= inner(in);
        if (!reader.continues(line) || line.had() == 0) return false;
        long statement = in.statement == Bracket.NONE ? in.ended : in.statement;
        return chosen > statement
                || (chosen == statement && (BraceReader.strength(line) > 0 || !BraceReader.isOperator(in.last)));
    }

    private boolean isLabel(CodeLine line, Bracket in) {
        return style.has(Trait.LABELS)
                && in.kind == Kind.BLOCK
                && !reader.continues(line)
                && !isCase(line)
                && LABEL.matcher(line.code()).lookingAt();
    }

    private boolean isCase(CodeLine line) {
        return style.has(Trait.CASES)
                && (line.at(0) == 'c' || line.at(0) == 'd')
                && CASE.matcher(line.code()).lookingAt();
    }

    private long usual(CodeLine line, Bracket in) {
        char first = line.at(line.skipBlanks(0));
        if (closes(line)) return in.base + (first == ')' ? style.depth(Place.ARGUMENTS_CLOSE) : 0);
        boolean aligns = in.aligned != Bracket.NONE && style.has(Trait.ALIGNS_ARGUMENTS);
        if (in.holdsElements() && aligns) return in.aligned;
        if (in.awaitsBody && in.controls != null)
            return in.controls.indent() + style.depth(first == '{' ? Place.BODY_BRACE : Place.BODY);
        if (in.kind == Kind.CLASS
                && style.has(Trait.C_DECLARATIONS)
                && BraceReader.isAccess(line.firstWord())
                && ACCESS.matcher(line.code()).lookingAt()) return inner(in) + style.depth(Place.ACCESS_LABEL);
        if (reader.continues(line) && !(in.kind == Kind.PARENTHESES && style.has(Trait.ALIGNS_ARGUMENTS)))
            return continuation(line, in, first);
        if (in.holdsElements()) return in.sibling != Bracket.NONE ? in.sibling : inner(in);
        Bracket.Control control = line.firstWord().equals("else") ? BraceReader.matchingIf(in) : null;
        if (control != null) return control.indent();
        if (isCase(line)) return in.base + style.depth(Place.CASE_LABEL);
        if (isLabel(line, in)) return in.base + style.depth(Place.BLOCK) + style.depth(Place.LABEL);
        if (in.label != Bracket.NONE) {
            boolean ownBrace =
                    first == '{' && in.last.equals(":") && respects(line) && line.had() + in.baseShift == in.label;
            return in.label + (ownBrace ? 0 : style.depth(Place.CASE_BODY));
        }
        return aligns && in.kind == Kind.BLOCK ? in.aligned : inner(in);
    }

    private long inner(Bracket in) {
        return in.base
                + switch (in.kind) {
                    case TOP -> 0;
                    case NAMESPACE -> in.sibling == Bracket.NONE ? style.depth(Place.NAMESPACE) : in.sibling - in.base;
                    case EXTERN -> style.depth(Place.EXTERN);
                    case CLASS -> style.depth(Place.CLASS);
                    case BLOCK -> style.depth(reader.inFunction() ? Place.FUNCTION : Place.BLOCK);
                    case LIST -> style.depth(Place.LIST);
                    case PARENTHESES ->
                        style.depth(in.aligned == Bracket.NONE ? Place.ARGUMENTS : Place.LATER_ARGUMENTS);
                };
    }

    private long continuation(CodeLine line, Bracket in, char first) {
        long statement = in.statement == Bracket.NONE ? in.ended : in.statement;
        int strength = BraceReader.strength(line);
        long step = style.depth(Place.CONTINUATION);
        if (first == '{' && !in.last.equals(","))
            return statement + (in.last.equals("=") && !in.holdsDeclarations() ? step : 0);
        if (style.has(Trait.C_DECLARATIONS) && in.holdsDeclarations() && !in.assigns) {
            if (in.initializers != Bracket.NONE) return first == ',' ? in.initializers - 2 : in.initializers;
            if (first == ':' && strength > 0) return statement + style.depth(Place.INITIALIZERS);
            // The type and the name of a function often have a line each.
            if (strength == 0 && in.angles == 0 && (!BraceReader.isOperator(in.last) || "*&::".contains(in.last)))
                return statement;
        }
        if (strength == 6 && above != null && closes(above) && above.code().length() > 0) return above.indent();
        if (in.firstWord.equals("case") && in.last.equals("->")) return statement + style.offset();
        for (int other = Math.min(strength, in.operators.length - 1); other >= 0; other--)
            if (in.operators[other] != 0) return in.operators[other] - 1 + (other == strength ? 0 : step);
        return statement + step;
    }
}
