package stipple.app.develop.vc;

import java.util.List;
import stipple.core.lisp.value.LispError;

/** What a command acts on: files and directories of one repository, or with no paths all of it. */
record Fileset(Repository repository, List<String> paths) {
    /** The path of the one file that this must be. */
    String path() {
        if (paths.size() != 1 || paths.get(0).endsWith("/"))
            throw LispError.userError("This command needs a single file");
        return paths.get(0);
    }

    List<String> files() {
        return paths.isEmpty()
                ? List.of(repository.root())
                : paths.stream().map(repository::file).toList();
    }

    boolean includes(Fileset file) {
        if (!file.repository.equals(repository)) return false;
        for (String path : paths)
            if (file.paths.contains(path)
                    || (path.endsWith("/") && file.paths.stream().anyMatch(each -> each.startsWith(path)))) return true;
        return paths.isEmpty();
    }

    String describe() {
        return paths.size() > 3
                ? paths.size() + " files"
                : paths.isEmpty() ? repository.root() : String.join(", ", paths);
    }
}
