package stipple.app.language.layout;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How a language with braces is laid out. */
public record BraceStyle(long offset, Set<Trait> traits, Map<Place, Long> places) {
    public enum Trait {
        /** A line's end ends a statement, unless an operator stands at the break. */
        OPTIONAL_SEMICOLONS,
        /** Lines in parentheses line up under the first argument. */
        ALIGNS_ARGUMENTS,
        /** Lines that start with # are for a preprocessor. */
        DIRECTIVES,
        /** A name and a colon at the start of a statement are a label. */
        LABELS,
        /** The words case and default start labels. */
        CASES,
        /** The head of if, for and while is in parentheses, and their body needs no braces. */
        BARE_BODIES,
        /** A comma ends an element in any braces, as in Rust's structures and matches. */
        COMMAS_IN_BLOCKS,
        /** C and C++: access labels, templates, initializer lists, and a function's type on a line of its own. */
        C_DECLARATIONS,
        /** In a region, even lines whose author lined them up in another way are moved. */
        STRICT
    }

    /** The places whose depth can be chosen. Each is in columns, from the line that it belongs to. */
    public enum Place {
        /** The statements of a block. */
        BLOCK,
        /** Those of a function's body; as BLOCK unless it is chosen. */
        FUNCTION,
        /** The lines after a parenthesis that has text after it, if they are not lined up; as ARGUMENTS unless it is chosen. */
        LATER_ARGUMENTS,
        /** The later lines of a statement. */
        CONTINUATION,
        /** The lines after a parenthesis that ends its line. */
        ARGUMENTS,
        /** A closing parenthesis that starts a line. */
        ARGUMENTS_CLOSE,
        /** The elements in the braces of an initializer or enum. */
        LIST,
        /** The body of an if or a loop, without braces. */
        BODY,
        /** A brace on its own line after an if or a loop. */
        BODY_BRACE,
        CASE_LABEL,
        /** The statements after a case label, from that. */
        CASE_BODY,
        /** A label, from the statements around it. */
        LABEL,
        /** A C++ access label, from the members around it. */
        ACCESS_LABEL,
        CLASS,
        NAMESPACE,
        EXTERN,
        /** The colon before a constructor's initializers or a class's bases. */
        INITIALIZERS
    }

    /** Everything is one offset deep, but case labels, which stand under their switch. */
    public static BraceStyle of(long offset, Trait... traits) {
        Set<Trait> all = EnumSet.noneOf(Trait.class);
        all.addAll(List.of(traits));
        return new BraceStyle(offset, all, Map.of());
    }

    public BraceStyle with(Place place, long columns) {
        Map<Place, Long> all = new EnumMap<>(Place.class);
        all.putAll(places);
        all.put(place, columns);
        return new BraceStyle(offset, traits, all);
    }

    public BraceStyle having(Trait trait, boolean wanted) {
        Set<Trait> all = EnumSet.noneOf(Trait.class);
        all.addAll(traits);
        if (wanted) all.add(trait);
        else all.remove(trait);
        return new BraceStyle(offset, all, places);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    public long depth(Place place) {
        Long chosen = places.get(place);
        if (chosen != null) return chosen;
        return switch (place) {
            case BODY_BRACE, CASE_LABEL, EXTERN, ARGUMENTS_CLOSE -> 0;
            case LABEL, ACCESS_LABEL -> -offset;
            case FUNCTION -> depth(Place.BLOCK);
            case LATER_ARGUMENTS -> depth(Place.ARGUMENTS);
            default -> offset;
        };
    }

    public Layout layout() {
        return new BraceLayout(this);
    }
}
