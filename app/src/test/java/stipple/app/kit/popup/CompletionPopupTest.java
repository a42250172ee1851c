package stipple.app.kit.popup;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import stipple.core.display.FrameMatrix;
import stipple.core.testkit.FileFixture;

class CompletionPopupTest extends FileFixture {
    @Test
    void keysChooseNarrowAndClose() {
        run("""
                (setq completion-in-region-function #'completion-popup-in-region names '("alpha" "alpine" "also" "beta") waits nil done nil)
                (setq completion-at-point-functions
                      (list (lambda () (list (save-excursion (skip-chars-backward "a-z") (point)) (point)
                                             (completion-table-dynamic (lambda (_) names))
                                             :annotation-function #'upcase :popup-pending (lambda () waits)
                                             :exit-function (lambda (name status) (setq done (list (length name) status)))))))
                (kill-local-variable 'completion-at-point-functions)
                (global-set-key [f5] (lambda () (interactive)))""");
        String[][] cases = {
            {"a C-M-i RET", "also|"},
            {"a C-M-i C-n C-n C-n C-p TAB", "alpine|"},
            {"a C-M-i p RET", "alpha|"},
            {"a C-M-i p DEL C-v M-v RET", "also|"},
            {"a C-M-i z RET", "alz\n|"},
            {"a C-M-i C-b RET", "a\n|l"},
            {"b C-M-i", "beta|"}
        };
        for (String[] row : cases)
            assertEquals(row[1], editor.text("|").keys(row[0]).marked(), row[0]);
        check("done", "(4 finished)");
        editor.text("lat|");
        check(
                "(setq waits t) (completion-popup--offer) (setq waits nil names '(\"later\")) (completion-popup-refresh)"
                        + "(completion-popup-accept) (buffer-string)",
                "\"later\"");
    }

    @Test
    void thePaneGoesAboveWhereThereIsNoRoomBelow() {
        FrameMatrix frame = new FrameMatrix(16, 6);
        frame.setCursor(3, 15);
        PopupPane pane = new PopupPane();
        FrameMatrix painted = pane.paint(
                frame, i -> new PopupPane.Entry("", "n" + i, "f"), 9, 4, 1, 10, new PopupPane.Look(0, 0, 0, 0));
        assertEquals(
                List.of("     n2 f", "     n4 f"),
                List.of(painted.rowText(0).stripTrailing(), painted.rowText(2).stripTrailing()));
        assertEquals(List.of(3, -1, -1), List.of(pane.entryAt(4, 1), pane.entryAt(3, 1), pane.entryAt(4, 3)));
    }
}
