package stipple.core.display;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Equality;
import stipple.core.lisp.value.Symbol;

/** Changing how faces look in one buffer. */
@Feature("face-remap")
final class FaceRemapping {
    /** The face that `buffer-face-mode' shows text in. */
    @Defvar("variable-pitch")
    static final String BUFFER_FACE = "buffer-face-mode-face";

    /** The token of the remapping that `buffer-face-mode' has made here, or nil. */
    @Defvar(local = true)
    static final String BUFFER_REMAPPING = "buffer-face-mode-remapping";

    private final Lisp lisp;

    FaceRemapping(Lisp lisp) {
        this.lisp = lisp;
    }

    /** In the current buffer, lay SPECS over FACE: face names, lists of attributes, or one such list spread out. Return a token for face-remap-remove-relative. */
    @Defun
    Object faceRemapAddRelative(Symbol face, Object... specs) {
        Object added = specs.length == 1 ? specs[0] : list(specs);
        Object known = assq(face, lisp.value(Faces.REMAPPING));
        remap(face, cons(added, known == NIL ? list(face) : cdr(known)));
        return cons(face, added);
    }

    /** Undo the face-remap-add-relative that returned TOKEN. */
    @Defun
    void faceRemapRemoveRelative(Object token) {
        List<Object> layers = toList(cdr(assq(car(token), lisp.value(Faces.REMAPPING))));
        layers.remove(cdr(token));
        remap(car(token), layers.equals(List.of(car(token))) ? NIL : listOf(layers));
    }

    /** In the current buffer, show SPECS in place of FACE, under any relative remappings. */
    @Defun
    void faceRemapSetBase(Symbol face, Object... specs) {
        List<Object> layers = toList(cdr(assq(face, lisp.value(Faces.REMAPPING))));
        remap(
                face,
                listOf(
                        layers.subList(0, Math.max(0, layers.size() - 1)),
                        list(specs.length == 1 ? specs[0] : list(specs))));
    }

    /** Undo face-remap-set-base for FACE. */
    @Defun
    void faceRemapResetBase(Symbol face) {
        FaceRemapping_Calls.faceRemapSetBase(lisp, face, face);
    }

    /** Show the buffer's text in `buffer-face-mode-face'. */
    @MinorMode(lighter = " BufFace")
    void bufferFaceMode(boolean on) {
        if (lisp.isTrue(BUFFER_REMAPPING))
            FaceRemapping_Calls.faceRemapRemoveRelative(lisp, lisp.value(BUFFER_REMAPPING));
        lisp.setLocal(
                BUFFER_REMAPPING,
                on
                        ? FaceRemapping_Calls.faceRemapAddRelative(
                                lisp, lisp.intern("default"), lisp.value(BUFFER_FACE))
                        : NIL);
    }

    /** Show the buffer's text in SPECS, which are as for `face-remap-add-relative'; with nil, as usual. */
    @Command("(list (read-face-name \"Set buffer face\"))")
    void bufferFaceSet(Object... specs) {
        Object face = specs.length == 1 ? specs[0] : list(specs);
        if (face != NIL) lisp.setLocal(BUFFER_FACE, face);
        FaceRemapping_Calls.bufferFaceMode(lisp, face == NIL ? -1 : 1);
    }

    /** As `buffer-face-set', but if the text is shown in SPECS already, show it as usual. */
    @Command("(list buffer-face-mode-face)")
    void bufferFaceToggle(Object... specs) {
        Object face = specs.length == 1 ? specs[0] : list(specs);
        boolean shown = lisp.isTrue("buffer-face-mode") && Equality.equal(face, lisp.value(BUFFER_FACE));
        FaceRemapping_Calls.bufferFaceSet(lisp, shown ? NIL : face);
    }

    private void remap(Object face, Object layers) {
        List<Object> entries = toList(lisp.value(Faces.REMAPPING));
        entries.removeIf(entry -> car(entry) == face);
        if (layers != NIL) entries.add(0, cons(face, layers));
        lisp.setLocal(Faces.REMAPPING, entries);
    }
}
