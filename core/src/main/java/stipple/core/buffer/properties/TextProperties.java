package stipple.core.buffer.properties;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.as;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toArray;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;

import java.util.ArrayList;
import java.util.List;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.BufferView;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.CharProperties;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.Stickiness;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Plists;
import stipple.core.lisp.value.PropertyRuns;
import stipple.core.lisp.value.Symbol;

/** Reads and changes text properties. Where a function takes an OBJECT, that is a string, a buffer, or nil for this one. */
public final class TextProperties {
    private final Lisp lisp;
    private final Buffers buffers;
    private final CharProperties properties;
    private final Stickiness stickiness;

    TextProperties(Lisp lisp, Buffers buffers, CharProperties properties, Stickiness stickiness) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.properties = properties;
        this.stickiness = stickiness;
    }

    /** Return a copy of STRING with PROPERTIES, which are names and values by turns. */
    @Defun
    @Primitive
    public LispString propertize(LispString string, Object... properties) {
        if (properties.length % 2 != 0)
            throw LispError.signal("wrong-number-of-arguments", lisp.intern("propertize"), properties.length + 1);
        LispString copy = string.substring(0, string.length());
        for (int i = properties.length - 2; i >= 0; i -= 2)
            putTextProperty(0, copy.length(), properties[i], properties[i + 1], copy);
        return copy;
    }

    /** Return the property list of the character after POSITION in OBJECT. */
    @Defun
    @Primitive
    Object textPropertiesAt(long position, @Opt Object object) {
        PropertiedText text = PropertiedText.of(object, buffers);
        text.check(position, position);
        return text.plistAt(position);
    }

    /** Return the text PROPERTY of the character after POSITION in OBJECT. */
    @Defun
    @Primitive
    public Object getTextProperty(long position, Object property, @Opt Object object) {
        return properties.fromPlist(textPropertiesAt(position, object), property);
    }

    /** Return PROPERTY of the character after POSITION, from an overlay or else the text. OBJECT may be a window. */
    @Defun
    @Primitive
    Object getCharProperty(long position, Object property, @Opt Object object) {
        return car(getCharPropertyAndOverlay(position, property, object));
    }

    /** Return (VALUE . OVERLAY): what `get-char-property' returns, and the overlay that gives it or nil. */
    @Defun
    @Primitive
    Object getCharPropertyAndOverlay(long position, Object property, @Opt Object object) {
        if (object instanceof LispString) return list(getTextProperty(position, property, object));
        Buffer buffer = bufferOf(object);
        Object own = getTextProperty(position, property, buffer);
        Overlay overlay = properties.overlayWith(buffer, position, property, object == buffer ? NIL : object);
        return overlay == null ? list(own) : cons(properties.get(overlay, property), overlay);
    }

    /** Return the PROPERTY that a character inserted at POSITION in OBJECT would inherit. */
    @Defun
    Object getPosProperty(long position, Object property, @Opt Object object) {
        if (object instanceof LispString) return getTextProperty(position, property, object);
        return stickiness.positionProperty(bufferOf(object), position, property);
    }

    /** Give the text from START to END in OBJECT the PROPERTY with this VALUE. */
    @Defun
    @Primitive
    public void putTextProperty(long start, long end, Object property, Object value, @Opt Object object) {
        PropertiedText.of(object, buffers).change(start, end, plist -> Plists.with(plist, property, value));
    }

    /** Add the property list ADDED to the text from START to END in OBJECT. Return t if anything changed. */
    @Defun
    public boolean addTextProperties(long start, long end, Object added, @Opt Object object) {
        Object[] items = pairs(added);
        return PropertiedText.of(object, buffers).change(start, end, plist -> {
            Object result = plist;
            for (int i = 0; i < items.length; i += 2) result = Plists.with(result, items[i], items[i + 1]);
            return result;
        });
    }

    /** Make PLIST the only properties of the text from START to END in OBJECT. Return t unless there were none to clear. */
    @Defun
    boolean setTextProperties(long start, long end, Object plist, @Opt Object object) {
        Object copy = list(pairs(plist));
        PropertiedText text = PropertiedText.of(object, buffers);
        return text.change(start, end, old -> copy)
                || (start != end && (plist != NIL || !text.runs().isPlain()));
    }

    /** Remove the properties named in PLIST from the text from START to END in OBJECT. Return t if anything changed. */
    @Defun
    boolean removeTextProperties(long start, long end, Object plist, @Opt Object object) {
        List<Object> names = new ArrayList<>();
        Object[] items = toArray(plist);
        for (int i = 0; i < items.length; i += 2) names.add(items[i]);
        return removeListOfTextProperties(start, end, names, object);
    }

    /** Remove the properties in the list NAMES from the text from START to END in OBJECT. Return t if anything changed. */
    @Defun
    @Primitive
    public boolean removeListOfTextProperties(long start, long end, List<Object> names, @Opt Object object) {
        return PropertiedText.of(object, buffers).change(start, end, plist -> {
            Object result = plist;
            for (Object name : names) result = Plists.without(result, name);
            return result;
        });
    }

    /** Add FACE to the faces of the text from START to END in OBJECT: in front of them, or with APPEND behind. */
    @Defun
    public void addFaceTextProperty(long start, long end, Object face, @Opt boolean append, Object object) {
        Symbol property = lisp.intern("face");
        PropertiedText.of(object, buffers).change(start, end, plist -> {
            Object old = Plists.get(plist, property);
            if (Plists.member(plist, property) == NIL || Equality.eq(old, face))
                return Plists.with(plist, property, face);
            boolean isList =
                    old == NIL || (old instanceof Cons first && !(first.car instanceof Symbol key && key.isKeyword()));
            List<Object> faces = toList(isList ? old : list(old));
            faces.add(append ? faces.size() : 0, face);
            return Plists.with(plist, property, listOf(faces));
        });
    }

    /** Replace each value of PROPERTY from START to END in OBJECT with what FUNCTION makes of it. */
    @Defun
    void alterTextProperty(long start, long end, Object property, Object function, @Opt Object object) {
        PropertiedText.of(object, buffers)
                .change(
                        start,
                        end,
                        plist -> Plists.with(plist, property, lisp.funcall(function, Plists.get(plist, property))));
    }

    /** Return the runs of properties in OBJECT, each as (START END PLIST) counted from 0; nil if it has none. */
    @Defun
    List<Object> objectIntervals(Object object) {
        PropertyRuns runs = object instanceof LispString string
                ? string.properties()
                : as(Buffer.class, "buffer-or-string-p", object).contents().properties();
        List<Object> all = new ArrayList<>();
        for (long at = 0;
                at < runs.length() && !runs.isPlain();
                at = runs.runAt(at).end()) all.add(list(at, runs.runAt(at).end(), runs.plistAt(at)));
        return all;
    }

    /** Return non-nil if the text at PLACE is hidden, and 2 if an ellipsis shows. PLACE may be a value of `invisible'. */
    @Defun
    Object invisibleP(Object place) {
        boolean isPosition = place instanceof Long || place instanceof Marker;
        return switch (CharProperties.visibility(
                buffers.current(),
                isPosition ? getCharProperty(toLong(place), lisp.intern("invisible"), NIL) : place)) {
            case VISIBLE -> NIL;
            case HIDDEN -> T;
            case ELLIPSIS -> 2L;
        };
    }

    /** Add ELEMENT to `buffer-invisibility-spec'. */
    @Defun
    public Object addToInvisibilitySpec(Object element) {
        return setSpec(cons(element, specAsList()));
    }

    /** Remove ELEMENT from `buffer-invisibility-spec'. */
    @Defun
    public Object removeFromInvisibilitySpec(Object element) {
        List<Object> spec = toList(specAsList());
        spec.removeIf(each -> Equality.equal(each, element));
        return setSpec(listOf(spec));
    }

    private Object specAsList() {
        Object spec = lisp.value(CharProperties.INVISIBILITY_SPEC);
        return spec == T ? list(T) : spec;
    }

    private Object setSpec(Object spec) {
        lisp.set(CharProperties.INVISIBILITY_SPEC, spec);
        return spec;
    }

    private Buffer bufferOf(Object object) {

        return PropertiedText.of(object instanceof BufferView window ? window.buffer() : object, buffers)
                .buffer();
    }

    private static Object[] pairs(Object plist) {
        Object[] items = plist instanceof Cons || plist == NIL ? toArray(plist) : new Object[] {plist, NIL};
        if (items.length % 2 != 0) throw LispError.error("Odd length text property list");
        return items;
    }
}
