package stipple.app.system.customize;

import static stipple.core.display.FaceFunctions_Calls.faceAllAttributes;
import static stipple.core.display.FaceFunctions_Calls.faceDocumentation;
import static stipple.core.display.FaceFunctions_Calls.faceSpecSet;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import stipple.core.display.Faces;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;

/** A face as a setting. Its value is the attributes that it has on this terminal. */
record FaceSetting(Lisp lisp, Symbol name) implements Setting {
    static final String SAVED = "saved-face";
    private static final String CUSTOMIZED = "customized-face";
    /** Non-nil while the customized specification is not the saved one. */
    private static final String UNSAVED = "custom--unsaved-face";

    @Override
    public String documentation() {
        return faceDocumentation(lisp, name) instanceof LispString text ? text.toString() : "";
    }

    @Override
    public Object type() {
        return lisp.intern("custom-face-edit");
    }

    @Override
    public Object value() {
        List<Object> attributes = new ArrayList<>();
        boolean isDefault = isSymbol(name, "default");
        for (Object entry : faceAllAttributes(lisp, name)) {
            String shown = cdr(entry).toString();
            // The default face has a value for everything; only its colours tell something.
            if (!shown.startsWith("unspecified")
                    && (!isDefault || car(entry).toString().endsWith("ground")))
                Collections.addAll(attributes, car(entry), cdr(entry));
        }
        return listOf(attributes);
    }

    @Override
    public State state() {
        if (lisp.get(name, CUSTOMIZED) != NIL) return lisp.get(name, UNSAVED) != NIL ? State.SET : State.SAVED;
        return lisp.get(name, Faces.THEMED) != NIL ? State.THEMED : State.STANDARD;
    }

    @Override
    public void set(Object attributes) {
        lisp.put(name, SAVED, saved());
        lisp.put(name, UNSAVED, T);
        // With no attribute at all the face's definition would show through.
        Object given = attributes != NIL ? attributes : list(lisp.intern(":inherit"), NIL);
        faceSpecSet(lisp, name, list(list(T, given)), lisp.intern(CUSTOMIZED));
    }

    @Override
    public void markToSave() {
        lisp.put(name, SAVED, lisp.get(name, CUSTOMIZED));
        lisp.put(name, UNSAVED, NIL);
    }

    @Override
    public void revert() {
        faceSpecSet(lisp, name, saved(), lisp.intern(CUSTOMIZED));
        lisp.put(name, UNSAVED, NIL);
    }

    @Override
    public boolean erase() {
        boolean wasSaved = saved() != NIL;
        lisp.put(name, SAVED, NIL);
        lisp.put(name, UNSAVED, NIL);
        faceSpecSet(lisp, name, NIL, lisp.intern("reset"));
        return wasSaved;
    }

    private Object saved() {
        return lisp.get(name, lisp.get(name, UNSAVED) != NIL ? SAVED : CUSTOMIZED);
    }
}
