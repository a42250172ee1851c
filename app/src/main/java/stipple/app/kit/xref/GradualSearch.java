package stipple.app.kit.xref;

import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPushMarkerStack;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.window.WindowQuitting_Calls.quitWindowsOn;
import static stipple.core.window.WindowSelection_Calls.selectedWindow;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import stipple.app.kit.project.Errand;
import stipple.app.kit.project.GradualListing;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.search.Search;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.EventQueue;
import stipple.core.regex.Regex;

/** Shows the list of a search at once, and fills it while the user goes on typing. */
public final class GradualSearch {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final EventQueue queue;
    private final SearchPrograms programs;
    private final MatchFinding matches;
    private final PlaceList list;

    GradualSearch(
            Lisp lisp,
            Buffers buffers,
            Search search,
            EventQueue queue,
            SearchPrograms programs,
            MatchFinding matches,
            PlaceList list) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.queue = queue;
        this.programs = programs;
        this.matches = matches;
        this.list = list;
    }

    /** A function of the user's own for showing matches wants them all at once. */
    public boolean isPossible() {
        return Errand.isWorthwhile(lisp) && isSymbol(lisp.value(XrefDisplay.SHOW_ALL), "xref--show-xref-buffer");
    }

    /** {@code fetcher} is the Lisp function that finds the same matches in one go. */
    public void show(String regexp, GradualListing.Source files, Object fetcher) {
        boolean folds = matches.folds(regexp);
        Regex regex = search.regexp(regexp, folds);
        Buffer origin = buffers.current();
        xrefPushMarkerStack(lisp);
        Buffer shown = list.show(List.of(), fetcher, selectedWindow(lisp), NIL);
        list.fillGradually(shown, () -> {
            Errand errand = new Errand(queue, step -> {
                try (Restore current = buffers.select(origin.isLive() ? origin : buffers.current());
                        Restore active = lisp.bind(EditPath.DEACTIVATE_MARK, NIL)) {
                    step.run();
                }
            });
            List<String> all = new ArrayList<>();
            List<Object> found = new ArrayList<>();
            files.start(
                    errand,
                    all::addAll,
                    () -> errand.aside(
                            () -> all.stream().sorted().toList(),
                            sorted -> programs.narrow(
                                    errand,
                                    sorted,
                                    RequiredText.of(regexp),
                                    folds,
                                    (candidates, next) ->
                                            read(errand, candidates.iterator(), regex, found, shown, next),
                                    () -> {
                                        errand.end();
                                        if (found.isEmpty()) reportNone(regexp, shown);
                                    })));
            return errand;
        });
    }

    private void reportNone(String regexp, Buffer shown) {
        if (shown.isLive()) quitWindowsOn(lisp, shown, true);
        lisp.message("No matches for: " + regexp);
    }

    private void read(
            Errand errand, Iterator<String> files, Regex regex, List<Object> found, Buffer shown, Runnable next) {
        errand.repeat(
                () -> {
                    if (files.hasNext()) matches.collect(files.next(), regex, found);
                    return files.hasNext();
                },
                () -> list.extend(shown, found),
                next);
    }
}
