package stipple.app.braille.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import stipple.app.braille.canvas.Braille;
import stipple.app.desk.calc.session.StandaloneCalculator;
import stipple.core.lisp.runtime.Host;
import stipple.core.testkit.TestEditor;

class PlotCommandTest {
    private static final String CLEAN = "month,café\n1,1200.5\n2,30\n3,-4.25\n";

    private record Outcome(int status, String out, String err) {}

    private static Outcome run(byte[] data, String arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        PlotCommand plot = new PlotCommand(
                new Host(new ByteArrayInputStream(data), out, err, Map.of(), "/", true), StandaloneCalculator::new);
        int status = plot.run(plot.options(), ("--plot " + arguments).split(" ", -1));
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static Outcome run(String data, String arguments) {
        return run(data.getBytes(StandardCharsets.UTF_8), arguments);
    }

    private static String chart(String data, String arguments) {
        Outcome outcome = run(data, arguments);
        assertEquals(0, outcome.status, outcome.err);
        return outcome.out;
    }

    private static void assertFails(String data, String arguments, String message) {
        Outcome outcome = run(data, arguments);
        assertTrue(outcome.status != 0 && outcome.out.isEmpty(), outcome.out);
        assertTrue(outcome.err.contains(message) && outcome.err.lines().count() == 1, outcome.err);
    }

    @Test
    void dataAsPeopleSaveItGivesTheSameChart() {
        for (String variant : List.of(
                "month;café\r\n1;1.200,5\r\n2;30\r\n3;-4,25\r\n",
                "month\tcafé\n1\t1 200,5\n\n2\t30\n\t\n3\t−4,25",
                "  month   café\n  1  1200.5\n 2  30\n 3 -4.25\n",
                "month café\n1 1200,5\n2 30\n3 -4,25\n",
                "\uFEFF\"month\",\"café\"\n\"1\",\"1,200.5\"\n2, 30\n3,(4.25)\n",
                "Takings of the year\nmonth,café\n1,$1200.5\n2,3e1\n3,-4.25\n",
                "Takings, 2024\nmonth,café\n1,1200.5\n2,30\n3,-4.25\n",
                "Takings;\n;\nmonth;café\n1;1200,5\n2;30\n3;-4,25\n",
                "Takings in all\nmonth café\n1 1200.5\n2 30\n3 -4.25\n",
                "sep=;\nmonth;café\n(n);[EUR]\n1;1'200.5\n2;30\n3;-4.25\n",
                "# month café\n1 1200.5\n# closed\n2 30\n3 -4.25\n")) {
            assertEquals(chart(CLEAN, "bar"), chart(variant, "bar"), variant);
        }
        for (String charset : List.of("UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252"))
            assertEquals(chart(CLEAN, "line"), run(CLEAN.getBytes(Charset.forName(charset)), "line").out, charset);
    }

    @Test
    void oneColumnIsNumberedFromOne() {
        assertEquals(chart("1,1.5\n2,2\n3,7.25\n", "line"), chart("1.5\n2\n7.25\n", "line"));
        assertEquals(chart("v\n1.5\n7.25\n", "line"), chart("v\n1,5\n7,25\n", "line"));
    }

    @Test
    void aLaterRowSettlesADoubtfulMark() {
        assertEquals(chart("a,1234\nb,2.5\n", "bar"), chart("a;1.234\nb;2,5\n", "bar"));
        assertEquals(chart("a,1.234\nb,2.5\n", "bar"), chart("a;1,234\nb;2,5\n", "bar"));
        assertTrue(run("a\t1,234\nb\t5\n", "bar").err.contains("--decimal"));
    }

    @Test
    void datesAreSpacedByTimeHoweverTheyAreWritten() {
        String iso = chart("2024-02-01,1\n2024-02-03,5\n2024-02-25,2\n", "step");
        for (String dates : List.of(
                "01/02/2024|03/02/2024|25/02/2024",
                "2/1/24|2/3/24|2/25/24",
                "1.2.2024|3.2.2024|25.2.2024",
                "1 Feb 2024|\"February 3, 2024\"|25-Feb-24",
                "2024-02-01T00:00Z|2024-02-03 01:00+01:00|2024/02/25 12:00 AM")) {
            String[] each = dates.split("\\|", -1);
            assertEquals(iso, chart(each[0] + ",1\n" + each[1] + ",5\n" + each[2] + ",2\n", "step"), dates);
        }
        assertTrue(iso.lines().anyMatch(line -> line.indexOf('╭') > 0 && line.indexOf('╭') < 15), iso);
    }

    @Test
    void aTimeInTheNextColumnBelongsToTheDate() {
        String joined = chart("when,v\n2024-01-01 08:00,1\n2024-01-01 09:30,4\n", "line");
        assertEquals(joined, chart("when v\n2024-01-01 08:00 1\n2024-01-01 09:30 4\n", "line"));
        assertEquals(joined, chart("when,time,v\n2024-01-01,08:00,1\n2024-01-01,09:30,4\n", "line"));
    }

    @Test
    void faultsNameTheirRowAndColumn() {
        assertFails("x,y\n1,2\n2,many\n", "line", "Row 3, column 2 (y): \"many\" is not a number");
        assertFails("name,y\na,none\nb,2\n", "bar", "Row 2, column 2");
        assertFails("1,2\n2,x\n3,4\n", "line", "Row 2, column 2");
        assertFails(
                "day,y\n01/02/2024,1\n03/02/2024,2\n",
                "line",
                "Row 2, column 1 (day): \"01/02/2024\" is an ambiguous date");
        assertFails("x,y\n1,0\n", "line --log-y", "Row 2, column 2");
        assertFails("x,y\n1,2\n2,3,4\n3,4\n", "line", "Row 3, column 3");
        assertFails("", "line", "No data");
        assertFails("x,y\n", "hist", "No data");
        assertFails(CLEAN, "pie", "the kinds are");
        assertFails(CLEAN, "line --y tea", "1 month, 2 café");
        assertFails(CLEAN, "line --size 5x2", "too small");
    }

    @Test
    void anEmptyCellIsAGap() {
        assertEquals("▁ █\n", chart("1,5\n2,\n3,9\n", "spark"));
        assertEquals(
                2,
                chart("1,5\n2,\n3,9\n", "line")
                        .chars()
                        .filter(Braille::isBraille)
                        .count());
    }

    @Test
    void barsGrowBothWaysFromZero() {
        List<String> lines = chart("up,4\ndown,-2\n", "bar --size 30x5").lines().toList();
        assertTrue(lines.get(0).matches("  up │ +│█+ 4"), lines.get(0));
        assertTrue(lines.get(1).matches("down │█+│ -2"), lines.get(1));
    }

    @Test
    void everyKindKeepsToItsSizeWhateverTheValues() {
        Random random = new Random(7);
        for (int round = 0; round < 400; round++) {
            StringBuilder data = new StringBuilder("x,a,b,c,d\n");
            double scale = Math.pow(10, random.nextInt(30) - 15);
            int spread = random.nextInt(3);
            for (int row = random.nextInt(round % 2 == 0 ? 2 : 200); row >= 0; row--) {
                data.append(row);
                for (int i = 0; i < 4; i++)
                    data.append(',').append(scale * (round % 3 - 1 + spread * random.nextGaussian()));
                data.append('\n');
            }
            int columns = 40 + random.nextInt(60);
            int rows = 10 + random.nextInt(30);
            String kind = ChartKind.names().get(random.nextInt(ChartKind.values().length));
            String chart = chart(data.toString(), kind + " --title T --size " + columns + "x" + rows);
            assertTrue(
                    chart.lines().count() <= rows && chart.lines().allMatch(line -> line.length() <= columns), chart);
        }
    }

    @Test
    void aSingleSpikeStaysVisible() {
        String flat = "1\n2\n".repeat(25_000);
        for (String kind : List.of("line", "scatter", "step", "column"))
            assertTrue(chart(flat + "100\n" + flat, kind).lines().anyMatch(line -> line.matches("100 ┤ +\\S.*")), kind);
        assertEquals(
                1,
                chart(flat + "100\n" + flat, "spark")
                        .chars()
                        .filter(c -> c == '█')
                        .count());
    }

    @Test
    void colourIsAskedForAndLabelsCannotSteerTheTerminal() {
        assertFalse(chart("x,\033[2Ja,b\n1,2,3\n", "line").contains("\033"));
        assertTrue(chart("x,a,b\n1,2,3\n", "line --color -")
                .startsWith("\033[32m■\033[39m a (A)  \033[35m■\033[39m b (B)\n"));
    }

    @Test
    void plotRegionInsertsTheSameChart() {
        TestEditor editor = new TestEditor().text(CLEAN);
        editor.eval("(plot-region (point-min) (point-max) 'column \"--size 50x12\")");
        assertEquals(CLEAN + "|" + chart(CLEAN, "column --size 50x12"), editor.marked());
    }

    @Test
    void withoutColourALetterStandsBesideEachLine() {
        List<String> rows = chart("x,up,down\n0,0,10\n10,10,0\n", "line --size 30x10")
                .lines()
                .toList();
        assertEquals("■ up (A)  ■ down (B)", rows.get(0));
        String upper = String.join("", rows.subList(1, 4));
        String lower = String.join("", rows.subList(5, 8));
        assertTrue(upper.contains("A") && !upper.contains("B") && lower.contains("B"), String.join("\n", rows));
    }

    @Test
    void labelsBetweenSpacesMayHaveSeveralWords() {
        assertEquals(chart("foo bar,3\nbaz,12\n", "bar"), chart("      3 foo bar\n     12 baz\n", "bar"));
        assertEquals(
                chart("city,n\nOslo,5\nNew York,12\nRio de Janeiro,7\n", "bar"),
                chart("city n\nOslo 5\nNew York 12\nRio de Janeiro 7\n", "bar"));
    }

    @Test
    void datesWithoutSeparatorsAreSpacedByTime() {
        assertEquals(
                chart("2024-01-01,1\n2024-01-31,3\n2024-02-01,2\n", "line"),
                chart("20240101,1\n20240131,3\n20240201,2\n", "line"));
    }

    @Test
    void timesRunOnPastMidnight() {
        List<String> late = chart("23:00,1\n23:30,3\n00:30,2\n", "line").lines().toList();
        List<String> early =
                chart("11:00,1\n11:30,3\n12:30,2\n", "line").lines().toList();
        assertEquals(early.subList(0, early.size() - 1), late.subList(0, late.size() - 1));
        assertTrue(late.get(late.size() - 1).matches(".*23:30.*00:30.*"), late.toString());
    }
}
