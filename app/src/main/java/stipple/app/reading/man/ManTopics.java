package stipple.app.reading.man;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import stipple.core.file.io.WrappedNames;
import stipple.core.file.system.ProcessEnvironment;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.os.FileSystems;

/** The names of the installed manual pages, for completion. */
final class ManTopics {
    private static final String USUAL_PATH = "/usr/local/share/man:/usr/share/man";

    private final Lisp lisp;
    private final FileSystems files;
    private final ProcessEnvironment environment;
    private List<String> topics = List.of();

    ManTopics(Lisp lisp, FileSystems files, ProcessEnvironment environment) {
        this.lisp = lisp;
        this.files = files;
        this.environment = environment;
    }

    /** Each as "name(section)". */
    List<String> all() {
        if (!topics.isEmpty()) return topics;
        Set<String> found = new TreeSet<>();
        for (String root :
                (Objects.requireNonNullElse(environment.get("MANPATH"), "") + ":" + USUAL_PATH).split(":", -1)) {
            if (!root.startsWith("/")) continue;
            for (String section : namesIn(root)) {
                if (!section.startsWith("man")) continue;
                for (String file : namesIn(root + "/" + section))
                    found.add(WrappedNames.unwrapped(file).replaceFirst("\\.(\\w+)$", "($1)"));
            }
        }
        topics = List.copyOf(found);
        return topics;
    }

    private List<String> namesIn(String folder) {
        try {
            return files.names(folder, lisp::pollQuit);
        } catch (IOException noPagesThere) {
            return List.of();
        }
    }
}
