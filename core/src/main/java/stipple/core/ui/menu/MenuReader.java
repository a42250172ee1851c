package stipple.core.ui.menu;

import static stipple.core.keymap.KeyDescriptions_Calls.substituteCommandKeys;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.KeyListing;
import stipple.core.keymap.KeyNotation;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;

/** Reads the items of a keymap, evaluating the forms that say how each one stands. */
public final class MenuReader {
    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps activeKeymaps;
    private final Lazy<KeyListing> keyListing;

    MenuReader(Lisp lisp, Keymaps keymaps, ActiveKeymaps activeKeymaps, Lazy<KeyListing> keyListing) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.activeKeymaps = activeKeymaps;
        this.keyListing = keyListing;
    }

    /** The visible items, with no rule at either end or after another. */
    public List<MenuItem> items(Object keymap) {
        Cons map = keymaps.require(keymap);
        Cons inForce = activeKeymaps.composed(NIL);
        List<MenuItem> items = new ArrayList<>();
        Set<Object> seen = new HashSet<>();
        keymaps.forEach(map, (event, binding) -> {
            MenuItem item = seen.add(event) ? item(map, event, binding, inForce) : null;
            if (item != null && (item.kind() != MenuItem.Kind.RULE || endsWithItem(items))) items.add(item);
        });
        if (!items.isEmpty() && !endsWithItem(items)) items.remove(items.size() - 1);
        return items;
    }

    /** The name that the binding has in a menu; null if it is not a menu item, or is hidden. */
    @Nullable
    public String label(Object binding) {
        if (binding instanceof Cons simple && simple.car instanceof LispString name) return name.toString();
        if (!isForm(binding, "menu-item") || !holds(binding, ":visible")) return null;
        return evaluate(cadr(binding)) instanceof LispString name ? name.toString() : null;
    }

    private static boolean endsWithItem(List<MenuItem> items) {
        return !items.isEmpty() && items.get(items.size() - 1).kind() != MenuItem.Kind.RULE;
    }

    private @Nullable MenuItem item(Cons map, Object event, Object binding, Cons inForce) {
        String label = label(binding);
        if (label == null) return null;
        // Looking it up joins the submenus that a keymap and its parents have under one name.
        Object value = keymaps.binding(map, event, false);
        if (value == NIL || label.startsWith("--")) return MenuItem.inert(label);
        boolean enabled = holds(binding, ":enable");
        if (keymaps.keymapp(value))
            return new MenuItem(event, MenuItem.Kind.SUBMENU, label, value, enabled, "", MenuItem.Mark.NONE);
        if (value instanceof Symbol command) {
            Object condition = lisp.get(command, "menu-enable");
            enabled &= command.function() != NIL && (condition == NIL || evaluate(condition) != NIL);
        }
        return new MenuItem(
                event, MenuItem.Kind.ACTION, label, value, enabled, keys(binding, value, inForce), mark(binding));
    }

    private String keys(Object binding, Object command, Cons inForce) {
        if (Plists.get(properties(binding), lisp.intern(":keys")) instanceof LispString given)
            return toText(toLisp(substituteCommandKeys(lisp, given)));
        List<Object> key = command instanceof Symbol ? keyListing.get().bestKey(command, inForce) : null;
        return key == null ? "" : KeyNotation.describe(key);
    }

    private MenuItem.Mark mark(Object binding) {
        if (!(Plists.get(properties(binding), lisp.intern(":button")) instanceof Cons button))
            return MenuItem.Mark.NONE;
        boolean selected = evaluate(button.cdr) != NIL;
        if (isSymbol(button.car, ":radio")) return selected ? MenuItem.Mark.CHOSEN : MenuItem.Mark.UNCHOSEN;
        return selected ? MenuItem.Mark.CHECKED : MenuItem.Mark.UNCHECKED;
    }

    private boolean holds(Object binding, String keyword) {
        Object found = Plists.member(properties(binding), lisp.intern(keyword));
        return found == NIL || evaluate(cadr(found)) != NIL;
    }

    private static Object properties(Object binding) {
        return isForm(binding, "menu-item") && cddr(binding) instanceof Cons rest ? rest.cdr : NIL;
    }

    /** A form that fails counts as nil, so that one faulty item does not take its menu away. */
    private Object evaluate(Object form) {
        if (form instanceof LispString) return form;
        try {
            return lisp.eval(form);
        } catch (LispError failure) {
            if (failure.is(lisp, "quit")) throw failure;
            return NIL;
        }
    }
}
