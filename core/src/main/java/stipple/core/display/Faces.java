package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.declare.Defvar;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.Frame;
import stipple.core.window.Windows;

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
    public static final String THEMED = "theme-face";

    /** Inheritance deeper than this is a loop. */
    private static final int MOST_DEPTH = 12;

    /** A loop that branches is cut short after so many faces. */
    private static final int MOST_STEPS = 1000;

    /** What a face's specification can ask of a terminal. */
    private record Colors(int count, boolean dark) {}

    /** The faces as they have been resolved for one terminal, and what that depended on. */
    private static final class Resolved {
        final Map<Symbol, Paint> paints = new HashMap<>();
        long edition = -1;
        long generation;
        int colorCount;
        boolean dark;

        @Nullable
        Frame frame;
    }

    private final Lisp lisp;
    private final Windows windows;
    private final FaceSettings settings;
    private final List<Symbol> numbered = new ArrayList<>();
    /** The colours that hold in place of the selected terminal's. */
    private @Nullable Colors fixed;
    /** Counts the changes to faces. */
    private long edition;

    private long generations;
    private int steps;

    Faces(Lisp lisp, Windows windows, FaceSettings settings) {
        this.lisp = lisp;
        this.windows = windows;
        this.settings = settings;
    }

    /** The faces as the frame's terminal shows them now. The others are for the selected terminal. */
    public Faces on(Frame frame) {
        return frame.screen() == windows.screen()
                ? this
                : fixedTo(new Colors(frame.screen().colorCount(), frame.screen().isDark()));
    }

    private Faces fixedTo(Colors colors) {
        Faces view = new Faces(lisp, windows, settings);
        view.fixed = colors;
        return view;
    }

    public int colorCount() {
        return fixed != null ? fixed.count : windows.screen().colorCount();
    }

    public boolean isDark() {
        Object mode = lisp.value(BACKGROUND_MODE);
        if (mode != NIL) return isSymbol(mode, "dark");
        return fixed != null ? fixed.dark : windows.screen().isDark();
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
        return fixedTo(new Colors(1 << 24, dark)).styleOf(face);
    }

    /** Changes whenever any face may look different, as it may on another terminal. */
    long generation() {
        return resolved().generation;
    }

    public void changed() {
        edition++;
    }

    long defaultStyle(Object remapping) {
        return named("default", remapping).over(Style.PLAIN);
    }

    Paint named(String name, Object remapping) {
        return paint(lisp.intern(name), remapping);
    }

    Paint paint(Object face, Object remapping) {
        steps = 0;
        if (remapping != NIL || fixed != null || !(face instanceof Symbol name)) return resolve(face, remapping, 0);
        Map<Symbol, Paint> paints = resolved().paints;
        Paint known = paints.get(name);
        if (known == null) {
            known = resolve(name, NIL, 0);
            paints.put(name, known);
        }
        return known;
    }

    /** The number that stands for the face in a glyph. The default face has 0. */
    int idOf(Symbol face) {
        if (isSymbol(face, "default")) return 0;
        if (!numbered.contains(face)) numbered.add(face);
        return numbered.indexOf(face) + 1;
    }

    /** The face that has the number, or nil. */
    Symbol withId(long id) {
        return id > 0 && id <= numbered.size() ? numbered.get((int) id - 1) : NIL;
    }

    boolean exists(Symbol face) {
        return settings.made().contains(face) || lisp.get(face, DEFINITION) != NIL;
    }

    /** As {@link FaceSettings#toChange}. Asking makes the face exist. */
    List<Map<String, Object>> settingsOf(Symbol face, Object frame) {
        changed();
        return settings.toChange(face, frame);
    }

    Set<Symbol> made() {
        return settings.made();
    }

    Symbol withoutAlias(Symbol face) {
        return lisp.get(face, "face-alias") instanceof Symbol target && target != NIL ? target : face;
    }

    /** The face's own attributes by keyword, without those that it inherits. The frame is as in {@link FaceSettings#of}. */
    Map<String, Object> attributes(Symbol name, Object frame) {
        if (fixed == null && frame instanceof Frame named && named.screen() != windows.screen())
            return on(named).attributes(name, frame);
        Symbol face = withoutAlias(name);
        Map<String, Object> attributes = new LinkedHashMap<>();
        applySpec(lisp.get(face, DEFINITION), attributes);
        Map<String, Object> themed = new LinkedHashMap<>();
        List<Object> themes = Lenient.elements(lisp.get(face, THEMED));
        for (int i = themes.size() - 1; i >= 0; i--) applySpec(Lenient.first(Lenient.rest(themes.get(i))), themed);
        applySpec(lisp.get(face, CUSTOMIZED), themed);
        if (!themed.isEmpty()) attributes.keySet().retainAll(List.of(":extend"));
        attributes.putAll(themed);
        applySpec(lisp.get(face, OVERRIDE), attributes);
        attributes.putAll(settings.of(face, frame));
        return attributes;
    }

    /** Adds the attributes of a specification's default entry, and of the first entry that suits the terminal. */
    void applySpec(Object spec, Map<String, Object> attributes) {
        for (Object entry : Lenient.elements(spec)) {
            boolean isDefault = isForm(entry, "default");
            if (!(entry instanceof Cons pair) || (!isDefault && !suits(pair.car))) continue;
            putAll(Lenient.first(pair.cdr) instanceof Cons nested ? nested : pair.cdr, attributes);
            if (!isDefault) return;
        }
    }

    void putAll(Object plist, Map<String, Object> attributes) {
        List<Object> items = Lenient.elements(plist);
        for (int i = 0; i + 1 < items.size(); i += 2) {
            Object value = items.get(i + 1);
            switch (symbolName(items.get(i))) {
                case ":bold" -> attributes.put(":weight", lisp.intern(value == NIL ? "normal" : "bold"));
                case ":italic" -> attributes.put(":slant", lisp.intern(value == NIL ? "normal" : "italic"));
                default -> attributes.put(symbolName(items.get(i)), value);
            }
        }
    }

    private Resolved resolved() {
        Resolved known = windows.screen().attachment(Resolved.class, Resolved::new);
        boolean dark = isDark();
        Frame frame = settings.distinctFrame();
        if (known.edition == edition && known.colorCount == colorCount() && known.dark == dark && known.frame == frame)
            return known;
        known.paints.clear();
        known.edition = edition;
        known.generation = ++generations;
        known.colorCount = colorCount();
        known.dark = dark;
        known.frame = frame;
        return known;
    }

    private boolean suits(Object display) {
        for (Object condition : Lenient.elements(display)) {
            Object options = Lenient.rest(condition);
            boolean holds = switch (symbolName(Lenient.first(condition))) {
                case "type" -> offers(options, "tty");
                case "class" -> offers(options, colorCount() > 0 ? "color" : "mono");
                case "background" -> offers(options, isDark() ? "dark" : "light");
                case "min-colors" -> Lenient.first(options) instanceof Long least && colorCount() >= least;
                case "supports" -> !offers(options, ":box");
                default -> false;
            };
            if (!holds) return false;
        }
        return true;
    }

    private boolean offers(Object options, String name) {
        return Lenient.elements(options).contains(lisp.intern(name));
    }

    private Paint resolve(Object face, Object remapping, int depth) {
        if (face == NIL || depth > MOST_DEPTH || ++steps > MOST_STEPS) return Paint.NONE;
        if (face instanceof LispString name) return resolve(lisp.intern(name.toString()), remapping, depth);
        if (face instanceof Symbol name) {
            List<Object> entries = Lenient.elements(remapping);
            for (Object entry : entries) {
                if (!(entry instanceof Cons remapped) || remapped.car != name) continue;
                entries.removeIf(other -> Lenient.first(other) == name);
                return resolve(remapped.cdr, listOf(entries), depth + 1);
            }
            return resolve(attributes(name, NIL), remapping, depth);
        }
        if (!(face instanceof Cons list)) return Paint.NONE;
        String head = symbolName(list.car);
        if (head.equals("foreground-color")) return Paint.of(":foreground", list.cdr);
        if (head.equals("background-color")) return Paint.of(":background", list.cdr);
        if (!head.startsWith(":")) return resolveAll(list, remapping, depth + 1);
        Map<String, Object> attributes = new LinkedHashMap<>();
        putAll(list, attributes);
        return resolve(attributes, remapping, depth);
    }

    /** Earlier faces win. The list may end in attributes, or in a face after a dot. */
    private Paint resolveAll(Cons faces, Object remapping, int depth) {
        Paint paint = Paint.NONE;
        Object rest = faces;
        for (;
                rest instanceof Cons cell && !symbolName(cell.car).startsWith(":") && ++steps <= MOST_STEPS;
                rest = cell.cdr) paint = paint.over(resolve(cell.car, remapping, depth));
        return paint.over(resolve(rest, remapping, depth));
    }

    private Paint resolve(Map<String, Object> attributes, Object remapping, int depth) {
        Paint paint = resolve(attributes.getOrDefault(":inherit", NIL), remapping, depth + 1);
        for (Map.Entry<String, Object> entry : attributes.entrySet())
            paint = Paint.of(entry.getKey(), entry.getValue()).over(paint);
        return paint;
    }
}
