package stipple.tty.output;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stipple.core.display.FrameMatrix;
import stipple.core.display.Style;

class PuttyOrderTest {
    @Test
    void rowsAreSentInTheOrderThatPuttyTurnsIntoTheWantedOne() {
        String[][] cases = {
            {"plain", "plain"},
            {"ab גבא cd", "ab אבג cd"},
            {"    (גב) בא", " אב (בג)"},
            {" בא cd", "\u2800אב cd"},
            {"x בא 12", "     12 אב x"},
            {"x בא 12 y", "x\u2800אב\u280012\u2800y"},
            {"בא cd", "\u05F3      cd אב"}
        };
        for (String[] each : cases)
            assertEquals(each[1], new PuttyOrder(frame(each[0]), null).frame().rowText(0), each[0]);
    }

    @Test
    void cursorAndMouseCountTheCellsAsSent() {
        FrameMatrix frame = frame("ab גבא cd");
        frame.setCursor(0, 5);
        PuttyOrder order = new PuttyOrder(frame, new PuttyOrder(frame("ab גבא cd"), null));
        assertEquals(3, order.frame().cursorColumn());
        assertEquals(
                List.of(0, 5, 3, 7, 40),
                Stream.of(0, 3, 5, 7, 40)
                        .map(column -> order.seenColumn(column, 0))
                        .toList());
    }

    private static FrameMatrix frame(String row) {
        FrameMatrix frame = new FrameMatrix(12, 1);
        for (int column = 0; column < row.length(); column++) frame.put(0, column, row.charAt(column), 1, Style.PLAIN);
        return frame;
    }
}
