package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class AbbreviationsTest {
    @Test
    void noWaitLeavesNoWindowSystemItsShortestName() {
        assertEquals(Option.IGNORED, Option.find("--no-w"));
        assertEquals(Option.NO_WAIT, Option.find("--no-wa"));
    }
}
