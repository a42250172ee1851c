package stipple.app.kit.xref;

import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPopToLocation;
import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPushMarkerStack;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.assq;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Marker;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Hands what has been found to the function that the user has chosen for showing it. */
@Feature("xref")
final class XrefDisplay {

    /**
     * The function that shows references. It gets a function that returns the items, and an alist with the `window' that
     * asked and the `display-action': nil, `window' or `frame'.
     */
    @Defvar("xref--show-xref-buffer")
    static final String SHOW_ALL = "xref-show-xrefs-function";

    /** The function that shows definitions. It is called as `xref-show-xrefs-function' is. */
    @Defvar("xref-show-definitions-buffer")
    static final String SHOW_DEFINITIONS = "xref-show-definitions-function";

    /** Whether a list of definitions starts at its first: t goes there, `show' shows it, and `move' only puts point on it. */
    @Defvar
    static final String JUMP_TO_DEFINITION = "xref-auto-jump-to-first-definition";

    /** As `xref-auto-jump-to-first-definition', for references and matches. */
    @Defvar
    static final String JUMP_TO_MATCH = "xref-auto-jump-to-first-xref";

    private final Lisp lisp;
    private final XrefItems items;
    private final PlaceVisits visits;
    private final PlaceList list;

    XrefDisplay(Lisp lisp, XrefItems items, PlaceVisits visits, PlaceList list) {
        this.lisp = lisp;
        this.items = items;
        this.visits = visits;
        this.list = list;
    }

    void showAll(List<Object> found) {
        showAll(() -> found);
    }

    void showAll(Supplier<List<Object>> search) {
        show(SHOW_ALL, search, NIL);
    }

    void showDefinitions(List<Object> found, Object action) {
        show(SHOW_DEFINITIONS, () -> found, action);
    }

    /** The first answer is kept for the first caller; later ones search again, from the same place. */
    private void show(String function, Supplier<List<Object>> search, Object action) {
        Marker origin = visits.here();
        Marker asked = visits.here();
        Deque<List<Object>> first = new ArrayDeque<>(List.of(search.get()));
        JavaFunction fetcher =
                new JavaFunction("xref-items", unused -> first.isEmpty() ? visits.from(asked, search) : first.remove());
        Object settings =
                list(cons(lisp.intern("window"), selectedWindow(lisp)), cons(lisp.intern("display-action"), action));
        lisp.funcall(lisp.value(function), fetcher, settings);
        xrefPushMarkerStack(lisp, origin);
    }

    /** Show the items that FETCHER returns by `xref-show-xrefs-function', with ACTION as the `display-action'. */
    @Defun({"xref-show-xrefs", "xref--show-xrefs"})
    void xrefShowXrefs(Object fetcher, Object action) {
        show(SHOW_ALL, () -> toList(lisp.isFunction(fetcher) ? lisp.funcall(fetcher) : fetcher), action);
    }

    /** List the items that FETCHER returns, and return the list's buffer. SETTINGS is as in `xref-show-xrefs-function'. */
    @Defun("xref--show-xref-buffer")
    Buffer showInBuffer(Object fetcher, Object settings) {
        return list.show(
                toList(lisp.funcall(fetcher)), fetcher, setting(settings, "window"), lisp.value(JUMP_TO_MATCH));
    }

    /** Go to the item that FETCHER returns, or list them if there are several. SETTINGS is as in `xref-show-xrefs-function'. */
    @Defun
    void xrefShowDefinitionsBuffer(Object fetcher, Object settings) {
        List<Object> found = toList(lisp.funcall(fetcher));
        if (found.size() == 1) xrefPopToLocation(lisp, found.get(0), setting(settings, "display-action"));
        else list.show(found, fetcher, setting(settings, "window"), lisp.value(JUMP_TO_DEFINITION));
    }

    /** Go to one of the items that FETCHER returns, asking which if there are several. SETTINGS is as in `xref-show-xrefs-function'. */
    @Defun
    void xrefShowDefinitionsCompletingRead(Object fetcher, Object settings) {
        Map<String, Object> choices = new LinkedHashMap<>();
        for (Object item : toList(lisp.funcall(fetcher))) {
            Object location = items.location(item);
            Object line = items.line(location);
            choices.putIfAbsent(
                    items.group(location) + ":" + (line == NIL ? "" : line + ":") + items.summary(item), item);
        }
        List<String> names = List.copyOf(choices.keySet());
        if (names.isEmpty()) throw LispError.userError("There is nothing to choose from");
        String chosen = names.size() == 1
                ? names.get(0)
                : toText(completingRead(lisp, "Choose definition: ", names, NIL, T, NIL, NIL, names.get(0)));
        xrefPopToLocation(lisp, choices.getOrDefault(chosen, NIL), setting(settings, "display-action"));
    }

    private Object setting(Object settings, String name) {
        return cdr(assq(lisp.intern(name), settings));
    }
}
