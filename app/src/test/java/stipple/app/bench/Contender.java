package stipple.app.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import stipple.app.terminal.PtyRun;

/** An editor to measure, with its default settings, and its keys in Emacs's notation. */
record Contender(
        String name,
        List<String> command,
        String insert,
        String down,
        String right,
        String page,
        String killLine,
        String append) {
    /** Stipple first, and then the peers that are installed. */
    static List<Contender> all() {
        return Stream.of(
                        emacsLike("stipple", PtyRun.LAUNCHER, "-Q"),
                        emacsLike("emacs", "emacs", "-Q", "-nw"),
                        new Contender("vim", List.of("vim", "--clean", "-n"), "i", "j", "l", "C-f", "dd", "GA"),
                        emacsLike("mg", "mg", "-n"))
                .filter(Contender::isInstalled)
                .toList();
    }

    private static Contender emacsLike(String name, String... command) {
        return new Contender(name, List.of(command), "", "C-n", "C-f", "C-v", "C-k C-k", "M->");
    }

    boolean runsLisp() {
        return command.contains("-Q");
    }

    /** Starts it on the file, and returns once the file's first line shows. */
    PtyRun open(Path file, int columns, int rows) throws IOException {
        PtyRun run = PtyRun.in(file.getParent())
                .size(columns, rows)
                .run(Stream.concat(
                                command.stream(), Stream.of(file.getFileName().toString()))
                        .toList());
        if (!name.equals("stipple")) run.terminal().tolerateOtherPrograms();
        run.await(
                "the text or a question",
                () -> run.received().contains(Prose.FIRST_WORD)
                        || run.received().contains("really open"));
        return run.received().contains(Prose.FIRST_WORD) ? run : run.text("y").await(Prose.FIRST_WORD);
    }

    private boolean isInstalled() {
        return Stream.of(System.getenv("PATH").split(":"))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory).resolve(command.get(0))));
    }
}
