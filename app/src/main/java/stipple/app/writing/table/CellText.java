package stipple.app.writing.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.lisp.value.LispError;
import stipple.core.text.CharWidth;

/** Filling and lining up the lines of a cell. */
final class CellText {
    private CellText() {}

    /** Fills each paragraph. A word that is too long has its line to itself, or with {@code cutWords} is cut. */
    static List<String> filled(List<String> lines, int width, boolean cutWords) {
        List<String> result = new ArrayList<>();
        String open = "";
        for (String line : lines) {
            if (line.isBlank()) {
                if (!open.isEmpty()) result.add(open);
                result.add("");
                open = "";
                continue;
            }
            for (String word : line.strip().split(" +", -1)) {
                if (!open.isEmpty() && CharWidth.of(open + " " + word) > width) {
                    result.add(open);
                    open = "";
                }
                open = open.isEmpty() ? word : open + " " + word;
                while (cutWords && CharWidth.of(open) > width && indexAt(open, width) > 0) {
                    int cut = indexAt(open, width);
                    result.add(open.substring(0, cut));
                    open = open.substring(cut);
                }
            }
        }
        if (!open.isEmpty()) result.add(open);
        return result;
    }

    /** The index of the first character that does not fit in so many columns. */
    static int indexAt(String line, int columns) {
        int index = 0;
        for (int used = 0; index < line.length(); index = line.offsetByCodePoints(index, 1)) {
            used += CharWidth.of(line.codePointAt(index));
            if (used > columns) break;
        }
        return index;
    }

    static String padded(String line, int width) {
        return line + " ".repeat(Math.max(0, width - CharWidth.of(line)));
    }

    /** The way is left, center, right, top, middle, bottom or none. */
    static void justify(Cell cell, String way) {
        switch (way) {
            case "left", "center", "right" ->
                cell.setLines(filled(cell.lines, cell.width(), false).stream()
                        .map(line -> " ".repeat(share(cell.width() - CharWidth.of(line), way)) + line)
                        .toList());
            case "top", "middle", "bottom" -> {
                List<String> lines = new ArrayList<>(
                        cell.lines.stream().dropWhile(String::isEmpty).toList());
                lines.addAll(0, Collections.nCopies(share(cell.height() - lines.size(), way), ""));
                cell.setLines(lines);
            }
            case "none" -> {}
            default -> throw LispError.userError("Unknown justification: " + way);
        }
    }

    private static int share(int spare, String way) {
        return Math.max(
                0,
                switch (way) {
                    case "center", "middle" -> spare / 2;
                    case "right", "bottom" -> spare;
                    default -> 0;
                });
    }
}
