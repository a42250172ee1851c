package stipple.app.launch.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RequestTest {
    @Test
    void carriesWhatTellsOneTerminalFromAnother() throws DaemonRefusal {
        Request request = new Request(
                "/",
                List.of("a"),
                Request.describeTerminal(Map.of("TERM", "screen", "STY", "1.pts-0", "TERMINFO", "/a=b")));
        assertEquals(request, Request.decode(request.encode()));
        assertEquals("1.pts-0", request.terminal().get("STY"));
    }

    @Test
    void understandsAClientThatSendsOnlyTheFirstThreeVariables() throws DaemonRefusal {
        byte[] sent = String.join("\0", "stipple 1", "/", "terminal", "xterm", "", "", "a")
                .getBytes(StandardCharsets.UTF_8);
        assertEquals(
                new Request("/", List.of("a"), Map.of("TERM", "xterm", "COLORTERM", "", "NO_COLOR", "")),
                Request.decode(sent));
    }
}
