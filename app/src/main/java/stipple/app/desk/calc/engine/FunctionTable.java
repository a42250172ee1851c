package stipple.app.desk.calc.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.desk.calc.value.Expr;
import stipple.app.desk.calc.value.Refusal;

/**
 * Calc's functions by name, operators included. A name may have several definitions: the latest is tried first, and
 * one that returns null leaves the call to the others. If none answers, the call stays as it is written.
 */
public final class FunctionTable {
    /** For a function that takes any number of arguments. */
    public static final int MANY = Integer.MAX_VALUE;

    /** Computes a call, or returns null, or throws a {@link Refusal}. */
    public interface Definition {
        @Nullable
        Expr apply(Calc calc, List<Expr> args);
    }

    /** A definition with one argument. */
    public interface Unary {
        @Nullable
        Expr apply(Calc calc, Expr x);
    }

    /** A definition with two arguments. */
    public interface Binary {
        @Nullable
        Expr apply(Calc calc, Expr a, Expr b);
    }

    private record Entry(int fewest, int most, Definition definition) {}

    private final Map<String, List<Entry>> entries = new HashMap<>();
    private final Set<String> special = new HashSet<>();

    public void define(String name, int fewest, int most, Definition definition) {
        entries.computeIfAbsent(name, key -> new ArrayList<>()).add(0, new Entry(fewest, most, definition));
    }

    public void unary(String name, Unary definition) {
        define(name, 1, 1, (calc, args) -> definition.apply(calc, args.get(0)));
    }

    public void binary(String name, Binary definition) {
        define(name, 2, 2, (calc, args) -> definition.apply(calc, args.get(0), args.get(1)));
    }

    /** Defines a function that gets its arguments as they are written. */
    public void special(String name, int fewest, int most, Definition definition) {
        special.add(name);
        define(name, fewest, most, definition);
    }

    public boolean has(String name) {
        return entries.containsKey(name);
    }

    public List<String> names() {
        return entries.keySet().stream().sorted().toList();
    }

    /** The fewest arguments that the function takes; 1 if it is unknown. */
    public int fewestArguments(String name) {
        return entries.getOrDefault(name, List.of()).stream()
                .mapToInt(Entry::fewest)
                .min()
                .orElse(1);
    }

    boolean isSpecial(String name) {
        return special.contains(name);
    }

    @Nullable
    Expr apply(Calc calc, String name, List<Expr> args) {
        boolean fits = !has(name);
        for (Entry entry : entries.getOrDefault(name, List.of())) {
            if (args.size() < entry.fewest || args.size() > entry.most) continue;
            fits = true;
            Expr result = entry.definition.apply(calc, args);
            if (result != null) return result;
        }
        if (!fits) throw new Refusal("Wrong number of arguments");
        return null;
    }
}
