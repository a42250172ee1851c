package stipple.core.keymap;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.keymap.Keymaps_Calls.makeComposedKeymap;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Symbol;
import stipple.core.text.CharWidth;

/** Keys in help texts: tables of bindings, and the placeholders that stand for a command's key. */
@Feature("help")
public final class KeyDescriptions {
    /** The keys that a help text names. */
    @Defface("((t :inherit bold))")
    static final String KEY_FACE = "help-key-binding";

    private static final int KEY_COLUMN_WIDTH = 16;

    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps active;
    private final KeyListing listing;

    /** A key, or a run of keys with one command, and the name of what it does. */
    public record Row(String keys, String command) {}

    private record Span(int from, int to) {}

    KeyDescriptions(Lisp lisp, Keymaps keymaps, ActiveKeymaps active, KeyListing listing) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.active = active;
        this.listing = listing;
    }

    /** The keys of the map that start with the prefix and are not hidden in {@code context}, in order. Menus are left out. */
    public List<Row> rows(Cons map, List<Object> prefix, Cons context) {
        List<KeyListing.Binding> shown = visibleBindings(map, keymaps.withoutMeta(prefix), context);
        shown.sort(Comparator.comparing(binding -> sortKey(binding.keys())));
        List<Row> rows = new ArrayList<>();
        for (int first = 0, last = 0; first < shown.size(); first = ++last) {
            while (last + 1 < shown.size() && follows(shown.get(last), shown.get(last + 1))) last++;
            String keys = KeyNotation.describe(shown.get(first).keys())
                    + (last > first
                            ? " .. " + KeyNotation.describe(shown.get(last).keys())
                            : "");
            boolean allTheRest = shown.get(first).keys().get(0) instanceof Cons range && toLong(range.car) > 0x7F;
            rows.add(new Row(
                    allTheRest ? "non-ASCII" : keys, nameOf(shown.get(first).definition())));
        }
        return rows;
    }

    /** A named prefix map that is on several keys is spelt out under the first, and only named under the others. */
    private List<KeyListing.Binding> visibleBindings(Cons map, List<Object> prefix, Cons context) {
        Set<KeyListing.Binding> shown = new LinkedHashSet<>();
        Set<Object> prefixCommands = new HashSet<>();
        List<List<Object>> repetitions = new ArrayList<>();
        for (KeyListing.Binding binding : listing.bindings(map)) {
            List<Object> keys = keymaps.withoutMeta(binding.keys());
            Object definition = binding.definition();
            if (definition == NIL || isSymbol(definition, "undefined") || binding.startsWith("menu-bar")) continue;
            if (!startsWith(keys, prefix) || repetitions.stream().anyMatch(repeated -> startsWith(keys, repeated)))
                continue;
            if (keymaps.keymapp(definition)) {
                if (!(definition instanceof Symbol) || prefixCommands.add(definition)) continue;
                repetitions.add(keys);
            }
            if (listing.isVisible(context, binding)) shown.add(binding);
        }
        return new ArrayList<>(shown);
    }

    private static boolean startsWith(List<Object> keys, List<Object> prefix) {
        return keys.size() >= prefix.size() && keys.subList(0, prefix.size()).equals(prefix);
    }

    /** Keys with one prefix stay together; characters come before function keys. */
    private static String sortKey(List<Object> keys) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < keys.size(); i++) {
            Object head = Events.head(keys.get(i));
            text.append(i == keys.size() - 1 ? '0' : '1')
                    .append(head instanceof Long c ? Long.toHexString(c + (1L << 32)) : "z" + head)
                    .append(' ');
        }
        return text.toString();
    }

    private static boolean follows(KeyListing.Binding one, KeyListing.Binding next) {
        int last = one.keys().size() - 1;
        return one.definition() == next.definition()
                && next.keys().size() == last + 1
                && one.keys().subList(0, last).equals(next.keys().subList(0, last))
                && one.keys().get(last) instanceof Long c
                && Events.isCharacter(next.keys().get(last), c + 1);
    }

    public static String nameOf(Object definition) {
        if (definition instanceof Symbol symbol) return symbol.name();
        return definition instanceof LispString || definition instanceof LispVector
                ? "Keyboard Macro"
                : "(anonymous command)";
    }

    public static String table(List<Row> rows) {
        StringBuilder text = new StringBuilder("key             binding\n---             -------\n\n");
        for (Row row : rows)
            text.append(row.keys)
                    .append(" ".repeat(KEY_COLUMN_WIDTH - CharWidth.of(row.keys) % KEY_COLUMN_WIDTH))
                    .append(row.command)
                    .append('\n');
        return text.toString();
    }

    /**
     * Return TEXT with each \=\[COMMAND] replaced by that command's key and each \=\{KEYMAP} by a table of its keys, and
     * with curved quotes. \=\<KEYMAP> chooses the keymap for the commands after it, and \=\= quotes a character.
     * Unless NO-FACE, keys have the face `help-key-binding'.
     */
    @Defun("substitute-command-keys")
    @Nullable
    LispString substituteWithFaces(@Nullable String text, boolean noFace) {
        if (text == null) return null;
        List<Span> keys = new ArrayList<>();
        String plain = substitute(text, keys);
        LispString result = LispString.of(plain);
        Object face = lisp.intern(KEY_FACE);
        for (Span key : noFace ? List.<Span>of() : keys)
            addTextProperties(
                    lisp,
                    plain.codePointCount(0, key.from),
                    plain.codePointCount(0, key.to),
                    list(lisp.intern("font-lock-face"), face, lisp.intern("face"), face),
                    result);
        return result;
    }

    /** As substitute-command-keys, without faces. */
    public @Nullable String substituteCommandKeys(@Nullable String text) {
        return text == null ? null : substitute(text, new ArrayList<>());
    }

    private String substitute(String text, List<Span> keys) {
        StringBuilder result = new StringBuilder();
        Cons chosen = null;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            int kind = c == '\\' && at + 1 < text.length() ? "[<{".indexOf(text.charAt(at + 1)) : -1;
            int close = kind < 0 ? -1 : text.indexOf("]>}".charAt(kind), at);
            if (text.startsWith("\\=", at) && at + 2 < text.length()) {
                at += 2;
                result.append(text.charAt(at));
            } else if (close < 0) {
                result.append(c == '`' ? '‘' : c == '\'' ? '’' : c);
            } else {
                String name = text.substring(at + 2, close);
                at = close;
                Cons map = kind > 0 && lisp.isTrue(name) ? keymaps.find(lisp.value(name)) : null;
                if (kind == 0)
                    keys.add(new Span(
                            result.length(),
                            result.append(keyOf(lisp.intern(name), chosen)).length()));
                else if (map == null)
                    result.append("\nUses keymap ‘").append(name).append("’, which is not currently defined.\n");
                else if (kind == 1) chosen = map;
                else result.append(table(rows(map, List.of(), map)));
            }
        }
        return result.toString();
    }

    private String keyOf(Symbol command, @Nullable Cons chosen) {
        Cons maps = chosen == null
                ? active.composed(NIL)
                : makeComposedKeymap(lisp, list(chosen, active.currentGlobalMap()));
        List<Object> keys = listing.bestKey(active.remap(maps, command), maps);
        return keys == null ? "M-x " + command.name() : KeyNotation.describe(keys);
    }
}
