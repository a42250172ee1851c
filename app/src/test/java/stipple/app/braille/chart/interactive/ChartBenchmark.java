package stipple.app.braille.chart.interactive;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.Test;
import stipple.core.window.Windows;
import stipple.tty.output.Abilities;
import stipple.tty.output.FrameDiffer;

/** Prints what a step of the wheel or a pan costs on a million rows, from the event to the terminal's bytes. It runs only when it is named. */
class ChartBenchmark {
    private static final int ROWS = 1_000_000;
    private static final int STEPS = 11;

    @Test
    void aStepOnAMillionRows() {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("t,v\n");
        double value = 0;
        for (int row = 0; row < ROWS; row++) {
            value += random.nextGaussian();
            table.append(row).append(',').append(Math.round(value * 100)).append('\n');
        }
        for (String kind :
                List.of("line", "scatter", "step", "area", "path", "column", "bar", "stack", "hist", "box", "heat")) {
            ChartScreen screen = ChartScreen.of(table.toString(), kind, "");
            screen.editor.lisp.service(Windows.class).resize(200, 50);
            Object middle = screen.cell(100, 22);
            Object aside = screen.cell(101, 23);
            // Turning in and out keeps nearly all rows in view, which is the dearest case.
            double zoom = median(
                    screen, step -> screen.send(screen.event(step % 2 == 0 ? "wheel-up" : "wheel-down", middle, 1L)));
            screen.keys("+");
            double pan = median(
                    screen,
                    step -> screen.drag("mouse-3", step % 2 == 0 ? middle : aside, step % 2 == 0 ? aside : middle));
            System.out.printf("%s: %.1f ms a zoom, %.1f ms a pan%n", kind, zoom, pan);
        }
    }

    private static double median(ChartScreen screen, IntConsumer act) {
        FrameDiffer differ = new FrameDiffer(Abilities.of(Map.of("TERM", "xterm-256color")));
        differ.update(screen.render());
        long[] nanos = new long[STEPS];
        int bytes = 0;
        for (int step = 0; step < STEPS; step++) {
            long start = System.nanoTime();
            act.accept(step);
            bytes += differ.update(screen.render()).length;
            nanos[step] = System.nanoTime() - start;
        }
        assertTrue(bytes > 0, "The chart did not move");
        Arrays.sort(nanos);
        return nanos[STEPS / 2] / 1e6;
    }
}
