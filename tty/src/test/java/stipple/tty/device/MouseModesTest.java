package stipple.tty.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import stipple.tty.input.PointerUnits.Cause;
import stipple.tty.input.PointerUnits.Spot;
import stipple.tty.input.Reply;

class MouseModesTest {
    private static final Reply.Identity XTERM = new Reply.Identity(41, 379);
    private static final Reply.Identity XTERM_JS = new Reply.Identity(0, 276);
    private static final Reply.Identity KITTY = new Reply.Identity(1, 4000);

    /** A terminal that can report pixels. Coordinates count from 0 at its first cell. */
    private static final class Model {
        final ArrayDeque<String> requests = new ArrayDeque<>();
        final MouseModes modes;
        final Reply.Identity identity;
        double width;
        double height;
        boolean tellsCell;
        boolean tellsArea;
        boolean pixels;
        boolean hovering;
        ScreenSize size;

        @Nullable
        Runnable alarm;

        Model(Reply.Identity identity, double width, double height, ScreenSize size) {
            this.identity = identity;
            this.width = width;
            this.height = height;
            this.size = size;
            modes = new MouseModes(true, size, requests::add, (millis, action) -> alarm = action);
            modes.enter();
            modes.accept(new Reply.Mode(1016, 2));
            modes.accept(identity);
        }

        Model draw() {
            modes.setPixelsWanted(true);
            answer();
            return this;
        }

        void answer() {
            while (!requests.isEmpty()) {
                for (String request : requests.remove().split("\033\\[", -1)) obey(request);
            }
        }

        private void obey(String request) {
            if (request.matches("\\?1016[hl]")) pixels = request.endsWith("h");
            if (request.matches("\\?1003[hl]")) hovering = request.endsWith("h");
            if (request.equals("?1016$p")) modes.accept(new Reply.Mode(1016, pixels ? 1 : 2));
            if (request.equals("16t") && tellsCell)
                modes.accept(new Reply.CellSize((int) Math.round(width), (int) Math.round(height)));
            if (request.equals("14t") && tellsArea)
                modes.accept(new Reply.TextArea(
                        (int) Math.round(width * size.columns()), (int) Math.round(height * size.rows())));
        }

        @Nullable
        Spot report(int x, int y, Cause cause) {
            int origin = identity.equals(XTERM_JS) || identity.equals(KITTY) ? 0 : 1;
            Spot spot = pixels
                    ? modes.locate(x + origin, y + origin, cause)
                    : modes.locate((int) (x / width) + 1, (int) (y / height) + 1, cause);
            answer();
            return spot;
        }

        void linger() {
            Runnable due = alarm;
            alarm = null;
            if (due != null) due.run();
            answer();
        }

        Spot click(int x, int y, boolean lingers) {
            if (hovering) report(x, y, Cause.HOVER);
            if (lingers) linger();
            Spot spot = report(x, y, Cause.BUTTON);
            report(x, y, Cause.BUTTON);
            assertNotNull(spot);
            return spot;
        }
    }

    @Test
    void pixelsAreReportedOnlyWhileWanted() {
        Model xterm = new Model(XTERM, 6, 13, new ScreenSize(80, 24, 484, 316));
        xterm.answer();
        assertFalse(xterm.pixels);
        assertEquals(new Spot(79, 23, 0.5, 0), xterm.draw().click(477, 299, false));
        xterm.modes.setPixelsWanted(false);
        assertEquals(new Spot(79, 23, 0.5, 0), xterm.report(477, 299, Cause.BUTTON), "a report on its way");
        assertEquals(Spot.inCell(79, 23), xterm.click(477, 299, false));
    }

    @Test
    void everyXtermGivesTheRightCellAndInTheEndTheDot() {
        Random random = new Random(1);
        for (int trial = 0; trial < 3000; trial++) {
            int width = 5 + random.nextInt(20);
            int height = 3 * width / 2 + random.nextInt(width);
            int columns = 40 + random.nextInt(160);
            int rows = 10 + random.nextInt(50);
            int borders = random.nextBoolean() ? 4 : 2 * random.nextInt(41);
            boolean tiled = random.nextBoolean();
            ScreenSize size = new ScreenSize(
                    columns,
                    rows,
                    columns * width + borders + 15 * random.nextInt(2) + (tiled ? random.nextInt(width) : 0),
                    rows * height + borders + (tiled ? random.nextInt(height) : 0));
            Model xterm = new Model(XTERM, width, height, size).draw();
            for (int click = 0; click < 60; click++) {
                int x = random.nextInt(columns * width);
                int y = random.nextInt(rows * height);
                Spot spot = xterm.click(x, y, click % 4 != 0);
                assertEquals(Spot.inCell(x / width, y / height), Spot.inCell(spot.column(), spot.row()), "" + size);
                if (spot.withinY() >= 0) assertEquals((double) (y % height) / height, spot.withinY(), "" + size);
            }
            assertTrue(xterm.pixels && !xterm.hovering, "" + size);
        }
    }

    @Test
    void movingThePointerIsEnoughToEstablishTheSize() {
        Model xterm = new Model(XTERM, 6, 13, new ScreenSize(80, 24, 504, 336)).draw();
        assertFalse(xterm.pixels);
        xterm.report(400, 261, Cause.HOVER);
        xterm.linger();
        xterm.report(400, 262, Cause.HOVER);
        xterm.report(400, 263, Cause.HOVER);
        assertEquals(new Spot(2, 1, 0.5, 0), xterm.click(15, 13, false));
    }

    @Test
    void aPointerAtRestIsLeftInCells() {
        Model xterm = new Model(XTERM, 6, 13, new ScreenSize(80, 24, 504, 336)).draw();
        xterm.report(400, 261, Cause.HOVER);
        xterm.linger();
        xterm.linger();
        assertEquals(Spot.inCell(5, 20), xterm.click(30, 260, false));
    }

    @Test
    void fractionalCellsComeFromTheWholeArea() {
        Model browser = new Model(XTERM_JS, 7.5, 17, new ScreenSize(100, 30, 0, 0));
        browser.tellsCell = true;
        browser.tellsArea = true;
        assertEquals(new Spot(80, 20, 0, 0), browser.draw().click(600, 340, false));
        assertEquals(79, browser.click(599, 339, false).column());
    }

    @Test
    void aSizeThatMayBeRoundedIsNotUsed() {
        Model browser = new Model(XTERM_JS, 7.5, 17, new ScreenSize(100, 30, 0, 0));
        browser.tellsCell = true;
        assertEquals(Spot.inCell(80, 20), browser.draw().click(600, 340, false));
        Model stranger = new Model(new Reply.Identity(1, 95), 7.4, 17, new ScreenSize(100, 30, 0, 0));
        stranger.tellsCell = true;
        stranger.tellsArea = true;
        assertEquals(Spot.inCell(81, 20), stranger.draw().click(600, 340, false));
    }

    @Test
    void aNewFontIsAskedAbout() {
        Model kitty = new Model(KITTY, 8, 16, new ScreenSize(80, 24, 640, 384));
        kitty.tellsCell = true;
        assertEquals(new Spot(10, 10, 0, 0), kitty.draw().click(80, 160, false));
        kitty.width = 10;
        kitty.height = 20;
        kitty.modes.resized(new ScreenSize(64, 19, 640, 380));
        kitty.answer();
        assertEquals(new Spot(8, 8, 0, 0), kitty.click(80, 160, false));
    }
}
