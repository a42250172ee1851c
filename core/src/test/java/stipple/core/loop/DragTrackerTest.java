package stipple.core.loop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.loop.DragTracker.Motions;
import stipple.core.testkit.TestEditor;

class DragTrackerTest {
    private final TestEditor editor = new TestEditor();
    private final List<String> visited = new ArrayList<>();

    @Test
    void cellsLeavesOutMotionWithinACell() {
        DragTracker.Outcome outcome = drag(Motions.CELLS, move(0, .5), move(1, .25), move(1, .75), release(1, 2));
        assertEquals(List.of("1+0.25", "2+0.0"), visited);
        assertEquals(List.of(true, true), List.of(outcome.released(), outcome.moved()));
    }

    @Test
    void allTellsEachReportWithItsFinePosition() {
        DragTracker.Outcome outcome = drag(Motions.ALL, move(0, .25), move(0, .75), release(1, 0));
        assertEquals(List.of("0+0.25", "0+0.75", "0+0.0"), visited);
        assertEquals(List.of(true, false), List.of(outcome.released(), outcome.moved()));
    }

    @Test
    void latestDropsStaleMotionsButNeverTheLastPlace() {
        drag(Motions.LATEST, move(1, 0), move(2, 0), release(1, 3));
        drag(Motions.LATEST, move(4, 0), move(5, 0), "120");
        assertEquals(List.of("3+0.0", "5+0.0"), visited);
    }

    @Test
    void aKeyOrAnotherButtonEndsTheDragAndIsReadAgain() {
        assertEquals(false, drag(Motions.ALL, "120", move(1, 0)).released());
        assertEquals("120", editor.eval("(car unread-command-events)"));
        assertEquals(false, drag(Motions.ALL, release(3, 1)).released());
        assertEquals("(mouse-3 nil)", editor.eval("(list (caar unread-command-events) track-mouse)"));
        assertEquals(List.of(), visited);
    }

    @Test
    void trackMouseIsAMacro() {
        TestEditor.assertEval("(list (macrop 'track-mouse) (track-mouse track-mouse) track-mouse)", "(t t nil)");
    }

    private DragTracker.Outcome drag(Motions motions, String... events) {
        editor.eval("(setq unread-command-events '(" + String.join(" ", events) + "))");
        Object press = editor.lisp.read("(down-mouse-1 " + posn(0, 0) + ")");
        return editor.lisp.service(DragTracker.class).follow(press, motions, place -> {
            visited.add(place.screenColumn() + "+" + place.withinX());
            return false;
        });
    }

    private static String move(int column, double within) {
        return "(mouse-movement " + posn(column, within) + ")";
    }

    private static String release(int button, int column) {
        return "(mouse-" + button + " " + posn(column, 0) + ")";
    }

    private static String posn(int column, double within) {
        return "(nil 1 (0 . 0) 0 nil 1 nil nil nil nil (" + column + " . 0) (" + within + " . 0.0))";
    }
}
