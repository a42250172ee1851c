package stipple.app.braille.chart.data;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.app.braille.chart.data.JsonValues.Kind;
import stipple.app.braille.chart.data.JsonValues.Node;

/** Finds the rows in a JSON text that is one object, as pandas and web services write them. */
final class JsonDocument {
    private JsonDocument() {}

    static List<Node> rows(Node root) {
        Map<String, Node> members = root.members();
        Node columns = members.get("columns");
        Node data = members.get("data");
        if (data != null && data.kind() == Kind.ARRAY && columns != null && columns.allMembersAre(Kind.SCALAR))
            return split(columns, members.get("index"), data);
        if (data != null
                && data.allMembersAre(Kind.SCALAR)
                && members.containsKey("name")
                && members.containsKey("index")) {
            Map<String, Node> series = new LinkedHashMap<>(Map.of("", members.get("index")));
            series.put("data", data);
            return transposed(series, false);
        }
        List<Node> lists = members.values().stream()
                .filter(member -> member.kind() == Kind.ARRAY
                        && (member.allMembersAre(Kind.OBJECT) || member.allMembersAre(Kind.ARRAY)))
                .toList();
        if (lists.size() == 1) return List.copyOf(lists.get(0).members().values());
        if (lists.size() > 1)
            throw new ChartException("The JSON object has several lists of rows; give only one of them");
        if (root.allMembersAre(Kind.ARRAY)) return transposed(members, false);
        if (root.allMembersAre(Kind.OBJECT) && isByColumn(root)) return transposed(members, true);
        if (!root.allMembersAre(Kind.OBJECT) && !root.allMembersAre(Kind.SCALAR)) return List.of(root);
        List<Node> rows = new ArrayList<>();
        members.forEach((key, member) -> {
            Map<String, Node> cells = new LinkedHashMap<>(Map.of("", label(key, member)));
            cells.putAll(member.kind() == Kind.SCALAR ? Map.of("value", member) : member.members());
            rows.add(row(member, cells));
        });
        return rows;
    }

    /** Whether either the outer or the inner keys could name the columns. */
    static boolean isDoubtful(Node root) {
        return root.allMembersAre(Kind.OBJECT)
                && isByColumn(root)
                && !areValues(first(root).members().keySet());
    }

    /** An index is numbers or dates, and a column holds one type; failing those signs, columns are the default of pandas. */
    private static boolean isByColumn(Node root) {
        if (areValues(first(root).members().keySet())) return true;
        if (areValues(root.members().keySet())) return false;
        Set<CellType> types = new HashSet<>();
        for (Node cell : first(root).members().values()) types.add(CellType.of(cell.text()));
        return !(types.contains(CellType.TEXT) && types.contains(CellType.NUMBER));
    }

    private static boolean areValues(Set<String> keys) {
        return keys.stream()
                .limit(SampleRow.MOST_ROWS)
                .allMatch(key -> CellType.of(key).isValue());
    }

    private static Node first(Node parent) {
        return parent.members().values().iterator().next();
    }

    private static List<Node> transposed(Map<String, Node> columns, boolean indexed) {
        Map<String, Node> rows = new LinkedHashMap<>();
        columns.forEach((name, column) -> column.members().forEach((key, cell) -> {
            Node row = rows.computeIfAbsent(key, unused -> row(cell, new LinkedHashMap<>()));
            if (indexed) row.members().putIfAbsent("", label(key, cell));
            row.members().put(name, cell);
        }));
        return List.copyOf(rows.values());
    }

    private static List<Node> split(Node columns, @Nullable Node index, Node data) {
        List<Node> rows = new ArrayList<>();
        data.members().forEach((number, row) -> {
            Map<String, Node> cells = new LinkedHashMap<>();
            Node label = index == null ? null : index.members().get(number);
            if (label != null) cells.put("", label);
            row.members().forEach((position, cell) -> {
                Node name = columns.members().get(position);
                cells.put(name == null ? position : name.text(), cell);
            });
            rows.add(row(row, cells));
        });
        return rows;
    }

    private static Node row(Node at, Map<String, Node> cells) {
        return new Node(Kind.OBJECT, "", at.place(), cells);
    }

    /** A key as a cell, which has no place that could be rewritten. */
    private static Node label(String key, Node member) {
        return new Node(Kind.SCALAR, key, new CellPlace(member.place().line(), 0, 0), Map.of());
    }
}
