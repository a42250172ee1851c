package stipple.app.writing.org.lisp;

import static stipple.core.buffer.properties.TextProperties_Calls.getTextProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.bool;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.listed;
import static stipple.core.lisp.value.Values.memq;
import static stipple.core.lisp.value.Values.toList;

import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgPriorities;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.syntax.OrgTimestamp;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Gives Lisp the parser's nodes, each as (TYPE PROPERTIES CONTENTS...). */
@Feature("org-element")
@Provides
final class OrgElements {
    private static final Set<String> SYMBOLS = Set.of("todo-type", "checkbox", "status", "format");
    private static final Set<OrgKind> STRING_TYPES = Set.of(OrgKind.LINK, OrgKind.EXPORT_BLOCK, OrgKind.SPECIAL_BLOCK);
    private static final Map<Character, String> UNITS =
            Map.of('h', "hour", 'd', "day", 'w', "week", 'm', "month", 'y', "year");
    private static final Map<String, String> MARKS =
            Map.of("+", "cumulate", "++", "catch-up", ".+", "restart", "-", "all", "--", "first");

    private final Lisp lisp;
    private final OrgText text;

    /** How much of a node is given: short of OBJECT, titles are plain strings. */
    private enum Detail {
        ALONE,
        HEADLINE,
        ELEMENT,
        OBJECT
    }

    OrgElements(Lisp lisp, OrgText text) {
        this.lisp = lisp;
        this.text = text;
    }

    /** Return the innermost element at point, without its contents. */
    @Defun
    Object orgElementAtPoint() {
        return alone(text.document().elementAt(text.point()));
    }

    /** Return the innermost object at point, or else the element. */
    @Defun
    Object orgElementContext() {
        return alone(text.document().contextAt(text.point()));
    }

    private Object alone(@Nullable OrgNode node) {
        return node == null || node.is(OrgKind.SECTION) || node.is(OrgKind.ORG_DATA)
                ? NIL
                : convert(node, alone(node.parent()), Detail.ALONE, 0);
    }

    /** Return the buffer's tree. GRANULARITY may stop it at `headline' or `element'. */
    @Defun
    Object orgElementParseBuffer(@Opt Object granularity) {
        Detail detail = granularity == NIL || isSymbol(granularity, "object")
                ? Detail.OBJECT
                : isSymbol(granularity, "headline") ? Detail.HEADLINE : Detail.ELEMENT;
        Cons rest = cons(NIL, NIL);
        Cons root = cons(lisp.intern("org-data"), rest);
        List<OrgNode> tops = new ArrayList<>(text.document().root().children());
        if (text.buffer().isNarrowed()
                && text.document().isHeading(text.buffer().begin()))
            tops = Arrays.stream(text.document()
                            .headings(text.buffer().begin(), text.buffer().end()))
                    .filter(heading ->
                            text.document().parent(heading) < text.buffer().begin())
                    .mapToObj(text.document()::subtree)
                    .toList();
        rest.cdr = converted(tops, root, detail, 0);
        return root;
    }

    private Object converted(List<OrgNode> nodes, Object parent, Detail detail, int depth) {
        return listOf(nodes.stream()
                .filter(node -> detail != Detail.HEADLINE || node.is(OrgKind.HEADLINE))
                .map(node -> convert(node, parent, detail, depth + 1))
                .toList());
    }

    private Object convert(OrgNode node, Object parent, Detail detail, int depth) {
        lisp.pollQuit();
        if (depth > 500) throw LispError.error("The outline is nested too deeply");
        if (node.is(OrgKind.PLAIN_TEXT)) {
            LispString plain = LispString.of(node.text("value"));
            return plain.setProperties(PropertyRuns.of(plain.length(), list(lisp.intern(":parent"), parent)));
        }
        Cons rest = cons(NIL, NIL);
        Cons element = cons(lisp.intern(node.kind().lispName()), rest);
        Map<String, Object> properties = new LinkedHashMap<>();
        node.properties().forEach((name, value) -> {
            if (value instanceof OrgTimestamp) return;
            boolean isText = (name.equals("title") || name.equals("tag")) && value instanceof List;
            properties.put(
                    name,
                    !isText
                            ? value(node, name, value, element)
                            : detail == Detail.OBJECT
                                    ? converted(node.nodes(name), element, detail, depth)
                                    : written(node.nodes(name)));
        });
        if (node.properties().get("from") instanceof OrgTimestamp from)
            addDates(properties, from, node.properties().get("to") instanceof OrgTimestamp to ? to : null);
        properties.put("begin", node.begin());
        properties.put("end", node.end());
        if (node.contentsBegin() < node.contentsEnd()
                && (node.string("value") == null || node.kind().isObject())) {
            properties.put("contents-begin", node.contentsBegin());
            properties.put("contents-end", node.contentsEnd());
        }
        properties.put("post-blank", node.postBlank());
        if (!node.kind().isObject()) properties.put("post-affiliated", node.postAffiliated());
        properties.put("parent", parent);
        rest.car = listOf(properties.entrySet().stream()
                .flatMap(entry -> Stream.of(lisp.intern(":" + entry.getKey()), entry.getValue()))
                .toList());
        if (detail == Detail.OBJECT || (detail != Detail.ALONE && !node.kind().holdsObjects()))
            rest.cdr = converted(node.children(), element, detail, depth);
        return element;
    }

    private Object written(List<OrgNode> objects) {
        return LispString.of(
                objects.isEmpty()
                        ? ""
                        : text.document()
                                .text(
                                        objects.get(0).begin(),
                                        objects.get(objects.size() - 1).end()));
    }

    private Object value(OrgNode node, String name, Object value, Object element) {
        if (value instanceof OrgNode inner) return convert(inner, element, Detail.ALONE, 0);
        if (value instanceof Boolean flag) return bool(flag);
        if (value instanceof List) return OrgText.values(node.strings(name));
        if (!(value instanceof String string)) return value;
        if (name.equals("priority")) return OrgPriorities.rank(string);
        if (name.equals("results")) return list(LispString.of(string));
        return SYMBOLS.contains(name) || (name.equals("type") && !STRING_TYPES.contains(node.kind()))
                ? lisp.intern(string)
                : LispString.of(string);
    }

    private void addDates(Map<String, Object> properties, OrgTimestamp from, @Nullable OrgTimestamp to) {
        addDate(properties, "-start", from.date(), from.time());
        addDate(
                properties,
                "-end",
                to == null ? from.date() : to.date(),
                to != null ? to.time() : from.until() != null ? from.until() : from.time());
        addInterval(properties, "repeater", from.repeater());
        addInterval(properties, "warning", from.warning());
    }

    private static void addDate(Map<String, Object> properties, String side, LocalDate date, @Nullable LocalTime time) {
        properties.put("year" + side, (long) date.getYear());
        properties.put("month" + side, (long) date.getMonthValue());
        properties.put("day" + side, (long) date.getDayOfMonth());
        if (time == null) return;
        properties.put("hour" + side, (long) time.getHour());
        properties.put("minute" + side, (long) time.getMinute());
    }

    private void addInterval(Map<String, Object> properties, String name, OrgTimestamp.@Nullable Interval interval) {
        if (interval == null) return;
        properties.put(name + "-type", lisp.intern(Objects.requireNonNull(MARKS.get(interval.mark()))));
        properties.put(name + "-value", (long) interval.count());
        properties.put(name + "-unit", lisp.intern(Objects.requireNonNull(UNITS.get(interval.unit()))));
    }

    /** Return the type of ELEMENT, which for a string is `plain-text'. */
    @Defun
    Object orgElementType(Object element) {
        return element instanceof LispString
                ? lisp.intern("plain-text")
                : element instanceof Cons cell && cell.car instanceof Symbol ? cell.car : NIL;
    }

    /** Return the PROPERTY of ELEMENT. */
    @Defun
    Object orgElementProperty(Object property, Object element) {
        return element instanceof LispString
                ? getTextProperty(lisp, 0, property, element)
                : Plists.get(cadr(element), property);
    }

    /** Give ELEMENT's PROPERTY this VALUE, and return ELEMENT. */
    @Defun
    Object orgElementPutProperty(Object element, Object property, Object value) {
        as(Cons.class, "consp", cdr(element)).car = Plists.put(cadr(element), property, value);
        return element;
    }

    /** Return what ELEMENT holds. */
    @Defun
    Object orgElementContents(Object element) {
        return !(element instanceof Cons cell) ? NIL : cell.car instanceof Symbol ? cddr(element) : element;
    }

    /** Return the elements around DATUM, innermost first; or with TYPES, the first of one of those. WITH-SELF starts at DATUM. */
    @Defun
    Object orgElementLineage(Object datum, @Opt Object types, boolean withSelf) {
        List<Object> found = new ArrayList<>();
        Symbol parent = lisp.intern(":parent");
        for (Object each = withSelf ? datum : OrgElements_Calls.orgElementProperty(lisp, parent, datum);
                each != NIL;
                each = OrgElements_Calls.orgElementProperty(lisp, parent, each)) {
            lisp.pollQuit();
            if (memq(OrgElements_Calls.orgElementType(lisp, each), listed(types)) != NIL) return each;
            found.add(each);
        }
        return types == NIL ? listOf(found) : NIL;
    }

    /**
     * Call FUNCTION on all in DATA that is of one of the TYPES, and return the results that are not nil. What the :ignore-list
     * of the plist INFO holds is passed over. FIRST-MATCH returns the first result. The contents of the types NO-RECURSION are not entered.
     */
    @Defun
    Object orgElementMap(
            Object data, Object types, Object function, @Opt Object info, boolean firstMatch, Object noRecursion) {
        List<Object> results = new ArrayList<>();
        Deque<Object> waiting = new ArrayDeque<>(List.of(data));
        while (!waiting.isEmpty()) {
            lisp.pollQuit();
            Object each = waiting.pop();
            if (each == NIL || memq(each, Plists.get(info, lisp.intern(":ignore-list"))) != NIL) continue;
            Object type = OrgElements_Calls.orgElementType(lisp, each);
            Object result = memq(type, listed(types)) == NIL ? NIL : lisp.funcall(function, each);
            if (result != NIL && firstMatch) return result;
            if (result != NIL) results.add(result);
            if (!(each instanceof Cons) || memq(type, listed(noRecursion)) != NIL) continue;
            List<Object> inner = toList(type == NIL ? each : cddr(each));
            for (int i = inner.size() - 1; i >= 0; i--) waiting.push(inner.get(i));
            if (type != NIL
                    && Plists.get(cadr(each), lisp.intern(isSymbol(type, "item") ? ":tag" : ":title"))
                            instanceof Cons title) waiting.push(title);
        }
        return listOf(results);
    }
}
