package stipple.core.display;

import static stipple.core.buffer.primitives.PointMotion_Calls.point;
import static stipple.core.buffer.properties.TextProperties_Calls.getCharProperty;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toSymbol;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.core.declare.Command;
import stipple.core.declare.Declaration;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Declarations;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.window.FrameArguments;

/** Defining faces, and reading and setting their attributes. */
@Feature("faces")
@Provides(preloaded = true)
final class FaceFunctions {
    private static final List<String> ATTRIBUTES = List.of(
            ":family",
            ":foundry",
            ":width",
            ":height",
            ":weight",
            ":slant",
            ":underline",
            ":overline",
            ":extend",
            ":strike-through",
            ":box",
            ":inverse-video",
            ":foreground",
            ":background",
            ":stipple",
            ":inherit");
    private static final List<String> SYNONYMS = List.of(":bold", ":italic", ":font", ":distant-foreground");
    private static final String DOCUMENTATION = "face-documentation";

    private final Lisp lisp;
    private final Faces faces;
    private final FrameArguments arguments;
    private final Symbol unspecified;

    FaceFunctions(Lisp lisp, Faces faces, FrameArguments arguments) {
        this.lisp = lisp;
        this.faces = faces;
        this.arguments = arguments;
        unspecified = lisp.intern("unspecified");
    }

    /** Return t if FACE, a symbol or a string, names a face. */
    @Defun
    boolean facep(Object face) {
        return (face instanceof LispString name ? lisp.intern(name.toString()) : face) instanceof Symbol symbol
                && faces.exists(faces.withoutAlias(symbol));
    }

    /** Return the names of all faces. */
    @Defun
    List<Symbol> faceList() {
        Set<Symbol> all = new LinkedHashSet<>(faces.made());
        for (Declaration entry : lisp.declarations().entries("face-list"))
            all.add(lisp.intern(entry.details().get(1)));
        return new ArrayList<>(all);
    }

    /** Make FACE a face if it is not one yet, and return it. */
    @Defun({"make-face", "make-empty-face"})
    Symbol makeFace(Symbol face) {
        faces.settingsOf(face, NIL);
        return face;
    }

    /** Give the face TARGET the attributes that FACE has in FRAME, and return TARGET. It gets them in TARGET-FRAME, else in FRAME, else everywhere. */
    @Defun
    Symbol copyFace(Object face, Symbol target, @Opt Object frame, Object targetFrame) {
        Map<String, Object> copied = faces.attributes(named(face), frame);
        for (Map<String, Object> settings : faces.settingsOf(target, targetFrame != NIL ? targetFrame : frame))
            settings.putAll(copied);
        return target;
    }

    /** Return the number that stands for FACE in a glyph. */
    @Defun
    int faceId(Object face) {
        return faces.idOf(named(face));
    }

    /** Return the face that has the number ID, or nil. */
    @Defun("internal--face-with-id")
    Symbol faceWithId(long id) {
        return faces.withId(id);
    }

    /** Define FACE by SPEC, unless it has a definition, with DOCUMENTATION and KEYWORDS such as :group. This is what defface does. */
    @Defun
    Symbol customDeclareFace(Symbol face, Object spec, Object documentation, Object... keywords) {
        if (keywords.length > 0)
            lisp.call("custom--note-keywords", face, lisp.intern("custom-face"), list(keywords), NIL);
        if (lisp.get(face, Faces.DEFINITION) == NIL) lisp.put(face, Faces.DEFINITION, spec);
        lisp.put(face, DOCUMENTATION, documentation);
        return FaceFunctions_Calls.makeFace(lisp, face);
    }

    /** Make FACE look as SPEC says. KIND is face-defface-spec, customized-face, face-override-spec (the default) or reset. */
    @Defun
    void faceSpecSet(Symbol face, Object spec, @Opt Object kind) {
        faces.settingsOf(face, NIL).forEach(Map::clear);
        lisp.put(face, Faces.OVERRIDE, NIL);
        if (isSymbol(kind, "reset")) lisp.put(face, Faces.CUSTOMIZED, NIL);
        else
            lisp.put(
                    face,
                    kind == NIL ? Faces.OVERRIDE : isSymbol(kind, "saved-face") ? Faces.CUSTOMIZED : symbolName(kind),
                    spec);
    }

    /** Make faces look as ENTRIES say, each (FACE SPEC), whatever the theme. */
    @Defun
    void customSetFaces(Object... entries) {
        for (Object entry : entries)
            FaceFunctions_Calls.faceSpecSet(lisp, toSymbol(car(entry)), cadr(entry), lisp.intern(Faces.CUSTOMIZED));
    }

    /** Return the attributes that SPEC gives on FRAME's terminal, as a property list. */
    @Defun
    List<Object> faceSpecChoose(Object spec, @Opt Object frame) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        faces.on(arguments.onDisplay(frame)).applySpec(spec, attributes);
        List<Object> plist = new ArrayList<>();
        attributes.forEach((key, value) -> Collections.addAll(plist, lisp.intern(key), value));
        return plist;
    }

    /** Return the specification that FACE was defined by. */
    @Defun
    Object faceDefaultSpec(Symbol face) {
        return lisp.get(face, Faces.DEFINITION);
    }

    /** Return the name of FACE as a string. */
    @Defun
    String faceName(Object face) {
        return named(face).name();
    }

    /** Return what FACE is for, or nil. */
    @Defun({"face-documentation", "face-doc-string"})
    Object faceDocumentation(Object face) {
        Declarations.Help help = lisp.declarations().help("face", named(face).name());
        return help != null ? LispString.of(help.text()) : lisp.get(named(face), DOCUMENTATION);
    }

    /** Set attributes of FACE in FRAME: nil is all frames, and t is those made later. SETTINGS are keywords, such as :foreground and :weight, each followed by its value. */
    @Defun
    void setFaceAttribute(Object face, Object frame, Object... settings) {
        Symbol name = named(face);
        for (int i = 0; i + 1 < settings.length; i += 2) {
            String key = checked(settings[i]);
            boolean isColor = key.equals(":foreground") || key.equals(":background");
            Object value = isColor && settings[i + 1] == NIL ? unspecified : settings[i + 1];
            if (isColor && value != unspecified) toText(value);
            for (Map<String, Object> changed : faces.settingsOf(name, frame))
                faces.putAll(list(settings[i], value), changed);
        }
    }

    /** Return FACE's value of ATTRIBUTE in FRAME, where t means new frames; or unspecified. INHERIT t takes in what it inherits; a face or a list of faces, also those. */
    @Defun
    Object faceAttribute(Object face, Object attribute, @Opt Object frame, Object inherit) {
        String key = checked(attribute);
        Object value =
                inherit == NIL ? own(named(face), key, frame) : inherited(named(face), key, frame, new HashSet<>());
        return value == unspecified && inherit != T ? inherited(inherit, key, frame, new HashSet<>()) : value;
    }

    /** Return all of FACE's own attributes as an alist. */
    @Defun
    List<Object> faceAllAttributes(Object face, @Opt Object frame) {
        List<Object> entries = new ArrayList<>();
        for (String key : ATTRIBUTES) entries.add(cons(lisp.intern(key), own(named(face), key, frame)));
        return entries;
    }

    /** Return the colour of FACE's text, or nil. INHERIT is as in face-attribute. */
    @Defun
    Object faceForeground(Object face, @Opt Object frame, Object inherit) {
        return specified(face, ":foreground", frame, inherit);
    }

    /** Return the colour behind FACE's text, or nil. INHERIT is as in face-attribute. */
    @Defun
    Object faceBackground(Object face, @Opt Object frame, Object inherit) {
        return specified(face, ":background", frame, inherit);
    }

    /** Return t if FACE is bold. INHERIT is as in face-attribute. */
    @Defun
    boolean faceBoldP(Object face, @Opt Object frame, Object inherit) {
        return symbolName(specified(face, ":weight", frame, inherit)).endsWith("bold");
    }

    /** Return t if FACE is slanted. INHERIT is as in face-attribute. */
    @Defun
    boolean faceItalicP(Object face, @Opt Object frame, Object inherit) {
        return List.of("italic", "oblique").contains(symbolName(specified(face, ":slant", frame, inherit)));
    }

    /** Return non-nil if FACE is underlined. INHERIT is as in face-attribute. */
    @Defun
    Object faceUnderlineP(Object face, @Opt Object frame, Object inherit) {
        return specified(face, ":underline", frame, inherit);
    }

    /** Return non-nil if FACE swaps its colours. INHERIT is as in face-attribute. */
    @Defun
    Object faceInverseVideoP(Object face, @Opt Object frame, Object inherit) {
        return specified(face, ":inverse-video", frame, inherit);
    }

    /** Return t if FIRST and SECOND have the same attributes in FRAME. */
    @Defun
    boolean faceEqual(Object first, Object second, @Opt Object frame) {
        return Equality.equal(
                listOf(FaceFunctions_Calls.faceAllAttributes(lisp, first, frame)),
                listOf(FaceFunctions_Calls.faceAllAttributes(lisp, second, frame)));
    }

    /** Give FACE's text the colour COLOR; nil leaves it unspecified. */
    @Command("SFace: \nsForeground colour: ")
    void setFaceForeground(Object face, Object color, @Opt Object frame) {
        FaceFunctions_Calls.setFaceAttribute(lisp, face, frame, lisp.intern(":foreground"), color);
    }

    /** Put the colour COLOR behind FACE's text; nil leaves it unspecified. */
    @Command("SFace: \nsBackground colour: ")
    void setFaceBackground(Object face, Object color, @Opt Object frame) {
        FaceFunctions_Calls.setFaceAttribute(lisp, face, frame, lisp.intern(":background"), color);
    }

    /** Make FACE bold if ON is non-nil, and otherwise not. */
    @Defun
    void setFaceBold(Object face, Object on, @Opt Object frame) {
        FaceFunctions_Calls.setFaceAttribute(lisp, face, frame, lisp.intern(":bold"), on);
    }

    /** Make FACE slanted if ON is non-nil, and otherwise not. */
    @Defun
    void setFaceItalic(Object face, Object on, @Opt Object frame) {
        FaceFunctions_Calls.setFaceAttribute(lisp, face, frame, lisp.intern(":italic"), on);
    }

    /** Make FACE underlined if ON is non-nil, and otherwise not. */
    @Defun
    void setFaceUnderline(Object face, Object on, @Opt Object frame) {
        FaceFunctions_Calls.setFaceAttribute(lisp, face, frame, lisp.intern(":underline"), on);
    }

    /** Make FACE swap its colours if ON is non-nil, and otherwise not. */
    @Defun
    void setFaceInverseVideo(Object face, Object on, @Opt Object frame) {
        FaceFunctions_Calls.setFaceAttribute(lisp, face, frame, lisp.intern(":inverse-video"), on);
    }

    /** Make FACE go on past the ends of lines if ON is non-nil, and otherwise not. */
    @Defun
    void setFaceExtend(Object face, Object on, @Opt Object frame) {
        FaceFunctions_Calls.setFaceAttribute(lisp, face, frame, lisp.intern(":extend"), on);
    }

    /** Return the name of the face at point, or nil; with MULTIPLE, a list of all. With TEXT, a face whose name is written at point comes first. */
    @Defun
    Object faceAtPoint(@Opt boolean text, boolean multiple) {
        List<Object> found = new ArrayList<>();
        if (text
                && lisp.call("thing-at-point", lisp.intern("symbol")) instanceof LispString name
                && FaceFunctions_Calls.facep(lisp, name)) found.add(lisp.intern(name.toString()));
        for (String property : List.of("face", "font-lock-face")) {
            Object value = getCharProperty(lisp, point(lisp), lisp.intern(property));
            for (Object face : value instanceof Cons ? Lenient.elements(value) : List.of(value))
                if (FaceFunctions_Calls.facep(lisp, face) && !found.contains(face)) found.add(face);
        }
        return multiple ? listOf(found) : car(listOf(found));
    }

    private Symbol named(Object face) {
        if (!FaceFunctions_Calls.facep(lisp, face)) throw LispError.signal("error", "Invalid face", face);
        return faces.withoutAlias(face instanceof Symbol symbol ? symbol : lisp.intern(toText(face)));
    }

    private static String checked(Object attribute) {
        String key = symbolName(attribute);
        if (!ATTRIBUTES.contains(key) && !SYNONYMS.contains(key))
            throw LispError.signal("error", "Invalid face attribute name", attribute);
        return key;
    }

    private Object specified(Object face, String key, Object frame, Object inherit) {
        Object value = FaceFunctions_Calls.faceAttribute(lisp, face, lisp.intern(key), frame, inherit);
        return value == unspecified ? NIL : value;
    }

    /** The default face has a value for everything. */
    private Object own(Symbol face, String key, Object frame) {
        Object value = faces.attributes(face, frame).getOrDefault(key, unspecified);
        if (value != unspecified || !isSymbol(face, "default")) return value;
        return switch (key) {
            case ":foreground" -> LispString.of("unspecified-fg");
            case ":background" -> LispString.of("unspecified-bg");
            case ":family", ":foundry" -> LispString.of("default");
            case ":weight", ":slant", ":width" -> lisp.intern("normal");
            case ":height" -> 1L;
            default -> NIL;
        };
    }

    private Object inherited(Object source, String key, Object frame, Set<Object> visited) {
        if (source == NIL || !visited.add(source)) return unspecified;
        if (source instanceof Cons) {
            for (Object each : Lenient.elements(source)) {
                Object value = inherited(each, key, frame, visited);
                if (value != unspecified) return value;
            }
        }
        if (!FaceFunctions_Calls.facep(lisp, source)) return unspecified;
        Object value = own(named(source), key, frame);
        return value != unspecified ? value : inherited(own(named(source), ":inherit", frame), key, frame, visited);
    }
}
