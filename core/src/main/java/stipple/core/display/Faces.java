package stipple.core.display;

import static stipple.core.lisp.Values.NIL;
import static stipple.core.lisp.Values.assq;
import static stipple.core.lisp.Values.cadr;
import static stipple.core.lisp.Values.car;
import static stipple.core.lisp.Values.cdr;
import static stipple.core.lisp.Values.isForm;
import static stipple.core.lisp.Values.isSymbol;
import static stipple.core.lisp.Values.listOf;
import static stipple.core.lisp.Values.memq;
import static stipple.core.lisp.Values.symbolName;
import static stipple.core.lisp.Values.toList;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.declare.Defvar;
import stipple.core.lisp.Cons;
import stipple.core.lisp.Lisp;
import stipple.core.lisp.LispString;
import stipple.core.lisp.Plists;
import stipple.core.lisp.Symbol;

/** Turns faces into styles. A face's attributes come from its definition or a theme, and then from what was set in it. */
public final class Faces {
    /** Entries (FACE . REPLACEMENT) that change how faces look. Set it in one buffer to change them there. */
    @Defvar
    static final String REMAPPING = "face-remapping-alist";

    /** Either dark or light to say what the terminal's background is, or nil to go by what it reports. */
    @Defvar
    static final String BACKGROUND_MODE = "frame-background-mode";

    static final String DEFINITION = "face-defface-spec";
    static final String OVERRIDE = "face-override-spec";
    static final String CUSTOMIZED = "customized-face";
    static final String THEMED = "theme-face";

    /** Inheritance deeper than this is a loop. */
    private static final int MOST_DEPTH = 12;

    private final Lisp lisp;
    private final Map<Symbol, Map<String, Object>> settings = new LinkedHashMap<>();
    private final Map<Symbol, Paint> paints = new HashMap<>();
    private int colorCount;
    private boolean darkTerminal = true;
    private Object backgroundMode = NIL;
    private long generation;

    Faces(Lisp lisp) {
        this.lisp = lisp;
    }

    public int colorCount() {
        return colorCount;
    }

    public boolean isDark() {
        Object mode = lisp.value(BACKGROUND_MODE);
        return mode == NIL ? darkTerminal : isSymbol(mode, "dark");
    }

    /** The style of text that has this face, list of faces or list of attributes, over the default face. */
    public long styleOf(Object face) {
        return paint(face, NIL).over(defaultStyle(NIL));
    }

    /** The style of text that has the face of this name. */
    public long styleOf(String name) {
        return styleOf(lisp.intern(name));
    }

    /** As {@link #styleOf}, as a terminal of full colour with this background would show it; for exporting text. */
    public long styleOnPaper(Object face, boolean dark) {
        Faces paper = new Faces(lisp);
        paper.settings.putAll(settings);
        paper.setTerminal(1 << 24, dark);
        return paper.styleOf(face);
    }

    void setTerminal(int colors, boolean dark) {
        colorCount = colors;
        darkTerminal = dark;
        changed();
    }

    /** Grows whenever any face may look different. */
    long generation() {
        if (backgroundMode != lisp.value(BACKGROUND_MODE)) {
            backgroundMode = lisp.value(BACKGROUND_MODE);
            changed();
        }
        return generation;
    }

    void changed() {
        paints.clear();
        generation++;
    }

    long defaultStyle(Object remapping) {
        return named("default", remapping).over(Style.PLAIN);
    }

    Paint named(String name, Object remapping) {
        return paint(lisp.intern(name), remapping);
    }

    Paint paint(Object face, Object remapping) {
        if (remapping != NIL || !(face instanceof Symbol name)) return resolve(face, remapping, 0);
        Paint known = paints.get(name);
        if (known == null) {
            known = resolve(name, NIL, 0);
            paints.put(name, known);
        }
        return known;
    }

    boolean exists(Symbol face) {
        return settings.containsKey(face) || lisp.get(face, DEFINITION) != NIL;
    }

    /** What has been set in the face directly. Asking makes the face exist. */
    Map<String, Object> settingsOf(Symbol face) {
        changed();
        return settings.computeIfAbsent(face, unused -> new LinkedHashMap<>());
    }

    Set<Symbol> made() {
        return settings.keySet();
    }

    Symbol withoutAlias(Symbol face) {
        return lisp.get(face, "face-alias") instanceof Symbol target && target != NIL ? target : face;
    }

    /** The face's own attributes by keyword, without those that it inherits. */
    Map<String, Object> attributes(Symbol name) {
        Symbol face = withoutAlias(name);
        Map<String, Object> attributes = new LinkedHashMap<>();
        applySpec(lisp.get(face, DEFINITION), attributes);
        Map<String, Object> themed = new LinkedHashMap<>();
        List<Object> themes = toList(lisp.get(face, THEMED));
        for (int i = themes.size() - 1; i >= 0; i--) applySpec(cadr(themes.get(i)), themed);
        applySpec(lisp.get(face, CUSTOMIZED), themed);
        if (!themed.isEmpty()) attributes.keySet().retainAll(List.of(":extend"));
        attributes.putAll(themed);
        applySpec(lisp.get(face, OVERRIDE), attributes);
        attributes.putAll(settings.getOrDefault(face, Map.of()));
        return attributes;
    }

    /** Adds the attributes of a specification's default entry, and of the first entry that suits the terminal. */
    void applySpec(Object spec, Map<String, Object> attributes) {
        for (Object rest = spec; rest instanceof Cons cell; rest = cell.cdr) {
            boolean isDefault = isForm(cell.car, "default");
            if (!isDefault && !suits(car(cell.car))) continue;
            Object plist = cdr(cell.car);
            putAll(car(plist) instanceof Cons nested ? nested : plist, attributes);
            if (!isDefault) return;
        }
    }

    void putAll(Object plist, Map<String, Object> attributes) {
        for (Object rest = plist; rest instanceof Cons key && key.cdr instanceof Cons value; rest = value.cdr) {
            switch (symbolName(key.car)) {
                case ":bold" -> attributes.put(":weight", lisp.intern(value.car == NIL ? "normal" : "bold"));
                case ":italic" -> attributes.put(":slant", lisp.intern(value.car == NIL ? "normal" : "italic"));
                default -> attributes.put(symbolName(key.car), value.car);
            }
        }
    }

    private boolean suits(Object display) {
        for (Object rest = display; rest instanceof Cons cell; rest = cell.cdr) {
            Object options = cdr(cell.car);
            boolean holds = switch (symbolName(car(cell.car))) {
                case "type" -> offers(options, "tty");
                case "class" -> offers(options, colorCount > 0 ? "color" : "mono");
                case "background" -> offers(options, isDark() ? "dark" : "light");
                case "min-colors" -> car(options) instanceof Long least && colorCount >= least;
                case "supports" -> Plists.member(options, lisp.intern(":box")) == NIL;
                default -> false;
            };
            if (!holds) return false;
        }
        return true;
    }

    private boolean offers(Object options, String name) {
        return memq(lisp.intern(name), options) != NIL;
    }

    private Paint resolve(Object face, Object remapping, int depth) {
        if (face == NIL || depth > MOST_DEPTH) return Paint.NONE;
        if (face instanceof LispString name) return resolve(lisp.intern(name.toString()), remapping, depth);
        if (face instanceof Symbol name) {
            if (!(assq(name, remapping) instanceof Cons remapped)) return resolve(attributes(name), remapping, depth);
            List<Object> others = toList(remapping);
            others.remove(remapped);
            return resolve(remapped.cdr, listOf(others), depth + 1);
        }
        if (!(face instanceof Cons list)) return Paint.NONE;
        String head = symbolName(list.car);
        if (head.equals("foreground-color")) return Paint.of(":foreground", list.cdr);
        if (head.equals("background-color")) return Paint.of(":background", list.cdr);
        if (!head.startsWith(":"))
            return resolve(list.car, remapping, depth + 1).over(resolve(list.cdr, remapping, depth + 1));
        Map<String, Object> attributes = new LinkedHashMap<>();
        putAll(list, attributes);
        return resolve(attributes, remapping, depth);
    }

    private Paint resolve(Map<String, Object> attributes, Object remapping, int depth) {
        Paint paint = resolve(attributes.getOrDefault(":inherit", NIL), remapping, depth + 1);
        for (Map.Entry<String, Object> entry : attributes.entrySet())
            paint = Paint.of(entry.getKey(), entry.getValue()).over(paint);
        return paint;
    }
}
