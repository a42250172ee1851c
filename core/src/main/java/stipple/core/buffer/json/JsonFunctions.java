package stipple.core.buffer.json;

import static stipple.core.buffer.primitives.BufferText_Calls.bufferSubstringNoProperties;
import static stipple.core.buffer.primitives.BufferText_Calls.insert;
import static stipple.core.buffer.primitives.PointMotion_Calls.gotoChar;
import static stipple.core.buffer.primitives.PointMotion_Calls.point;
import static stipple.core.buffer.primitives.PointMotion_Calls.pointMax;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import stipple.core.declare.Deferror;
import stipple.core.declare.Defun;
import stipple.core.declare.Primitive;
import stipple.core.lisp.builtin.Bytes;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.NumberSyntax;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.HashTable;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Weakness;

/** The strict JSON functions, which take their options as keywords. */
final class JsonFunctions {
    @Deferror("generic JSON error")
    static final String ERROR = "json-error";

    @Deferror(value = "could not parse JSON stream", parents = "json-error error")
    static final String PARSE_ERROR = "json-parse-error";

    @Deferror(value = "end of JSON input", parents = "json-parse-error json-error error")
    static final String END_OF_FILE = "json-end-of-file";

    @Deferror(value = "trailing content after JSON stream", parents = "json-parse-error json-error error")
    static final String TRAILING = "json-trailing-content";

    @Deferror(value = "object cyclic or Lisp evaluation too deep", parents = "json-error error")
    static final String TOO_DEEP = "json-object-too-deep";

    private static final int FLOAT_DIGITS = 17;
    private final Lisp lisp;

    JsonFunctions(Lisp lisp) {
        this.lisp = lisp;
    }
    /** Return t, since JSON is built in. */
    @Defun
    static boolean jsonAvailableP() {
        return true;
    }
    /**
     * Return the value of the JSON in STRING.
     * The OPTIONS are :object-type (`hash-table', `alist' or `plist'), :array-type (`array' or `list'), :null-object and :false-object.
     */
    @Defun
    Object jsonParseString(LispString string, Object... options) {
        LispString text = Bytes.stringAsMultibyte(string);
        return new JsonParser(text, new Options(options, text, "<string>")).readWhole();
    }
    /** Read the JSON value after point and move past it. OPTIONS are as for `json-parse-string'. */
    @Defun
    Object jsonParseBuffer(Object... options) {
        return readAtPoint(lisp, text -> new Options(options, text, "<callback>"));
    }

    static Object readAtPoint(Lisp lisp, Function<LispString, JsonParser.Dialect> dialect) {
        long point = point(lisp);
        LispString rest = bufferSubstringNoProperties(lisp, point, pointMax(lisp));
        JsonParser parser = new JsonParser(rest, dialect.apply(rest));
        Object value = parser.read();
        gotoChar(lisp, point + parser.position());
        return value;
    }
    /** Return OBJECT as JSON. A vector is an array; a hash table, alist or plist is an object. The OPTIONS are :null-object and :false-object. */
    @Defun
    @Primitive
    String jsonSerialize(Object object, Object... options) {
        JsonWriter writer = new JsonWriter(null, true);
        write(object, new Options(options, LispString.of(""), ""), writer);
        return writer.toString();
    }
    /** Insert OBJECT as JSON. OPTIONS are as for `json-serialize'. */
    @Defun
    void jsonInsert(Object object, Object... options) {
        insert(lisp, jsonSerialize(object, options));
    }

    private void write(Object value, Options options, JsonWriter writer) {
        lisp.pollQuit();
        if (Equality.eq(value, options.nullValue)) writer.literal("null");
        else if (Equality.eq(value, options.falseValue)) writer.literal("false");
        else if (value == T) writer.literal("true");
        else if (value instanceof Double real && Double.isFinite(real)) writer.literal(floatText(real));
        else if (value instanceof Long || value instanceof BigInteger) writer.literal(value.toString());
        else if (value instanceof LispString string)
            writer.string(Bytes.stringAsMultibyte(string).toString());
        else if (value instanceof LispVector vector) writer.array(vector.items, each -> write(each, options, writer));
        else writer.object(List.copyOf(members(value).entrySet()), ":", each -> write(each, options, writer));
    }

    private static String floatText(double value) {
        String text = NumberSyntax.general(Math.abs(value), FLOAT_DIGITS, false)
                .replace("e+", "e")
                .replace("e-0", "e-");
        return (NumberSyntax.isNegative(value) ? "-" : "")
                + text
                + (text.contains(".") || text.contains("e") ? "" : ".0");
    }

    private static Map<String, Object> members(Object value) {
        Map<String, Object> members = new LinkedHashMap<>();
        if (value instanceof HashTable table) {
            table.forEach((key, each) -> members.putIfAbsent(toText(key), each));
            return members;
        }
        if (!(value instanceof Cons) && value != NIL) throw LispError.wrongType("json-value-p", value);
        Object[] items = toArray(value);
        if (car(value) instanceof Cons) {
            for (Object item : items) {
                Cons pair = as(Cons.class, "consp", item);
                members.putIfAbsent(toSymbol(pair.car).name(), pair.cdr);
            }
            return members;
        }
        for (int i = 0; i < items.length; i += 2) {
            if (i + 1 == items.length) throw LispError.wrongType("consp", NIL);
            String name = toSymbol(items[i]).name();
            members.putIfAbsent(name.startsWith(":") ? name.substring(1) : name, items[i + 1]);
        }
        return members;
    }
    /** The keyword options of one call, and the text that errors refer to. */
    private final class Options implements JsonParser.Dialect {
        private final LispString text;
        private final String origin;
        private String objectType = "hash-table";
        private String arrayType = "array";
        private Object nullValue = lisp.intern(":null");
        private Object falseValue = lisp.intern(":false");

        Options(Object[] options, LispString text, String origin) {
            this.text = text;
            this.origin = origin;
            if (options.length % 2 != 0) throw LispError.wrongType("plistp", list(options));
            for (int i = options.length - 2; i >= 0; i -= 2) {
                Object value = options[i + 1];
                switch (choice(options[i], ":object-type", ":array-type", ":null-object", ":false-object")) {
                    case ":object-type" -> objectType = choice(value, "hash-table", "alist", "plist");
                    case ":array-type" -> arrayType = choice(value, "array", "list");
                    case ":null-object" -> nullValue = value;
                    default -> falseValue = value;
                }
            }
        }

        private String choice(Object value, String... allowed) {
            if (List.of(allowed).contains(symbolName(value))) return symbolName(value);
            String others = String.join(", ", List.of(allowed).subList(0, allowed.length - 1));
            throw LispError.signal(
                    "error", "One of " + others + " or " + allowed[allowed.length - 1] + " should be specified", value);
        }

        @Override
        public Object array(List<Object> elements) {
            return arrayType.equals("list") ? listOf(elements) : new LispVector(elements.toArray());
        }

        @Override
        public Object object(List<LispString> keys, List<Object> values) {
            HashTable table = new HashTable(HashTable.Test.EQUAL, keys.size(), Weakness.NIL, HashTable.Growth.USUAL);
            for (int i = 0; i < keys.size(); i++) table.put(keys.get(i), values.get(i));
            if (objectType.equals("hash-table")) return table;
            List<Object> items = new ArrayList<>();
            table.forEach((key, value) -> {
                if (objectType.equals("alist")) items.add(cons(lisp.intern(toText(key)), value));
                else Collections.addAll(items, lisp.intern(":" + key), value);
            });
            return listOf(items);
        }

        @Override
        public Object nullValue() {
            return nullValue;
        }

        @Override
        public Object falseValue() {
            return falseValue;
        }

        @Override
        public LispError error(JsonParser.Fault fault, String token, long end) {
            String problem = switch (fault) {
                case VALUE -> "]}:,".contains(token) ? "unexpected token" : "invalid token";
                case KEYWORD, NUMBER -> "invalid token";
                case STRING -> "premature end of input";
                case ESCAPE -> "invalid escape";
                case KEY -> "string or '}' expected";
                case COLON -> "':' expected";
                case ARRAY_END -> "']' expected";
                case OBJECT_END -> "'}' expected";
                case TRAILING -> "end of file expected";
            };
            String condition = fault == JsonParser.Fault.TRAILING
                    ? TRAILING
                    : token.isEmpty() || fault == JsonParser.Fault.STRING ? END_OF_FILE : PARSE_ERROR;
            long line = 1;
            long column = 0;
            for (int i = 0; i < end; i++) {
                column++;
                if (text.get(i) == '\n') {
                    line++;
                    column = 0;
                }
            }
            return LispError.signal(
                    condition,
                    problem + " near " + (token.isEmpty() ? "end of file" : "'" + token + "'"),
                    origin,
                    line,
                    column,
                    end);
        }
    }
}
