package stipple.app.launch.install;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;
import picocli.AutoComplete;
import stipple.app.launch.cli.Usage;

/** Finishes an installed tree at build time: native libraries, the man page, shell completion and the class archive. */
public final class Packager {
    private Packager() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path home = Path.of(arguments[0]);
        unpackNativeLibraries(home.resolve("lib"));
        write(
                home.resolve("share/man/man1/stipple.1"),
                ManPage.of(Usage.commandLine().getCommandSpec()));
        write(
                home.resolve("share/bash-completion/completions/stipple"),
                AutoComplete.bash("stipple", Usage.commandLine()));
        new ClassArchive(home).make();
    }

    /** JLine would otherwise unpack its library to the temporary directory at every start. */
    private static void unpackNativeLibraries(Path lib) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(lib.resolve("jline-native.jar"));
                Stream<Path> files = Files.walk(jar.getPath("org/jline/nativ"))) {
            for (Path file : files.filter(each -> each.toString().contains("/libjlinenative."))
                    .toList()) {
                Path target = lib.resolve("native")
                        .resolve(jar.getPath("org/jline/nativ").relativize(file).toString());
                Files.createDirectories(target.getParent());
                Files.copy(file, target, StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
