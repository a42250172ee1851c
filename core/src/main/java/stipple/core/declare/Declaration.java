package stipple.core.declare;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One fact about a symbol, recorded at build time and looked up when the symbol is first interned.
 *
 * @param owner the declaring class, or the library for a definition in Lisp
 * @param slot the case of the owner's generated table that runs the body, or -1
 * @param library the Lisp library that it belongs to, or nothing
 * @param details what else the kind needs; see {@link Kind}
 */
public record Declaration(String name, Kind kind, String owner, int slot, String library, List<String> details) {
    public static final char END_OF_FIELD = '\1';
    public static final char END_OF_RECORD = '\2';
    public static final int BUCKETS = 1024;
    public static final String BUILT_IN_FOLDER = "/stipple-built-in/";
    /** The collection whose entries are the libraries that count as loaded from the start. */
    public static final String PRELOADED = "features";
    /** The collection whose entries are the faces. */
    public static final String FACES = "face-list";

    /** A keymap whose keys stand for answers, and not for commands. */
    public static final String ANSWERS = "answers";
    /** A keymap that is also the function definition of its name. */
    public static final String PREFIX = "prefix";

    /** What is declared. The comments name the details. */
    public enum Kind {
        /** Least and most arguments (-1 for any number); for a command, its specification and its reader's slot. */
        FUNCTION,
        /** As FUNCTION. */
        MACRO,
        /** As FUNCTION; the body counts as the last argument. */
        SPECIAL_FORM,
        /** The name that this one stands for. */
        ALIAS,
        /** The first value as text, unless there is a slot; then "local" or nothing. */
        VARIABLE,
        /** The parent keymap's variable, or nothing; then ANSWERS, PREFIX or nothing; then a menu, or nothing. */
        KEYMAP,
        /** A property list as text. */
        PROPERTIES,
        /** A key and a symbol's name, for the collection of this name. */
        ENTRY,
        /** "macro", "command" or "function". */
        LIBRARY_FUNCTION,
        /** The variable of which it is an alias, or nothing; then "local" or nothing. */
        LIBRARY_VARIABLE,
        /** A library's Lisp file, as its path among the bundled ones. */
        LIBRARY_FILE,
        /** A key and a command's name, for the keymap of this name. */
        BINDING,
        /** That the owner, a bundled file, provides this feature. */
        PROVIDED_IN_LISP,
        /** All the features that the owner, a class, provides together with this one. */
        PROVIDED_IN_JAVA;

        public boolean isFunction() {
            return this == FUNCTION
                    || this == MACRO
                    || this == SPECIAL_FORM
                    || this == ALIAS
                    || this == LIBRARY_FUNCTION;
        }

        public boolean isVariable() {
            return this == VARIABLE || this == KEYMAP || this == LIBRARY_VARIABLE;
        }
    }

    public static int bucketOf(String name) {
        return name.hashCode() & (BUCKETS - 1);
    }

    /** Whether the name is a symbol's, and not a key under which other facts are filed. */
    public boolean namesSymbol() {
        return kind.isFunction() || kind.isVariable() || kind == Kind.PROPERTIES;
    }

    public boolean isPrefix() {
        return kind == Kind.KEYMAP && detail(1).equals(PREFIX);
    }

    public boolean isCommand() {
        return kind == Kind.FUNCTION
                ? details.size() > 2
                : kind == Kind.LIBRARY_FUNCTION && detail(0).equals("command");
    }

    public String detail(int index) {
        return details.get(index);
    }

    /** Entries are many and seldom wanted, so they are filed apart from the symbol's other declarations. */
    public static String entriesOf(String name) {
        return name + " entries";
    }

    /** The name under which the facts about a library are filed. */
    public static String libraryKey(String library) {
        return library + " library";
    }

    /** What stands for a built-in library's file. No such file exists, but `load' accepts the name. */
    public static String fileOf(String library) {
        return BUILT_IN_FOLDER + library + ".el";
    }

    public String encode() {
        StringBuilder text = new StringBuilder();
        for (String field : List.of(name, Integer.toString(kind.ordinal()), owner, Integer.toString(slot), library))
            text.append(field).append(END_OF_FIELD);
        for (String detail : details) text.append(detail).append(END_OF_FIELD);
        return text.append(END_OF_RECORD).toString();
    }

    /** Adds the records in {@code text} to {@code found}: those of that name, or all if it is null. */
    public static void decode(String text, @Nullable String name, List<Declaration> found) {
        for (int start = 0; start < text.length(); ) {
            int end = text.indexOf(END_OF_RECORD, start);
            if (name == null || (text.startsWith(name, start) && text.charAt(start + name.length()) == END_OF_FIELD))
                found.add(decodeOne(text, start, end));
            start = end + 1;
        }
    }

    private static Declaration decodeOne(String text, int start, int end) {
        List<String> fields = new ArrayList<>();
        for (int at = start; at < end; ) {
            int stop = text.indexOf(END_OF_FIELD, at);
            fields.add(text.substring(at, stop));
            at = stop + 1;
        }
        return new Declaration(
                fields.get(0),
                Kind.values()[Integer.parseInt(fields.get(1))],
                fields.get(2),
                Integer.parseInt(fields.get(3)),
                fields.get(4),
                fields.subList(5, fields.size()));
    }
}
