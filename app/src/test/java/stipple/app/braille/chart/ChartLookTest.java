package stipple.app.braille.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stipple.app.braille.chart.data.Unit;
import stipple.app.launch.cli.Main;
import stipple.core.lisp.runtime.Host;

/** Axes, legends and the marks of each kind. */
class ChartLookTest {
    private static final String TWO = "x,a,b\n0,0,1000\n5,5,3000\n10,10,2000\n";

    private record Outcome(int status, String out, String err) {}

    private static Outcome run(String data, String arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Host host = new Host(
                new ByteArrayInputStream(data.getBytes(StandardCharsets.UTF_8)), out, err, Map.of(), "/", true);
        int status = Main.run(arguments.split(" ", -1), host);
        return new Outcome(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    private static List<String> chart(String data, String arguments) {
        Outcome outcome = run(data, "--plot " + arguments);
        assertEquals(0, outcome.status, outcome.err);
        return outcome.out.lines().toList();
    }

    private static List<String> yTicks(List<String> chart) {
        return chart.stream()
                .filter(row -> row.matches("^ *\\S+ [┤┼].*"))
                .map(row -> row.strip().split(" ", 2)[0])
                .toList();
    }

    private static List<String> xTicks(List<String> chart) {
        int axis = chart.size() - 1;
        while (!chart.get(axis).contains("─┬")) axis--;
        return List.of(chart.get(axis + 1).strip().split(" +"));
    }

    @Test
    void valuesFillMostOfTheirAxisAndTicksAreEvenlySpaced() {
        Random random = new Random(3);
        for (int round = 0; round < 2000; round++) {
            double low = random.nextGaussian() * Math.pow(10, random.nextInt(8) - 4);
            Extent values = new Extent(low, low + Math.pow(10, random.nextDouble() * 8 - 4));
            int rows = 10 + random.nextInt(50);
            Scale scale = ValueScales.of(values, Limits.NONE, false, Unit.PLAIN, rows, 4);
            assertTrue(
                    scale.fraction(values.low()) > -1e-6 && scale.fraction(values.high()) < 1 + 1e-6,
                    values.toString());
            assertTrue(values.length() > 0.7 * scale.extent().length(), values + " in " + scale.extent());
            Set<Integer> gaps = new HashSet<>();
            for (int i = 1; i < scale.ticks().size(); i++)
                gaps.add(scale.slot(scale.ticks().get(i).value(), 4 * rows) / 4
                        - scale.slot(scale.ticks().get(i - 1).value(), 4 * rows) / 4);
            assertEquals(1, gaps.size(), values.toString());
        }
    }

    @Test
    void limitsCutALineOffAtTheirEdges() {
        List<String> zoomed = chart("x,y\n0,0\n100,100\n", "line --xlim 20,30 --ylim 20,30 --size 40x12");
        assertEquals(chart("x,y\n20,20\n30,30\n", "line --ylim 20,30 --size 40x12"), zoomed);
        assertEquals(
                List.of("2024-01-02", "2024-01-03"),
                xTicks(chart("2024-01-01,1\n2024-01-09,2\n", "step --xlim 2024-01-02,2024-01-03")));
        assertEquals(
                "0", yTicks(chart("5\n9\n", "scatter --ylim 0, --size 30x5")).get(1));
        assertEquals("▁▅\n", run("0\n5\n", "--plot spark --ylim 0,9").out);
        assertTrue(
                chart("a,95\nb,200\n", "bar --ylim 90,100 --size 28x4").get(0).matches("a │█{10,11}\\S? 95"));
    }

    @Test
    void rowsInAnyOrderGiveTheSameLine() {
        Random random = new Random(5);
        List<String> rows = new ArrayList<>();
        for (int x = 0; x < 30_000; x++)
            rows.add(x + "," + (x % 7000 > 6000 || x % 997 == 5 ? "" : random.nextGaussian() + x / 2000.0) + "\n");
        String sorted = "x,y\n" + String.join("", rows);
        Collections.shuffle(rows, random);
        for (String options : List.of("line --size 30x20", "step --xlim 5000,9000"))
            assertEquals(chart(sorted, options), chart("x,y\n" + String.join("", rows), options));
    }

    @Test
    void countsHaveWholeTicks() {
        assertEquals(List.of("0", "1", "2"), xTicks(chart("a\nb\na\n", "count --no-header")));
    }

    @Test
    void largeTicksAreShort() {
        assertTrue(yTicks(chart("0\n2000000000\n", "line --size 40x15")).contains("1.5G"));
        assertTrue(xTicks(chart("1990,1\n2020,2\n", "line")).contains("2000"));
        assertTrue(yTicks(chart("1\n1e7\n", "line --log-y")).contains("100k"));
    }

    @Test
    void timesWithinASecondHaveTheirOwnLabels() {
        List<String> ticks = xTicks(chart("12:00:00.1,1\n12:00:00.9,2\n", "line"));
        assertEquals(List.of("12:00:00.2", "12:00:00.4", "12:00:00.6", "12:00:00.8"), ticks);
    }

    @Test
    void columnsAreSpacedByTimeAndStartAtTheZeroLine() {
        List<String> chart = chart("2024-01-01,4\n2024-01-02,-4\n2024-01-11,4\n", "column --size 60x11");
        assertTrue(chart.get(4).matches(" 0 ┼▀+─{1,3}▄+─{40,}▀+"), String.join("\n", chart));
        assertTrue(xTicks(chart).get(0).startsWith("2024-01-"), String.join("\n", chart));
    }

    @Test
    void aLegendOfManySeriesLeavesRoomForThePlot() {
        String names = IntStream.range(0, 23).mapToObj(i -> ",measurement" + i).collect(Collectors.joining());
        Outcome outcome =
                run("x" + names + "\n1" + ",1".repeat(23) + "\n2" + ",2".repeat(23) + "\n", "--plot line --size 76x14");
        assertEquals(
                9,
                outcome.out
                        .lines()
                        .filter(row -> row.contains("│") || row.contains("┤"))
                        .count(),
                outcome.out);
        assertTrue(outcome.out.contains(" more\n") && outcome.err.contains("of the 23 series"), outcome.err);
    }

    @Test
    void aCandlesDirectionShowsWithoutColour() {
        List<String> chart = chart("d,open,high,low,close\n1,2,9,1,8\n2,8,9,1,2\n", "candle --size 30x12");
        assertTrue(chart.get(5).matches(".*[│┤]║ +┃"), String.join("\n", chart));
    }

    @Test
    void aPathKeepsTheOrderOfItsRowsAndAnAreaIsFilled() {
        String square = "0,0\n9,0\n9,9\n0,9\n";
        List<String> path = chart(square, "path --size 20x8");
        assertTrue(path.get(3).matches(".*[│┤] +⢸"), String.join("\n", path));
        assertTrue(chart("0,9\n9,9\n", "area --size 20x8").get(3).matches(".*[│┤]⣿+"));
    }

    @Test
    void stacksBoxesAndTilesShowTheirValues() {
        assertEquals(
                "p │█████▒▒▒▒▒▒▒▒▒▒▒▒▒▒▒ 4",
                chart("k,a,b\np,1,3\n", "stack --size 25x5").get(1));
        assertTrue(chart("v\n1\n2\n3\n4\n5\n16\n", "box --size 40x5").get(0).matches("v │.*├─+▒+█▒+─*┤ +•"));
        assertEquals(
                List.of("p │····▒▒▒▒", "q │    ████"),
                chart("k,a,b\np,0,5\nq,,10\n", "heat --size 11x5").subList(1, 3));
    }

    @Test
    void aSecondAxisHasItsOwnTicks() {
        List<String> chart = chart(TWO, "line --y2 b --y2lim 0,4000 --size 40x12");
        assertTrue(
                chart.get(0).contains("b →")
                        && chart.get(1).endsWith("├ 4000")
                        && yTicks(chart).contains("10"),
                String.join("\n", chart));
    }

    @Test
    void outputIsAPictureInColour(@TempDir Path folder) throws IOException {
        assertEquals(List.of(), chart(TWO, "line --output " + folder.resolve("a.svg")));
        chart(TWO, "line --color never --output " + folder.resolve("b.svg"));
        assertTrue(Files.readString(folder.resolve("a.svg")).contains("<svg"));
        assertFalse(Files.readString(folder.resolve("a.svg")).equals(Files.readString(folder.resolve("b.svg"))));
        chart(TWO, "bar --output " + folder.resolve("a.png"));
        assertEquals("PNG", new String(Files.readAllBytes(folder.resolve("a.png")), 1, 3, StandardCharsets.US_ASCII));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --plot bar --xlim 1,2 | 2 | --xlim is not for bar
            --plot hist --y2 b | 2 | --y2 is not for hist
            --plot stack --log-y | 2 | --log-y is not for stack
            --plot line --y2lim 0,1 | 2 | needs --y2
            --plot line --ylim 5,1 | 2 | low end below
            --plot line --ylim 5 | 2 | LOW,HIGH
            --plot line --log-y --ylim 0,1 | 2 | above 0
            --plot line --xlim 2024-01-01, | 1 | needs numbers
            --plot line --ylim 9999, | 1 | leave none
            --plot column --xlim 1,2 | 1 | needs dates
            --plot line --output a.gif | 2 | .svg or .png
            --plot line --output /no/such/a.svg | 1 | No such directory
            --plot spark --interactive | 2 | no axes
            --plot line --interactive --output a.svg | 2 | not for --interactive
            --plot line --interactive --size 9x9 | 2 | no --size
            --plot line --interactive --batch | 2 | needs a terminal
            --plot line --interactive /no/such.csv | 1 | No such file
            --sketch a.csv --xlim 1,0 | 2 | low end below
            --sketch a.csv --bins 3 | 2 | --bins
            --sketch / | 1 | Is a directory
            """)
    void whatMakesNoSenseIsRefused(String arguments, int status, String message) {
        Outcome outcome = run(TWO, arguments);
        assertEquals(status, outcome.status, outcome.err);
        assertTrue(outcome.err.contains(message), outcome.err);
    }
}
