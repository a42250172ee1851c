package stipple.app.kit.tags;

import stipple.core.ui.Location;

/**
 * One definition in a tags table.
 *
 * @param file the absolute name of the file that holds it
 * @param line its line when the table was made, from 1
 * @param text how that line starts
 */
public record TagEntry(String name, String file, long line, String text) {
    /** The name without the packages or classes before it. */
    public String shortName() {
        return name.substring(Math.max(name.lastIndexOf('.'), name.lastIndexOf(':')) + 1);
    }

    public Location location() {
        return Location.ofName(file, line, text, shortName());
    }
}
