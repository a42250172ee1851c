package stipple.app.braille.chart.data;

import java.io.Reader;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A single line of numbers, read as a column. */
final class LoneRow extends LineRows {
    private final Matcher cell;
    private String line = "";

    private LoneRow(Reader source, Pattern cells) {
        super(source);
        cell = cells.matcher("");
    }

    /** Null unless the line is so many numbers or more. */
    static @Nullable Dialect dialect(String line, int fewest) {
        boolean spaced = line.strip().chars().anyMatch(c -> c <= ' ' || c == ';');
        Pattern cells = Pattern.compile(spaced ? "[^\\s;]*[^\\s;,]" : "[^,\\s]+");
        if (line.contains(",,") || line.contains(";;") || line.contains("\t\t")) return null;
        List<CellType> types = cells.matcher(line)
                .results()
                .map(cell -> CellType.of(cell.group()))
                .toList();
        if (types.size() < fewest || types.contains(CellType.TEXT) || types.contains(CellType.DATE)) return null;
        return Dialect.named(List.of(), text -> new LoneRow(text, cells));
    }

    @Override
    boolean next() {
        if (!cell.find()) return super.next();
        clear();
        add(line, cell.start(), cell.end());
        return true;
    }

    @Override
    void split(String text) {
        line = text;
        if (cell.reset(text).find()) add(line, cell.start(), cell.end());
    }
}
