package stipple.app.braille.chart;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.app.braille.chart.Reading.sample;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import stipple.app.braille.chart.data.CellPlace;
import stipple.app.braille.chart.data.ChartException;
import stipple.app.braille.chart.data.Doubles;
import stipple.app.braille.chart.data.Unit;

/** The samples are the real output of the programs that they are named for. */
class ChartDataTest {
    private static final List<String> CITIES =
            List.of(("pandas-columns pandas-csv pandas-index pandas-indexed pandas-lines pandas-print pandas-records "
                            + "pandas-split pandas-table psql-border0 psql-border2 psql-expanded psql-plain psql-unaligned psql-unicode r-csv r-csv2 r-print r-table r-tsv "
                            + "sqlite-box sqlite-column sqlite-csv sqlite-json sqlite-line sqlite-list sqlite-markdown sqlite-quote sqlite-table sqlite-tabs")
                    .split(" ", -1));
    private static final String LONG_FORM =
            "year,source,value\n2020,wind,1\n2020,sun,2\n2021,wind,3\n2022,sun,4\n2022,wind,5\n";
    private static final String GROUPED = "year: 2020, 2021, 2022 | wind: 1, 3, 5 | sun: 2, ~, 4";

    /** Each test tells of all its samples that fail. */
    private final List<Executable> checks = new ArrayList<>();

    @AfterEach
    void check() {
        Assertions.assertAll(checks);
    }

    /** An empty note means that there must be none. */
    private void reads(String text, String arguments, String columns, String note) {
        checks.add(() -> {
            Reading reading = Assertions.assertDoesNotThrow(() -> Reading.of(text, arguments), text);
            assertEquals(columns, reading.columns(), text);
            assertTrue(
                    note.isEmpty() ? reading.notes().isEmpty() : reading.notes().contains(note),
                    text + reading.notes());
        });
    }

    private void fails(String text, String arguments, String message) {
        checks.add(() -> {
            String said = String.valueOf(assertThrows(ChartException.class, () -> Reading.of(text, arguments), message)
                    .getMessage());
            assertTrue(said.contains(message), said);
        });
    }

    @Test
    void databasesRAndPandasAllGiveTheSameTable() {
        for (String name : CITIES)
            checks.add(() -> assertEquals(
                    "city: Oslo, New York, Rio de Janeiro | n: 5, 12, 7 | v: 1.5, _, 30.25",
                    Assertions.assertDoesNotThrow(() -> Reading.of(sample("cities/" + name), "bar"), name)
                            .columns(),
                    name));
    }

    @Test
    void aValueIsTracedToItsCellInEveryFormat() {
        for (String name : CITIES)
            checks.add(() -> {
                String text = sample("cities/" + name);
                List<String> lines = text.lines().toList();
                Dataset data = Reading.of(text, "bar").data();
                CellPlace place = data.place(1, 2, line -> lines.get((int) line - 1));
                assertNotNull(place, name);
                assertEquals(place.line(), data.line(1, 2), name);
                assertEquals(
                        data.spell(1, 30.25),
                        lines.get((int) place.line() - 1).substring(place.start(), place.end()),
                        name);
            });
    }

    @Test
    void drawnTablesLoseTheirRules() {
        String table = "a: x, y | b: 1, 2";
        reads("| a | b |\n|:-|-:|\n| x | 1 |\n| y | 2 |\n", "bar --x 1 --y 2", table, "");
        reads("|---+---|\n| a | b |\n|---+---|\n| x | 1 |\n|---+---|\n| y | 2 |\n", "bar", table, "");
        reads(
                "+---+---+\n| a | b |\n+---+---+\n| x | 1 |\n| y | 2 |\n+---+---+\n2 rows in set (0.00 sec)\n",
                "bar",
                table,
                "");
        reads(" n \n---\n 5\n 7\n(2 rows)\n", "bar", "n: 5, 7", "");
        reads(
                "city\nOslo         5\nNew York    12\nName: n, dtype: int64\n",
                "bar",
                ": Oslo, New York | column 2: 5, 12",
                "");
    }

    @Test
    void aShortHeaderLeavesOutTheRowsNames() throws IOException {
        reads(sample("commands/free-m"), "bar --y used", ": Mem:, Swap: | used: 3781, 0", "");
        reads(sample("commands/free-h"), "bar --y shared", ": Mem:, Swap: | shared: 13631488, _", "");
        reads(
                sample("commands/r-mtcars"),
                "bar --y hp",
                ": Mazda RX4, Mazda RX4 Wag, Datsun 710 | hp: 110, 110, 93",
                "");
        reads("total used\nMem: 9 4\nSwap: 8 1\n", "bar --y used", ": Mem:, Swap: | used: 4, 1", "--no-row-names");
        reads("a,b\nx,9,4\ny,8,1\n", "bar --y b --no-row-names", "a: x, y | b: 9, 8", "");
        reads("a,b\nx,9,good\ny,8,bad\n", "bar", "a: x, y | b: 9, 8", "--row-names");
        reads("a,b\n7,9,4\n5,8,1\n", "bar --y b --row-names", ": 7, 5 | b: 4, 1", "");
    }

    @Test
    void countsComeBeforeTheirLabels() throws IOException {
        reads("   9120 200\n    310 301\n", "bar", ": 200, 301 | column 1: 9120, 310", "--x 1");
        reads("9120 200\n310 301\n", "bar", ": 200, 301 | column 1: 9120, 310", "--x 1");
        reads("      1 200\n      2 404\n", "bar", ": 200, 404 | column 1: 1, 2", "--x 1");
        reads("9120 200\n310 301\n", "bar --x 1", ": 9120, 310 | column 2: 200, 301", "");
        reads("2023 200\n2024 301\n", "bar", ": 2023, 2024 | column 2: 200, 301", "--x 2");
        reads("120 203.0.113.5\n40 192.168.100.200\n", "bar", ": 203.0.113.5, 192.168.100.200 | column 1: 120, 40", "");
        reads(
                "      3 error 404, \"gone\n      1 ok\n      2 a=1 b=2\n",
                "bar",
                ": error 404, \"gone, ok, a=1 b=2 | column 1: 3, 1, 2",
                "");
        reads(
                sample("commands/wc"),
                "bar --y 1",
                ": /etc/passwd, /etc/group, /etc/hosts, total | column 1: 25, 47, 3, 75",
                "is a total");
        reads(" 1  2 my 2 files\n 3  4 b\n", "bar", ": my 2 files, b | column 1: 1, 3 | column 2: 2, 4", "--x 1");
    }

    @Test
    void sizesHaveUnits() throws IOException {
        reads(
                "4.0K\tmy docs\n0\tb\n1,5M\tc\n".replace(',', '.'),
                "bar",
                ": my docs, b, c | column 1: 4096, 0, 1572864",
                "--kilo 1000");
        reads("a,4k\nb,2M\n", "bar --kilo 1000", ": a, b | column 2: 4000, 2000000", "");
        reads("a,4kB\nb,2 KiB\nc,7B\n", "bar", ": a, b, c | column 2: 4000, 2048, 7", "");
        reads(
                sample("commands/df-h"),
                "bar --x 6 --y Use%",
                "Mounted on: /dev, /dev/shm, /, /sys/fs/cgroup | Use%: 0, 0, 27, 0",
                "");
        reads("game,4K,8K\na,60,20\nb,90,30\n", "bar", "game: a, b | 4K: 60, 90 | 8K: 20, 30", "");
        reads("block,speed\n4K,60\n1M,90\n", "line", "block: 4K, 1M | speed: 60, 90", "");
        Reading disks = Reading.of(sample("commands/df-h"), "bar");
        assertEquals(
                List.of("Size", "Used", "Avail"),
                disks.data().series().stream().map(Series::name).toList());
        assertEquals(Unit.BYTES, disks.data().series().get(0).values().unit());
        assertEquals("1.5G", disks.data().spell(0, 1.5 * (1 << 30)));
        assertTrue(disks.notes().contains("Not plotted: \"Use%\""), disks.notes());
    }

    @Test
    void monitorsRepeatTheirHeaders() throws IOException {
        reads(sample("commands/vmstat").repeat(2), "line --y us", "us: 48, 10, 22, 48, 10, 22", "");
        reads(
                sample("commands/vmstat-t"),
                "line --y us",
                "UTC: 2026-12-24T20:50:22, 2026-12-24T20:50:23 | us: 48, 11",
                "");
        reads(sample("commands/mpstat"), "line --y %idle", "time: 75023, 75024 | %idle: 79, 57.92", "averages");
        reads(sample("commands/iostat"), "bar --y tps", "Device: vda | tps: 227.49", "");
    }

    @Test
    void theCommandOfAProcessIsTheRestOfItsLine() {
        reads(
                """
                USER       PID %CPU    VSZ   RSS TTY      START COMMAND
                root         1  0.6  74252 21240 ?        19:13 init --port 2024 a=1 b=2
                www       4242 12.0 12345678 987654 pts/0 Dec23 sh -c "sleep 5
                root         3  0.0      0     0 ?        19:13 [pool]
                """,
                "bar --x COMMAND --y RSS",
                "COMMAND: init --port 2024 a=1 b=2, sh -c \"sleep 5, [pool] | RSS: 21240, 987654, 0",
                "");
    }

    @Test
    void anAlignedCellMayBeEmpty() {
        reads(
                "name    a    b\nx       1    2\ny            4\n東京    5    6\n",
                "bar",
                "name: x, y, 東京 | a: 1, _, 5 | b: 2, 4, 6",
                "");
        fails("name  a   b\n----  --  --\nx     1   2\na long name 3\n", "bar", "Row 4");
    }

    @Test
    void longFormIsGrouped() {
        reads(LONG_FORM, "line", GROUPED, "--no-group");
        reads(LONG_FORM, "line --group source", GROUPED, "");
        reads(LONG_FORM, "bar", GROUPED, "--no-group");
        reads(LONG_FORM, "line --no-group", "year: 2020, 2020, 2021, 2022, 2022 | value: 1, 2, 3, 4, 5", "");
        reads(
                "source,year,value\nwind,2020,1\nwind,2021,3\nwind,2022,5\nsun,2020,2\nsun,2022,4\n",
                "line",
                GROUPED,
                "--no-group");
        reads("t,host,ms\n1,a,5\n2,b,6\n3,a,7\n4,b,8\n", "line", "t: 1, 2, 3, 4 | ms: 5, 6, 7, 8", "--group 2");
        reads("x,id,y\n1,7,5\n1,7,6\n1,8,2\n", "scatter --group id", "x: 1, 1 | 7: 5, 6 | 8: 2, ~", "");
        reads("id,y\n\u00e9,5\ne\u0301,6\n", "box --group id", "\u00e9: 5, 6", "");
        reads("b\na\nc\na\n", "count --no-header", ": a, b, c | count: 2, 1, 1", "");
        reads("x,y,v\n2,1,5\n1,1,6\n1,2,7\n2,2,8\n", "heat", "y: 2, 1 | 1: 7, 6 | 2: 8, 5", "--no-group");
        reads("GET /\nPUT /\nGET /\n", "count", ": GET /, PUT / | count: 2, 1", "");
        reads("verb\nGET\nGET\n", "count", ": GET, verb | count: 2, 1", "--header");
        reads("verb,path\nGET,a\nGET,b\n", "count --x verb", "verb: GET | count: 2", "--no-header");
        reads("id,y\na,5\nb,6\na,2\n", "hist --group id", "a: 5, 2 | b: 6, ~", "");
        fails(LONG_FORM, "line --group kind", "There is no column \"kind\"");
    }

    @Test
    void groupsThatStartBeyondTheFirstRowsAreFound() throws IOException {
        StringBuilder text = new StringBuilder("t,source,value\n");
        for (int row = 0; row < 600; row++)
            text.append(row % 300).append(row < 300 ? ",a," : ",b,").append(row).append('\n');
        Dataset data = Reading.of(text.toString(), "line").data();
        assertEquals(300, data.rowCount());
        assertEquals(305, data.series().get(1).values().get(5));
        assertEquals(307, data.line(1, 5));
    }

    @Test
    void jsonKeysAreColumns() {
        String table = "t: 1, 2 | ms: 12.5, 3";
        reads("{\"t\": 1, \"ms\": 12.5}\n{\"ms\": 3, \"t\": 2}\n", "line", table, "");
        reads("[\n {\"t\": 1,\n  \"ms\": 12.5},\n {\"t\": 2, \"ms\": \"3\"}\n]", "line", table, "");
        reads("{\"t\": [1, 2], \"ms\": [12.5, 3]}", "line", table, "");
        reads("{\"ok\": true, \"rows\": [{\"t\": 1, \"ms\": 12.5}, {\"t\": 2, \"ms\": 3}]}", "line", table, "");
        reads("[[\"t\", \"ms\"], [1, 12.5], [2, 3]]", "line", table, "");
        reads("[\"t\", \"ms\"]\n[1, 12.5]\n[2, 3]\n", "line", table, "");
        reads("```json\n// times\n{\"t\": 1, \"ms\": 12.5}\n{\"t\": 2, \"ms\": 3}\n```\n", "line", table, "");
        reads(
                "[{\"ms\":5,\"t\":1},{\"ms\":9,\"t\":2},{\"ms\":3,\"t\":3}]",
                "line",
                "t: 1, 2, 3 | ms: 5, 9, 3",
                "--x 1");
        reads("[3, 0, null, 9]", "spark", "column 1: 3, 0, _, 9", "gap");
        reads("{\"a\": 1, \"b\": 2}", "bar", ": a, b | value: 1, 2", "");
        reads(
                "{\"t\":1,\"cpu\":{\"user\":5}}\n{\"t\":2,\"cpu\":{\"user\":NaN}}\n",
                "line",
                "t: 1, 2 | cpu.user: 5, _",
                "gap");
        reads(
                "{\"v\":{\"1704067200000\":1,\"1704153600000\":4}}",
                "line",
                ": 2024-01-01, 2024-01-02 | v: 1, 4",
                "milliseconds");
        reads(
                "{\"a\":{\"x\":1,\"y\":2},\"b\":{\"x\":3,\"y\":4}}",
                "bar",
                ": x, y | a: 1, 2 | b: 3, 4",
                "outer JSON keys");
        fails(
                "{\"t\":1,\"ms\":2}\n{\"t\":2,\"ms\":\"slow\"}\n",
                "line",
                "Row 2, column 2 (ms): \"slow\" is not a number");
        fails("{\"t\":1,\"ms\":2}\n{\"t\":2,\"ms\":3}\n{\"t\":3,\n", "line", "bad JSON");
        fails("[{\"t\":1 \"ms\":2}]", "line", "Row 1, character 9: bad JSON");
    }

    @Test
    void jsonMayBeLongerThanTheSample() throws IOException {
        String rows = "{\"t\":1,\"ms\":2},".repeat(30_000) + "{\"t\":2,\"ms\":3,\"late\":4}";
        Reading array = Reading.of("[" + rows + "]", "line");
        assertEquals(30_001, array.data().rowCount());
        assertTrue(array.notes().contains("\"late\""), array.notes());
        assertEquals(
                30_001, Reading.of("{\"data\":[" + rows + "]}", "line").data().rowCount());
        assertEquals(
                30_001, Reading.of(rows.replace("},", "}\n"), "line").data().rowCount());
    }

    @Test
    void wordsForMissingValuesAreCountedGaps() {
        reads(
                "x,y\n1,NA\n2,nan\n3,n/a\n4,null\n5,-\n6,7\n",
                "spark",
                "y: _, _, _, _, _, 7",
                "Row 2, column 2 (y): \"NA\" and 4 more");
        reads("-\n1\n-\n2\n", "spark", "column 1: _, 1, _, 2", "gaps");
        reads("year,EU,NA\n1,2,3\n2,3,4\n", "line", "year: 1, 2 | EU: 2, 3 | NA: 3, 4", "");
        fails("x,y\n1,2\n2,Inf\n", "line", "Row 3, column 2");
        fails("d,open,high,low,close\n1,2,3,1,\n2,2,3,1,\n3,2,3,1,\n", "candle", "close");
    }

    @Test
    void logLinesGiveTheirMeasurements() throws IOException {
        reads(
                sample("commands/ping"),
                "line",
                "icmp_seq: 1, 2, 3, 4 | time: 0.188, 0.047, 0.044, 0.043",
                "4 rows were skipped");
        reads(
                "2024-01-01T10:00:00Z INFO path=/a took=12ms\n2024-01-01T10:00:05Z INFO path=/b took=1.5s\n",
                "line",
                "timestamp: 2024-01-01T10:00:00, 2024-01-01T10:00:05 | took: 12, 1500",
                "");
        reads("n=10 5.5\nn=20 7\n", "bar", ": n=10, n=20 | column 2: 5.5, 7", "");
        reads(
                "a took 5 ms\nnoise\nb took 7 ms\n",
                "bar --match (\\w)\\stook\\s(?<ms>\\d+)",
                ": a, b | ms: 5, 7",
                "Row 2 was skipped");
        reads("load 1.5\nload 2\n", "spark --match [\\d.(]+", "column 1: 1.5, 2", "");
        fails("t=1\nt=2\nt=x\n", "line --match t=(.*)", "Row 3, column 1");
        fails("a\n", "line --match \\d", "matches no line");
    }

    @Test
    void datesWithSpacesAreOneCell() throws IOException {
        Doubles times = Objects.requireNonNull(Reading.of("Dec 31 23:59:59 5\nJan  1 00:00:01 2000\n", "line")
                .data()
                .positions());
        assertEquals(2, times.get(1) - times.get(0));
        reads("Dec 24 10:00:01 5\nDec 24 10:00:02 2000\n", "spark", "column 2: 5, 2000", "");
        reads(
                "Thu Feb  1 10:00:01 CET 2024 5\nFri Feb  2 10:00:01 CET 2024 6\n",
                "line",
                ": 2024-02-01T10:00:01, 2024-02-02T10:00:01 | column 2: 5, 6",
                "");
        reads("Jan 5\nFeb 7\n", "bar", ": Jan, Feb | column 2: 5, 7", "");
    }

    @Test
    void numbersMayCountTime() {
        reads("time,v\n1704067200,1\n1704153600,2\n", "line", "time: 2024-01-01, 2024-01-02 | v: 1, 2", "--dates none");
        reads("1704067200 1\n1704153600 2\n", "bar", ": 2024-01-01, 2024-01-02 | column 2: 1, 2", "--dates none");
        reads("Date,v\n45292,1\n45293.5,2\n", "line", "Date: 2024-01-01, 2024-01-02T12:00:00 | v: 1, 2", "Excel");
        reads("Date,v\n45292,1\n45293,2\n", "line --dates none", "Date: 45292, 45293 | v: 1, 2", "");
        reads("n,v\n0,1\n86400,2\n", "line --dates unix", "n: 1970-01-01, 1970-01-02 | v: 1, 2", "");
        reads("bytes,v\n1704067200,1\n1704153600,2\n", "line", "bytes: 1704067200, 1704153600 | v: 1, 2", "");
        reads("2024-01-01\n2024-03-01\n", "hist", "column 1: 2024-01-01, 2024-03-01", "");
    }

    @Test
    void aLineOfNumbersIsOneSeries() throws IOException {
        reads("3 0 9 -6\n", "spark", "column 1: 3, 0, 9, -6", "");
        reads("3, 0,5, 9", "line", "column 1: 3, 0.5, 9", "");
        reads("3,0\n", "line", ": 3 | column 2: 0", "");
        assertEquals(50_000, Reading.of("1,2,".repeat(25_000), "spark").data().rowCount());
    }

    @Test
    void coloursAndWidthDoNotMislead() throws IOException {
        reads("\033[01;32mok\033[0m 5\n\033[31mbad\033[0m \033[1m7\033[m\n", "bar", ": ok, bad | column 2: 5, 7", "");
        fails("name,".repeat(20_000) + "\n" + "1,".repeat(20_000) + "\n", "line", "Row 1 has too many columns");
        assertEquals(
                2,
                Reading.of("long name,".repeat(9_000) + "\n" + ("1,".repeat(9_000) + "\n").repeat(2), "line --y 2")
                        .data()
                        .rowCount());
    }
}
