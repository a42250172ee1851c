package stipple.app.launch.install;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jline.nativ.CLibrary;
import org.jline.nativ.JLineLibrary;
import org.jline.nativ.JLineNativeLoader;

/** Learns which classes and lambdas the editor uses by running it, and has the launcher archive them for a quick start. */
final class ClassArchive {
    private static final int RUN_SECONDS = 60;
    private static final int KEY_PAUSE_MILLIS = 150;
    /** Typing, motion, search, kill and yank, undo, the mouse, the minibuffer, windows, a menu, drawing and saving. */
    private static final List<String> KEYS = List.of(
            "ab\r\177",
            "\16\20\6\2\5\1\33f\33b\33[B\33[C",
            "\26\33v\33>\33<",
            "\23line\23\r",
            "\0\16\27\31\13\37",
            "\33[<0;3;3M\33[<32;9;4M\33[<0;9;4m\33[<65;3;3M",
            "\30b\t\7",
            "\0302\30o\0301",
            "\33[21~",
            "\7",
            "\33xbraille-mo\t\r",
            "\33[<0;30;3M\33[<32;39;4M\33[<0;39;4m",
            "\30\23",
            "\30\6a.el\r",
            "\30\3");

    private final Path home;
    private final Set<String> entries = new LinkedHashSet<>();

    ClassArchive(Path home) {
        this.home = home;
    }

    void make() throws IOException, InterruptedException {
        Path lib = home.resolve("lib");
        deleteFiles(lib, ".jsa");
        Path folder = Files.createDirectories(home.resolveSibling("training"));
        deleteFiles(folder, "");
        Files.writeString(folder.resolve("a.txt"), "A line of text.\n".repeat(200));
        Files.writeString(folder.resolve("a.el"), "(defun twice (n)\n  \"Twice N.\"\n  (* 2 n))\n");
        Files.writeString(folder.resolve("a.csv"), "x,y\n1,2\n2,4.5\n");
        Files.writeString(folder.resolve("big.txt"), "A line of text. ".repeat(1 << 20));
        learn(
                folder,
                List.of(),
                "-Q",
                "--batch",
                "a.txt",
                "-l",
                "a.el",
                "--eval",
                "(progn (re-search-forward \"l\\\\(i\\\\)\") (replace-match \"\\\\1\") (sort-lines nil 1 99) (princ (format \"%s\" (twice 2))))",
                "-f",
                "save-buffer");
        learn(folder, List.of(), "--in-place", "--keys", "M-% twice RET double RET !", "a.el");
        learn(folder, KEYS, "-Q", "-nw", "a.txt");
        learn(folder, List.of("\33>", "a", "\37", "\30\3"), "-Q", "big.txt");
        learn(folder, List.of(), "--plot", "line", "a.csv");
        for (String module : List.of("core", "tty", "app")) addAllClasses(lib.resolve("stipple-" + module + ".jar"));
        deleteFiles(folder, "");
        Files.write(lib.resolve("classes.txt"), entries);
        ProcessBuilder dump = launcher(folder).inheritIO();
        dump.environment().put("STIPPLE_WRITE_ARCHIVE", "1");
        if (dump.start().waitFor() != 0)
            System.err.println("No class archive could be made; Stipple will start more slowly.");
    }

    /** With keys, the editor runs on a pseudo-terminal. */
    private void learn(Path folder, List<String> keys, String... arguments) throws IOException, InterruptedException {
        ProcessBuilder builder = launcher(folder, arguments)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectErrorStream(true);
        builder.environment().put("STIPPLE_JAVA_OPTIONS", "-XX:DumpLoadedClassList=loaded.txt");
        Process editor = keys.isEmpty() ? builder.start() : typeAt(builder, keys);
        if (!editor.waitFor(RUN_SECONDS, TimeUnit.SECONDS))
            editor.destroyForcibly().waitFor();
        for (String line : Files.readAllLines(folder.resolve("loaded.txt"))) {
            // Ids differ from run to run, and only classes of custom loaders, which have a source, need them.
            if (!line.startsWith("#") && !line.contains(" source: ")) entries.add(line.replaceFirst(" id: \\d+$", ""));
        }
    }

    private static Process typeAt(ProcessBuilder builder, List<String> keys) throws IOException, InterruptedException {
        JLineNativeLoader.initialize();
        int[] master = new int[1];
        byte[] name = new byte[128];
        if (CLibrary.openpty(master, new int[1], name, null, null) != 0)
            throw new IOException("Cannot open a pseudo-terminal");
        File slave = new File(new String(name, StandardCharsets.US_ASCII).trim());
        FileDescriptor descriptor = JLineLibrary.newFileDescriptor(master[0]);
        Process editor = builder.redirectInput(slave).redirectOutput(slave).start();
        InputStream screen = new FileInputStream(descriptor);
        OutputStream keyboard = new FileOutputStream(descriptor);
        while (screen.available() == 0 && editor.isAlive()) Thread.sleep(KEY_PAUSE_MILLIS);
        Thread reader = new Thread(() -> discard(screen));
        reader.setDaemon(true);
        reader.start();
        keyboard.write("\33]11;rgb:0000/0000/0000\33\\\33[?1016;2$y\33[6;16;8t\33[>41;379;0c\33[?64;1c"
                .getBytes(StandardCharsets.US_ASCII));
        for (String key : keys) {
            Thread.sleep(KEY_PAUSE_MILLIS);

            keyboard.write(key.getBytes(StandardCharsets.US_ASCII));
        }
        return editor;
    }

    private static void discard(InputStream screen) {
        try {
            screen.transferTo(OutputStream.nullOutputStream());
        } catch (IOException closed) {
            // The editor has exited.
        }
    }

    private void addAllClasses(Path jar) throws IOException {
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            zip.stream()
                    .map(ZipEntry::getName)
                    .filter(name -> name.endsWith(".class")
                            && !name.contains("/processor/")
                            && !name.endsWith("package-info.class"))
                    .forEach(name -> entries.add(name.substring(0, name.length() - ".class".length())));
        }
    }

    private ProcessBuilder launcher(Path folder, String... arguments) {
        ProcessBuilder builder =
                new ProcessBuilder("sh", home.resolve("bin/stipple").toString()).directory(folder.toFile());
        builder.command().addAll(List.of(arguments));
        builder.environment().keySet().removeIf(name -> name.startsWith("XDG_"));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "HOME",
                        folder.toString(),
                        "TERM",
                        "xterm-256color"));
        return builder;
    }

    private static void deleteFiles(Path folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(
                            each -> !Files.isDirectory(each) && each.toString().endsWith(suffix))
                    .toList()) Files.delete(file);
        }
    }
}
