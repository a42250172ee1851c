package stipple.core.display;

import static stipple.core.display.FaceFunctions_Calls.faceAllAttributes;
import static stipple.core.display.FaceFunctions_Calls.faceAttribute;
import static stipple.core.display.FaceFunctions_Calls.faceBackground;
import static stipple.core.display.FaceFunctions_Calls.faceForeground;
import static stipple.core.display.FaceFunctions_Calls.setFaceAttribute;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;

/** Changing a face in one step, and comparing it with the default. */
@Feature("faces")
final class FaceCommands {

    private final Lisp lisp;

    FaceCommands(Lisp lisp) {
        this.lisp = lisp;
    }

    /** Make FACE bold, in FRAME or everywhere. */
    @Command("SFace: ")
    void makeFaceBold(Object face, @Opt Object frame) {
        setFaceAttribute(lisp, face, frame, lisp.intern(":weight"), lisp.intern("bold"));
    }

    /** Make FACE not bold, in FRAME or everywhere. */
    @Command("SFace: ")
    void makeFaceUnbold(Object face, @Opt Object frame) {
        setFaceAttribute(lisp, face, frame, lisp.intern(":weight"), lisp.intern("normal"));
    }

    /** Make FACE slanted, in FRAME or everywhere. */
    @Command("SFace: ")
    void makeFaceItalic(Object face, @Opt Object frame) {
        setFaceAttribute(lisp, face, frame, lisp.intern(":slant"), lisp.intern("italic"));
    }

    /** Make FACE upright, in FRAME or everywhere. */
    @Command("SFace: ")
    void makeFaceUnitalic(Object face, @Opt Object frame) {
        setFaceAttribute(lisp, face, frame, lisp.intern(":slant"), lisp.intern("normal"));
    }

    /** Make FACE bold and slanted, in FRAME or everywhere. */
    @Command("SFace: ")
    void makeFaceBoldItalic(Object face, @Opt Object frame) {
        setFaceAttribute(
                lisp,
                face,
                frame,
                lisp.intern(":weight"),
                lisp.intern("bold"),
                lisp.intern(":slant"),
                lisp.intern("italic"));
    }

    /** Swap the colours of FACE in FRAME or everywhere; if it has none, give it those of the default face, swapped. Return FACE. */
    @Command("SInvert face: ")
    Object invertFace(Object face, @Opt Object frame) {
        Object source = faceForeground(lisp, face, frame) == NIL && faceBackground(lisp, face, frame) == NIL
                ? lisp.intern("default")
                : face;
        setFaceAttribute(
                lisp,
                face,
                frame,
                lisp.intern(":foreground"),
                faceBackground(lisp, source, frame),
                lisp.intern(":background"),
                faceForeground(lisp, source, frame));
        return face;
    }

    /** Return the attributes that FACE specifies in FRAME, as a property list. */
    @Defun
    List<Object> faceAttrConstruct(Object face, @Opt Object frame) {
        List<Object> plist = new ArrayList<>();
        for (Object entry : faceAllAttributes(lisp, face, frame))
            if (!isSymbol(cdr(entry), "unspecified")) Collections.addAll(plist, car(entry), cdr(entry));
        return plist;
    }

    /** Return t if FACE looks unlike the default face in FRAME. */
    @Defun
    boolean faceDiffersFromDefaultP(Object face, @Opt Object frame) {
        for (String key : List.of(
                ":foreground", ":background", ":weight", ":slant", ":underline", ":inverse-video", ":strike-through")) {
            Object own = faceAttribute(lisp, face, lisp.intern(key), frame, lisp.intern("default"));
            if (!Equality.equal(own, faceAttribute(lisp, lisp.intern("default"), lisp.intern(key), frame))) return true;
        }
        return false;
    }
}
