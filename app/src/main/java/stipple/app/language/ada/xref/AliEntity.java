package stipple.app.language.ada.xref;

import java.util.ArrayList;
import java.util.List;
import stipple.core.ui.Location;

/** Something that an Ada program declares, with the places where the compiler saw it. */
record AliEntity(String name, Mention declaration, List<Mention> references) {
    /**
     * Where the entity is named. The file has no directory, since the compiler records none.
     *
     * @param kind GNAT's letter for the kind of reference
     */
    record Mention(Location location, char kind) {
        static final char DECLARATION = ' ';

        boolean completes() {
            return kind == 'b' || kind == 'c';
        }

        /** GNAT counts columns from 1. */
        static Mention at(String file, String line, String column, char kind) {
            return new Mention(Location.inFile(file, Long.parseLong(line), Long.parseLong(column) - 1), kind);
        }

        boolean isSame(Mention other) {
            return location.equals(other.location);
        }

        String description() {
            return switch (kind) {
                case DECLARATION -> "declaration";
                case 'b' -> "body";
                case 'c' -> "completion";
                case 'm' -> "modification";
                case 's', 'R' -> "call";
                case 'l' -> "end";
                default -> "reference";
            };
        }
    }

    /** The declaration, and then the references. */
    List<Mention> places() {
        List<Mention> places = new ArrayList<>(List.of(declaration));
        places.addAll(references);
        return places;
    }
}
