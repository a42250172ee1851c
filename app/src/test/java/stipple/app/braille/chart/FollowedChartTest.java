package stipple.app.braille.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import stipple.app.desk.calc.session.StandaloneCalculator;
import stipple.core.lisp.runtime.Host;

class FollowedChartTest {
    private record Outcome(int status, String last, String err) {}

    private static Outcome run(String data, String arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PlotCommand plot = new PlotCommand(
                new Host(
                        new ByteArrayInputStream(data.getBytes(StandardCharsets.UTF_8)),
                        out,
                        err,
                        Map.of("TERM", "dumb"),
                        "/",
                        true),
                StandaloneCalculator::new);
        int status = plot.run(plot.options(), ("--plot " + arguments).split(" ", -1));
        String[] charts = out.toString(StandardCharsets.UTF_8).split("(?<=\n)\n", -1);
        return new Outcome(status, charts[charts.length - 1], err.toString(StandardCharsets.UTF_8));
    }

    @Test
    void theLastChartIsOfTheLatestRows() {
        assertEquals(run("x,y\n3,9\n4,2\n", "line"), run("x,y\n1,500\n2,7\n3,9\r\n4,2", "line --follow --window 2"));
        assertEquals(run("8\n1\n", "spark"), run("5\n".repeat(50_000) + "8\n1\n", "spark --follow --window 2"));
    }

    @Test
    void rowsKeepTheirNumbersPastRepeatedHeaders() throws IOException {
        String screens = Reading.sample("commands/vmstat").repeat(100);
        assertEquals(run(",us\n298,48\n299,10\n300,22\n", "line"), run(screens, "line --follow --window 4 --y us"));
    }

    @Test
    void logsAreFollowed() throws IOException {
        assertEquals(
                run("icmp_seq,time\n3,0.044\n4,0.043\n", "line").last,
                run(Reading.sample("commands/ping"), "line --follow --window 5").last);
        String noise = "noise\n".repeat(300);
        assertEquals(
                run("4\n9\n", "spark"),
                run(noise + "t=1\nt=4\n" + noise + "t=9\n", "spark --follow --window 2 --match t=(.*)"));
        assertEquals(
                run("t,v\n2,4\n3,9\n", "line"),
                run("{\"t\":1,\"v\":1}\n{\"t\":2,\"v\":4}\n{\"t\":3,\"v\":9}\n", "line --follow --window 2"));
    }

    @Test
    void aFaultNamesItsRowInTheWholeStream() {
        Outcome outcome = run("x,y\n" + "1,2\n\n".repeat(500) + "2,many\n", "line --follow");
        assertEquals(1, outcome.status);
        assertEquals("stipple: Row 1002, column 2 (y): \"many\" is not a number\n", outcome.err);
        assertTrue(run("", "line --follow").err.contains("No data"));
    }

    @Test
    void optionsThatCannotBeHeededAreRefused() {
        for (String options :
                List.of("--window 5", "--follow --window 0", "--follow --output a.svg", "--follow --match ("))
            assertEquals(2, run("1\n", "line " + options).status, options);
    }
}
