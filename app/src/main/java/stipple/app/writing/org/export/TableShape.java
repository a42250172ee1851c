package stipple.app.writing.org.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import stipple.app.writing.org.syntax.OrgNode;

/**
 * A table without the rows and column that only steer Org.
 *
 * @param groups the runs of rows between rules
 * @param alignments l, c or r for each column
 */
record TableShape(List<List<List<OrgNode>>> groups, String alignments, boolean ruledAbove, boolean ruledBelow) {
    private static final Pattern NUMBER =
            Pattern.compile("[<>]?[-+^.0-9]*[0-9][-+^.0-9eEdDx()%:]*|[<>]?[-+]?0[xX][\\p{XDigit}.]+|nan|[-+u]?inf");
    private static final String COOKIE = "<[lrc]?\\d*>";

    static TableShape of(OrgNode table) {
        List<OrgNode> rows = table.children();
        List<String> firsts = rows.stream()
                .filter(row -> !row.children().isEmpty())
                .map(row -> row.children().get(0).text("value"))
                .toList();
        boolean marked = firsts.stream().allMatch(text -> text.matches("[/#!$*_^]?"))
                && firsts.stream().anyMatch(text -> !text.isEmpty());
        List<List<List<OrgNode>>> groups = new ArrayList<>(List.of(new ArrayList<>()));
        Map<Integer, Character> chosen = new HashMap<>();
        for (OrgNode row : rows) {
            if (row.text("type").equals("rule")) groups.add(new ArrayList<>());
            if (row.children().isEmpty()) continue;
            String first = row.children().get(0).text("value");
            List<OrgNode> cells =
                    row.children().subList(marked ? 1 : 0, row.children().size());
            List<String> texts = cells.stream().map(cell -> cell.text("value")).toList();
            if (texts.stream().allMatch(text -> text.isEmpty() || text.matches(COOKIE))
                    && !String.join("", texts).isEmpty()) {
                for (int i = 0; i < texts.size(); i++)
                    if (texts.get(i).matches("<[lrc].*"))
                        chosen.put(i, texts.get(i).charAt(1));
            } else if (!first.equals("/") && !(marked && first.matches("[!$_^]")))
                groups.get(groups.size() - 1).add(cells);
        }
        boolean above = groups.get(0).isEmpty();
        boolean below = groups.get(groups.size() - 1).isEmpty();
        groups.removeIf(List::isEmpty);
        List<List<OrgNode>> all = groups.stream().flatMap(List::stream).toList();
        StringBuilder alignments = new StringBuilder();
        int columns = all.stream().mapToInt(List::size).max().orElse(0);
        for (int i = 0; i < columns; i++) alignments.append(chosen.getOrDefault(i, isNumeric(all, i) ? 'r' : 'l'));
        return new TableShape(groups, alignments.toString(), above, below);
    }

    private static boolean isNumeric(List<List<OrgNode>> rows, int column) {
        int count = 0;
        boolean isNumber = false;
        for (List<OrgNode> row : rows) {
            String text = column < row.size() ? row.get(column).text("value") : "";
            if (!text.isEmpty()) isNumber = NUMBER.matcher(text).matches();
            if (isNumber) count++;
        }
        return 2 * count >= rows.size();
    }

    /** The exported cells of a row, one for each column. */
    List<String> cells(List<OrgNode> row, Backend backend) {
        List<String> cells = new ArrayList<>(row.stream().map(backend::contents).toList());
        while (cells.size() < alignments.length()) cells.add("");
        return cells;
    }
}
