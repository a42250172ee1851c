package stipple.app.architecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The product's classes and sources, without its tests. */
public final class Product {
    public static final List<String> MODULES = List.of("core", "tty", "app");

    /** The generated handles are among them, in their owners' packages, so a call through one counts as an import. */
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.matches(Pattern.compile(".*(/target/[^/]*test[^/]*/|_Table).*")))
            .importPackages("stipple");

    private Product() {}

    public static List<Path> sources(String ending) throws IOException {
        List<Path> found = new ArrayList<>();
        for (String module : MODULES) found.addAll(sources(module, ending));
        return found;
    }

    static List<Path> sources(String module, String ending) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("..", module, "src/main"))) {
            return files.filter(file -> file.toString().endsWith(ending)).toList();
        }
    }
}
