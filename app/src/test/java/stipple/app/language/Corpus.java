package stipple.app.language;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static stipple.core.lisp.value.Values.NIL;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stipple.core.lisp.value.LispString;
import stipple.core.testkit.TestEditor;

/** Real files of one language, to measure its indenting on and to prove that editing keeps their meaning. */
public record Corpus(String mode, List<Path> files) {
    private static final int LARGEST = 300_000;

    /** Says what a file means, in a form that leaves out layout and comments; null if it is not valid. */
    @FunctionalInterface
    public interface Judge {
        @Nullable
        String meaning(Path file) throws IOException;
    }

    /** The samples are some of the lines that changed. */
    public record Figures(int files, long lines, long changed, double megabytesPerSecond, List<String> samples) {
        public double percent() {
            return 100.0 * changed / lines;
        }

        @Override
        public String toString() {
            return "%d files, %d lines, %.2f%% changed, %.1f MB/s"
                    .formatted(files, lines, percent(), megabytesPerSecond);
        }
    }

    /** At most so many files under the folders, evenly spread, whose whole names contain a match of the regexp. */
    public static Corpus of(String mode, String regexp, int most, String... folders) throws IOException {
        Pattern pattern = Pattern.compile(regexp);
        List<Path> all = new ArrayList<>();
        for (String folder : folders) {
            try (Stream<Path> found = Files.find(
                    Path.of(folder),
                    20,
                    (file, about) -> about.isRegularFile()
                            && about.size() < LARGEST
                            && pattern.matcher(file.toString()).find())) {
                all.addAll(found.sorted().toList());
            }
        }
        assertTrue(!all.isEmpty(), "No files for " + mode);
        List<Path> chosen = new ArrayList<>();
        int count = Math.min(most, all.size());
        for (int i = 0; i < count; i++) chosen.add(all.get(i * all.size() / count));
        return new Corpus(mode, chosen);
    }

    /** A judge that runs a program, with the file's name after these words, and goes by what it prints. */
    public static Judge program(String... words) {
        return file -> {
            List<String> command = new ArrayList<>(List.of("timeout", "30"));
            command.addAll(List.of(words));
            command.add(file.toString());
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            process.getOutputStream().close();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            return process.onExit().join().exitValue() == 0 ? output : null;
        };
    }

    private static String read(Path file) throws IOException {
        return new String(Files.readAllBytes(file), StandardCharsets.UTF_8).replace("\r\n", "\n");
    }

    private void load(TestEditor editor, Path file, String text) {
        editor.eval("(fundamental-mode) (erase-buffer)");
        editor.buffer().insert(text);
        editor.lisp.setLocal("buffer-file-name", LispString.of(file.toString()));
        editor.lisp.call(mode);
        editor.lisp.setLocal("buffer-file-name", NIL);
    }

    /** Re-indents each file as it stands, and prints the figures. */
    public Figures reindent() throws IOException {
        TestEditor editor = new TestEditor().text("");
        List<String> samples = new ArrayList<>();
        long lines = 0;
        long changed = 0;
        long size = 0;
        long nanos = 0;
        for (Path file : files) {
            String text = read(file);
            load(editor, file, text);
            long began = System.nanoTime();
            editor.lisp.call("indent-region", 1L, editor.buffer().end());
            nanos += System.nanoTime() - began;
            size += text.length();
            String[] before = text.split("\n", -1);
            String[] after = ModeSamples.textOf(editor).split("\n", -1);
            lines += before.length - 1;
            for (int i = 0; i < before.length; i++) {
                if (before[i].equals(after[i])) continue;
                changed++;
                if (i == 0 || before[i - 1].equals(after[i - 1]))
                    samples.add("%s:%d\n  %s\n- %s\n+ %s"
                            .formatted(file, i + 1, before[Math.max(0, i - 1)], before[i], after[i]));
            }
        }
        Figures figures = new Figures(files.size(), lines, changed, size * 1000.0 / nanos, samples);
        System.out.println(mode + ": " + figures);
        return figures;
    }

    public void assertHardlyChanges() throws IOException {
        Figures figures = reindent();
        assertTrue(
                figures.percent() <= 3,
                () -> figures + "\n"
                        + String.join("\n", figures.samples().stream().limit(30).toList()));
    }

    /** Indents and fills all of each file that the judge accepts, in a copy in the folder, and asserts that it means the same. */
    public void assertKeepsMeaning(Path folder, Judge judge) throws IOException {
        TestEditor editor = new TestEditor().text("");
        List<Path> damaged = new ArrayList<>();
        int judged = 0;
        for (Path file : files) {
            Path copy = folder.resolve(file.getFileName());
            String text = read(file);
            String before = judge.meaning(Files.writeString(copy, text));
            if (before == null) continue;
            judged++;
            load(editor, file, text);
            assertEquals("nil", editor.eval("""
                    (setq fill-column 50)
                    (indent-region 1 (point-max))
                    (fill-region 1 (point-max))
                    (setq fill-column 90)
                    (goto-char 1)
                    (while (not (eobp)) (fill-paragraph) (forward-line 7))"""), file.toString());
            if (!before.equals(judge.meaning(Files.writeString(copy, ModeSamples.textOf(editor))))) damaged.add(file);
        }
        System.out.println(mode + ": " + judged + " files judged");
        assertTrue(judged > 0, "The judge accepted no file");
        assertEquals(List.of(), damaged);
    }
}
