package stipple.app.develop.vc;

import java.util.List;
import stipple.core.lisp.value.LispError;

/** A work tree. The name of its root ends with a slash. */
record Repository(VcSystem system, String root) {
    /** The path of an absolute name, which is empty for the root. */
    String path(String name) {
        if ((name + "/").equals(root)) return "";
        if (!name.startsWith(root)) throw LispError.userError(name + " is outside the repository " + root);
        return name.substring(root.length());
    }

    String file(String path) {
        return root + path;
    }

    Fileset whole() {
        return new Fileset(this, List.of());
    }

    Fileset only(String path) {
        return path.isEmpty() ? whole() : new Fileset(this, List.of(path));
    }
}
