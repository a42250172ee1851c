package stipple.app.writing.org.babel;

import static stipple.core.lisp.builtin.Mathematics_Calls.stringToNumber;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.table.Delimited;
import stipple.app.writing.org.table.Grid;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Turns Org's text and programs' output into Lisp data. Nothing in them is evaluated. */
final class BlockData {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
    private static final Pattern RANGE = Pattern.compile("(-?\\d{1,9})(?::(-?\\d{1,9}))?");

    private final Lisp lisp;
    private final OrgText text;

    BlockData(Lisp lisp, OrgText text) {
        this.lisp = lisp;
        this.text = text;
    }

    Object scalar(String field) {
        if (NUMBER.matcher(field.trim()).matches()) return stringToNumber(lisp, field.trim());
        return field.matches("\"[^\"\\\\]*\"")
                ? LispString.of(field.substring(1, field.length() - 1))
                : LispString.of(field);
    }

    /** Output as a table, or as one value if it has one line of plain words. */
    Object ofOutput(String output) {
        String all = output.stripTrailing();
        if (all.isEmpty()) return NIL;
        if (!all.contains("\n") && !all.contains("\t")) return scalar(all);
        return Delimited.guess(all).toLisp(lisp, this::scalar);
    }

    Object of(OrgNode node) {
        return switch (node.kind()) {
            case TABLE ->
                Grid.parse(text.document()
                                .text(Math.max(1, node.contentsBegin()), Math.max(1, node.contentsEnd()))
                                .lines()
                                .toList())
                        .toLisp(lisp, this::scalar);
            case PLAIN_LIST ->
                listOf(node.children().stream()
                        .map(item -> list(LispString.of(contents(item).trim())))
                        .toList());
            case FIXED_WIDTH -> scalar(node.text("value").trim());
            case EXAMPLE_BLOCK, EXPORT_BLOCK, SRC_BLOCK -> LispString.of(Block.unindented(node.text("value")));
            default -> LispString.of(Block.unindented(contents(node)));
        };
    }

    private String contents(OrgNode node) {
        return node.contentsBegin() == 0 ? "" : text.document().text(node.contentsBegin(), node.contentsEnd());
    }

    /** A part of a list, by an index or range for each of its dimensions. A part of one element is that element. */
    Object indexed(Object value, List<String> indexes) {
        if (indexes.isEmpty() || !(value instanceof Cons)) return value;
        List<Object> items = toList(value);
        String index = indexes.get(0).trim();
        if (!index.isEmpty() && !index.equals("*")) {
            Matcher range = RANGE.matcher(index);
            if (!range.matches()) throw LispError.userError("Invalid index: " + index);
            int from = place(range.group(1), items.size());
            items = items.subList(
                    from, Math.max(from, range.group(2) == null ? from : place(range.group(2), items.size())) + 1);
        }
        List<Object> parts = items.stream()
                .map(item -> indexed(item, indexes.subList(1, indexes.size())))
                .toList();
        return parts.size() == 1 ? parts.get(0) : listOf(parts);
    }

    private static int place(String index, int size) {
        int place = Integer.parseInt(index) + (index.startsWith("-") ? size : 0);
        if (place < 0 || place >= size) throw LispError.userError("Index " + index + " is outside the data");
        return place;
    }
}
