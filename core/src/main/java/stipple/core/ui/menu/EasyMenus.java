package stipple.core.ui.menu;

import static stipple.core.keymap.Keymaps_Calls.keymapPrompt;
import static stipple.core.lisp.runtime.SymbolFunctions_Calls.defalias;
import static stipple.core.lisp.runtime.VariableFunctions_Calls.set;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cddr;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import stipple.core.declare.Defmacro;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.keymap.ActiveKeymaps;
import stipple.core.keymap.Keymaps;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.syntax.Printer;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispVector;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.Symbol;
import stipple.core.lisp.value.Values;

/** Menus written as lists and vectors, in the notation of `easy-menu-define'. */
@Feature("easymenu")
@Provides(preloaded = true)
public final class EasyMenus {
    private final Lisp lisp;
    private final Keymaps keymaps;
    private final ActiveKeymaps activeKeymaps;

    EasyMenus(Lisp lisp, Keymaps keymaps, ActiveKeymaps activeKeymaps) {
        this.lisp = lisp;
        this.keymaps = keymaps;
        this.activeKeymaps = activeKeymaps;
    }

    /**
     * Define MENU, and add it to the menu bar of MAPS, a keymap or a list of them. Unless SYMBOL is nil, it becomes a
     * variable that holds the menu and a command that pops it up, with the help text DOC.
     *
     * <p>MENU is (TITLE ITEM...). An item is a string of dashes for a rule, another menu, or a vector [NAME COMMAND
     * KEYWORD VALUE...]. The keywords are :active, :visible, :label, :suffix, :keys, :help, :style (toggle or radio) and
     * :selected. After TITLE, a menu takes :active, :visible, :label and :filter.
     */
    @Defmacro(properties = "lisp-indent-function defun")
    Object easyMenuDefine(Object symbol, Object maps, Object doc, Object menu) {
        Object definition = list(lisp.intern("easy-menu-do-define"), quoted(symbol), maps, doc, menu);
        if (symbol == NIL) return definition;
        return list(lisp.intern("progn"), list(lisp.intern("defvar"), symbol, NIL, doc), definition);
    }

    /** As `easy-menu-define', with SYMBOL, MAPS, DOC and MENU all evaluated. */
    @Defun
    void easyMenuDoDefine(Object symbol, Object maps, Object doc, Object menu) {
        Cons item = submenu(toText(car(menu)), cdr(menu));
        if (symbol != NIL) {
            set(lisp, toSymbol(symbol), nth(2, item));
            Object popUp = list(lisp.intern("popup-menu"), quoted(new Cons(lisp.intern("keymap"), cdr(nth(2, item)))));
            defalias(lisp, toSymbol(symbol), command(popUp), doc);
        }
        Symbol key = lisp.intern(toText(car(menu)).toLowerCase(Locale.ROOT));
        for (Object map : keymaps.keymapp(maps) ? List.of(maps) : toList(maps))
            keymaps.define(keymaps.require(map), List.of(lisp.intern("menu-bar"), key), item);
    }

    /** Adds a menu, given as the Lisp text of (TITLE ITEM...), to the menu bar of the keymap in the variable. */
    public void define(String mapVariable, String menu) {
        EasyMenus_Calls.easyMenuDoDefine(lisp, NIL, lisp.value(mapVariable), NIL, lisp.read(menu));
    }

    /** Return a keymap for the menu called NAME with ITEMS, which are as in `easy-menu-define'. */
    @Defun
    Object easyMenuCreateMenu(String name, Object items) {
        return nth(2, submenu(name, items));
    }

    /**
     * Add ITEM to the menu that PATH, a list of names, leads to from MAP. A MAP of nil means the global menu bar. It goes
     * before the item named BEFORE, or else last. An item of the same name is replaced.
     */
    @Defun
    void easyMenuAddItem(Object map, List<Object> path, Object item, @Opt Object before) {
        Cons menu = menuAt(map, path);
        Cons entry = entry(item, length(menu));
        Cons previous = cellBefore(menu, entry.car);
        if (previous.cdr instanceof Cons old && isNamed(old.car, entry.car)) {
            previous.cdr = old.cdr;
            if (before == NIL) {
                previous.cdr = new Cons(entry, previous.cdr);
                return;
            }
        }
        previous = cellBefore(menu, before);
        previous.cdr = new Cons(entry, previous.cdr);
    }

    /** Remove the item called NAME from the menu that PATH leads to from MAP, and return it; nil if there is none. */
    @Defun
    Object easyMenuRemoveItem(Object map, List<Object> path, Object name) {
        Cons previous = cellBefore(menuAt(map, path), name);
        if (!(previous.cdr instanceof Cons cell) || !isNamed(cell.car, name)) return NIL;
        previous.cdr = cell.cdr;
        return cell.car;
    }

    /** Return the item called NAME in the menu that PATH leads to from MAP, or nil. */
    @Defun
    Object easyMenuItemPresentP(Object map, List<Object> path, Object name) {
        return cellBefore(menuAt(map, path), name).cdr instanceof Cons cell && isNamed(cell.car, name) ? cell.car : NIL;
    }

    /** Give the submenu NAME at PATH the ITEMS. BEFORE and MAP are as in `easy-menu-add-item'. */
    @Defun
    void easyMenuChange(List<Object> path, Object name, Object items, @Opt Object before, Object map) {
        EasyMenus_Calls.easyMenuAddItem(lisp, map, path, new Cons(name, items), before);
    }

    /** Accept MENU and MAP, for old code. A menu is in the menu bar whenever its keymap is in force. */
    @Defun({"easy-menu-add", "easy-menu-remove"})
    static void easyMenuAdd(Object unusedMenu, @Opt Object unusedMap) {}

    /** Return the keymap for what the :filter FUNCTION of the menu called NAME makes of its items. */
    @Defun("internal--easy-menu-filter")
    Object filter(String name, Object function, Object items) {
        Object result = lisp.funcall(function, items);
        return keymaps.keymapp(result) ? result : EasyMenus_Calls.easyMenuCreateMenu(lisp, name, result);
    }

    /** Fills the keymap with the items. */
    public void addAll(Cons menu, Object items) {
        List<Object> entries = new ArrayList<>();
        int first = length(menu);
        for (Object item : toList(items)) {
            if (item != NIL) entries.add(entry(item, first + entries.size()));
        }
        Cons last = cellBefore(menu, NIL);
        last.cdr = listOf(entries, last.cdr);
    }

    private Cons submenu(String name, Object body) {
        Object label = LispString.of(name);
        List<Object> properties = new ArrayList<>();
        Object filter = NIL;
        Object items = body;
        for (Cons key : Plists.keyCells(body)) {
            if (!(key.car instanceof Symbol keyword && keyword.isKeyword())) break;
            if (keyword.name().equals(":label")) label = cadr(items);
            else if (keyword.name().equals(":filter")) filter = cadr(items);
            else addProperty(keyword, cadr(items), properties);
            items = cddr(items);
        }
        Cons menu = keymaps.makeSparseKeymap(LispString.of(name));
        if (filter == NIL) {
            addAll(menu, items);
        } else {
            Object call = list(lisp.intern("internal--easy-menu-filter"), name, quoted(filter), quoted(items));
            properties.add(lisp.intern(":filter"));
            properties.add(lisp.eval(list(lisp.intern("lambda"), list(lisp.intern("_")), call)));
        }
        return menuItem(label, menu, properties);
    }

    /** The pair of an event and its menu item. Rules have no names, so their place in the menu names them. */
    private Cons entry(Object item, int place) {
        if (item instanceof LispString text) {
            String name =
                    text.toString().startsWith("--") || text.length() == 0 ? "separator-" + place : text.toString();
            return cons(lisp.intern(name), list(lisp.intern("menu-item"), text.length() == 0 ? "--" : text));
        }
        if (item instanceof LispVector vector && vector.items.length >= 2)
            return cons(lisp.intern(toText(vector.items[0])), commandItem(vector.items));
        if (keymaps.keymapp(item) && keymapPrompt(lisp, item) instanceof LispString title)
            return cons(lisp.intern(title.toString()), menuItem(title, item, List.of()));
        if (item instanceof Cons pair && pair.car instanceof LispString name)
            return cons(lisp.intern(name.toString()), submenu(name.toString(), pair.cdr));
        if (item instanceof Cons removed && isForm(removed.cdr, "menu-item")) return removed;
        throw LispError.error("Invalid menu item in easymenu: " + Printer.print(item));
    }

    private Cons commandItem(Object[] parts) {
        Object options = listOf(Arrays.asList(parts).subList(2, parts.length));
        if (options != NIL && !(car(options) instanceof Symbol first && first.isKeyword()))
            options = list(lisp.intern(":active"), car(options));
        List<Object> properties = new ArrayList<>();
        for (Object rest = options; rest != NIL; rest = cddr(rest))
            addProperty(toSymbol(car(rest)), cadr(rest), properties);
        Object style = option(options, ":style");
        if (isSymbol(style, "toggle") || isSymbol(style, "radio")) {
            properties.add(lisp.intern(":button"));
            properties.add(cons(lisp.intern(":" + symbolName(style)), option(options, ":selected")));
        }
        Object label = option(options, ":label") == NIL ? parts[0] : option(options, ":label");
        if (option(options, ":suffix") != NIL)
            label = list(lisp.intern("concat"), label, " ", option(options, ":suffix"));
        boolean isForm = parts[1] instanceof Cons && !lisp.isFunction(parts[1]) && !keymaps.keymapp(parts[1]);
        return menuItem(label, isForm ? command(parts[1]) : parts[1], properties);
    }

    private void addProperty(Symbol keyword, Object value, List<Object> properties) {
        String name = switch (keyword.name()) {
            case ":active", ":enable" -> value == T ? "" : ":enable";
            case ":included", ":visible" -> ":visible";
            case ":keys", ":help", ":key-sequence" -> keyword.name();
            default -> "";
        };
        if (name.isEmpty()) return;
        properties.add(lisp.intern(name));
        properties.add(value == NIL && name.equals(":enable") ? quoted(NIL) : value);
    }

    private Cons menuAt(Object map, List<Object> path) {
        Object root = map instanceof Symbol variable && map != NIL && !keymaps.keymapp(map)
                ? lisp.value(variable.name())
                : map;
        Cons menu = keymaps.require(
                map == NIL ? keymaps.binding(activeKeymaps.currentGlobalMap(), lisp.intern("menu-bar"), false) : root);
        for (Object name : path) {
            if (EasyMenus_Calls.easyMenuItemPresentP(lisp, menu, List.of(), name) == NIL)
                EasyMenus_Calls.easyMenuAddItem(lisp, menu, List.of(), list(nameOf(name)));
            menu = keymaps.require(
                    keymaps.unwrap(cdr(EasyMenus_Calls.easyMenuItemPresentP(lisp, menu, List.of(), name)), true));
        }
        return menu;
    }

    /** The cell before the item of that name, or else the last cell before the keymap's parent. */
    private static Cons cellBefore(Cons menu, Object name) {
        Cons cell = menu;
        for (Cons next : Values.cells(menu.cdr)) {
            if (isSymbol(next.car, "keymap") || isNamed(next.car, name)) break;
            cell = next;
        }
        return cell;
    }

    private static boolean isNamed(Object entry, Object name) {
        if (name == NIL || !(entry instanceof Cons pair) || !(pair.car instanceof Symbol key)) return false;
        Object label =
                isForm(pair.cdr, "menu-item") ? cadr(pair.cdr) : pair.cdr instanceof Cons simple ? simple.car : NIL;
        String wanted = nameOf(name);
        return key.name().equalsIgnoreCase(wanted)
                || (label instanceof LispString && toText(label).equalsIgnoreCase(wanted));
    }

    private static String nameOf(Object name) {
        return name instanceof Symbol symbol ? symbol.name() : toText(name);
    }

    private Object option(Object options, String keyword) {
        return Plists.get(options, lisp.intern(keyword));
    }

    private Cons menuItem(Object label, Object definition, List<Object> properties) {
        return new Cons(lisp.intern("menu-item"), new Cons(label, new Cons(definition, listOf(properties))));
    }

    private Object command(Object form) {
        return lisp.eval(list(lisp.intern("lambda"), NIL, list(lisp.intern("interactive")), form));
    }

    private Object quoted(Object value) {
        return list(lisp.intern("quote"), value);
    }
}
