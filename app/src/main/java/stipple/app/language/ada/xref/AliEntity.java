package stipple.app.language.ada.xref;

import java.util.ArrayList;
import java.util.List;

/** Something that an Ada program declares, with the places where the compiler saw it. */
record AliEntity(String name, Place declaration, List<Place> references) {
    /**
     * A place in a source file, which is named without its directory.
     *
     * @param kind GNAT's letter for the kind of reference
     */
    record Place(String file, long line, long column, char kind) {
        static final char DECLARATION = ' ';

        boolean completes() {
            return kind == 'b' || kind == 'c';
        }

        boolean isSame(Place other) {
            return file.equals(other.file) && line == other.line && column == other.column;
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
    List<Place> places() {
        List<Place> places = new ArrayList<>(List.of(declaration));
        places.addAll(references);
        return places;
    }
}
