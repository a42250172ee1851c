package stipple.core.declare.processor;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;
import stipple.core.declare.Declaration;

/**
 * Hands each module's declarations to the builds of those above it, through a resource that is numbered by the
 * module's height and starts with the name of its index.
 */
final class ModuleRecords {
    private final String heading;
    private final List<Declaration> lower = new ArrayList<>();
    private int height;

    ModuleRecords(Filer filer, String indexName) {
        heading = indexName + "\n";
        for (String text = read(filer); !text.isEmpty() && !text.startsWith(heading); text = read(filer)) {
            Declaration.decode(text.substring(text.indexOf('\n') + 1), null, lower);
            height++;
        }
    }

    List<Declaration> lower() {
        return lower;
    }

    void write(Path fragments, List<Declaration> own) throws IOException {
        Files.writeString(
                fragments.resolve(fileName()),
                own.stream().map(Declaration::encode).collect(Collectors.joining("", heading, "")));
    }

    private String fileName() {
        return height + ".module";
    }

    private String read(Filer filer) {
        try (var in = filer.getResource(StandardLocation.CLASS_PATH, "", DeclarationProcessor.FRAGMENTS + fileName())
                .openInputStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException noSuchModule) {
            return "";
        }
    }
}
