package stipple.app.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stipple.core.lisp.runtime.JavaFunction;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.Values;
import stipple.core.testkit.TestEditor;

/** What a key costs in the prompt of C-x p f among 100,000 files, from its insertion to the list that is to be drawn. */
class FindingBenchmark {
    @TempDir
    Path folder;

    @Test
    void keysAmongManyFiles() {
        TestEditor editor = new TestEditor(folder);
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        List<Double> worked = new ArrayList<>();
        editor.lisp
                .intern("note-key")
                .setFunction(
                        JavaFunction.running("note-key", () -> worked.add(threads.getCurrentThreadCpuTime() / 1e6)));
        editor.eval("""
                (setq words ["source" "main" "java" "stipple" "internal" "service" "render" "network" "parser" "storage"]
                      files (mapcar (lambda (n)
                                      (format "%s/%s/%s/%s/%s_%s_%d.java" (aref words (% n 10)) (aref words (% (/ n 10) 10))
                                              (aref words (% (/ n 100) 10)) (aref words (% (/ n 1000) 10))
                                              (aref words (/ n 10000)) (aref words (% n 7)) n))
                                    (number-sequence 0 99999))
                      times nil)
                (defun time-keys ()
                  (add-hook 'pre-command-hook (lambda () (note-key) (setq began (float-time))) -90 t)
                  (add-hook 'post-command-hook
                            (lambda () (when (bound-and-true-p began) (push (* 1000 (- (float-time) began)) times))) 90 t))
                (add-hook 'minibuffer-setup-hook #'time-keys)
                (global-set-key [f5] (lambda () (interactive) (setq chosen (project--read-file-fuzzy "File" files))))""");
        editor.keys("<f5> s e r n e t p a r s " + "DEL ".repeat(10) + "a SPC e SPC r " + "DEL ".repeat(5)
                + "_ 9 9 9 9 9 . RET");
        assertEquals("\"storage_internal_99999.java\"", editor.eval("(file-name-nondirectory chosen)"));
        List<Double> times = Conversions.each(editor.lisp.value("times"), Values::toDouble);
        Scoreboard board = new Scoreboard();
        board.put("ms for a key among 100,000 files, median", "stipple", Scoreboard.median(times));
        board.put("ms for a key among 100,000 files, worst", "stipple", Collections.max(times));
        List<Double> busy = IntStream.range(1, worked.size())
                .mapToObj(i -> worked.get(i) - worked.get(i - 1))
                .toList();
        board.put("ms of processor time for a key, median", "stipple", Scoreboard.median(busy));
        board.put("ms of processor time for a key, worst", "stipple", Collections.max(busy));
        board.print();
    }
}
