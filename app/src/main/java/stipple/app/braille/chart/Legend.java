package stipple.app.braille.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Names the series above a chart, in no more rows than it is given. */
final class Legend {
    /** No legend. */
    static final Legend NONE = new Legend(List.of(), note -> {});

    private static final int SHORTEST_NAME = 10;

    /** @param letter what marks the series in the plot, or empty */
    record Entry(char mark, String name, String letter, Ink ink, boolean hidden) {}

    private final List<Entry> entries;
    private final Consumer<String> notes;

    Legend(List<Entry> entries, Consumer<String> notes) {
        this.entries = entries;
        this.notes = notes;
    }

    /** A single series has none. The marks are used in turn. */
    static Legend of(ChartInput input, String marks, boolean lettered) {
        int count = input.data().series().size();
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < count && count > 1; i++)
            entries.add(new Entry(
                    marks.charAt(i % marks.length()),
                    input.name(i) + (input.data().isOnSecondAxis(i) ? " →" : ""),
                    lettered ? String.valueOf(SeriesLetters.letter(i)) : "",
                    Ink.ofSeries(i),
                    input.view().hidden().contains(i)));
        return new Legend(entries, input.notes());
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The same legend, for a trial of the layout that the user is not to hear of. */
    Legend silent() {
        return new Legend(entries, note -> {});
    }

    /** Writes the fullest form that fits, and returns how many rows it took. */
    int write(Picture picture, int top, int rows) {
        if (rows <= 0) return 0;
        int columns = picture.columns();
        List<Spot> places = layOut(true, columns, columns, top, rows, 0);
        boolean roomy = places.size() == entries.size();
        for (int name = columns;
                places.size() < entries.size() && name >= SHORTEST_NAME;
                name = name > 24 ? 24 : name - 2) places = layOut(false, name, columns, top, rows, 0);
        if (places.size() < entries.size()) {
            places = layOut(false, SHORTEST_NAME, columns, top, rows, ("+" + entries.size() + " more").length());
            String more = "+" + (entries.size() - places.size()) + " more";
            picture.write(Math.max(0, columns - more.length()), top + rows - 1, more);
            notes.accept("The legend has room for " + places.size() + " of the " + entries.size()
                    + " series; give a larger --size, or choose some with --y");
        }
        for (Spot place : places) {
            Entry entry = entries.get(place.series());
            char mark = roomy || entry.letter().isEmpty()
                    ? entry.mark()
                    : entry.letter().charAt(0);
            picture.put(
                    place.left(), place.top(), entry.hidden() ? '□' : mark, entry.hidden() ? Ink.PLAIN : entry.ink());
            picture.write(place.left() + 2, place.top(), place.text());
        }
        picture.geometry().legend().addAll(places);
        return places.size() < entries.size()
                ? rows
                : places.get(places.size() - 1).top() - top + 1;
    }

    /** The places of as many entries as fit. Unless it is roomy, a series' letter takes the place of its mark. */
    private List<Spot> layOut(boolean roomy, int nameRoom, int columns, int top, int rows, int reserved) {
        List<Spot> places = new ArrayList<>();
        int row = 0;
        int column = 0;
        for (Entry entry : entries) {
            String letter = roomy && !entry.letter().isEmpty() ? " (" + entry.letter() + ")" : "";
            String name = Picture.shorten(entry.name(), Math.min(nameRoom, columns - 2 - letter.length())) + letter;
            int width = 2 + Picture.width(name);
            if (column > 0 && column + width > columns) {
                row++;
                column = 0;
            }
            if (row >= rows || (row == rows - 1 && reserved > 0 && column + width >= columns - reserved)) break;
            places.add(
                    new Spot(column, top + row, column + width - 1, top + row, places.size(), -1, Extent.EMPTY, name));
            column += width + (roomy ? 2 : 1);
        }
        return places;
    }
}
