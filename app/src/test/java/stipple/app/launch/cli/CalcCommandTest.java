package stipple.app.launch.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;
import stipple.core.lisp.runtime.Host;

class CalcCommandTest {
    /** The exit status, and then all that was written. */
    private static String run(String input, String... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Host host = new Host(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)), out, out, Map.of(), "/", true);
        return Main.run(arguments, host) + " "
                + out.toString(StandardCharsets.UTF_8).strip();
    }

    @Test
    void printsResults() {
        assertEquals("0 1", run("", "--calc", "-1+2"));
        assertEquals("0 3.1416", run("", "--calc", "pi", "--precision", "5"));
        assertEquals("0 1:3", run("", "--fractions", "--calc=1/3"));
        assertEquals("0 2\n\n6", run("1+1\n\n2*3\n", "--calc", "-"));
    }

    @Test
    void reportsFaults() {
        assertEquals("1 stipple: Division by zero: 1/0", run("", "--calc", "2 + 1/0"));
        assertEquals("1 2\nstipple: line 2: Expected a number at column 3", run("1+1\n1+\n", "--calc", "-"));
        assertEquals("2 stipple: --calc needs a formula", run("", "--calc", ""));
        assertTrue(run("", "--calc", "1", "--precision", "x").startsWith("2 stipple: --precision"));
    }

    @Test
    void aFormulaIsChartedWhereverItStands() {
        String chart = run("", "--plot", "line", "--formula", "x^2", "--xlim", "0,30", "--size", "40x10");
        assertTrue(chart.startsWith("0 y = x^2") && chart.contains("800"), chart);
        assertEquals(chart, run("", "--plot", "x^2", "--xlim", "0,30", "--size", "40x10"));
        assertEquals(chart, run("", "--plot", "line", "x^2", "--xlim", "0,30", "--size", "40x10"));
        assertEquals("1 stipple: x.csv: No such file", run("", "--plot", "line", "x.csv"));
        assertEquals("1 stipple: x+y: No real value for any x in the range", run("", "--plot", "x+y"));
    }
}
