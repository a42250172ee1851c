package stipple.core.buffer.json;

import static stipple.core.buffer.primitives.BufferText_Calls.bufferSubstringNoProperties;
import static stipple.core.buffer.primitives.BufferText_Calls.deleteRegion;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.buffer.primitives.PointMotion_Calls.point;
import static stipple.core.buffer.primitives.PointMotion_Calls.pointMax;
import static stipple.core.buffer.primitives.PointMotion_Calls.pointMin;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Consumer;
import stipple.core.declare.Command;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.builtin.MergeSort;
import stipple.core.lisp.builtin.Sequences;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.BoolVector;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Symbol;

/** The functions of the json library, which take their options from variables. */
@Feature("json")
final class JsonLibrary {
    /** What `json-read' makes of an object: `alist', `plist' or `hash-table'. */
    @Defvar("alist")
    static final String OBJECT_TYPE = "json-object-type";
    /** What `json-read' makes of an array: `vector' or `list'. */
    @Defvar("vector")
    static final String ARRAY_TYPE = "json-array-type";
    /** What `json-read' makes of a key: `string', `symbol', `keyword', or nil to suit `json-object-type'. */
    @Defvar
    static final String KEY_TYPE = "json-key-type";
    /** The value that stands for JSON's false. */
    @Defvar(":json-false")
    static final String FALSE = "json-false";
    /** The value that stands for JSON's null. */
    @Defvar
    static final String NULL = "json-null";
    /** Non-nil makes `json-encode' put each member on its own line. */
    @Defvar
    static final String PRETTY = "json-encoding-pretty-print";
    /** What each level of pretty JSON is indented by. */
    @Defvar("\"  \"")
    static final String INDENTATION = "json-encoding-default-indentation";
    /** A function that orders the keys of encoded objects, or nil to keep their order. */
    @Defvar
    static final String SORT_PREDICATE = "json-encoding-object-sort-predicate";

    @Deferror(value = "JSON readtable error", parents = "json-error error")
    static final String BAD_VALUE = "json-readtable-error";

    @Deferror(value = "Unrecognized keyword", parents = "json-error error")
    static final String BAD_KEYWORD = "json-unknown-keyword";

    @Deferror(value = "Invalid number format", parents = "json-error error")
    static final String BAD_NUMBER = "json-number-format";

    @Deferror(value = "Bad Unicode escape", parents = "json-error error")
    static final String BAD_ESCAPE = "json-string-escape";

    @Deferror(value = "Bad string format", parents = "json-error error")
    static final String BAD_STRING = "json-string-format";

    @Deferror(value = "Bad JSON object key", parents = "json-error error")
    static final String BAD_KEY = "json-key-format";

    @Deferror(value = "Bad JSON object", parents = "json-error error")
    static final String BAD_OBJECT = "json-object-format";

    @Deferror(value = "Bad JSON array", parents = "json-error error")
    static final String BAD_ARRAY = "json-array-format";

    private final Lisp lisp;

    JsonLibrary(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Read the JSON value after point and move past it. */
    @Defun
    Object jsonRead() {
        return JsonFunctions.readAtPoint(lisp, text -> new ByVariables());
    }
    /** Return the first JSON value in STRING. */
    @Defun
    Object jsonReadFromString(LispString string) {
        return new JsonParser(string, new ByVariables()).read();
    }
    /** Return OBJECT as JSON. An alist, plist or hash table is an object; any other list or array is an array. */
    @Defun({
        "json-encode",
        "json-encode-list",
        "json-encode-string",
        "json-encode-hash-table",
        "json-encode-keyword",
        "json-encode-number"
    })
    String jsonEncode(Object object) {
        return encode(writer -> write(object, writer));
    }
    /** Return SEQUENCE as a JSON array. */
    @Defun
    String jsonEncodeArray(Object sequence) {
        return JsonLibrary_Calls.jsonEncode(lisp, new LispVector(Sequences.elements(sequence)));
    }
    /** Return MAP, an alist or plist, as a JSON object. */
    @Defun({"json-encode-alist", "json-encode-plist"})
    String jsonEncodeAlist(Object map) {
        return encode(writer -> writeObject(pairs(map), writer));
    }
    /** Return KEY, a string or symbol, as a JSON string. */
    @Defun
    String jsonEncodeKey(Object key) {
        return encode(writer -> writer.string(keyText(key)));
    }
    /** Return t if LIST holds only pairs whose cars are atoms. */
    @Defun
    static boolean jsonAlistP(Object list) {
        return toList(list).stream().allMatch(each -> each instanceof Cons pair && !(pair.car instanceof Cons));
    }
    /** Return t if LIST holds keywords and values by turns. */
    @Defun
    static boolean jsonPlistP(Object list) {
        Object[] items = toArray(list);
        for (int i = 0; i < items.length; i += 2) if (!symbolName(items[i]).startsWith(":")) return false;
        return items.length % 2 == 0;
    }
    /** Lay out the JSON values from START to END with one member a line, or on one line each if MINIMIZE. */
    @Command("r\nP")
    void jsonPrettyPrint(long start, long end, @Opt boolean minimize) {
        LispString rest = bufferSubstringNoProperties(lisp, start, end);
        StringJoiner values = new StringJoiner("\n");
        try (Restore unusedPretty = lisp.bind(PRETTY, !minimize);
                Restore unusedNull = lisp.bind(NULL, lisp.intern(":json-null"));
                Restore unusedType = lisp.bind(OBJECT_TYPE, lisp.intern("hash-table"));
                Restore unusedKey = lisp.bind(KEY_TYPE, NIL);
                Restore unusedArray = lisp.bind(ARRAY_TYPE, lisp.intern("vector"))) {
            JsonParser parser = new JsonParser(rest, new ByVariables());
            long parsed = 0;
            while (parser.hasMore()) {
                values.add(JsonLibrary_Calls.jsonEncode(lisp, parser.read()));
                parsed = parser.position();
            }
            gotoChar(lisp, Math.min(start, end));
            deleteRegion(lisp, point(lisp), point(lisp) + parsed);
        }
        insert(lisp, values.toString());
    }
    /** Lay out the buffer's JSON with one member a line, or compactly if MINIMIZE. */
    @Command("P")
    void jsonPrettyPrintBuffer(@Opt boolean minimize) {
        JsonLibrary_Calls.jsonPrettyPrint(lisp, pointMin(lisp), pointMax(lisp), minimize);
    }

    private String encode(Consumer<JsonWriter> action) {
        JsonWriter writer = new JsonWriter(lisp.isTrue(PRETTY) ? lisp.textValue(INDENTATION) : null, false);
        action.accept(writer);
        return writer.toString();
    }

    private void write(Object value, JsonWriter writer) {
        if (value == T) writer.literal("true");
        else if (Equality.eq(value, lisp.value(NULL))) writer.literal("null");
        else if (Equality.eq(value, lisp.value(FALSE))) writer.literal("false");
        else if (value instanceof Number) writer.literal(Printer.print(value));
        else if (value instanceof LispString || (value instanceof Symbol && value != NIL))
            writer.string(keyText(value));
        else if (value instanceof HashTable
                || value == NIL
                || (value instanceof Cons && (jsonAlistP(value) || jsonPlistP(value))))
            writeObject(pairs(value), writer);
        else if (value instanceof Cons || value instanceof LispVector || value instanceof BoolVector)
            writer.array(Sequences.elements(value), each -> write(each, writer));
        else throw LispError.signal(JsonFunctions.ERROR, value);
    }

    private static Object[] pairs(Object map) {
        List<Object> items = map instanceof HashTable table ? table.entries() : toList(map);
        if (map instanceof Cons first && first.car instanceof Cons) return items.toArray();
        Object[] pairs = new Object[items.size() / 2];
        Arrays.setAll(pairs, i -> cons(items.get(2 * i), items.get(2 * i + 1)));
        return pairs;
    }

    private void writeObject(Object[] pairs, JsonWriter writer) {
        Object order = lisp.value(SORT_PREDICATE);
        if (order != NIL) MergeSort.sort(pairs, (a, b) -> lisp.funcall(order, car(a), car(b)) != NIL);
        List<Map.Entry<String, Object>> members = new ArrayList<>();
        for (Object pair : pairs) members.add(Map.entry(keyText(car(pair)), cdr(pair)));
        writer.object(members, lisp.isTrue(PRETTY) ? ": " : ":", each -> write(each, writer));
    }

    private static String keyText(Object key) {
        if (key instanceof Symbol symbol)
            return symbol.isKeyword() ? symbol.name().substring(1) : symbol.name();
        if (key instanceof LispString) return key.toString();
        throw LispError.signal(BAD_KEY, key);
    }

    private final class ByVariables implements JsonParser.Dialect {
        @Override
        public Object array(List<Object> elements) {
            return isSymbol(lisp.value(ARRAY_TYPE), "list") ? listOf(elements) : new LispVector(elements.toArray());
        }

        @Override
        public Object object(List<LispString> keys, List<Object> values) {
            String type = symbolName(lisp.value(OBJECT_TYPE));
            if (type.equals("hash-table")) {
                HashTable table = new HashTable(HashTable.Test.EQUAL);
                for (int i = 0; i < keys.size(); i++) table.put(key(keys.get(i), "string"), values.get(i));
                return table;
            }
            List<Object> items = new ArrayList<>();
            for (int i = 0; i < keys.size(); i++) {
                if (type.equals("plist")) Collections.addAll(items, key(keys.get(i), "keyword"), values.get(i));
                else items.add(cons(key(keys.get(i), "symbol"), values.get(i)));
            }
            return listOf(items);
        }

        private Object key(LispString name, String usualType) {
            return switch (lisp.isTrue(KEY_TYPE) ? symbolName(lisp.value(KEY_TYPE)) : usualType) {
                case "symbol" -> lisp.intern(name.toString());
                case "keyword" -> lisp.intern(":" + name);
                default -> name;
            };
        }

        @Override
        public Object nullValue() {
            return lisp.value(NULL);
        }

        @Override
        public Object falseValue() {
            return lisp.value(FALSE);
        }

        @Override
        public LispError error(JsonParser.Fault fault, String token, long end) {
            if (token.isEmpty() || fault == JsonParser.Fault.STRING) return LispError.signal(JsonFunctions.END_OF_FILE);
            int first = token.codePointAt(0);
            return switch (fault) {
                case KEYWORD -> LispError.signal(BAD_KEYWORD, token);
                case NUMBER -> LispError.signal(BAD_NUMBER, end + 1);
                case ESCAPE -> LispError.signal(BAD_ESCAPE, end + 1);
                case KEY -> LispError.signal(BAD_STRING, "doesn't start with `\"'!");
                case COLON -> LispError.signal(BAD_OBJECT, ":", first);
                case OBJECT_END -> LispError.signal(BAD_OBJECT, ",", first);
                case ARRAY_END -> LispError.signal(BAD_ARRAY, ",", first);
                default -> LispError.signal(BAD_VALUE, first);
            };
        }
    }
}
